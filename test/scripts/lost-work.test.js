// No command loses a finished run, and a resume says what has changed.
import { existsSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { AIR, command, deck, folderWith } from "../support/files.js";
import { resultsIn, simulate } from "../support/flows.js";
import { hashesIn } from "../support/processes.js";

const job = (more = "", west = "InFlowBC_Supersonic:new{flowState=FlowState:new{p=2e5, T=400, velx=900}}") => `
  setGasModel('air.lua')
  config{max_step=6, max_time=1, dt_init=1e-6, fixed_time_step=true, dt_plot=1.9e-6}
  FluidBlock:new{initialState=FlowState:new{p=1e5, T=300}, bcList={west=${west}},
    grid=StructuredGrid:new{niv=6, njv=4, psurface=CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=0}, p11={x=1, y=1}, p01={x=0, y=1}}}}
  ${more}`;
const recordIn = (out) => JSON.parse(readFileSync(join(out, "run.json"), "utf8"));

test("e4shared keeps one earlier run beside its results, and a folder that is only prepared does not displace it", () => {
  const folder = folderWith({ "air.lua": AIR, "job.lua": job() });
  const [out, kept] = ["job-results", "job-results.earlier"].map((name) => join(folder, name));
  const e4shared = (...options) => {
    const { status, stderr } = command(folder, "e4shared", "--job=job", ...options);
    expect(status).toBe(0);
    return stderr;
  };
  expect(e4shared("--prep", "--run")).toBe("");
  const first = hashesIn(out);
  expect(e4shared("--prep")).toMatch(/moved to job-results.earlier\./);
  writeFileSync(join(folder, "job.lua"), job("config.max_step = 4"));
  expect(e4shared("--prep", "--run")).toBe("");
  expect(hashesIn(kept)).toEqual(first);
  expect(recordIn(kept).steps).toBe(6);

  writeFileSync(join(kept, "notes.txt"), "mine");
  const second = hashesIn(out);
  expect(e4shared("--run")).toMatch(/in place of the one before it/);
  expect(hashesIn(kept)).toEqual({ ...second, "notes.txt": expect.any(String) });
  expect(command(folder, "jackdaw", "post", "job-results.earlier").status).toBe(0);

  writeFileSync(join(out, "run.json"), "");
  expect(e4shared("--run", "--tindx-start=last")).toMatch(/run.json is damaged/);
});

/** Runs a deck, and resumes another from its results, for more steps. */
async function resumed(first, second, files, between = () => {}) {
  const { out } = await simulate(deck(first, files).result);
  between(out);
  const { result, warnings } = deck(`${second} config.max_step = 9`, files);
  const results = await simulate(result, { out, existing: "resume", onWarning: (text) => warnings.push(text) });
  return { ...results, warnings: warnings.join("\n") };
}

describe("a resume names", () => {
  const wall = (T) => job("config.viscous = true", `WallBC_NoSlip_FixedT:new{Twall=${T}}`);
  const zone = (x) => job(`SuppressReconstructionZone:new{p0={x=0, y=0}, p1={x=${x}, y=1}}`);
  test.each([
    ["nothing, if it only goes on for longer", job(), job("config.dt_plot = 1"), /^$/],
    [
      "another inflow",
      job(),
      job().replace("900", "950"),
      /west face of block 0 has changed: flowState.velx from 900 to 950\./,
    ],
    ["another wall temperature", wall(300), wall(600), /Twall from 300 to 600/],
    [
      "another kind of condition",
      job(),
      job("", "OutFlowBC_Simple:new{}"),
      /from "InFlowBC_Supersonic" to "OutFlowBC_Simple"/,
    ],
    ["another zone", zone(0.5), zone(0.7), /SuppressReconstructionZone.* p1.x from 0.5 to 0.7/],
    ["another scheme", job(), job("config.flux_calculator = 'efm'"), /config.flux_calculator from .* to "efm"/],
  ])("%s", async (_, first, second, expected) => expect((await resumed(first, second)).warnings).toMatch(expected));
});

describe("a resume warns of a function that keeps", () => {
  const warningsWith = async (text) => {
    const withSources = job("config{udf_source_terms=true, udf_source_terms_file='source.lua', user_pad_length=1}");
    return (await resumed(withSources, withSources, { "source.lua": text })).warnings;
  };
  const source = (before, body) => `${before}\nfunction sourceTerms(t, cell) ${body} return {} end`;

  test.each([
    ["a global", "count = 0", "count = count + 1", "count"],
    ["a local of its file", "local last = 0", "local gap = t - last; last = t", "last"],
    ["a field", "state = {sum=0}", "local s = state; s.sum = s.sum + t", "state.sum"],
    ["a latch", "", "if t > 1 then fired = true end if fired then print(t) end", "fired"],
    ["a list", "local seen = {}", "table.insert(seen, t)", "seen[…]"],
    ["a sum for each cell", "sums = {}", "sums[cell.i] = (sums[cell.i] or 0) + 1", "sums[…]"],
    ["something in a function that it calls", "local n = 0 local function tick() n = n + 1 end", "tick()", "n"],
    ["the state of the random numbers", "", "local r = math.random()", "math.random"],
  ])("%s", async (_, before, body, name) => {
    expect(await warningsWith(source(before, body))).toContain(`sourceTerms keeps '${name}' from call to call`);
  });

  test.each([
    [
      "temporaries that are global",
      "",
      "x = cell.x; if x > 0 then y = 1 else y = 2 end for i = 1, 2 do z = x + y + i end",
    ],
    ["what another function has just set", "function place(c) r = c.x end", "place(cell) local a = 2*r"],
    ["what was set when the file was read", "function setUp() k = 3 end setUp()", "local a = k*t"],
    ["a table that is filled again", "local gas = {}", "gas.p = cell.p; local a = gas.p"],
    ["userPad", "", "userPad[1] = userPad[1] + 1"],
  ])("but not of %s", async (_, before, body) => expect(await warningsWith(source(before, body))).toBe(""));
});

test.each([
  ["empty", (path) => truncateSync(path, 0)],
  ["cut short", (path) => truncateSync(path, 200)],
  ["without its list of files", (path) => writeFileSync(path, '{"format": "jackdaw-run", "format_version": 1}')],
  ["missing", (path) => rmSync(path)],
])("a run whose run.json is %s resumes to the bit", async (_, damage) => {
  const { out, warnings } = await resumed(job(), job(), {}, (folder) => damage(join(folder, "run.json")));
  expect(warnings).toMatch(/run.json is damaged or missing/);
  expect(resultsIn(out).field("p")).toEqual((await simulate(deck(job("config.max_step = 9")).result)).field("p"));
  expect(recordIn(out).files).toContain("flow-0001.h5");
});

test("without a run.json, overwriting deletes only what shows itself to be ours", async () => {
  const { out } = await simulate(deck(job()).result);
  rmSync(join(out, "run.json"));
  writeFileSync(join(out, "flow-0100.h5"), "mine");
  await simulate(deck(job("config.max_step = 1")).result, { out, existing: "overwrite" });
  expect(readFileSync(join(out, "flow-0100.h5.damaged"), "utf8")).toBe("mine");
  expect(existsSync(join(out, "flow-0002.h5"))).toBe(false);
});

test("run.json keeps the record of each earlier leg", async () => {
  const { out } = await resumed(job(), job("config.flux_calculator = 'efm'"));
  await simulate(deck(job("config{flux_calculator='efm', max_step=11}")).result, {
    out,
    existing: "resume",
    backend: "js",
  });
  const { legs, ...last } = recordIn(out);
  const outline = ({ first_step, steps, backend, settings }) => [first_step, steps, backend, settings.flux_calculator];
  expect([...legs, last].map(outline)).toEqual([
    [0, 6, "wasm", "adaptive_hanel_ausmdv"],
    [6, 9, "wasm", "efm"],
    [9, 11, "js", "efm"],
  ]);
});

test("FlowSolution opens a folder that --out named", async () => {
  const folder = folderWith();
  const { time } = await simulate(deck(job()).result, { out: join(folder, "coarse") });
  const { output } = deck(job(`print(FlowSolution:new{jobName='coarse', dir=[[${folder}]], tindx='last'}:sim_time())`));
  expect(Number(output)).toBeCloseTo(time, 12);
});
