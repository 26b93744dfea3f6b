/** Joins between the faces of blocks. */
import type { Site } from "../../gas/input/readers.js";
import { meetingTolerance, type Vector3 } from "../geometry/vector3.js";
import { axisOf, FACES, isHigh, ORIGIN, withEntry, type Face } from "../grids/indices.js";
import { runsAnticlockwise, type Block } from "./block.js";

export interface BlockFace {
  readonly block: Block;
  readonly face: Face;
}

const nameOf = ({ block, face }: BlockFace): string => `the ${face} face of block ${block.id}`;
const cellsAlong = ({ block, face }: BlockFace): number => block.grid.cells[1 - axisOf(face)];

/** The nth vertex of a face, going anticlockwise round its block. */
function vertexAlong(side: BlockFace, n: number): Vector3 {
  const { block, face } = side;
  const axis = axisOf(face);
  const onFace = withEntry(ORIGIN, axis, isHigh(face) ? block.grid.cells[axis] : 0);
  return block.grid.vertex(withEntry(onFace, 1 - axis, runsAnticlockwise(face) ? n : cellsAlong(side) - n));
}

export function joinFaces(a: BlockFace, b: BlockFace, site: Site): void {
  if (a.block === b.block && a.face === b.face) site.fail(`${nameOf(a)} cannot be joined to itself. Name two faces.`);
  if (cellsAlong(a) !== cellsAlong(b)) {
    site.fail(
      `${nameOf(a)} has ${cellsAlong(a)} cells and ${nameOf(b)} has ${cellsAlong(b)}. Faces that join need equal numbers.`,
    );
  }
  // The flux at a join is made from two cells on each side.
  const thin = [a, b].find(({ block, face }) => block.grid.cells[axisOf(face)] < 2);
  if (thin && !(a.block === b.block && axisOf(a.face) === axisOf(b.face))) {
    site.fail(`${nameOf(thin)} has only one cell behind it. A block needs two or more to join another there.`);
  }
  a.block.boundaries[a.face] = { kind: "join", block: b.block.id, face: b.face };
  b.block.boundaries[b.face] = { kind: "join", block: a.block.id, face: a.face };
}

/** Refuses a join that the other block does not return, which would let gas in or out of nowhere. */
export function checkJoins(blocks: readonly Block[], block: Block): void {
  for (const face of FACES) {
    const join = block.boundaries[face];
    if (join.kind !== "join") continue;
    const far = { block: blocks[join.block], face: join.face };
    const back = far.block.boundaries[far.face];
    if (back.kind === "join" && back.block === block.id && back.face === face) continue;
    block.site.fail(
      `${nameOf({ block, face })} is joined to ${nameOf(far)}, which was later given something else. Give both a condition, or neither.`,
    );
  }
}

/** Joins the faces of different blocks whose ends coincide. `tolerance` is in metres. */
export function joinTouchingFaces(
  blocks: readonly Block[],
  site: Site,
  mayJoin: (a: Block, b: Block) => boolean,
  tolerance?: number,
): void {
  const faces = blocks.flatMap((block) =>
    FACES.map((face) => {
      const [start, end] = [0, cellsAlong({ block, face })].map((n) => vertexAlong({ block, face }, n));
      return { block, face, start, end, length: start.distanceTo(end) };
    }),
  );
  faces.forEach((a, n) => {
    const near = tolerance ?? meetingTolerance(a.length);
    if (a.length <= near) return;
    for (const b of faces.slice(n + 1)) {
      const touch = a.start.distanceTo(b.end) <= near && a.end.distanceTo(b.start) <= near;
      if (!touch || a.block === b.block || !mayJoin(a.block, b.block)) continue;
      joinFaces(a, b, site);
      const count = cellsAlong(a);
      let gap = 0;
      for (let v = 1; v < count; v++) gap = Math.max(gap, vertexAlong(a, v).distanceTo(vertexAlong(b, count - v)));
      if (gap > near + (0.01 * a.length) / count) {
        site.warn(
          `${nameOf(a)} and ${nameOf(b)} are joined, but their vertices are up to ${gap.toPrecision(3)} m apart. Give them the same path and clustering.`,
        );
      }
    }
  });
}
