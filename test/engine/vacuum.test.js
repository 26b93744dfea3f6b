// Flows that empty some of their cells. They must finish, positive and conserved, or stop and say why.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { unstructured } from "#built/engine/mesh/grids/unstructured/rebuilding";
import { command, folderWith, AIR } from "../support/files.js";
import { air, mappedGrid, oneBlock, R_AIR, simulate } from "../support/flows.js";
import { mixture } from "../support/gases.js";
import { expectClose, meanDistance } from "../support/numbers.js";

/** Streams that part at 3 km/s, which is faster than the gas can follow, in a closed tube. */
function parting({ gas = air, convert = (grid) => grid, massf, ...config } = {}) {
  return oneBlock({
    gas,
    grid: convert(mappedGrid(200, 2, (r, s) => [r, 0.01 * s])),
    initialState: (x) => ({ p: 1e5, T: 300, velx: x < 0.5 ? -3000 : 3000, massf }),
    config: { max_time: 6e-5, max_step: 3000, dt_history: 1e-5, ...config },
  });
}

test.each([
  ["an ideal gas", {}],
  ["unstructured cells", { convert: unstructured, flux_calculator: "roe" }],
  ["a mixture", { gas: mixture("N2 O2"), massf: { N2: 0.77, O2: 0.23 } }],
  ["a viscous gas", { viscous: true, viscous_signal_factor: 0, flux_calculator: "roe" }],
])("parting streams of %s leave a vacuum, and lose nothing", async (_, options) => {
  const { summary, history, field } = await simulate(parting(options));
  expect(summary.time).toBeGreaterThanOrEqual(6e-5);
  expect(summary.fallbackSteps).toBeGreaterThan(0);
  expect(summary.fallbackCells).toBeGreaterThanOrEqual(summary.fallbackSteps);
  expect(Math.min(...field("rho"), ...field("p"))).toBeGreaterThan(0);
  for (const name of Object.keys(history).filter((key) => /^totals\/(mass|energy|species)/.test(key)))
    expectClose(history[name].at(-1), history[name][0], 1e-12);
});

test("the density beside that vacuum is the exact rarefaction's", async () => {
  const { x, field, time } = await simulate(parting());
  const [a, rho] = [Math.sqrt(1.4 * R_AIR * 300), 1e5 / (R_AIR * 300)];
  const exact = (at) => rho * Math.min(Math.max(5 / 6 - (3000 - Math.abs(at - 0.5) / time) / (6 * a), 0), 1) ** 5;
  const inner = x.flatMap((at, n) => (Math.abs(at - 0.5) < 0.3 ? n : []));
  const error = meanDistance(
    inner.map((n) => field("rho")[n]),
    inner.map((n) => exact(x[n])),
  );
  expect(error).toBeLessThan(0.03 * rho);
});

test("a run that falls back is the same on two threads, and across a resume", async () => {
  const unbroken = await simulate(parting());
  const { out, summary } = await simulate(parting({ max_step: unbroken.summary.steps - 10 }), { threads: 2 });
  expect(summary.fallbackSteps).toBeGreaterThan(0);
  expect(summary.fallbackSteps).toBeLessThan(unbroken.summary.fallbackSteps);
  const resumed = await simulate(parting(), { out, existing: "resume" });
  expect(resumed.last).toEqual(unbroken.last);
});

test("without the fallback it fails, and a flow that smaller steps can save does not use it", async () => {
  await expect(simulate(parting({ positivity_fallback: false }))).rejects.toThrow(/step \d+ failed.*positive/);
  const hasty = (positivity_fallback) =>
    parting({ positivity_fallback, cfl_value: 3, flux_calculator: "rusanov", max_step: 3 });
  const [allowed, barred] = [await simulate(hasty(true)), await simulate(hasty(false))];
  expect([allowed.summary.retries > 0, allowed.summary.fallbackSteps]).toEqual([true, 0]);
  expect(allowed.last).toEqual(barred.last);
});

test("a Mach 8 stream that starts over a backward step finishes, and says how often it fell back", () => {
  const folder = folderWith({
    "air.lua": AIR,
    "step.lua": `setGasModel('air.lua'); local stream = FlowState:new{p=20, T=250, velx=2540}
      local function block(x0, y0, x1, y1, n, bcList)
        local patch = CoonsPatch:new{p00={x=x0, y=y0}, p10={x=x1, y=y0}, p11={x=x1, y=y1}, p01={x=x0, y=y1}}
        FluidBlock:new{grid=StructuredGrid:new{psurface=patch, niv=n, njv=21}, initialState=stream, bcList=bcList}
      end
      block(0, .5, .2, 1, 9, {west=InFlowBC_Supersonic:new{flowState=stream}})
      block(.2, .5, 1, 1, 33, {east=OutFlowBC_Simple:new{}}); block(.2, 0, 1, .5, 33, {east=OutFlowBC_Simple:new{}})
      identifyBlockConnections(); config.max_step = 1000`,
  });
  const { stdout } = command(folder, "jackdaw", "run", "step.lua", "--backend", "wasm");
  const { fallbackSteps } = JSON.parse(readFileSync(`${folder}/step-results/run.json`, "utf8"));
  expect(stdout).toMatch(new RegExp(`Reached[^]*In ${fallbackSteps} steps, first-order fluxes kept`));
});

test("a run whose step has collapsed stops, keeps its state and says so", async () => {
  const config = {
    max_time: 1,
    max_step: 400,
    cfl_count: 1,
    cfl_schedule: [
      [0, 0.5],
      [1e-5, 1e-5],
    ],
  };
  const still = (more) =>
    oneBlock({ grid: mappedGrid(4, 4), initialState: { p: 1e5, T: 300 }, config: { ...config, ...more } });
  const out = folderWith();
  await expect(simulate(still(), { out })).rejects.toThrow(/stopped at step 201.*has collapsed from .*flow-0001.h5/);
  expect(JSON.parse(readFileSync(`${out}/run.json`, "utf8")).status).toBe("failed");
  expect((await simulate(still({ dt_collapse_ratio: 0 }))).summary.steps).toBe(400);
});
