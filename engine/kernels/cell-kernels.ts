/** Kernels that run on cells. A list "by axis" has one entry for each index direction. */
import { dot, normalised, sum } from "../../gas/sums.js";
import { mixingEntropy, thermoFromDensityEnergy, unmixedEntropy, type Mixture } from "../../gas/thermo/mixture.js";
import { react } from "../../kinetics/react.js";
import { isShock, type Motion } from "../fluxes/shock-detector.js";
import { combination, conservedOf, kineticEnergy, type Conserved, type State, type Vector } from "../fluxes/state.js";
import { FAULT } from "./faults.js";
import type { Physics } from "./physics.js";
import { UPDATE_SCHEMES } from "./update-schemes.js";

/** Something at a cell's two faces across one axis. */
interface Ends<T> {
  readonly low: T;
  readonly high: T;
}

/** A cell's fault code, twice: to be kept, and to be reduced over all cells. */
const reported = (code: number): number[] => [code, code];

/** 1 if any face of the cell is at a shock, and 0 if none is. */
export function detectShock(
  { settings }: Physics,
  at: { cell: Motion; neighbours: Ends<Motion>[]; normals: Ends<Vector>[] },
): number {
  const faces = at.neighbours.flatMap(({ low, high }, axis) => [
    isShock(settings, low, at.cell, at.normals[axis].low),
    isShock(settings, at.cell, high, at.normals[axis].high),
  ]);
  return faces.reduce((any, shock) => any || shock) ? 1 : 0;
}

/** Reconstruction can leave a trace species slightly negative. It stays in the conserved sum, and counts as none. */
function decoded(
  gas: Mixture,
  { mass, momentum, energy, species }: Conserved,
  guess: number,
): { state: State; fault: number } {
  const vel = momentum.map((value) => value * (1 / mass));
  const u = energy * (1 / mass) - kineticEnergy(vel);
  const present = species.length > 0 ? species.map((density) => Math.max(density, 0)) : [mass];
  const massf = normalised(present);
  const thermo = thermoFromDensityEnergy(gas, mass, u, massf, guess);
  const compositionFault = species.length === 0 || sum(present) < 1.1 * mass ? 0 : FAULT.composition;
  const gasFault = thermo.T > 0 && thermo.T < Infinity ? compositionFault : FAULT.temperature;
  return { state: { ...thermo, rho: mass, u, vel, massf }, fault: mass > 0 ? gasFault : FAULT.density };
}

/** The state that conserved quantities stand for. `T` is a guess. */
export function decode({ gas }: Physics, { conserved, T }: { conserved: Conserved; T: number }): State {
  return decoded(gas, conserved, T).state;
}

interface Stage {
  readonly dt: number;
  /** The cell at the start of the step. */
  readonly start: Conserved;
  /** The rates of change that earlier stages found. */
  readonly earlier: readonly Conserved[];
  /** By axis. */
  readonly fluxes: readonly Ends<Conserved>[];
  readonly inverseVolume: number;
  readonly planeArea: number;
  /** Of the state that the fluxes came from. */
  readonly p: number;
  readonly T: number;
}

interface Updated {
  readonly state: State;
  readonly conserved: Conserved;
  readonly fault: number[];
}

/** One Runge–Kutta stage of the finite-volume update (Jacobs, MB_CNS, equations 9 and 11). */
export function advance({ gas, settings }: Physics, stage: Stage): Updated & { rate: Conserved } {
  const net = combination(
    stage.fluxes.flatMap(() => [1, -1]),
    stage.fluxes.flatMap(({ low, high }) => [low, high]),
  );
  const hoop = settings.axisymmetric ? stage.p * stage.planeArea : 0;
  const sourced = { ...net, momentum: net.momentum.map((force, d) => (d === 1 ? force + hoop : force)) };
  const rate = combination([stage.inverseVolume], [sourced]);
  const weights = UPDATE_SCHEMES[settings.gasdynamic_update_scheme][stage.earlier.length];
  const conserved = combination([1, stage.dt], [stage.start, combination(weights, [...stage.earlier, rate])]);
  const { state, fault } = decoded(gas, conserved, stage.T);
  return { rate, conserved, state, fault: reported(fault) };
}

/** Time-split chemistry. `step` is the one that the cell remembers, and `fault` what the flow update left. */
export function chemistry(
  { gas, mechanism, settings }: Physics,
  cell: { state: State; duration: number; step: number; fault: number },
): Updated & { step: number } {
  const outcome = (state: State, step: number, fault: number): Updated & { step: number } => ({
    state,
    step,
    fault: reported(fault),
    conserved: conservedOf(state),
  });
  const { state, duration } = cell;
  if (!mechanism || !(cell.fault === 0 && duration > 0 && state.T > settings.T_frozen))
    return outcome(state, cell.step, cell.fault);
  const { massf, T, step, outOfAttempts, outOfSubcycles } = react(gas, mechanism, state, duration, cell.step);
  const thermo = thermoFromDensityEnergy(gas, state.rho, state.u, massf, T);
  const gasFault = thermo.T > 0 ? 0 : FAULT.temperature;
  const fault = outOfAttempts ? FAULT.outOfAttempts : outOfSubcycles ? FAULT.outOfSubcycles : gasFault;
  // After a failure the remembered step is worth nothing.
  return outcome({ ...state, ...thermo, massf }, fault === 0 ? step : 0, fault);
}

/** How many times a second the fastest wave crosses the cell. `normals` and `halfWidths` are by axis. */
export function signalRate(
  { settings }: Physics,
  { vel, a, normals, halfWidths }: Motion & { normals: Ends<Vector>[]; halfWidths: number[] },
): number {
  const widths = halfWidths.map((half) => 2 * half);
  if (settings.stringent_cfl) return (Math.sqrt(dot(vel, vel)) + a) / Math.min(...widths);
  const speeds = normals.map(({ low, high }) => 0.5 * Math.abs(dot(vel, low) + dot(vel, high)) + a);
  return Math.max(...speeds.map((speed, axis) => speed / widths[axis]));
}

export type Totals = Conserved & { readonly entropy: number };

/** The cell's mass, momentum, energy, mass of each species, and entropy. */
export function totals(
  { gas }: Physics,
  { state, conserved, inverseVolume }: { state: State; conserved: Conserved; inverseVolume: number },
): Totals {
  const amounts = combination([1 / inverseVolume], [conserved]);
  const s = unmixedEntropy(gas, state.massf, state.T, state.p) + mixingEntropy(gas, state.massf);
  return { ...amounts, entropy: amounts.mass * s };
}
