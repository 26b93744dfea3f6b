/** The geometry of the boundaries whose loads are reported. */
import { boundaryFaceAt } from "../boundaries/boundary-faces.js";
import type { Job } from "../job/job.js";
import type { Vector3 } from "../mesh/geometry/vector3.js";
import { cellShape } from "../mesh/grids/cell-geometry.js";
import type { ElementGrid } from "../mesh/grids/element-grid.js";
import { cellsAlong, sideNumber, sidesOf, type Grid, type Side } from "../mesh/grids/grid.js";
import { axisOf, isHigh, type Face, type Index } from "../mesh/grids/indices.js";
import { CELL_FACES, cornersAt } from "../mesh/grids/structured-cells.js";
import { UnstructuredGrid } from "../mesh/grids/unstructured/unstructured-grid.js";
import { sideNotes, surfaceGroup, type SideNote } from "./side-notes.js";
import { directAlongWalls } from "./wall-lines.js";

export interface SurfaceFace {
  readonly surface: Surface;
  /** Its number among its surface's faces. */
  readonly place: number;
  readonly cell: Index;
  /** On elements, this is where the line of nodes meets the face. */
  readonly centre: Vector3;
  /** The unit normal that points out of the gas. */
  readonly outward: Vector3;
  /** Per metre of depth in planar flow, and per radian in axisymmetric flow. It is 0 on the axis. */
  readonly area: number;
  /** The height of its cell: twice the distance of the cell's centre from the face's plane. */
  readonly height: number;
  /** In 2D, the unit vector along which the arc length grows. */
  tangent?: Vector3;
}

/** A side of a block that is a wall or has a group. */
export interface Surface {
  readonly block: number;
  readonly grid: Grid;
  readonly side: Side;
  readonly note: SideNote;
  readonly group: string;
  readonly faces: readonly SurfaceFace[];
}

export interface NotedBlock {
  readonly id: number;
  readonly grid: Grid;
  readonly elements?: ElementGrid;
  readonly notes: Partial<Record<Side, SideNote>>;
}

export const surfacePath = ({ block, side }: Pick<Surface, "block" | "side">): string => `/surfaces/${block}/${side}`;

/** A face's vertices, in order around it. They go anticlockwise as seen from outside the gas, and in 2D have the gas on their left. */
export function cornersOfFace({ surface: { grid, side }, cell, place }: SurfaceFace): Vector3[] {
  if (grid instanceof UnstructuredGrid)
    return grid.faceCorners(grid.boundaries[side as number].faces[place]).map((n) => grid.vertex(n));
  const corners = cornersAt(grid, cell, CELL_FACES[grid.dimensions][sideNumber(side)]);
  return isHigh(side as Face) === grid.handedness > 0 ? corners : corners.toReversed();
}

/** A face whose radius is less than this fraction of its cell's height is on the axis. */
const ON_AXIS = 1e-6;

function surfaceOf({ id, grid, elements }: NotedBlock, side: Side, note: SideNote, axisymmetric: boolean): Surface {
  const faces: SurfaceFace[] = [];
  const surface = { block: id, grid, side, note, group: surfaceGroup(note) ?? "", faces };
  cellsAlong(grid, side).forEach((cell, place) => {
    const { centre, outward, outsign, area } = boundaryFaceAt(grid, side, cell, place, axisymmetric);
    const height = 2 * Math.abs(centre.minus(cellShape(grid, cell).centre).dot(outward));
    faces.push({
      surface,
      place,
      cell,
      centre: elements?.positionOf(cell, { axis: axisOf(side as Face), end: outsign }) ?? centre,
      outward,
      area: axisymmetric && centre.y < ON_AXIS * height ? 0 : area,
      height,
    });
  });
  return surface;
}

/** @param stream The velocity of the free stream, which gives the arc length its direction. */
export function surfacesOf(blocks: readonly NotedBlock[], axisymmetric: boolean, stream?: Vector3): Surface[] {
  const surfaces = blocks.flatMap((block) =>
    sidesOf(block.grid).flatMap((side) => {
      const note = block.notes[side];
      return note && surfaceGroup(note) !== undefined ? surfaceOf(block, side, note, axisymmetric) : [];
    }),
  );
  if (blocks[0].grid.dimensions === 3) return surfaces;
  for (const group of new Set(surfaces.map((surface) => surface.group))) {
    const faces = surfaces.flatMap((one) => (one.group === group ? one.faces.filter(({ area }) => area > 0) : []));
    const segments = directAlongWalls(faces.map(cornersOfFace), stream);
    faces.forEach((face, n) => (face.tangent = segments[n][1].minus(segments[n][0]).unit()));
  }
  return surfaces;
}

export const surfacesOfJob = ({ blocks, settings, reference }: Job): Surface[] =>
  surfacesOf(
    blocks.map((block) => ({ id: block.id, grid: block.grid, elements: block.elements, notes: sideNotes(block) })),
    settings.axisymmetric,
    reference.stream?.vel,
  );
