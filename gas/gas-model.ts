import { SpeciesList, type Composition } from "./composition.js";
import { R_universal } from "./constants.js";
import { equilibrated, equilibriumOptions, heldPair } from "./equilibrium/equilibrate.js";
import type { EquilibriumOptions, EquilibriumProperties, HeldPair } from "./equilibrium/equilibrate.js";
import { EquilibriumGas } from "./equilibrium/equilibrium-gas.js";
import { Chemicals } from "./equilibrium/chemicals.js";
import { lookUpTable, tabulate } from "./equilibrium/tables.js";
import { readGas } from "./gas-file.js";
import { GasState } from "./gas-state.js";
import { GivenState } from "./given-state.js";
import { InputError } from "../core/input/input-error.js";
import { programSite } from "../core/input/readers.js";
import type { GasDescription } from "./species/species.js";
import { equationOfState } from "./thermo/equation-of-state.js";
import type { Caloric, EquationOfState, WholeThermo } from "./thermo/properties.js";
import type { GasTable } from "./thermo/gas-table.js";
import { mixtureOf, tabulatedMixture } from "./thermo/intervals.js";
import * as thermo from "./thermo/mixture.js";
import { perfectGas } from "./thermo/perfect-gas.js";
import { isDense, logActivityCoefficients, momentsOf, SPINODAL } from "./thermo/redlich-kwong.js";
import { transport, type Transport } from "./transport/mixing.js";

/** The variables of a gas file; see docs/gas.md. */
export interface GasInput {
  readonly model: string;
  readonly species?: readonly string[];
  readonly db?: Readonly<Record<string, object>>;
  readonly IdealGas?: object;
  readonly CEAGas?: object;
}

/** A gas that has been read and checked. */
export class CheckedGas {
  /**
   * @param source The file that it came from, for messages.
   * @param published Given for a published mechanism, with the gas's `phase` there if it names one.
   */
  constructor(
    readonly description: GasDescription,
    readonly source?: string,
    readonly published?: { readonly phase?: string },
  ) {}
}

/** The thermodynamic and transport properties of a gas. Its methods have Eilmer's names; species count from 0. */
export class GasModel {
  readonly speciesNames: readonly string[];
  /** @internal */
  readonly description: GasDescription;
  /** @internal */
  readonly species: SpeciesList;
  /** @internal */
  readonly phase?: string;
  /** @internal Gives a `CEAGas` its table, which `make` takes a second or so to build. */
  tableSource = (make: () => GasTable): GasTable => make();
  /** @internal Whether every update sets the speed of sound too, as it does in Eilmer's wrappers. */
  updatesSound = false;
  private readonly atEquilibrium?: EquilibriumGas;
  private built?: thermo.Mixture;
  private chemicals?: Chemicals;

  constructor(input: GasInput | CheckedGas) {
    const gas = input instanceof CheckedGas ? input : new CheckedGas(readGas(input, programSite("GasModel")));
    const { description } = gas;
    this.description = description;
    this.phase = gas.published?.phase;
    this.speciesNames = "name" in description ? [description.name] : description.species.map(({ name }) => name);
    this.species = new SpeciesList(this.speciesNames, gas.source);
    if (description.model === "CEAGas")
      this.atEquilibrium = new EquilibriumGas(description.species, description.recipe);
  }

  /** @internal The data that kernels work from. For a `CEAGas` that is its table. */
  get mixture(): thermo.Mixture {
    if (this.built) return this.built;
    const { description, atEquilibrium } = this;
    if (atEquilibrium) return (this.built = tabulatedMixture(this.tableSource(() => tabulate(atEquilibrium))));
    return (this.built =
      "table" in description ? tabulatedMixture(lookUpTable(description.table)) : mixtureOf(description));
  }

  /** @internal The equation of state for direct calls. A `CEAGas` solves for each equilibrium, and reads no table. */
  equationOfState(massf: thermo.Fractions): EquationOfState {
    return this.atEquilibrium?.equationOfState() ?? equationOfState(this.mixture, massf);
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

  /** Molar masses in kg/mol. That of an equilibrium gas is for when it is cold. */
  molMasses(): Composition {
    return this.species.named(this.molar().molarMasses);
  }

  /** Charges in units of the proton's. */
  charge(): Composition {
    return this.species.named("name" in this.description ? [0] : this.description.species.map(({ charge }) => charge));
  }

  updateThermoFromPT(state: GasState): void {
    this.update(state, "this pressure", (gas, { p, T }) => gas.fromPT(p, T));
  }

  updateThermoFromRHOU(state: GasState): void {
    this.update(state, `an internal energy of ${state.u}`, (gas, { rho, u, guess }) => {
      const { p, T, a } = gas.fromRhoU(rho, u, guess);
      return { p, T, a, rho, u };
    });
  }

  /** Another name for {@link updateThermoFromRHOU}. */
  updateThermoFromRHOE(state: GasState): void {
    this.updateThermoFromRHOU(state);
  }

  updateThermoFromPU(state: GasState): void {
    this.update(state, `an internal energy of ${state.u}`, (gas, { p, u, guess }) => gas.fromPU(p, u, guess));
  }

  updateThermoFromRHOT(state: GasState): void {
    this.update(state, "this density", (gas, { rho, T }) => gas.fromRhoT(rho, T));
  }

  updateThermoFromRHOP(state: GasState): void {
    this.update(state, "this density and pressure", (gas, { rho, p, guess }) => gas.fromRhoP(rho, p, guess));
  }

  /** From pressure and the entropy `s`, as {@link entropy} gives it. */
  updateThermoFromPS(state: GasState, s: number): void {
    this.update(state, `an entropy of ${s}`, (gas, { p, guess }) => gas.fromPS(p, s, guess));
  }

  /** From the enthalpy `h` and the entropy `s`. */
  updateThermoFromHS(state: GasState, h: number, s: number): void {
    this.update(state, `an enthalpy of ${h}`, (gas, { guess }) => gas.fromHS(h, s, { p: state.p, T: guess }));
  }

  /**
   * Takes the state to chemical equilibrium, with two of its properties held. It sets `massf`, `p`, `T`, `rho` and `u`.
   * @returns The properties of a gas that stays at equilibrium as its state changes.
   */
  equilibrate(state: GasState, held: HeldPair, options?: EquilibriumOptions): EquilibriumProperties {
    const site = programSite("equilibrate");
    const request = {
      held: heldPair.read(held, site.about("what equilibrate holds")),
      options: options ? equilibriumOptions.read(options, site) : {},
      site,
    };
    this.chemicals ??= new Chemicals(this.description.species, this.reactive("equilibrate needs"));
    const found = equilibrated(this.chemicals, this.species, new GivenState(state), this.fractions(state), request);
    if (isDense(this.mixture) && found.state.rho < Infinity)
      this.check(this.equationOfState(found.massf).fromRhoT(found.state.rho, found.state.T), "");
    Object.assign(state, found.state).massf = this.species.named(found.massf);
    return found.properties;
  }

  updateSoundSpeed(state: GasState): void {
    state.a = this.caloric(state).a;
  }

  updateTransCoeffs(state: GasState): void {
    Object.assign(state, this.transport(state));
  }

  Cp(state: GasState): number {
    return this.caloric(state).cp;
  }

  Cv(state: GasState): number {
    return this.caloric(state).cv;
  }

  R(state: GasState): number {
    return "name" in this.description ? this.caloric(state).R : thermo.gasConstant(this.mixture, this.fractions(state));
  }

  gamma(state: GasState): number {
    return this.caloric(state).gamma;
  }

  /** The mixture's molar mass in kg/mol. */
  molMass(state: GasState): number {
    return R_universal / this.R(state);
  }

  /** Z = p/ρRT. */
  compressibility(state: GasState): number {
    const { p, rho, T } = new GivenState(state);
    return p / (rho * this.R(state) * T);
  }

  /** Each gas's fugacity in Pa. In a perfect gas, that is its partial pressure. */
  fugacities(state: GasState): Composition {
    const [gas, { rho, T }] = [this.reactive("fugacities need"), new GivenState(state)];
    const c = thermo.concentrations(gas, rho, this.fractions(state));
    const logs = logActivityCoefficients(gas, momentsOf(gas, c), T);
    return this.species.named(logs.map((log, s) => Math.exp(log) * gas.momentWeights[0][s] * c[s] * R_universal * T));
  }

  Prandtl(state: GasState): number {
    const { mu, k } = this.transport(state);
    return (mu * this.Cp(state)) / k;
  }

  dpdrhoConstT(state: GasState): number {
    return this.caloric(state).dpdrho;
  }

  intEnergy(state: GasState): number {
    return this.caloric(state).u;
  }

  /** Of the mixture, or of one species. */
  enthalpy(state: GasState, species?: number): number {
    return this.alone(state, species).caloric(new GivenState(state)).h;
  }

  /** Of the mixture, or of one species. As in Eilmer, each is taken at the whole pressure: there is no mixing term. */
  entropy(state: GasState, species?: number): number {
    return this.alone(state, species).entropy(new GivenState(state));
  }

  /** h − T s, of the mixture or of one species. */
  gibbsFreeEnergy(state: GasState, species?: number): number {
    return this.enthalpy(state, species) - state.T * this.entropy(state, species);
  }

  massf2molef(state: GasState): Composition {
    return this.species.named(thermo.moleFractions(this.molar(), this.fractions(state)));
  }

  /** Mass fractions from amounts in moles, which need not sum to one. They are also stored in `state`, if given. */
  molef2massf(molef: Composition, state?: GasState): Composition {
    return this.massFractionsOf(this.species.amounts(molef, "molef"), state);
  }

  /** Concentrations in mol/m³. */
  massf2conc(state: GasState): Composition {
    return this.species.named(
      thermo.concentrations(this.molar(state), new GivenState(state).rho, this.fractions(state)),
    );
  }

  /** Mass fractions from concentrations. They are also stored in `state`, if given. */
  conc2massf(conc: Composition, state?: GasState): Composition {
    return this.massFractionsOf(this.species.amounts(conc, "conc"), state);
  }

  /** @internal The mixture, if its species can turn into each other. `use` is what needs that, for the message. */
  reactive(use: string): thermo.Mixture {
    const { model } = this.description;
    if (model === "ThermallyPerfectGas" || model === "Redlich-Kwong") return this.mixture;
    const cause = "name" in this.description ? `a '${model}' is one substance` : "ideal gases have none";
    throw new InputError(`${use} species with heats of formation, and ${cause}. Use model = 'thermally perfect gas'.`);
  }

  /** The molar masses, without building a table for them. */
  private molar(state?: GasState): Pick<thermo.Mixture, "molarMasses"> {
    if (!("name" in this.description)) return this.mixture;
    const cold = (): number => this.equationOfState([1]).caloric(this.equationOfState([1]).fromPT(1e5, 300)).R;
    return { molarMasses: [R_universal / (state ? this.R(state) : cold())] };
  }

  private massFractionsOf(moles: readonly number[], state: GasState | undefined): Composition {
    const massf = this.species.named(thermo.massFractions(this.molar(), moles));
    if (state) state.massf = { ...massf };
    return massf;
  }

  private checkedIndex(index: number): number {
    if (Number.isInteger(index) && index >= 0 && index < this.nSpecies()) return index;
    throw new InputError(`there is no species number ${index}. They count from 0 to ${this.nSpecies() - 1}.`);
  }

  private fractions(state: GasState): number[] {
    return this.species.fractions(state.massf, "massf");
  }

  /** The state's gas, or one of its species as a perfect gas. */
  private alone(state: GasState, species?: number): EquationOfState {
    if (species === undefined) return this.equationOfState(this.fractions(state));
    const pure = this.speciesNames.map((_, s) => (s === this.checkedIndex(species) ? 1 : 0));
    return "name" in this.description ? this.equationOfState(pure) : perfectGas(this.mixture, pure);
  }

  private caloric(state: GasState): Caloric {
    const caloric = this.alone(state).caloric(new GivenState(state));
    if (Number.isNaN(caloric.a)) this.check({ ...state, a: NaN }, "");
    return caloric;
  }

  private transport(state: GasState): Transport {
    const given = new GivenState(state);
    const { mu, k } =
      this.atEquilibrium?.savedData(given) ?? transport(this.description, this.mixture, given, this.fractions(state));
    return { mu, k };
  }

  /** @internal Refuses a state that could not be found. `what` is the property that was asked for. */
  check({ T, rho, a }: WholeThermo, what: string): void {
    if (!(T > 0 && T < Infinity))
      throw new InputError(`no positive temperature gives this gas ${what}. Check it and the composition.`);
    if (rho === Infinity)
      throw new InputError("this mixture has no gas in it, and a gas state needs some. Add an inert one.");
    if (Number.isNaN(a) && isDense(this.mixture))
      throw new InputError(`at ${rho.toPrecision(6)} kg/m³ and ${T.toPrecision(6)} K the fluid is ${SPINODAL}.`);
  }

  /** @internal Checks a state that has been found, and gives the fields of a `GasState` to set from it. */
  updated(found: WholeThermo, what: string): Partial<GasState> {
    this.check(found, what);
    const { p, T, rho, u, a } = found;
    if (this.atEquilibrium) return { p, T, rho, u, a, ceaSavedData: this.atEquilibrium.savedData(found) };
    return this.updatesSound ? { p, T, rho, u, a } : { p, T, rho, u };
  }

  private update(state: GasState, what: string, find: (gas: EquationOfState, given: GivenState) => WholeThermo): void {
    Object.assign(state, this.updated(find(this.alone(state), new GivenState(state)), what));
  }
}
