/** Chemistry over an interval of time at fixed density and energy (Gollan & Jacobs 2020, §3.4). */
import { equationOfState } from "../gas/thermo/equation-of-state.js";
import { concentrations, massFractions, type Fractions } from "../gas/thermo/mixture.js";
import { momentsOf } from "../gas/thermo/redlich-kwong.js";
import { alphaQssStep } from "./integrators/alpha-qss.js";
import { rkfStep } from "./integrators/rkf.js";
import { subcycles, type Attempt, type Outcome } from "./integrators/subcycles.js";
import { traceLevel, wantedStep, type Plan, type Problem } from "./integrators/trial.js";
import type { AlphaQssSettings, RkfSettings } from "./mechanism.js";
import { netRates, rateCoefficients, ratesOfProgress, type BothWays, type Concentrations } from "./rates.js";
import { attemptsIn, reactorStep, type Chemistry, type Parcel, type ReactorStep } from "./reactors/equations.js";

/** The gas before it reacts. */
export interface Charge {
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

/** These methods hold the rate coefficients through a step. */
function explicitAttempts(
  { gas, mechanism }: Chemistry,
  method: RkfSettings | AlphaQssSettings,
  { rho, u, rateTemperature = 0 }: Charge,
  start: Parcel,
): (parcel: Parcel, plan: Plan) => Attempt<Parcel> {
  const { reactions, settings } = mechanism;
  const coefficients = ({ moles, T }: Parcel): BothWays[] =>
    rateCoefficients(gas, mechanism, rateTemperature > 0 ? rateTemperature : T, moles);
  const held = settings.tightTempCoupling ? undefined : coefficients(start);
  return (parcel, plan) => {
    const k = held ?? coefficients(parcel);
    const progressAt = (at: Concentrations): BothWays[] => ratesOfProgress(reactions, k, at, momentsOf(gas, at)[0]);
    const problem = {
      reactions,
      y: parcel.moles,
      progress: progressAt(parcel.moles),
      progressAt,
      failures: plan.failures,
    };
    const wanted = wantedStep(plan, (longest) => youngBoris(problem, longest));
    const h = Math.min(wanted, plan.remaining);
    const { y, accepted, nextStep } =
      method.method === "rkf" ? rkfStep(method, problem, h) : alphaQssStep(method, problem, h);
    const T = !held && accepted ? equationOfState(gas, massFractions(gas, y)).fromRhoU(rho, u, parcel.T).T : parcel.T;
    return { state: { moles: y, T, motion: [] }, wanted, accepted, nextStep };
  };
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
  charge: Charge,
  interval: Omit<Plan, "failures">,
  stiffStep: ReactorStep = (input) => reactorStep(chemistry, input),
): Reacted {
  const { settings } = chemistry.mechanism;
  const { odeStep } = settings;
  const { rho, T, massf, rateTemperature = 0 } = charge;
  const start = { moles: concentrations(chemistry.gas, rho, massf), T, motion: [] };
  const vessel = { adiabatic: settings.tightTempCoupling ? 1 : 0, rateTemperature, rho, speed: 0 };
  const attempt =
    odeStep.method === "rosenbrock"
      ? attemptsIn({ ...vessel, errTol: odeStep.errTol, absTol: odeStep.absTol }, stiffStep)
      : explicitAttempts(chemistry, odeStep, charge, start);
  const { state, step, outOfAttempts, outOfSubcycles } = subcycles(attempt, start, interval, settings);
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
