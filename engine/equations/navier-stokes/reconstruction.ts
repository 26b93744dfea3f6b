/** Which properties of the gas are reconstructed, and the states at faces that follow from them. */
import { normalised, sum } from "../../../core/numerics/sums.js";
import { equationOfState, isState } from "../../../gas/thermo/equation-of-state.js";
import type { Mixture } from "../../../gas/thermo/mixture.js";
import type { EquationOfState, WholeThermo } from "../../../gas/thermo/properties.js";
import type { Sampler } from "../equations.js";
import type { State } from "./state.js";

/** The properties that each `config.thermo_interpolator` reconstructs, and the ρ, u and T that follow from them. */
const INTERPOLATORS = {
  rhou: (gas, { rho, u, T }) => ({ ...gas.fromRhoU(rho, u, T), rho, u }),
  rhop: (gas, { rho, p, T }) => gas.fromRhoP(rho, p, T),
  rhoT: (gas, { rho, T }) => gas.fromRhoT(rho, T),
  pT: (gas, { p, T }) => gas.fromPT(p, T),
} satisfies Record<string, (gas: EquationOfState, at: Omit<WholeThermo, "a">) => WholeThermo>;

interface Reconstructing {
  readonly gas: Mixture;
  readonly settings: { readonly extrema_clipping: boolean; readonly thermo_interpolator: InterpolatorName };
  readonly isImplicit?: boolean;
}

export type InterpolatorName = keyof typeof INTERPOLATORS;
export const INTERPOLATOR_NAMES = Object.keys(INTERPOLATORS) as InterpolatorName[];

/**
 * Where a limiter rests, a trace species can leave a cell that has none. Explicit steps let it go negative, but that is no steady
 * state. So for Newton's method a face has at most this many times its cell's density of each, which a working limiter never gives.
 */
const MOST_SPECIES_RATIO = 4;

/**
 * Reconstructs velocity, scalars, the interpolator's properties and each species' density, from which ρ and the mass fractions
 * follow, as in Eilmer. `cells` has the cell behind each face, whose state a face keeps if its own is not a gas.
 */
export function reconstructed(
  { gas, settings, isImplicit }: Reconstructing,
  cells: readonly State[],
  sidesOf: Sampler<State>,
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
  const scalars = cells[0].scalars.map((_, n) =>
    sidesOf(
      (cell) => cell.scalars[n],
      (cell) => cell.scalars[n],
    ),
  );
  return cells.map((cell, side) => {
    const densities = species
      .map((sides) => (settings.extrema_clipping && !isImplicit ? sides[side] : Math.max(sides[side], 0)))
      .map((density, s) =>
        isImplicit && species.length > 1 ? Math.min(density, MOST_SPECIES_RATIO * cell.rho * cell.massf[s]) : density,
      );
    const massf = normalised(densities);
    const at = { rho: sum(densities), u: u[side], p: p[side], T: T[side] };
    const thermo = derives
      ? INTERPOLATORS[settings.thermo_interpolator](equationOfState(gas, massf), at)
      : { ...at, a: a[side] };
    const face = { ...thermo, vel: vel.map((v) => v[side]), massf, scalars: scalars.map((value) => value[side]) };
    // Where temperature is energy times a positive factor, values between cells' are sure to be valid.
    const isSure = gas.constantHeats || !derives;
    // A frozen limiter does not clip.
    if (isSure && settings.extrema_clipping && !isImplicit) return face;
    return face.rho > 0 && isState(gas, face) && face.p > 0 ? face : cell;
  });
}
