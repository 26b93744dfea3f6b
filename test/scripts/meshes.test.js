// Decks and commands that use grid files and unstructured blocks.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadDeck } from "#built/scripts/api";
import { bytesOfLines } from "#built/engine/mesh/readers/grid-files";
import { su2Lines } from "#built/engine/mesh/readers/su2";
import { AIR, command, deck, folderWith, inProject, numbersIn } from "../support/files.js";
import { contentsOf, resultsIn, simulate } from "../support/flows.js";
import { mixedCube, simplices } from "../support/meshes.js";
import { expectClose } from "../support/numbers.js";

const su2 = (grid) => String(bytesOfLines(su2Lines(grid)));
const SQUARE = su2(simplices(4, 2));
const START = `setGasModel('air.lua') gas = FlowState:new{p=1e5, T=300} wall, out = WallBC_WithSlip:new{}, OutFlowBC_Simple:new{}\n`;
const SHEET = `StructuredGrid:new{psurface=CoonsPatch:new{p00={x=0}, p10={x=2}, p11={x=2, y=1}, p01={y=1}}, niv=9, njv=5}`;
const block = (fields, mesh = SQUARE) =>
  deck(`${START}FluidBlock:new{grid=UnstructuredGrid:new{filename='m.su2'}, initialState=gas,\n${fields}}`, {
    "m.su2": mesh,
  });
const kindsOf = ({ sides, boundaries }) => sides.map((side) => boundaries[side].kind);
const WITH_ALL =
  SQUARE.replace("NMARK= 4", "NMARK= 5") + /MARKER_TAG= east[^]*?(?=MARKER_TAG)/.exec(SQUARE)[0].replace("east", "all");

test.each([
  [
    "bcDict={west=wall,\n eats=out}",
    SQUARE,
    /job.lua:4: no mesh of this job has a boundary 'eats'. Did you mean 'east'\? Their boundaries are 'west', 'east', 'south', 'north'/,
  ],
  ["bcDict={West=wall, WEST=out}", SQUARE, /job.lua:3: .*mesh's own case/],
  ["bcDict={Wall=wall}", SQUARE.replace("south", "wall").replace("north", "WALL"), /has 'wall', 'WALL'/],
  ["bcDict={east=out, all=wall}", WITH_ALL, /'east' and 'all' both have a condition, and share the face at \(1, /],
  ["bcList={[4]=out}", SQUARE, /job.lua:3: this grid has no boundary 4. It has 0 \('west'\)/],
  ["hcellList={32}", SQUARE, /job.lua:3: block 0 has no cell 32: it has 32/],
  [
    "",
    SQUARE.replace("NMARK= 4", "NMARK= 3"),
    /job.lua:2: 4 of this mesh's boundary faces are in no group.*Physical Curve/,
  ],
  ["", su2(mixedCube(2)), /job.lua:2: this grid is 3D, but config.dimensions is 2/],
  ["} config.dimensions = 3 print{", SQUARE, /job.lua:2: this grid is 2D, but config.dimensions is 3/],
  ["} config.flux_calculator = 'asf' print{", SQUARE, /'asf' needs lines of cells/],
])("a block with %j is refused before the run", (fields, mesh, message) =>
  expect(() => block(fields, mesh)).toThrow(message),
);

test("names match whatever their case, a face in two groups takes the one condition, and the rest are warned of", async () => {
  const job = block("bcDict={ALL=out, South=wall}", WITH_ALL).result;
  expect(job.blocks[0].sides).toEqual([0, 2, 3, 4]);
  expect(kindsOf(job.blocks[0])).toEqual(["slipWall", "slipWall", "slipWall", "simpleOutflow"]);
  const warnings = [];
  await simulate(job, { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([
    expect.stringMatching(/job.lua:2: the boundaries 'west', 'north' have no condition, so they are slip walls/),
  ]);
});

test("a grid that was structured keeps the numbers of its faces and cells", async () => {
  const { result: job } = deck(`${START}
    FluidBlock:new{grid=UnstructuredGrid:new{sgrid=${SHEET}}, initialState=gas, bcList={[east_face_indx]=out}, hcellList={9}}
    fluidBlocks[1].bcList[Face.north] = out
    config.max_step = 1`);
  expect(kindsOf(job.blocks[0])).toEqual(["slipWall", "simpleOutflow", "slipWall", "simpleOutflow"]);
  const { history, x, y } = await simulate(job, { onWarning: expect.unreachable });
  expect([job.historyCells[0].cell[0], x[9], y[9], history["points/0/p"][0]]).toEqual([9, 0.375, 0.375, 1e5]);
});

test("SBlock2UBlock keeps joins, periodic ones too, and history points", async () => {
  const run = (rest) =>
    simulate(
      deck(`${START}
      local blocks = FBArray:new{grid=${SHEET}, nib=2, initialState=function(x, y) return FlowState:new{p=1e5 + 1e4*x*y, T=300, velx=400} end}.blockArray
      connectBlocks(blocks[1][1], west, blocks[2][1], east) setHistoryPoint{x=1.9, y=0.6}
      config{interpolation_order=1, max_time=1, max_step=30} ${rest}`).result,
      { onWarning: () => undefined },
    );
  const structured = await run("");
  for (const rest of [
    "SBlock2UBlock(fluidBlocks[1]) SBlock2UBlock(fluidBlocks[2])",
    "SBlock2UBlock(fluidBlocks[2]) config.flux_calculator = 'adaptive_hanel_ausmdv'",
  ]) {
    const { field, history } = await run(rest);
    expectClose(
      [...field("p"), ...history["points/0/p"]],
      [...structured.field("p"), ...structured.history["points/0/p"]],
      1e-11,
    );
  }
});

test("grids are joined, tagged, written and read again", () => {
  const { output } = deck(`${START}
    local a = ${SHEET}
    a:set_tags{west='in'}
    writeGridsAsPlot3D('g.xyz', {a, a}, 2) a:write_to_gzip_file('g.gz') a:write_to_vtk_file('g.vtk')
    print(#importPlot3DGrid('g.xyz', 2), StructuredGrid:new{filename='g.vtk', scale=2}:get_vtx(8, 4).x)
    local left = UnstructuredGrid:new{sgrid=StructuredGrid:new{filename='g.gz', fmt='gziptext'}}
    local right = left:copy():rotate{rotation_angle=math.pi, rotation_axis={z=1}, rotation_centre={x=2, y=0.5}}
    right:set_boundaryset_tag(Face.west, 'out')
    left:joinGrid(right):write_to_su2_file('both.su2')
    local both = UnstructuredGrid:new{filename='both.su2', fmt='su2text'}
    print(both:get_ncells(), both:get_nvertices(), both:get_nfaces(), both:get_nboundaries())
    FluidBlock:new{grid=both, initialState=gas, bcDict={['in']=out, out=out}}`);
  expect(numbersIn(output)).toEqual([2, 4, 64, 17 * 5, 17 * 4 + 16 * 5, 4]);
});

test("mapped cells that lie nowhere are refused before anything is written", async () => {
  await expect(
    simulate(block("bcDict={east=ExchangeBC_MappedCell:new{}}").result, { onWarning: () => undefined }),
  ).rejects.toThrow(/job.lua:2: ExchangeBC_MappedCell finds no cell at \(1\./);
});

test("jackdaw mesh reports cells, boundaries, extent and quality", () => {
  const folder = folderWith({
    "m.su2": su2(simplices(2, 2, { jitter: 0 })),
    "open.su2": SQUARE.replace("NMARK= 4", "NMARK= 3"),
  });
  const { stdout, status } = command(folder, "jackdaw", "mesh", "m.su2", "--scale", "0.5");
  expect(status).toBe(0);
  for (const line of [
    /8 triangles; 9 vertices/,
    /north +2 faces +0.5 m/,
    /x 0 to 0.5, y 0 to 0.5 m/,
    /0.25 m² in all/,
    /size ratio.* worst 1 /,
  ])
    expect(stdout).toMatch(line);
  expect(command(folder, "jackdaw", "mesh", "open.su2")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^open.su2: 4 of .* no group/),
  });
});

test("a deck for partitioned blocks runs, and its mixed cells can be probed, loaded and exported", () => {
  const folder = folderWith({
    "air.lua": AIR,
    "m.su2": su2(mixedCube(4)),
    "job.lua": `${START} config{dimensions=3, max_step=0}
      for n = 0, 2 do
        FluidBlock:new{grid=UnstructuredGrid:new{filename='block_' .. n .. '_m.su2'},
          initialState=function(x) return FlowState:new{p=1e5, T=300 + 100*x, velx=10} end,
          bcDict={METIS_INTERIOR=ExchangeBC_MappedCell:new{cell_mapping_from_file=true}}}
      end`,
  });
  expect(command(folder, "ugrid_partition", "m.su2", "mapped_cells", "3", "3").status).toBe(0);
  expect(command(folder, "jackdaw", "run", "job.lua", "--backend", "wasm").stderr).not.toMatch(/face to face/);
  const post = (...args) =>
    command(folder, "jackdaw", "post", "job-results", ...args)
      .stdout.trim()
      .split("\n");
  const rows = post("--line", "0.01,0.4,0.6,0.99,0.4,0.6,50")
    .slice(1)
    .map((row) => row.split(",").map(Number));
  expect(rows.length).toBeGreaterThan(5);
  expectClose(
    rows.map((row) => row.at(-1)),
    rows.map(([x]) => 300 + 100 * x),
    1e-12,
  );
  expectClose(numbersIn(/\(N\):(.*) heat/.exec(post("--loads", "east").at(-1))[1]), [1e5, 0, 0], 1e-12, 1e-7);
  expect(Number(post("--streamline", "0.5,0.4,0.6").at(-1).split(",")[0])).toBeGreaterThan(0.8);
  post("--export", "vtk,tecplot");
  const { length } = contentsOf(join(folder, "job-results/grid.h5"))["blocks/2/types"];
  expect(readFileSync(join(folder, "job-results/plot/flow-b0002-t0000.vtu"), "utf8")).toContain(
    `NumberOfCells="${length}"`,
  );
  expect(readFileSync(join(folder, "job-results/plot/flow-t0000.tec"), "utf8")).toContain(
    `ELEMENTS=${length}, ZONETYPE=FEBRICK`,
  );
  expect(resultsIn(join(folder, "job-results")).x).toHaveLength(mixedCube(4).sizes.length);
});

test("the inlet example has the pressures of its two oblique shocks", async () => {
  const { x, y, field } = await simulate(loadDeck(inProject("examples/inlet/inlet.lua")), { threads: 2 });
  const near = (px, py) => field("p").filter((_, n) => Math.hypot(x[n] - px, y[n] - py) < 0.003);
  // Mach 5 air turned by 8°, and then by 8° again (NACA Report 1135, equations 128 to 150).
  for (const [values, ratio] of [
    [near(0.18, 0.033), 2.4912],
    [near(0.32, 0.068), 5.4467],
  ])
    expectClose(
      values,
      values.map(() => 2500 * ratio),
      0.01,
    );
});

test("a spare slip wall in a dictionary that several meshes share only warns", () => {
  const twoBlocks = (spare) =>
    deck(
      `${START}all = {west=wall, east=wall, south=wall, north=wall, ${spare}}
       for _ = 1, 2 do FluidBlock:new{grid=UnstructuredGrid:new{filename='m.su2'}, initialState=gas, bcDict=all} end`,
      { "m.su2": SQUARE },
    );
  expect(twoBlocks("strut=wall").warnings.join()).toMatch(/no mesh of this job has a boundary 'strut'/);
  expect(() => twoBlocks("strut=out")).toThrow(/no mesh of this job has a boundary 'strut'/);
});
