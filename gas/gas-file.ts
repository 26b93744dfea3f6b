/** The variables of a gas file, short or prepared, in both directions. */
import { R_universal } from "./constants.js";
import { anyTable, choice, listOf, matching, optional, positive, type Read, type Site } from "./input/readers.js";
import { optionalRecord, record } from "./input/record.js";
import { suggestion } from "./input/spelling.js";
import { checkFormat, type StoredFormat } from "./input/stored-format.js";
import { currentForm, databaseForm } from "./older-forms.js";
import { oneStepDescription, oneStepGas } from "./one-step-gas.js";
import {
  conductivityLaw,
  entryFromSpecies,
  idealConstants,
  molarMass,
  speciesEntries,
  speciesFromEntry,
  viscosityLaw,
} from "./species/species-entry.js";
import { gasNames, idealSpecies, isCondensed, tabulatedSpecies } from "./species/species-table.js";
import { GAS_MODELS, type GasDescription, type Species } from "./species/species.js";

export const GAS_FORMAT: StoredFormat = { format: "jackdaw-gas", format_version: 1 };

const gasModel = choice(GAS_MODELS, {
  aliases: {
    "ideal gas mixture": "IdealGasMix",
    "thermally perfect": "ThermallyPerfectGas",
    CompositeGas: "ThermallyPerfectGas",
  },
  refused: {
    "equilibrium gases": ["CEAGas", "EquilibriumGas"],
    "look-up table gases": ["look-up table", "CEA adaptive look-up table", "UniformLUTPlusIdealGas"],
    "real gases": ["Redlich-Kwong", "CO2Gas", "CO2GasSW", "SF6Virial", "Steam"],
    "gases with more than one temperature": [
      ...["TwoTemperatureGas", "TwoTemperatureAir", "TwoTemperatureNitrogen", "TwoTemperatureDissociatingNitrogen"],
      ...["TwoTemperatureReactingArgon", "TwoTemperatureArgonPlusIdealGas", "TwoTemperatureGasGiant"],
      ...["ThreeTemperatureGas", "MultiTemperatureGas"],
    ],
    "state-specific gases": ["VibSpecificNitrogen", "VibSpecificCO", "PseudoSpeciesGas", "ElectronicallySpecificGas"],
    "Lighthill's ideal dissociating gas": ["IdealDissociatingGas"],
    "eddy break-up combustion": ["FuelAirMix"],
  },
});

/** Names go into reaction equations and the paths of result files, which is why some characters are ruled out. */
const speciesName = matching(
  "a species name that starts with a letter and has only letters, digits and _ ( ) , * + -",
  (value): value is string => typeof value === "string" && /^[A-Za-z][\w(),*+-]*$/.test(value) && value !== "M",
);

const lawName = optional(choice(["Sutherland", "CEA"]));
const OTHER_DATA = { feature: "other species data than CEA's (give any others in db)" };
const gasOptions = optionalRecord(
  { Prandtl: optional(positive), viscosity: lawName, thermal_conductivity: lawName },
  { inert: ["ci_database", "CI_default"], waived: { database: OTHER_DATA, transport_database: OTHER_DATA } },
);

const gasFile = record(
  {
    model: gasModel,
    options: gasOptions,
    species: optional(listOf(speciesName, 1)),
    db: optional(speciesEntries, {}),
    physical_model: optional(
      choice(["thermally-perfect-gas"], {
        refused: {
          "gases with more than one temperature": [
            "two-temperature-gas",
            "three-temperature-gas",
            "multi-temperature-gas",
          ],
        },
      }),
    ),
    IdealGas: optional(
      record({
        speciesName: optional(speciesName, "gas"),
        mMass: optional(molarMass),
        ...idealConstants,
        viscosity: optional(viscosityLaw),
        thermCondModel: optional(conductivityLaw),
      }),
    ),
  },
  {
    inert: ["format", "format_version"],
    refused: {
      energyModes: { feature: "more than one temperature", harmless: ["equilibrium"] },
    },
  },
);

type GasFile = Read<typeof gasFile>;

/** The one gas of a file that has an `IdealGas` table. */
function constantsGas(file: GasFile, constants: NonNullable<GasFile["IdealGas"]>, site: Site): Species {
  const here = site.at("IdealGas");
  if (file.model !== "IdealGas") here.fail("an IdealGas table needs model = 'IdealGas'. In a mixture, use db entries.");
  if (file.species && file.species.length > 1) site.at("species").fail("an IdealGas table describes one species.");
  const name = file.species?.[0] ?? constants.speciesName;
  const known = idealSpecies(name);
  const M = constants.mMass ?? known?.M ?? molarMass.read(undefined, here.at("mMass"));
  return speciesFromEntry(name, { ...constants, M, thermal_conductivity: constants.thermCondModel }, known, true, here);
}

const builtIn = (name: string, model: GasFile["model"]): Species | undefined =>
  model === "ThermallyPerfectGas" ? tabulatedSpecies(name) : idealSpecies(name);

/** What `db[name]` holds before a file with this `model` has changed it. */
export function databaseEntry(name: string, model: unknown, site: Site): Record<string, unknown> | undefined {
  const species = builtIn(name, gasModel.read(model, site.about("model")));
  return species && databaseForm(entryFromSpecies(species));
}

/** A species with the transport laws that `options` choose. A Prandtl number comes before a law of conduction. */
function withOptions(species: Species, options: GasFile["options"], site: Site): Species {
  const chosen = <P extends "viscosity" | "conductivity">(
    property: P,
    key: "viscosity" | "thermal_conductivity",
  ): Species[P] => {
    if (options[key] === undefined) return species[property];
    const laws = [species, tabulatedSpecies(species.name), idealSpecies(species.name)].map((one) => one?.[property]);
    return (
      laws.find((law) => law?.model === options[key]) ??
      site.at(key).fail(`species '${species.name}' has no ${options[key]} law of ${property}. Give one in db.`)
    );
  };
  const { Prandtl } = options;
  return {
    ...species,
    viscosity: chosen("viscosity", "viscosity"),
    conductivity: Prandtl ? { model: "constPrandtl", Prandtl } : chosen("conductivity", "thermal_conductivity"),
  };
}

function listedSpecies(name: string, file: GasFile, site: Site): Species {
  const ideal = file.model !== "ThermallyPerfectGas";
  const known = builtIn(name, file.model);
  const listing = site.at("species").at(name);
  if (isCondensed(name)) listing.fail(`species '${name}' is not a gas, and a gas model holds gases only.`);
  if (!known && !Object.hasOwn(file.db, name)) {
    const advice = ` List the built-in species with 'prep-gas --list-available-species', or define db['${name}'].`;
    listing.fail(
      `species '${name}' is not known.${suggestion(name, [...gasNames(), ...Object.keys(file.db)], advice)}`,
    );
  }
  return speciesFromEntry(name, file.db[name] ?? {}, known, ideal, site.at("db").at(name));
}

/** The gas of Eilmer's manufactured solutions, as an ideal gas. The file's other variables are its own working. */
function veryViscousAir(table: Record<string, unknown>, site: Site): Record<string, unknown> {
  const { mu, k } = record({ mu: positive, k: positive }).read(table.VeryViscousAir, site.at("VeryViscousAir"));
  const laws = { viscosity: { model: "constant", mu }, thermCondModel: { model: "constant", k } };
  return { model: "IdealGas", IdealGas: { speciesName: "air", mMass: R_universal / 287, gamma: 1.4, ...laws } };
}

/** The gas that a file's variables describe. */
export function readGas(variables: unknown, site: Site): GasDescription {
  const table = anyTable.read(variables, site);
  if (table.format !== undefined) checkFormat(table, GAS_FORMAT);
  if (table.model === "VeryViscousAir") return readGas(veryViscousAir(table, site), site);
  if (table.model === "IdealGasAB") return oneStepDescription(oneStepGas.read(table.IdealGasAB, site.at("IdealGasAB")));
  // A model that we lack has variables of its own, and is the thing to report.
  if (table.model !== undefined) gasModel.read(table.model, site.at("model"));
  const file = gasFile.read(currentForm(table), site);
  const adjusted = (one: Species): Species => withOptions(one, file.options, site.at("options"));
  const { model } = file;
  const names = file.IdealGas ? [] : listOf(speciesName, 1).read(file.species, site.at("species"));
  for (const name of Object.keys(file.db).filter((key) => !names.includes(key))) {
    site.at("db").at(name).warn(`db['${name}'] is not in the species list, and has no effect.`);
  }
  if (file.IdealGas) return { model, species: [adjusted(constantsGas(file, file.IdealGas, site))] };
  const repeated = names.find((name, s) => names.indexOf(name) < s);
  if (repeated) site.at("species").fail(`species '${repeated}' is listed twice. Remove one.`);
  if (model === "IdealGas" && names.length > 1) {
    site.at("species").fail("model 'IdealGas' takes one species. For several, use model = 'IdealGasMix'.");
  }
  return { model, species: names.map((name) => adjusted(listedSpecies(name, file, site))) };
}

/** The variables of a prepared gas file. It holds every figure, so it does not depend on the built-in table. */
export function preparedGas({ model, species }: GasDescription): Record<string, unknown> {
  return {
    ...GAS_FORMAT,
    model,
    species: species.map(({ name }) => name),
    db: Object.fromEntries(species.map((one) => [one.name, entryFromSpecies(one)])),
  };
}
