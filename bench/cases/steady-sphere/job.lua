-- Mach 8 air over a cooled sphere, to a steady state. Eilmer 5's form of deck.
local refine = tonumber(os.getenv("REFINE") or 1) -- multiplies the cells along each direction
local function vertices(cells) return math.floor(refine*cells + 0.5) + 1 end
config.solver_mode = 'steady'
config.viscous = true
config.flux_calculator = 'ausmdv'
config.extrema_clipping = false
config.epsilon_van_albada = 1e-3
config.thermo_interpolator = 'rhop'
config.boundary_groups_for_loads = 'wall'
config.axisymmetric = true
setGasModel('air.gas')
stream = FlowState:new{p=850, T=125, velx=1793}
R = 0.0127
nose, shoulder, centre = Vector3:new{x=-R, y=0}, Vector3:new{x=0, y=R}, Vector3:new{x=0, y=0}
outer = {Vector3:new{x=-1.3*R, y=0}, Vector3:new{x=-1.3*R, y=0.8*R}, Vector3:new{x=-0.8*R, y=1.5*R}, Vector3:new{x=0, y=2.1*R}}
patch = makePatch{west=Bezier:new{points=outer}, east=Arc:new{p0=nose, p1=shoulder, centre=centre},
                  south=Line:new{p0=outer[1], p1=nose}, north=Line:new{p0=outer[4], p1=shoulder}}
toWall = RobertsFunction:new{end0=false, end1=true, beta=1.02}
registerFluidGrid{grid=StructuredGrid:new{psurface=patch, niv=vertices(70), njv=vertices(32), cfList={south=toWall, north=toWall}},
                  fsTag='stream', bcTags={west='inflow', north='outflow', east='wall'}}
makeFluidBlocks({inflow=InFlowBC_Supersonic:new{flowState=stream}, outflow=OutFlowBC_SimpleExtrapolate:new{},
                 wall=WallBC_NoSlip_FixedT:new{Twall=300, group='wall'}}, {stream=stream})
NewtonKrylovGlobalConfig{number_of_phases=2, max_steps_in_initial_phases={300}, phase_changes_at_relative_residual={1e-3},
   max_newton_steps=3000, stop_on_relative_residual=1e-8, number_of_steps_for_setting_reference_residuals=0,
   inviscid_cfl_only=true, use_line_search=true, use_physicality_check=true, allowable_relative_mass_change=0.5, use_scaling=true,
   max_linear_solver_iterations=60, max_linear_solver_restarts=0, preconditioner="ilu", ilu_fill=0,
   frechet_derivative_perturbation=1e-30, preconditioner_perturbation=1e-30,
   write_loads=true, total_snapshots=2, steps_between_snapshots=1000, steps_between_loads_update=1000}
NewtonKrylovPhase:new{residual_interpolation_order=1, jacobian_interpolation_order=1, frozen_preconditioner=true,
   steps_between_preconditioner_update=5, linear_solve_tolerance=0.1, use_auto_cfl=true, start_cfl=1, max_cfl=1e5,
   threshold_relative_residual_for_cfl_growth=0.99, auto_cfl_exponent=1}
NewtonKrylovPhase:new{residual_interpolation_order=2, jacobian_interpolation_order=2, linear_solve_tolerance=0.01, start_cfl=10}
