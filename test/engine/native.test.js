// The native back end as users meet it: with and without a compiler, and with a cache that many jobs share.
import { execFile } from "node:child_process";
import { readdirSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { hostTargets } from "#built/engine/compiler/native/targets";
import { AIR, command, folderWith, inProject } from "../support/files.js";
import { contentsOf } from "../support/flows.js";

const DECK = `setGasModel('air.lua')
  local patch = CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=0}, p11={x=1, y=1}, p01={x=0, y=1}}
  FluidBlock:new{grid=StructuredGrid:new{psurface=patch, niv=9, njv=5}, initialState=FlowState:new{p=1e5, T=300, velx=200}}`;

let folder;
beforeEach(() => {
  folder = folderWith({ "air.lua": AIR, "job.lua": DECK });
  vi.stubEnv("JACKDAW_CACHE", join(folder, "cache"));
});
afterEach(() => vi.unstubAllEnvs());

const run = (...options) => command(folder, "jackdaw", "run", "job.lua", "--overwrite", ...options);
const backendIn = (out = "job-results") => JSON.parse(readFileSync(join(folder, out, "run.json"), "utf8")).backend;
const flowIn = (out = "job-results") => contentsOf(join(folder, out, "flow-0001.h5"));
const entries = () => readdirSync(join(folder, "cache")).map((name) => join(folder, "cache", name));

test.each([
  ["no-such-compiler", /there is no C compiler 'no-such-compiler'/],
  ["cc -include no-such-header.h", /'cc' failed \(.*no-such-header/],
])("with CC=%s, auto says in one line that it falls back, and native is refused", (compiler, cause) => {
  vi.stubEnv("CC", compiler);
  const [auto, native] = [run(), run("--backend", "native")];
  expect([auto.status, backendIn(), native.status]).toEqual([0, "wasm", 1]);
  expect(auto.stderr).toMatch(/^warning: using the slower wasm kernels.*\n$/);
  expect(native.stderr).toMatch(/^jackdaw: the native back end cannot run.*\n$/);
  for (const { stderr } of [auto, native]) expect(stderr).toMatch(cause);
});

test("jobs that start at once on a cold cache all run, and leave one entry that needs no compiler", async () => {
  const outs = ["a", "b", "c", "d"];
  const line = (out) => [inProject("dist/scripts/bin/jackdaw.js"), "run", "job.lua", "--out", out];
  await Promise.all(outs.map((out) => promisify(execFile)(process.execPath, line(out), { cwd: folder })));
  vi.stubEnv("CC", "no-such-compiler");
  expect([run().stderr, entries().length]).toEqual(["", 1]);
  for (const out of outs) expect([backendIn(out), flowIn(out)]).toEqual(["native", flowIn()]);
});

test("a damaged library is compiled again, and other processors get their own", () => {
  run("--out", "first");
  truncateSync(entries()[0], 5000);
  expect([run().stderr, backendIn(), flowIn()]).toEqual(["", "native", flowIn("first")]);
  vi.stubEnv("JACKDAW_VECTORS", "portable");
  run();
  expect(entries()).toHaveLength(Math.min(hostTargets().length, 2));
});

test("vectors that the processor lacks are refused", () => {
  vi.stubEnv("JACKDAW_VECTORS", "sve");
  expect(run()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/JACKDAW_VECTORS cannot be 'sve'.*portable/),
  });
});
