/** The arrays that a patch holds, named by ports. Each has one number for every cell, ghost cells included. */
import type { Bound, Port } from "../compiler/ports.js";
import { FLUX_CALCULATORS } from "../fluxes/calculators.js";
import type { Conserved, State, Vector } from "../fluxes/state.js";
import type { Job } from "../job/job.js";
import { IMPLICIT_WEIGHTS, UPDATE_SCHEMES } from "../kernels/update-schemes.js";
import type { Gradients } from "../kernels/viscous-kernels.js";
import type { Ends } from "../viscous/gradients.js";
import { mapPorts } from "./bound-values.js";

type Allocate = () => Port;
/** A plain number stands for a field that the job does not need. */
type Optional = Port | number;

export const several = <T>(count: number, make: () => T): T[] => Array.from({ length: count }, make);

export function statePorts({ settings, gas }: Job, field: Allocate): Bound<State> {
  const massf = gas.nSpecies() > 1 ? several(gas.nSpecies(), field) : [1];
  return {
    rho: field(),
    u: field(),
    p: field(),
    T: field(),
    a: field(),
    vel: several(settings.dimensions, field),
    massf,
  };
}

export function conservedPorts({ settings, gas }: Job, field: Allocate): Bound<Conserved> {
  const species = several(gas.nSpecies() > 1 ? gas.nSpecies() : 0, field);
  return { mass: field(), momentum: several(settings.dimensions, field), energy: field(), species };
}

export function diffusingSpecies({ settings, gas }: Job): number {
  return settings.mass_diffusion_model !== "none" && gas.nSpecies() > 1 ? gas.nSpecies() : 0;
}

export interface FaceFields {
  readonly normal: readonly Optional[];
  readonly area: Port;
  readonly inverseGap: Port;
  readonly reaches: readonly Port[];
  /** 0 where reconstruction is suppressed, and 1 elsewhere. */
  readonly reconstructs: Optional;
  /** For implicit steps: 1 at a wall, and 0 elsewhere. */
  readonly walled: Optional;
  readonly span: readonly Optional[];
  readonly share: Optional;
  readonly inverseRadius: Optional;
}

export interface Fields {
  /** What fluxes are made from. A stage reads one and writes the other. */
  readonly states: readonly Bound<State>[];
  /** Each of `states` once it has reacted. Unless chemistry lags, they are the same arrays. */
  readonly reacted: readonly Bound<State>[];
  /** One holds the start of the step. The other holds the first stage's rates, and then the end of the step. */
  readonly conserved: readonly Bound<Conserved>[];
  /** The rates of the stages between the first and the last. */
  readonly middleRates: readonly Bound<Conserved>[];
  /** By axis. A face has the place of the cell on its high side. */
  readonly faces: readonly FaceFields[];
  readonly halfWidths: readonly Port[];
  /** Kernels do not read these two. */
  readonly centre: readonly Port[];
  readonly volume: Port;
  readonly inverseVolume: Port;
  readonly planeArea: Optional;
  readonly shocked: Optional;
  readonly chemistryStep: Optional;
  readonly reactionZone: Optional;
  readonly igniter: Optional;
  /** Each cell's signal rate, for local time steps. */
  readonly signal: Optional;
  readonly fault: Port;
  readonly viscous?: { readonly known: Bound<Gradients>; readonly weights: Bound<Ends<Vector>[]> };
  readonly source?: Bound<Conserved>;
}

export const splitsChemistry = ({ mechanism, settings }: Job): boolean =>
  mechanism !== undefined && settings.chemistry_update === "split";

/** Whether the first fluxes of a step come from the gas before it last reacted; see docs/architecture.md. */
export function chemistryLags(job: Job): boolean {
  return splitsChemistry(job) && job.settings.chemistry_lag && job.settings.interpolation_order === 2;
}

function viscousFields(job: Job, field: Allocate): Fields["viscous"] {
  const { dimensions } = job.settings;
  const vector = (): Port[] => several(dimensions, field);
  const slopes = { vel: several(dimensions, vector), T: vector(), massf: several(diffusingSpecies(job), vector) };
  return {
    known: { slopes, coefficients: { mu: field(), k: field(), rhoD: several(diffusingSpecies(job), field) } },
    weights: several(dimensions, () => ({ low: vector(), high: vector() })),
  };
}

export function fieldsOf(job: Job, field: Allocate): Fields {
  const { settings, zones } = job;
  const { dimensions, viscous, axisymmetric } = settings;
  const fieldIf = (needed: unknown, otherwise = 0): Optional => (needed ? field() : otherwise);
  const stages = UPDATE_SCHEMES[settings.gasdynamic_update_scheme].length;
  const states = several(2, () => statePorts(job, field));
  const changed = chemistryLags(job) && { p: field(), T: field(), a: field(), massf: mapPorts(states[0].massf, field) };
  const suppresses =
    zones.firstOrder.length > 0 ||
    settings.suppress_reconstruction_at_boundaries ||
    settings.suppress_radial_reconstruction_at_xaxis;
  return {
    states,
    reacted: states.map((state) => ({ ...state, ...changed })),
    conserved: several(2, () => conservedPorts(job, field)),
    middleRates: several(Math.max(stages - 2, 0), () => conservedPorts(job, field)),
    faces: several(dimensions, () => ({
      normal: several(dimensions, field),
      area: field(),
      inverseGap: field(),
      reaches: several(2, field),
      reconstructs: fieldIf(suppresses, 1),
      walled: fieldIf(settings.gasdynamic_update_scheme in IMPLICIT_WEIGHTS),
      span: several(viscous ? dimensions : 0, field),
      share: fieldIf(viscous),
      inverseRadius: fieldIf(viscous && axisymmetric),
    })),
    halfWidths: several(dimensions, field),
    centre: several(3, field),
    volume: field(),
    inverseVolume: field(),
    planeArea: fieldIf(axisymmetric),
    shocked: fieldIf(FLUX_CALCULATORS[settings.flux_calculator].atShocks ?? settings.suppress_reconstruction_at_shocks),
    chemistryStep: fieldIf(splitsChemistry(job)),
    reactionZone: fieldIf(job.mechanism && zones.reaction.length > 0, 1),
    igniter: fieldIf(job.mechanism && zones.ignition.length > 0),
    signal: fieldIf(settings.with_local_time_stepping),
    fault: field(),
    viscous: viscous ? viscousFields(job, field) : undefined,
    source: job.hooks.sources && conservedPorts(job, field),
  };
}
