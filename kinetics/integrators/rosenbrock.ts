/** RODAS (Hairer and Wanner, Solving Ordinary Differential Equations II): order 4(3), L-stable and stiffly accurate. */
import { linearised } from "../../core/numerics/intrinsics.js";
import { clamp, dot, sum } from "../../core/numerics/sums.js";
import { factorised, signOfNegative, solved } from "../../core/numerics/sparse-lu.js";
import { wantedStep, worst, type Plan } from "./trial.js";

const GAMMA = 0.25;
const LAST = [1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895];
/** For each stage after the first, the weights of the earlier ones in its state (`a`) and in its right-hand side (`c`). */
const STAGES = [
  { a: [1.544], c: [-5.6688] },
  { a: [0.9466785280815826, 0.2557011698983284], c: [-2.430093356833875, -0.2063599157091915] },
  {
    a: [3.314825187068521, 2.896124015972201, 0.9986419139977817],
    c: [-0.1073529058151375, -9.594562251023355, -20.47028614809616],
  },
  { a: LAST, c: [7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616] },
  {
    a: [...LAST, 1],
    c: [8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054],
  },
];

const SAFETY = 0.9;
const MOST_GROWTH = 6;
const MOST_SHRINKAGE = 0.1;

export interface StiffProblem {
  readonly rates: (z: readonly number[]) => readonly number[];
  readonly z: readonly number[];
  /** Each variable's typical size. */
  readonly scales: readonly number[];
  readonly relative: number;
  /** The absolute tolerances of the variables whose errors count. They come first. */
  readonly absolute: readonly number[];
}

export interface StiffStep {
  readonly z: readonly number[];
  readonly wanted: number;
  /** The error over its tolerance. The step is accepted if this is no more than 1. */
  readonly error: number;
  readonly nextStep: number;
}

/**
 * A stage's weights, latest first. The stage's number is known only as the kernel runs, so they are selected, not
 * indexed.
 */
function weightsOf(stage: number, key: "a" | "c"): number[] {
  return STAGES.map((_, back) => sum(STAGES.map((row, n) => (stage === n ? (row[key].at(-1 - back) ?? 0) : 0))));
}

export function rosenbrockStep({ rates, z, scales, relative, absolute }: StiffProblem, plan: Plan): StiffStep {
  const norm = (values: readonly number[], other: readonly number[]): number => {
    const allowed = absolute.map((floor, n) => floor + relative * Math.max(Math.abs(z[n]), Math.abs(other[n])));
    return Math.sqrt(sum(allowed.map((size, n) => (values[n] / size) ** 2)) / allowed.length);
  };
  const { value, jacobian } = linearised(rates, z, scales);
  const wanted = wantedStep(plan, (longest) => Math.min((0.01 * norm(z, z)) / norm(value, z), longest));
  const h = Math.min(wanted, plan.remaining);
  // The matrix is J − I/γh, so that J is used as it stands, and each solution is minus its stage's increment.
  const factors = factorised(jacobian.map((row, n) => new Map([...row, [n, (row.get(n) ?? 0) - 1 / (GAMMA * h)]])));

  // A `do` loop is not unrolled, so the rates are compiled once for all stages. earlier[n] holds variable n's
  // solutions, latest first.
  const first = solved(factors, value);
  let earlier = first.map((own) => STAGES.map((_, back) => (back === 0 ? own : 0)));
  let stage = 0;
  do {
    const [a, c, known] = [weightsOf(stage, "a"), weightsOf(stage, "c").map((weight) => weight / h), earlier];
    const point = z.map((start, n) => start - dot(a, known[n]));
    const latest = solved(
      factors,
      rates(point).map((rate, n) => rate - dot(c, known[n])),
    );
    earlier = known.map((own, n) => [latest[n], ...own.slice(0, -1)]);
    stage += 1;
  } while (stage < STAGES.length);

  // The last stage's state is the solution of third order, and its increment is that one's error.
  const last = earlier.map(([latest]) => latest);
  const next = z.map((start, n) => start - dot([1, 1, ...LAST.toReversed()], [...earlier[n], first[n]]));
  // An L-stable step that is much longer than the growth time of a chain-branching mode damps that mode. The error
  // estimate misses this while the radicals are below their tolerance. But the determinant changes sign, so the step is
  // rejected for that.
  const error = worst([signOfNegative(factors) > 0 ? norm(last, next) : Infinity]);
  const factor = clamp(SAFETY * (error + 1e-30) ** -0.25, MOST_SHRINKAGE, plan.failures > 0 ? 1 : MOST_GROWTH);
  return { z: next, wanted, error, nextStep: h * factor };
}
