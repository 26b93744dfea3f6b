// What users see of steady runs and of convergence. test/verification/steady-solver.test.js has the answers' accuracy.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cautionsAbout } from "#built/engine/job/cautions";
import { checkMemory, memoryEstimate } from "#built/engine/memory";
import { AIR, command, deck, folderWith } from "../support/files.js";
import { nearest, resultsIn, simulate, snapshotsIn } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";
import { recordIn, wedge, WEDGE_PRESSURE_RATIO, wedgeDeck } from "../support/steady.js";

const run = (text, ...options) => {
  const folder = folderWith({ "air.lua": AIR, "job.lua": text });
  const done = command(folder, "jackdaw", "run", "job.lua", "--backend", "wasm", "--threads", "1", ...options);
  return { ...done, out: join(folder, "job-results") };
};

test("one line finds the flow over a wedge, and records how it converged", () => {
  const { status, stdout, stderr, out } = run(wedgeDeck({ cells: [36, 24] }));
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/step \d+ {2}CFL \S+ {2}residual \S+ \(mass \S+, momentum \S+, energy \S+\)/);
  expect(stdout).toMatch(/Converged to a relative residual of \S+ in \d+ steps \(and \d+ on coarser grids\)/);
  const [result, record] = [resultsIn(out), recordIn(out)];
  expectClose(result.field("p")[nearest(result, 0.8, 0.25)], 1e4 * WEDGE_PRESSURE_RATIO, 0.005);
  const global = [...result.history["residuals/global"]];
  expect([record.status, global[0], global.at(-1) <= 1e-8]).toEqual(["converged", 1, true]);
  expect([...result.history["residuals/step"]]).toEqual(Array.from({ length: record.steps + 1 }, (_, n) => n));
  for (const name of ["mass", "momentum_x", "momentum_y", "energy"]) {
    const norms = result.history[`residuals/${name}`];
    expect(norms.at(-1), name).toBeLessThan(1e-6 * Math.max(...norms));
  }
});

test("a run that cannot converge says so, names its worst cells, keeps its best state and fails", () => {
  // Nothing leaves a closed box, and gas keeps coming in.
  const { status, stderr, out } = run(
    wedgeDeck({ cells: [4, 3] })
      .replace("north=inflow, east=OutFlowBC_Simple:new{}, ", "")
      .replace("InFlowBC_Supersonic", "InFlowBC_ConstFlux"),
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/the steady run (stalled|diverged) at step \d+/);
  expect(
    stderr.match(/^ {2}block 0 \(\S+\), cell \(i, j\) = \(\d, \d\) at .* m: (mass|momentum_.|energy)$/gm),
  ).toHaveLength(5);
  expect(stderr).toMatch(/The best state is in job-results.flow-0001.h5/);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(recordIn(out)).toMatchObject({ status: "stalled", converged: false, reason: expect.stringContaining("cell") });
  expect(
    resultsIn(out)
      .field("p")
      .every((p) => p > 0 && p < Infinity),
  ).toBe(true);
});

test("max_step bounds a steady run, whose snapshots and loads go by steps", async () => {
  const config = "max_step=7, steps_between_snapshots=2, total_snapshots=2, write_loads=true, steps_between_loads=3";
  const { out, last, summary } = await simulate(wedge({ config, wall: "WallBC_WithSlip:new{group='loads'}" }));
  expect([recordIn(out).status, summary.converged, last.step]).toEqual(["reached max_step", false, 7n]);
  expect([snapshotsIn(out).length, readdirSync(out).filter((name) => name.startsWith("loads")).length]).toEqual([3, 3]);
});

test("a flow that is steady already has converged at once", async () => {
  const { summary } = await simulate(deck(wedgeDeck().replace("math.rad(15)", "0")).result);
  expect(summary.converged).toBe(true);
  expect(summary.steps).toBeLessThan(3);
});

test("an explicit run records its residuals, and stops on a tolerance", async () => {
  const config =
    "solver_mode='transient', interpolation_order=1, max_time=1, max_step=5000, stop_on_relative_residual=1e-6";
  const { out, history, summary } = await simulate(wedge({ config }));
  const [steps, global] = ["step", "global"].map((name) => [...history[`residuals/${name}`]]);
  expect([recordIn(out).status, steps.at(-1)]).toEqual(["converged", summary.steps]);
  expect(global.map((value) => value <= 1e-6).indexOf(true)).toBe(global.length - 1);
  expect(history).not.toHaveProperty("residuals/cfl");
});

test("the residual of a step is the rate at which it changed the flow", async () => {
  const start = { config: "solver_mode='transient', max_step=0" };
  const [before, after] = [await simulate(wedge(start)), await simulate(wedge({ config: `${start.config} + 1` }))];
  const rates = after.field("rho").map((rho, n) => (rho - before.field("rho")[n]) / after.time);
  const gain = rates.reduce((sum, rate, n) => sum + rate * after.field("volume", "grid")[n], 0);
  expectClose(after.history["residuals/mass"], [Math.hypot(...rates)], 1e-9);
  expectClose(after.history["residuals/mass_balance"], [Math.abs(gain)], 1e-9);
});

test.each([
  ["cfl_value=0.1", /config.cfl_value has no effect in a steady run/],
  ["viscous=true, viscous_delay=1", /config.viscous_delay has no effect in a steady run/],
  ["solver_mode='transient', grid_sequencing=false", /config.grid_sequencing has no effect without config.solver_mode/],
  ["solver_mode='transient', dual_time_iterations=3", /config.dual_time_iterations has no effect without 'bdf1'/],
])("config{%s} is warned of", (config, message) => {
  expect(cautionsAbout(wedge({ config })).join("\n")).toMatch(message);
});

test.each([
  ["discretization='dg'", /Galerkin method cannot be used with the steady solver/],
  ["flux_calculator='modified_lax_friedrichs'", /needs structured finite volumes and one explicit time step/],
  [
    "solver_mode='transient', gasdynamic_update_scheme='bdf2', with_local_time_stepping=true",
    /cannot be used with 'bdf2'/,
  ],
])("config{%s} is refused", (config, message) => {
  expect(() => wedge({ config })).toThrow(message);
});

test("a steady job that would fit only as an explicit one is refused, with its estimate", () => {
  const [steady, explicit] = ["", "solver_mode='transient'"].map((config) => wedge({ cells: [300, 300], config }));
  const limit = 1.5 * memoryEstimate(explicit);
  expect(() => checkMemory(explicit, undefined, limit)).not.toThrow();
  expect(() => checkMemory(steady, undefined, limit)).toThrow(/this job needs about 0\.\d+ GB of memory/);
});
