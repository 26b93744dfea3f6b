/** Unstructured grids that are made from other grids. */
import type { Vector3 } from "../../geometry/vector3.js";
import { faceWidth, outwardFace, sideOf } from "../cell-geometry.js";
import { CORNERS } from "../../interfaces/face-pairing.js";
import { cellsAlong, type Grid } from "../grid.js";
import { FACES, facesIn, flat, forEachIn, ORIGIN, type Face } from "../indices.js";
import { PointTree } from "../point-tree.js";
import type { StructuredGrid } from "../structured-grid.js";
import { assemble, type Group, type Listing } from "./assembly.js";
import { OUTSIDE } from "./connections.js";
import { cornersOf, ElementList, mirror, type Elements } from "./elements.js";
import { faceType, HEXAHEDRON, PRISM, QUADRILATERAL, SHAPES } from "./shapes.js";
import { UnstructuredGrid, type GridBoundary } from "./unstructured-grid.js";

/** A grid's cells as lists of their vertices, in the order of its indices. */
function elementsOf(grid: StructuredGrid): Elements {
  const list = new ElementList();
  const steps = CORNERS.map((corner) => flat(corner, grid.size));
  forEachIn({ from: ORIGIN, size: grid.cells }, (cell) => {
    const first = flat(cell, grid.size);
    list.add(
      grid.dimensions === 2 ? QUADRILATERAL : HEXAHEDRON,
      steps.map((step) => first + step),
    );
  });
  return list.finished();
}

/** A grid's cells, wound so that VTK finds their volumes positive. Since VTK 9.7 a prism is the mirror image of SU2's. */
export function vtkElements(grid: Grid): Elements {
  const elements = grid instanceof UnstructuredGrid ? grid.elements : elementsOf(grid);
  const isMirrored = (type: number): boolean =>
    grid instanceof UnstructuredGrid ? type === PRISM : grid.handedness < 0;
  if (!elements.types.some(isMirrored)) return elements;
  const wound = { ...elements, corners: elements.corners.slice() };
  wound.types.forEach((type, cell) => isMirrored(type) && mirror(wound, cell));
  return wound;
}

function facesFrom(corners: readonly (readonly number[])[]): Elements {
  const list = new ElementList();
  for (const one of corners) list.add(faceType(one.length), one);
  return list.finished();
}

/** The cells keep their order, and boundary n is face n of `FACES`, which it is named for unless `names` has another. */
export function unstructured(
  grid: StructuredGrid,
  names: Partial<Record<Face, string>> = {},
  prefix = "",
): UnstructuredGrid {
  const cells = elementsOf(grid);
  const groups = facesIn(grid.dimensions).map((face): Group => {
    const picks = SHAPES[cells.types[0]].faces[FACES.indexOf(face)];
    const corners = cellsAlong(grid, face).map((cell) => picks.map((n) => cornersOf(cells, flat(cell, grid.cells))[n]));
    return { name: names[face] || prefix + face, faces: facesFrom(corners), unnamed: !names[face] };
  });
  return assemble({ coordinates: grid.coordinates.slice(), cells, groups });
}

/** Some of a grid's boundaries as groups, with each vertex renumbered. */
export function groupsOf(
  grid: UnstructuredGrid,
  boundaries: readonly GridBoundary[] = grid.boundaries,
  renumber = (vertex: number): number => vertex,
): Group[] {
  return boundaries.map(({ name, faces, unnamed }) => ({
    name,
    unnamed,
    faces: facesFrom(Array.from(faces, (face) => grid.faceCorners(face).map(renumber))),
  }));
}

export function displaced(grid: UnstructuredGrid, move: (point: Vector3) => Vector3): UnstructuredGrid {
  const coordinates = new Float64Array(grid.coordinates.length);
  for (let n = 0; n < coordinates.length / 3; n++) coordinates.set(move(grid.vertex(n)).components(), 3 * n);
  return assemble({
    coordinates,
    cells: { ...grid.elements, corners: grid.elements.corners.slice() },
    groups: groupsOf(grid),
  });
}

/** Each vertex on the outside of a grid, with the least width of the cells and faces there. */
function outerVertices(grid: UnstructuredGrid): Map<number, number> {
  const widths = new Map<number, number>();
  grid.across.forEach((other, face) => {
    if (other !== OUTSIDE) return;
    const [size, { area }] = [grid.sizes[grid.cellOf(face)], outwardFace(grid, face)];
    const width = Math.min(size / area, sideOf(size, grid.dimensions), faceWidth(area, grid.dimensions));
    for (const vertex of grid.faceCorners(face))
      widths.set(vertex, Math.min(widths.get(vertex) ?? Infinity, width || Infinity));
  });
  return widths;
}

/** Two grids as one, with the vertices that they share made the same. The boundaries of `b` come after those of `a`. */
export function merged(a: UnstructuredGrid, b: UnstructuredGrid): UnstructuredGrid {
  const outer = [...outerVertices(a).keys()];
  const tree = new PointTree(Float64Array.from(outer.flatMap((vertex) => a.vertex(vertex).components())));
  const shared = new Map<number, number>();
  for (const [vertex, width] of outerVertices(b)) {
    const nearest = outer[tree.nearest(b.vertex(vertex))];
    if (a.vertex(nearest).distanceTo(b.vertex(vertex)) < 0.01 * width) shared.set(vertex, nearest);
  }
  const renumber = (vertex: number): number => shared.get(vertex) ?? vertex + a.coordinates.length / 3;
  const cells = new ElementList();
  a.elements.types.forEach((type, n) => cells.add(type, cornersOf(a.elements, n)));
  b.elements.types.forEach((type, n) => cells.add(type, cornersOf(b.elements, n).map(renumber)));
  const coordinates = new Float64Array(a.coordinates.length + b.coordinates.length);
  coordinates.set(a.coordinates);
  coordinates.set(b.coordinates, a.coordinates.length);
  const listing: Listing = {
    coordinates,
    cells: cells.finished(),
    groups: [...groupsOf(a), ...groupsOf(b, b.boundaries, renumber)],
  };
  return assemble(listing);
}

/** The grid of some cells. The faces at which it was cut are a boundary called `cut`. */
export function partOf(grid: UnstructuredGrid, cells: Int32Array, cut: string): UnstructuredGrid {
  const own = new Set(cells);
  const list = new ElementList();
  for (const cell of cells) list.add(grid.elements.types[cell], cornersOf(grid.elements, cell));
  const isCut = (face: number): boolean => grid.across[face] >= 0 && !own.has(grid.cellOf(grid.across[face]));
  const boundaries = [
    ...grid.boundaries.map((boundary) => ({
      ...boundary,
      faces: boundary.faces.filter((face) => own.has(grid.cellOf(face))),
    })),
    { name: cut, faces: Int32Array.from([...cells].flatMap((cell) => grid.facesOf(cell).filter(isCut))) },
  ];
  return assemble({
    coordinates: grid.coordinates.slice(),
    cells: list.finished(),
    groups: groupsOf(grid, boundaries),
  });
}

/** The boundaries that have faces, with those of one name made one. */
export function boundariesByName({ boundaries }: UnstructuredGrid): GridBoundary[] {
  const names = new Set(boundaries.filter(({ faces }) => faces.length > 0).map(({ name }) => name));
  return [...names].map((name) => ({
    name,
    faces: Int32Array.from(boundaries.flatMap((boundary) => (boundary.name === name ? [...boundary.faces] : []))),
  }));
}
