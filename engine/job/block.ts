/** A block of cells, and what lies beyond each of its sides. */
import type { Site } from "../../core/input/readers.js";
import type { Condition } from "../boundaries/rules.js";
import type { InitialState } from "../equations/navier-stokes/flow-condition.js";
import type { ElementGrid } from "../mesh/grids/element-grid.js";
import { sidesOf, type Grid, type Side } from "../mesh/grids/grid.js";
import type { Face } from "../mesh/grids/indices.js";
import type { StructuredGrid } from "../mesh/grids/structured-grid.js";
import { UnstructuredGrid } from "../mesh/grids/unstructured/unstructured-grid.js";
import type { Join } from "../mesh/mesh-block.js";

/** The condition of a side that was given none. */
export const DEFAULT_WALL: Condition = { kind: "slipWall" };

export class Block<G extends Grid = Grid> {
  /** @internal The names in its `bcDict`, each with whether it is one of this grid's, and its kind of condition. */
  readonly names = new Map<string, { isFound: boolean; kind: string }>();
  /** @internal Present in a job of the discontinuous Galerkin method. Then `grid` has a cell around each node. */
  elements?: ElementGrid;

  constructor(
    /** Its place in the job, from 0. */
    readonly id: number,
    public label: string,
    public grid: G,
    public initialState: InitialState,
    /** @internal It has an entry for each of its `sides`. */
    public boundaries: Record<Side, Condition | Join>,
    /** @internal Where the block was declared, for messages. */
    readonly site: Site,
  ) {}

  /** @internal */
  get sides(): (G extends StructuredGrid ? Face : number)[] {
    return sidesOf(this.grid) as this["sides"];
  }
}

/** @internal The same sides for another block, with joins of its own. */
export const ownJoins = (boundaries: Block["boundaries"]): Block["boundaries"] =>
  Object.fromEntries(
    Object.entries(boundaries).map(([side, beyond]) => [side, beyond.kind === "join" ? { ...beyond } : beyond]),
  ) as Block["boundaries"];

export type StructuredBlock = Block<StructuredGrid>;
export type UnstructuredBlock = Block<UnstructuredGrid>;

export const isUnstructured = (block: Block): block is UnstructuredBlock => block.grid instanceof UnstructuredGrid;
export const isStructured = (block: Block): block is StructuredBlock => !(block.grid instanceof UnstructuredGrid);
