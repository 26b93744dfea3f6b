-- For measuring how speed depends on size, blocks, threads and ranks. The benchmark sets these three, and may set the next.
local side, dimensions, steps = tonumber(os.getenv("SIDE")), tonumber(os.getenv("DIMENSIONS")), tonumber(os.getenv("STEPS"))
local blocks, isMesh = tonumber(os.getenv("BLOCKS") or 1), os.getenv("UNSTRUCTURED") == "1"
config.viscous = os.getenv("VISCOUS") == "1"
if os.getenv("ELEMENTS") == "1" then config.discretization = 'dg' end

config.title = "Mach 3 air in a narrowing duct"
config.dimensions = dimensions
setGasModel('air.gas')
local stream = FlowState:new{p=101325.0, T=300.0, velx=1040.0}
local wall = CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=0.1}, p11={x=1, y=1}, p01={x=0, y=1}}
local shape = {psurface=wall, niv=side + 1, njv=side + 1}
if dimensions == 3 then
   local corners = {}
   for z = 0, 1 do
      for _, c in ipairs{{0, 0}, {1, 0.1}, {1, 1}, {0, 1}} do corners[#corners + 1] = {x=c[1], y=c[2], z=z} end
   end
   shape = {pvolume=TFIVolume:new{vertices=corners}, niv=side + 1, njv=side + 1, nkv=side + 1}
end
local grid = StructuredGrid:new(shape)
local inflow, outflow = InFlowBC_Supersonic:new{flowState=stream}, OutFlowBC_Simple:new{}
if isMesh then
   FluidBlock:new{grid=UnstructuredGrid:new{sgrid=grid}, initialState=stream, bcList={west=inflow, east=outflow}}
else
   FBArray:new{grid=grid, initialState=stream, bcList={west=inflow, east=outflow}, nib=blocks, njb=blocks}
end
config.max_step = steps
config.max_time = 1
config.dt_plot = 1
config.dt_history = 1
