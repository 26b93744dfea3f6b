-- Flow states and boundary conditions that the decks share.
local flows = {}

-- A stream along x. `gas` has its p and T, and may have massf.
function flows.stream(mach, gas)
   return FlowState:new{p=gas.p, T=gas.T, massf=gas.massf, velx=mach*FlowState:new(gas).a}
end

-- The length over which a stream has this Reynolds number.
function flows.lengthAt(reynolds, stream) return reynolds*stream.mu/(stream.rho*stream.velx) end

-- Supersonic flow over a wall on the south. With no wall given, it is a slip wall.
function flows.overWall(stream, wall)
   local inflow = InFlowBC_Supersonic:new{flowState=stream}
   return {west=inflow, north=inflow, east=OutFlowBC_Simple:new{}, south=wall or WallBC_WithSlip:new{group='wall'}}
end

-- The same for a shock layer, whose body is on the east.
function flows.overBody(stream, wall)
   return {west=InFlowBC_Supersonic:new{flowState=stream}, north=OutFlowBC_Simple:new{}, south=WallBC_WithSlip:new{},
           east=wall or WallBC_WithSlip:new{group='wall'}}
end

-- A channel with slip walls, between two conditions.
function flows.channel(inflow, outflow)
   return {west=inflow, east=outflow, south=WallBC_WithSlip:new{group='wall'}, north=WallBC_WithSlip:new{group='wall'}}
end

-- The inflow from the reservoir that feeds a stream of ideal air.
function flows.reservoirOf(stream)
   local mach = stream.velx/stream.a
   local still = FlowState:new{p=stream.p*idealgasflow.p0_p(mach), T=stream.T*idealgasflow.T0_T(mach)}
   return InFlowBC_FromStagnation:new{stagnationState=still}
end

function flows.cooledWall(T) return WallBC_NoSlip_FixedT:new{Twall=T, group='wall'} end

return flows
