/** Makes a grid from what a file lists, and refuses one that no flow can be found on. */
import { InputError } from "../../../../core/input/input-error.js";
import { Vector3 } from "../../geometry/vector3.js";
import { boundsOf } from "../grid.js";
import { layFlat } from "../plane.js";
import { isTwisted, planeCell } from "../polygons.js";
import { polygon, polyhedron } from "../polyhedra.js";
import { FaceTable, NO_FACE, OUTSIDE } from "./connections.js";
import { mirror, withoutRepeats, type Elements } from "./elements.js";
import { SHAPES } from "./shapes.js";
import { UnstructuredGrid, type GridBoundary, type GridParts } from "./unstructured-grid.js";

/** Faces that share a name. */
export interface Group {
  readonly name: string;
  readonly faces: Elements;
  readonly unnamed?: boolean;
}

/** Assembly takes these arrays over, and changes them. */
export interface Listing {
  readonly coordinates: Float64Array;
  readonly cells: Elements;
  readonly groups: readonly Group[];
}

/** Drops the vertices that no cell has, such as the centres of arcs and the middles of second-order edges. */
function compacted({ coordinates, cells, groups }: Listing): Float64Array {
  const numbers = new Int32Array(coordinates.length / 3).fill(-1);
  for (const vertex of cells.corners) numbers[vertex] = 0;
  let [kept, dropped] = [0, 0];
  numbers.forEach((mark, vertex) => {
    if (mark === 0) coordinates.copyWithin(3 * kept, 3 * vertex, 3 * vertex + 3);
    numbers[vertex] = mark === 0 ? kept++ : numbers.length + dropped++;
  });
  if (dropped === 0) return coordinates;
  for (const { corners } of [cells, ...groups.map(({ faces }) => faces)])
    corners.forEach((vertex, n) => (corners[n] = numbers[vertex]));
  return coordinates.slice(0, 3 * kept);
}

function makeFlat(coordinates: Float64Array, note: (message: string) => void): void {
  layFlat(coordinates, note);
  const [low, high] = boundsOf([{ coordinates }]);
  if (high.z - low.z <= 1e-9 * high.distanceTo(low)) return;
  throw new InputError(
    `this mesh has only surface elements, and they do not lie in a plane of two axes: z goes from ${low.z} to ${high.z}. ` +
      "Draw a 2D mesh in the x–y plane. For a 3D one, define a Physical Volume and mesh with gmsh -3.",
  );
}

const tangled = (fault: string, count: number, where: Vector3): InputError =>
  new InputError(
    `this mesh is tangled: ${fault} in ${count} place${count === 1 ? "" : "s"}, the first near ${where.toString()}. ` +
      "Mend it there, or mesh again with smaller cells.",
  );

/** Turns round the cells that are inside out, since a mesher winds each surface as it was drawn, and measures them all. */
function measured(coordinates: Float64Array, cells: Elements): Pick<GridParts, "centres" | "sizes"> {
  const { types } = cells;
  const [centres, sizes] = [new Float64Array(3 * types.length), new Float64Array(types.length)];
  const pointsOf = (cell: number): Vector3[] => {
    const points = [];
    for (let at = cells.starts[cell]; at < cells.starts[cell + 1]; at++)
      points.push(Vector3.at(coordinates, cells.corners[at]));
    return points;
  };
  const broken: number[] = [];
  for (let cell = 0, turned = -1; cell < types.length; cell++) {
    const { dimensions, faces } = SHAPES[types[cell]];
    const points = pointsOf(cell);
    const [a, b, c, d] = points;
    const { centre, size } =
      dimensions === 2
        ? planeCell(a, b, c, d)
        : polyhedron(
            faces.map((picks) => polygon(points[picks[0]], points[picks[1]], points[picks[2]], points[picks[3]])),
          );
    if (size < 0 && turned !== cell) {
      mirror(cells, cell);
      // It is measured again, so that no digit depends on how it was wound.
      turned = cell--;
      continue;
    }
    // Rounding leaves a flat cell a size of about 1e-16 of its extent.
    const extent = a.distanceTo(c);
    if (!(size > 1e-14 * extent ** dimensions) || (dimensions === 2 && d && isTwisted(a, b, c, d))) broken.push(cell);
    sizes[cell] = size;
    [centres[3 * cell], centres[3 * cell + 1], centres[3 * cell + 2]] = [centre.x, centre.y, centre.z];
  }
  if (broken.length > 0) throw tangled("a cell is flat or twisted", broken.length, Vector3.mean(pointsOf(broken[0])));
  return { centres, sizes };
}

function boundaryOf({ name, faces: listed, unnamed }: Group, table: FaceTable): GridBoundary & { inner: number } {
  const faces = new Set<number>();
  let [inner, strays] = [0, 0];
  for (let n = 0; n < listed.types.length; n++) {
    const face = table.find(listed, n);
    if (face === OUTSIDE) strays += 1;
    else if (face !== NO_FACE && table.across[face] === OUTSIDE) faces.add(face);
    else inner += 1;
  }
  if (strays === 0) return { name, faces: Int32Array.from(faces), unnamed, inner };
  throw new InputError(
    `${strays} of the faces of the boundary '${name}' belong to no cell. ` +
      "In Gmsh, put every surface of a 2D mesh in a Physical Surface, and every volume of a 3D one in a Physical Volume.",
  );
}

/** @param note Is told of what is legal, but may not be meant. */
export function assemble(listing: Listing, note: (message: string) => void = () => undefined): UnstructuredGrid {
  const { cells: elements, groups } = listing;
  const coordinates = compacted(listing);
  if (SHAPES[elements.types[0]].dimensions === 2) makeFlat(coordinates, note);
  const { centres, sizes } = measured(coordinates, elements);
  const table = new FaceTable(elements);
  const { slots, across, crowded, folded } = table;
  if (crowded.length + folded.length > 0) {
    const cells = withoutRepeats(elements, coordinates.length / 3);
    if (cells.types.length < elements.types.length) return assemble({ coordinates, cells, groups }, note);
  }
  const near = (face: number): Vector3 => Vector3.at(centres, Math.floor(face / slots));
  if (crowded.length > 0) throw tangled("three cells share a face", crowded.length, near(crowded[0]));
  if (folded.length > 0) throw tangled("cells fold over each other", folded.length, near(folded[0]));
  const boundaries = groups.map((group) => boundaryOf(group, table));
  for (const { name, faces, inner } of boundaries)
    if (inner > 0 && faces.length > 0)
      note(`${inner} of the faces of '${name}' lie between cells, and are no boundary.`);
  const innerNames = boundaries.filter(({ faces, inner }) => faces.length === 0 && inner > 0).map(({ name }) => name);
  return new UnstructuredGrid({
    coordinates,
    elements,
    connections: { slots, across },
    centres,
    sizes,
    boundaries,
    innerNames,
  });
}

/** The faces on the outside of a grid that are in none of its boundaries. */
export function ungroupedFaces({ across, boundaries }: UnstructuredGrid): number[] {
  const grouped = new Uint8Array(across.length);
  for (const { faces } of boundaries) for (const face of faces) grouped[face] = 1;
  const found: number[] = [];
  for (let face = 0; face < across.length; face++) if (across[face] === OUTSIDE && !grouped[face]) found.push(face);
  return found;
}

export function checkGrouped(grid: UnstructuredGrid): void {
  const faces = ungroupedFaces(grid);
  if (faces.length === 0) return;
  const where = Vector3.mean(grid.faceCorners(faces[0]).map((n) => grid.vertex(n))).toString();
  throw new InputError(
    `${faces.length} of this mesh's boundary faces are in no group, so they can have no condition. The first is at ${where}. ` +
      `In Gmsh, put them in a Physical ${grid.dimensions === 2 ? "Curve" : "Surface"}. If that point is inside the flow, the parts that meet there do not share their nodes.`,
    ["grid"],
  );
}
