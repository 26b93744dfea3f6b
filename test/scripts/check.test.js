import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { gridDrawing } from "#built/engine/post/pictures/grid-drawing";
import { dryRun } from "#built/engine/dry-run";
import { check } from "#built/scripts/cli/check";
import { AIR, command, deck, folderWith } from "../support/files.js";

/** A duct of 8 by 4 cells, each 0.125 m by 0.25 m. */
const duct = ({ block = "initialState=stream", rest = "" } = {}) => `setGasModel('air.lua')
stream = FlowState:new{p=1e5, T=300, velx=1000}
square = CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=0}, p11={x=1, y=1}, p01={x=0, y=1}}
grid = StructuredGrid:new{psurface=square, niv=9, njv=5}
duct = FluidBlock:new{grid=grid, ${block},
                      bcList={west=InFlowBC_Supersonic:new{flowState=stream}, east=OutFlowBC_Simple:new{}}}
${rest}`;
const filesOf = (text, files) => folderWith({ "air.lua": AIR, "job.lua": text, ...files });

/** CFL Δx / (u + a). */
const DT = (0.5 * 0.125) / (1000 + Math.sqrt((1.4 * 8.31451 * 300) / 0.02896));

afterEach(() => vi.restoreAllMocks());
async function report(folder, options = { seconds: "1e-9", backend: "js" }) {
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  await check(join(folder, "job.lua"), options);
  return log.mock.calls.join("\n");
}

const forecast = async (parts) =>
  (await dryRun(deck(duct(parts)).result, { seconds: 0, threads: 1, backend: "js", onStart() {}, onWarning() {} })).end;

test("check describes a deck, warns as a run does, and writes only its drawing", () => {
  const folder = filesOf(
    duct({ rest: "duct.bcList.south = WallBC_NoSlip_Adiabatic:new{}\nconfig{wibble=1, max_time=2e-4}" }),
  );
  const { status, stdout, stderr } = command(
    folder,
    "jackdaw",
    "check",
    "job.lua",
    "--backend",
    "js",
    "--seconds",
    "1e-9",
    "--draw",
    "g.svg",
  );
  expect(status).toBe(0);
  for (const line of [
    /^32 cells in 1 block; planar, inviscid; air$/m,
    /supersonic inflow at 100000 Pa, 300 K, 1000 m\/s +4 faces +west$/m,
    /adiabatic no-slip wall +8 faces +south$/m,
    /slip wall \(by default\) +8 faces +north$/m,
    /aspect ratio +mean 2 +worst 2 /,
    /^Memory: about \d+ MB/m,
    RegExp(`^Run: about ${Math.ceil(2e-4 / DT)} steps`, "m"),
  ])
    expect(stdout).toMatch(line);
  expect(readdirSync(folder).sort()).toEqual(["air.lua", "g.svg", "job.lua"]);
  expect(stderr).toMatch(/wibble[^]*no-slip walls act as slip walls/);
  expect(command(folder, "jackdaw", "run", "job.lua", "--backend", "js").stderr).toBe(stderr);
});

test("a uniform stream is forecast to take max_time over the CFL step, or else max_step", () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 0, max: 4 }), async (needs, allows) => {
      const [needed, most] = [10 ** needs, 10 ** allows];
      const found = await forecast({ rest: `config{max_time=${(needed - 0.5) * DT}, max_step=${most}}` });
      expect(found).toMatchObject({ stepsNeeded: needed, steps: Math.min(needed, most) });
      expect(found.time / (found.steps * DT)).toBeCloseTo(1, 8);
    }),
    { numRuns: 3, examples: [[7, 6]] },
  ));

test("gas at rest is forecast at the inflow's time step, however small dt_init is", async () => {
  const rest = "config{dt_init=1e-12, max_time=1, max_step=1e6}";
  expect((await forecast({ block: "initialState={p=1e5, T=300}", rest })).dt / DT).toBeCloseTo(1, 10);
});

test("check says when max_step will end the run", async () => {
  expect(await report(filesOf(duct()), { seconds: "1e-9", backend: "js", set: "config.max_time=1" })).toMatch(
    /max_step = 100 ends it first, near t = 0.0046 s.* about 22,000 steps/,
  );
});

test.each([{ seconds: "0" }, { backend: "js" }])("a bad cell of an initial state is found with %o", (options) => {
  const block = "initialState=function(x, y) return {p=x > 0.9 and y > 0.8 and -1 or 1e5, T=300} end";
  return expect(report(filesOf(duct({ block })), options)).rejects.toThrow(/job.lua:5: the pressure p is -1/);
});

test("a grid of elements is described as the deck gave it", async () => {
  const folder = filesOf(duct({ rest: "config{discretization='dg', polynomial_degree=3}" }));
  expect(await report(folder, { seconds: "0" })).toMatch(
    /^512 nodes[^]* 8 by 4$[^]*non-orthogonality +mean 0° +worst 0°[^]*neighbours +mean 1 +worst 1 /m,
  );
});

test("a deck whose first steps fail is refused", () => {
  const rest = "config{fixed_time_step=true, dt_init=1, max_time=9, max_attempts_for_step=1}";
  return expect(report(filesOf(duct({ block: "initialState={p=1, T=300}", rest })))).rejects.toThrow(
    /would fail at step 1. In block 0/,
  );
});

test("a user's function does not get to change the log of an earlier run", async () => {
  const folder = filesOf(duct({ rest: "config.udf_supervisor_file = 'watch.lua'" }), {
    "watch.lua": "function atTimestepEnd() io.open('log.txt', 'w'):write('trial') end",
    "log.txt": "a week's work",
  });
  expect(await report(folder)).toMatch(/time is not known/);
  expect(readFileSync(join(folder, "log.txt"), "utf8")).toBe("a week's work");
});

test.each([
  [{ draw: "job.lua" }, /ends in .svg/],
  [{ seconds: "-1" }, /--seconds must be/],
  [{ backend: "cuda" }, /--backend cannot be 'cuda'/],
])("check refuses %o", (options, message) => expect(report(filesOf(duct()), options)).rejects.toThrow(message));

const pointsIn = (path) => [...path.matchAll(/([\d.]+),([\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]);

test.each([
  ["structured", "", 7 + 3],
  ["unstructured", "SBlock2UBlock(duct)", 7 * 4 + 3 * 8],
])("the %s grid is drawn with y up, and with each condition on its own side", (_, rest, lines) => {
  const job = deck(duct({ rest: `duct.bcList.north = OutFlowBC_FixedP:new{p_outside=1e5} ${rest}` })).result;
  const svg = gridDrawing(job, "a <b> & c");
  const side = (name) => pointsIn(RegExp(`d="([^"]*)"><title>${name}`).exec(svg)[1]);
  const span = (name, axis) => [...new Set(side(name).map((point) => point[axis]))];
  const [[west], [east], [north], [south]] = [
    span("supersonic inflow", 0),
    span("simple outflow", 0),
    span("fixed pressure", 1),
    span("slip wall", 1),
  ];
  expect(east).toBeGreaterThan(west);
  expect(south - north).toBeCloseTo(east - west, 1);
  expect(span("supersonic inflow", 0)).toHaveLength(1);
  expect(/class="cells".*/.exec(svg)[0].match(/M/g)).toHaveLength(lines);
  expect(svg).toContain("a &lt;b&gt; &amp; c");
});

test.each(["", "SBlock2UBlock(duct)"])("each face of a cube is drawn once, and untwisted %s", (rest) => {
  const text = duct({ rest: `config.dimensions = 3 ${rest}` }).replace(
    "psurface=square",
    "pvolume=SlabVolume:new{face0123=square, dz={z=1}}, nkv=4",
  );
  const faces = gridDrawing(deck(text).result, "").match(/<path fill=.*/g);
  expect(faces).toHaveLength(2 * (8 * 4 + 8 * 3 + 4 * 3));
  // The diagonals of a parallelogram halve each other.
  for (const [a, b, c, d] of faces.map(pointsIn))
    for (const axis of [0, 1]) expect(a[axis] + c[axis]).toBeCloseTo(b[axis] + d[axis], 1);
});
