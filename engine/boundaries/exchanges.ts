/** Conditions whose ghost cells are other cells of the flow. They run outside the kernels, where a block interface cannot serve. */
import { InputError } from "../../core/input/input-error.js";
import { mean } from "../../core/numerics/means.js";
import { dot } from "../../core/numerics/sums.js";
import { eachCarried, type State } from "../equations/navier-stokes/state.js";
import type { CellAddress } from "../mesh/cell-address.js";
import { isSameRotation, type Rotation } from "../mesh/geometry/rotation.js";
import type { Vector3 } from "../mesh/geometry/vector3.js";
import { cellDiagonal, cellShape } from "../mesh/grids/cell-geometry.js";
import type { Face } from "../mesh/grids/indices.js";
import { Locator } from "../mesh/grids/locator.js";
import { cellsAcross } from "../mesh/interfaces/donors.js";
import type { Join } from "../mesh/mesh-block.js";
import type { Boundary } from "./boundary-faces.js";
import type { ConditionOn, Mapping } from "./condition.js";
import type { JobView, StageContext } from "./stage-context.js";
import { composed, type Effect, type GivenStates } from "./user-defined.js";

function copied(
  { stateAt }: StageContext,
  sources: readonly CellAddress[],
  own: State,
  rotation?: Rotation,
): GivenStates {
  const [near, far] = sources.map((address) => {
    const state = stateAt(address);
    return rotation ? { ...state, vel: state.vel.map((_, d) => dot(state.vel, rotation[d])) } : state;
  });
  const surface = {
    ...own,
    T: mean(own.T, near.T),
    vel: own.vel.map((v, d) => mean(v, near.vel[d])),
    ...eachCarried(own, near, mean),
  };
  return { ghosts: [near, far], surface };
}

/** Takes the ghost cells from across a join. */
export function exchange(join: Join, rotation?: Rotation): Effect {
  return ({ block, side }, context) => {
    const across = cellsAcross(context.job.blocks, block, side as Face, join);
    return ({ cell }, { inside }) => copied(context, [across(cell, 0), across(cell, 1)], inside[0], rotation);
  };
}

const locators = new WeakMap<JobView, Locator>();

/** For each face, the cells that hold the places of its ghost cells. On a curved boundary they may just miss the grid. */
function sourcesOf({ block, faces }: Boundary, job: JobView, place: (ghost: Vector3) => Vector3): CellAddress[][] {
  if (block.elements)
    throw new InputError(
      "elements cannot be joined by ExchangeBC_MappedCell. Use identifyBlockConnections or connectBlocks.",
    );
  const locator = locators.get(job) ?? new Locator(job.blocks);
  locators.set(job, locator);
  return faces.map(({ ghosts, centre, cell }) => {
    const points = ghosts.map(place);
    const [near, far] = points.map((point) => locator.enclosing(point));
    if (near) return [near, far ?? near];
    const nearest = locator.nearest(points[0]);
    const { grid } = job.blocks[nearest.block];
    const isOwn =
      nearest.block === block.id &&
      cellShape(grid, nearest.cell).centre.distanceTo(cellShape(block.grid, cell).centre) <
        cellDiagonal(block.grid, cell);
    if (!isOwn && cellShape(grid, nearest.cell).centre.distanceTo(points[0]) < cellDiagonal(grid, nearest.cell))
      return [nearest, nearest];
    throw new InputError(
      `ExchangeBC_MappedCell finds no cell at ${points[0].toString()}, beyond the face of block ${block.id} at ${centre.toString()}. ` +
        "Add the block that lies there, or give transform_position=true with delta, or with c0, n and alpha.",
    );
  });
}

/** Takes each ghost cell from the cell that holds the `place` of its centre, unless the faces turn out to meet one to one. */
export function mappedCells(mapping: Mapping, rotation?: Rotation): ConditionOn<"givenGhosts", GivenStates> {
  const found = new WeakMap<Boundary, CellAddress[][]>();
  const effect: Effect = (boundary, context) => {
    const sources = found.get(boundary) ?? sourcesOf(boundary, context.job, mapping.place);
    found.set(boundary, sources);
    return (face, { inside }) => copied(context, sources[face.place], inside[0], rotation);
  };
  return { ...composed([effect]), copying: { rotation, mapping } };
}

export const shiftedCells = (offset: Vector3, rotation?: Rotation): ConditionOn<"givenGhosts", GivenStates> =>
  mappedCells({ place: (point) => point.plus(offset) }, rotation);

/** The mapping of mapped cells, unless their velocities are given some other turn than that of their places. */
export function rigidMapping({
  copying: { mapping, rotation } = {},
}: Pick<ConditionOn<string, unknown>, "copying">): Mapping | undefined {
  return rotation && !isSameRotation(rotation, mapping?.turn) ? undefined : mapping;
}
