/** Carries numbers between the kernels and the code outside them: conditions' data and sources in, and loads out. */
import type { Given } from "../boundaries/boundary-rule.js";
import type { Bound } from "../compiler/ports.js";
import type { Boundary, Condition } from "../conditions/condition.js";
import { boundaryOf } from "../conditions/facets.js";
import type { Conserved } from "../equations/navier-stokes/state.js";
import type { Vector3 } from "../mesh/geometry/vector3.js";
import type { Side } from "../mesh/grids/grid.js";
import type { Index } from "../mesh/grids/indices.js";
import type { Block } from "../job/block.js";
import { jobState } from "../job/flow-condition.js";
import type { StageContext } from "../job/hooks.js";
import type { Loads } from "../kernels/viscous-kernels.js";
import { read, writeConserved, writeState } from "./bound-values.js";
import type { Edge } from "./edges.js";
import type { Mesh } from "./mesh.js";
import type { Patch } from "./patch.js";

/** A block's side, and the tiles' edges that it is made of. */
interface Border {
  readonly block: Block;
  readonly side: Side;
  /** It is measured only if the condition asks. */
  boundary?: Boundary;
  readonly condition: Condition;
  readonly edges: Edge[];
}

export class Supplies {
  /** Whether anything has to be supplied as the run goes, on any rank. */
  readonly changing: boolean;
  private readonly borders = new Map<string, Border>();
  private readonly unsteady: Border[];
  private readonly sourced: { patch: Patch; cells: { cell: Index; centre: Vector3 }[] }[];

  constructor(
    private readonly mesh: Mesh,
    edges: readonly Edge[],
  ) {
    for (const edge of edges.filter(({ given, loads }) => given.states.length > 0 || loads)) {
      const { patch, side, condition } = edge;
      const key = `${patch.block.id} ${side}`;
      const border = this.borders.get(key) ?? { block: patch.block, side, condition, edges: [] };
      border.edges.push(edge);
      this.borders.set(key, border);
    }
    this.unsteady = [...this.borders.values()].filter(({ condition }) => condition.unsteady);
    this.sourced = (mesh.job.hooks.sources ? mesh.patches : []).map((patch) => {
      const cells: { cell: Index; centre: Vector3 }[] = [];
      patch.forEachCell((cell) => cells.push({ cell, centre: patch.centreOf(cell) }));
      return { patch, cells };
    });
    this.changing = mesh.ranks.largest(this.unsteady.length + this.sourced.length) > 0;
  }

  /** Gives conditions their data, and loads users' code. */
  begin(moment: StageContext): void {
    moment.job.hooks.sources?.(moment);
    for (const border of this.borders.values()) border.block.site.guard(() => this.supply(border, moment));
  }

  beforeStage(moment: StageContext): void {
    const { hooks, settings } = this.mesh.job;
    for (const border of this.unsteady) this.supply(border, moment);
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

  /** The loads on this rank's facets of a block's side, as the kernels last found them. There are none in inviscid flow. */
  loadsOn(block: number, side: Side): Loads[] {
    const all: Loads[] = [];
    for (const edge of this.borders.get(`${block} ${side}`)?.edges ?? []) {
      const { loads, patch, places } = edge;
      if (loads) places.forEach((place, n) => (all[place] = read<Loads>(patch.arena.numbers, loads, n)));
    }
    return all;
  }

  private boundaryOf(border: Border): Boundary {
    return (border.boundary ??= boundaryOf(border.block, border.side, this.mesh.job.settings.axisymmetric));
  }

  private supply(border: Border, moment: StageContext): void {
    const { supply, flowState } = border.condition;
    const uniform = { states: flowState ? [jobState(moment.job, flowState)] : [] };
    const givenAt = supply?.(this.boundaryOf(border), moment);
    for (const edge of border.edges) {
      const { numbers } = edge.patch.arena;
      edge.places.forEach((place, n) => {
        const { states, flux }: Given = givenAt?.(this.boundaryOf(border).facets[place]) ?? uniform;
        edge.given.states.forEach((ports, s) => writeState(numbers, ports, states[s], n));
        if (edge.given.flux) writeConserved(numbers, edge.given.flux, flux as Conserved, n);
      });
    }
  }
}
