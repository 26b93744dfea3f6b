/**
 * Redlich–Kwong mixtures (Kogekar et al. 2018, §3.1). With the geometric mean for unlike pairs, composition enters only
 * through three moments of the concentrations: C = Σ c, A = Σ √a c and B = Σ b c. All else here is a derivative of the
 * Helmholtz energy per volume, less that of the perfect gas at the same temperature and concentrations:
 *
 *     F = −C R T ln(1 − B) − A² L / √T,   where L = ln(1 + B) / B.
 *
 * A perfect gas has the moment C alone, and no departure.
 */
import { implicitRoot } from "../../core/numerics/implicit-function.js";
import { withoutDerivatives } from "../../core/numerics/intrinsics.js";
import { dot } from "../../core/numerics/sums.js";
import { R_universal } from "../constants.js";
import type { Mixture } from "./mixture.js";

export type Moments = readonly number[];

export const isDense = (gas: Mixture): boolean => gas.momentWeights.length > 1;

/** Of concentrations in mol/m³, or of their rates of change. */
export function momentsOf(gas: Mixture, concentrations: readonly number[]): number[] {
  return gas.momentWeights.map((weights) => dot(weights, concentrations));
}

export interface Pressure {
  readonly p: number;
  readonly byT: number;
  readonly byMoments: Moments;
  /** ρ ∂p/∂ρ at fixed temperature. It is negative inside the spinodal. */
  readonly stiffness: number;
}

/** Equation 6, and its derivatives. */
export function pressureAt(moments: Moments, T: number): Pressure {
  const [C, A, B] = moments;
  const RT = R_universal * T;
  if (moments.length === 1) return { p: C * RT, byT: C * R_universal, byMoments: [RT], stiffness: C * RT };
  const [free, crowded] = [1 / (1 - B), 1 / (1 + B)];
  const [repulsion, pull] = [C * RT * free, (A * crowded) / Math.sqrt(T)];
  const byMoments = [RT * free, -2 * pull, repulsion * free + A * pull * crowded];
  return {
    p: repulsion - A * pull,
    byT: (repulsion + 0.5 * A * pull) * (1 / T),
    byMoments,
    stiffness: dot(moments, byMoments),
  };
}

/**
 * Departure functions: real-gas values less perfect-gas ones at the same temperature and concentrations, per volume.
 */
export interface Departure {
  readonly energy: number;
  readonly entropy: number;
  readonly cv: number;
  readonly energyByMoments: Moments;
  readonly helmholtzByMoments: Moments;
}

export function departureAt(moments: Moments, T: number): Departure {
  if (moments.length === 1) return { energy: 0, entropy: 0, cv: 0, energyByMoments: [0], helmholtzByMoments: [0] };
  const [C, A, B] = moments;
  const [logFree, L, inverseRoot] = [Math.log(1 - B), Math.log(1 + B) / B, 1 / Math.sqrt(T)];
  // The attractive term of F, and its derivatives.
  const attraction = -A * A * L * inverseRoot;
  const [byA, byB] = [-2 * A * L * inverseRoot, (-A * A * inverseRoot * (1 / (1 + B) - L)) / B];
  return {
    energy: 1.5 * attraction,
    entropy: C * R_universal * logFree + 0.5 * attraction * (1 / T),
    cv: -0.75 * attraction * (1 / T),
    energyByMoments: [0, 1.5 * byA, 1.5 * byB],
    helmholtzByMoments: [-R_universal * T * logFree, byA, (C * R_universal * T) / (1 - B) + byB],
  };
}

/** ln γ of each species (equation 31). Its activity concentration is γ c, and its fugacity γ c R T. */
export function logActivityCoefficients(gas: Mixture, moments: Moments, T: number): number[] {
  const reduced = departureAt(moments, T).helmholtzByMoments.map((slope) => (slope * (1 / T)) / R_universal);
  return gas.molarMasses.map((_, s) =>
    dot(
      reduced,
      gas.momentWeights.map((weights) => weights[s]),
    ),
  );
}

const cubic = (Z: number, a: number, b: number): number => ((Z - 1) * Z + (a - b - b * b)) * Z - a * b;

/** Newton's method on the cubic in Z, from a side on which it cannot overshoot. It gives the root, and its g/RT. */
function rootFrom(start: number, a: number, b: number): { Z: number; gibbs: number } {
  const linear = a - b - b * b;
  let Z = start;
  let steps = 0;
  let slope: number;
  let converged: boolean;
  do {
    slope = (3 * Z - 2) * Z + linear;
    const step = cubic(Z, a, b) / slope;
    Z -= step;
    steps += 1;
    converged = Math.abs(step) < 1e-11 * Z;
  } while (!converged && slope > 0 && steps < 100);
  const gibbs = Z - Math.log(Z - b) - (a / b) * Math.log(1 + b / Z);
  return { Z, gibbs: converged && slope > 0 && Z > b ? gibbs : Infinity };
}

/** Z = p/CRT of the stable phase: of the gas-like and liquid-like roots, the one of less Gibbs energy. */
export function compressibility([C, A, B]: Moments, p: number, T: number): number {
  const scale = p / (C * R_universal * T);
  const [a, b] = [(A * A * scale * scale) / (p * Math.sqrt(T)), B * scale];
  const [light, heavy] = withoutDerivatives(() => [rootFrom(1 + b, a, b), rootFrom(b, a, b)]);
  return implicitRoot([heavy.gibbs < light.gibbs ? heavy.Z : light.Z], ([Z]) => [cubic(Z, a, b)])[0];
}

export const SPINODAL =
  "inside the spinodal of the Redlich–Kwong equation, where no single phase is stable, or beyond its other limits of " +
  "close packing and zero pressure. Jackdaw has no two-phase model, so keep the fluid hotter, or further from its critical density";
