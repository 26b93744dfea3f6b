/** A side that is given no condition is a slip wall. If there is gas just beyond it, a join was probably meant. */
import { boundaryFaceAt, type BoundaryFace } from "../boundaries/boundary-faces.js";
import type { Vector3 } from "../mesh/geometry/vector3.js";
import { faceWidth } from "../mesh/grids/cell-geometry.js";
import { boundsOf, cellsAlong, type Side } from "../mesh/grids/grid.js";
import { walkTo } from "../mesh/grids/locator.js";
import { PointTree } from "../mesh/grids/point-tree.js";
import { sideName } from "../mesh/mesh-block.js";
import { DEFAULT_WALL, isUnstructured, type Block } from "./block.js";

/** A gap of less than this share of a face's size is taken for a mistake. */
const NARROW = 0.02;
/** So many faces of each side are tried. */
const SAMPLES = 48;

type Sample = Pick<BoundaryFace, "centre" | "outward" | "area" | "cell"> & { readonly side: Side };

/** A block, with its box and, once they are needed, the faces of all its sides. */
class Outline {
  private readonly box: number[][];
  private all?: Sample[];

  constructor(readonly block: Block) {
    this.box = boundsOf([block.grid]).map((corner) => corner.components(block.grid.dimensions));
  }

  get faces(): Sample[] {
    return (this.all ??= this.block.sides.flatMap((side) => this.samplesOf(side, Infinity)));
  }

  /** No more than `most` of a side's faces, spread over it. */
  samplesOf(side: Side, most: number): Sample[] {
    const cells = cellsAlong(this.block.grid, side);
    // Steps of the golden ratio do not fall into line with the rows of a 3D face.
    const places =
      cells.length <= most
        ? [...cells.keys()]
        : Array.from({ length: most }, (_, n) => Math.floor(((n * 0.618034) % 1) * cells.length));
    return places
      .map((place) => ({ side, ...boundaryFaceAt(this.block.grid, side, cells[place], place, false) }))
      .filter(({ area }) => area > 0);
  }

  isNear({ box: [low, high] }: Outline): boolean {
    const margin = NARROW * Math.hypot(...high.map((most, d) => most - low[d]));
    return this.box[0].every((least, d) => least - margin <= high[d] && this.box[1][d] + margin >= low[d]);
  }

  /** Whether a walk reaches a point from the block's nearest face that faces against `outward`. */
  holds(point: Vector3, outward: Vector3): boolean {
    const [low, high] = this.box;
    if (point.components(low.length).some((x, d) => x < low[d] || x > high[d])) return false;
    let [start, least]: [Sample | undefined, number] = [undefined, Infinity];
    for (const face of this.faces) {
      const distance = face.outward.dot(outward) < 0 ? face.centre.distanceTo(point) : Infinity;
      if (distance < least) [start, least] = [face, distance];
    }
    return start !== undefined && walkTo(this.block.grid, start.cell, point) !== undefined;
  }
}

const sizeOf = ({ area }: Sample, { grid }: Block): number => faceWidth(area, grid.dimensions);

/** Those faces of a mesh that lie back to back with another. They may be too few for a sample to find. */
function cracksIn({ faces, block }: Outline): Sample[] {
  const tree = new PointTree(Float64Array.from(faces.flatMap(({ centre }) => centre.components())));
  return faces.filter((face, n) => {
    if (block.boundaries[face.side] !== DEFAULT_WALL) return false;
    const other = faces[tree.nearest(face.centre, n)] as Sample | undefined;
    return (
      other &&
      other.centre.distanceTo(face.centre) < NARROW * sizeOf(face, block) &&
      other.outward.dot(face.outward) < 0
    );
  });
}

function adviceFor(block: Block, other: Block): string {
  if ([block, other].some(isUnstructured)) return "Merge the meshes there, or give both sides ExchangeBC_MappedCell";
  if (block === other)
    return "Join the cut of an O-grid with connectBlocks, or cut a C-grid into blocks whose whole faces meet";
  return "Join the blocks with identifyBlockConnections, which needs whole faces whose corners meet";
}

export function wallCautions(blocks: readonly Block[]): string[] {
  const hasWalls = ({ sides, boundaries }: Block): boolean => sides.some((side) => boundaries[side] === DEFAULT_WALL);
  const outlines = blocks.some(hasWalls) ? blocks.map((block) => new Outline(block)) : [];
  const found = outlines.flatMap((own) => {
    const { block } = own;
    const near = hasWalls(block) ? outlines.filter((other) => other.isNear(own)) : [];
    const cracks = near.length > 0 && isUnstructured(block) ? cracksIn(own) : [];
    return block.sides.flatMap((side) => {
      if (block.boundaries[side] !== DEFAULT_WALL) return [];
      const tried = [...cracks.filter((face) => face.side === side).slice(0, 2), ...own.samplesOf(side, SAMPLES)];
      const hits = tried.flatMap((face) => {
        const beyond = face.centre.plus(face.outward.times(NARROW * sizeOf(face, block)));
        const other = near.find((one) => one.holds(beyond, face.outward));
        return other ? { block, side, other: other.block, at: face.centre } : [];
      });
      // At a cusp, the first faces of two true walls are as close as this.
      return hits.length >= (tried.length > 8 ? 2 : 1) ? hits[0] : [];
    });
  });
  return found
    .slice(0, 1)
    .map(({ block, side, other, at }) =>
      block.site.placed(
        `${sideName(block, side)} has no condition, so it is a slip wall, but ${other === block ? "the same block" : `block ${other.id}`} ` +
          `has gas just beyond it at ${at.toString()}. ${found.length > 1 ? `That is so of ${found.length} sides in all. ` : ""}` +
          `${adviceFor(block, other)}. If a wall is meant, give it WallBC_WithSlip.`,
      ),
    );
}
