/** The gas files of one substance, `CEAGas` and `'look-up table'`, in both directions. */
import { SpeciesList } from "./composition.js";
import {
  boolean,
  choice,
  dictionaryOf,
  integerFrom,
  listOf,
  nonNegative,
  number,
  optional,
  positive,
  text,
  type Site,
} from "../core/input/readers.js";
import { record } from "../core/input/record.js";
import { spelledAs } from "../core/input/spelling.js";
import { speciesName } from "./species/species-entry.js";
import { tabulatedNames, tabulatedSpecies } from "./species/species-table.js";
import type { GasDescription, LookUpFile, Species } from "./species/species.js";
import { normalised } from "../core/numerics/sums.js";

type Table = Record<string, unknown>;

const MIXTURE = {
  mixtureName: optional(speciesName, "mixture"),
  reactants: dictionaryOf(nonNegative),
  inputUnits: optional(choice(["moles", "massf"]), "moles"),
  trace: optional(nonNegative, 0),
};
const ceaGas = record({ ...MIXTURE, speciesList: optional(listOf(speciesName), []), withIons: optional(boolean) });
export const equilibriumGas = record({ ...MIXTURE, tpGasEqFile: text });

type Given = Omit<ReturnType<typeof equilibriumGas.read>, "tpGasEqFile">;

export function withRecipe(
  given: Given,
  species: readonly Species[],
  products: readonly boolean[],
  site: Site,
): GasDescription {
  const amounts = site.guard(() =>
    new SpeciesList(species.map(({ name }) => name)).amounts(given.reactants, "reactants"),
  );
  const reactants = normalised(
    amounts.map((amount, s) => (given.inputUnits === "moles" ? amount * species[s].M : amount)),
  );
  return { model: "CEAGas", name: given.mixtureName, species, recipe: { reactants, products, trace: given.trace } };
}

/** The built-in gases that can be made from these. `air` is a mixture, and so is no product. */
function gasesFrom(reactants: readonly Species[]): string[] {
  const elements = reactants.flatMap((one) => Object.keys(one.elements));
  return tabulatedNames().filter((name) => {
    const one = tabulatedSpecies(name);
    return (
      name !== "air" &&
      one &&
      !one.condensed &&
      Object.keys(one.elements).every((element) => elements.includes(element))
    );
  });
}

/** @param speciesOf Gives the species of these names, which stand under `site`. */
export function readCeaGas(
  table: unknown,
  site: Site,
  speciesOf: (names: readonly string[], site: Site) => Species[],
): GasDescription {
  const given = ceaGas.read(table, site);
  const reactants = speciesOf(Object.keys(given.reactants).sort(), site.at("reactants"));
  const isListed = given.speciesList.length > 0;
  const listed = speciesOf(isListed ? given.speciesList : gasesFrom(reactants), site.at("speciesList"));
  const { withIons = isListed } = given;
  const ion = listed.find(({ charge }) => charge !== 0);
  if (ion && isListed && !withIons)
    site.at("withIons").warn(`${ion.name} and any other ions are left out, because withIons is false.`);
  const products = listed.filter(({ charge }) => withIons || charge === 0);
  const names = products.map(({ name }) => name);
  const isProduct = ({ name, M }: Species): boolean => products[names.indexOf(spelledAs(name, names) ?? name)]?.M === M;
  const species = [...products, ...reactants.filter((one) => !isProduct(one))];
  return withRecipe(
    given,
    species,
    species.map((one) => products.includes(one)),
    site,
  );
}

const lookUp = record(
  {
    ...{
      with_entropy: optional(integerFrom(0), 0),
      s1: optional(number, 0),
      T1: optional(positive, 300),
      p1: optional(positive, 1e5),
    },
    ...{ iesteps: integerFrom(1), irsteps: integerFrom(1), emin: positive, de: positive, lrmin: number, dlr: positive },
  },
  { inert: ["model", "data", "db", "format", "format_version", "e_offset"] },
);

export function readLookUpTable(variables: Table, site: Site): GasDescription {
  const { with_entropy, iesteps, irsteps, ...axes } = lookUp.read(variables, site);
  const width = with_entropy ? 7 : 6;
  const rows = listOf(listOf(listOf(number, width, width), irsteps + 1, irsteps + 1), iesteps + 1, iesteps + 1).read(
    variables.data,
    site.at("data"),
  );
  const data = with_entropy
    ? rows
    : rows.map((row) => row.map(([meanCv, cv, R, ...rest]) => [meanCv, cv, R, meanCv + R, ...rest]));
  data.forEach((row, along) => {
    const across = row.findIndex(([meanCv, cv, R, , gamma]) => !(Math.min(meanCv, cv, R, gamma) > 0));
    if (across >= 0)
      site.at("data").fail(`data[${along + 1}][${across + 1}] has a specific heat, R or gamma that is not positive.`);
  });
  if (!with_entropy) site.at("with_entropy").warn("this table has no entropy, so an ideal gas's stands in for it.");
  return { model: "look-up table", name: "LUT", species: [], table: { ...axes, data } };
}

export function lookUpVariables({ data, ...axes }: LookUpFile): Table {
  return { with_entropy: 1, iesteps: data.length - 1, irsteps: data[0].length - 1, ...axes, data };
}

export function ceaGasVariables({ name, species, recipe }: GasDescription & { model: "CEAGas" }): Table {
  const reactants = species
    .map((one, s) => [one.name, recipe.reactants[s]] as const)
    .filter(([, fraction]) => fraction > 0);
  const speciesList = species.filter((_, s) => recipe.products[s]).map((one) => one.name);
  return {
    CEAGas: {
      mixtureName: name,
      speciesList,
      reactants: Object.fromEntries(reactants),
      inputUnits: "massf",
      trace: recipe.trace,
    },
  };
}
