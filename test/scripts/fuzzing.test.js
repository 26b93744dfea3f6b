// Damaged input gives a result or an InputError. JACKDAW_FUZZ=100 tries a hundred times as many cases.
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SvgPath } from "#built/engine/mesh/geometry/svg-path";
import { eilmerBytes } from "#built/engine/mesh/readers/eilmer";
import { quantity, unitOf } from "#built/gas/import/units";
import { InputError } from "#built/core/input/input-error";
import { programSite } from "#built/core/input/readers";
import { parseEquation } from "#built/kinetics/input/equation";
import { GasModel } from "#built/scripts/api";
import { mixtureIn, valuesIn } from "#built/scripts/cli/ignition/lists";
import { pointsIn, slicesIn, snapshotsIn } from "#built/scripts/cli/selections";
import { DATA, gridIn, GRIDS } from "../support/inputs.js";
import { mixedCube } from "../support/meshes.js";
import { solidGrid } from "../support/viscous.js";

const EFFORT = Number(process.env.JACKDAW_FUZZ ?? 1);

const JUNK = [
  ...["", "0", "1", "2", "3", "-1", "0.5", "1e999", "1e308", "1e-320", "99999999999", "2147483648", "9".repeat(400)],
  ...[
    "\n",
    "\t",
    " ",
    "/",
    "=",
    "=>",
    "+",
    "(+M)",
    "M",
    "&",
    "*",
    "!",
    "#",
    ",",
    ";",
    ":",
    "$",
    "^",
    '"',
    "[",
    "{}",
    "[]",
  ],
  ...["END", "null", "nan", "x", "e", "constructor", "__proto__", "toString", "−", "“", "é", "\0", "*a", "&a", "<<"],
];
const place = fc.noBias(fc.nat());
const edit = fc.tuple(
  fc.constantFrom("replace", "insert", "copy", "drop", "cut"),
  place,
  place,
  fc.constantFrom(...JUNK),
);

/** The text after a few edits of its words, lines or letters. */
const damaged = (text) =>
  fc
    .tuple(fc.constantFrom(/\b/, /\b/, /(\s+)/, /(?<=\n)/, ""), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([cut, edits]) => {
      const parts = text.split(cut);
      for (const [action, here, there, junk] of edits) {
        const [at, other] = [here % parts.length, parts[there % parts.length]];
        const pieces = { replace: junk, insert: junk + parts[at], copy: other, drop: "", cut: other + parts[at] };
        parts[at] = pieces[action];
        if (action === "cut" && there % 4 === 0) parts.length = at + 1;
      }
      return parts.join("");
    });

const corrupted = (bytes) =>
  fc
    .array(fc.tuple(place, fc.constantFrom(0, 1, 2, 3, 8, 127, 128, 255)), { minLength: 1, maxLength: 4 })
    .map((edits) => {
      const copy = Buffer.from(bytes);
      for (const [at, byte] of edits) copy[at % copy.length] = byte;
      return edits[0][0] % 8 === 0 ? copy.subarray(0, edits[0][0] % copy.length) : copy;
    });

/** Whatever is read has only finite numbers, and whatever is refused has a message that matches `form`. */
function survives(inputs, read, runs, form = /\w/) {
  let refused = 0;
  const finite = (key, value) => {
    if (typeof value === "number" && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
    return value instanceof Map ? [...value] : value;
  };
  fc.assert(
    fc.property(inputs, (input) => {
      try {
        JSON.stringify(read(input), finite);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(form);
        refused += 1;
      }
    }),
    { numRuns: runs * EFFORT, endOnFailure: true },
  );
  expect(refused).toBeGreaterThan(0);
}

const PLACED = /input(:\d+)?: /;

test.for(Object.keys(DATA))("a damaged %s file", (kind) =>
  survives(damaged(DATA[kind].text), DATA[kind].read, kind in GRIDS ? 100 : kind === "YAML" ? 8 : 25, PLACED),
);

const integers = (...numbers) => Buffer.from(Int32Array.from(numbers).buffer);
const floats = (...numbers) => Buffer.from(Float64Array.from(numbers).buffer);
const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const SQUARE = [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0];

test.for([
  [
    "Eilmer's grid",
    joined(
      ...eilmerBytes(
        solidGrid([1, 1, 1], (...point) => point),
        "a",
        {},
      ),
    ),
  ],
  ["Eilmer's mesh", joined(...eilmerBytes(mixedCube(1), "a", {}))],
  ["Plot3D", joined(integers(4, 1, 4, 8, 2, 2, 8, 64), floats(0, 1, 0, 1, 0, 0, 1, 1), integers(64))],
  ["VTK", joined(GRIDS.VTK.replace("ASCII", "BINARY").replace(/(?<=double\n)[^]*/, ""), floats(...SQUARE).swap64())],
  [
    "MSH",
    joined(
      ...["$MeshFormat\n2.2 1 8\n", integers(1), "\n$EndMeshFormat\n$Nodes\n3\n"],
      ...[1, 2, 3].flatMap((tag) => [integers(tag), floats(...SQUARE.slice(3 * tag - 3, 3 * tag))]),
      ...["\n$EndNodes\n$Elements\n1\n", integers(2, 1, 2, 1, 1, 1, 1, 2, 3), "\n$EndElements\n"],
    ),
  ],
  ["gzip", gzipSync(GRIDS.SU2)],
])("a damaged binary file: %s", ([, bytes]) => {
  expect(gridIn(bytes).coordinates.length).toBeGreaterThan(8);
  survives(corrupted(bytes), gridIn, 60, PLACED);
});

const site = programSite("--option");
const GAS = new GasModel({ model: "thermally perfect gas", species: ["H2", "O2", "N2"] });
const RESULTS = { blocks: [0, 1].map((id) => ({ id, grid: { cells: [4, 3, 1] } })) };

test.for([
  ["2 NO+ + 0.5 e- (+ M) <=> CH2(S) + O (+ M)", parseEquation],
  ["1.5e3 cm^3/mol*s^-1", (text) => quantity(text, unitOf("m^3/kmol/s", site), site)],
  ["H2:2, O2=1 N2:3.76", (text) => mixtureIn(text, GAS, site)],
  ["1:9:2atm,20bar,1e5", (text) => valuesIn(text, "Pa", site).slice(-3)],
  ["0.1,-2,3;4,5e-1", pointsIn],
  ["0,:,$,0;:,1:3,0:$", (text) => slicesIn(text, RESULTS)],
  ["0,2,last", (text) => snapshotsIn(text, 3)],
  ["M0,0 L1,0 h2 v-1.5 Q1,2 3,4 c1,1 2,2 3,0 Z", (text) => new SvgPath(text).eval(0.5)],
])("a damaged %s", ([text, read]) => {
  expect(read(text)).toBeDefined();
  survives(damaged(text), read, 100);
});
