/**
 * Joins between structured faces that do not touch. Where one face is the other moved and turned, velocities are turned
 * with it, and the two blocks take one flux. Then the join conserves as the inside of a block does.
 */
import { rigidMapping } from "../boundaries/exchanges.js";
import type { Condition } from "../boundaries/rules.js";
import {
  isSameRotation,
  NO_ROTATION,
  rotationBetween,
  turnedBy,
  unlessSlight,
  type Rotation,
} from "../mesh/geometry/rotation.js";
import { meetingTolerance, Vector3 } from "../mesh/geometry/vector3.js";
import { faceShape } from "../mesh/grids/cell-geometry.js";
import { axisOf, layerAt, ORIGIN } from "../mesh/grids/indices.js";
import type { Join } from "../mesh/mesh-block.js";
import { isStructured, type Block, type StructuredBlock } from "./block.js";
import {
  allowedGap,
  joinTo,
  largestGap,
  misfitOf,
  nameOf,
  orientationOf,
  outlineOf,
  pairedVertices,
  type BlockFace,
} from "./joining.js";

const facesOf = (blocks: readonly Block[]): BlockFace[] =>
  blocks.filter(isStructured).flatMap((block) => block.sides.map((face) => ({ block, face })));

const copyingAt = ({ block, face }: BlockFace): Condition["copying"] => (block.boundaries[face] as Condition).copying;

/** Whether a face has enough cells behind it for a join whose fluxes read `depth` of them. */
const isDeep = ({ block, face }: BlockFace, depth: number): boolean =>
  block.grid.cells[axisOf(face)] >= Math.max(depth, 2);

/** The join that a face's mapped cells amount to, if they meet one of `others` face to face. */
function mappedJoin(a: BlockFace, others: readonly BlockFace[]): Join | undefined {
  const mapping = rigidMapping(a.block.boundaries[a.face] as Condition);
  const { size } = outlineOf(a);
  if (!mapping) return undefined;
  for (const b of others) {
    const orientation = orientationOf(a, b, meetingTolerance(size), mapping.place);
    if (orientation === undefined || misfitOf(a, b, orientation)) continue;
    const pairs = pairedVertices(a, b, orientation).map(([own, other]) => [mapping.place(own), other]);
    if (largestGap(pairs) <= allowedGap(a, size)) return { ...joinTo(b, orientation), turn: mapping.turn };
  }
  return undefined;
}

/** The rigid motion that best takes the far vertex of each pair to the near one, and by how much it misses. */
function fitted(pairs: readonly (readonly Vector3[])[], dimensions: number): { turn?: Rotation; gap: number } {
  const offsets = pairs.map((pair) => pair.map((vertex, side) => vertex.minus(pairs[0][side])));
  const furthest = (reach: (offset: Vector3) => number): Vector3[] =>
    offsets.reduce((best, pair) => (reach(pair[0]) > reach(best[0]) ? pair : best));
  const first = furthest((offset) => offset.abs());
  const second =
    dimensions === 2 ? first.map(() => new Vector3(0, 0, 1)) : furthest((offset) => offset.cross(first[0]).abs());
  const [near, far] = [0, 1].map((side) => [first[side], second[side]]);
  const isFlat = [near, far].some(([a, b]) => a.cross(b).abs() === 0);
  const turn = isFlat ? undefined : unlessSlight(rotationBetween(far, near));
  return { turn, gap: largestGap(offsets.map(([own, other]) => [own, turnedBy(turn, other)])) };
}

/** Whether a rotation leaves a face's normal as it is. */
function isTwist({ block: { grid }, face }: BlockFace, turn: Rotation): boolean {
  const { normal } = faceShape(grid, axisOf(face), layerAt({ from: ORIGIN, size: grid.size }, face).from);
  return turnedBy(turn, normal).distanceTo(normal) < 1e-5;
}

/** The join that a face is to have, with its turn, or else why it will not conserve. */
function turnedJoin(a: BlockFace, b: BlockFace, { orientation }: Join, axisymmetric: boolean): Join | string {
  const [{ size }, rotation] = [outlineOf(a), copyingAt(a)?.rotation];
  if (!rotation && orientationOf(a, b, allowedGap(a, size)) === orientation) return joinTo(b, orientation);
  const pairs = pairedVertices(a, b, orientation);
  const { turn, gap } = fitted(pairs, a.block.grid.dimensions);
  const allowed = allowedGap(a, Math.max(size, largestGap(pairs.map(([own]) => [own, pairs[0][0]]))));
  if (gap > allowed) return `their shapes differ by ${gap.toPrecision(3)} m. Give them the same path and clustering`;
  if (axisymmetric && pairs.some(([own, other]) => Math.abs(own.y - other.y) > allowed))
    return "they lie at different radii. Join faces that are apart only along the axis";
  if (rotation && !isSameRotation(rotation, turn))
    return `Rmatrix is not the turn between them, which is {${(turn ?? NO_ROTATION)
      .flat()
      .map((value) => Number(value.toFixed(6)))
      .join(", ")}}. Correct it, or leave it out`;
  return { ...joinTo(b, orientation), turn: turn && (rotation || !isTwist(a, turn)) ? turn : undefined };
}

/** Makes true joins of mapped cells and of exchanges that match, and gives a warning for each join that cannot conserve. */
export function settlePeriodicJoins(blocks: readonly Block[], depth: number, axisymmetric: boolean): string[] {
  const faces = facesOf(blocks);
  const mapped = faces.filter((one) => copyingAt(one)?.mapping && isDeep(one, depth));
  const cautions: string[] = [];
  const outcomes = new Map(
    faces.map((a): [string, Join | undefined] => {
      const beyond = a.block.boundaries[a.face];
      const join = beyond.kind === "join" ? beyond : beyond.copying && beyond.join;
      if (!join) return [nameOf(a), mapped.includes(a) ? mappedJoin(a, mapped) : undefined];
      const b = { block: blocks[join.block] as StructuredBlock, face: join.face };
      const outcome = turnedJoin(a, b, join, axisymmetric);
      if (typeof outcome !== "string") return [nameOf(a), outcome];
      if (copyingAt(a) || nameOf(a) < nameOf(b))
        cautions.push(
          a.block.site.placed(`the join of ${nameOf(a)} to ${nameOf(b)} does not conserve mass, because ${outcome}.`),
        );
      return [nameOf(a), undefined];
    }),
  );
  for (const a of faces) {
    const join = outcomes.get(nameOf(a));
    const back = join && outcomes.get(nameOf({ block: blocks[join.block] as StructuredBlock, face: join.face }));
    if (join && back?.block === a.block.id && back.face === a.face) a.block.boundaries[a.face] = join;
  }
  return cautions;
}
