/** Carries numbers between the kernels and the code outside them: boundary data and users' sources in, and loads out. */
import { boundaryOf, type Boundary } from "../boundaries/boundary-faces.js";
import { uniformParameters, type Condition } from "../boundaries/rules.js";
import type { StageContext } from "../boundaries/stage-context.js";
import type { Bound } from "../compiler/ports.js";
import type { Conservative, Values } from "../equations/values.js";
import type { Block } from "../job/block.js";
import type { Job } from "../job/job.js";
import type { Side } from "../mesh/grids/grid.js";
import type { Patch } from "../runtime/patch.js";
import { portsIn, read, tangentsOf, writerOf } from "../runtime/port-structures.js";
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

/** What this rank is supplied with that depends on the flow. */
export interface Couplings {
  readonly sides: readonly BlockSide[];
  readonly sources: boolean;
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
    for (const side of this.unsteady) this.supply(side, context);
    if (context.stage === 0 || this.job.settings.eval_udf_source_terms_at_each_stage) this.supplySources(context);
  }

  /** Makes room for the derivatives of all that is supplied as the run goes, so that tangent routines read them. */
  addTangents(): void {
    for (const { parts } of this.unsteady) for (const { boundary } of parts) tangentsOf(boundary.parameters);
    for (const { arrays } of this.subdomain.patches) tangentsOf(arrays.source);
  }

  /**
   * Sets those derivatives, from a context whose flow has moved by `step` times a direction since the last stage.
   * @param couplings What may have changed. It gives back what did.
   */
  differences(context: StageContext, step: number, couplings?: Couplings): Couplings {
    const toQuotients = ({ arena: { numbers } }: Patch, values: unknown, count: number): boolean => {
      let changes = false;
      for (const port of portsIn(values)) {
        const { at } = tangentsOf(port);
        for (let n = 0; n < count; n++) {
          numbers[at + n] = (numbers[at + n] - numbers[port.at + n]) / step;
          changes ||= numbers[at + n] !== 0;
        }
      }
      return changes;
    };
    const sides = (couplings?.sides ?? this.unsteady).filter((side) => {
      this.supply(side, context, true);
      const parts = side.parts.map(({ boundary }) => boundary);
      return parts.filter(({ part, parameters }) => toQuotients(part.patch, parameters, part.places.length)).length > 0;
    });
    if (couplings?.sources === false) return { sides, sources: false };
    this.supplySources(context, true);
    const patches = this.subdomain.patches.filter((patch) => toQuotients(patch, patch.arrays.source, patch.extent));
    return { sides, sources: patches.length > 0 };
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

  private supplySources(context: StageContext, toTangents = false): void {
    const sourceAt = this.job.hooks.sources?.(context);
    if (!sourceAt) return;
    for (const { id: block } of this.job.blocks) {
      for (const piece of this.subdomain.piecesOf(block)) {
        const { patch } = piece;
        const ports = patch.arrays.source as Bound<Conservative>;
        const write = writerOf<Conservative>(toTangents ? tangentsOf(ports) : ports);
        patch.forEachCell(piece, (cell, offset) =>
          write(patch.arena.numbers, sourceAt({ block, cell }, patch.centreAt(offset)), offset),
        );
      }
    }
  }

  private supply(own: BlockSide, context: StageContext, toTangents = false): void {
    const { block, side, condition, parts } = own;
    const uniform = uniformParameters(condition, this.job) ?? {};
    const geometry = condition.supply && (own.geometry ??= boundaryOf(block, side, this.job.settings.axisymmetric));
    const parametersAt = geometry && condition.supply?.(geometry, context);
    for (const { boundary, write: writeValues } of parts) {
      const write = toTangents ? writerOf<object>(tangentsOf(boundary.parameters)) : writeValues;
      const { patch, places } = boundary.part;
      places.forEach((place, n) =>
        write(patch.arena.numbers, (geometry && parametersAt?.(geometry.faces[place])) ?? uniform, n),
      );
    }
  }
}
