/** Chemistry over an interval of time at fixed density and energy (Gollan & Jacobs 2020, §3.4). */
import { R_universal } from "../gas/constants.js";
import { dot, sum } from "../core/numerics/sums.js";
import { equationOfState } from "../gas/thermo/equation-of-state.js";
import { concentrations, massFractions, type Fractions } from "../gas/thermo/mixture.js";
import { momentsOf } from "../gas/thermo/redlich-kwong.js";
import { alphaQssStep } from "./integrators/alpha-qss.js";
import { balanced } from "./integrators/element-balance.js";
import { rkfStep } from "./integrators/rkf.js";
import {
  goesOn,
  outcomeOf,
  progressFrom,
  stepsUntil,
  subcycles,
  type Attempt,
  type Outcome,
} from "./integrators/subcycles.js";
import { traceLevel, wantedStep, type Plan, type Problem } from "./integrators/trial.js";
import type { AlphaQssSettings, RkfSettings } from "./mechanism.js";
import { netRates, rateCoefficients, ratesOfProgress, type BothWays, type Concentrations } from "./rates.js";
import {
  attemptsIn,
  molarHeats,
  reactorStep,
  type Chemistry,
  type Parcel,
  type ReactorStep,
} from "./reactors/equations.js";

/** The gas before it reacts. */
export interface InitialState {
  readonly rho: number;
  readonly u: number;
  readonly T: number;
  readonly massf: Fractions;
  /** If it is positive, the rates are those of this temperature, as in an igniter. */
  readonly rateTemperature?: number;
}

export interface Reacted extends Outcome {
  /** None is negative, and they sum to one. */
  readonly massf: Fractions;
  /** A first guess at the new temperature. */
  readonly T: number;
}

/** Young and Boris's first step (equation 3.23), over the species that are present, and no more than `longest`. */
function youngBoris({ reactions, progress, y }: Problem, longest: number): number {
  const floor = traceLevel(y);
  const times = netRates(reactions, progress, y).map((rate, s) => (y[s] > floor ? y[s] / Math.abs(rate) : Infinity));
  return Math.min(1e-3 * Math.min(...times), longest);
}

/**
 * Limits on the relative change in temperature: before the rate coefficients are evaluated again, and in one step. With
 * stale coefficients, the gas overshoots its equilibrium.
 */
const MOST_DRIFT = 1e-3;
const MOST_STEP = 5e-3;

/** A function that estimates the relative change in a parcel's temperature, if it became `y` at its volume and energy. */
function warmingOf({ gas }: Chemistry, { moles, T }: Parcel): (y: Concentrations) => number {
  const { h, cp } = molarHeats(gas, T);
  const capacity = T * (dot(moles, cp) - R_universal * sum(moles));
  return (y) => sum(y.map((amount, s) => (moles[s] - amount) * (h[s] - R_universal * T))) * (1 / capacity);
}

/** RKF and α-QSS hold the rate coefficients `k` through a step. */
function explicitAttempts(
  { gas, mechanism: { reactions } }: Chemistry,
  method: RkfSettings | AlphaQssSettings,
  k: readonly BothWays[],
  warming: (y: Concentrations) => number,
): (start: Concentrations, plan: Plan) => Attempt<Concentrations> {
  const progressAt = (at: Concentrations): BothWays[] => ratesOfProgress(reactions, k, at, momentsOf(gas, at)[0]);
  return (start, plan) => {
    const problem = { reactions, y: start, progress: progressAt(start), progressAt, failures: plan.failures };
    const wanted = wantedStep(plan, (longest) => youngBoris(problem, longest));
    const h = Math.min(wanted, plan.remaining);
    const { y, accepted, nextStep } =
      method.method === "rkf" ? rkfStep(method, problem, h) : alphaQssStep(method, problem, h);
    const excess = accepted ? Math.abs(warming(y) - warming(start)) * (1 / MOST_STEP) : 0;
    // The next step aims at half of what is allowed, so that few fail.
    return { state: y, wanted, accepted: accepted && excess <= 1, nextStep: Math.min(nextStep, (0.5 * h) / excess) };
  };
}

/** Once the temperature has drifted, the rates follow it from step to step, as they always do with tight coupling. */
function explicitSubcycles(
  chemistry: Chemistry,
  method: RkfSettings | AlphaQssSettings,
  { rho, u, rateTemperature = 0 }: InitialState,
  start: Parcel,
  interval: Omit<Plan, "failures">,
): Outcome & { readonly state: Parcel } {
  const { gas, mechanism } = chemistry;
  const { settings, elements } = mechanism;
  let progress = progressFrom(start.moles, interval);
  let { T } = start;
  do {
    const [moles, isTight] = [progress.state, settings.tightTempCoupling || progress.count > 0];
    const k = rateCoefficients(gas, mechanism, rateTemperature > 0 ? rateTemperature : T, moles);
    const warming = warmingOf(chemistry, { moles, T, motion: [] });
    const isStale = (y: Concentrations): boolean => isTight || Math.abs(warming(y)) > MOST_DRIFT;
    const reached = stepsUntil(explicitAttempts(chemistry, method, k, warming), progress, settings, isStale);
    const y = elements ? balanced(elements, reached.state, start.moles) : reached.state;
    const guess = T;
    progress = { ...reached, state: y };
    T = reached.remaining > 0 ? equationOfState(gas, massFractions(gas, y)).fromRhoU(rho, u, guess).T : guess;
  } while (goesOn(progress, settings));
  return outcomeOf({ ...progress, state: { moles: progress.state, T, motion: [] } });
}

/** An implicit step may leave a trace species below zero, by its tolerance. */
export const massFractionsOf = ({ gas }: Chemistry, { moles }: Parcel): number[] =>
  massFractions(
    gas,
    moles.map((n) => Math.max(n, 0)),
  );

/**
 * Subcycles through an interval. Its suggested step is the last one's `step`, or not positive if there is none.
 * @param stiffStep Rosenbrock's step, for a caller that has it compiled.
 */
export function react(
  chemistry: Chemistry,
  initial: InitialState,
  interval: Omit<Plan, "failures">,
  stiffStep: ReactorStep = (input) => reactorStep(chemistry, input),
): Reacted {
  const { settings } = chemistry.mechanism;
  const { odeStep } = settings;
  const { rho, T, massf, rateTemperature = 0 } = initial;
  const start = { moles: concentrations(chemistry.gas, rho, massf), T, motion: [] };
  const vessel = { adiabatic: settings.tightTempCoupling ? 1 : 0, rateTemperature, rho, speed: 0 };
  const { state, step, outOfAttempts, outOfSubcycles } =
    odeStep.method === "rosenbrock"
      ? subcycles(
          attemptsIn({ ...vessel, errTol: odeStep.errTol, absTol: odeStep.absTol }, stiffStep),
          start,
          interval,
          settings,
        )
      : explicitSubcycles(chemistry, odeStep, initial, start, interval);
  return { massf: massFractionsOf(chemistry, state), T: state.T, step, outOfAttempts, outOfSubcycles };
}

/** The causes of a failed update, with what to do about each. */
export const FAILURES = {
  outOfAttempts:
    "a chemistry step failed maxAttempts times in a row. In the reaction file's Config{}, raise maxAttempts, " +
    "or set odeStep={method='rosenbrock'} if the scheme is stiff",
  outOfSubcycles:
    "the chemistry needed more than maxSubcycles steps. Shorten the time step or, in the reaction file's Config{}, " +
    "raise maxSubcycles, or set odeStep={method='rosenbrock'} if the scheme is stiff",
};
