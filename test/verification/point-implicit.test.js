// Long point-implicit steps must settle where short explicit ones do.
import { expect, test } from "vitest";
import { deck, inProject } from "../support/files.js";
import { simulate } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";

/** On a 20° cone in this stream, in Pa: the Taylor–Maccoll solution, from Eilmer 4's idealgasflow functions. */
const CONE_PRESSURE = 154412.9;

const cone = (scheme, cfl, kind) => `setGasModel('air.lua')
  config{axisymmetric=true, extrema_clipping=false, gasdynamic_update_scheme='${scheme}', cfl_value=${cfl},
         max_step=500, max_time=1e3, dt_init=1e3, dt_max=1e3, dt_plot=1e3, dt_history=1e-9}
  local stream = FlowState:new{p=95.84e3, T=1103, velx=1000}
  local slope = math.tan(math.rad(20))
  local patch = CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=slope}, p11={x=1, y=1.3}, p01={x=0, y=1.3}}
  local structured = StructuredGrid:new{psurface=patch, niv=33, njv=41}
  local unstructured = UnstructuredGrid:new{sgrid=structured}
  local inflow = InFlowBC_Supersonic:new{flowState=stream}
  FluidBlock:new{grid=${kind}, initialState=stream, bcList={west=inflow, north=inflow, east=OutFlowBC_Simple:new{}}}
  setHistoryPoint{x=0.8, y=0.8*slope + 0.005}`;

test.each([
  ["backward_euler", 10, "structured"],
  ["backward_euler", 1000, "structured"],
  ["implicit_rk1", 10, "structured"],
  ["implicit_rk1", 1000, "unstructured"],
])("by %s at CFL %d, a cone on a %s grid settles to Taylor and Maccoll's pressure", async (...choices) => {
  const { history } = await simulate(deck(cone(...choices)).result);
  const late = [...history["points/0/p"].slice(-150)];
  expectClose(late, Array(150).fill(CONE_PRESSURE), 0.01);
  // The limiter never rests. On such a grid it moves Eilmer 5's pressure by up to ±0.3%.
  expect((Math.max(...late) - Math.min(...late)) / 2).toBeLessThan(0.004 * CONE_PRESSURE);
});

test.each(["backward_euler", "implicit_rk1"])(
  "by %s, Couette flow settles with steps a thousand times as long as diffusion allows",
  async (scheme) => {
    const { result: job } = deck(`setGasModel('air.lua')
      config{viscous=true, gasdynamic_update_scheme='${scheme}', cfl_value=1000, max_step=1500, max_time=1e3}
      local patch = CoonsPatch:new{p00={}, p10={x=4e-4}, p11={x=4e-4, y=1e-4}, p01={y=1e-4}}
      local block = FluidBlock:new{grid=StructuredGrid:new{psurface=patch, niv=3, njv=9}, initialState={p=10, T=300},
        bcList={south=WallBC_NoSlip_FixedT:new{Twall=300},
                north=WallBC_TranslatingSurface_FixedT:new{Twall=300, v_trans={x=10}}}}
      connectBlocks(block, 'west', block, 'east')`);
    const { y, field } = await simulate(job);
    expectClose(
      field("vel_x"),
      y.map((height) => 1e5 * height),
      0,
      0.01,
    );
  },
);

test("hydrogen that burns on a ramp settles by long steps where it does by short ones", async () => {
  const example = (name) => JSON.stringify(inProject(`examples/hydrogen-ignition/${name}.lua`));
  const pressures = async (cfl, steps) => {
    const { result: job } = deck(`local _, _, gas = setGasModel(${example("evans-schexnayder-gas")})
      config{reacting=true, reactions_file=${example("evans-schexnayder")}, chemistry_update='integral', dt_init=1e-8,
             gasdynamic_update_scheme='backward_euler', cfl_value=${cfl}, max_step=${steps}, max_time=1, dt_history=1e-9}
      local massf = gas:molef2massf{H2=2/6.76, O2=1/6.76, N2=3.76/6.76}
      local stream = FlowState:new{p=2e4, T=700, velx=3000, massf=massf}
      local patch = CoonsPatch:new{p00={}, p10={x=0.08, y=0.029}, p11={x=0.08, y=0.06}, p01={y=0.02}}
      local inflow = InFlowBC_Supersonic:new{flowState=stream}
      FluidBlock:new{grid=StructuredGrid:new{psurface=patch, niv=25, njv=13}, initialState=stream,
                     bcList={west=inflow, north=inflow, east=OutFlowBC_Simple:new{}}}
      setHistoryPoint{x=0.06, y=0.025}`);
    return [...(await simulate(job)).history["points/0/p"].slice(-100)];
  };
  expectClose(await pressures(20, 400), await pressures(0.5, 600), 0.002);
});
