/** The properties of a gas, and the interface by which every model gives them. Everything is SI and per kilogram. */

/** What follows from density, energy and composition. */
export interface Thermo {
  readonly T: number;
  readonly p: number;
  /** Speed of sound. It is frozen, unless the gas is always at equilibrium. */
  readonly a: number;
}

export interface WholeThermo extends Thermo {
  readonly rho: number;
  /** Specific internal energy. */
  readonly u: number;
}

export interface Caloric {
  readonly u: number;
  readonly h: number;
  readonly a: number;
  readonly cp: number;
  readonly cv: number;
  readonly gamma: number;
  /** The universal constant over the molar mass. */
  readonly R: number;
  /** At fixed temperature. */
  readonly dpdrho: number;
}

/**
 * Each `from…` gives a state from two of its properties. A `guess` is a nearby temperature, or NaN. Where there is no such
 * state, T is not positive; and where it is not stable, `a` is NaN.
 */
export interface EquationOfState {
  fromPT(p: number, T: number): WholeThermo;
  fromRhoU(rho: number, u: number, guess: number): Thermo;
  fromRhoT(rho: number, T: number): WholeThermo;
  fromRhoP(rho: number, p: number, guess: number): WholeThermo;
  fromPU(p: number, u: number, guess: number): WholeThermo;
  fromPH(p: number, h: number, guess: number): WholeThermo;
  fromPS(p: number, s: number, guess: number): WholeThermo;
  fromHS(h: number, s: number, near: { readonly p: number; readonly T: number }): WholeThermo;
  /** As in Eilmer, it leaves out the entropy of mixing the gas model's species. */
  entropy(state: WholeThermo): number;
  /** It reads only those properties of the state that the model is a function of. */
  caloric(state: WholeThermo): Caloric;
}
