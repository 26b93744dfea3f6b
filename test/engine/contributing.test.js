// The exercises of docs/contributing.md, copied from that page into a copy of the source.
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { AIR, folderWith, inProject, NITROGEN } from "../support/files.js";
import { nearest, R_AIR, resultsIn } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";
import { shockTube } from "../support/riemann.js";

const copy = folderWith();
const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });

/** Hunks are parted by "…". The lines that one keeps or removes must be in the file exactly once. */
function patched(text, diff) {
  return diff.split("\n…\n").reduce((before, hunk) => {
    const without = (mark) =>
      hunk
        .split("\n")
        .flatMap((line) => (line[0] === mark ? [] : line.slice(1)))
        .join("\n");
    const parts = before.split(without("+"));
    expect(parts, hunk).toHaveLength(2);
    return parts.join(without("-"));
  }, text);
}

beforeAll(() => {
  const { include } = JSON.parse(readFileSync(inProject("tsconfig.json"), "utf8"));
  for (const path of [...include, "tsconfig.json", "package.json", "package-lock.json"])
    cpSync(inProject(path), join(copy, path), { recursive: true });
  symlinkSync(inProject("node_modules"), join(copy, "node_modules"));
  const page = readFileSync(inProject("docs/contributing.md"), "utf8");
  for (const [, kind, path, body] of page.matchAll(/^```(ts|diff)\n\S+ (\S+)\n(.*?)\n```$/gms)) {
    const file = join(copy, path);
    writeFileSync(file, kind === "ts" ? body : patched(readFileSync(file, "utf8"), body));
  }
  const { status, stdout, stderr } = node(copy, "tools/build.mjs");
  expect(status, stdout + stderr).toBe(0);
}, 300_000);

/** Runs a deck that has a `duct` of some cells, 1 m long. */
function run(cells, text, files) {
  const duct = `duct = StructuredGrid:new{niv=${cells + 1}, njv=2,
    psurface=CoonsPatch:new{p00={x=0}, p10={x=1}, p11={x=1, y=1}, p01={y=1}}}`;
  const folder = folderWith({ "air.lua": AIR, ...files, "job.lua": `config.max_step = 1e5 ${duct} ${text}` });
  const { status, stderr } = node(
    folder,
    join(copy, "dist/scripts/bin/jackdaw.js"),
    "run",
    "job.lua",
    "--backend",
    "wasm",
  );
  expect(status, stderr).toBe(0);
  return resultsIn(join(folder, "job-results"));
}

const stream = (speed, inflow, outflow) => `setGasModel('air.lua')
  stream = FlowState:new{p=1e5, T=300, velx=${speed}}
  FluidBlock:new{grid=duct, initialState=stream, bcList={west=${inflow}, east=${outflow}}}`;
const SUPERSONIC = "InFlowBC_Supersonic:new{flowState=stream}";

test.each([
  ["cells", ""],
  ["viscous cells", "config.viscous = true"],
  ["elements", "config.discretization = 'dg'"],
])("the age of a steady stream is x/v, on %s", (_, config) => {
  const { x, field } = run(
    20,
    `config{gas_age=true, max_time=5e-3} ${config} ${stream(1000, SUPERSONIC, "OutFlowBC_SimpleExtrapolate:new{xOrder=1}")}`,
  );
  // The inflow's age is that of its ghost cells, whose centres are up to half a cell upstream.
  expectClose(
    field("scalars/age"),
    x.map((at) => at / 1000),
    0,
    (0.5 * 0.05) / 1000,
  );
});

test("a job that does not ask for the age has none", () => {
  const { last } = run(4, `config.max_step = 1 ${stream(1000, SUPERSONIC, "OutFlowBC_Simple:new{}")}`);
  expect(Object.keys(last).filter((path) => /scalars|\/rho$/.test(path))).toEqual(["blocks/0/rho"]);
});

test("the simple HLL flux reaches the plateaus of Sod's tube", () => {
  const result = run(
    200,
    `setGasModel('air.lua') config{flux_calculator='simple_hll', max_time=6e-4}
    local function gas(rho, p) return FlowState:new{p=p, T=p/(rho*${R_AIR})} end
    FluidBlock:new{grid=duct, initialState=function(x) return x < 0.5 and gas(1, 1e5) or gas(0.125, 1e4) end}`,
  );
  const sod = shockTube({ rho: 1, p: 1e5, gamma: 1.4 }, { rho: 0.125, p: 1e4, gamma: 1.4 });
  for (const x of [0.6, 0.75])
    expectClose(result.field("rho")[nearest(result, x, 0.5)], sod.at((x - 0.5) / result.time).rho, 0.01);
});

test("a trace of a molecule decays as exp(−kt) by Landau and Teller's law", () => {
  const [A, n, C, B, T] = [30, 0.5, 2000, 15, 1500];
  const { field, time } = run(
    2,
    `setGasModel('gas.lua') config{reacting=true, reactions_file='reactions.lua', max_time=1e-3}
    FluidBlock:new{grid=duct, initialState=FlowState:new{p=1e5, T=${T}, massf={N2=1e-8, N=1 - 1e-8}}}`,
    {
      "gas.lua": NITROGEN,
      "reactions.lua": `Reaction{'N2 => 2 N', fr={'Landau-Teller', A=${A}, n=${n}, C=${C}, B=${B}}}`,
    },
  );
  const k = A * T ** n * Math.exp(-C / T + B / Math.cbrt(T));
  expectClose(field("massf/N2")[0], 1e-8 * Math.exp(-k * time), 1e-3);
});

test.each([
  [
    "sets the pressure of a subsonic stream",
    100,
    "InFlowBC_FromStagnation:new{stagnationState=FlowState:new{p=1e5, T=300}}",
    8e4,
  ],
  ["is not felt by a supersonic one", 1000, SUPERSONIC, 1e5],
])("the back pressure %s", (_, speed, inflow, p) => {
  const { x, field } = run(10, `config.max_time = 0.3 ${stream(speed, inflow, "OutFlowBC_BackPressure:new{p=80e3}")}`);
  expectClose(
    field("p"),
    x.map(() => p),
    1e-3,
  );
});
