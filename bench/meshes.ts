/** The meshes that the benchmark reads, which are too large to keep. */
import { bytesOfLines } from "../engine/mesh/readers/grid-files.js";
import { su2Lines } from "../engine/mesh/readers/su2.js";
import { indicesIn, ORIGIN } from "../engine/mesh/grids/indices.js";
import { outwardFace } from "../engine/mesh/grids/cell-geometry.js";
import { assemble, ungroupedFaces } from "../engine/mesh/grids/unstructured/assembly.js";
import { cornersOf, ElementList } from "../engine/mesh/grids/unstructured/elements.js";
import { TETRAHEDRON, TRIANGLE } from "../engine/mesh/grids/unstructured/shapes.js";

/** The forward step in SU2's format, as squares of 1/60 m that are each cut in two. */
export function triangleStep(): Buffer {
  const [ni, nj] = [180, 60];
  const vertices = indicesIn({ from: ORIGIN, size: [ni + 1, nj + 1, 1] });
  const cells = new ElementList();
  for (const [i, j] of indicesIn({ from: ORIGIN, size: [ni, nj, 1] })) {
    const ring = [0, 1, ni + 2, ni + 1].map((step) => i + (ni + 1) * j + step);
    for (const start of i < ni / 5 || j >= nj / 5 ? [0, 2] : [])
      cells.add(
        TRIANGLE,
        [0, 1, 2].map((n) => ring[(start + n + ((i + j) % 2)) % 4]),
      );
  }
  const grid = assemble({
    coordinates: Float64Array.from(vertices.flat(), (n) => n / nj),
    cells: cells.finished(),
    groups: [],
  });
  const nameOf = (face: number): string => ({ 0: "inflow", 3: "outflow" })[outwardFace(grid, face).centre.x] ?? "wall";
  const outside = Int32Array.from(ungroupedFaces(grid));
  const boundaries = ["inflow", "outflow", "wall"].map((name) => ({
    name,
    faces: outside.filter((face) => nameOf(face) === name),
  }));
  return bytesOfLines(su2Lines(grid.withBoundaries(boundaries)));
}

/** A cube of n³ small ones, each cut into six tetrahedra, in MSH 2.2. As a mesher's do, the cells come in no spatial order. */
export function tetrahedralCube(n: number): Buffer {
  const steps = [1, n + 1, (n + 1) ** 2];
  const vertices = indicesIn({ from: ORIGIN, size: [n + 1, n + 1, n + 1] });
  const [cells, count] = [new ElementList(), 6 * n ** 3];
  for (let place = 0; place < count; place++) {
    const cell = (place * 1_000_003) % count;
    const [cube, first] = [Math.floor(cell / 6), cell % 3];
    const start = (cube % n) + steps[1] * (Math.floor(cube / n) % n) + steps[2] * Math.floor(cube / n ** 2);
    const second = (first + 1 + (cell % 2)) % 3;
    cells.add(TETRAHEDRON, [
      start,
      start + steps[first],
      start + steps[first] + steps[second],
      start + 1 + steps[1] + steps[2],
    ]);
  }
  const grid = assemble({
    coordinates: Float64Array.from(vertices.flat(), (x) => x / n),
    cells: cells.finished(),
    groups: [],
  });
  const outside = ungroupedFaces(grid);
  function* lines(): Iterable<string> {
    const tags = (corners: ArrayLike<number>): string => Array.from(corners, (vertex) => vertex + 1).join(" ");
    yield* ["$MeshFormat", "2.2 0 8", "$EndMeshFormat", "$Nodes", String(vertices.length)];
    for (let vertex = 0; vertex < vertices.length; vertex++)
      yield `${vertex + 1} ${grid.vertex(vertex).components().join(" ")}`;
    yield* ["$EndNodes", "$Elements", String(outside.length + count)];
    for (const [place, face] of outside.entries()) yield `${place + 1} 2 2 1 1 ${tags(grid.faceCorners(face))}`;
    for (let cell = 0; cell < count; cell++)
      yield `${outside.length + cell + 1} 4 2 2 1 ${tags(cornersOf(grid.elements, cell))}`;
    yield "$EndElements";
  }
  return bytesOfLines(lines());
}
