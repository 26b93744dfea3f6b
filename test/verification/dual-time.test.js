// Backward differences, against exact flows and against explicit steps that are far smaller.
import { expect, test } from "vitest";
import { mappedGrid, oneBlock, R_AIR, simulate } from "../support/flows.js";
import { burningBox } from "../support/jobs.js";
import { expectClose, meanDistance } from "../support/numbers.js";
import { periodicBox, wave } from "../support/periodic.js";
import { AS_MESH, largestDifference, wedge, WEDGE_PRESSURE_RATIO } from "../support/steady.js";
import { sutherlandAir } from "../support/viscous.js";

const inSteps = (count, time) => ({ fixed_time_step: true, dt_init: time / count, max_step: count });
const SMOOTH = { flux_calculator: "ausmdv", apply_limiter: false, extrema_clipping: false, dual_time_tolerance: 1e-8 };

const drifting = (config) =>
  simulate(
    periodicBox({
      cells: [16, 16],
      initialState: (x, y) => ({ p: 1e5, T: 300 / (1 + 0.2 * wave(x + y)), velx: 150, vely: 100 }),
      config: { ...SMOOTH, ...config },
    }),
  );

test.each([
  ["bdf1", 1],
  ["bdf2", 2],
])("%s is of order %i in time, and conserves", async (gasdynamic_update_scheme, order) => {
  const reference = await drifting({ gasdynamic_update_scheme: "classic-rk3", ...inSteps(400, 1e-3) });
  const errors = [];
  for (const count of [20, 40]) {
    const { field, history } = await drifting({ gasdynamic_update_scheme, ...inSteps(count, 1e-3) });
    errors.push(meanDistance(field("rho"), reference.field("rho")));
    for (const name of ["mass", "energy"])
      expectClose(history[`totals/${name}`].at(-1), history[`totals/${name}`][0], 1e-9);
  }
  expectClose(Math.log2(errors[0] / errors[1]), order, 0, 0.12);
});

test("bdf2 follows the decay of a shear wave while its steps grow far beyond an explicit one", async () => {
  const [{ gas }, rho] = [sutherlandAir(0.01), 1e5 / (R_AIR * 300)];
  const rate = (0.01 / rho) * (2 * Math.PI) ** 2;
  const { field, y, time, summary } = await simulate(
    periodicBox({
      gas,
      cells: [2, 64],
      shape: (r, s) => [r, s],
      initialState: (_, y) => ({ p: 1e5, T: 300, velx: wave(y) }),
      config: {
        ...{ ...SMOOTH, viscous: true, gasdynamic_update_scheme: "bdf2", dual_time_tolerance: 1e-4 },
        ...{ cfl_value: 2000, cfl_count: 1, dt_init: 1e-3, max_time: 1 / rate },
      },
    }),
  );
  expect(summary.steps).toBeLessThan(60);
  expectClose(
    field("vel_x"),
    y.map((own) => wave(own) * Math.exp(-rate * time)),
    0,
    1e-3,
  );
});

test.each([
  ["a block", "grid"],
  ["a mesh", AS_MESH],
])("with the default limiter, bdf2 at a CFL number of 10 settles on a wedge's shock in %s", async (_, grid) => {
  const config =
    "solver_mode='transient', gasdynamic_update_scheme='bdf2', cfl_value=10, dt_init=1e-5, cfl_count=1, max_time=6e-3, max_step=200";
  const { field, time } = await simulate(wedge({ grid, config }));
  expect(time).toBeGreaterThanOrEqual(6e-3);
  expectClose(field("p")[20], 1e4 * WEDGE_PRESSURE_RATIO, 0.01);
});

test("bdf2 is of second order through the ignition of hydrogen too", async () => {
  const explicit = { chemistry_update: "integral", gasdynamic_update_scheme: "classic-rk3" };
  const water = (await simulate(burningBox({ ...explicit, ...inSteps(10000, 1e-5) }))).field("massf/H2O");
  expect(Math.max(...water)).toBeGreaterThan(0.05);
  const errors = [];
  for (const count of [100, 200]) {
    const { field } = await simulate(burningBox({ gasdynamic_update_scheme: "bdf2", ...inSteps(count, 1e-5) }));
    errors.push(largestDifference(field("massf/H2O"), water));
  }
  expectClose(Math.log2(errors[0] / errors[1]), 2, 0, 0.12);
});

test("a step that does not converge is made again smaller, and in the end is reported", async () => {
  const initialState = (x) => ({ p: x < 0.5 ? 1e7 : 1e3, T: 300 });
  const config = {
    gasdynamic_update_scheme: "bdf2",
    dual_time_iterations: 1,
    dual_time_tolerance: 1e-12,
    cfl_value: 50,
  };
  await expect(simulate(oneBlock({ grid: mappedGrid(20, 2), initialState, config }))).rejects.toThrow(
    /step 1 failed .* In block 0 .* the implicit step does not converge/,
  );
});
