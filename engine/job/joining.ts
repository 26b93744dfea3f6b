/** Joins between the faces of blocks. */
import type { Site } from "../../gas/input/readers.js";
import { meetingTolerance, Vector3 } from "../geometry/vector3.js";
import { FACE_CORNERS, pairedCorners } from "../grids/face-pairing.js";
import { axisOf, forEachIn, layerAt, ORIGIN, type Face } from "../grids/indices.js";
import { faceMapOf, type Block, type Join, type StructuredBlock } from "./block.js";

export interface BlockFace {
  readonly block: StructuredBlock;
  readonly face: Face;
}

const nameOf = ({ block, face }: BlockFace): string => `the ${face} face of block ${block.id}`;
const joinTo = ({ block, face }: BlockFace, orientation: number): Join => ({
  kind: "join",
  block: block.id,
  face,
  orientation,
});

/** Refuses two faces whose cells cannot be paired. */
function checkFit(a: BlockFace, b: BlockFace, orientation: number, site: Site): void {
  const absent = [a, b].find(({ block, face }) => !block.sides.includes(face));
  if (absent) site.fail(`block ${absent.block.id} is 2D, and has no ${absent.face} face.`);
  if (a.block.grid.dimensions === 2 && orientation !== 0) site.fail("faces in 2D can meet only in orientation 0.");
  if (a.block === b.block && a.face === b.face) site.fail(`${nameOf(a)} cannot be joined to itself. Name two faces.`);
  const directions = faceMapOf(a.face, joinTo(b, orientation)).directions.slice(0, a.block.grid.dimensions - 1);
  const [own, other] = [
    directions.map(({ own }) => a.block.grid.cells[own]).join(" by "),
    directions.map(({ other }) => b.block.grid.cells[other]).join(" by "),
  ];
  if (own !== other)
    site.fail(`${nameOf(a)} has ${own} cells and ${nameOf(b)} has ${other}. Faces that join need equal numbers.`);
  // The flux at a join is made from two cells on each side.
  const thin = [a, b].find(({ block, face }) => block.grid.cells[axisOf(face)] < 2);
  if (thin && !(a.block === b.block && axisOf(a.face) === axisOf(b.face))) {
    site.fail(`${nameOf(thin)} has only one cell behind it. A block needs two or more to join another there.`);
  }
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

/** The furthest apart that two joined faces' vertices are. */
function largestGap({ block: { grid }, face }: BlockFace, b: BlockFace, orientation: number): number {
  const map = faceMapOf(face, joinTo(b, orientation));
  let gap = 0;
  forEachIn(layerAt({ from: ORIGIN, size: grid.size }, face), (vertex) => {
    gap = Math.max(gap, grid.vertex(vertex).distanceTo(b.block.grid.vertex(map.across(vertex, b.block.grid.size, 0))));
  });
  return gap;
}

/** Joins the faces of different blocks whose corners coincide. `tolerance` is in metres. */
export function joinTouchingFaces(
  blocks: readonly StructuredBlock[],
  site: Site,
  mayJoin: (a: Block, b: Block) => boolean,
  tolerance?: number,
): void {
  const faces = blocks.flatMap((block) =>
    block.sides.map((face) => {
      const corners = FACE_CORNERS[face].map((corner) => block.grid.corner(corner));
      const middle = Vector3.mean(corners);
      return {
        block,
        face,
        middle,
        size: Math.max(corners[0].distanceTo(corners[2]), corners[1].distanceTo(corners[3])),
      };
    }),
  );
  faces.forEach((a, n) => {
    const near = tolerance ?? meetingTolerance(a.size);
    if (a.size <= near) return;
    for (const b of faces.slice(n + 1)) {
      if (a.middle.distanceTo(b.middle) > near || a.block === b.block || !mayJoin(a.block, b.block)) continue;
      const orientation = (a.block.grid.dimensions === 2 ? [0] : [0, 1, 2, 3]).find((orientation) =>
        pairedCorners({ from: a.face, to: b.face, orientation }).every(
          ([own, other]) => a.block.grid.corner(own).distanceTo(b.block.grid.corner(other)) <= near,
        ),
      );
      if (orientation === undefined) continue;
      joinFaces(a, b, orientation, site);
      const gap = largestGap(a, b, orientation);
      const count = Math.max(...a.block.grid.cells.filter((_, axis) => axis !== axisOf(a.face)));
      if (gap > near + (0.01 * a.size) / count) {
        site.warn(
          `${nameOf(a)} and ${nameOf(b)} are joined, but their vertices are up to ${gap.toPrecision(3)} m apart. Give them the same path and clustering.`,
        );
      }
    }
  });
}
