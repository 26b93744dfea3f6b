/** How the indices along one block's face correspond to those along another's. */
import { axisOf, indexFrom, isHigh, type Face, type Index } from "../grids/indices.js";

/** A block's corners by Eilmer's numbers: 0 to 3 go round its bottom, and 4 to 7 lie above them. */
export const CORNERS: readonly Index[] = [0, 1].flatMap((k): Index[] => [
  [0, 0, k],
  [1, 0, k],
  [1, 1, k],
  [0, 1, k],
]);

/** The corners of each face, anticlockwise as seen from outside. Where each list starts fixes the orientations. */
export const FACE_CORNERS: Readonly<Record<Face, readonly number[]>> = {
  west: [3, 0, 4, 7],
  east: [1, 2, 6, 5],
  south: [0, 1, 5, 4],
  north: [2, 3, 7, 6],
  bottom: [1, 0, 3, 2],
  top: [4, 5, 6, 7],
};

/** Two faces that meet. `orientation` is Eilmer's count of quarter turns, the same from either side, and 0 in 2D. */
export interface Pairing {
  readonly from: Face;
  readonly to: Face;
  readonly orientation: number;
  /** Those of the two blocks, if either is left-handed. */
  readonly handedness?: readonly [number, number];
}

/** The numbers of the four pairs of corners that coincide. */
export function pairedCorners({ from, to, orientation, handedness = [1, 1] }: Pairing): number[][] {
  const [own, other] = [from, to].map((face, side) =>
    FACE_CORNERS[face].map((corner, n) => (handedness[side] > 0 ? corner : FACE_CORNERS[face][n ^ 1])),
  );
  return own.map((corner, n) => [corner, other[(5 + orientation - n) % 4]]);
}

export class FaceMap {
  /** For each direction along the faces: its axis in each block, and whether the two run opposite ways. */
  readonly directions: { readonly own: number; readonly other: number; readonly reversed: boolean }[];

  constructor(private readonly pairing: Pairing) {
    const [first, ...rest] = pairedCorners(pairing).map((pair) => pair.map((corner) => CORNERS[corner]));
    this.directions = [rest[0], rest[2]].map((next) => {
      const [own, other] = [0, 1].map((side) => first[side].findIndex((end, axis) => end !== next[side][axis]));
      return { own, other, reversed: first[0][own] !== first[1][other] };
    });
  }

  /** The index that is in line with `index` and `depth` inside the other block, whose cells or vertices number `size`. */
  across(index: Index, size: Index, depth: number): Index {
    const { to } = this.pairing;
    const inward = Math.min(depth, size[axisOf(to)] - 1);
    return indexFrom((axis) => {
      const direction = this.directions.find(({ other }) => other === axis);
      if (!direction) return isHigh(to) ? size[axis] - 1 - inward : inward;
      return direction.reversed ? size[axis] - 1 - index[direction.own] : index[direction.own];
    });
  }
}
