/** Carries numbers between the kernels and the code outside them: boundary data and users' sources in, and loads out. */
import { boundaryOf, type Boundary } from "../boundaries/boundary-faces.js";
import { uniformParameters, type Condition } from "../boundaries/rules.js";
import type { StageContext } from "../boundaries/stage-context.js";
import type { Bound } from "../compiler/ports.js";
import type { Conservative, Values } from "../equations/values.js";
import type { Block } from "../job/block.js";
import type { Job } from "../job/job.js";
import type { Side } from "../mesh/grids/grid.js";
import { read, writerOf } from "../runtime/port-structures.js";
import type { Subdomain } from "../runtime/subdomain.js";
import type { DiscretePatch } from "./discretisation.js";
import type { TileBoundary } from "./tile-boundary.js";

/** A block's side, and this rank's parts of it. */
interface BlockSide {
  readonly block: Block;
  readonly side: Side;
  readonly condition: Condition;
  readonly parts: { readonly boundary: TileBoundary; readonly write: ReturnType<typeof writerOf<object>> }[];
  /** It is found only if the condition asks. */
  geometry?: Boundary;
}

export class BoundaryData {
  /** Whether anything has to be supplied as the run goes, on any rank. */
  readonly isUnsteady: boolean;
  private readonly sides = new Map<string, BlockSide>();
  private readonly unsteady: BlockSide[];

  constructor(
    private readonly job: Job,
    private readonly subdomain: Subdomain<DiscretePatch>,
    boundaries: readonly TileBoundary[],
  ) {
    for (const boundary of boundaries) {
      const [{ block, side }, { condition, parameters }] = [boundary.part, boundary];
      const key = `${block.id} ${side}`;
      if (!this.sides.has(key)) this.sides.set(key, { block, side, condition, parts: [] });
      this.sides.get(key)?.parts.push({ boundary, write: writerOf<object>(parameters) });
    }
    this.unsteady = [...this.sides.values()].filter(({ condition }) => condition.unsteady);
    this.isUnsteady = job.hooks.sources !== undefined || subdomain.ranks.largest(this.unsteady.length) > 0;
  }

  /** Gives every boundary its data, and loads users' code. */
  begin(context: StageContext): void {
    this.job.hooks.sources?.(context);
    for (const side of this.sides.values()) side.block.site.guard(() => this.supply(side, context));
  }

  beforeStage(context: StageContext): void {
    const { hooks, settings } = this.job;
    for (const side of this.unsteady) this.supply(side, context);
    if (!hooks.sources || (context.stage > 0 && !settings.eval_udf_source_terms_at_each_stage)) return;
    const sourceAt = hooks.sources(context);
    for (const { id: block } of this.job.blocks) {
      for (const piece of this.subdomain.piecesOf(block)) {
        const { patch } = piece;
        const write = writerOf<Conservative>(patch.arrays.source as Bound<Conservative>);
        patch.forEachCell(piece, (cell, offset) =>
          write(patch.arena.numbers, sourceAt({ block, cell }, patch.centreAt(offset)), offset),
        );
      }
    }
  }

  /** The loads on this rank's faces of a block's side, as the kernels last found them. There are none in inviscid flow. */
  loadsOn(block: number, side: Side): Values[] {
    const all: Values[] = [];
    for (const { boundary } of this.sides.get(`${block} ${side}`)?.parts ?? []) {
      const { loads, part } = boundary;
      if (loads) part.places.forEach((place, n) => (all[place] = read<Values>(part.patch.arena.numbers, loads, n)));
    }
    return all;
  }

  private supply(own: BlockSide, context: StageContext): void {
    const { block, side, condition, parts } = own;
    const uniform = uniformParameters(condition, this.job) ?? {};
    const geometry = condition.supply && (own.geometry ??= boundaryOf(block, side, this.job.settings.axisymmetric));
    const parametersAt = geometry && condition.supply?.(geometry, context);
    for (const { boundary, write } of parts) {
      const { patch, places } = boundary.part;
      places.forEach((place, n) =>
        write(patch.arena.numbers, (geometry && parametersAt?.(geometry.faces[place])) ?? uniform, n),
      );
    }
  }
}
