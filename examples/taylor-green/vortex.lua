config.title = 'The Taylor–Green vortex at Re = 1600 and Mach 0.1'
config{dimensions=3, viscous=true}
setGasModel('gas.lua')

-- The density, speed and length are 1.
local R, p0 = 1/FlowState:new{p=1, T=1}.rho, 100/1.4
local sin, cos, pi = math.sin, math.cos, math.pi
local function vortex(x, y, z)
   return FlowState:new{p=p0 + (cos(2*x) + cos(2*y))*(cos(2*z) + 2)/16, T=p0/R,
                        velx=sin(x)*cos(y)*cos(z), vely=-cos(x)*sin(y)*cos(z)}
end

-- The flow is a mirror image of itself across each face of this eighth of its period, so they are slip walls.
local square = CoonsPatch:new{p00={x=0, y=0}, p10={x=pi, y=0}, p11={x=pi, y=pi}, p01={x=0, y=pi}}
local cube = SlabVolume:new{face0123=square, dz={z=pi}}
FluidBlock:new{grid=StructuredGrid:new{pvolume=cube, niv=5, njv=5, nkv=5}, initialState=vortex}

config{discretization='dg', polynomial_degree=3, flux_calculator='ranocha'}
config{max_time=12, max_step=1e6, dt_init=1, dt_max=1, dt_plot=2, dt_history=0.1}
