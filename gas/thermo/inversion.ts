/** Finds a state from any two of its properties, for a gas that has no formulas for that. */
import { linearised } from "../../core/numerics/intrinsics.js";
import { dot } from "../../core/numerics/sums.js";
import type { WholeThermo, EquationOfState } from "./properties.js";

/** A gas's states, laid out over two coordinates that are like logarithms: any values are valid, and 1 is a long way. */
export interface Chart {
  readonly at: (x: number, y: number) => WholeThermo;
  readonly entropy: (state: WholeThermo) => number;
  /** The coordinates of a state that is at least roughly at this pressure and temperature. */
  readonly near: (p: number, T: number) => number[];
}

const MOST_STEPS = 100;
const LAST_STEP = 1e-9;
/** In J/(kg K), for a first guess. */
const TYPICAL_R = 300;

/** Newton's method. Its longest step is halved whenever it turns back, since properties are S-shaped. It fails with NaN. */
function where(chart: Chart, start: number[], residuals: (state: WholeThermo) => number[]): WholeThermo {
  let point = start;
  let last = [0, 0];
  let reach = 1;
  let steps = 0;
  let length: number;
  do {
    const { value, jacobian } = linearised(([x, y]) => residuals(chart.at(x, y)), point, [1, 1]);
    const [[a, b], [c, d]] = jacobian.map((row) => [row.get(0) ?? 0, row.get(1) ?? 0]);
    const step = [b * value[1] - d * value[0], c * value[0] - a * value[1]].map((one) => one / (a * d - b * c));
    length = Math.sqrt(dot(step, step));
    reach = dot(step, last) < 0 ? 0.5 * reach : Math.min(1.2 * reach, 1);
    const share = length > reach ? reach / length : 1;
    point = point.map((own, n) => own + share * step[n]);
    last = step;
    steps += 1;
  } while (length > LAST_STEP && steps < MOST_STEPS);
  const { rho, u, p, T, a } = chart.at(point[0], point[1]);
  return { rho, u, p, a, T: length <= LAST_STEP ? T : NaN };
}

export const enthalpyOf = ({ u, p, rho }: WholeThermo): number => u + p / rho;

type Inverses = Omit<EquationOfState, "fromRhoU" | "entropy" | "caloric">;

/** What was given comes back exactly, and not only to the tolerance of the search. */
export function inverses(chart: Chart): Inverses {
  const usable = (T: number): number => (T > 0 && T < Infinity ? T : 1000);
  const logRatio = (a: number, b: number): number => Math.log(a / b);
  const atPressure = (p: number, guess: number, residual: (state: WholeThermo) => number): WholeThermo => ({
    ...where(chart, chart.near(p, usable(guess)), (state) => [state.p / p - 1, residual(state)]),
    p,
  });
  const fromPT: Inverses["fromPT"] = (p, T) => {
    const found = atPressure(p, T, (state) => logRatio(state.T, T));
    return { ...found, T: found.T > 0 ? T : NaN };
  };
  const atDensity = (rho: number, start: number[], residual: (state: WholeThermo) => number): WholeThermo => ({
    ...where(chart, start, (state) => [logRatio(state.rho, rho), residual(state)]),
    rho,
  });
  return {
    fromPT,
    fromRhoT: (rho, T) => atDensity(rho, chart.near(rho * TYPICAL_R * T, T), (state) => logRatio(state.T, T)),
    fromRhoP: (rho, p, guess) => ({ ...atDensity(rho, chart.near(p, usable(guess)), (state) => state.p / p - 1), p }),
    fromPU: (p, u, guess) => ({ ...atPressure(p, guess, (state) => state.u - u), u }),
    fromPH: (p, h, guess) => atPressure(p, guess, (state) => enthalpyOf(state) - h),
    fromPS: (p, s, guess) => atPressure(p, guess, (state) => chart.entropy(state) - s),
    fromHS: (h, s, { p, T }) =>
      where(chart, chart.near(p > 0 ? p : 1e5, usable(T)), (state) => [
        enthalpyOf(state) - h,
        chart.entropy(state) - s,
      ]),
  };
}
