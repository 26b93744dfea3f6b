import type { Vector3 } from "../mesh/geometry/vector3.js";
import { QUADRILATERAL, TRIANGLE } from "../mesh/grids/unstructured/shapes.js";

/** VTK's number for it. */
export const LINE = 3;
const BY_CORNERS: Readonly<Record<number, number>> = { 2: LINE, 3: TRIANGLE, 4: QUADRILATERAL };

/** Cells as VTK lists them: their shapes, where each one's vertices start, and those vertices. */
export interface CellList {
  readonly types: Uint8Array;
  readonly starts: Int32Array;
  readonly corners: Int32Array;
}

export interface VtkMesh {
  readonly coordinates: Float64Array;
  readonly elements: CellList;
}

/** Lines, triangles and quadrilaterals as one mesh, in which they share the vertices that they have in common. */
export function surfaceMesh(faces: readonly (readonly Vector3[])[]): VtkMesh {
  const [numbers, coordinates, starts] = [new Map<string, number>(), [] as number[], [0]];
  const numberOf = ({ x, y, z }: Vector3): number => {
    const key = `${x} ${y} ${z}`;
    if (!numbers.has(key)) numbers.set(key, coordinates.push(x, y, z) / 3 - 1);
    return numbers.get(key) as number;
  };
  const corners = Int32Array.from(faces.flatMap((face) => face.map(numberOf)));
  faces.forEach((face, n) => starts.push(starts[n] + face.length));
  const types = Uint8Array.from(faces, (face) => BY_CORNERS[face.length]);
  return { coordinates: Float64Array.from(coordinates), elements: { types, starts: Int32Array.from(starts), corners } };
}
