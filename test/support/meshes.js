// Unstructured grids of the unit square and cube, and meshes that Gmsh makes.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { outwardFace } from "#built/engine/mesh/grids/cell-geometry";
import { FACES, indicesIn } from "#built/engine/mesh/grids/indices";
import { assemble, ungroupedFaces } from "#built/engine/mesh/grids/unstructured/assembly";
import { ElementList } from "#built/engine/mesh/grids/unstructured/elements";
import { displaced } from "#built/engine/mesh/grids/unstructured/rebuilding";
import {
  HEXAHEDRON,
  PRISM,
  PYRAMID,
  SHAPES,
  TETRAHEDRON,
  TRIANGLE,
} from "#built/engine/mesh/grids/unstructured/shapes";
import { Vector3 } from "#built/engine/mesh/geometry/vector3";
import { folderWith, lacking } from "./files.js";

/** Numbers from 0 to 1 that are the same in every run. */
function noise(seed = 1) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/**
 * A lattice of `n` cubes each way, whose inner vertices are moved by up to `jitter` of a cube. `fill` is given each cube's
 * index and corners, and functions that add a cell and a vertex. The boundaries are named as a block's faces are.
 */
function filled(n, dimensions, fill, { jitter = 0.15, place } = {}) {
  const [random, cells, depth] = [noise(), new ElementList(), dimensions === 3 ? 1 : 0];
  const points = indicesIn({ from: [0, 0, 0], size: [n + 1, n + 1, 1 + depth * n] }).map((index) =>
    index.map(
      (i, d) =>
        (i +
          (index.slice(0, dimensions).some((m) => m % n === 0) || (d === 2 && !depth)
            ? 0
            : jitter * (2 * random() - 1))) /
        n,
    ),
  );
  const middle = (corners) =>
    points.push([0, 1, 2].map((d) => corners.reduce((sum, c) => sum + points[c][d] / corners.length, 0))) - 1;
  for (const [i, j, k] of indicesIn({ from: [0, 0, 0], size: [n, n, depth ? n : 1] })) {
    const corners = [0, 1].flatMap((up) =>
      [0, 1, n + 2, n + 1].map((step) => i + (n + 1) * (j + (n + 1) * (k + up)) + step),
    );
    fill({
      index: [i, j, k],
      corners,
      random,
      middle,
      add: (type, picks) =>
        cells.add(
          type,
          picks.map((pick) => corners[pick] ?? -pick),
        ),
    });
  }
  const bare = assemble({ coordinates: Float64Array.from(points.flat()), cells: cells.finished(), groups: [] });
  const outside = Int32Array.from(ungroupedFaces(bare));
  const grid = bare.withBoundaries(
    FACES.slice(0, 2 * dimensions).map((name, side) => ({
      name,
      faces: outside.filter(
        (face) => outwardFace(bare, face).normal.components()[side >> 1] * (side % 2 ? 1 : -1) > 0.9,
      ),
    })),
  );
  return place ? displaced(grid, (point) => new Vector3(...place(...point.components(dimensions)))) : grid;
}

/** Triangles whose diagonals go either way, or tetrahedra, six to a cube. */
export function simplices(n, dimensions, options) {
  const fill = ({ add, random }) => {
    if (dimensions === 3) for (const [a, b] of ["12", "23", "37", "74", "45", "51"]) add(TETRAHEDRON, [0, +a, +b, 6]);
    else
      for (const turn of random() < 0.5 ? [0, 2] : [1, 3])
        add(
          TRIANGLE,
          [0, 1, 2].map((c) => (c + turn) % 4),
        );
  };
  return filled(n, dimensions, fill, options);
}

/** Columns of prisms, of hexahedra and of pyramids, with tetrahedra at the east face. */
export function mixedCube(n, options) {
  const fill = ({ index: [i], corners, add, middle }) => {
    if (i % 3 === 0 && i < n - 1)
      for (const base of [
        [0, 1, 2],
        [0, 2, 3],
      ])
        add(PRISM, [...base, ...base.map((c) => c + 4)]);
    else if (i % 3 === 1 && i < n - 1) add(HEXAHEDRON, [0, 1, 2, 3, 4, 5, 6, 7]);
    else {
      const apex = -middle(corners);
      SHAPES[HEXAHEDRON].faces.forEach(([a, b, c, d], side) => {
        if (side === 1 && i === n - 1) for (const third of [b, d]) add(TETRAHEDRON, [a, c, third, apex]);
        else add(PYRAMID, [a, b, c, d, apex]);
      });
    }
  };
  return filled(n, 3, fill, options);
}

export const lacksGmsh = lacking("gmsh", "--version");

/** The path of the mesh that Gmsh makes from a geometry. */
export function meshed(geometry, ...options) {
  const folder = folderWith({ "shape.geo": geometry });
  const { status, stdout, stderr } = spawnSync("gmsh", ["shape.geo", "-o", "shape.msh", ...options], {
    cwd: folder,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stdout + stderr);
  return join(folder, "shape.msh");
}

export const MSH_FORMS = ["msh22", "msh41"].flatMap((format) => [
  ["-format", format],
  ["-format", format, "-bin"],
]);
