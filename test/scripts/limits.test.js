import { readFileSync, truncateSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test, vi } from "vitest";
import { StructuredGrid } from "#built/engine/mesh/grids/structured-grid";
import { counted, LIMITS } from "#built/core/input/limits";
import { programSite } from "#built/core/input/readers";
import { GasModel, loadGasModel, loadMesh } from "#built/scripts/api";
import { valuesIn } from "#built/scripts/cli/ignition/lists";
import { deck, inProject, script } from "../support/files.js";
import { DATA, gridIn, GRIDS, KINDS, mechanismIn, saved } from "../support/inputs.js";

const names = (count) => Array.from({ length: count }, (_, n) => `S${n}`);
const [CHEMKIN, YAML] = [DATA.Chemkin.text, DATA.YAML.text];

test("a grid of ten billion vertices is refused at its line", () => {
  const text = `local patch = CoonsPatch:new{p00={x=0,y=0}, p10={x=1,y=0}, p11={x=1,y=1}, p01={x=0,y=1}}
    StructuredGrid:new{psurface=patch, niv=1e5, njv=1e5}`;
  expect(() => deck(text)).toThrow(/job.lua:2: .*10,000,000,000.*1,073,741,824/);
});

test("a grid whose vertices do not fit in memory is refused before any is made", () => {
  const memory = vi.spyOn(process, "constrainedMemory").mockReturnValue(2 ** 28);
  expect(() => StructuredGrid.of([8192, 8192, 1], () => expect.unreachable())).toThrow(/needs 1.5 GiB.* is 256 MiB/);
  memory.mockRestore();
});

test("a file that is too large, or has no end, is refused unread", () => {
  const path = saved("");
  truncateSync(path, 3 * 2 ** 30);
  expect(() => loadMesh(path)).toThrow(/it has 3 GiB, and the limit for such a file is 2 GiB/);
  expect(() => loadGasModel(path)).toThrow(/the limit for such a file is 256 MiB/);
  expect(() => loadGasModel("/dev/zero")).toThrow(/it is a device/);
});

test("a gzip file that unpacks to ten gigabytes is refused", () => {
  const member = gzipSync(Buffer.alloc(2 ** 20));
  expect(() => gridIn(Buffer.concat(Array(10_000).fill(member)))).toThrow(/input: .*unpacks to more than 256 MiB/);
});

test.for([
  ["MSH 2.2", "$Nodes\n3", "$Nodes\n4000000000000"],
  ["MSH 4.1", "2 2 1 2", "2 4000000000000 1 2"],
  ["SU2", "NPOIN= 3", "NPOIN= 4000000000000"],
  ["Plot3D", "2*0", "3999999999993*0"],
  ["Eilmer's grid", "niv: 2", "niv: 2000000000000"],
  ["Eilmer's mesh", "cells: 1", "cells: 4000000000000"],
])("a count in %s that the file cannot hold is refused", ([kind, right, wrong]) =>
  expect(() => gridIn(GRIDS[kind].replace(right, wrong))).toThrow(
    /input:\d+: this (promises|makes) 4,?000,?000,?000,?000/,
  ),
);

const bomb = (item) =>
  `a0: &a0 {}\n${Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} ${item(`*a${n}, `.repeat(9))}\n`).join("")}`;

test.for([
  ["aliases of aliases", () => bomb((list) => `[${list}]`) + YAML, /limit of 10,000 copies/],
  ["merges of merges", () => bomb((list) => `{<<: [${list}]}`) + YAML, /limit of 10,000 copies/],
  ["an alias of itself", () => `a: &a [*a]\n${YAML}`, /:1: the alias \*a is inside its own anchor/],
  ["deep brackets", () => `a: ${"[".repeat(1e6)}\n${YAML}`, /:1: .*limit of 100 deep/],
  ["deep lists", () => `a:\n${"- ".repeat(1e5)}\n${YAML}`, /:2: .*limit of 100 deep/],
  ["YAML reactions", () => YAML + "  - equation: A\n".repeat(1e5), /100,016 reactions, and the limit is 100,000/],
  ["Chemkin species", () => `SPECIES ${names(20_001).join(" ")} END`, /20,001 species, and the limit is 20,000/],
  ["a long line", () => CHEMKIN.replace("H+O2=", `${"H+".repeat(1e5)}=`), /:\d+: .*characters, and the limit is 2,000/],
])("a mechanism is refused for %s", ([, text, message]) => expect(() => mechanismIn(text())).toThrow(message));

test("a gas of 5,000 species is read, and one of 20,001 is refused", () => {
  const record = /^AR +TEST.*\n.*\n.*\n.*\n/m.exec(CHEMKIN)[0];
  const records = names(5000).map((name) => name.padEnd(8) + record.slice(8));
  expect(loadGasModel(saved(`SPECIES ${names(5000).join(" ")} END\nTHERMO\n${records.join("")}END`)).nSpecies()).toBe(
    5000,
  );
  expect(() => new GasModel({ model: "IdealGasMix", species: names(20_001) })).toThrow(/limit is 20,000/);
});

test("Lua that nests too deeply is refused", () => {
  expect(() => script("\ndofile('script.lua')")).toThrow(/:2: .*script.lua has loaded itself 100 times/);
  expect(() => script(`\nx = ${"{".repeat(1e5)}`)).toThrow(/:2: .*limit is 200/);
  expect(() => KINDS.gas.read("x = {} for n = 1, 200 do x = {x} end")).toThrow(/input: .*limit of 100 deep/);
});

test("ranges on the command line are counted together", () =>
  expect(() => valuesIn("1:2:1,1:1e6:1", "K", programSite("--T"))).toThrow(/--T has 1,000,002 values/));

test("the manual gives each count that is a limit", () => {
  const page = readFileSync(inProject("docs/limits.md"), "utf8");
  for (const [name, most] of Object.entries(LIMITS))
    if (!name.endsWith("Bytes")) expect(page, name).toContain(` ${counted(most)} `);
});
