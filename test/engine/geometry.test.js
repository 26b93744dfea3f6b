import fc from "fast-check";
import { test } from "vitest";
import { Arc, Bezier, CoonsPatch, Line, Polyline, RobertsFunction, Spline, StructuredGrid } from "#built/scripts/api";
import { billigPatch } from "#built/engine/mesh/geometry/billig-patch";
import { ArcLengthParameterizedPath } from "#built/engine/mesh/geometry/paths";
import { cellShape, cellVolume, faceShape } from "#built/engine/mesh/grids/cell-geometry";
import { coneShockAngle, wedgeShockAngle } from "#built/gas/relations/oblique-shocks";
import { mappedGrid, warp } from "../support/flows.js";
import { between, expectClose, total } from "../support/numbers.js";

const xy = (...points) => points.flatMap(({ x, y }) => [x, y]);
const points = (...pairs) => pairs.map(([x, y]) => ({ x, y }));

test("an arc turns evenly about its centre", () => {
  const arc = new Arc({ x: 3, y: 1 }, { x: 1, y: 3 }, { x: 1, y: 1 });
  expectClose([...xy(arc.eval(1 / 3)), arc.length()], [1 + Math.sqrt(3), 2, Math.PI], 1e-14);
});

test("a quadratic Bézier curve is a parabola, with its length", () => {
  const curve = new Bezier(points([0, 0], [0.5, 0], [1, 1]));
  fc.assert(fc.property(between(0, 1), (t) => expectClose(xy(curve.eval(t)), [t, t * t], 1e-14)));
  expectClose(curve.length(), Math.sqrt(5) / 2 + Math.asinh(2) / 4, 1e-6);
});

test("a polyline shares its parameter by length", () => {
  const [a, b, c] = points([0, 0], [3, 0], [3, 1]);
  expectClose(xy(new Polyline([new Line(a, b), new Line(b, c)]).eval(0.875)), [3, 0.5], 1e-14);
});

test("a spline, and its arc-length form, pass where Eilmer 4's do", () => {
  const spline = new Spline(points([0, 0], [1, 2], [2, 2.5], [6, 1]));
  const even = new ArcLengthParameterizedPath(spline);
  expectClose(xy(spline.eval(0.1), spline.eval(0.5)), [0.412272, 0.78353, 2.212862, 2.439454], 1e-3);
  expectClose(xy(even.eval(0.1), even.eval(0.5)), [0.36572, 0.694106, 2.33681, 2.401091], 1e-3);
});

test("a Coons patch holds its four edges", () => {
  const [p00, p10, p11, p01, bulge] = points([0, 0], [2, 0], [2, 1], [0, 2], [1, 3]);
  const edges = {
    south: new Line(p00, p10),
    east: new Line(p10, p11),
    north: new Bezier([p01, bulge, p11]),
    west: new Line(p00, p01),
  };
  const patch = new CoonsPatch(edges);
  fc.assert(
    fc.property(between(0, 1), (t) => {
      const found = xy(patch.eval(t, 0), patch.eval(1, t), patch.eval(t, 1), patch.eval(0, t));
      expectClose(found, xy(...Object.values(edges).map((edge) => edge.eval(t))), 0, 1e-14);
    }),
  );
});

test("Roberts's clustering, and its blending across a grid, are Eilmer 4's", () => {
  const roberts = (end0, end1, beta = 1.1) => new RobertsFunction({ end0, end1, beta });
  const values = [roberts(true, false), roberts(false, true), roberts(true, true)].flatMap((f) => [
    f.eval(0.1),
    f.eval(0.6),
  ]);
  expectClose(values, [0.0334297891, 0.4023089722, 0.1661671933, 0.7950134302, 0.0385463287, 0.6624599464], 1e-8);
  const square = new CoonsPatch({ p00: {}, p10: { x: 1 }, p11: { x: 1, y: 1 }, p01: { y: 1 } });
  const grid = StructuredGrid.onSurface(square, 12, 9, {
    north: roberts(true, false),
    west: roberts(false, true, 1.05),
  });
  expectClose(xy(grid.vertex([4, 3, 0])), [0.29366596686923, 0.53861620610827], 1e-12);
});

test("Billig's patch and the oblique shocks behind it are Eilmer 4's", () => {
  const { patch } = billigPatch({ Minf: 9.3, R: 0.045, xc: 0.045, scale: 0.95 });
  expectClose(
    xy(patch.eval(0, 0), patch.eval(0, 0.5), patch.eval(0, 1)),
    [-0.01516699, 0, 0.00368985, 0.0567398, 0.04453775, 0.1013175],
    0,
    1e-4 * 0.045,
  );
  const angles = [coneShockAngle(1.5, Math.PI / 9, 1.4), coneShockAngle(5, 0.2, 1.4), wedgeShockAngle(5, 0.2, 1.4)];
  expectClose(angles, [0.855743, 0.293676, 0.362309], 1e-4);
});

test.each([false, true])("cells fill their block, and their faces close them (axisymmetric: %s)", (axisymmetric) => {
  const grid = mappedGrid(7, 5, warp);
  const cells = Array.from({ length: 35 }, (_, n) => [n % 7, Math.floor(n / 7), 0]);
  expectClose(
    total(cells.map((cell) => cellVolume(cellShape(grid, cell), axisymmetric))),
    axisymmetric ? 0.5 : 1,
    1e-14,
  );
  for (const [i, j] of cells) {
    const outward = [
      [0, i, j, -1],
      [0, i + 1, j, 1],
      [1, i, j, -1],
      [1, i, j + 1, 1],
    ].map(([axis, fi, fj, sign]) => {
      const { normal, area } = faceShape(grid, axis, [fi, fj, 0], axisymmetric);
      return normal.components(2).map((n) => sign * area * n);
    });
    const hoop = axisymmetric ? cellShape(grid, [i, j, 0]).size : 0;
    expectClose(
      [0, 1].map((d) => total(outward.map((vector) => vector[d]))),
      [0, hoop],
      0,
      1e-15,
    );
  }
});
