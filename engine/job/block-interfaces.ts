/** Interfaces between unstructured blocks. Where mapped cells meet face to face, the blocks are as good as one. */
import { boundaryFacesOf } from "../boundaries/boundary-faces.js";
import type { Mapping } from "../boundaries/condition.js";
import { rigidMapping, shiftedCells } from "../boundaries/exchanges.js";
import type { Condition } from "../boundaries/rules.js";
import { turnedBy } from "../mesh/geometry/rotation.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import { faceWidth, outwardFace } from "../mesh/grids/cell-geometry.js";
import { sideNumber, type Side } from "../mesh/grids/grid.js";
import { FACES } from "../mesh/grids/indices.js";
import { PointTree } from "../mesh/grids/point-tree.js";
import type { BlockInterface } from "../mesh/mesh-block.js";
import { DEFAULT_WALL, isStructured, isUnstructured, type Block, type UnstructuredBlock } from "./block.js";

/** A boundary, and where its partner should be. */
interface Candidate {
  readonly block: UnstructuredBlock;
  readonly side: number;
  readonly mapping: Mapping;
}

/** How closely two faces must agree, relative to their size. */
const TOLERANCE = 1e-5;

/** The interface of each candidate whose every face is met by a face of another that has one. */
function interfacesOf(candidates: readonly Candidate[]): (BlockInterface | undefined)[] {
  const faces = candidates.flatMap(({ block, side }, candidate) =>
    Array.from(block.grid.boundaries[side].faces, (face) => ({
      candidate,
      block,
      face,
      ...outwardFace(block.grid, face),
    })),
  );
  const tree = new PointTree(Float64Array.from(faces.flatMap(({ centre }) => centre.components())));
  const partners = faces.map(({ candidate, block, centre, normal, area }, n) => {
    const { place, turn } = candidates[candidate].mapping;
    const sought = place(centre);
    const nearest = tree.nearest(sought, n);
    if (nearest < 0) return -1;
    const other = faces[nearest];
    const gap = other.centre.distanceTo(sought) / faceWidth(area, block.grid.dimensions);
    const mismatch = turnedBy(turn, other.normal).times(other.area).plus(normal.times(area)).abs() / area;
    return Math.max(gap, mismatch) < TOLERANCE ? nearest : -1;
  });
  const unmet = new Set<number>();
  for (let before = -1; unmet.size > before;) {
    before = unmet.size;
    partners.forEach(
      (other, n) => (partners[other] !== n || unmet.has(faces[other].candidate)) && unmet.add(faces[n].candidate),
    );
  }
  let next = 0;
  return candidates.map(({ block, side, mapping }, candidate) => {
    const own = partners.slice(next, (next += block.grid.boundaries[side].faces.length));
    if (unmet.has(candidate)) return undefined;
    return {
      blocks: Int32Array.from(own, (n) => faces[n].block.id),
      faces: Int32Array.from(own, (n) => faces[n].face),
      turn: mapping.turn,
    };
  });
}

/** Joins the boundaries of unstructured blocks that have no condition, and that lie face to face with others. */
export function joinTouchingBoundaries(blocks: readonly Block[], mayJoin: (a: Block, b: Block) => boolean): void {
  const candidates = blocks
    .filter(isUnstructured)
    .flatMap((block) =>
      block.sides
        .filter((side) => block.boundaries[side] === DEFAULT_WALL)
        .map((side) => ({ block, side, mapping: { place: (point: Vector3) => point } })),
    );
  interfacesOf(candidates).forEach((connection, n) => {
    const { block, side } = candidates[n];
    const others = blocks.filter(({ id }) => connection?.blocks.includes(id));
    if (connection && others.every((other) => other !== block && mayJoin(block, other)))
      block.boundaries[side] = shiftedCells(new Vector3());
  });
}

/** A block that was structured when it was joined still numbers its boundaries as the faces were. */
function middleOf(block: Block, side: Side): Vector3 {
  const faces = boundaryFacesOf(block.grid, isStructured(block) ? FACES[sideNumber(side)] : sideNumber(side), false);
  return Vector3.mean(faces.map(({ centre }) => centre));
}

/** Turns each join that has an unstructured block at either end into mapped cells. */
function mapJoins(blocks: readonly Block[], block: Block): void {
  for (const side of block.sides) {
    const beyond = block.boundaries[side];
    const join = beyond.kind === "join" ? beyond : beyond.join;
    const other = join && blocks.at(join.block);
    if (!join || (isStructured(block) && (!other || isStructured(other)))) continue;
    if (beyond.kind !== "join" || !other || !other.sides.map(sideNumber).includes(sideNumber(join.face)))
      return block.site.fail(
        "ExchangeBC_FullFace joins only structured blocks. Use ExchangeBC_MappedCell for an unstructured one.",
      );
    block.boundaries[side] = shiftedCells(middleOf(other, join.face).minus(middleOf(block, side)));
  }
}

/** Gives an interface to each boundary of mapped cells that can have one. */
export function connectBoundaries(blocks: readonly Block[]): void {
  for (const block of blocks) mapJoins(blocks, block);
  const candidates = blocks.filter(isUnstructured).flatMap((block) =>
    block.sides.flatMap((side) => {
      const mapping = rigidMapping(block.boundaries[side] as Condition);
      return mapping ? { block, side, mapping } : [];
    }),
  );
  interfacesOf(candidates).forEach((connection, n) => {
    const { block, side } = candidates[n];
    if (connection) block.boundaries[side] = { kind: "givenGhosts", interface: connection };
  });
}
