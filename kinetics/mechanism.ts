/** A reaction scheme as plain data, in mol, m³, s and K. */
import type { RateLaw } from "./rate-laws.js";

/** So many of one species, by its index in the gas model. */
export interface Term {
  readonly species: number;
  readonly count: number;
}

export interface Reaction {
  readonly reactants: readonly Term[];
  readonly products: readonly Term[];
  /** Products less reactants, for the species where that is not zero. */
  readonly change: readonly Term[];
  readonly reversible: boolean;
  /** In a reversible reaction, a missing law follows from the other and the equilibrium constant. */
  readonly forward?: RateLaw;
  readonly backward?: RateLaw;
  /** Each species' weight in [M], for a reaction that has an M. */
  readonly efficiencies?: readonly number[];
  /** Whether [M] multiplies the rate, as in `A + M`. In `A (+ M)` it enters the rate law instead. */
  readonly thirdBody: boolean;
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

/** The options of a reaction file's `Config{}`. */
export interface ChemistrySettings {
  readonly odeStep: RkfSettings | AlphaQssSettings;
  readonly tightTempCoupling: boolean;
  readonly tempLimits: { readonly lower: number; readonly upper: number };
  readonly maxSubcycles: number;
  readonly maxAttempts: number;
  /** The pressure in Pa at which the species' Gibbs energies are taken to hold. */
  readonly standardPressure: number;
}

export interface Mechanism {
  readonly reactions: readonly Reaction[];
  readonly settings: ChemistrySettings;
}
