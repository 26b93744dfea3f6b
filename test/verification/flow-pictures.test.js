// Schlieren, vorticity, streamlines and animations, on flows that are known exactly.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { GifReader } from "omggif";
import { PNG } from "pngjs";
import { beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { cellShape } from "#built/engine/mesh/grids/cell-geometry";
import { indicesIn } from "#built/engine/mesh/grids/indices";
import { extremesToShow } from "#built/engine/post/pictures/colours";
import { mirrored, sectionOf } from "#built/engine/post/pictures/section";
import { PlaneFlow, velocityIn } from "#built/engine/post/pictures/streamlines/plane-flow";
import { evenStreamlines } from "#built/engine/post/pictures/streamlines/seeding";
import { streamlineThrough } from "#built/engine/post/pictures/streamlines/tracing";
import { Subject } from "#built/engine/post/pictures/subject";
import { View } from "#built/engine/post/pictures/view";
import { samplesIn } from "#built/engine/post/sampling";
import { Solution } from "#built/engine/post/solution";
import { plot } from "#built/scripts/cli/pictures/plot";
import { post } from "#built/scripts/cli/post";
import { folderWith } from "../support/files.js";
import { mappedGrid } from "../support/flows.js";
import { between, expectClose } from "../support/numbers.js";
import { drawn, KINDS, resultsOf, sheet, textsIn } from "../support/pictures.js";

const SPIN = 30;
/** A density that is linear, and gas that turns like a solid body about x = 1, y = 0.5. In 3D it is sheared too. */
const startWith = (density) => `
  local R = 1/FlowState:new{p=1, T=1}.rho
  function start(x, y, z)
    return FlowState:new{p=1e5, T=1e5/(R*(${density})), velx=${SPIN}*(0.5 - y), vely=${SPIN}*(x - 1),
                         velz=config.dimensions == 3 and 7*y - 4*x or 0}
  end `;

const results = {};
beforeAll(async () => {
  for (const [kind, made] of Object.entries(KINDS)) {
    const [blocks, files] = made();
    results[kind] = await resultsOf(startWith("1 + 0.3*x + 0.4*y + 1.2*z") + blocks, files);
  }
});

beforeEach(() => void vi.spyOn(console, "log").mockImplementation(() => undefined));

function valuesOf(folder, name) {
  const subject = new Subject(folder);
  const [solution, [{ of }]] = [new Solution(subject, 0), subject.variablesNamed([name])];
  const samples = subject.blocks.flatMap(({ id }) => samplesIn(solution, id));
  return { samples, values: samples.map(of) };
}

describe("gradients", () => {
  test.each(Object.keys(KINDS))(
    "give a linear density's schlieren and a rotation's vorticity in every cell of %s",
    (kind) => {
      const exact =
        kind === "solids"
          ? {
              schlieren: 1.3,
              vorticity_x: 7,
              vorticity_y: 4,
              vorticity_z: 2 * SPIN,
              vorticity: Math.hypot(7, 4, 2 * SPIN),
            }
          : { schlieren: 0.5, vorticity: 2 * SPIN };
      for (const [name, value] of Object.entries(exact)) {
        const { values } = valuesOf(results[kind], name);
        expectClose(
          values,
          values.map(() => value),
          1e-8,
        );
      }
    },
  );

  test("are centred at the joins of blocks, of either kind", async () => {
    const half = (x) =>
      `StructuredGrid:new{psurface=CoonsPatch:new{p00={x=${x}}, p10={x=${x + 1}}, p11={x=${x + 1}, y=1}, p01={x=${x}, y=1}}, niv=5, njv=4}`;
    const meshes = [0, 1].map(
      (x) => `FluidBlock:new{grid=UnstructuredGrid:new{sgrid=${half(x)}}, initialState=start,
                bcList={[${1 - x}]=ExchangeBC_MappedCell:new{}}}`,
    );
    for (const blocks of [`FBArray:new{grid=${sheet(8, 4)}, initialState=start, nib=2, njb=2}`, meshes.join(" ")]) {
      const { samples, values } = valuesOf(await resultsOf(startWith("1 + x*x") + blocks), "schlieren");
      // A central difference is exact for a parabola, and one that is one-sided is out by a cell's width.
      const exact = samples.map(({ centre: { x } }) => 2 * x + (x < 0.25 ? 0.25 : x > 1.75 ? -0.25 : 0));
      expectClose(values, exact, 1e-9);
    }
  });

  test("are zero across a grid that is one cell wide", async () => {
    const tube = await resultsOf(`${startWith("1 + 0.3*x")} FluidBlock:new{grid=${sheet(4, 1)}, initialState=start}`);
    expectClose(valuesOf(tube, "schlieren").values, [0.3, 0.3, 0.3, 0.3], 1e-9);
  });

  test("are columns of jackdaw post", () => {
    post(results.blocks, { snapshot: "0", probe: "1,0.5", add: "schlieren,vorticity" });
    const [names, row] = console.log.mock.lastCall[0].split("\n").map((line) => line.split(","));
    expectClose(
      ["schlieren", "vorticity_z", "vorticity_x"].map((name) => Number(row[names.indexOf(name)])),
      [0.5, 60, 0],
      1e-8,
    );
  });

  test.each([
    ["blocks", -1],
    ["axisymmetric", 1],
  ])("give vorticity its sign in a mirror, for %s", (kind, sign) => {
    const subject = new Subject(results[kind]);
    const section = mirrored(sectionOf(subject.blocks));
    const values = subject.valuesOn(section, new Solution(subject, 0), subject.variablesNamed(["vorticity"])[0]);
    expectClose([values[0], values.at(-1)], [2 * SPIN, sign * 2 * SPIN], 1e-8);
  });

  test("have a scale that a peak in a tiny cell does not squash", () => {
    const [values, areas] = [
      [1e3, -2, 1],
      [1e-3, 1, 1],
    ];
    expect(extremesToShow("vorticity_z", values, areas)).toEqual({ low: -2, high: 2 });
    expect(extremesToShow("p", values, areas)).toMatchObject({ low: -2, high: 1e3 });
  });
});

/** A point of a view, in m. */
const inMetres = ({ width, height, region: [x, y] }, { point }) => [
  x.low + ((x.high - x.low) * point[0]) / width,
  y.high - ((y.high - y.low) * point[1]) / height,
];
const isClosed = (line) => Math.hypot(...line[0].point.map((part, d) => part - line.at(-1).point[d])) < 0.5;

describe("streamlines", () => {
  test.each(Object.keys(KINDS))(
    "of a rotation are closed circles, followed once the right way round, on %s",
    (kind) => {
      const subject = new Subject(results[kind]);
      const view = new View(sectionOf(subject.blocks));
      const flow = new PlaneFlow(view, velocityIn(new Solution(subject, 0), view));
      const radiusOf = (point) => Math.hypot(inMetres(view, point)[0] - 1, inMetres(view, point)[1] - 0.5);
      const property = fc.property(between(0.02, 0.48), between(0, 7), (radius, angle) => {
        const seed = flow.placeOf(view.place([1 + radius * Math.cos(angle), 0.5 + radius * Math.sin(angle)]));
        const line = streamlineThrough(flow, seed);
        expectClose(
          line.slice(0, -1).map(radiusOf),
          line.slice(1).map(() => radius),
          1e-6,
        );
        expect(isClosed(line)).toBe(true);
        // Pixels count downwards, so anticlockwise is negative.
        expectClose(line.at(-1).turning, -2 * Math.PI, 0, 0.11);
      });
      fc.assert(property, { numRuns: 8 });
    },
  );

  test("show a bubble that is a hundredth of the picture's height, with no seed given", () => {
    // ψ = y² (y − h(x)), so the gas below y = h recirculates, about x = 1 and y = 2h/3.
    const h = (x) => 0.01 * (1 - 4 * (x - 1) ** 2);
    const psi = ([x, y]) => y * y * (y - h(x));
    const grid = mappedGrid(60, 60, (r, s) => [2 * r, s ** 3]);
    const centres = indicesIn({ from: [0, 0, 0], size: grid.cells }).flatMap((cell) =>
      cellShape(grid, cell).centre.components(),
    );
    const view = new View(sectionOf([{ grid, centres: Float64Array.from(centres) }]));
    const flow = new PlaneFlow(view, () => ([x, y]) => [3 * y * y - 2 * y * h(x), -0.08 * (x - 1) * y * y]);
    const lines = evenStreamlines(flow, 16);
    const loops = lines.filter(isClosed).map((line) => line.map((point) => inMetres(view, point)));
    expect(loops.length).toBeGreaterThan(0);
    for (const loop of loops) expect(Math.max(...loop.map(psi))).toBeLessThan(0.02 * -psi([1, 0.02 / 3]));
    // The bubble is 1 m long.
    expect(Math.max(...loops[0].map(([x]) => x)) - Math.min(...loops[0].map(([x]) => x))).toBeGreaterThan(0.75);
    const crossing = lines.filter((line) => line.at(-1).point[0] - line[0].point[0] > view.width - 8);
    expectClose(crossing.length, view.height / 16, 0, 2);
  });

  test("do not run backwards ahead of a shock", async () => {
    const step = "function start(x) return FlowState:new{p=1e5, T=300, velx=x < 1 and 100 or 0} end";
    const subject = new Subject(await resultsOf(`${step} FluidBlock:new{grid=${sheet(8, 2)}, initialState=start}`));
    const view = new View(sectionOf(subject.blocks));
    const ahead = velocityIn(new Solution(subject, 0), view)(4);
    expect([ahead([1.25, 0])[0], ahead([1, 0])[0] > 0]).toEqual([0, true]);
  });

  test("are drawn through given points, with their images in a mirror", async () => {
    const svg = await drawn(results.blocks, { snapshot: "0", seeds: "1.2,0.5;1,0.9", mirror: true });
    expect(/class="streamlines".*?<\/g>/.exec(svg)[0].match(/z" fill/g).length).toBeGreaterThanOrEqual(4);
    expect(textsIn(await drawn(results.solids, { streamlines: "" }))).toContainEqual(
      expect.stringMatching(/streamlines of the velocity in it/),
    );
  });
});

describe("an animation", () => {
  test("has a frame for each snapshot, which is its picture on the scale of them all", async () => {
    const options = { field: "p", width: "300" };
    const gif = new GifReader(await drawn(results.blocks, { ...options, fps: "5" }, "film.gif"));
    expect([gif.numFrames(), gif.width, gif.frameInfo(0).delay, gif.loopCount()]).toEqual([2, 300, 20, 0]);
    const folder = folderWith();
    await plot(results.blocks, { ...options, snapshot: "all", output: join(folder, "still.png") });
    const stills = [0, 1].map((n) => PNG.sync.read(readFileSync(join(folder, `still-000${n}.png`))).data);
    const miss = (a, b) => a.reduce((sum, byte, n) => sum + Math.abs(byte - b[n]), 0) / a.length;
    stills.forEach((still, n) => {
      const frame = new Uint8Array(still.length);
      gif.decodeAndBlitFrameRGBA(n, frame);
      expect(miss(frame, still)).toBeLessThan(1);
      expect(miss(frame, stills[1 - n])).toBeGreaterThan(2);
    });
  });

  test("can be of profiles, and replaces an earlier one", async () => {
    for (const width of ["90", "100"]) await plot(results.blocks, { line: "0,0.3,2,0.3", animate: true, width });
    const gif = new GifReader(readFileSync(join(results.blocks, "plot", "line-p-T.gif")));
    expect([gif.numFrames(), gif.width]).toEqual([2, 100]);
  });
});

test.each([
  [{ seeds: "3,0.5" }, "a.svg", /point \(3, 0.5\) is outside the grid/],
  [{ seeds: "1,0.5,0" }, "a.svg", /Write --seeds x,y in m/],
  [{ streamlines: "1,0.5" }, "a.svg", /write --seeds x,y in m/],
  [{ streamlines: "500" }, "a.svg", /would hide the field/],
  [{ streamlines: "", history: true }, "a.svg", /--streamlines does not apply to --history/],
  [{ field: "schlieren", history: true }, "a.svg", /need a snapshot/],
  [{ animate: true }, "a.png", /must end in .gif/],
  [{ snapshot: "1" }, "a.gif", /two snapshots or more/],
  [{ history: true }, "a.gif", /a GIF is an animation, which does not apply to --history/],
  [{ fps: "0" }, "a.gif", /--fps must be a number from 0.1 to 50/],
  [{ fps: "5" }, "a.png", /--fps is for an animation/],
])("%j is refused for %s", (options, name, message) =>
  expect(drawn(results.blocks, options, name)).rejects.toThrow(message),
);
