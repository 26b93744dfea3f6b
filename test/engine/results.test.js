import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { GasModel, loadDeck } from "#built/scripts/api";
import { folderWith, inProject, lacking } from "../support/files.js";
import { air, contentsOf, mappedGrid, oneBlock, simulate, snapshotsIn } from "../support/flows.js";
import { burningBox, shockedBox } from "../support/jobs.js";
import { expectClose } from "../support/numbers.js";

const PYTHON = "/usr/bin/python3";
const tube = () => simulate(loadDeck(inProject("examples/helium-air-tube/tube.lua")));

test.skipIf(lacking(PYTHON, "-c", "import h5py"))(
  "h5py reads the results, and finds all that the XDMF file names",
  async () => {
    const { out } = await tube();
    const report = JSON.parse(
      execFileSync(PYTHON, [inProject("test/support/read-results.py"), out], { encoding: "utf8" }),
    );
    expect(report.attributes).toMatchObject({ format: "jackdaw-flow", format_version: 1, step: 0, time: 0 });
    expect(report.arrays).toMatchObject({
      "blocks/1/rho": [[1, 2, 50], "float64", "kg/m^3"],
      "blocks/1/massf/He": [[1, 2, 50], "float64", "1"],
      "blocks/1/vel_z": [[1, 2, 50], "float64", "m/s"],
      "blocks/0/vertices": [[1, 3, 51, 3], "float64", "m"],
      "blocks/0/centres": [[1, 2, 50, 3], "float64", "m"],
    });
    expectClose(report.first_pressures, [1e5, 1e4], 1e-14);
    // Five times, two blocks, and the vertices with ten fields. ParaView needs the shapes without their leading 1.
    expect(report.xdmf).toHaveLength(5 * 2 * 11);
    for (const [declared, stored] of report.xdmf) expect([1, ...declared]).toEqual(stored);
  },
);

test("the XDMF file of surfaces names arrays that have as many numbers as it says", async () => {
  const { out } = await tube();
  const items = [
    ...readFileSync(join(out, "surfaces.xdmf"), "utf8").matchAll(/Dimensions="(.*?)".*?>(\S+?):\/(.*?)</g),
  ];
  // Five times, three walls of each of two blocks, and their faces, vertices, p, T, area and normals.
  expect(items).toHaveLength(5 * 6 * 6);
  const files = Object.fromEntries(
    [...new Set(items.map((item) => item[2]))].map((name) => [name, contentsOf(join(out, name))]),
  );
  for (const [, shape, file, path] of items)
    expect(files[file][path]).toHaveLength(shape.split(" ").reduce((product, n) => product * n, 1));
});

test("snapshots fall on the first steps past each dt_plot, and run.json describes the run", async () => {
  const { out, summary } = await tube();
  const times = snapshotsIn(out).map((name) => contentsOf(join(out, name)).time);
  expectClose(
    times,
    [0, 1, 2, 3, 4].map((n) => n * 1e-4 + summary.dt / 2),
    0,
    summary.dt / 2,
  );
  const record = JSON.parse(readFileSync(join(out, "run.json"), "utf8"));
  expect(record).toMatchObject({
    format_version: 1,
    backend: "wasm",
    threads: 1,
    ranks: 1,
    cells: 200,
    steps: summary.steps,
  });
  expect(record.settings).toMatchObject({ cfl_value: 0.5, max_time: 4e-4 });
  expect(Object.values(record.inputs)).toEqual([1, 2].map(() => expect.stringMatching(/^[0-9a-f]{64}$/)));
  expect(record.files.toSorted()).toEqual(readdirSync(out));
});

test("a history point follows its cell", async () => {
  const { history, last } = await simulate(loadDeck(inProject("examples/cone/cone.lua")));
  expect(history.time).toHaveLength(501);
  expectClose(history["points/0/p"][0], 5955, 1e-14);
  expect(history["points/0/T"].at(-1)).toBe(last["blocks/1/T"][20]);
});

test.each([
  ["a frozen flow", shockedBox, {}],
  ["three stages", shockedBox, { gasdynamic_update_scheme: "tvd-rk3" }],
  ["a reacting flow", burningBox, {}],
  ["a reacting flow of one stage", burningBox, { gasdynamic_update_scheme: "euler" }],
  ["a reacting flow with lag", burningBox, { chemistry_lag: true }],
])("resuming %s is bit-identical to not stopping, history included", async (_, make, config) => {
  const until = (max_step) => make({ ...config, max_step, dt_history: make === shockedBox ? 1e-4 : 3e-6 });
  const { out } = await simulate(until(13));
  const [resumed, unbroken] = [
    await simulate(until(30), { out, existing: "resume", threads: 2 }),
    await simulate(until(30)),
  ];
  expect(resumed.summary.steps).toBe(30);
  expect([resumed.last, resumed.history]).toEqual([unbroken.last, unbroken.history]);
});

test("resuming a run that was cut off goes on from its last snapshot", async () => {
  const job = shockedBox({ dt_plot: 2e-4, dt_history: 5e-5 });
  const unbroken = await simulate(job);
  rmSync(join(unbroken.out, snapshotsIn(unbroken.out).at(-1)));
  const resumed = await simulate(job, { out: unbroken.out, existing: "resume" });
  expect([resumed.last, resumed.history]).toEqual([unbroken.last, unbroken.history]);
});

test("a resume refuses a changed grid or gas, by name", async () => {
  const { out } = await simulate(shockedBox({ max_step: 1 }));
  const resume = (job) => simulate(job, { out, existing: "resume" });
  await expect(resume(shockedBox({ cells: [9, 25] }))).rejects.toThrow(/grid of block 0 has changed/);
  const [{ grid }] = shockedBox().blocks;
  const inGas = (gas) => oneBlock({ gas, grid, initialState: { p: 1, T: 1, massf: { air: 1 } } });
  await expect(resume(inGas(air))).rejects.toThrow(/gas has changed from the species air, He to air since/);
  const heavier = new GasModel({ model: "IdealGasMix", species: ["air", "He"], db: { He: { M: 0.005 } } });
  await expect(resume(inGas(heavier))).rejects.toThrow(/gas has changed in the data of He since/);
});

test("results are replaced only on request, and other files never", async () => {
  const out = folderWith({ "notes.txt": "mine" });
  await simulate(shockedBox({ dt_plot: 1e-4 }), { out });
  await expect(simulate(shockedBox(), { out })).rejects.toThrow(/--overwrite/);
  await simulate(shockedBox(), { out, existing: "overwrite" });
  expect(readdirSync(out)).toEqual([
    "flow-0000.h5",
    "flow-0001.h5",
    "flow.xdmf",
    "grid.h5",
    "history.h5",
    "notes.txt",
    "run.json",
    "surface-grid.h5",
    "surfaces.xdmf",
  ]);
  const foreign = { out: folderWith({ "grid.h5": "mine" }), existing: "overwrite" };
  await expect(simulate(shockedBox(), foreign)).rejects.toThrow(/grid.h5 is in the way/);
});

test("a bad initial state leaves earlier results as they were", async () => {
  const { out, last } = await simulate(shockedBox());
  const job = oneBlock({ grid: mappedGrid(4, 4), initialState: (x) => ({ p: 0.5 - x, T: 300 }) });
  await expect(simulate(job, { out, existing: "overwrite" })).rejects.toThrow(/pressure/);
  expect(contentsOf(join(out, "flow-0001.h5"))).toEqual(last);
});
