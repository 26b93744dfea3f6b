/** Finds a state from any two of its properties, for a gas that has no formulas for that. */
import { implicitRoot } from "../../core/numerics/implicit-function.js";
import { linearised, withoutDerivatives } from "../../core/numerics/intrinsics.js";
import { dot } from "../../core/numerics/sums.js";
import type { EquationOfState, WholeThermo } from "./properties.js";

/**
 * A gas's states as a function of two coordinates, such as ln ρ and ln T. Any values must be valid, and a change of 1
 * must be a large one.
 */
export interface Parametrisation {
  readonly at: (x: number, y: number) => WholeThermo;
  readonly entropy: (state: WholeThermo) => number;
  /** The coordinates of a state that is at least roughly at this pressure and temperature. */
  readonly near: (p: number, T: number) => number[];
}

const MOST_STEPS = 100;
const LAST_STEP = 1e-9;
/** In J/(kg K), for a first guess. */
const TYPICAL_R = 300;

/**
 * Damped Newton's method. The limit on a step is halved whenever the direction reverses, which stops it from cycling on
 * an S-shaped property.
 */
function search(
  start: number[],
  residuals: (point: readonly number[]) => number[],
): { point: number[]; found: boolean } {
  let point = start;
  let last = [0, 0];
  let longestStep = 1;
  let steps = 0;
  let length: number;
  do {
    const { value, jacobian } = linearised(residuals, point, [1, 1]);
    const [[a, b], [c, d]] = jacobian.map((row) => [row.get(0) ?? 0, row.get(1) ?? 0]);
    const step = [b * value[1] - d * value[0], c * value[0] - a * value[1]].map((one) => one / (a * d - b * c));
    length = Math.sqrt(dot(step, step));
    longestStep = dot(step, last) < 0 ? 0.5 * longestStep : Math.min(1.2 * longestStep, 1);
    const damping = length > longestStep ? longestStep / length : 1;
    point = point.map((own, n) => own + damping * step[n]);
    last = step;
    steps += 1;
  } while (length > LAST_STEP && steps < MOST_STEPS);
  return { point, found: length <= LAST_STEP };
}

/** The state at which two residuals vanish. If none is found, its T is NaN. */
function newton(gas: Parametrisation, start: number[], residuals: (state: WholeThermo) => number[]): WholeThermo {
  const residualsAt = ([x, y]: readonly number[]): number[] => residuals(gas.at(x, y));
  const { point, found } = withoutDerivatives(() => search(start, residualsAt));
  const [x, y] = implicitRoot(point, residualsAt);
  const { rho, u, p, T, a } = gas.at(x, y);
  return { rho, u, p, a, T: found ? T : NaN };
}

export const enthalpyOf = ({ u, p, rho }: WholeThermo): number => u + p / rho;

type Inverses = Omit<EquationOfState, "fromRhoU" | "entropy" | "caloric">;

/** What was given comes back exactly, and not only to the tolerance of the search. */
export function inverses(gas: Parametrisation): Inverses {
  const usable = (T: number): number => (T > 0 && T < Infinity ? T : 1000);
  const logRatio = (a: number, b: number): number => Math.log(a / b);
  const atPressure = (p: number, guess: number, residual: (state: WholeThermo) => number): WholeThermo => ({
    ...newton(gas, gas.near(p, usable(guess)), (state) => [state.p / p - 1, residual(state)]),
    p,
  });
  const fromPT: Inverses["fromPT"] = (p, T) => {
    const found = atPressure(p, T, (state) => logRatio(state.T, T));
    return { ...found, T: found.T > 0 ? T : NaN };
  };
  const atDensity = (rho: number, start: number[], residual: (state: WholeThermo) => number): WholeThermo => ({
    ...newton(gas, start, (state) => [logRatio(state.rho, rho), residual(state)]),
    rho,
  });
  return {
    fromPT,
    fromRhoT: (rho, T) => atDensity(rho, gas.near(rho * TYPICAL_R * T, T), (state) => logRatio(state.T, T)),
    fromRhoP: (rho, p, guess) => ({ ...atDensity(rho, gas.near(p, usable(guess)), (state) => state.p / p - 1), p }),
    fromPU: (p, u, guess) => ({ ...atPressure(p, guess, (state) => state.u - u), u }),
    fromPH: (p, h, guess) => atPressure(p, guess, (state) => enthalpyOf(state) - h),
    fromPS: (p, s, guess) => atPressure(p, guess, (state) => gas.entropy(state) - s),
    fromHS: (h, s, { p, T }) =>
      newton(gas, gas.near(p > 0 ? p : 1e5, usable(T)), (state) => [enthalpyOf(state) - h, gas.entropy(state) - s]),
  };
}
