-- Laminar Mach 6 air separates ahead of a 12 degree ramp. Eilmer 5's form of deck.
local refine = tonumber(os.getenv("REFINE") or 1) -- multiplies the cells along each direction
local function vertices(cells) return math.floor(refine*cells + 0.5) + 1 end
config.solver_mode = 'steady'
config.viscous = true
config.flux_calculator = 'ldfss2'
config.extrema_clipping = false
config.epsilon_van_albada = 1e-3
config.boundary_groups_for_loads = 'wall'
setGasModel('air.gas')
stream = FlowState:new{p=300, T=70, velx=1006}
L, rise, floor = 0.05, 0.04*math.tan(math.rad(12)), 0
function strip(x0, y0, x1, y1, top0, top1, niv, tags)
   local patch = CoonsPatch:new{p00=Vector3:new{x=x0, y=floor + y0}, p10=Vector3:new{x=x1, y=floor + y1},
                                p11=Vector3:new{x=x1, y=floor + top1}, p01=Vector3:new{x=x0, y=floor + top0}}
   local toWall = RobertsFunction:new{end0=true, end1=false, beta=1.03}
   registerFluidGrid{grid=StructuredGrid:new{psurface=patch, niv=niv, njv=vertices(48), cfList={west=toWall, east=toWall}}, fsTag='stream', bcTags=tags}
end
strip(0, 0, L, 0, 0.08*L, 0.3*L, vertices(60), {west='inflow', north='inflow', south='wall'})
strip(L, 0, 1.8*L, rise, 0.3*L, rise + 0.3*L, vertices(60), {east='outflow', north='inflow', south='wall'})
identifyGridConnections()
makeFluidBlocks({inflow=InFlowBC_Supersonic:new{flowState=stream}, outflow=OutFlowBC_SimpleExtrapolate:new{},
                 wall=WallBC_NoSlip_FixedT:new{Twall=300, group='wall'}}, {stream=stream})
NewtonKrylovGlobalConfig{number_of_phases=2, max_steps_in_initial_phases={150}, phase_changes_at_relative_residual={1e-3},
   max_newton_steps=3000, stop_on_relative_residual=1e-8, number_of_steps_for_setting_reference_residuals=0,
   inviscid_cfl_only=true, use_line_search=false, use_physicality_check=true, use_scaling=true,
   max_linear_solver_iterations=60, max_linear_solver_restarts=0, preconditioner="ilu", ilu_fill=0,
   frechet_derivative_perturbation=1e-30, preconditioner_perturbation=1e-30,
   write_loads=true, total_snapshots=2, steps_between_snapshots=1000, steps_between_loads_update=1000}
NewtonKrylovPhase:new{residual_interpolation_order=1, jacobian_interpolation_order=1, frozen_preconditioner=true,
   steps_between_preconditioner_update=5, linear_solve_tolerance=0.1, use_auto_cfl=true, start_cfl=1, max_cfl=1e5,
   threshold_relative_residual_for_cfl_growth=0.99, auto_cfl_exponent=0.9}
NewtonKrylovPhase:new{residual_interpolation_order=2, jacobian_interpolation_order=2, linear_solve_tolerance=0.01, start_cfl=10}
