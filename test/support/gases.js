import { knownNames, tabulatedSpecies } from "#built/gas/species/species-table";
import { GasModel } from "#built/scripts/api";

export const GAS_NAMES = knownNames().filter((name) => !tabulatedSpecies(name).condensed);

/** A mixture of the built-in species that are listed in `names`, apart by spaces. */
export const mixture = (names, model = "ThermallyPerfectGas") => new GasModel({ model, species: names.split(" ") });

/** A whole state, from amounts in moles. */
export function charged(gas, moles, T, p) {
  const state = Object.assign(gas.createGasState(), { T, p, massf: gas.molef2massf(moles) });
  gas.updateThermoFromPT(state);
  return state;
}

/** The moles of each element in a kilogram, and last the charge. */
export function elementsIn(gas, { massf }) {
  const { species } = gas.description;
  const names = [...new Set(species.flatMap(({ elements }) => Object.keys(elements)))];
  const amount = (count) => species.reduce((total, one) => total + (count(one) * massf[one.name]) / one.M, 0);
  return [...names.map((name) => amount(({ elements }) => elements[name] ?? 0)), amount(({ charge }) => charge)];
}
