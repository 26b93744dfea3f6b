/** Equilibrium at a fixed energy, enthalpy or entropy, and the properties of a state of equilibrium. */
import { InputError } from "../../core/input/input-error.js";
import type { Equilibrium, NewtonStep } from "./equilibrium.js";
import { expansivity, shiftingCp, type Point } from "./perfect-equilibrium.js";
import { rootOf } from "./root.js";

const TEMPERATURES = { low: Math.log(0.1), high: Math.log(1e7), longestStep: 0.7 };

interface Search {
  /** The property's name, for messages, and the value that it must have. */
  readonly name: string;
  readonly target: number;
  readonly at: (T: number) => Point;
  readonly property: (point: Point) => number;
  /** Its derivative by ln T. */
  readonly slope: (point: Point) => number;
}

function searched(equilibrium: Equilibrium, { name, target, at, property, slope }: Search, start: number): Point {
  const root = rootOf(Math.log(start), TEMPERATURES, (logT) => {
    const point = at(Math.exp(logT));
    return { at: point, value: property(point) - target, slope: slope(point) };
  });
  const { at: point, beyond } = root;
  if (!beyond && Math.abs(root.value) < 1e-6 * root.slope) return point;
  if (!beyond)
    throw new InputError(
      `no temperature gives an equilibrium with an ${name} of ${target}. Check it and the composition.`,
    );
  // The property jumps here, as when a pure liquid boils, so the two sides are mixed by the lever rule.
  const weight = root.value / (root.value - beyond.value);
  const mixed = (own: number, other: number): number => own + weight * (other - own);
  const v = mixed(point.v, beyond.at.v);
  const moles = point.moles.map((n, j) => mixed(n, beyond.at.moles[j]));
  return {
    ...equilibrium.atVolume(point.T, v),
    p: point.p,
    moles,
    u: mixed(point.u, beyond.at.u),
    R: mixed(point.R, beyond.at.R),
  };
}

export const enthalpyAt = ({ u, p, v }: Point): number => u + p * v;

const usable = (guess: number): number => (guess > 0.1 && guess < 1e7 ? guess : 3000);

export function atEnergy(equilibrium: Equilibrium, v: number, target: number, guess: number): Point {
  const at = (T: number): Point => equilibrium.atVolume(T, v);
  return (
    equilibrium.coupledNewton(usable(guess), v, ({ u, cv, T }) => ({ T: (target - u) / (cv * T), v: 0 })) ??
    searched(
      equilibrium,
      { name: "internal energy", target, at, property: ({ u }) => u, slope: ({ cv, T }) => cv * T },
      usable(guess),
    )
  );
}

/** Enthalpy or entropy, with its derivatives by ln T and by ln p. */
interface Held extends Pick<Search, "name" | "property" | "slope"> {
  readonly byPressure: (point: Point) => number;
}

function atPressureAnd(equilibrium: Equilibrium, p: number, held: Held, target: number, guess: number): Point {
  const { name, property, slope, byPressure } = held;
  const stepFrom: NewtonStep = (point) => {
    const logRatio = Math.log(p / point.p);
    const T = (target - property(point) - byPressure(point) * logRatio) / slope(point);
    return { T, v: (logRatio - point.byTemperature * T) / point.byVolume };
  };
  return (
    equilibrium.coupledNewton(usable(guess), equilibrium.volumeNear(usable(guess), p), stepFrom) ??
    searched(equilibrium, { name, target, at: (T) => equilibrium.atPressure(T, p), property, slope }, usable(guess))
  );
}

const ENTHALPY: Held = {
  name: "enthalpy",
  property: enthalpyAt,
  slope: (point) => shiftingCp(point) * point.T,
  byPressure: (point) => point.R * point.T * (1 - expansivity(point)),
};

export function atEnthalpy(equilibrium: Equilibrium, p: number, target: number, guess: number): Point {
  return atPressureAnd(equilibrium, p, ENTHALPY, target, guess);
}

export function atEntropy(equilibrium: Equilibrium, p: number, target: number, guess: number): Point {
  const property = (point: Point): number => equilibrium.entropy(point);
  const byPressure = (point: Point): number => -point.R * expansivity(point);
  return atPressureAnd(equilibrium, p, { name: "entropy", property, slope: shiftingCp, byPressure }, target, guess);
}

/** The properties of a gas whose composition shifts with its state. `gamma` is the isentropic exponent, as in CEA. */
export interface Shifting {
  readonly Cp: number;
  readonly Cv: number;
  readonly gamma: number;
  readonly a: number;
}

/** A real gas's slopes are central differences, since those of a {@link Point} leave out its departures. */
function withRealSlopes(equilibrium: Equilibrium, point: Point): Point {
  const [{ T, v, p }, step] = [point, 1e-4];
  const [colder, hotter] = [1 - step, 1 + step].map((factor) => equilibrium.atVolume(factor * T, v));
  const [smaller, larger] = [1 - step, 1 + step].map((factor) => equilibrium.atVolume(T, factor * v));
  return {
    ...point,
    R: (p * v) / T,
    cv: (hotter.u - colder.u) / (2 * step * T),
    byTemperature: (hotter.p - colder.p) / (2 * step * p),
    byVolume: (larger.p - smaller.p) / (2 * step * p),
  };
}

export function shiftingProperties(equilibrium: Equilibrium, given: Point): Shifting {
  const point = equilibrium.isReal && given.v > 0 ? withRealSlopes(equilibrium, given) : given;
  const { R, cv, byTemperature, byVolume, p, v } = point;
  const gamma = (R * byTemperature ** 2) / cv - byVolume;
  return { Cp: shiftingCp(point), Cv: cv, gamma, a: Math.sqrt(gamma * p * v) };
}
