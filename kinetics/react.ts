/** Chemistry over an interval of time at fixed density and energy (Gollan & Jacobs 2020, §3.4). */
import { concentrations, gasConstant, massFractions, temperatureAtEnergy } from "../gas/thermo/mixture.js";
import type { Fractions, Mixture } from "../gas/thermo/mixture.js";
import { alphaQssStep } from "./integrators/alpha-qss.js";
import { rkfStep } from "./integrators/rkf.js";
import { traceLevel, type Problem, type Trial } from "./integrators/trial.js";
import type { ChemistrySettings, Mechanism } from "./mechanism.js";
import { netRates, rateCoefficients, ratesOfProgress, type BothWays, type Concentrations } from "./rates.js";

/** The gas before it reacts. */
export interface Charge {
  readonly rho: number;
  readonly u: number;
  readonly T: number;
  readonly massf: Fractions;
  /** If it is positive, the rates are those of this temperature, as in an igniter. */
  readonly rateTemperature?: number;
}

export interface Reacted {
  /** None is negative, and they sum to one. */
  readonly massf: Fractions;
  /** A first guess at the new temperature. */
  readonly T: number;
  /** The step to begin the next interval with. */
  readonly step: number;
  readonly outOfAttempts: boolean;
  readonly outOfSubcycles: boolean;
}

function attempt({ odeStep }: ChemistrySettings, problem: Problem, h: number): Trial {
  return odeStep.method === "rkf" ? rkfStep(odeStep, problem, h) : alphaQssStep(odeStep, problem, h);
}

/** Young and Boris's first step (equation 3.23), over the species that are present, and no more than `longest`. */
function youngBoris({ reactions, progress, y }: Problem, longest: number): number {
  const floor = traceLevel(y);
  const times = netRates(reactions, progress, y).map((rate, s) => (y[s] > floor ? y[s] / Math.abs(rate) : Infinity));
  return Math.min(1e-3 * Math.min(...times), longest);
}

/** Subcycles through `duration`. `suggestedStep` is the last interval's `step`, or not positive if there is none. */
export function react(
  gas: Mixture,
  mechanism: Mechanism,
  charge: Charge,
  duration: number,
  suggestedStep: number,
): Reacted {
  const { reactions, settings } = mechanism;
  const temperatureOf = (moles: Concentrations, guess: number): number => {
    const massf = massFractions(gas, moles);
    return temperatureAtEnergy(gas, massf, charge.u, gasConstant(gas, massf), guess).T;
  };
  let y: Concentrations = concentrations(gas, charge.rho, charge.massf);
  let T = charge.T;
  const { rateTemperature = 0 } = charge;
  const coefficients = (own: number, at: Concentrations): BothWays[] =>
    rateCoefficients(gas, mechanism, rateTemperature > 0 ? rateTemperature : own, at);
  const held = settings.tightTempCoupling ? undefined : coefficients(T, y);

  let remaining = duration;
  let step = suggestedStep;
  let failures = 0;
  let subcycles = 0;
  do {
    const k = held ?? coefficients(T, y);
    const progressAt = (at: Concentrations): BothWays[] => ratesOfProgress(reactions, k, at);
    const problem = { reactions, y, progress: progressAt(y), progressAt, failures };
    // Two failures in a row mean that the old step belongs to another state, as when a shock has passed.
    const wanted = step > 0 && failures < 2 ? step : youngBoris(problem, step > 0 ? step : duration);
    const h = Math.min(wanted, remaining);
    const trial = attempt(settings, problem, h);
    // A step that was cut short to end the interval is no reason to shorten the next.
    step = trial.accepted && h < wanted && trial.nextStep > h ? Math.max(trial.nextStep, wanted) : trial.nextStep;
    failures = trial.accepted ? 0 : failures + 1;
    if (trial.accepted) {
      y = trial.y;
      T = settings.tightTempCoupling ? temperatureOf(y, T) : T;
      remaining -= h;
      subcycles += 1;
    }
  } while (remaining > 0 && failures < settings.maxAttempts && subcycles < settings.maxSubcycles);

  return {
    massf: massFractions(gas, y),
    T,
    step,
    outOfAttempts: failures > 0,
    outOfSubcycles: remaining > 0 && failures === 0,
  };
}

/** The causes of a failed update, with what to do about each. */
export const FAILURES = {
  outOfAttempts:
    "a chemistry step failed maxAttempts times in a row. In the reaction file's Config{}, raise maxAttempts, " +
    "or set odeStep={method='alpha-qss'} if the scheme is stiff",
  outOfSubcycles:
    "the chemistry needed more than maxSubcycles steps. Shorten the time step or, in the reaction file's Config{}, " +
    "raise maxSubcycles, or set odeStep={method='alpha-qss'} if the scheme is stiff",
};
