// Paths, patches, volumes and cluster functions, as decks make them.
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runDeck } from "#built/scripts/bindings/deck";
import { folderWith, numbersIn } from "../support/files.js";
import { between, expectClose } from "../support/numbers.js";

const PRELUDE = `function V(x, y, z) return Vector3:new{x=x, y=y, z=z} end
  function show(p) if type(p) == 'number' then print(p) else print(p.x, p.y, p.z) end end`;

/** The value of each Lua expression after `setup`, as a list of numbers. */
function evaluated(setup, expressions, files) {
  const text = [PRELUDE, setup, ...expressions.map((expression) => `show(${expression})`)].join("\n");
  const printed = [];
  runDeck(join(folderWith({ ...files, "shape.lua": text }), "shape.lua"), { onOutput: (bytes) => printed.push(bytes) });
  return Buffer.concat(printed).toString().trim().split("\n").map(numbersIn);
}

const unit = between(0, 1);
const vector = fc.tuple(between(-2, 2), between(-2, 2), between(-2, 2));
const holds = (...property) => fc.assert(fc.property(...property), { numRuns: 12 });
const mixed = (a, b, t) => a.map((value, n) => value + t * (b[n] - value));
const expectSame = (actual, expected) => expectClose(actual.flat(), expected.flat(), 0, 1e-9);

const CURVE = "curve = Bezier:new{points={V(1, 0, 0), V(1.5, 0, 0.5), V(2, 1, 1)}}";
const curve = (t) => [1 + t, t * t, t];
const turned = (a, b, angle) => [a * Math.cos(angle) - b * Math.sin(angle), a * Math.sin(angle) + b * Math.cos(angle)];

test("a derived path follows the one that it is made from", () => {
  holds(unit, unit, unit, vector, between(-7, 7), (t, t0, t1, shift, angle) => {
    const [x, y, z] = curve(t);
    const paths = [
      [`SubRangedPath:new{underlying_path=curve, t0=${t0}, t1=${t1}}`, curve(t0 + t * (t1 - t0))],
      ["ReversedPath:new{underlying_path=curve}", curve(1 - t)],
      [`TranslatedPath:new{original_path=curve, shift=V(${shift})}`, [x + shift[0], y + shift[1], z + shift[2]]],
      [`MirrorImagePath:new{original_path=curve, point=V(${t0}, 0, 0), normal=V(3, -3, 0)}`, [y + t0, x - t0, z]],
      [`RotatedAboutZAxisPath:new{original_path=curve, angle=${angle}}`, [...turned(x, y, angle), z]],
      [
        `Helix:new{a0=V(0, 0, 1), a1=V(0, 0, 3), xlocal=V(2, 0, 0), r0=1, r1=2, dtheta=${angle}}`,
        [...turned(1 + t, 0, t * angle), 1 + 2 * t],
      ],
    ];
    expectSame(
      evaluated(
        CURVE,
        paths.map(([path]) => `${path}(${t})`),
      ),
      paths.map(([, point]) => point),
    );
  });
});

test("an Arc3 goes evenly round its circle, however far", () => {
  holds(between(0.2, 6), between(0.1, 0.9), between(0, 6), vector, unit, (sweep, middle, tilt, centre, t) => {
    const at = (fraction) => {
      const [x, y] = turned(1.5, 0, fraction * sweep);
      return [x, ...turned(y, 0, tilt)].map((value, n) => value + centre[n]);
    };
    const arc = `Arc3:new{p0=V(${at(0)}), pmid=V(${at(middle)}), p1=V(${at(1)})}`;
    expectSame(evaluated("", [`${arc}(${t})`]), at(t));
  });
});

test("a Spline2 is the spline of the points in its file", () => {
  const files = { "wall.dat": "0 0 0\r\n1 0.5 0\r\n2 0.2 0\r\n3 1 0\r\n" };
  const typed = "Spline:new{points={V(0, 0, 0), V(1, 0.5, 0), V(2, 0.2, 0), V(3, 1, 0)}}";
  holds(unit, (t) => {
    const [read, given] = evaluated("", [`Spline2:new{filename='wall.dat'}(${t})`, `${typed}(${t})`], files);
    expectSame(read, given);
  });
});

const edgesBulging = (bulge) => `
  south = Bezier:new{points={V(0, 0), V(1, ${bulge}), V(2, 0)}}
  north = Bezier:new{points={V(0, 1), V(1, 1 + ${bulge / 2}), V(2, 1)}}
  west = Bezier:new{points={V(0, 0), V(${bulge}, 0.5), V(0, 1)}}
  east = Line:new{p0=V(2, 0), p1=V(2, 1)}`;
const FOUR_EDGES = "north=north, east=east, south=south, west=west";
const BOUNDED = [`ControlPointPatch:new{${FOUR_EDGES}, ncpi=4, ncpj=5}`, `AOPatch:new{${FOUR_EDGES}}`];
const WALLED = [
  "ChannelPatch:new{south=south, north=north}",
  "ChannelPatch:new{south=south, north=north, ruled=true}",
  "RuledSurface:new{edge0=south, edge1=north, ruled_direction='s'}",
];

test.each([...BOUNDED, ...WALLED])("%s meets its edges, and is even in a rectangle", (patch) => {
  holds(between(-0.2, 0.2), unit, (bulge, t) => {
    const sides = { south: [t, 0], north: [t, 1], ...(BOUNDED.includes(patch) && { west: [0, t], east: [1, t] }) };
    const pairs = Object.entries(sides).map(([edge, at]) => `patch(${at}) - ${edge}(${t})`);
    expectSame(
      evaluated(`${edgesBulging(bulge)} patch = ${patch}`, pairs),
      pairs.map(() => [0, 0, 0]),
    );
  });
  expectSame(evaluated(edgesBulging(0), [`${patch}(0.3, 0.8)`]), [0.6, 0.8, 0]);
});

test("a ChannelPatch leaves its wall at a right angle", () => {
  holds(between(-0.3, 0.3), between(0.05, 0.95), (bulge, r) => {
    const [[x, y]] = evaluated(`${edgesBulging(bulge)} patch = ${WALLED[0]}`, [`patch(${r}, 1e-6) - patch(${r}, 0)`]);
    expectClose(-x / y, bulge * (1 - 2 * r), 0, 1e-5);
  });
});

const SADDLE = `function saddle(r, s) return {x=2*r, y=1 + s, z=r*s} end
  face = LuaFnSurface:new{luaFnName='saddle'}`;
const saddle = (r, s) => [2 * r, 1 + s, r * s];

test("patches of points, functions and sweeps give the surface that they describe", () => {
  holds(unit, unit, (r, s) => {
    const patches = [
      ["face", saddle(r, s)],
      ["MeshPatch:new{sgrid=StructuredGrid:new{psurface=face, niv=4, njv=3}}", saddle(r, s)],
      ["BezierPatch:new{points={{face(0, 0), face(0, 1)}, {face(1, 0), face(1, 1)}}}", saddle(r, s)],
      ["SubRangedSurface:new{underlying_psurface=face, r0=0.5, s1=0.25}", saddle(0.5 + r / 2, s / 4)],
      ["SweptPathPatch:new{south=curve, west=Line:new{p0=curve(0), p1=V(1, 3, 0)}}", [1 + r, r * r + 3 * s, r]],
    ];
    expectSame(
      evaluated(
        `${CURVE} ${SADDLE}`,
        patches.map(([patch]) => `${patch}(${r}, ${s})`),
      ),
      patches.map(([, point]) => point),
    );
  });
});

test("a SpherePatch lies on its sphere, on the side that it names", () => {
  const faces = ["west", "east", "south", "north", "bottom", "top"];
  holds(fc.integer({ min: 0, max: 5 }), vector, unit, unit, (n, centre, r, s) => {
    const patch = `SpherePatch:new{radius=3, centre=V(${centre}), face_name='${faces[n]}'}`;
    const [offset] = evaluated("", [`${patch}(${r}, ${s}) - V(${centre})`]);
    expectClose(Math.hypot(...offset), 3, 1e-12);
    expectClose(offset[n >> 1] * (n % 2 ? 1 : -1), Math.max(...offset.map(Math.abs)), 1e-12);
  });
});

test("each volume gives the solid that it describes", () => {
  // Transfinite interpolation is exact for a function in which each term is linear in some parameter.
  const solid = (r, s, t) => [r + 0.2 * s * s * t, s + 0.1 * r * r * t * t, t + 0.3 * r * s * s];
  const setup = `${CURVE} ${SADDLE}
    function solid(r, s, t) return {x=r + 0.2*s*s*t, y=s + 0.1*r*r*t*t, z=t + 0.3*r*s*s} end
    whole = LuaFnVolume:new{luaFnName='solid'}
    function W(a, b) return solid(0, a, b) end  function E(a, b) return solid(1, a, b) end
    function S(a, b) return solid(a, 0, b) end  function N(a, b) return solid(a, 1, b) end
    function B(a, b) return solid(a, b, 0) end  function T(a, b) return solid(a, b, 1) end
    function F(name) return LuaFnSurface:new{luaFnName=name} end`;
  const box = "V(0,0,0), V(2,0,0), V(2,3,0), V(0,3,0), V(0,0,4), V(2,0,4), V(2,3,5), V(0,3,4)";
  holds(unit, unit, unit, (r, s, t) => {
    const [x, y, z] = saddle(r, s);
    const volumes = [
      ["whole", solid(r, s, t)],
      ["TFIVolume:new{west=F'W', east=F'E', south=F'S', north=F'N', bottom=F'B', top=F'T'}", solid(r, s, t)],
      [`TFIVolume:new{vertices={${box}}}`, [2 * r, 3 * s, 4 * t + r * s * t]],
      ["SubRangedVolume:new{underlying_pvolume=whole, r1=0.5, t0=0.5}", solid(r / 2, s, 0.5 + t / 2)],
      ["TwoSurfaceVolume:new{face0=F'B', face1=F'T'}", mixed(solid(r, s, 0), solid(r, s, 1), t)],
      ["TwoSurfaceVolume:new{face0=F'W', face1=F'E', ruled_direction='i'}", mixed(solid(0, s, t), solid(1, s, t), r)],
      [
        "SweptSurfaceVolume:new{face0123=face, edge04=TranslatedPath:new{original_path=curve, shift=V(-1, 1, 0)}}",
        [x + t, y + t * t, z + t],
      ],
      ["SlabVolume:new{face0123=face, dz=V(0, 0, 2)}", [x, y, z + 2 * t]],
      ["WedgeVolume:new{face0123=face, dtheta=0.4}", [x, ...turned(y, z, 0.4 * t)]],
    ];
    expectSame(
      evaluated(
        setup,
        volumes.map(([volume]) => `${volume}(${r}, ${s}, ${t})`),
      ),
      volumes.map(([, point]) => point),
    );
  });
});

const CELLS = 50;

/** The sizes of the cells that a cluster function makes. They must be positive, and fill the edge. */
function sizesOf(clustering) {
  const calls = Array.from({ length: CELLS + 1 }, (_, n) => `cf(${n / CELLS})`);
  const points = evaluated(`cf = ${clustering}`, calls).flat();
  const sizes = points.slice(1).map((point, n) => point - points[n]);
  expectSame([points[0], points[CELLS]], [0, 1]);
  expect(Math.min(...sizes)).toBeGreaterThan(0);
  return sizes;
}

const [small, growth] = [between(0.002, 0.006), between(1.1, 1.3)];

test("geometric clustering starts at its size and grows by its ratio, from either end", () => {
  holds(small, growth, (a, r) => {
    const shape = `a=${a}, r=${r}, N=${CELLS + 1}`;
    const sizes = sizesOf(`GeometricFunction:new{${shape}}`);
    const banded = sizesOf(`GaussGeomHybridFunction:new{A=${a}, R=${r}, N=${CELLS + 1}, m=0.81, s=0.05, ratio=0.3}`);
    for (const cells of [sizes, banded]) expectSame(cells.slice(0, 3), [a, a * r, a * r * r]);
    expectClose(Math.min(...banded.slice(30)) / banded.at(-1), 0.3, 0.02);
    expectSame(sizesOf(`GeometricFunction:new{${shape}, reverse=true}`), sizes.toReversed());
  });
});

test("Vinokur's clustering has about the sizes asked for at its ends, and exactly those with layers", () => {
  holds(small, small, growth, (s0, s1, r) => {
    const ends = `n=${CELLS}, s0=${s0}, s1=${s1}`;
    const sizes = sizesOf(`VinokurFunction:new{${ends}}`);
    // The sizes set its slopes at the very ends, and the cells there have grown a little.
    expectClose([sizes[0], sizes.at(-1)], [s0, s1], 0.15);
    const layered = sizesOf(`VinokurGeomHybridFunction:new{${ends}, n0=3, r0=${r}, n1=2, r1=1}`);
    expectSame([layered.slice(0, 3), layered.slice(-2)], [s0, s0 * r, s0 * r * r, s1, s1]);
  });
});

test("Gaussian clustering is finest at its middle, and quadratic clustering has its ratio", () => {
  holds(between(0.3, 0.7), between(0.2, 0.8), (m, ratio) => {
    const sizes = sizesOf(`GaussianFunction:new{m=${m}, s=0.08, ratio=${ratio}}`);
    const finest = sizes.indexOf(Math.min(...sizes));
    expectClose(
      sizes.slice(0, finest).reduce((a, b) => a + b, sizes[finest] / 2),
      m,
      0,
      sizes[finest],
    );
    expectClose(sizes[finest] / Math.max(...sizes), ratio, 0.04);
    const graded = sizesOf(`QuadraticFunction:new{ratio=${ratio}}`);
    expectClose(graded.at(-1) / graded[0], ratio, 0.06);
  });
});

test.each([
  ["Arc3:new{p0=V(0, 0), pmid=V(1, 1), p1=V(2, 2)}", /in line/],
  ["GeometricFunction:new{a=1e-6, r=1.01, N=10}", /do not fill the edge/],
  ["VinokurFunction:new{n=10, s0=0.5, s1=0.5}", /Make the ends smaller/],
  ["LuaFnVolume:new{luaFnName='absent'}(0, 0, 0)", /absent/],
  ["TFIVolume:new{vertices={V(0, 0, 0)}}", /vertices/],
])("%s is refused at its line", (expression, message) => {
  expect(() => evaluated("", [expression])).toThrow(new RegExp(`shape.lua:4: .*${message.source}`));
});

test("an SVG path follows absolute and relative commands, and closes", () => {
  const setup = `square = SVGPath:new{path='M1,1;h2;V3 l-2 0;Z'}; arch = SVGPath:new{path='M1 0 q1,2 2,0'}
    points, curves, loops, text = square:toGmshString(4, 6, 1, 'box', 0.1)
    assert(text:find('Line(10) = {8, 5};', 1, true))`;
  const shown = ["square:length()", "square(0.625)", "arch(0.5)", "points", "curves", "loops"];
  expectClose(evaluated(setup, shown).flat(), [8, 2, 3, 0, 2, 1, 0, 8, 10, 2], 1e-12, 1e-12);
  expect(() => evaluated("SVGPath:new{path='M0,0;A1,1'}", [])).toThrow(/cannot read 'A1,1'/);
});
