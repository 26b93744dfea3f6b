/** `equilibrate`: takes a gas state to equilibrium, with two of its properties held. */
import { choice, listOf, number, optional, text, type Site } from "../../core/input/readers.js";
import { optionalRecord } from "../../core/input/record.js";
import type { SpeciesList } from "../composition.js";
import { equationOfState } from "../thermo/equation-of-state.js";
import { enthalpyOf } from "../thermo/inversion.js";
import { massFractions, mixtureEnthalpy, type Fractions } from "../thermo/mixture.js";
import type { WholeThermo } from "../thermo/properties.js";
import type { Chemicals } from "./chemicals.js";
import { atEnergy, atEnthalpy, atEntropy, enthalpyAt, shiftingProperties, type Shifting } from "./constraints.js";
import { Equilibrium } from "./equilibrium.js";
import type { Point } from "./perfect-equilibrium.js";

const PAIRS = ["TP", "HP", "SP", "UV", "TV"] as const;
export type HeldPair = (typeof PAIRS)[number];
export const heldPair = choice(PAIRS, { aliases: { PT: "TP", PH: "HP", PS: "SP", VU: "UV", VT: "TV" } });

export interface EquilibriumOptions {
  /** The species that may be present afterwards. By default all may. */
  readonly products?: readonly string[];
  /** The enthalpy for `HP`, or the entropy for `SP`, in place of the state's own. */
  readonly h?: number;
  readonly s?: number;
}

export const equilibriumOptions = optionalRecord({
  products: optional(listOf(text, 1)),
  h: optional(number),
  s: optional(number),
});

/** `s` includes the entropy of mixing. */
export interface EquilibriumProperties extends Shifting {
  readonly h: number;
  readonly s: number;
}

export interface Equilibrated {
  readonly state: Omit<WholeThermo, "a">;
  readonly massf: Fractions;
  readonly properties: EquilibriumProperties;
}

export function described(equilibrium: Equilibrium, chemicals: Chemicals, point: Point): Equilibrated {
  const { T, p, v, u, moles } = point;
  const { Cp, Cv, gamma, a } = shiftingProperties(equilibrium, point);
  const properties = { Cp, Cv, gamma, a, h: enthalpyAt(point), s: equilibrium.entropy(point) };
  return { state: { p, T, rho: 1 / v, u }, massf: massFractions(chemicals.mixture, moles), properties };
}

export interface Request {
  readonly held: HeldPair;
  readonly options: EquilibriumOptions;
  readonly site: Site;
}

/** @param from Only the properties that `held` needs are read. `guess` is its temperature, if it has one. */
export function equilibrated(
  chemicals: Chemicals,
  species: SpeciesList,
  from: WholeThermo & { readonly guess: number },
  massf: Fractions,
  { held, options: { products, h, s }, site }: Request,
): Equilibrated {
  if (h !== undefined && held !== "HP") site.at("h").fail(`h can be given only with 'HP', and not with '${held}'.`);
  if (s !== undefined && held !== "SP") site.at("s").fail(`s can be given only with 'SP', and not with '${held}'.`);
  const chosen = products?.map((name) => species.indexOf(name));
  const equilibrium = new Equilibrium(chemicals, massf, chosen && massf.map((_, j) => chosen.includes(j)));
  const frozen = (): WholeThermo => equationOfState(chemicals.mixture, massf).fromPT(from.p, from.T);
  const frozenEnthalpy = (): number =>
    equilibrium.isReal ? enthalpyOf(frozen()) : mixtureEnthalpy(chemicals.mixture, massf, from.T);
  const entropy = (): number => {
    const { T, rho } = frozen();
    return equilibrium.entropy({ T, v: 1 / rho, moles: massf.map((f, j) => f / chemicals.mixture.molarMasses[j]) });
  };
  const found = (): Point => {
    if (held === "TV") return equilibrium.atVolume(from.T, 1 / from.rho);
    if (held === "UV") return { ...atEnergy(equilibrium, 1 / from.rho, from.u, from.guess), u: from.u };
    if (held === "TP") return equilibrium.atPressure(from.T, from.p);
    if (held === "HP") return atEnthalpy(equilibrium, from.p, h ?? frozenEnthalpy(), from.guess);
    return atEntropy(equilibrium, from.p, s ?? entropy(), from.guess);
  };
  const { state, massf: after, properties } = described(equilibrium, chemicals, found());
  const [p, rho] = held.includes("P") ? [from.p, state.rho] : [state.p, from.rho];
  return { state: { p, rho, T: state.T, u: state.u }, massf: after, properties };
}
