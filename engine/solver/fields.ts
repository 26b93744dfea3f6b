/** The arrays that every patch holds, named by ports. Each has one number for every cell, ghost cells included. */
import { Port, type Bound } from "../compiler/ports.js";
import { FLUX_CALCULATORS } from "../equations/navier-stokes/fluxes/calculators.js";
import type { Conserved, State } from "../equations/navier-stokes/state.js";
import type { Job } from "../job/job.js";
import { hasElements } from "../job/scheme-settings.js";
import { IMPLICIT_WEIGHTS, UPDATE_SCHEMES } from "../kernels/update-schemes.js";
import type { FaceSide } from "../kernels/unstructured-kernels.js";
import type { Gradients } from "../kernels/viscous-kernels.js";
import { mapPorts } from "./bound-values.js";

export type Allocate = () => Port;
/** A plain number stands for a field that the job does not need. */
export type Optional = Port | number;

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

function diffusingSpecies({ settings, gas }: Job): number {
  return settings.mass_diffusion_model !== "none" && gas.nSpecies() > 1 ? gas.nSpecies() : 0;
}

/** Viscous fluxes carry no mass, and species only if they diffuse. */
export function diffusionPorts(job: Job, field: Allocate): Bound<Conserved> {
  const { settings, gas } = job;
  const species = several<Optional>(
    gas.nSpecies() > 1 ? gas.nSpecies() : 0,
    diffusingSpecies(job) > 0 ? field : () => 0,
  );
  return { mass: 0, momentum: several(settings.dimensions, field), energy: field(), species };
}

/** What fluxes need of a face. */
export interface FaceFields {
  readonly normal: readonly Optional[];
  readonly area: Port;
  /** For implicit steps: 1 at a wall, and 0 elsewhere. */
  readonly walled: Optional;
  readonly span: readonly Optional[];
  readonly share: Optional;
  readonly inverseRadius: Optional;
}

export function facePorts(job: Job, field: Allocate): FaceFields {
  const { dimensions, viscous, axisymmetric } = job.settings;
  return {
    normal: several(dimensions, field),
    area: field(),
    walled: isImplicit(job) ? field() : 0,
    span: several(viscous ? dimensions : 0, field),
    share: viscous ? field() : 0,
    inverseRadius: viscous && axisymmetric ? field() : 0,
  };
}

export const sidePorts = (job: Job, field: Allocate): Bound<FaceSide> => ({
  state: statePorts(job, field),
  shocked: detectsShocks(job) ? field() : 0,
});

/** A field that is 0 where reconstruction is suppressed, and 1 elsewhere. */
export function reconstructionSwitch({ zones, settings }: Job, field: Allocate): Optional {
  const suppresses = settings.suppress_reconstruction_at_boundaries || settings.suppress_radial_reconstruction_at_xaxis;
  return suppresses || zones.firstOrder.length > 0 ? field() : 1;
}

export interface Fields {
  /** What fluxes are made from. A stage reads one and writes the other. */
  readonly states: readonly Bound<State>[];
  /** Each of `states` once it has reacted. Unless chemistry lags, they are the same arrays. */
  readonly reacted: readonly Bound<State>[];
  /** One holds the start of the step. The other holds the first stage's rates, and then the end of the step. */
  readonly conserved: readonly Bound<Conserved>[];
  /** The rates of the stages between the first and the last, or with low storage the running sum of all. */
  readonly middleRates: readonly Bound<Conserved>[];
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
  /** 1 where a step falls back to first order. It is added when a run first needs it. */
  troubled?: Port;
  readonly gradients?: Bound<Gradients>;
  readonly source?: Bound<Conserved>;
  /** Where cells work out the gas at their own faces, it has an entry for each face of each cell. */
  readonly sides?: Bound<FaceSide>;
  /** Likewise, the convective flux and the viscous one that an element has out through its faces. */
  readonly convection?: Bound<Conserved>;
  readonly diffusion?: Bound<Conserved>;
}

export const isImplicit = ({ settings }: Job): boolean => settings.gasdynamic_update_scheme in IMPLICIT_WEIGHTS;

const detectsShocks = ({ settings }: Job): boolean =>
  hasElements(settings)
    ? settings.shock_capturing
    : FLUX_CALCULATORS[settings.flux_calculator].atShocks !== undefined || settings.suppress_reconstruction_at_shocks;

export const splitsChemistry = ({ mechanism, settings }: Job): boolean =>
  mechanism !== undefined && settings.chemistry_update === "split";

/** Whether the first fluxes of a step come from the gas before it last reacted; see docs/architecture.md. */
export function chemistryLags(job: Job): boolean {
  return splitsChemistry(job) && job.settings.chemistry_lag && job.settings.interpolation_order > 1;
}

function gradientPorts(job: Job, field: Allocate): Bound<Gradients> {
  const { dimensions } = job.settings;
  const vector = (): Port[] => several(dimensions, field);
  const slopes = { vel: several(dimensions, vector), T: vector(), massf: several(diffusingSpecies(job), vector) };
  return { slopes, coefficients: { mu: field(), k: field(), rhoD: several(diffusingSpecies(job), field) } };
}

/** How many arrays `make` asks for. */
export function countFields(make: (field: Allocate) => unknown): number {
  let count = 0;
  make(() => new Port("stream", count++));
  return count;
}

export function fieldsOf(job: Job, field: Allocate): Fields {
  const { settings, zones } = job;
  const { viscous, axisymmetric } = settings;
  const fieldIf = (needed: unknown, otherwise = 0): Optional => (needed ? field() : otherwise);
  const scheme = settings.gasdynamic_update_scheme;
  const middles =
    scheme === "low-storage-rk4" ? 1 : Math.max(...UPDATE_SCHEMES[scheme].map((row) => row.length - 2), 0);
  const states = several(2, () => statePorts(job, field));
  const changed = chemistryLags(job) && { p: field(), T: field(), a: field(), massf: mapPorts(states[0].massf, field) };
  return {
    states,
    reacted: states.map((state) => ({ ...state, ...changed })),
    conserved: several(2, () => conservedPorts(job, field)),
    middleRates: several(middles, () => conservedPorts(job, field)),
    centre: several(3, field),
    volume: field(),
    inverseVolume: field(),
    planeArea: fieldIf(axisymmetric),
    shocked: fieldIf(detectsShocks(job)),
    chemistryStep: fieldIf(splitsChemistry(job)),
    reactionZone: fieldIf(job.mechanism && zones.reaction.length > 0, 1),
    igniter: fieldIf(job.mechanism && zones.ignition.length > 0),
    signal: fieldIf(settings.with_local_time_stepping),
    fault: field(),
    gradients: viscous ? gradientPorts(job, field) : undefined,
    source: job.hooks.sources && conservedPorts(job, field),
  };
}
