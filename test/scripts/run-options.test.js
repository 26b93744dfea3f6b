// What `jackdaw run` gives a deck from outside: the settings of --set, and a limit on memory.
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { doubtfulChanges } from "#built/engine/output/changes";
import { loadDeck } from "#built/scripts/bindings/deck";
import { overridesIn } from "#built/scripts/bindings/overrides";
import { AIR, folderWith } from "../support/files.js";

const DECK = `setGasModel('air.lua')
  config.max_time = 5
  config.dt_plot = config.max_time/4
  local square = CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=0}, p11={x=1, y=1}, p01={x=0, y=1}}
  FluidBlock:new{grid=StructuredGrid:new{psurface=square, niv=3, njv=3}, initialState=FlowState:new{p=1e5, T=300}}`;

const load = (text, options) => loadDeck(join(folderWith({ "air.lua": AIR, "job.lua": text }), "job.lua"), options);
const settingsWith = (...assignments) => load(DECK, { overrides: overridesIn(assignments) }).settings;

test("--set holds in place of the deck's value, and what the deck works out from it follows", () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-12, max: 1e6, noNaN: true }), (max_time) => {
      expect(settingsWith(`config.max_time=${max_time}`)).toMatchObject({ max_time, dt_plot: max_time / 4 });
    }),
    { numRuns: 10 },
  );
});

test("--set takes Lua, and words with or without their quotes", () => {
  const given = ["config.flux_calculator=efm", "config.title=2020", "config.viscous = true", "config.max_step=2*500"];
  expect(settingsWith(...given)).toMatchObject({
    flux_calculator: "efm",
    title: "2020",
    viscous: true,
    max_step: 1000,
  });
  expect(settingsWith("config.title='a = b'").title).toBe("a = b");
  expect(settingsWith("config.title=Mach 5, cold").title).toBe("Mach 5, cold");
});

test.each([
  [["config.max_tme=1"], /^--set config.max_tme=1: .*Did you mean 'max_time'/],
  [["config.max_time=soon"], /^--set config.max_time=soon: config.max_time must be .*'soon'/],
  [["config.max_time=1,5"], /must be .*'1,5'/],
  [["config.flux_calculator=ausmdw"], /ausmdv/],
  [["max_time=1"], /Write config.name=value/],
  [["config.max_time="], /Write config.name=value/],
  [["config.max_time=1", "config.max_time=2"], /more than once/],
])("--set %j is refused", (assignments, message) => {
  expect(() => settingsWith(...assignments)).toThrow(message);
});

test("a deck's own line is still checked when --set replaces it", () => {
  const overrides = overridesIn(["config.max_time=1"]);
  expect(() => load(DECK.replace("= 5", "= 'late'"), { overrides })).toThrow(/job.lua:2: config.max_time must be/);
});

test("a resume warns of a --set that is left off, an edited input and another back end, but not of the deck", () => {
  const earlier = {
    backend: "wasm",
    conditions: {},
    inputs: { "job.lua": "a", "r.lua": "b" },
    overrides: { "config.cfl_value": "0.3" },
  };
  expect(doubtfulChanges(earlier, { ...earlier, inputs: { "job.lua": "c", "r.lua": "b" } })).toEqual([]);
  expect(doubtfulChanges(earlier, { backend: "native", inputs: { "job.lua": "a", "r.lua": "c" } }).join()).toMatch(
    /r.lua has changed.*--set config.cfl_value=0.3.*wasm kernels/,
  );
});

test("a grid that is too large for the memory is refused on its own line, before it is made", () => {
  expect(() => load(DECK.replace("niv=3, njv=3", "niv=100001, njv=100001"), { memory: 8e9 })).toThrow(
    /job.lua:5: a flow on this grid's 10,000,000,000 cells needs at least \d+ GB of memory, but only 8 GB/,
  );
  expect(() => load(DECK.replace("niv=3", "niv='many'"), { memory: 8e9 })).toThrow(/job.lua:5: .*niv must be/);
  expect(load(DECK, { memory: 8e9 }).blocks).toHaveLength(1);
});
