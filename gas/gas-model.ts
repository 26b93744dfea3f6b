import { SpeciesList, type Composition } from "./composition.js";
import { P_atm, R_universal } from "./constants.js";
import { readGas } from "./gas-file.js";
import { GasState } from "./gas-state.js";
import { InputError } from "./input/input-error.js";
import { programSite } from "./input/readers.js";
import type { GasDescription } from "./species/species.js";
import { mixtureOf } from "./thermo/intervals.js";
import * as thermo from "./thermo/mixture.js";
import { transport } from "./transport/mixing.js";

/** The variables of a gas file; see docs/gas.md. */
export interface GasInput {
  readonly model: string;
  readonly species?: readonly string[];
  readonly db?: Readonly<Record<string, object>>;
  readonly IdealGas?: object;
}

/** A gas that has been read and checked. */
export class CheckedGas {
  /** @param source The file that it came from, for messages. */
  constructor(
    readonly description: GasDescription,
    readonly source?: string,
  ) {}
}

const NAMES = { p: "pressure", T: "temperature", rho: "density", u: "internal energy" };

/** A property that the caller must have set. */
function given(state: GasState, key: keyof typeof NAMES): number {
  const value: unknown = state[key];
  if (typeof value !== "number" || Number.isNaN(value)) {
    throw new InputError(
      `the gas state has no ${NAMES[key]}. Set its ${key} to a number, or update the state, first.`,
      [key],
    );
  }
  if (!Number.isFinite(value) || (key !== "u" && value <= 0)) {
    throw new InputError(
      `the ${NAMES[key]} ${key} is ${value}. It must be ${key === "u" ? "finite" : "positive and finite"}.`,
      [key],
    );
  }
  return value;
}

function solved(T: number, property: string, value: number): number {
  if (T > 0 && T < Infinity) return T;
  throw new InputError(
    `no positive temperature gives this gas an ${property} of ${value}. Check it and the composition.`,
  );
}

/** The thermodynamic and transport properties of a gas. Its methods have Eilmer's names; species count from 0. */
export class GasModel {
  readonly speciesNames: readonly string[];
  /** @internal */
  readonly description: GasDescription;
  /** @internal */
  readonly mixture: thermo.Mixture;
  /** @internal */
  readonly species: SpeciesList;

  constructor(input: GasInput | CheckedGas) {
    const gas = input instanceof CheckedGas ? input : new CheckedGas(readGas(input, programSite("GasModel")));
    this.description = gas.description;
    this.mixture = mixtureOf(gas.description.species);
    this.speciesNames = gas.description.species.map(({ name }) => name);
    this.species = new SpeciesList(this.speciesNames, gas.source);
  }

  createGasState(): GasState {
    return new GasState(this);
  }

  nSpecies(): number {
    return this.speciesNames.length;
  }

  /** The number of energy modes with their own temperature: none. */
  nModes(): number {
    return 0;
  }

  speciesName(index: number): string {
    return this.speciesNames[this.checkedIndex(index)];
  }

  speciesIndex(name: string): number {
    return this.species.indexOf(name);
  }

  /** Molar masses in kg/mol. */
  molMasses(): Composition {
    return this.species.named(this.mixture.molarMasses);
  }

  /** Charges in units of the proton's. */
  charge(): Composition {
    return this.species.named(this.description.species.map(({ charge }) => charge));
  }

  updateThermoFromPT(state: GasState): void {
    const [p, T] = [given(state, "p"), given(state, "T")];
    this.setDensityAndEnergy(state, p, T, this.fractions(state));
  }

  updateThermoFromRHOU(state: GasState): void {
    const rho = given(state, "rho");
    const massf = this.fractions(state);
    state.T = this.temperatureFromEnergy(state, massf);
    state.p = rho * thermo.gasConstant(this.mixture, massf) * state.T;
  }

  /** Another name for {@link updateThermoFromRHOU}. */
  updateThermoFromRHOE(state: GasState): void {
    this.updateThermoFromRHOU(state);
  }

  updateThermoFromPU(state: GasState): void {
    const p = given(state, "p");
    const massf = this.fractions(state);
    state.T = this.temperatureFromEnergy(state, massf);
    state.rho = p / (thermo.gasConstant(this.mixture, massf) * state.T);
  }

  updateThermoFromRHOT(state: GasState): void {
    state.p = given(state, "rho") * this.R(state) * given(state, "T");
    state.u = this.intEnergy(state);
  }

  updateThermoFromRHOP(state: GasState): void {
    state.T = given(state, "p") / (given(state, "rho") * this.R(state));
    state.u = this.intEnergy(state);
  }

  /** From pressure and the entropy `s`, as {@link entropy} gives it. */
  updateThermoFromPS(state: GasState, s: number): void {
    const p = given(state, "p");
    const massf = this.fractions(state);
    const T = thermo.temperatureAtEntropy(this.mixture, massf, s, p, state.T);
    this.setDensityAndEnergy(state, p, solved(T, "entropy", s), massf);
  }

  /** From the enthalpy `h` and the entropy `s`. */
  updateThermoFromHS(state: GasState, h: number, s: number): void {
    const massf = this.fractions(state);
    const T = solved(thermo.temperatureAtEnergy(this.mixture, massf, h, 0, state.T).T, "enthalpy", h);
    const excess = thermo.unmixedEntropy(this.mixture, massf, T, P_atm) - s;
    this.setDensityAndEnergy(state, P_atm * Math.exp(excess / this.R(state)), T, massf);
  }

  updateSoundSpeed(state: GasState): void {
    state.a = thermo.soundSpeed(this.Cp(state), this.R(state), state.T);
  }

  updateTransCoeffs(state: GasState): void {
    Object.assign(state, transport(this.description, this.mixture, this.fractions(state), given(state, "T")));
  }

  Cp(state: GasState): number {
    return thermo.mixtureHeatCapacity(this.mixture, this.fractions(state), given(state, "T"));
  }

  Cv(state: GasState): number {
    return this.Cp(state) - this.R(state);
  }

  R(state: GasState): number {
    return thermo.gasConstant(this.mixture, this.fractions(state));
  }

  gamma(state: GasState): number {
    return this.Cp(state) / this.Cv(state);
  }

  /** The mixture's molar mass in kg/mol. */
  molMass(state: GasState): number {
    return R_universal / this.R(state);
  }

  Prandtl(state: GasState): number {
    const { mu, k } = transport(this.description, this.mixture, this.fractions(state), given(state, "T"));
    return (mu * this.Cp(state)) / k;
  }

  dpdrhoConstT(state: GasState): number {
    return this.R(state) * given(state, "T");
  }

  intEnergy(state: GasState): number {
    return thermo.internalEnergy(this.mixture, this.fractions(state), given(state, "T"));
  }

  /** Of the mixture, or of one species. */
  enthalpy(state: GasState, species?: number): number {
    return thermo.mixtureEnthalpy(this.mixture, this.fractions(state, species), given(state, "T"));
  }

  /** Of the mixture, or of one species. As in Eilmer, each is taken at the whole pressure: there is no mixing term. */
  entropy(state: GasState, species?: number): number {
    return thermo.unmixedEntropy(this.mixture, this.fractions(state, species), given(state, "T"), given(state, "p"));
  }

  /** h − T s, of the mixture or of one species. */
  gibbsFreeEnergy(state: GasState, species?: number): number {
    return this.enthalpy(state, species) - state.T * this.entropy(state, species);
  }

  massf2molef(state: GasState): Composition {
    return this.species.named(thermo.moleFractions(this.mixture, this.fractions(state)));
  }

  /** Mass fractions from amounts in moles, which need not sum to one. They are also stored in `state`, if given. */
  molef2massf(molef: Composition, state?: GasState): Composition {
    return this.massFractionsOf(this.species.amounts(molef, "molef"), state);
  }

  /** Concentrations in mol/m³. */
  massf2conc(state: GasState): Composition {
    return this.species.named(thermo.concentrations(this.mixture, given(state, "rho"), this.fractions(state)));
  }

  /** Mass fractions from concentrations. They are also stored in `state`, if given. */
  conc2massf(conc: Composition, state?: GasState): Composition {
    return this.massFractionsOf(this.species.amounts(conc, "conc"), state);
  }

  private massFractionsOf(moles: readonly number[], state: GasState | undefined): Composition {
    const massf = this.species.named(thermo.massFractions(this.mixture, moles));
    if (state) state.massf = { ...massf };
    return massf;
  }

  private checkedIndex(index: number): number {
    if (Number.isInteger(index) && index >= 0 && index < this.nSpecies()) return index;
    throw new InputError(`there is no species number ${index}. They count from 0 to ${this.nSpecies() - 1}.`);
  }

  /** The state's mass fractions, or those of one pure species. */
  private fractions(state: GasState, species?: number): number[] {
    if (species === undefined) return this.species.fractions(state.massf, "massf");
    const only = this.checkedIndex(species);
    return this.speciesNames.map((_, s) => (s === only ? 1 : 0));
  }

  private temperatureFromEnergy(state: GasState, massf: thermo.Fractions): number {
    const R = thermo.gasConstant(this.mixture, massf);
    return solved(
      thermo.temperatureAtEnergy(this.mixture, massf, given(state, "u"), R, state.T).T,
      "internal energy",
      state.u,
    );
  }

  private setDensityAndEnergy(state: GasState, p: number, T: number, massf: thermo.Fractions): void {
    state.p = p;
    state.T = T;
    state.rho = p / (thermo.gasConstant(this.mixture, massf) * T);
    state.u = thermo.internalEnergy(this.mixture, massf, T);
  }
}
