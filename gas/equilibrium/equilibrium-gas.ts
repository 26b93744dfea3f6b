/** `CEAGas`: a mixture that is always at equilibrium, and so acts as one substance (Gollan & Jacobs 2020, §5.1.4). */
import type { Composition } from "../composition.js";
import { R_universal } from "../constants.js";
import type { GasDescription, Recipe, Species } from "../species/species.js";
import { mixtureOf } from "../thermo/intervals.js";
import { inverses } from "../thermo/inversion.js";
import { mixtureHeatCapacity } from "../thermo/mixture.js";
import type { WholeThermo, EquationOfState } from "../thermo/properties.js";
import { transport, type Transport } from "../transport/mixing.js";
import { Chemicals } from "./chemicals.js";
import { atEnergy, atEnthalpy, atEntropy, shiftingProperties } from "./constraints.js";
import { described, type Equilibrated } from "./equilibrate.js";
import { Equilibrium } from "./equilibrium.js";
import type { Point } from "./perfect-equilibrium.js";

/** The fields of Eilmer's `ceaSavedData`. */
export interface CeaSavedData extends WholeThermo, Transport {
  readonly h: number;
  readonly s: number;
  readonly Mmass: number;
  readonly Rgas: number;
  readonly gamma: number;
  readonly Cp: number;
  readonly massf: Composition;
}

export class EquilibriumGas {
  private readonly inner: GasDescription;
  private readonly chemicals: Chemicals;

  constructor(
    species: readonly Species[],
    private readonly recipe: Recipe,
  ) {
    this.inner = { model: "ThermallyPerfectGas", species };
    this.chemicals = new Chemicals(species, mixtureOf(this.inner));
  }

  /** A solver that has seen no state yet, so that a result does not depend on the calls before it. */
  solver(): Equilibrium {
    return new Equilibrium(this.chemicals, this.recipe.reactants, this.recipe.products);
  }

  describe(solver: Equilibrium, point: Point): Equilibrated {
    return described(solver, this.chemicals, point);
  }

  /** Diffusing species carry heat too. At a Lewis number of one, that raises k as the reactions raise Cp. */
  transport({ state, massf, properties }: Equilibrated): Transport {
    const { mixture } = this.chemicals;
    const { mu, k } = transport(this.inner, mixture, state, massf);
    return { mu, k: (k * properties.Cp) / mixtureHeatCapacity(mixture, massf, state.T) };
  }

  savedData({ rho, T }: WholeThermo): CeaSavedData {
    const solver = this.solver();
    const point = solver.atVolume(T, 1 / rho);
    const all = this.describe(solver, point);
    const { h, s, a, gamma, Cp } = all.properties;
    const named = this.inner.species.map(
      ({ name }, j) => [name, all.massf[j] < this.recipe.trace ? 0 : all.massf[j]] as const,
    );
    const massf = Object.fromEntries(named.filter((_, j) => this.recipe.products[j]));
    return {
      ...all.state,
      h,
      a,
      Mmass: R_universal / point.R,
      Rgas: point.R,
      gamma,
      Cp,
      s,
      ...this.transport(all),
      massf,
    };
  }

  /** Every state is solved for, where a flow would read it from a table. */
  equationOfState(): EquationOfState {
    const solver = this.solver();
    const stateOf = (point: Point): WholeThermo => {
      const { state, properties } = this.describe(solver, point);
      return { ...state, a: properties.a };
    };
    const pointOf = ({ rho, T }: Pick<WholeThermo, "rho" | "T">): Point => solver.atVolume(T, 1 / rho);
    const entropy = (state: WholeThermo): number => solver.entropy(pointOf(state));
    const fromRhoT = (rho: number, T: number): WholeThermo => ({ ...stateOf(pointOf({ rho, T })), rho });
    const near = (p: number, T: number): number[] => [-Math.log(solver.atPressure(T, p).v), Math.log(T)];
    return {
      ...inverses({ at: (x, y) => fromRhoT(Math.exp(x), Math.exp(y)), near, entropy }),
      fromRhoT,
      fromPT: (p, T) => ({ ...stateOf(solver.atPressure(T, p)), p }),
      fromRhoU: (rho, u, guess) => {
        const { T, p, a } = stateOf(atEnergy(solver, 1 / rho, u, guess));
        return { T, p, a };
      },
      fromPH: (p, h, guess) => ({ ...stateOf(atEnthalpy(solver, p, h, guess)), p }),
      fromPS: (p, s, guess) => ({ ...stateOf(atEntropy(solver, p, s, guess)), p }),
      entropy,
      caloric(state) {
        const point = pointOf(state);
        const [{ Cp, Cv, gamma, a }, { u, p, v, R, byVolume }] = [shiftingProperties(solver, point), point];
        return { u, h: u + p * v, a, cp: Cp, cv: Cv, gamma, R, dpdrho: -byVolume * p * v };
      },
    };
  }
}
