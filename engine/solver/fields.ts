/** The arrays that a patch holds, named by ports. Each has one number for every cell, ghost cells included. */
import { Port, type Bound } from "../compiler/ports.js";
import { mapLeaves, visitLeaves } from "../compiler/structure.js";
import { FLUX_CALCULATORS } from "../fluxes/calculators.js";
import type { Conserved, State, Vector } from "../fluxes/state.js";
import type { Job } from "../job/job.js";
import { UPDATE_SCHEMES } from "../kernels/update-schemes.js";

type Allocate = () => Port;

const several = <T>(count: number, make: () => T): T[] => Array.from({ length: count }, make);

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

type Streams<T> = T extends number ? Port : { readonly [K in keyof T]: Streams<T[K]> };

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
  readonly faces: Streams<{ normal: Vector; area: number; inverseGap: number; reaches: number[] }[]>;
  readonly halfWidths: readonly Port[];
  readonly inverseVolume: Port;
  /** These three are 0 in a job that does not need them. */
  readonly planeArea: Port | number;
  readonly shocked: Port | number;
  readonly chemistryStep: Port | number;
  readonly fault: Port;
}

/** Whether the first fluxes of a step come from the gas before it last reacted; see docs/architecture.md. */
export function chemistryLags({ mechanism, settings }: Job): boolean {
  return mechanism !== undefined && settings.chemistry_lag && settings.interpolation_order === 2;
}

export function fieldsOf(job: Job, field: Allocate): Fields {
  const { settings } = job;
  const stages = UPDATE_SCHEMES[settings.gasdynamic_update_scheme].length;
  const states = several(2, () => statePorts(job, field));
  const changed = chemistryLags(job) && { p: field(), T: field(), a: field(), massf: mapPorts(states[0].massf, field) };
  return {
    states,
    reacted: states.map((state) => ({ ...state, ...changed })),
    conserved: several(2, () => conservedPorts(job, field)),
    middleRates: several(Math.max(stages - 2, 0), () => conservedPorts(job, field)),
    faces: several(settings.dimensions, () => ({
      normal: several(settings.dimensions, field),
      area: field(),
      inverseGap: field(),
      reaches: several(2, field),
    })),
    halfWidths: several(settings.dimensions, field),
    inverseVolume: field(),
    planeArea: settings.axisymmetric ? field() : 0,
    shocked: FLUX_CALCULATORS[settings.flux_calculator].atShocks ? field() : 0,
    chemistryStep: job.mechanism ? field() : 0,
    fault: field(),
  };
}

export function mapPorts<T>(bound: T, change: (port: Port) => Port | number): T {
  return mapLeaves(bound, (leaf) => (leaf instanceof Port ? change(leaf) : leaf)) as T;
}

/** The same ports for the item `offset` further on. */
export const shifted = <T>(bound: T, offset: number): T => mapPorts(bound, (port) => port.shifted(offset));

/** Stands for results that are not wanted. */
export const dropped = <T>(bound: T): T => mapPorts(bound, () => 0);

/** The positions of a structure's ports, in order. */
export function positionsOf(bound: unknown): number[] {
  const positions: number[] = [];
  visitLeaves(bound, undefined, (leaf) => leaf instanceof Port && positions.push(leaf.at));
  return positions;
}

/** Stores each number of `values` at its port, `offset` further on. */
export function write<T>(numbers: Float64Array, bound: Bound<T>, values: T, offset = 0): void {
  visitLeaves(bound, values, (leaf, value) => leaf instanceof Port && (numbers[leaf.at + offset] = value as number));
}

/** The numbers at some ports, `offset` further on. */
export function read<T>(numbers: Float64Array, bound: Bound<T>, offset = 0): T {
  return mapPorts(bound, (port) => numbers[port.at + offset]) as T;
}
