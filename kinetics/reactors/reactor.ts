/** Reactors of constant volume, constant pressure and plug flow. They always take Rosenbrock's steps. */
import type { GasModel } from "../../gas/gas-model.js";
import type { GasState } from "../../gas/gas-state.js";
import { InputError } from "../../core/input/input-error.js";
import {
  boolean,
  choice,
  nonNegative,
  optional,
  positive,
  programSite,
  text,
  type Site,
} from "../../core/input/readers.js";
import { optionalRecord } from "../../core/input/record.js";
import { enthalpyOf } from "../../gas/thermo/inversion.js";
import { concentrations } from "../../gas/thermo/mixture.js";
import type { WholeThermo } from "../../gas/thermo/properties.js";
import type { ChemistryUpdate } from "../chemistry-update.js";
import { fraction, STIFF_TOLERANCES } from "../input/chemistry-settings.js";
import { subcycles } from "../integrators/subcycles.js";
import { massFractionsOf } from "../react.js";
import { attemptsIn, type Parcel, type ReactorStep, type Vessel } from "./equations.js";
import { criterionFor, timeOfCrossing, timeOfPeak, type Sample } from "./ignition.js";

const TYPES = ["constant volume", "constant pressure", "plug flow"] as const;

export interface ReactorOptions {
  readonly type?: (typeof TYPES)[number];
  /** Whether the temperature is held, where by default no heat crosses. */
  readonly isothermal?: boolean;
  /** By default they are the mechanism's, if its method is Rosenbrock's. */
  readonly errTol?: number;
  readonly absTol?: number;
}

export const REACTOR_FIELDS = {
  type: optional(choice(TYPES), "constant volume"),
  isothermal: optional(boolean, false),
  errTol: optional(fraction),
  absTol: optional(fraction),
};

export interface IgnitionOptions {
  readonly criterion?: string;
  readonly maxTime?: number;
}

export const ignitionOptions = optionalRecord({
  criterion: optional(text, "dT/dt"),
  maxTime: optional(positive, 1000),
});

const LIMITS = { maxAttempts: 30, maxSubcycles: 200_000 };
/** A mixture that has warmed by less than this, in K, has not ignited. */
const LEAST_RISE = 1;

export class Reactor {
  readonly gasModel: GasModel;
  private readonly type: (typeof TYPES)[number];
  private readonly vessel: Omit<Vessel, "rho" | "speed">;
  private readonly step: ReactorStep;

  constructor(
    private readonly update: ChemistryUpdate,
    options: ReactorOptions = {},
  ) {
    const { odeStep } = update.mechanism.settings;
    const usual = odeStep.method === "rosenbrock" ? odeStep : STIFF_TOLERANCES;
    const {
      type,
      isothermal,
      errTol = usual.errTol,
      absTol = usual.absTol,
    } = optionalRecord(REACTOR_FIELDS).read(options, programSite("Reactor"));
    this.gasModel = update.gasModel;
    this.type = type;
    this.vessel = { adiabatic: isothermal ? 0 : 1, rateTemperature: 0, errTol, absTol };
    this.step = update.stiffStep();
  }

  /**
   * Lets the gas of this `p`, `T` and `massf` react for `dt` seconds, and updates the whole state.
   * @returns The step to suggest next time.
   */
  updateState(state: GasState, dt: number, dtSuggest = -1): number {
    this.requireFlow(false, "updateState");
    const { from, vessel, start } = this.initialState(state, 0);
    if (nonNegative.read(dt, programSite("the time interval")) === 0) return dtSuggest;
    const { parcel, step } = this.advance(vessel, start, dt, dtSuggest);
    // What the vessel conserves is restored exactly.
    this.store(state, parcel, (gas) => {
      if (this.type === "constant pressure")
        return vessel.adiabatic ? gas.fromPH(from.p, enthalpyOf(from), parcel.T) : gas.fromPT(from.p, from.T);
      return vessel.adiabatic
        ? { ...from, ...gas.fromRhoU(from.rho, from.u, parcel.T) }
        : gas.fromRhoT(from.rho, from.T);
    });
    return step;
  }

  /**
   * Carries the gas steadily along `length` metres of a frictionless duct of one area, which it enters at `velocity`.
   * @returns Its speed at the end, and the time that it took.
   */
  flow(state: GasState, velocity: number, length: number): { velocity: number; time: number } {
    this.requireFlow(true, "flow");
    const { from, vessel, start } = this.initialState(state, positive.read(velocity, programSite("the velocity")));
    if (nonNegative.read(length, programSite("the length")) === 0) return { velocity, time: 0 };
    const { parcel } = this.advance(vessel, start, length, -1);
    const [volume, time] = parcel.motion;
    this.store(state, parcel, (gas) => gas.fromRhoT(from.rho / volume, parcel.T));
    return { velocity: velocity * volume, time };
  }

  /** The seconds until the gas ignites, or nothing if it has not by `maxTime`. The state is left as it is. */
  ignitionDelay(
    state: GasState,
    options?: IgnitionOptions,
    /** @internal */ site: Site = programSite("ignitionDelay"),
  ): number | undefined {
    this.requireFlow(false, "ignitionDelay");
    const { criterion: name, maxTime } = ignitionOptions.read(options, site);
    const criterion = criterionFor(this.gasModel).read(name, site.at("criterion"));
    if (criterion.needsHeat && !this.vessel.adiabatic)
      site.at("criterion").fail(`the criterion '${name}' cannot be met at constant temperature. Use a species.`);
    const { vessel, start } = this.initialState({ ...state }, 0);
    const level = criterion.kind === "level" ? criterion.level(start) : Infinity;
    const reached = (parcel: Parcel): boolean => criterion.of(parcel) >= level;
    if (reached(start)) return 0;
    const history = [{ time: 0, parcel: start }];
    const { parcel } = this.advance(vessel, start, maxTime, -1, history, reached);
    if (criterion.kind !== "level")
      return criterion.needsHeat && parcel.T < start.T + LEAST_RISE
        ? undefined
        : timeOfPeak(criterion, history, vessel.errTol);
    const after = (from: Sample, duration: number): Parcel =>
      this.advance(vessel, from.parcel, duration, duration).parcel;
    return reached(parcel) ? timeOfCrossing(criterion.of, level, history.slice(-2), after) : undefined;
  }

  private requireFlow(wanted: boolean, method: string): void {
    if ((this.type === "plug flow") === wanted) return;
    throw new InputError(
      `a ${this.type} reactor has no ${method}. ${wanted ? "Make one with type='plug flow'" : "Use flow(state, velocity, length)"}.`,
    );
  }

  private initialState(state: GasState, speed: number): { from: WholeThermo; vessel: Vessel; start: Parcel } {
    const { gasModel: gas } = this;
    gas.updateThermoFromPT(state);
    const { p, T, rho, u, a } = state;
    const moles = concentrations(gas.mixture, rho, gas.species.fractions(state.massf, "massf"));
    const start = { moles, T, motion: this.type === "constant volume" ? [] : [1, 0] };
    return { from: { p, T, rho, u, a }, vessel: { ...this.vessel, rho, speed }, start };
  }

  /** Each step's end is added to `history`. */
  private advance(
    vessel: Vessel,
    start: Parcel,
    remaining: number,
    suggested: number,
    history?: Sample[],
    finished?: (parcel: Parcel) => boolean,
  ): { parcel: Parcel; step: number } {
    const attempt = attemptsIn(vessel, this.step);
    let reached = 0;
    const watched: typeof attempt = (parcel, plan) => {
      const result = attempt(parcel, plan);
      if (!result.accepted) return result;
      reached += Math.min(result.wanted, plan.remaining);
      history?.push({ time: reached, parcel: result.state });
      return result;
    };
    let choked = false;
    const ends = (parcel: Parcel): boolean =>
      (choked = this.chokes(vessel, start, parcel)) || finished?.(parcel) === true;
    const { state, step, outOfAttempts, outOfSubcycles } = subcycles(
      watched,
      start,
      { remaining, suggested },
      LIMITS,
      ends,
    );
    const where = `after ${reached.toPrecision(6)} ${vessel.speed > 0 ? "m" : "s"}, at ${state.T.toFixed(1)} K`;
    if (choked)
      throw new InputError(
        `the flow chokes ${where}. A steady flow needs a speed further from that of sound, or a shorter duct.`,
      );
    if (outOfAttempts || outOfSubcycles)
      throw new InputError(
        `the reactor could not go on ${where}. Check the mechanism's rates for that temperature, or try another errTol.`,
      );
    return { parcel: state, step };
  }

  private chokes(vessel: Vessel, start: Parcel, parcel: Parcel): boolean {
    if (vessel.speed === 0) return false;
    const machOf = (at: Parcel): number => {
      const [gas, [volume]] = [this.gasModel.equationOfState(massFractionsOf(this.update.chemistry, at)), at.motion];
      const { a, dpdrho } = gas.caloric(gas.fromRhoT(vessel.rho / volume, at.T));
      return (vessel.speed * volume) / (vessel.adiabatic ? a : Math.sqrt(dpdrho));
    };
    return (machOf(parcel) - 1) * Math.sign(machOf(start) - 1) < 1e-3;
  }

  private store(
    state: GasState,
    parcel: Parcel,
    find: (gas: ReturnType<GasModel["equationOfState"]>) => WholeThermo,
  ): void {
    const massf = massFractionsOf(this.update.chemistry, parcel);
    const found = find(this.gasModel.equationOfState(massf));
    this.gasModel.check(found, "its energy");
    const { p, T, rho, u } = found;
    Object.assign(state, { p, T, rho, u, massf: this.gasModel.species.named(massf) });
  }
}
