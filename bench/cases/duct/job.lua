-- One block, for measuring how speed depends on size, threads and ranks. The benchmark sets these three.
local side, dimensions, steps = tonumber(os.getenv("SIDE")), tonumber(os.getenv("DIMENSIONS")), tonumber(os.getenv("STEPS"))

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
FluidBlock:new{grid=StructuredGrid:new(shape), initialState=stream,
               bcList={west=InFlowBC_Supersonic:new{flowState=stream}, east=OutFlowBC_Simple:new{}}}
config.max_step = steps
config.max_time = 1
config.dt_plot = 1
config.dt_history = 1
