/** Kernels that measure cells. A list "by axis" has one entry for each index direction. */
import { dot } from "../../core/numerics/sums.js";
import { equationOfState } from "../../gas/thermo/equation-of-state.js";
import { mixingEntropy } from "../../gas/thermo/mixture.js";
import { isShock, type Motion } from "../equations/navier-stokes/shock-detector.js";
import { combination, type Conserved, type State, type Vector } from "../equations/navier-stokes/state.js";
import type { Ends } from "../discretisations/finite-volume/gradients.js";
import type { Physics } from "./physics.js";
import { coefficientsOf } from "./viscous-kernels.js";

/** 1 if any face of the cell is at a shock, and 0 if none is. `side` is 1 if the normal points out, and else −1. */
export function detectShock(
  { settings }: Physics,
  { cell, neighbours }: { cell: Motion; neighbours: readonly { state: Motion; normal: Vector; side: number }[] },
): number {
  const faces = neighbours.map(({ state, normal, side }) =>
    side > 0 ? isShock(settings, cell, state, normal) : isShock(settings, state, cell, normal),
  );
  return faces.reduce((any, shock) => any || shock) ? 1 : 0;
}

/** 4γμ/(Pr ρ L²), which is 4k/(ρ Cv L²). */
export function viscousRate(physics: Physics, state: State, width: number): number {
  const { cv } = equationOfState(physics.gas, state.massf).caloric(state);
  return (4 * coefficientsOf(physics, state).k) / (state.rho * cv * width * width);
}

/**
 * How many times a second the fastest signal crosses the cell, twice: to be kept, and to be reduced over all cells.
 * `normals` and `halfWidths` are by axis or by face, and `strength` is that of the viscous terms. Diffusion crosses the
 * cell's `leastHeight`, if that is given, and else its least width.
 */
export function signalRate(
  physics: Physics,
  {
    state,
    normals,
    halfWidths,
    leastHeight,
    strength,
  }: { state: State; normals: Ends<Vector>[]; halfWidths: number[]; leastHeight?: number; strength: number },
): number[] {
  const { stringent_cfl, viscous, viscous_signal_factor } = physics.settings;
  const { vel, a } = state;
  const widths = halfWidths.map((half) => 2 * half);
  const speeds = normals.map(({ low, high }) => 0.5 * Math.abs(dot(vel, low) + dot(vel, high)) + a);
  const waves = stringent_cfl
    ? Math.max(...speeds) / Math.min(...widths)
    : Math.max(...speeds.map((speed, axis) => speed / widths[axis]));
  const rate = viscous
    ? waves + strength * viscous_signal_factor * viscousRate(physics, state, leastHeight ?? Math.min(...widths))
    : waves;
  return [rate, rate];
}

export type Totals = Conserved & { readonly entropy: number };

/** The cell's mass, momentum, energy, mass of each species, and entropy. */
export function totals(
  { gas }: Physics,
  { state, conserved, inverseVolume }: { state: State; conserved: Conserved; inverseVolume: number },
): Totals {
  const amounts = combination([1 / inverseVolume], [conserved]);
  const s = equationOfState(gas, state.massf).entropy(state) + mixingEntropy(gas, state.massf);
  return { ...amounts, entropy: amounts.mass * s };
}
