// How a job is laid out, and which kernels it is given.
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { Domain, GasModel, Job } from "#built/scripts/api";
import { noSlipWall } from "#built/engine/boundaries/walls";
import { startingClock } from "#built/engine/integrators/clock";
import { cellShape } from "#built/engine/mesh/grids/cell-geometry";
import { indicesIn } from "#built/engine/mesh/grids/indices";
import { Profile } from "#built/engine/runtime/profile";
import { folderWith } from "../support/files.js";
import { air, contentsOf, mappedGrid, oneBlock, simulate, simulationOf, warp } from "../support/flows.js";
import { shockedBox } from "../support/jobs.js";
import { expectClose } from "../support/numbers.js";
import { bent, rough } from "../support/periodic.js";
import { centresOf, solidGrid } from "../support/viscous.js";

/** One grid as an array of blocks, which `change` may alter. */
function arrayJob(grid, parts, config, change = () => undefined) {
  const domain = new Domain();
  const flow = rough(grid.dimensions, [], 10);
  const bcList = {
    west: { kind: "supersonicInflow", flowState: flow(0, 0, 0) },
    east: { kind: "linearOutflow" },
    south: noSlipWall({ T: 2000 }),
  };
  change(domain.addBlockArray({ grid, initialState: flow, bcList }, ...parts), domain);
  return new Job({ gas: air, domain, config: { dimensions: grid.dimensions, max_step: 8, max_time: 1, ...config } });
}

const byPlace = (result, name) => {
  const values = result.field(name);
  return centresOf(result)
    .map((at, n) => [at.join(), values[n]])
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([, value]) => value);
};

test.each([
  ["2D", () => mappedGrid(23, 37, warp), [4, 5], { viscous: true }],
  [
    "a block wider than a patch",
    () => mappedGrid(150, 6, warp),
    [7, 2],
    { viscous: true, suppress_reconstruction_at_boundaries: true },
  ],
  ["3D", () => solidGrid([7, 10, 11], bent), [2, 3, 2], { viscous: true, gasdynamic_update_scheme: "backward-euler" }],
  ["TeCNO", () => mappedGrid(16, 36, warp), [3, 4], { flux_calculator: "ranocha", interpolation_order: 4 }],
])(
  "in %s, the blocks of an array lie in memory as one, and give the same flow to the bit",
  async (_, grid, parts, config) => {
    const [array, whole] = [arrayJob(grid(), parts, config), arrayJob(grid(), [1, 1], config)];
    const boxesOf = (job) => simulationOf(job).semi.subdomain.tiles.map(({ box }) => box);
    expect(boxesOf(array)).toEqual(boxesOf(whole));
    const [a, b] = [await simulate(array), await simulate(whole)];
    for (const name of ["p", "vel_y"]) expect(byPlace(a, name)).toEqual(byPlace(b, name));
  },
);

test("an array that has been given a wall inside is not merged, and no gas crosses that wall", async () => {
  const job = arrayJob(mappedGrid(8, 4), [2, 1], { max_step: 30 }, ([[west], [east]]) => {
    west.boundaries.east = east.boundaries.west = east.boundaries.east = { kind: "slipWall" };
    east.initialState = { p: 3, T: 500 };
  });
  expect(simulationOf(job).semi.subdomain.patches).toHaveLength(2);
  expectClose((await simulate(job)).last["blocks/1/p"], new Array(16).fill(3), 1e-12);
});

test("each block of a merged array keeps its own initial state and conditions", async () => {
  const job = arrayJob(mappedGrid(4, 8), [1, 2], { max_step: 40 }, ([blocks]) =>
    blocks.forEach((block, n) => {
      block.initialState = { p: 1e5, T: 300, velx: 2000 + n };
      block.boundaries.west = { kind: "supersonicInflow", flowState: { p: 1e5, T: 400 + 100 * n, velx: 2000 } };
    }),
  );
  expect(simulationOf(job).semi.subdomain.patches).toHaveLength(1);
  const { last, out } = await simulate(job);
  expectClose([last["blocks/0/T"][4], last["blocks/1/T"][12]], [400, 500], 1e-3);
  expect([0, 1].map((id) => contentsOf(join(out, "flow-0000.h5"))[`blocks/${id}/vel_x`][0])).toEqual([2000, 2001]);
});

test.each(["js", "wasm", "native"])(
  "the %s kernels find cells' centres to the bit, so a function of place sees the same points",
  async (backend) => {
    for (const grid of [mappedGrid(7, 5, warp), solidGrid([3, 4, 5], bent)]) {
      const job = oneBlock({
        grid,
        initialState: { p: 1e5, T: 300 },
        config: { dimensions: grid.dimensions, max_step: 0 },
      });
      const expected = indicesIn({ from: [0, 0, 0], size: grid.cells }).map((cell) =>
        cellShape(grid, cell).centre.components(),
      );
      expect(centresOf(await simulate(job, { backend }))).toEqual(expected);
    }
  },
);

test("an initial state that the gas cannot be in is refused with the gas's own reason", async () => {
  const gas = new GasModel({ model: "IdealGas", species: ["air"] });
  const job = oneBlock({ gas, grid: mappedGrid(3, 3), initialState: (x) => ({ p: x > 0.7 ? 1e308 : 1e5, T: 1e-300 }) });
  await expect(simulate(job)).rejects.toThrow(/this mixture has no gas in it|is not a state of this gas/);
});

/** The names of the kernels that were compiled for some steps and a sample of the history, and of those that ran. */
async function kernelsOf(job) {
  const profile = new Profile();
  const simulation = simulationOf(job, { profile });
  const clock = startingClock(0);
  await simulation.run(() => {
    simulation.initialCondition.apply();
    simulation.userCode.begin(clock);
    simulation.marching(clock, [])();
    const { surfaces, ...probes } = simulation.probes;
    for (const probe of [...Object.values(probes), surfaces.findLoads]) probe?.(clock);
  });
  const libraries = simulation.semi.executor.libraries.map(({ order }) => order.kernels.map(({ name }) => name));
  return { libraries, ran: Object.keys(profile.seconds).filter((name) => name !== "waiting"), clock };
}

test.each([
  [{}],
  [{ fixed_time_step: true, dt_init: 1e-6, entropy_budget: false }],
  [{ viscous: true, discretization: "dg", polynomial_degree: 2, shock_capturing: true }],
])("every kernel that is compiled for %j is run", async (config) => {
  const { libraries, ran } = await kernelsOf(shockedBox({ max_step: 2, ...config }));
  expect([...new Set(libraries.flat())].sort()).toEqual(ran.sort());
  expect(ran.includes("entropyGain")).toBe(config.entropy_budget ?? true);
});

test("the first retry compiles only the kernel that it needs", async () => {
  const { libraries, clock } = await kernelsOf(shockedBox({ cfl_value: 6, dt_init: 1, dt_max: 1, max_step: 2 }));
  expect(clock.retries).toBeGreaterThan(0);
  expect(libraries.slice(1)).toEqual([["decodedState"]]);
});

test("the entropy budget can be switched off, and on again in a resume, without changing anything else", async () => {
  const out = join(folderWith(), "results");
  const [config, onWarning] = [{ dt_history: 2e-5 }, vi.fn()];
  const whole = await simulate(shockedBox(config));
  const first = await simulate(shockedBox({ ...config, entropy_budget: false, max_step: 12 }), { out });
  expect(
    Object.keys(whole.history)
      .filter((name) => !(name in first.history))
      .sort(),
  ).toEqual(["inflow", "scheme", "viscous"].map((name) => `entropy_rates/${name}`));
  const { history, last } = await simulate(shockedBox(config), { out, existing: "resume", onWarning });
  expect([last, history["totals/entropy"], onWarning.mock.calls]).toEqual([
    whole.last,
    whole.history["totals/entropy"],
    [],
  ]);
  expect([...history["entropy_rates/scheme"]]).toEqual(
    [...whole.history["entropy_rates/scheme"]].map((rate, row) => (history.step[row] <= 12 ? NaN : rate)),
  );
});
