/** The two states at a face, from the two cells on each side of it. */
import { clamp, normalised, sum } from "../../../core/numerics/sums.js";
import { equationOfState, isState } from "../../../gas/thermo/equation-of-state.js";
import type { Mixture } from "../../../gas/thermo/mixture.js";
import type { WholeThermo, EquationOfState } from "../../../gas/thermo/properties.js";
import type { State } from "./state.js";

export interface Limiting {
  readonly apply_limiter: boolean;
  readonly extrema_clipping: boolean;
  readonly epsilon_van_albada: number;
}

export interface Spacing {
  /** The reciprocals of the three distances between the four cells' centres. */
  readonly inverseGaps: readonly number[];
  /** For the cell on each side: the distance from its centre to the face, and its {@link reachBehind}. */
  readonly halfWidths: readonly number[];
  readonly reaches: readonly number[];
}

/**
 * The parabola through three centres gets from the `own` cell's to its face by following the slope behind the cell for
 * this distance, and the slope across the face for the rest. The arguments are widths.
 */
export function reachBehind(behind: number, own: number, across: number): number {
  return (0.5 * own * across) / (behind + 2 * own + across);
}

/**
 * Van Albada's limiter, between the slope `a` and each of two `others`: 1 where slopes agree, and 0 where their signs
 * differ. Division is what limits the speed of a flux, so the two share one.
 */
function vanAlbada(a: number, others: readonly number[], epsilon: number): number[] {
  // The square of anything less would underflow.
  const least = Math.max(epsilon, 1e-150);
  const divisors = others.map((b) => a * a + least + b * b);
  const inverse = 1 / (divisors[0] * divisors[1]);
  return others.map((b, n) => (a * b + Math.abs(a * b) + least) * divisors[1 - n] * inverse);
}

/** The values left and right of the face, from the four cells' `q`. */
export function faceValues(limiting: Limiting, spacing: Spacing, q: readonly number[]): number[] {
  const [behindLeft, across, behindRight] = spacing.inverseGaps.map((inverse, n) => (q[n + 1] - q[n]) * inverse);
  const limiters = limiting.apply_limiter
    ? vanAlbada(across, [behindLeft, behindRight], limiting.epsilon_van_albada)
    : [1, 1];
  const departure = (side: number, behind: number): number => {
    const reach = spacing.reaches[side];
    return limiters[side] * ((spacing.halfWidths[side] - reach) * across + reach * behind);
  };
  const values = [q[1] + departure(0, behindLeft), q[2] - departure(1, behindRight)];
  if (!limiting.extrema_clipping) return values;
  return values.map((value) => clamp(value, Math.min(q[1], q[2]), Math.max(q[1], q[2])));
}

/** The properties that each `config.thermo_interpolator` reconstructs, and the ρ, u and T that follow from them. */
const INTERPOLATORS = {
  rhou: (gas, { rho, u, T }) => ({ ...gas.fromRhoU(rho, u, T), rho, u }),
  rhop: (gas, { rho, p, T }) => gas.fromRhoP(rho, p, T),
  rhoT: (gas, { rho, T }) => gas.fromRhoT(rho, T),
  pT: (gas, { p, T }) => gas.fromPT(p, T),
} satisfies Record<string, (gas: EquationOfState, at: Omit<WholeThermo, "a">) => WholeThermo>;

export type InterpolatorName = keyof typeof INTERPOLATORS;
export const INTERPOLATOR_NAMES = Object.keys(INTERPOLATORS) as InterpolatorName[];

/** Gives one property at each of some faces. `scale` gives a cell's typical size of it. */
export type Sampler = (property: (cell: State) => number, scale: (cell: State) => number) => number[];

/**
 * Reconstructs velocity, the interpolator's properties and each species' density, from which ρ and the mass fractions
 * follow, as in Eilmer. `cells` has the cell behind each face, whose state a face keeps if its own is not a gas.
 */
export function reconstructed(
  gas: Mixture,
  settings: Pick<Limiting, "extrema_clipping"> & { readonly thermo_interpolator: InterpolatorName },
  cells: readonly State[],
  sidesOf: Sampler,
): State[] {
  // The compiler drops those that the interpolator does not read. T is also the first guess of a Newton solve.
  const [p, T, a] = (["p", "T", "a"] as const).map((name) =>
    sidesOf(
      (cell) => cell[name],
      (cell) => cell[name],
    ),
  );
  const u = sidesOf(
    (cell) => cell.u,
    (cell) => cell.a * cell.a,
  );
  // To look up both sides of every face would cost more than all the rest of a step, so nothing is derived from a table.
  const derives = !gas.table || settings.thermo_interpolator !== "rhou";
  const vel = cells[0].vel.map((_, d) =>
    sidesOf(
      (cell) => cell.vel[d],
      (cell) => cell.a,
    ),
  );
  const species = cells[0].massf.map((_, s) =>
    sidesOf(
      (cell) => cell.rho * cell.massf[s],
      (cell) => cell.rho,
    ),
  );
  return cells.map((cell, side) => {
    const densities = species.map((sides) => (settings.extrema_clipping ? sides[side] : Math.max(sides[side], 0)));
    const massf = normalised(densities);
    const at = { rho: sum(densities), u: u[side], p: p[side], T: T[side] };
    const thermo = derives
      ? INTERPOLATORS[settings.thermo_interpolator](equationOfState(gas, massf), at)
      : { ...at, a: a[side] };
    const face = { ...thermo, vel: vel.map((v) => v[side]), massf };
    // Where temperature is energy times a positive factor, values between cells' are sure to be valid.
    const isSure = gas.constantHeats || !derives;
    if (isSure && settings.extrema_clipping) return face;
    return face.rho > 0 && isState(gas, face) && face.p > 0 ? face : cell;
  });
}

/** The states left and right of a face, from a line of four cells. */
export function faceStates(
  gas: Mixture,
  settings: Limiting & { readonly thermo_interpolator: InterpolatorName },
  spacing: Spacing,
  cells: readonly State[],
): State[] {
  return reconstructed(gas, settings, [cells[1], cells[2]], (property) =>
    faceValues(settings, spacing, cells.map(property)),
  );
}
