// The geometry and the scales of pictures, against what is known exactly.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Vector3 } from "#built/engine/mesh/geometry/vector3";
import { cellShape } from "#built/engine/mesh/grids/cell-geometry";
import { indicesIn } from "#built/engine/mesh/grids/indices";
import { StructuredGrid } from "#built/engine/mesh/grids/structured-grid";
import { rangeFor, plotAxisOf } from "#built/engine/post/pictures/axes";
import { colouringFor } from "#built/engine/post/pictures/colours";
import { contoursOf } from "#built/engine/post/pictures/contours";
import { evenlyFrom } from "#built/engine/post/pictures/report/fields";
import { forEachEdge, mirrored, sectionOf } from "#built/engine/post/pictures/section";
import { rasterOf, View } from "#built/engine/post/pictures/view";
import { mappedGrid, warp } from "../support/flows.js";
import { mixedCube, simplices } from "../support/meshes.js";
import { between, expectClose, total } from "../support/numbers.js";

function blockOf(grid) {
  const cells = indicesIn({ from: [0, 0, 0], size: grid.cells });
  return { grid, centres: Float64Array.from(cells.flatMap((cell) => cellShape(grid, cell).centre.components())) };
}

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const edgesOf = ({ points }, { corners }) => corners.map((corner, n) => [points[corners.at(n - 1)], points[corner]]);
const areaOf = (section) =>
  total(
    section.polygons.map(
      (polygon) => Math.abs(total(edgesOf(section, polygon).map(([a, b]) => a[0] * b[1] - a[1] * b[0]))) / 2,
    ),
  );

function perimeterOf(section) {
  let length = 0;
  forEachEdge(section, (a, b, _, other) => (length += other ? 0 : distance(a, b)));
  return length;
}

const halves = [0, 1].map((half) => mappedGrid(4, 8, (r, s) => warp((half + r) / 2, s)));
const SQUARES = { "two warped blocks": halves.map(blockOf), triangles: [blockOf(simplices(8, 2))] };
const bent = ([i, j, k]) => new Vector3(...warp(i / 4, j / 4), k / 4);
const CUBES = {
  "a structured block": [blockOf(StructuredGrid.of([5, 5, 5], bent))],
  tetrahedra: [blockOf(simplices(4, 3))],
  "mixed cells": [blockOf(mixedCube(4))],
  "mixed cells whose faces lie in the plane": [blockOf(mixedCube(4, { jitter: 0 }))],
};

describe("a slice of the unit cube", () => {
  test.each(Object.keys(CUBES))("is the unit square, with no gap or overlap, in %s", (name) => {
    const places = fc.oneof(between(0, 1), fc.constantFrom(0, 0.25, 0.5, 1));
    const covers = (axis, at) => {
      const section = sectionOf(CUBES[name], { axis, at });
      expectClose([areaOf(section), perimeterOf(section)], [1, 4], 1e-8);
    };
    fc.assert(fc.property(fc.nat(2), places, covers), { numRuns: 20 });
  });

  test("holds the layer of cells that the plane passes through", () => {
    const { polygons } = sectionOf(CUBES["a structured block"], { axis: 2, at: 0.6 });
    expect(polygons.map(({ cell }) => cell)).toEqual(Array.from({ length: 16 }, (_, n) => 2 * 16 + n));
  });
});

describe.each(Object.keys(SQUARES))("the unit square in %s", (name) => {
  const section = sectionOf(SQUARES[name]);

  test("has an outline with no seam, also in a mirror", () => {
    expectClose(
      [section, mirrored(section)].flatMap((one) => [areaOf(one), perimeterOf(one)]),
      [1, 4, 2, 6],
      1e-12,
    );
  });

  test("has the straight, unbroken contours of a linear field", () => {
    const isExact = (angle, level) => {
      const field = ([x, y]) => (x - 0.5) * Math.cos(angle) + (y - 0.5) * Math.sin(angle);
      const [segments] = contoursOf(
        section,
        section.polygons.map(({ centre }) => field(centre)),
        [level],
      );
      const ends = segments.flat();
      expectClose(
        ends.map(field),
        ends.map(() => level),
        0,
        1e-12,
      );
      const span = Math.max(...ends.flatMap((a) => ends.map((b) => distance(a, b))));
      expect(span).toBeGreaterThan(0.7);
      expectClose(total(segments.map(([a, b]) => distance(a, b))), span, 1e-9);
    };
    fc.assert(fc.property(between(0.01, 6), between(-0.1, 0.1), isExact), { numRuns: 20 });
  });

  test("gives each dot to the cell that holds it", () => {
    const { columns, rows, polygons } = rasterOf(new View(section), 0.1);
    const holds = (polygon, dot) => {
      const [x, y] = [((dot % columns) + 0.5) / columns, 1 - (Math.floor(dot / columns) + 0.5) / rows];
      return edgesOf(section, section.polygons[polygon]).every(
        ([a, b]) => (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]) > -1e-12,
      );
    };
    expect([polygons.length, polygons.filter(holds).length]).toEqual([52 * 52, 52 * 52]);
  });
});

describe("a ruler", () => {
  const FACTORS = { Pa: 1, kPa: 1e3, MPa: 1e6, GPa: 1e9 };
  const plain = (text) =>
    text
      .replace(/[−⁻]/g, "-")
      .replace(/(^|×)10(?=[-⁰¹²³⁴-⁹])/, (_, times) => (times ? "e" : "1e"))
      .replace(/[⁰¹²³⁴-⁹]/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(digit));

  test("reads true at every tick, whatever the size and width of its range", () => {
    const readsTrue = (power, width, sign, log) => {
      const low = (log ? 1 : sign) * 10 ** power;
      const high = low + 10 ** (power + width);
      const { title, ticks } = plotAxisOf({ name: "p", units: "Pa" }, { low, high, log }, 6);
      const [, multiple = "1", units] = /\((?:(\S+) )?(\w+)\)/.exec(title);
      const read = ticks.map(({ text }) => Number(plain(text)) * Number(plain(multiple)) * FACTORS[units]);
      const fractions = read.map((value) =>
        log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low),
      );
      expect(ticks.length).toBeGreaterThan(1);
      expectClose(
        fractions,
        ticks.map(({ at }) => at),
        0,
        1e-5,
      );
    };
    fc.assert(fc.property(between(-20, 12), between(-8, 12), fc.constantFrom(-1, 1), fc.boolean(), readsTrue), {
      numRuns: 500,
    });
  });

  test("does not magnify round-off", () => {
    expectClose(Object.values(rangeFor({ low: 300, high: 300 + 1e-12 })).slice(0, 2), [297, 303], 1e-12);
  });
});

test("a velocity that goes both ways is white at rest", () => {
  expect(colouringFor("vel_x", { low: -30, high: 100 })).toEqual({ map: "blue-red", range: { low: -100, high: 100 } });
});

test("a report that cannot hold every snapshot keeps the last, and spaces the rest", () => {
  const all = [0, 1, 2, 3, 4, 5, 6];
  expect([1, 3, 9].map((most) => evenlyFrom(all, most))).toEqual([[6], [0, 3, 6], all]);
});
