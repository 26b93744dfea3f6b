/** The element types of SU2's files: linear ones, VTK's quadratic ones as Gmsh writes them, and those of SU2's own DG solver. */
import {
  cornerCount,
  HEXAHEDRON,
  LINE,
  PRISM,
  PYRAMID,
  QUADRILATERAL,
  SHAPES,
  TETRAHEDRON,
  TRIANGLE,
} from "../grids/unstructured/shapes.js";

export interface Su2Element {
  readonly shape: number;
  /** Where its corners are among its nodes. */
  readonly cornerNodes: readonly number[];
  readonly isCurved: boolean;
}

/** These list their corners first. */
const QUADRATIC: Readonly<Record<number, number | undefined>> = {
  ...{ 21: LINE, 22: TRIANGLE, 23: QUADRILATERAL, 28: QUADRILATERAL, 24: TETRAHEDRON },
  ...{ 25: HEXAHEDRON, 29: HEXAHEDRON, 26: PRISM, 32: PRISM, 27: PYRAMID },
};

/** The corners of an element of degree `p` whose nodes come row by row, and layer by layer. */
function cornersByRows(shape: number, p: number): number[] {
  const [inTriangle, inQuadrilateral] = [((p + 1) * (p + 2)) / 2, (p + 1) ** 2];
  const [triangle, quadrilateral] = [
    [0, p, inTriangle - 1],
    [0, p, inQuadrilateral - 1, inQuadrilateral - 1 - p],
  ];
  const extruded = (base: number[], layer: number): number[] => [...base, ...base.map((n) => n + p * layer)];
  const corners: Record<number, number[]> = {
    [LINE]: [0, p],
    [TRIANGLE]: triangle,
    [QUADRILATERAL]: quadrilateral,
    [TETRAHEDRON]: [...triangle, (inTriangle * (p + 3)) / 3 - 1],
    [PYRAMID]: [...quadrilateral, (inTriangle * (2 * p + 3)) / 3 - 1],
    [PRISM]: extruded(triangle, inTriangle),
    [HEXAHEDRON]: extruded(quadrilateral, inQuadrilateral),
  };
  return corners[shape];
}

/** The last two digits of a type are VTK's, and the two before them are the degree of its geometry, less one. */
export function su2Element(type: number): Su2Element | undefined {
  const [shape, degree] = [QUADRATIC[type] ?? type % 100, Math.floor((type % 10000) / 100) + 1];
  if (!(shape in SHAPES)) return undefined;
  const cornerNodes =
    degree > 1 ? cornersByRows(shape, degree) : Array.from({ length: cornerCount(shape) }, (_, n) => n);
  return { shape, cornerNodes, isCurved: degree > 1 || type in QUADRATIC };
}
