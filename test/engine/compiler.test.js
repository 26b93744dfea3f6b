import fc from "fast-check";
import { chmodSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, expect, test, vi } from "vitest";
import { outlineOfModule, reduced } from "#built/engine/compiler/twin/reach";
import { cached } from "#built/engine/compiler/cache";
import { trace } from "#built/engine/compiler/trace";
import { tangentOf } from "#built/engine/compiler/twin/tangent";
import { twinOf } from "#built/engine/compiler/twin/lift";
import { emitWasm } from "#built/engine/compiler/wasm/emit";
import { signatureOf } from "#built/engine/compiler/kernel-set";
import { Arena } from "#built/engine/runtime/arena";
import { folderWith, inProject } from "../support/files.js";
import { between, expectClose } from "../support/numbers.js";

const RUNTIME = pathToFileURL(inProject("dist/engine/compiler/twin/lifted.js")).href;
const imported = (text) => import(`data:text/javascript;base64,${Buffer.from(text).toString("base64")}`);

/** A function of x, given by its body: as it is written, and compiled for a list of values. */
async function compile(body, count, wrap = (f) => f) {
  const source = `export function f(x) {\n${body}\n}`;
  const [written, twin] = [await imported(source), await imported(twinOf("trial.ts", source, RUNTIME))];
  const arena = new Arena(0);
  const [inputs, outputs] = [0, 1].map(() => arena.array(count));
  const table = 8 * arena.store([count, 1, 1, 0, 0, 8 * inputs.at, 0, 8 * outputs.at, 0]);
  const module = new WebAssembly.Module(emitWasm([trace(wrap(twin.f), signatureOf(inputs, outputs))]));
  const { exports } = new WebAssembly.Instance(module, { arena });
  const compiled = (values) => {
    arena.numbers.set(values, inputs.at);
    exports[0](table, 0);
    return [...arena.numbers.subarray(outputs.at, outputs.at + count)];
  };
  return { written: written.f, compiled };
}

test.each([
  ["arithmetic", "return (x - 3) * -x + Math.sqrt(Math.abs(x)) / (1 + x ** 2) - Math.min(x, 2, -x) * Math.max(x, 0);"],
  ["conditions", "return x > 1 && !(x >= 4) ? x : x < -2 || x === 0 ? 7 : -x;"],
  ["an early return", "if (x < 0) return Math.exp(x) * Math.log(1 - x);\nreturn (1 + x) ** 1.5 + Math.log10(1 + x);"],
  ["if and else", "let [a, b] = [1, x];\nif (x > 0) { a = b; b = 2; } else if (x < -3) b *= 5;\nreturn a - b;"],
  [
    "unrolled loops",
    "const c = [1, 2, 3].map((n) => n * x);\nlet s = 0;\nfor (let n = 0; n < 3; n++) s += c[n] * n;\nreturn s;",
  ],
  ["a loop that some lanes skip", "let [y, n] = [x, 0];\nwhile (y < 2) { y += 0.75; n += 1; }\nreturn y * n;"],
  [
    "nested loops",
    "let [s, i] = [0, 0];\ndo { let j = i; while (j < x) { s += j > 2 ? Math.exp(-j) : x; j += 1; } i += 1; } while (i < x);\nreturn s;",
  ],
])("compiles %s to what the function gives", async (_, body) => {
  const { written, compiled } = await compile(body, 5);
  const lanes = fc.array(fc.oneof(between(-6, 6), fc.constant(0)), { minLength: 5, maxLength: 5 });
  fc.assert(
    fc.property(lanes, (values) =>
      expectClose(
        compiled(values),
        values.map((x) => written(x)),
        1e-14,
        1e-15,
      ),
    ),
  );
});

test.each([
  [
    "arithmetic",
    "return (x - 3) * -x / (2 + x * x) + Math.sqrt(1 + x * x);",
    (x) => (4 * -x + 6 - 3 * x * x) / (2 + x * x) ** 2 + x / Math.hypot(1, x),
  ],
  [
    "branches",
    "return x > 0 ? Math.exp(x) * Math.log(1 + x) : Math.max(x, -1) * Math.abs(x);",
    (x) => (x > 0 ? Math.exp(x) * (Math.log(1 + x) + 1 / (1 + x)) : x > -1 ? -2 * x : 1),
  ],
  [
    "a loop",
    "let [y, n] = [1, 0];\nwhile (n < x) { y = y * x; n += 1; }\nreturn y;",
    (x) => (x > 0 ? Math.ceil(x) * x ** (Math.ceil(x) - 1) : 0),
  ],
])("differentiates %s", async (_, body, slope) => {
  const { compiled } = await compile(body, 5, (f) => (x) => tangentOf(f)({ values: x, tangents: 1 }).tangents);
  const lanes = fc.array(
    between(-4, 4).map((x) => x + 1e-3 * Math.PI),
    { minLength: 5, maxLength: 5 },
  );
  fc.assert(fc.property(lanes, (values) => expectClose(compiled(values), values.map(slope), 1e-12, 1e-14)));
});

test("a twin has only the declarations that are asked for, each on its own line", () => {
  const text = `import { a, b } from "./one.js";\nimport fs from "node:fs";\nexport const f = (x: T) => a(x.b);\nexport function g() {\n  fs.x = b;\n}\n`;
  const { statements, imports } = outlineOfModule("m.ts", text);
  expect([statements[2], imports.a]).toEqual([{ declares: ["f"], reads: ["a", "x"] }, ["./one.js", "a"]]);
  expect(
    reduced("m.ts", text, new Set(["f", "a"]))
      .split("\n")
      .slice(0, 4),
  ).toEqual(['import { a } from "./one.js";', "", "export const f = (x: T) => a(x.b);", ""]);
});

test.each([
  ["exp", fc.oneof(between(-708, 709), between(-2, 2))],
  ["log", fc.oneof(between(-700, 700).map(Math.exp), between(0.5, 2))],
])("%s is good to 2 ulp", async (name, values) => {
  const samples = fc.sample(values, 20_000);
  const results = (await compile(`return Math.${name}(x);`, samples.length)).compiled(samples);
  const bits = (x) => new BigInt64Array(Float64Array.of(x).buffer)[0];
  const distances = results.map((y, n) => Math.abs(Number(bits(y) - bits(Math[name](samples[n])))));
  expect(Math.max(...distances)).toBeLessThanOrEqual(2);
});

test("exp and log keep their limits", async () => {
  const [exp, log] = [await compile("return Math.exp(x);", 5), await compile("return Math.log(x);", 5)];
  expect(exp.compiled([0, -Infinity, 710, Infinity, NaN])).toEqual([1, 0, Infinity, Infinity, NaN]);
  expect(log.compiled([1, 0, -1, Infinity, NaN])).toEqual([0, -Infinity, NaN, Infinity, NaN]);
});

test.each([
  ["switch (x) {}", /trial.ts:2: cannot be traced: .*switch/],
  ["return Number.isNaN(x) ? 0 : 1;", /trial.ts:2: cannot be traced: Number.isNaN/],
  ["let y = x;\nwhile (y < 1) { break; }", /trial.ts:3: cannot be traced: .*only by its condition/],
  ["const a = [0];\nwhile (a[0] < x) a[0] += 1;", /trial.ts:3: cannot be traced/],
  ["return Math.sin(x);", /differs between cells/],
  ["for (let n = 0; n < x; n++);", /cannot steer what is compiled/],
])("refuses to compile %j", (body, message) => expect(compile(body, 1)).rejects.toThrow(message));

afterEach(() => vi.unstubAllEnvs());

test("the cache compiles once for each key, and again when an entry is damaged", () => {
  const folder = folderWith();
  vi.stubEnv("JACKDAW_CACHE", folder);
  const make = vi.fn(() => Uint8Array.of(1, 2, 3));
  const fetch = (key) => [...cached(key, make, expect.fail)];
  expect([fetch("a"), fetch("a"), make.mock.calls.length]).toEqual([[1, 2, 3], [1, 2, 3], 1]);
  writeFileSync(join(folder, readdirSync(folder)[0]), "x".repeat(40));
  expect([fetch("a"), fetch("b"), make.mock.calls.length]).toEqual([[1, 2, 3], [1, 2, 3], 3]);
});

test("a cache folder that others can write to is not used", () => {
  const [folder, warn] = [folderWith(), vi.fn()];
  chmodSync(folder, 0o777);
  vi.stubEnv("JACKDAW_CACHE", folder);
  cached("a", () => Uint8Array.of(1), warn);
  expect(warn).toHaveBeenCalledWith(expect.stringMatching(/not private/));
  expect(readdirSync(folder)).toEqual([]);
});
