import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SETTINGS_PAGE, settingsPage } from "#built/tools/settings-page";
import { AIR, deck, numbersIn } from "../support/files.js";
import { simulate } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";

/** Three lines that the tests go on from. */
const START = `setGasModel('air.lua'); still = FlowState:new{p=1e5, T=300}
function box(x) return CoonsPatch:new{p00={x=x}, p10={x=x+1}, p11={x=x+1, y=1}, p01={x=x, y=1}} end
function block(x, n) return FluidBlock:new{grid=StructuredGrid:new{psurface=box(x), niv=5, njv=n or 4}, initialState=still} end
`;

test.each([
  ["(Vector3:new{x=1, y=2} * 2 - Vector3:new{y=1}) / 2", [1, 1.5]],
  ["Line:new{p0={x=1}, p1={x=3, y=4}}(0.25)", [1.5, 1]],
  ["Arc:new{p0={x=1}, p1={y=1}, centre={}}:eval(1/3)", [Math.sqrt(0.75), 0.5]],
  ["Bezier:new{points={{}, {x=1}, {x=1, y=1}}}(0.5)", [0.75, 0.25]],
  ["Polyline:new{segments={Line:new{p0={}, p1={x=1}}, Line:new{p0={x=1}, p1={x=1, y=3}}}}(0.5)", [1, 1]],
  ["Spline:new{points={{}, {x=1, y=1}, {x=2}}}(0.5)", [1, 1]],
  ["LuaFnPath:new{luaFnName='curve'}(0.5)", [0.25, 0]],
  ["ArcLengthParameterizedPath:new{underlying_path=LuaFnPath:new{luaFnName='curve'}}(0.5)", [0.5, 0]],
  [
    "makePatch{north=edge(0,2,1,2), east=edge(1,0,1,2), south=edge(0,0,1,0), west=edge(0,0,0,2)}(0.5, 0.25)",
    [0.5, 0.5],
  ],
  ["makePatch{edge(0,2,1,2), edge(1,0,1,2), edge(0,0,1,0), edge(0,0,0,2)}:eval(1, 0.5)", [1, 1]],
  ["require('billig_patch') == billig_patch and billig_patch.make_patch{Minf=5, R=2}.patch(1, 1)", [0, 2]],
  ["block(3).grid:get_vtx(1, 3)", [3.25, 1]],
])("%s is at %j", (expression, expected) => {
  const { output } = deck(`${START} block(0); function curve(t) return {x=t*t, y=0} end
    function edge(a, b, c, d) return Line:new{p0={x=a, y=b}, p1={x=c, y=d}} end
    local point = ${expression}; print(point.x, point.y)`);
  expectClose(numbersIn(output), expected, 1e-5, 1e-12);
});

test("blocks join by name, by the globals, and by position", () => {
  const { blocks } = deck(`${START} a, b, c = block(0), block(1), block(5)
    connectBlocks(a, 'west', c, east); connectBlocks(c, north, c, south); identifyBlockConnections()`).result;
  expect(blocks[0].boundaries).toMatchObject({
    west: { kind: "join", block: 2, face: "east" },
    east: { kind: "join", block: 1, face: "west" },
    north: { kind: "slipWall" },
  });
  expect(blocks[2].boundaries.south).toEqual({ kind: "join", block: 2, face: "north", orientation: 0 });
});

test("an FBArray is cut and labelled as Eilmer 4's is", () => {
  const { blocks } = deck(
    `${START} FBArray:new{grid=StructuredGrid:new{psurface=box(0), niv=12, njv=3}, initialState=still, nib=4}`,
  ).result;
  expect(blocks.map(({ grid }) => grid.cells[0])).toEqual([2, 3, 3, 3]);
  expect(blocks[0].label).toBe("FBArray-0-blk-1-1");
});

test("an initial-state function is called at cell centres, and may change one FlowState", async () => {
  const { result } = deck(`${START} config.max_step = 0
    FluidBlock:new{grid=StructuredGrid:new{psurface=box(0), niv=3, njv=2}, initialState=function(x, y) still.p = 1000*x + y; return still end}`);
  expectClose((await simulate(result)).field("p"), [250.5, 750.5], 1e-14);
});

test.each([
  ["x = = 1", /job.lua:4: Lua cannot read this/],
  ["\nblock(nil)", /job.lua:2: attempt to perform arithmetic on a nil value/],
  ["setGasModel('absent.lua')", /job.lua:4: cannot read '.*absent.lua': no such file/],
  ["block(0); config.reacting = true\nconfig.reactions_file = 'absent.lua'", /job.lua:5: cannot read/],
  ["config.reactiving = true", /job.lua:4: config.reactiving is not known. Did you mean 'reacting'/],
  ["config.cfl_value = 'half'", /job.lua:4: config.cfl_value must be a positive number/],
  ["config.turbulence_model = 'k_omega'", /job.lua:4: .*turbulence, which Jackdaw does not support/],
  ["config.flux_calculator = 'hannel'", /job.lua:4: .*Did you mean 'hanel'/],
  ["block(0); config = {max_time=1}", /job.lua:4: config was replaced/],
  ["FlowState:new{T=300,\n p=-1}", /job.lua:5: the pressure p is -1/],
  ["FlowState:new{p=1, T=300, massf={air=0.9}}", /job.lua:4: .*sum to 0.9/],
  ["FlowState:new{p=1, T=300, massf={aire=1}}", /job.lua:4: species 'aire' .*Did you mean 'air'/],
  [
    "FluidBlock:new{initialState=still, grid=StructuredGrid:new{niv=3, njv=3, psurface=CoonsPatch:new{p00={x=1}, p10={}, p11={y=1}, p01={x=1, y=1}}}}",
    /job.lua:4: the grid is inside out/,
  ],
  [
    "l = Line:new{p0={}, p1={x=1}}; makePatch{l, l, l, l}",
    /job.lua:4: the patch's edges do not meet at its south-east corner/,
  ],
  ["block(0); block(1, 5)\nidentifyBlockConnections()", /job.lua:5: .*need equal numbers/],
  ["SolidBlock:new{}", /job.lua:4: SolidBlock is not supported/],
  ["", /no blocks/],
])("refuses %j with its place and cause", (text, message) => expect(() => deck(START + text)).toThrow(message));

test("an unknown setting is a warning, and one that cannot change a result is not", () => {
  const { warnings } = deck(
    `${START}block(0)\nconfig.colour = 'red'\nconfig{apply_bcs_in_parallel=true, viscous=false}`,
  );
  expect(warnings).toEqual([expect.stringMatching(/job.lua:5: config.colour is not known, and has no effect/)]);
});

test.each([
  ["", 300],
  ["state.T = 400", 400],
  ["rawset(state, 'T', 400)", 400],
  ["state = state:clone(); state.T = state.T + state.massf.air", 301],
  ["local copy = {}; for key, value in pairs(state) do copy[key] = value end; state = copy", 300],
])("a FlowState is a plain table after %j", (change, T) => {
  const { result } = deck(`${START}local state = FlowState:new{p=1e5, T=300}; ${change}; still = state; block(0)`);
  expect(result.blocks[0].initialState).toMatchObject({ p: 1e5, T });
});

test("super-time-stepping and estimated transport data are warned of by name", async () => {
  const { result, warnings } = deck(
    `${START}block(0) config{gasdynamic_update_scheme='rkl2', viscous=true, max_step=0}`,
    {
      "air.lua": "model = 'thermally perfect gas'; species = {'N2', 'HO2'}",
    },
  );
  await simulate(result, { backend: "js", onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([
    expect.stringMatching(/job.lua:4: .*'rkl2'/),
    expect.stringMatching(/data for HO2, so they/),
  ]);
});

test.each([
  ["with a byte-order mark", (text) => `\ufeff${text}`],
  ["with CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["as UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["as big-endian UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["as Latin-1", (text) => Buffer.from(text, "latin1")],
])("a deck and its gas read the same when saved %s", (_, saved) => {
  const { result } = deck(saved(`${START}config.title = '20° cône'\nblock(0)`), {
    "air.lua": saved(`-- Hänel\n${AIR}`),
  });
  expect([result.settings.title, result.gas.speciesNames]).toEqual(["20° cône", ["air"]]);
});

test("the manual's page of settings is current (npm run docs)", async () => {
  expect(readFileSync(SETTINGS_PAGE, "utf8")).toBe(await settingsPage());
});
