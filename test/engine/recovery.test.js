// Checkpoints, damaged files, full disks and old formats. An unbroken run is the reference.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { Results, Solution } from "#built/engine/post/solution";
import { controlGroupLimit } from "#built/engine/runtime/ranks/machine";
import { withNumbers } from "#built/engine/output/checksum";
import { checkMemory, memoryEstimate } from "#built/engine/memory";
import { loadDeck } from "#built/scripts/api";
import { deck, folderWith, inProject } from "../support/files.js";
import { simulate, simulationOf, snapshotsIn } from "../support/flows.js";
import { shockedBox } from "../support/jobs.js";
import { expectClose } from "../support/numbers.js";
import { hashesIn } from "../support/processes.js";

const job = shockedBox({ dt_plot: 2e-4, dt_history: 5e-5 });
let unbroken, hashes, last;
beforeAll(async () => {
  unbroken = await simulate(job);
  [hashes, last] = [hashesIn(unbroken.out), snapshotsIn(unbroken.out).at(-1)];
});

function copyOf(folder) {
  const copy = folderWith();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

async function resume(out, resumed = job) {
  const warnings = [];
  const results = await simulate(resumed, { out, existing: "resume", onWarning: (message) => warnings.push(message) });
  return { ...results, warnings };
}

function flipBit(path, at) {
  const bytes = readFileSync(path);
  bytes[at(bytes)] ^= 1;
  writeFileSync(path, bytes);
}

test("checkpoints at every step, and a stop, leave no trace in the results and no handlers in the process", async () => {
  const [controller, listeners] = [
    new globalThis.AbortController(),
    () => ["SIGINT", "SIGTERM"].map((name) => process.listenerCount(name)),
  ];
  const [before, during] = [listeners(), []];
  const onProgress = ({ steps }) => during.push(listeners()) && steps === 13 && controller.abort();
  const stopped = await simulate(job, { checkpointSeconds: 1e-9, signal: controller.signal, onProgress });
  expect(stopped.last).toMatchObject({ step: 13n, occasion: "checkpoint" });
  expect([...during, listeners()]).toEqual(Array(15).fill(before));
  await resume(stopped.out);
  expect(hashesIn(stopped.out)).toEqual(hashes);
});

test.each(["", "propagate_inflow_data=true, with_local_time_stepping=true"])(
  "a viscous flow that is marched in blocks has the same bits through checkpoints and stops (%#)",
  async (settings) => {
    const { result: marched } = deck(`setGasModel('air.lua')
    config{viscous=true, block_marching=true, nib=5, njb=1, max_time=1.2e-3, dt_init=2e-5, dt_history=1e-4, ${settings}}
    local patch = CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=0.1}, p11={x=1, y=1}, p01={x=0, y=1}}
    FBArray:new{grid=StructuredGrid:new{psurface=patch, niv=21, njv=9}, nib=5, njb=1, initialState=FlowState:new{p=1, T=300, velx=900},
      bcList={west=InFlowBC_Supersonic:new{flowState=FlowState:new{p=1.5, T=400, velx=1500}}, south=WallBC_NoSlip_Adiabatic:new{}}}`);
    const [plain, out] = [await simulate(marched), folderWith()];
    for (const share of [0.1, 0.4, 0.6, 0.9]) {
      const controller = new globalThis.AbortController();
      const onProgress = ({ time }) => time > share * 1.2e-3 && controller.abort();
      const options = {
        out,
        existing: "resume",
        checkpointSeconds: 1e-9,
        signal: controller.signal,
        onProgress,
        onWarning: () => undefined,
      };
      expect((await simulate(marched, options)).last.occasion).toBe("checkpoint");
    }
    await resume(out, marched);
    expect(hashesIn(out)).toEqual(hashesIn(plain.out));
  },
);

test.each([
  ["cut short", (path) => truncateSync(path, 5000)],
  [
    "with zeros among its texts, on which HDF5 would loop for ever,",
    (path) => {
      const bytes = readFileSync(path);
      writeFileSync(path, bytes.fill(0, bytes.indexOf("GCOL") + 16, bytes.indexOf("GCOL") + 80));
    },
  ],
  ["emptied", (path) => truncateSync(path, 0)],
  ["with one bit of an array changed", (path) => flipBit(path, () => 3000)],
  ["with one bit of a name changed", (path) => flipBit(path, (bytes) => bytes.lastIndexOf("vel_z"))],
  [
    "with one bit of its time changed",
    (path) => flipBit(path, (bytes) => bytes.lastIndexOf(Buffer.from(Float64Array.of(unbroken.time).buffer))),
  ],
])("a last snapshot %s is set aside with a warning, and made again from the one before", async (_, damage) => {
  const out = copyOf(unbroken.out);
  damage(join(out, last));
  const damaged = hashesIn(out)[last];
  const { warnings } = await resume(out);
  expect(warnings).toEqual([
    expect.stringContaining(`${last} is damaged, so the run goes on from ${snapshotsIn(out).at(-2)}`),
  ]);
  expect(hashesIn(out)).toEqual({ ...hashes, [`${last}.damaged`]: damaged });
});

test("damage to the history or an early snapshot does not stop a resume, and to all snapshots changes nothing", async () => {
  const out = copyOf(unbroken.out);
  rmSync(join(out, last));
  truncateSync(join(out, "flow-0000.h5"), 100);
  flipBit(join(out, "history.h5"), () => 200);
  const { warnings } = await resume(out);
  expect(warnings.join()).toMatch(/flow-0000.h5 is damaged, and is left out.*history.h5 is damaged/);
  expect(hashesIn(out)[last]).toBe(hashes[last]);
  for (const name of snapshotsIn(out)) truncateSync(join(out, name), 100);
  const before = hashesIn(out);
  await expect(resume(out)).rejects.toThrow(/no whole snapshot/);
  expect(hashesIn(out)).toEqual(before);
});

test("a checksum is the same however an array is split, and changes with any one bit", () => {
  fc.assert(
    fc.property(fc.float64Array({ minLength: 1, noNaN: true }), fc.nat(), fc.nat(), (numbers, place, bit) => {
      const [cut, whole] = [place % numbers.length, withNumbers(0, 0, numbers)];
      expect(withNumbers(withNumbers(0, cut, numbers.subarray(cut)), 0, numbers.subarray(0, cut))).toBe(whole);
      new Uint8Array(numbers.buffer)[8 * cut + ((bit >> 3) % 8)] ^= 1 << (bit % 8);
      expect(withNumbers(0, 0, numbers)).not.toBe(whole);
    }),
  );
});

test("a run that was killed before its first snapshot, or while it replaced another, starts again", async () => {
  const [early, replacing] = [copyOf(unbroken.out), (await simulate(shockedBox({ cfl_value: 0.1, max_step: 1 }))).out];
  for (const name of snapshotsIn(early)) rmSync(join(early, name));
  writeFileSync(join(early, "flow-0000.h5.123-0.partial"), "half");
  // The killed run's number has since gone to a living process.
  writeFileSync(join(early, "run.lock"), JSON.stringify({ host: hostname(), pid: process.pid }));
  const record = join(replacing, "run.json");
  writeFileSync(record, readFileSync(record, "utf8").replace("reached max_step", "being replaced"));
  for (const out of [early, replacing, join(folderWith(), "unmade")]) {
    expect((await resume(out)).warnings).toEqual([expect.stringMatching(/no snapshot .* starts from the beginning/)]);
    expect(hashesIn(out)).toEqual(hashes);
  }
});

test("a folder that cannot be made is refused by name", async () => {
  const out = join(folderWith({ file: "" }), "file", "results");
  await expect(simulate(job, { out })).rejects.toThrow(`cannot keep results in ${out}: not a directory`);
});

test("a disk with no room is a plain error, and leaves the results as they were", () => {
  const folder = copyOf(inProject("test/engine/stored/version-1"));
  const before = hashesIn(join(folder, "results"));
  const line = "run job.lua --out results --resume --backend wasm --threads 1 --set config.max_step=12".split(" ");
  // In blocks of 512 bytes: room for run.json, but not for the history.
  const { status, stderr } = spawnSync(
    "sh",
    ["-c", 'ulimit -f 20; exec "$@"', "sh", process.execPath, inProject("dist/scripts/bin/jackdaw.js"), ...line],
    { cwd: folder, encoding: "utf8", timeout: 100_000 },
  );
  expect(stderr).toMatch(
    /^jackdaw: cannot write results.history.h5: file too large. What was written before is whole.*\n$/m,
  );
  expect([status, hashesIn(join(folder, "results"))]).toEqual([1, before]);
  expect(JSON.parse(readFileSync(join(folder, "results/run.json"), "utf8"))).toMatchObject({
    status: "failed",
    overrides: { "config.max_step": "12" },
    settings: { max_step: 12 },
  });
});

// Each folder has a run of ten steps, from prepared files, as a release that wrote that version left it. They are never made again.
test.each(readdirSync(inProject("test/engine/stored")))(
  "results of %s open, and resume to the paper's answer",
  async (name) => {
    const folder = copyOf(inProject(`test/engine/stored/${name}`));
    const out = join(folder, "results");
    const { state } = new Solution(new Results(out), 0).sample({ block: 0, cell: [0, 0, 0] });
    expectClose([state.p, state.T, ...state.massf], [1e5, 4000, 0.8, 0.2], 1e-12);
    const longer = loadDeck(join(folder, "job.lua"), { overrides: { "config.max_step": "400" } });
    const { field, history, warnings } = await resume(out, longer);
    // Chemistry lagged by default when these were written.
    expect(warnings).toEqual([expect.stringContaining("config.chemistry_lag from true to false")]);
    expect(hashesIn(out)["flow-0001.h5"]).toBe(
      hashesIn(inProject(`test/engine/stored/${name}/results`))["flow-0001.h5"],
    );
    expect(history.step[0]).toBe(0);
    // Gollan and Jacobs (2020) give this mass fraction at 300 µs.
    expectClose(field("massf/N2"), Array(6).fill(0.86928), 0, 2e-5);
  },
);

test("the estimate of memory follows what patches take, and a job that needs more than there is is refused", () => {
  const large = shockedBox({ cells: [200, 150] });
  const taken = (one) => simulationOf(one).semi.subdomain.arenas[0].bytesUsed;
  const growth = memoryEstimate(large) - memoryEstimate(job);
  expectClose(growth, taken(large) - taken(job) + 24 * (201 * 151 - 10 * 27), 0.01);
  expect(() => checkMemory(large, undefined, memoryEstimate(large))).not.toThrow();
  expect(() => checkMemory(large, undefined, 1e8)).toThrow(/needs about 0.1\d+ GB of memory, but only 0.1 GB/);
});

test.each([
  ["0::/job/task\n", { "job/memory.max": "4000\n", "job/task/memory.max": "max\n" }, 4000],
  ["5:cpu:/a\n4:memory:/job\n", { "memory/job/memory.limit_in_bytes": "3000\n" }, 3000],
  ["0::/\n", { "memory.max": "max\n" }, Infinity],
])("the limit on memory of the control group %j is found", (groups, limits, bytes) => {
  const files = Object.entries(limits).map(([name, text]) => [`sys/fs/cgroup/${name}`, text]);
  expect(controlGroupLimit(folderWith({ "proc/self/cgroup": groups, ...Object.fromEntries(files) }))).toBe(bytes);
});
