/** The part of a boundary that one tile has, and the kernel calls that apply its condition. */
import type { BoundaryRule, Given } from "../boundaries/boundary-rule.js";
import { BOUNDARY_RULES } from "../boundaries/rules.js";
import type { Bound, Port } from "../compiler/ports.js";
import type { Condition } from "../conditions/condition.js";
import type { Conserved, State } from "../equations/navier-stokes/state.js";
import type { Side } from "../mesh/grids/grid.js";
import type { ByProcess } from "../kernels/budget-kernels.js";
import type { Edge as EdgeInputs } from "../kernels/face-kernels.js";
import type { Gradients, Loads, ViscousFace } from "../kernels/viscous-kernels.js";
import type { Call } from "../runtime/program.js";
import { dropped } from "./bound-values.js";
import { rowOf, type Binding, type CallWriter } from "./call-writer.js";
import { conservedPorts, several, statePorts } from "./fields.js";
import type { Patch } from "./patch.js";

/** What a rule sees, besides what it is given. */
export type Surroundings = Omit<Bound<EdgeInputs>, "given">;

type EdgeKernel =
  | "ghostCells"
  | "ghostCell"
  | "surfaceState"
  | "boundaryFlux"
  | "boundaryFallbackFlux"
  | "boundaryViscousFlux"
  | "outerSide"
  | "elementSurfaceDiffusion"
  | "entropyInflow";

export class Edge {
  readonly condition: Condition;
  readonly rule: BoundaryRule;
  /** These have one number for each of `places`. */
  readonly given: Bound<Given>;
  readonly loads?: Bound<Loads>;
  /** The entropy that comes in through it in a second. */
  readonly inflow: ByProcess<Port>;

  /** @param places Those of its facets, among the side's. */
  constructor(
    readonly patch: Patch,
    readonly side: Side,
    readonly places: readonly number[],
    private readonly writer: CallWriter,
  ) {
    const { job, block } = patch;
    this.condition = block.boundaries[side] as Condition;
    const { takes } = (this.rule = BOUNDARY_RULES[this.condition.kind]);
    const stream = (): Port => writer.stream(places.length);
    this.given = {
      states: several(takes?.states ?? 0, () => statePorts(job, stream)),
      flux: takes?.flux ? conservedPorts(job, stream) : undefined,
    };
    this.inflow = { convective: writer.single("sum"), diffusive: writer.single("sum") };
    if (job.settings.viscous)
      this.loads = {
        T: stream(),
        rho: stream(),
        vel: several(job.settings.dimensions, stream),
        stress: several(job.settings.dimensions, stream),
        heat: stream(),
        conduction: stream(),
      };
  }

  inputs(around: Surroundings): Bound<EdgeInputs> {
    return { ...around, given: this.given };
  }

  call<K extends EdgeKernel>(name: K, inputs: Binding<K>["inputs"], outputs: Binding<K>["outputs"]): Call {
    return this.writer.call<K>(name, rowOf(this.places.length), {
      inputs,
      outputs,
      variant: this.condition.kind,
    });
  }

  /** Puts what gradients need of the gas at the surface into `point`. */
  fillSurface(around: Surroundings, point: Bound<State>): Call {
    const { vel, T, massf } = point;
    return this.call("surfaceState", this.inputs(around), { ...dropped(point), vel, T, massf });
  }

  /** Replaces the flux, if the condition has its own. */
  imposeFlux(around: Surroundings, flux: Bound<Conserved>): Call[] {
    return this.rule.flux ? [this.call("boundaryFlux", this.inputs(around), flux)] : [];
  }

  /** Adds up `inflow`, from the fluxes at its facets. */
  audit(around: Surroundings, convective: Bound<Conserved>, diffusive?: Bound<Conserved>): Call {
    return this.call("entropyInflow", { edge: this.inputs(around), convective, diffusive }, this.inflow);
  }

  /** Replaces the viscous flux, and notes the loads. */
  imposeViscousFlux(
    around: Surroundings,
    inputs: Bound<{ known: Gradients; face: ViscousFace; strength: number }>,
    flux: Bound<Conserved>,
  ): Call {
    return this.call(
      "boundaryViscousFlux",
      { edge: this.inputs(around), ...inputs },
      { flux, loads: this.loads as Bound<Loads> },
    );
  }
}
