/** Joins between the faces of blocks. */
import type { Site } from "../../core/input/readers.js";
import { meetingTolerance, Vector3 } from "../mesh/geometry/vector3.js";
import { axisOf, indicesIn, layerAt, ORIGIN, type Face } from "../mesh/grids/indices.js";
import { pairingOf } from "../mesh/interfaces/donors.js";
import { FACE_CORNERS, FaceMap, pairedCorners, type Pairing } from "../mesh/interfaces/face-pairing.js";
import { sideName, type Join } from "../mesh/mesh-block.js";
import { DEFAULT_WALL, type Block, type StructuredBlock } from "./block.js";

export interface BlockFace {
  readonly block: StructuredBlock;
  readonly face: Face;
}

export const nameOf = ({ block, face }: BlockFace): string => sideName(block, face);
export const joinTo = ({ block, face }: BlockFace, orientation: number): Join => ({
  kind: "join",
  block: block.id,
  face,
  orientation,
});

const pairing = (a: BlockFace, b: BlockFace, orientation: number): Pairing =>
  pairingOf(a.block, a.face, b.block, joinTo(b, orientation));

/** Why the cells of two faces cannot be paired, if they cannot. */
export function misfitOf(a: BlockFace, b: BlockFace, orientation: number): string | undefined {
  const absent = [a, b].find(({ block, face }) => !block.sides.includes(face));
  if (absent) return `block ${absent.block.id} is 2D, and has no ${absent.face} face.`;
  if (a.block.grid.dimensions === 2 && orientation !== 0) return "faces in 2D can meet only in orientation 0.";
  if (a.block === b.block && a.face === b.face) return `${nameOf(a)} cannot be joined to itself. Name two faces.`;
  const directions = new FaceMap(pairing(a, b, orientation)).directions.slice(0, a.block.grid.dimensions - 1);
  const [own, other] = [
    directions.map(({ own }) => a.block.grid.cells[own]).join(" by "),
    directions.map(({ other }) => b.block.grid.cells[other]).join(" by "),
  ];
  if (own !== other)
    return `${nameOf(a)} has ${own} cells and ${nameOf(b)} has ${other}. Faces that join need equal numbers.`;
  // The flux at a join is made from two cells on each side.
  const thin = [a, b].find(({ block, face }) => block.grid.cells[axisOf(face)] < 2);
  if (thin && !(a.block === b.block && axisOf(a.face) === axisOf(b.face))) {
    return `${nameOf(thin)} has only one cell behind it. A block needs two or more to join another there.`;
  }
  return undefined;
}

function checkFit(a: BlockFace, b: BlockFace, orientation: number, site: Site): void {
  const misfit = misfitOf(a, b, orientation);
  if (misfit) site.fail(misfit);
}

export function joinFaces(a: BlockFace, b: BlockFace, orientation: number, site: Site): void {
  checkFit(a, b, orientation, site);
  a.block.boundaries[a.face] = joinTo(b, orientation);
  b.block.boundaries[b.face] = joinTo(a, orientation);
}

/** Refuses a join that does not fit, or that the other block does not return, which would let gas in or out of nowhere. Fluxes read `depth` cells. */
export function checkJoins(blocks: readonly Block[], block: StructuredBlock, depth: number): void {
  for (const face of block.sides) {
    const beyond = block.boundaries[face];
    const join = beyond.kind === "join" ? beyond : beyond.join;
    if (!join) continue;
    const near = { block, face };
    if (join.block >= blocks.length)
      block.site.fail(`${nameOf(near)} is joined to block ${join.block}, but there are only ${blocks.length}.`);
    const far = { block: blocks[join.block] as StructuredBlock, face: join.face };
    checkFit(near, far, join.orientation, block.site);
    const count = block.grid.cells[axisOf(face)];
    if (count > 1 && count < depth)
      block.site.fail(
        `${nameOf(near)} has ${count} cells behind it, but fluxes of this order need ${depth} at a join. Add cells.`,
      );
    const opposite = far.block.boundaries[far.face];
    const back = opposite.kind === "join" ? opposite : opposite.join;
    if (back?.block === block.id && back.face === face && back.orientation === join.orientation) continue;
    block.site.fail(
      `${nameOf(near)} is joined to ${nameOf(far)}, which was given something else. Give both a condition, or neither.`,
    );
  }
}

/** Each vertex of a face, with the one that it is joined to. */
export function pairedVertices(a: BlockFace, b: BlockFace, orientation: number): Vector3[][] {
  const [{ grid }, face] = [a.block, a.face];
  const map = new FaceMap(pairing(a, b, orientation));
  return indicesIn(layerAt({ from: ORIGIN, size: grid.size }, face)).map((vertex) => [
    grid.vertex(vertex),
    b.block.grid.vertex(map.across(vertex, b.block.grid.size, 0)),
  ]);
}

/** The furthest apart that the two points of any pair are. */
export const largestGap = (pairs: readonly (readonly Vector3[])[]): number =>
  pairs.reduce((gap, [a, b]) => Math.max(gap, a.distanceTo(b)), 0);

/** The middle of a face's corners, and the distance across them. */
export function outlineOf({ block, face }: BlockFace): { middle: Vector3; size: number } {
  const corners = FACE_CORNERS[face].map((corner) => block.grid.corner(corner));
  return {
    middle: Vector3.mean(corners),
    size: Math.max(corners[0].distanceTo(corners[2]), corners[1].distanceTo(corners[3])),
  };
}

/** How far apart joined vertices may be: a hundredth of a cell, or the `near` of their corners. */
export function allowedGap(a: BlockFace, size: number, near = meetingTolerance(size)): number {
  return near + (0.01 * size) / Math.max(...a.block.grid.cells.filter((_, axis) => axis !== axisOf(a.face)));
}

/** The orientation in which each corner of `a`, once it is put in its `place`, is `near` one of `b`. */
export function orientationOf(
  a: BlockFace,
  b: BlockFace,
  near: number,
  place = (point: Vector3) => point,
): number | undefined {
  return (a.block.grid.dimensions === 2 ? [0] : [0, 1, 2, 3]).find((orientation) =>
    pairedCorners(pairing(a, b, orientation)).every(
      ([own, other]) => place(a.block.grid.corner(own)).distanceTo(b.block.grid.corner(other)) <= near,
    ),
  );
}

function hasCondition({ block, face }: BlockFace): boolean {
  const beyond = block.boundaries[face];
  return beyond.kind !== "join" && beyond !== DEFAULT_WALL && !beyond.copying;
}

/** Joins the faces of different blocks whose corners coincide. `tolerance` is in metres. */
export function joinTouchingFaces(
  blocks: readonly StructuredBlock[],
  site: Site,
  mayJoin: (a: Block, b: Block) => boolean,
  tolerance?: number,
): void {
  const faces = blocks.flatMap((block) => block.sides.map((face) => ({ block, face, ...outlineOf({ block, face }) })));
  const replaced: BlockFace[] = [];
  faces.forEach((a, n) => {
    const near = tolerance ?? meetingTolerance(a.size);
    if (a.size <= near) return;
    for (const b of faces.slice(n + 1)) {
      if (a.middle.distanceTo(b.middle) > near || a.block === b.block || !mayJoin(a.block, b.block)) continue;
      const orientation = orientationOf(a, b, near);
      if (orientation === undefined) continue;
      replaced.push(...[a, b].filter(hasCondition));
      joinFaces(a, b, orientation, site);
      const gap = largestGap(pairedVertices(a, b, orientation));
      if (gap > allowedGap(a, a.size, near)) {
        site.warn(
          `${nameOf(a)} and ${nameOf(b)} are joined, but their vertices are up to ${gap.toPrecision(3)} m apart. Give them the same path and clustering.`,
        );
      }
    }
  });
  if (replaced.length > 0)
    site.caution(
      `${nameOf(replaced[0])}${replaced.length > 1 ? `, and ${replaced.length - 1} more,` : ""} had a condition, which a join has replaced. ` +
        "To keep a wall between two blocks, exclude their pair.",
    );
}
