import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SETTINGS } from "#built/engine/job/settings";
import { inProject, script } from "../support/files.js";

const meta = readFileSync(inProject("dist/lua/jackdaw.lua"), "utf8");

/** A class's keys, with ? after those that may be left out. */
const keysOf = (name) =>
  meta
    .split("\n\n")
    .filter((part) => part.startsWith(`---@class ${name}\n`))
    .flatMap((part) => [...part.matchAll(/^---@field (\S+)/gm)].map(([, key]) => key));
const inputOf = (callee) => keysOf(RegExp(`@param input ([\\w.]+).*\\n.*\\nfunction ${callee}\\(`).exec(meta)[1]);

test("the annotations are Lua, and have every setting", () => {
  expect(script("print(type(load(io.open('meta.lua'):read('a'))))", { "meta.lua": meta }).output).toBe("function\n");
  expect(keysOf("jackdaw.config")).toEqual(Object.keys(SETTINGS));
  expect(meta).toMatch(/^---@field flux_calculator .*"hllc".* The default is 'adaptive_hanel_ausmdv'\.$/m);
});

test.each([
  ["FlowState:new", ["p", "T", "velx?", "massf?"]],
  ["Arc:new", ["p0", "p1", "centre"]],
  ["CoonsPatch:new", ["north?", "p00?"]],
  ["StructuredGrid:new", ["psurface?", "pvolume?", "filename?", "niv?"]],
  ["UnstructuredGrid:new", ["sgrid?", "filename?"]],
  ["FluidBlock:new", ["grid", "bcList?"]],
  ["WallBC_NoSlip_FixedT1:new", ["Twall", "group?"]],
  ["makePatch", ["north?"]],
  ["Reaction", ["[1]", "fr?"]],
  ["NewtonKrylovPhase:new", ["residual_interpolation_order?", "start_cfl?"]],
])("%s has the keys %j", (callee, keys) => expect(inputOf(callee)).toEqual(expect.arrayContaining(keys)));

test.each([
  ["NewtonKrylovGlobalConfig", "max_newton_steps?"],
  ["SteadyStateSolver", "number_total_steps?"],
])("%s can be called with %s", (name, key) => {
  expect(keysOf(RegExp(`fun\\(input: ([\\w.]+)\\)\\n${name} = `).exec(meta)[1])).toContain(key);
});

test("every constructor in the examples has its table described, and every class that is named is declared", () => {
  const used = readdirSync(inProject("examples"), { recursive: true })
    .filter((file) => file.endsWith(".lua"))
    .flatMap((file) => readFileSync(inProject(`examples/${file}`), "utf8").match(/\w+:new/g) ?? []);
  expect(used).toContain("FluidBlock:new");
  expect(used.filter((callee) => !meta.includes(`\nfunction ${callee}(input)`))).toEqual([]);
  const declared = [...meta.matchAll(/^---@class (?:\(partial\) )?([\w.]+)/gm)].map(([, name]) => name);
  expect(meta.match(/jackdaw\.[\w.]+/g).filter((name) => !declared.includes(name))).toEqual([]);
});
