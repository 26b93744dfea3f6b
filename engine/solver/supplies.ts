/** Carries numbers between the kernels and the code outside them: conditions' data and sources in, and loads out. */
import type { Given } from "../boundaries/boundary-rule.js";
import type { Bound } from "../compiler/ports.js";
import type { Boundary, Condition } from "../conditions/condition.js";
import { boundaryOf } from "../conditions/facets.js";
import type { Conserved } from "../fluxes/state.js";
import type { Vector3 } from "../geometry/vector3.js";
import { axisOf, flat, indicesIn, withEntry, type Face, type Index } from "../grids/indices.js";
import type { Block } from "../job/block.js";
import { jobState } from "../job/flow-condition.js";
import type { Moment } from "../job/hooks.js";
import type { Loads } from "../kernels/viscous-kernels.js";
import { read, writeConserved, writeState } from "./bound-values.js";
import type { Mesh, Patch } from "./mesh.js";
import type { Edge } from "./tile-edges.js";

/** A block's face, and the tiles' edges that it is made of, each with the places of its cells among the facets. */
interface Side {
  readonly block: Block;
  readonly face: Face;
  /** It is measured only if the condition asks. */
  boundary?: Boundary;
  readonly condition: Condition;
  readonly parts: { readonly edge: Edge; readonly places: readonly number[] }[];
}

export class Supplies {
  /** Whether anything has to be supplied as the run goes, on any rank. */
  readonly changing: boolean;
  private readonly sides = new Map<string, Side>();
  private readonly unsteady: Side[];
  private readonly sourced: { patch: Patch; cells: { cell: Index; centre: Vector3 }[] }[];

  constructor(
    private readonly mesh: Mesh,
    edges: readonly Edge[],
  ) {
    for (const edge of edges.filter(({ given, loads }) => given.states.length > 0 || loads)) {
      const { patch, face, condition, cells } = edge;
      const key = `${patch.block.id} ${face}`;
      const side = this.sides.get(key) ?? {
        block: patch.block,
        face,
        condition,
        parts: [],
      };
      const size = withEntry(patch.block.grid.cells, axisOf(face), 1);
      side.parts.push({ edge, places: cells.map((cell) => flat(withEntry(cell, axisOf(face), 0), size)) });
      this.sides.set(key, side);
    }
    this.unsteady = [...this.sides.values()].filter(({ condition }) => condition.unsteady);
    this.sourced = (mesh.job.hooks.sources ? mesh.patches : []).map((patch) => ({
      patch,
      cells: indicesIn(patch.box).map((cell) => ({ cell, centre: patch.centreOf(cell) })),
    }));
    this.changing = mesh.ranks.largest(this.unsteady.length + this.sourced.length) > 0;
  }

  /** Gives conditions their data, and loads users' code. Before the first step, only viscous loads need unsteady data. */
  begin(moment: Moment): void {
    const { hooks, settings } = moment.job;
    hooks.sources?.(moment);
    for (const side of this.sides.values()) {
      const { block, condition } = side;
      block.site.guard(() =>
        condition.unsteady && !settings.viscous
          ? condition.supply?.(this.boundaryOf(side), moment)
          : this.supply(side, moment),
      );
    }
  }

  beforeStage(moment: Moment): void {
    const { hooks, settings } = this.mesh.job;
    for (const side of this.unsteady) this.supply(side, moment);
    if (!hooks.sources || (moment.stage > 0 && !settings.eval_udf_source_terms_at_each_stage)) return;
    const sourceAt = hooks.sources(moment);
    for (const { patch, cells } of this.sourced) {
      for (const { cell, centre } of cells)
        writeConserved(
          patch.arena.numbers,
          patch.fields.source as Bound<Conserved>,
          sourceAt({ block: patch.block.id, cell }, centre),
          patch.offsetOf(cell),
        );
    }
  }

  /** The loads on this rank's facets of a block's face, as the kernels last found them. There are none in inviscid flow. */
  loadsOn(block: number, face: Face): Loads[] {
    const all: Loads[] = [];
    for (const { edge, places } of this.sides.get(`${block} ${face}`)?.parts ?? []) {
      const { loads, patch } = edge;
      if (loads) places.forEach((place, n) => (all[place] = read<Loads>(patch.arena.numbers, loads, n)));
    }
    return all;
  }

  private boundaryOf(side: Side): Boundary {
    return (side.boundary ??= boundaryOf(side.block, side.face, this.mesh.job.settings.axisymmetric));
  }

  private supply(side: Side, moment: Moment): void {
    const { supply, flowState } = side.condition;
    const uniform = { states: flowState ? [jobState(moment.job, flowState)] : [] };
    const givenAt = supply?.(this.boundaryOf(side), moment);
    for (const { edge, places } of side.parts) {
      const { numbers } = edge.patch.arena;
      places.forEach((place, n) => {
        const { states, flux }: Given = givenAt?.(this.boundaryOf(side).facets[place]) ?? uniform;
        edge.given.states.forEach((ports, s) => writeState(numbers, ports, states[s], n));
        if (edge.given.flux) writeConserved(numbers, edge.given.flux, flux as Conserved, n);
      });
    }
  }
}
