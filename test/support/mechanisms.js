import { readFileSync } from "node:fs";
import { molarSources, rateCoefficients, ratesOfProgress } from "#built/kinetics/rates";
import { loadChemistry, loadGasModel } from "#built/scripts/api";
import { folderWith, inProject } from "./files.js";
import { charged } from "./gases.js";
import { total } from "./numbers.js";

export const everyForm = (extension) => inProject(`test/kinetics/mechanisms/every-form.${extension}`);
export const textOf = (extension) => readFileSync(everyForm(extension), "utf8");
export const CANTERA = JSON.parse(readFileSync(inProject("test/kinetics/mechanisms/cantera.json"), "utf8"));

/** The reactor of a file that holds both a gas and its reactions. It gathers its `warnings`. */
export function opened(path, options) {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  return Object.assign(loadChemistry(loadGasModel(path, { ...options, onWarning }), path, { onWarning }), { warnings });
}

export const written = (content, options) => opened(`${folderWith({ mechanism: content })}/mechanism`, options);

/** Each reaction's rates of progress and each species' source, in a mixture of all the species of every-form. */
export function ratesIn({ gasModel: gas, mechanism }, T = 1100, p = 1e5) {
  const y = Object.values(gas.massf2conc(charged(gas, CANTERA.moles, T, p)));
  const progress = ratesOfProgress(mechanism.reactions, rateCoefficients(gas.mixture, mechanism, T, y), y, total(y));
  const [forward, backward] = ["forward", "backward"].map((way) => progress.map((both) => both[way]));
  return { forward, backward, sources: molarSources(gas.mixture, mechanism, T, y) };
}
