/**
 * The equilibrium of fixed amounts of the elements as perfect gases, at a given temperature and volume. Quantities are
 * per kilogram.
 */
import { R_universal } from "../constants.js";
import { fitEnthalpy, fitEntropy, fitHeatCapacity, onInterval } from "../thermo/fit.js";
import type { Fractions } from "../thermo/mixture.js";
import { Balances, NEGLIGIBLE, type Potentials } from "./balances.js";
import type { Chemicals } from "./chemicals.js";

/** A state of equilibrium. Its derivatives allow for the change in composition, but not for real-gas departures. */
export interface Point {
  readonly T: number;
  readonly v: number;
  readonly p: number;
  readonly u: number;
  readonly moles: readonly number[];
  /** The gas constant, from the moles of gas. */
  readonly R: number;
  readonly cv: number;
  /** ∂ ln p/∂ ln v at fixed T, and ∂ ln p/∂ ln T at fixed v. */
  readonly byVolume: number;
  readonly byTemperature: number;
  /** The length of the solver's last step. */
  readonly lastStep: number;
}

/** ∂ ln v/∂ ln T at fixed p. It is infinite while a pure liquid boils. */
export const expansivity = ({ byTemperature, byVolume }: Point): number => byTemperature / Math.max(-byVolume, 0);

export const shiftingCp = (point: Point): number => point.cv + point.R * point.byTemperature * expansivity(point);

/** After a change of more than this in ln T or ln v, starting afresh is surer than going on from the last solution. */
export const NEAR = { T: 0.5, v: 3 };

export class PerfectEquilibrium {
  /** The moles that it was made from. */
  readonly given: Float64Array;
  last?: Point;
  private balances?: Balances;
  private readonly formulas: readonly Float64Array[];
  private readonly possible: number[] = [];
  /** At the temperature T: each species' Gibbs energy over RT at unit concentration, and its Cv over R. */
  private readonly standard: { T: number; readonly g: Float64Array; readonly cv: Float64Array };
  /** Its `cooling` is each species' energy over RT. */
  private readonly potentials: Potentials;

  /** @param products Whether each species may be present in the end. By default all may. */
  constructor(
    private readonly chemicals: Chemicals,
    massf: Fractions,
    products?: readonly boolean[],
  ) {
    const { formulas, charges, mixture, isGas } = chemicals;
    const blank = (): Float64Array => new Float64Array(massf.length);
    this.given = blank();
    for (let j = 0; j < massf.length; j++) this.given[j] = massf[j] / mixture.molarMasses[j];
    const absent = formulas.filter((row) => massf.every((f, j) => f * row[j] === 0));
    for (let j = 0; j < massf.length; j++)
      if (products?.[j] !== false && absent.every((row) => row[j] === 0)) this.possible.push(j);
    this.formulas = [...formulas.filter((row) => !absent.includes(row)), ...charges];
    this.standard = { T: NaN, g: blank(), cv: blank() };
    this.potentials = { g: blank(), compression: isGas, cooling: blank() };
  }

  /**
   * @param corrections What to add to each species' g.
   * @param once Whether to take just one step towards it.
   */
  at(T: number, v: number, corrections?: readonly number[], once = false): Point {
    const { potentials, standard, possible } = this;
    const { condensed, hottest, isGas } = this.chemicals;
    const continued = this.extrapolatedTo(T, v);
    this.prepare(T);
    const logVolume = Math.log(v);
    for (let j = 0; j < isGas.length; j++)
      potentials.g[j] = standard.g[j] - isGas[j] * logVolume + (corrections ? corrections[j] : 0);
    const balances =
      continued ??
      new Balances(
        this.formulas,
        this.given,
        possible.filter((j) => T <= hottest[j]),
        condensed,
        potentials,
      );
    this.balances = undefined;
    const lastStep = balances.solve(once);
    this.balances = balances;

    const moles: number[] = [];
    const total = { gas: 0, u: 0, cv: 0, compression: 0, cooling: 0 };
    for (let j = 0; j < isGas.length; j++) {
      const n = balances.amounts[j];
      moles.push(n > NEGLIGIBLE ? n : 0);
      total.gas += isGas[j] * n;
      total.u += n * potentials.cooling[j];
      total.cv += n * standard.cv[j] - balances.cooling[j] * potentials.cooling[j];
      total.compression += isGas[j] * balances.compression[j];
      total.cooling += isGas[j] * balances.cooling[j];
    }
    const R = R_universal * total.gas;
    const byVolume = -1 - total.compression / total.gas;
    const byTemperature = 1 - total.cooling / total.gas;
    return (this.last = {
      T,
      v,
      moles,
      R,
      p: (R * T) / v,
      u: R_universal * T * total.u,
      cv: R_universal * total.cv,
      byVolume,
      byTemperature,
      lastStep,
    });
  }

  /** With the entropy of mixing, and each species at the standard pressure of its own data. */
  entropy({ T, v, moles }: Pick<Point, "T" | "v" | "moles">): number {
    this.prepare(T);
    let total = 0;
    for (let j = 0; j < moles.length; j++) {
      const mixing = this.chemicals.isGas[j] ? 1 - Math.log(moles[j] / v) : 0;
      if (moles[j] > 0) total += moles[j] * (this.potentials.cooling[j] - this.standard.g[j] + mixing);
    }
    return R_universal * total;
  }

  /** The last solution, extrapolated to this state as a first guess, if it is near and allows the same phases. */
  private extrapolatedTo(T: number, v: number): Balances | undefined {
    const { last, balances } = this;
    if (!last || !balances || this.standard.T !== last.T) return undefined;
    const inVolume = Math.log(last.v / v);
    const inTemperature = last.T / T - 1;
    if (!(Math.abs(inVolume) <= NEAR.v && Math.abs(inTemperature) <= NEAR.T)) return undefined;
    for (const j of this.possible)
      if (T > this.chemicals.hottest[j] !== last.T > this.chemicals.hottest[j]) return undefined;
    balances.predict(inVolume, inTemperature);
    return balances;
  }

  private prepare(T: number): void {
    const { standard, potentials } = this;
    if (standard.T === T) return;
    const { mixture, isGas, logVolumes } = this.chemicals;
    const logT = Math.log(T);
    standard.T = T;
    for (const { members, intervals } of mixture.families) {
      const fits = onInterval(intervals, T, (interval) => interval.fits);
      for (let n = 0; n < members.length; n++) {
        const j = members[n];
        const scale = mixture.molarMasses[j] / R_universal;
        const h = (scale * fitEnthalpy(fits[n], T, logT).value) / T;
        standard.g[j] = h - scale * fitEntropy(fits[n], T, logT).value + isGas[j] * (logT + logVolumes[j]);
        standard.cv[j] = scale * fitHeatCapacity(fits[n], T) - isGas[j];
        potentials.cooling[j] = h - isGas[j];
      }
    }
  }
}
