import { expect, test } from "vitest";
import { loadDeck } from "#built/scripts/api";
import { deck, inProject } from "../support/files.js";
import { mappedGrid, nearest, oneBlock, R_AIR, simulate } from "../support/flows.js";
import { expectClose, meanDistance } from "../support/numbers.js";

test("the cone example settles to Taylor and Maccoll's flow", async () => {
  const result = await simulate(loadDeck(inProject("examples/cone/cone.lua")));
  // The Taylor–Maccoll solution, from Eilmer 4's idealgasflow functions.
  const exact = { p: 154412.9, T: 1264.9, speed: 821.8, shockAngle: 0.85574 };
  const surface = (name) => result.history[`points/0/${name}`].at(-1);
  expectClose([surface("p"), surface("T")], [exact.p, exact.T], 0.01);
  expectClose(Math.hypot(surface("vel_x"), surface("vel_y")), exact.speed, 0.02);

  // Across a weak conical shock the pressure rises by 2γ/(γ + 1) (M² sin² β − 1). Look for half of that.
  const level = 95840 * (1 + (0.5 * 7 * ((1.502 * Math.sin(exact.shockAngle)) ** 2 - 1)) / 6);
  const [x, p] = [result.x[nearest(result, 0.8, 0.6)], result.field("p")];
  const height = Math.max(...result.y.filter((_, n) => Math.abs(result.x[n] - x) < 0.005 && p[n] > level));
  expectClose(height, (x - 0.2) * Math.tan(exact.shockAngle), 0, 0.03);
});

test("a wedge that is marched in blocks has the pressure of its oblique shock from end to end", async () => {
  const { result: job } = deck(`setGasModel('air.lua')
    config{block_marching=true, nib=6, njb=1, propagate_inflow_data=true, max_time=4e-3, max_step=1e4}
    local stream = FlowState:new{p=1e4, T=300, velx=3*math.sqrt(1.4*${R_AIR}*300)}
    local patch = CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=math.tan(math.rad(10))}, p11={x=1, y=0.7}, p01={x=0, y=0.5}}
    FBArray:new{grid=StructuredGrid:new{psurface=patch, niv=61, njv=31}, nib=6, njb=1, initialState=FlowState:new{p=1e3, T=300},
      bcList={west=InFlowBC_Supersonic:new{flowState=stream}, north=InFlowBC_Supersonic:new{flowState=stream}, east=OutFlowBC_Simple:new{}}}`);
  const { last } = await simulate(job);
  // NACA Report 1135, for Mach 3 and 10°. Each block's first ten cells are on the wedge.
  const onWedge = [2, 3, 4, 5].flatMap((block) => [...last[`blocks/${block}/p`].slice(0, 10)]);
  expectClose(onWedge, Array(40).fill(2.054e4), 0.01);
});

test("the cylinder example gives Eilmer 4's shock layer", async () => {
  const result = await simulate(loadDeck(inProject("examples/nitrogen-cylinder/cylinder.lua")), { threads: 2 });
  const probe = (name) => result.field(name)[nearest(result, -0.01, 0)];
  expectClose(["rho", "p", "T"].map(probe), [1.9095e-2, 53.72e3, 9316], 0.01);
  expectClose(["massf/N", "vel_x"].map(probe), [1.757e-2, 579], 0.05);
  expectClose(result.summary.steps, 4428, 0.01);
  expect(result.summary.retries).toBe(0);
});

test("between one-sided slip walls, a free vortex keeps its mass, and its temperature to second order", async () => {
  // The flow is isentropic, with a uniform total enthalpy and a speed that goes as 1/r.
  const temperature = (x, y) => 600 - 700 ** 2 / (x * x + y * y) / (7 * R_AIR);
  const initialState = (x, y) => {
    const [T, rate] = [temperature(x, y), 700 / (x * x + y * y)];
    return { T, p: 1e5 * (T / 600) ** 3.5, velx: rate * y, vely: -rate * x };
  };
  const ring = (r, s) => [Math.sin, Math.cos].map((part) => (1 + 0.4 * s) * part(2 * Math.PI * r));
  const wall = { kind: "oneSidedSlipWall" };
  const errors = [];
  for (const n of [8, 16]) {
    const block = { grid: mappedGrid(16 * n, n, ring), initialState, bcList: { north: wall, south: wall } };
    const job = oneBlock({ ...block, periodic: [["west", "east"]], config: { max_time: 5e-3, max_step: 1e4 } });
    const { x, y, field, history } = await simulate(job);
    expectClose(history["totals/mass"].at(-1), history["totals/mass"][0], 1e-12);
    errors.push(
      meanDistance(
        field("T"),
        x.map((_, cell) => temperature(x[cell], y[cell])),
      ),
    );
  }
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(1.8);
});
