/**
 * The equations of a parcel of reacting gas that was 1 m³ at first. Its energy changes by du = −p dv, and its pressure by
 * dp = −(ρV)² dv: that is plug flow, and constant pressure where the speed V is zero. In a rigid vessel, dv = 0.
 */
import { R_universal } from "../../gas/constants.js";
import { dot, sum } from "../../core/numerics/sums.js";
import { fitEnthalpy } from "../../gas/thermo/fit.js";
import { ofEachSpecies, type Mixture } from "../../gas/thermo/mixture.js";
import { departureAt, momentsOf, pressureAt } from "../../gas/thermo/redlich-kwong.js";
import { rosenbrockStep, type StiffProblem, type StiffStep } from "../integrators/rosenbrock.js";
import type { Attempt } from "../integrators/subcycles.js";
import type { Plan } from "../integrators/trial.js";
import type { Mechanism, Tolerances } from "../mechanism.js";
import { molarSources } from "../rates.js";

export interface Chemistry {
  readonly gas: Mixture;
  readonly mechanism: Mechanism;
}

export interface Parcel {
  readonly moles: readonly number[];
  readonly T: number;
  /** Its volume in m³ and its age in s, or nothing in a rigid vessel. */
  readonly motion: readonly number[];
}

export interface Vessel extends Tolerances {
  /** 1 if it is insulated, and 0 if it holds the temperature. */
  readonly adiabatic: number;
  /** If it is positive, the rates are those of this temperature, as in an igniter. */
  readonly rateTemperature: number;
  /** The initial density and speed. With a speed, the equations are per metre travelled, and not per second. */
  readonly rho: number;
  readonly speed: number;
}

function parcelOf(z: readonly number[], { moles, motion }: Parcel): Parcel {
  const count = moles.length;
  return { moles: z.slice(0, count), T: z[count], motion: z.slice(count + 1, count + 1 + motion.length) };
}

/** Each species' enthalpy in J/mol, and its Cp in J/(mol K). */
export function molarHeats(gas: Mixture, T: number): { h: number[]; cp: number[] } {
  const enthalpies = ofEachSpecies(gas, T, (fit) => fitEnthalpy(fit, T));
  return {
    h: enthalpies.map(({ value }, s) => value * gas.molarMasses[s]),
    cp: enthalpies.map(({ slope }, s) => slope * gas.molarMasses[s]),
  };
}

function ratesOfChange(
  { gas, mechanism }: Chemistry,
  vessel: Vessel,
  { moles, T, motion }: Parcel,
  amounts: readonly number[],
): number[] {
  const { adiabatic, rateTemperature, rho, speed } = vessel;
  const [volume = 1] = motion;
  const [y, moments] = [moles, amounts].map((list) => list.map((amount) => amount * (1 / volume)));
  const molarRates = molarSources(gas, mechanism, rateTemperature > 0 ? rateTemperature : T, y, moments);
  const momentRates = momentsOf(gas, molarRates);

  const [departure, pressure] = [departureAt(moments, T), pressureAt(moments, T)];
  const { h, cp } = molarHeats(gas, T);
  const cv = dot(y, cp) - R_universal * moments[0] + departure.cv;
  const heat = R_universal * T * momentRates[0] - dot(molarRates, h) - dot(momentRates, departure.energyByMoments);
  const warming = (adiabatic * heat) / cv;
  if (motion.length === 0) return [...molarRates, warming, ...momentRates];

  const cooling = (adiabatic * T * pressure.byT) / cv;
  // The divisor is ρ(a² − V²).
  const divisor = pressure.stiffness + cooling * pressure.byT - rho * speed * speed * volume;
  const dilation = (pressure.byT * warming + dot(pressure.byMoments, momentRates)) / divisor;
  // The independent variable s is distance in plug flow, and otherwise time.
  const dtds = speed > 0 ? 1 / (speed * volume) : 1;
  const inParcel = (rates: readonly number[]): number[] => rates.map((rate) => rate * (volume * dtds));
  return [
    ...inParcel(molarRates),
    (warming - cooling * dilation) * dtds,
    ...inParcel([dilation]),
    dtds,
    ...inParcel(momentRates),
  ];
}

/**
 * The moments of the composition (see redlich-kwong.ts; the first is the total moles) are extra variables, after the
 * parcel's own. Every species adds to [M], to the pressure and to a real gas's activities, so without them the Jacobian
 * would be dense.
 */
function stiffProblem(chemistry: Chemistry, vessel: Vessel, parcel: Parcel): StiffProblem {
  const { moles, T, motion } = parcel;
  const [total, moments] = [sum(moles), momentsOf(chemistry.gas, moles)];
  return {
    z: [...moles, T, ...motion, ...moments],
    rates: (z) => ratesOfChange(chemistry, vessel, parcelOf(z, parcel), z.slice(-moments.length)),
    scales: [...moles.map(() => 1e-3 * total), T, ...motion.map(() => 1), ...moments],
    relative: vessel.errTol,
    absolute: [...moles.map(() => vessel.absTol * total), 0, ...motion.slice(0, 1).map(() => 0)],
  };
}

export interface StepInput {
  readonly vessel: Vessel;
  readonly parcel: Parcel;
  readonly plan: Plan;
}

export type ReactorStep = (input: StepInput) => Omit<StiffStep, "z"> & { readonly parcel: Parcel };

/** One attempt at a step. It is the kernel that reactors are compiled to. */
export function reactorStep(chemistry: Chemistry, { vessel, parcel, plan }: StepInput): ReturnType<ReactorStep> {
  const { z, wanted, error, nextStep } = rosenbrockStep(stiffProblem(chemistry, vessel, parcel), plan);
  return { parcel: parcelOf(z, parcel), wanted, error, nextStep };
}

export function attemptsIn(vessel: Vessel, step: ReactorStep): (parcel: Parcel, plan: Plan) => Attempt<Parcel> {
  return (parcel, plan) => {
    const { parcel: state, wanted, error, nextStep } = step({ vessel, parcel, plan });
    return { state, wanted, nextStep, accepted: error <= 1 };
  };
}
