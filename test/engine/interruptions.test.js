// Runs that are killed or signalled. An unbroken run is the reference, and every file must come to have its bytes.
// JACKDAW_KILLS=100 sets how many are killed, and JACKDAW_KILL_SEED chooses other moments.
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { setTimeout as delay } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { folderWith, lacking, NITROGEN } from "../support/files.js";
import { hashesIn, launch } from "../support/processes.js";

const FILES = {
  "gas.lua": NITROGEN,
  "reactions.lua": "Reaction{'2 N2 <=> 2 N + N2', fr={'Arrhenius', A=7e21, n=-1.6, C=113200}}",
  "user.lua": "function atWriteToFile() userPad[1] = userPad[1] + 1 end",
  "job.lua": `setGasModel('gas.lua')
    config{reacting=true, reactions_file='reactions.lua', udf_supervisor_file='user.lua', user_pad_length=1}
    config{max_time=1, max_step=16, dt_init=1e-7, dt_max=2e-7, dt_plot=7.5e-7, dt_history=2.5e-7}
    config{write_loads=true, dt_loads=9.5e-7, boundary_groups_for_loads='wall'}
    local stream = FlowState:new{p=5e4, T=7000, velx=3000, massf={N2=1}}
    local patch = CoonsPatch:new{p00={x=0, y=0}, p10={x=0.1, y=0.01}, p11={x=0.1, y=0.1}, p01={x=0, y=0.1}}
    FluidBlock:new{grid=StructuredGrid:new{psurface=patch, niv=13, njv=21}, initialState=FlowState:new{p=1e4, T=3000, massf={N2=1}},
      bcList={west=InFlowBC_Supersonic:new{flowState=stream}, east=OutFlowBC_Simple:new{}, south=WallBC_WithSlip:new{group='wall'}}}
    setHistoryPoint{x=0.01, y=0.05}`,
};
// Compiling C would be a fifth of a short trial. A long one has to, because e4shared has no choice of back end.
const BACKEND = process.env.JACKDAW_KILLS ? [] : ["--backend", "wasm"];
const hasMpi = !lacking("mpirun.openmpi", "--version");

const outOf = (folder) => join(folder, "job-results");
const has = (folder, name) => existsSync(join(outOf(folder), name));
const jsonIn = (folder, name) => JSON.parse(readFileSync(join(outOf(folder), name), "utf8"));
const jackdaw = (ranks, folder, ...options) =>
  launch(ranks, folder, "jackdaw", "run", "job.lua", "--threads", ranks > 1 ? "1" : "2", ...BACKEND, ...options);
const eilmer = (ranks, folder, ...options) =>
  launch(ranks, folder, ranks > 1 ? "e4mpi" : "e4shared", "--job=job", ...options);

async function succeeding(run) {
  const { status, stderr } = await run.ended;
  expect(status, stderr).toBe(0);
  return run;
}

let reference;
/** The unbroken run's files, and for how many ms it wrote them. */
function unbroken() {
  const measure = async () => {
    const folder = folderWith(FILES);
    const run = jackdaw(1, folder);
    await run.until(() => has(folder, "run.json"));
    const start = performance.now();
    await run.until(() => run.stdout.includes("Results are in"));
    const writing = performance.now() - start;
    await succeeding(run);
    return { hashes: hashesIn(outOf(folder)), writing };
  };
  return (reference ??= measure());
}

let preparation;
function prepared() {
  const folder = folderWith(FILES);
  return (preparation ??= succeeding(eilmer(1, folder, "--prep")).then(() => folder));
}

let eilmerReference;
/** The files of an unbroken run by e4shared, whose defaults are Eilmer's. */
function unbrokenAsEilmer() {
  const folder = folderWith(FILES);
  return (eilmerReference ??= succeeding(eilmer(1, folder, "--prep", "--run")).then(() => hashesIn(outOf(folder))));
}

function holderOf(folder) {
  try {
    return jsonIn(folder, "run.lock").pid;
  } catch {
    return undefined;
  }
}

/** Kills a run at a moment that is counted from its start, its lock or its first file. Says whether it was still running. */
async function killed(run, folder, { from, after, victim }, span) {
  const [stale, record] = [
    holderOf(folder),
    () => has(folder, "run.json") && JSON.stringify(jsonIn(folder, "run.json")),
  ];
  const before = record();
  if (from !== "start") await run.until(() => ![stale, undefined].includes(holderOf(folder)));
  if (from === "writing") await run.until(() => record() !== before);
  await delay((span * after) / 1000);
  const leader = holderOf(folder);
  try {
    if (victim === "rank" && !run.hasEnded && ![stale, undefined].includes(leader)) process.kill(leader, "SIGKILL");
    else run.kill("SIGKILL");
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
  }
  const { status, signal, stderr } = await run.ended;
  expect([0, "SIGKILL", 137], stderr).toContain(signal ?? status);
  return status !== 0;
}

const moment = fc.record({
  from: fc.constantFrom("start", "lock", "writing", "writing", "writing", "writing"),
  after: fc.integer({ min: 0, max: 1000 }),
  victim: fc.constantFrom("launcher", "rank"),
});
const [numRuns, seed] = [Number(process.env.JACKDAW_KILLS ?? 2), Number(process.env.JACKDAW_KILL_SEED ?? 1)];
const KILLS = fc.sample(fc.noBias(fc.tuple(moment, moment)), { numRuns, seed }).map((moments, n) => ({
  moments,
  ranks: 1 + (n % 2),
  kills: [0, 2].includes(n % 5) ? 2 : 1,
  command: n % 3 === 2 ? "e4shared" : "jackdaw",
}));

test.concurrent.for(KILLS)(
  "$command on $ranks rank(s), killed $kills time(s), ends with an unbroken run's bytes (%#)",
  // Ranks wait on each other, which is slow on a busy machine.
  { timeout: 400_000 },
  async ({ moments, ranks, command, kills }, { skip }) => {
    skip(ranks > 1 && !hasMpi);
    const { hashes, writing } = await unbroken();
    const checkpoints = `--checkpoint-interval=${(writing / 5000).toFixed(4)}`;
    const start = (folder, resumes) =>
      command === "jackdaw"
        ? jackdaw(ranks, folder, checkpoints, ...(resumes ? ["--resume"] : []))
        : eilmer(ranks, folder, "--run", checkpoints, `--tindx-start=${resumes ? "last" : 0}`);
    let folder;
    // A run that ends before its kill does not count, and is made again with an earlier one.
    for (let span = writing, wasRunning = false; !wasRunning; span /= 2) {
      folder = folderWith(FILES);
      if (command === "e4shared") cpSync(await prepared(), folder, { recursive: true });
      wasRunning = await killed(start(folder, false), folder, moments[0], span);
    }
    if (kills > 1) await killed(start(folder, true), folder, moments[1], writing / 2);
    await succeeding(start(folder, true));
    expect(hashesIn(outOf(folder))).toEqual(command === "e4shared" ? await unbrokenAsEilmer() : hashes);
    expect(jsonIn(folder, "run.json")).toMatchObject({ status: "reached max_step", steps: 16 });
  },
);

/** A run that goes on until it is stopped, and has taken a step. */
async function endless(ranks) {
  const folder = folderWith(FILES);
  const run = jackdaw(
    ranks,
    folder,
    "--set",
    "config.max_step=1e9",
    "--set",
    "config.dt_plot=1",
    "--checkpoint-interval=0.05",
  );
  await run.until(() => has(folder, "flow-0001.h5"));
  return { folder, run };
}

function expectPaused(folder, { stdout }, cause) {
  const { status, steps } = jsonIn(folder, "run.json");
  expect(status).toBe("paused");
  expect(stdout).not.toContain("\x1b");
  expect(stdout).toMatch(new RegExp(`^${cause} at step ${steps}, .* with a checkpoint`, "m"));
  expect(Object.keys(hashesIn(outOf(folder))).filter((name) => /^flow-|lock/.test(name))).toEqual([
    "flow-0000.h5",
    "flow-0001.h5",
  ]);
}

test("a run can be read as it goes, keeps a second out of its folder, and stops at SIGINT with a checkpoint", async () => {
  const { folder, run } = await endless(1);
  const [post, second] = await Promise.all([
    launch(1, folder, "jackdaw", "post", "job-results", "--probe", "0.05,0.05").ended,
    jackdaw(1, folder, "--overwrite").ended,
  ]);
  expect([post.status, post.stderr]).toEqual([0, ""]);
  expect([second.status, second.stderr]).toEqual([
    1,
    expect.stringMatching(`in use by another run .process ${holderOf(folder)}`),
  ]);
  run.kill("SIGINT");
  expect((await run.ended).status).toBe(130);
  expectPaused(folder, run, "Stopped by SIGINT");
});

test.skipIf(!hasMpi)("SIGTERM to one rank stops them all with a checkpoint", async () => {
  const { folder, run } = await endless(2);
  process.kill(holderOf(folder), "SIGTERM");
  expect((await run.ended).status).toBe(143);
  expectPaused(folder, run, "Stopped by SIGTERM");
});

test("a run that is out of time takes a step, and stops with a checkpoint", async () => {
  const folder = folderWith(FILES);
  expectPaused(folder, await succeeding(jackdaw(1, folder, "--max-wall-clock", "0:00:00")), "Out of time");
  expect(jsonIn(folder, "run.json").steps).toBe(1);
});
