/** The faces of a boundary that one tile has. A discretisation says where their numbers lie, and this applies the rule. */
import type { Rule } from "../boundaries/rule.js";
import type { BoundaryKind, Condition } from "../boundaries/rules.js";
import type { Bound, Port } from "../compiler/ports.js";
import type { FaceGeometry } from "../equations/frames.js";
import type { Conservative, Primitive, Values } from "../equations/values.js";
import type { Block } from "../job/block.js";
import type { Model } from "../job/model.js";
import type { Side } from "../mesh/grids/grid.js";
import type { Field } from "../runtime/field.js";
import { call, rowOf, type Call } from "../runtime/operations.js";
import type { Patch } from "../runtime/patch.js";
import { portsLike } from "../runtime/port-structures.js";
import { boundaryFlux, entropyInflow, surfaceState, type AtBoundary, type ViscousOutcome } from "./boundary-kernels.js";
import type { ByProcess } from "./cell-residual.js";
import { diffusing } from "./fields.js";

export type States = Field<Primitive>;

/** Where a boundary's faces are, and what they are part of. */
export interface BoundaryPart {
  readonly patch: Patch;
  readonly block: Block;
  readonly side: Side;
  /** Those of its faces, among the side's. */
  readonly places: readonly number[];
}

export abstract class TileBoundary {
  readonly condition: Condition;
  readonly rule: Rule;
  /** These have one number for each of the part's faces. */
  readonly parameters: Bound<object>;
  readonly loads?: Bound<Values>;
  protected abstract readonly face: Bound<FaceGeometry & { side: number }>;
  /** Where the tile keeps the fluxes through these faces. */
  protected abstract readonly fluxes: { convective: Bound<Conservative>; diffusive?: Bound<Conservative> };

  constructor(
    readonly part: BoundaryPart,
    protected readonly model: Model,
  ) {
    const { equations, rules } = model;
    const allocate = (): Port => part.patch.arena.array(part.places.length);
    this.condition = part.block.boundaries[part.side] as Condition;
    this.rule = rules[this.condition.kind];
    this.parameters = portsLike(this.rule.parameters?.(equations) ?? {}, allocate);
    this.loads = equations.diffusion && portsLike(equations.diffusion.shapes.loads, allocate);
  }

  /** Puts the values at the surface where gradients look for them. */
  fillSurface(states: States): Call[] {
    return [
      this.call(surfaceState, this.at(this.cells(states)), diffusing(this.model.equations, this.surface(states))),
    ];
  }

  /** Fills the ghost cells. */
  abstract fillGhosts(states: States): Call[];

  /** Fills the far sides of the faces, if they are not the ghost cells themselves. */
  fillFarSides?(states: States): Call[];

  /** Gives a troubled cell's face a first-order flux, if the inner faces' kernel cannot. */
  fallBack?(states: States, troubled: Field<number>): Call[];

  /** Replaces the convective flux, if the rule has its own. */
  imposeFlux(states: States): Call[] {
    return this.rule.flux ? [this.call(boundaryFlux, this.at(this.nearSides(states)), this.fluxes.convective)] : [];
  }

  /** Replaces the viscous flux, and notes the loads. */
  abstract imposeViscousFlux(states: States, strength: Port, isCompact: boolean): Call[];

  /** Adds up the entropy that comes in, once the fluxes are found. */
  entropyInflow(states: States, sums: ByProcess<Port>): Call {
    return this.call(entropyInflow, { face: this.at(this.cells(states)), ...this.fluxes }, sums);
  }

  /** The two states behind each face, nearest first. */
  protected abstract cells(states: States): Bound<Primitive>[];

  /** Those that the convective flux is made from. */
  protected nearSides(states: States): Bound<Primitive>[] {
    return this.cells(states);
  }

  protected abstract surface(states: States): Bound<Primitive>;

  protected at(inside: Bound<Primitive>[]): Bound<AtBoundary> {
    return { ...this.face, inside, parameters: this.parameters };
  }

  protected get viscousOutcome(): Bound<ViscousOutcome> {
    return { flux: this.fluxes.diffusive, loads: this.loads } as Bound<ViscousOutcome>;
  }

  /** A kernel on these faces, for this rule. */
  protected call<I, O>(
    kernel: (model: Model, inputs: I, kind: BoundaryKind) => O,
    inputs: NoInfer<Bound<I>>,
    outputs: NoInfer<Bound<O>>,
  ): Call {
    return call(kernel, rowOf(this.part.places.length), { inputs, outputs, variant: this.condition.kind });
  }
}
