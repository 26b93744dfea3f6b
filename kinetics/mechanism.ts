/** A reaction scheme as plain data, in mol, m³, s and K. */
import type { RateLaw } from "./rate-laws.js";

/** A species, by its index in the gas model, and its coefficient. */
export interface Term {
  readonly species: number;
  readonly count: number;
}

export interface Reaction {
  /** The species in each direction's rate, with their orders. */
  readonly reactants: readonly Term[];
  readonly products: readonly Term[];
  /** Products less reactants, for the species where that is not zero. */
  readonly change: readonly Term[];
  readonly reversible: boolean;
  /** In a reversible reaction, a missing law follows from the other and the equilibrium constant. */
  readonly forward?: RateLaw;
  readonly backward?: RateLaw;
  /** Whether Kc is a product of the species' own factors that cannot overflow, even at the lowest temperature. */
  readonly factorises?: boolean;
  /** For a reaction that has an M: the efficiency that most species have, and how far the others' differ from it. */
  readonly colliders?: { readonly usual: number; readonly excess: readonly Term[] };
  /** Whether [M] multiplies the rate, as in `A + M`. In `A (+ M)` it enters the rate law instead. */
  readonly thirdBody: boolean;
  /** A third body that is written out, as in `2 H + Ar`. Like M, it counts by its concentration in a real gas too. */
  readonly bystander?: number;
}

export interface RkfSettings {
  readonly method: "rkf";
  readonly errTol: number;
}

export interface AlphaQssSettings {
  readonly method: "alpha-qss";
  readonly eps1: number;
  readonly eps2: number;
  readonly delta: number;
  readonly maxIters: number;
}

export interface Tolerances {
  readonly errTol: number;
  /** The mole fraction below which a species' error is not measured against itself. */
  readonly absTol: number;
}

export interface RosenbrockSettings extends Tolerances {
  readonly method: "rosenbrock";
}

/** The options of a reaction file's `Config{}`. */
export interface ChemistrySettings {
  readonly odeStep: RkfSettings | AlphaQssSettings | RosenbrockSettings;
  readonly tightTempCoupling: boolean;
  readonly tempLimits: { readonly lower: number; readonly upper: number };
  readonly maxSubcycles: number;
  readonly maxAttempts: number;
  /** The pressure in Pa at which the species' Gibbs energies are taken to hold, or that of each one's own data. */
  readonly standardPressure: number | "data";
}

export interface Mechanism {
  readonly reactions: readonly Reaction[];
  readonly settings: ChemistrySettings;
  /** For α-QSS: a row for each element and for charge, with each species' amount of it. An inert species has zeros. */
  readonly elements?: readonly (readonly number[])[];
}
