// Mistakes that would otherwise become a wall, or nothing.
import { describe, expect, test, vi } from "vitest";
import { cautionsAbout } from "#built/engine/job/cautions";
import { Domain, Job, runJob } from "#built/scripts/api";
import { AIR, command, deck, folderWith } from "../support/files.js";
import { air, mappedGrid } from "../support/flows.js";

const START = `setGasModel('air.lua'); config.max_step = 1
gas = FlowState:new{p=1e5, T=300}
function box(x0, y0, x1, y1, n) return StructuredGrid:new{niv=n or 6, njv=n or 6, psurface=CoonsPatch:new{p00={x=x0, y=y0}, p10={x=x1, y=y0}, p11={x=x1, y=y1}, p01={x=x0, y=y1}}} end
function shaped(f, ni) shape = f; return StructuredGrid:new{psurface=LuaFnSurface:new{luaFnName='shape'}, niv=ni or 41, njv=6} end
function ring(r, s) local a = -2*math.pi*r; return {x=(1 + s)*math.cos(a), y=(1 + s)*math.sin(a)} end
function block(grid, bcList) return FluidBlock:new{grid=grid, initialState=gas, bcList=bcList} end
function mesh(grid, bcList) return block(UnstructuredGrid:new{sgrid=grid}, bcList) end
`;

function warningsOf(text) {
  const { result, warnings } = deck(START + text);
  return [...warnings, ...cautionsAbout(result)].join("\n");
}

// z = w², of a strip above a bump. Its two ends lie on each other, as a wake's do.
const C_GRID = `shaped(function(r, s)
  local u = 4*r - 2
  local v = s + 0.15*math.max(0, 1 - u*u)
  return {x=u*u - v*v, y=2*u*v}
end)`;
const BEYOND = /job.lua:\d+: .*slip wall, but .* has gas just beyond it/;

describe("a deck is warned of", () => {
  test.each([
    ["blocks that touch", "block(box(0,0,1,1)) block(box(1,0,2,1))", BEYOND],
    ["blocks that nearly touch", "block(box(0,0,1,1)) block(box(1.001,0,2,1)) identifyBlockConnections()", BEYOND],
    ["blocks that overlap", "block(box(0,0,1,1)) block(box(0.7,0,2,1)) identifyBlockConnections()", BEYOND],
    ["a block against part of a face", "block(box(0,0,1,1)) block(box(1,0,2,0.4)) identifyBlockConnections()", BEYOND],
    ["a block inside another", "block(box(0,0,3,3)) block(box(1,1,2,2))", BEYOND],
    ["meshes whose faces do not match", "mesh(box(0,0,1,1)) mesh(box(1,0,2,1,8)) identifyBlockConnections()", BEYOND],
    ["a mesh against a block", "mesh(box(0,0,1,1)) block(box(1,0,2,1,8))", BEYOND],
    ["the cut of an O-grid", "block(shaped(ring)) identifyBlockConnections()", /the same block has gas.*connectBlocks/],
    ["the cut of a C-grid", `block(${C_GRID})`, /south face.*the same block has gas/],
    [
      "a misspelt condition",
      "inflow = InFlowBC_Supersonic:new{flowState=gas}\nblock(box(0,0,1,1), {west=inflw})",
      /job.lua:9: .*inflw.*'inflow'/,
    ],
    ["a condition without its face", "block(box(0,0,1,1), {OutFlowBC_Simple:new{}})", /names no face/],
    [
      "a condition for the top of a 2D grid",
      "block(box(0,0,1,1), {top=OutFlowBC_Simple:new{}})",
      /top and bottom have no effect/,
    ],
    [
      "a condition that a join replaces",
      "block(box(0,0,1,1), {east=WallBC_WithSlip:new{}}) block(box(1,0,2,1)) identifyBlockConnections()",
      /east face of block 0 had a condition/,
    ],
    [
      "a zone with no cell",
      "block(box(0,0,1,1)) SuppressReconstructionZone:new{p0={x=5, y=5}, p1={x=6, y=6}}",
      /holds the centre of no cell/,
    ],
    [
      "a zone without reactions",
      "block(box(0,0,1,1)) IgnitionZone:new{p0={x=0, y=0}, p1={x=1, y=1}, T=2000}",
      /no effect without config.reacting/,
    ],
    ["a setting without config", "block(box(0,0,1,1))\nmax_time = 5e-3", /job.lua:9: .*write config.max_time/],
    [
      "joined faces of different shapes",
      "local b = block(shaped(function(r, s) return {x=r, y=s*(1 + r)} end)) connectBlocks(b, west, b, east, 0)",
      /does not conserve mass/,
    ],
    [
      "mapped cells that are turned without their velocities",
      `
      function cut(a) return ExchangeBC_MappedCell:new{transform_position=true, n={z=1}, c0={x=0}, alpha=a, reorient_vector_quantities=true, Rmatrix={0,1,0,-1,0,0,0,0,1}} end
      block(shaped(function(r, s) return ring(r/4, s) end), {west=cut(-math.pi/2), east=cut(math.pi/2)})`,
      /gas leaks there/,
    ],
  ])("%s", (_, text, expected) => expect(warningsOf(text)).toMatch(expected));
});

test.each([
  ["joined blocks", "block(box(0,0,1,1)) block(box(1,0,2,1)) identifyBlockConnections()"],
  ["None in place of a condition", "block(box(0,0,1,1), {west=None})"],
  ["blocks that meet at a corner", "block(box(0,0,1,1)) block(box(1,1,2,2))"],
  [
    "a thin plate whose walls are given",
    "block(box(0,0,1,1), {east=WallBC_WithSlip:new{}}) block(box(1,0,2,1), {west=WallBC_WithSlip:new{}})",
  ],
  ["a joined O-grid", "local b = block(shaped(ring)) connectBlocks(b, west, b, east, 0)"],
  [
    "a sharp wedge between two blocks",
    "block(shaped(function(r, s) return {x=r, y=s + 0.05*r} end)) block(box(0,-1,1,0))",
  ],
  ["a variable with a setting's name that is used", "block(box(0,0,1,1)) max_time = 5e-3; config.max_time = max_time"],
])("a deck is not warned of %s", (_, text) => expect(warningsOf(text)).toBe(""));

test("a condition is warned of if its boundary has no faces", () => {
  const su2 =
    "NDIME= 2\nNELEM= 1\n5 0 1 2\nNPOIN= 3\n0 0\n1 0\n0 1\nNMARK= 2\nMARKER_TAG= wall\nMARKER_ELEMS= 3\n3 0 1\n3 1 2\n3 2 0\nMARKER_TAG= exit\nMARKER_ELEMS= 0\n";
  const text = `FluidBlock:new{grid=UnstructuredGrid:new{filename='a.su2'}, initialState=gas,
    bcDict={wall=WallBC_WithSlip:new{}, exit=OutFlowBC_Simple:new{}}}`;
  expect(deck(START + text, { "a.su2": su2 }).warnings.join()).toMatch(/'exit' has no effect/);
});

test.each(["run", "check"])("jackdaw %s gives the warnings", (name) => {
  const files = { "air.lua": AIR, "job.lua": `${START}block(box(0,0,1,1)) block(box(1,0,2,1)) cfl_value = 0.2` };
  const folder = folderWith(files);
  const options = name === "run" ? ["--backend", "wasm"] : [];
  const { status, stderr } = command(folder, "jackdaw", name, "job.lua", ...options);
  expect(status).toBe(0);
  expect(stderr).toMatch(BEYOND);
  expect(stderr).toMatch(/config.cfl_value/);
});

describe("a program", () => {
  const [grid, initialState] = [mappedGrid(3, 3), { p: 1e5, T: 300 }];
  const add = (more) => new Domain().addBlock({ grid, initialState, ...more });

  test("is refused a condition that is unknown, or that lacks its gas", () => {
    expect(() => add({ bcList: { west: { kind: "slipwal" } } })).toThrow(/slipwal.*slipWall/);
    expect(() => add({ bcList: { west: {} } })).toThrow(/kind/);
    expect(() => add({ bcList: { west: "slipWall" } })).toThrow(/must be a condition/);
    expect(() => add({ bcList: { west: { kind: "supersonicInflow" } } })).toThrow(/flowState is missing/);
  });

  test("is warned of keys that do nothing", async () => {
    const warned = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    const domain = new Domain();
    domain.addBlock({ grid, initialState: { ...initialState, velX: 5 }, bclist: {} });
    const job = new Job({ gas: air, domain, settings: {} });
    await expect(runJob(job, { out: folderWith(), thread: 2, existing: "keep" })).rejects.toThrow(/existing/);
    expect(warned.mock.calls.join("\n")).toMatch(/bclist.*bcList[^]*velX.*velx[^]*settings[^]*thread.*threads/);
    warned.mockRestore();
  });
});
