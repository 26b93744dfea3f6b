/**
 * The equilibrium of fixed amounts of the elements at a given temperature, and either volume or pressure. Quantities
 * are per kilogram.
 */
import { R_universal } from "../constants.js";
import { dot } from "../../core/numerics/sums.js";
import type { Fractions } from "../thermo/mixture.js";
import {
  compressibility,
  departureAt,
  isDense,
  logActivityCoefficients,
  momentsOf,
  pressureAt,
} from "../thermo/redlich-kwong.js";
import { LAST_STEP, notConverged } from "./balances.js";
import type { Chemicals } from "./chemicals.js";
import { expansivity, NEAR, PerfectEquilibrium, type Point } from "./perfect-equilibrium.js";
import { rootOf } from "./root.js";

/** The changes in ln T and ln v that Newton's method takes from a state, towards the two properties that are held. */
export type NewtonStep = (point: Point) => { readonly T: number; readonly v: number };

export class Equilibrium {
  readonly isReal: boolean;
  private readonly perfect: PerfectEquilibrium;
  private readonly isGas: readonly number[];

  /** @param products Whether each species may be present in the end. By default all may. */
  constructor(
    private readonly chemicals: Chemicals,
    massf: Fractions,
    products?: readonly boolean[],
  ) {
    this.isReal = isDense(chemicals.mixture);
    this.isGas = chemicals.mixture.momentWeights[0];
    this.perfect = new PerfectEquilibrium(chemicals, massf, products);
  }

  /**
   * Newton's method on composition, temperature and volume together. It is several times quicker than nested
   * iterations, but it may not converge, and then gives undefined.
   */
  coupledNewton(T: number, v: number, stepFrom: NewtonStep): Point | undefined {
    if (this.isReal || this.chemicals.condensed.includes(true)) return undefined;
    for (let steps = 0; steps < 20; steps++) {
      const point = this.perfect.at(T, v, undefined, true);
      const step = stepFrom(point);
      const length = Math.max(Math.abs(step.T) / 0.3, Math.abs(step.v));
      if (length < 1e-10 && point.lastStep < LAST_STEP) return point;
      // The slopes mean little until the composition is roughly right.
      const damping = point.lastStep > 1 ? 0 : Math.min(1 / length, 1);
      if (!(damping >= 0)) return undefined;
      T *= Math.exp(damping * step.T);
      v *= Math.exp(damping * step.v);
    }
    return undefined;
  }

  /** The volume at this temperature and pressure, estimated from the moles of gas in the last solution. */
  volumeNear(T: number, p: number): number {
    const { last, given } = this.perfect;
    const R = last ? last.R : R_universal * given.reduce((total, n, j) => total + n * this.isGas[j], 0);
    return (Math.max(R, 1) * T) / p;
  }

  atVolume(T: number, v: number): Point {
    const { mixture } = this.chemicals;
    if (!this.isReal) return this.perfect.at(T, v);
    return this.withActivities(T, (moles) => {
      const logs = logActivityCoefficients(mixture, this.momentsIn(moles, v), T);
      return { v, logs, solve: () => this.perfect.at(T, v, logs) };
    });
  }

  atPressure(T: number, p: number): Point {
    const { mixture } = this.chemicals;
    const stepFrom: NewtonStep = (at) => ({ T: 0, v: Math.log(p / at.p) / at.byVolume });
    if (!this.isReal) return this.coupledNewton(T, this.volumeNear(T, p), stepFrom) ?? this.perfectAtPressure(T, p);
    // Dvornikov's method: the perfect gas's equilibrium, with the fugacity coefficients of the last composition.
    return this.withActivities(T, (moles) => {
      const perMass = momentsOf(mixture, moles);
      const Z = compressibility(perMass, p, T);
      const v = (Z * perMass[0] * R_universal * T) / p;
      const activities = logActivityCoefficients(mixture, this.momentsIn(moles, v), T);
      const logs = activities.map((log, j) => log - this.isGas[j] * Math.log(Z));
      return { v, logs, solve: () => this.perfectAtPressure(T, p, logs) };
    });
  }

  /** With the entropy of mixing. */
  entropy(point: Pick<Point, "T" | "v" | "moles">): number {
    const { T, v, moles } = point;
    const departure = this.isReal && v > 0 ? v * departureAt(this.momentsIn(moles, v), T).entropy : 0;
    return this.perfect.entropy(point) + departure;
  }

  private momentsIn(moles: readonly number[], v: number): number[] {
    return momentsOf(this.chemicals.mixture, moles).map((moment) => moment / v);
  }

  /** Fixed-point iteration on a real gas's activity coefficients, which depend on the composition that they lead to. */
  private withActivities(
    T: number,
    corrected: (moles: readonly number[]) => { v: number; logs: number[]; solve(): Point },
  ): Point {
    let moles = this.perfect.last?.moles ?? [...this.perfect.given];
    // Where all is condensed at first, any gas will do to start from.
    if (dot(this.isGas, moles) === 0) moles = this.isGas;
    for (let [rounds, damping, change] = [0, 1, Infinity]; rounds < 500; rounds++) {
      const before = corrected(moles);
      const point = before.solve();
      if (point.v === 0) return point;
      const { v, logs } = corrected(point.moles);
      const moved = Math.max(...logs.map((log, j) => Math.abs(log - before.logs[j])));
      if (moved < 1e-11) {
        const moments = this.momentsIn(point.moles, v);
        return { ...point, v, p: pressureAt(moments, T).p, u: point.u + v * departureAt(moments, T).energy };
      }
      if (!(moved < change)) damping *= 0.7;
      change = moved;
      moles = moles.map((n, j) => n + damping * (point.moles[j] - n));
    }
    throw notConverged();
  }

  private perfectAtPressure(T: number, p: number, corrections?: readonly number[]): Point {
    const [near, start] = [this.perfect.last, Math.log(this.volumeNear(T, p))];
    // The guess allows for the change in the moles of gas with temperature, if that is small.
    const trend = near ? (expansivity(near) - 1) * Math.log(T / near.T) : 0;
    // Liquids and solids have no volume here, so ln v needs a lower bound.
    const least = Math.log((1e-20 * T) / p);
    const range = { low: least, high: Infinity, longestStep: NEAR.v };
    const { at, value } = rootOf(Math.max(start + (Math.abs(trend) < 0.5 ? trend : 0), least), range, (logVolume) => {
      const at = this.perfect.at(T, Math.exp(logVolume), corrections);
      return { at, value: Math.log(p / at.p), slope: -at.byVolume };
    });
    if (value < 1e-6) return at;
    // The pressure is above the vapour pressure, so everything has condensed.
    const moles = at.moles.map((n, j) => (this.isGas[j] ? 0 : n));
    return { ...at, p, v: 0, moles, R: 0, byVolume: -1, byTemperature: 1 };
  }
}
