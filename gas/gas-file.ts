/** The variables of a gas file, short or prepared, in both directions. */
import { R_universal } from "./constants.js";
import { firstOf, type SpeciesSource } from "./import/species-source.js";
import { checkCount } from "../core/input/limits.js";
import {
  anyTable,
  choice,
  listOf,
  oneOrMany,
  optional,
  positive,
  text,
  type Read,
  type Site,
} from "../core/input/readers.js";
import { optionalRecord, record } from "../core/input/record.js";
import { isNamed, repeatedIn, suggestion } from "../core/input/spelling.js";
import { checkFormat, type StoredFormat } from "../core/input/stored-format.js";
import { currentForm, databaseForm } from "./older-forms.js";
import { oneStepDescription, oneStepGas } from "./one-step-gas.js";
import { asRealGas } from "./species/critical-points.js";
import {
  conductivityLaw,
  entryFromSpecies,
  idealConstants,
  molarMass,
  speciesEntries,
  speciesFromEntry,
  speciesName,
  viscosityLaw,
} from "./species/species-entry.js";
import { idealSpecies, knownNames, tableSpelling, tabulatedSpecies } from "./species/species-table.js";
import { MIXTURE_MODELS, type GasDescription, type Species } from "./species/species.js";
import {
  ceaGasVariables,
  equilibriumGas,
  lookUpVariables,
  readCeaGas,
  readLookUpTable,
  withRecipe,
} from "./tabulated-files.js";

const GAS_FORMAT: StoredFormat = { format: "jackdaw-gas", format_version: 1 };

const gasModel = choice([...MIXTURE_MODELS, "CEAGas", "EquilibriumGas", "look-up table"], {
  aliases: {
    "ideal gas mixture": "IdealGasMix",
    "thermally perfect": "ThermallyPerfectGas",
    CompositeGas: "ThermallyPerfectGas",
  },
  refused: {
    "adaptive look-up tables": ["CEA adaptive look-up table"],
    "mixtures of a look-up table with another gas": ["UniformLUTPlusIdealGas"],
    "that equation of state": ["Peng-Robinson", "CO2Gas", "CO2GasSW", "SF6Virial", "Steam"],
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
    thermo: optional(oneOrMany(text), []),
    transport: optional(oneOrMany(text), []),
    CEAGas: optional(anyTable),
    EquilibriumGas: optional(anyTable),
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
  const known = builtIn(name, "IdealGas", constants.mMass ? name : undefined);
  const M = constants.mMass ?? known?.M ?? molarMass.read(undefined, here.at("mMass"));
  return speciesFromEntry(name, { ...constants, M, thermal_conductivity: constants.thermCondModel }, known, true, here);
}

const isIdeal = (model: GasFile["model"]): boolean => model === "IdealGas" || model === "IdealGasMix";

/** @param spelling The table's name for it. The species keeps the user's, by which their scripts will look for it. */
function builtIn(name: string, model: GasFile["model"], spelling = tableSpelling(name) ?? name): Species | undefined {
  const species = isIdeal(model) ? idealSpecies(spelling) : tabulatedSpecies(spelling);
  return species && { ...species, name };
}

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
    const name = tableSpelling(species.name) ?? species.name;
    const laws = [species, tabulatedSpecies(name), idealSpecies(name)].map((one) => one?.[property]);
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

/** Readers for the other files that a gas file names. The caller supplies them, because it knows their folder. */
export interface GasFiles {
  thermo(name: string, isReal: boolean): SpeciesSource<Species>;
  transport(name: string): SpeciesSource<Partial<Species>>;
  gas(name: string): GasDescription;
}

function noFiles(site: Site): GasFiles {
  const refuse = (): never =>
    site.fail("a gas that names other files must itself be a file. Open it with loadGasModel.");
  return { thermo: refuse, transport: refuse, gas: refuse };
}

/** A function that gives species by name: from `db`, or else the file's sources, or else the built-in table. */
function speciesFinder(
  file: GasFile,
  files: GasFiles,
  site: Site,
): (names: readonly string[], listing: Site) => Species[] {
  const ideal = isIdeal(file.model);
  if (ideal && file.thermo.length > 0)
    site.at("thermo").fail("an ideal gas has no use for thermo files. Use model = 'thermally perfect gas'.");
  const thermos = site
    .at("thermo")
    .guard(() => file.thermo.map((name) => files.thermo(name, file.model === "Redlich-Kwong")));
  const transports = site.at("transport").guard(() => file.transport.map((name) => files.transport(name)));
  const one = (name: string, listing: Site): Species => {
    const given = Object.hasOwn(file.db, name) ? file.db[name] : undefined;
    // An entry with its own molar mass takes built-in data only from a species of exactly its name, case included.
    const base = firstOf(thermos, name) ?? builtIn(name, file.model, given?.M ? name : undefined);
    if (!base && !given) {
      const advice = ` List the built-in species with 'prep-gas --list-available-species', name a thermo file, or define db['${name}'].`;
      const others = [...knownNames(), ...Object.keys(file.db), ...thermos.flatMap(({ names }) => names)];
      listing.fail(`species '${name}' is not known.${suggestion(name, others, advice)}`);
    }
    const entry = site.at("db").at(name);
    const species = speciesFromEntry(
      name,
      given ?? {},
      base && { ...base, ...firstOf(transports, name) },
      ideal,
      entry,
    );
    if (ideal && species.condensed)
      listing.fail(`species '${name}' is not a gas. Use model = 'thermally perfect gas' to have it.`);
    const adjusted = withOptions(species, file.options, site.at("options"));
    if (file.model === "Redlich-Kwong") return asRealGas(adjusted, listing, `db['${name}'] = {Tc=…, pc=…}`);
    if (given?.Tc ?? given?.b)
      entry.warn(`the real-gas constants of ${name} have no effect without model = 'Redlich-Kwong'.`);
    return { ...adjusted, a: undefined, b: undefined };
  };
  return (names, listing) => {
    listing.guard(() => checkCount("this gas", names.length, "species"));
    const isOwn = (name: string): boolean => thermos.length > 0 || Object.hasOwn(file.db, name);
    const repeated = repeatedIn(names.map((name) => (isOwn(name) ? name : (tableSpelling(name) ?? name))));
    if (repeated) listing.fail(`species '${repeated}' is listed twice. Remove one.`);
    return names.map((name) => one(name, listing.at(name)));
  };
}

/**
 * The gas of Eilmer's manufactured solutions, as an ideal gas. The file's other variables are only intermediate values,
 * and are not read.
 */
function veryViscousAir(table: Record<string, unknown>, site: Site): Record<string, unknown> {
  const { mu, k } = record({ mu: positive, k: positive }).read(table.VeryViscousAir, site.at("VeryViscousAir"));
  const laws = { viscosity: { model: "constant", mu }, thermCondModel: { model: "constant", k } };
  return { model: "IdealGas", IdealGas: { speciesName: "air", mMass: R_universal / 287, gamma: 1.4, ...laws } };
}

function gasOf(file: GasFile, files: GasFiles, site: Site): GasDescription {
  const { model } = file;
  const speciesOf = speciesFinder(file, files, site);
  for (const key of ["CEAGas", "EquilibriumGas"] as const)
    if (file[key] && model !== key) site.at(key).fail(`a ${key} table needs model = '${key}'.`);
  if (file.IdealGas) {
    return {
      model: "IdealGas",
      species: [withOptions(constantsGas(file, file.IdealGas, site), file.options, site.at("options"))],
    };
  }
  if (model !== "CEAGas" && model !== "EquilibriumGas" && model !== "look-up table") {
    const species = speciesOf(listOf(speciesName, 1).read(file.species, site.at("species")), site.at("species"));
    if (model === "IdealGas" && species.length > 1)
      site.at("species").fail("model 'IdealGas' takes one species. For several, use model = 'IdealGasMix'.");
    if (species.every(({ condensed }) => condensed))
      site.at("species").fail("none of these species is a gas. Add one.");
    return { model, species };
  }
  if (file.species) site.at("species").warn(`species has no effect with model = '${model}'.`);
  if (model === "CEAGas") return readCeaGas(file.CEAGas, site.at(model), speciesOf);
  const given = equilibriumGas.read(file.EquilibriumGas, site.at(model));
  const inner = site
    .at(model)
    .at("tpGasEqFile")
    .guard(() => files.gas(given.tpGasEqFile));
  if (inner.model !== "ThermallyPerfectGas")
    site.at(model).at("tpGasEqFile").fail("tpGasEqFile must hold a thermally perfect gas.");
  return withRecipe(
    given,
    inner.species,
    inner.species.map(() => true),
    site.at(model),
  );
}

/** The gas that a file's variables describe. */
export function readGas(variables: unknown, site: Site, files = noFiles(site)): GasDescription {
  const table = anyTable.read(variables, site);
  if (table.format !== undefined) checkFormat(table, GAS_FORMAT);
  if (isNamed(table.model, "VeryViscousAir")) return readGas(veryViscousAir(table, site), site);
  if (isNamed(table.model, "IdealGasAB"))
    return oneStepDescription(oneStepGas.read(table.IdealGasAB, site.at("IdealGasAB")));
  // The model is read first, so that one that we lack is reported, and not the variables that belong to it.
  if (table.model !== undefined && gasModel.read(table.model, site.at("model")) === "look-up table")
    return readLookUpTable(table, site);
  const file = gasFile.read(currentForm(table), site);
  const warnOfUnused = (listed: readonly string[]): void => {
    const used = new Set(listed);
    for (const name of Object.keys(file.db).filter((key) => !used.has(key)))
      site.at("db").at(name).warn(`db['${name}'] is not in the species list, and has no effect.`);
  };
  // A CEAGas can choose its own species, so they are not known until it has been read.
  if (file.model !== "CEAGas") warnOfUnused(file.IdealGas || file.EquilibriumGas ? [] : (file.species ?? []));
  const gas = gasOf(file, files, site);
  if (file.model === "CEAGas") warnOfUnused(gas.species.map(({ name }) => name));
  return gas;
}

/** What a mixture may be opened as, whatever its file says. */
export const mixtureModel = choice(["ThermallyPerfectGas", "Redlich-Kwong"], {
  aliases: { "thermally perfect": "ThermallyPerfectGas" },
});
export type MixtureModel = Read<typeof mixtureModel>;

/** The same species under another equation of state. */
export function remodelled(gas: GasDescription, model: MixtureModel, site: Site): GasDescription {
  if (gas.model !== "ThermallyPerfectGas" && gas.model !== "Redlich-Kwong")
    site.fail(`this gas is a '${gas.model}', and so cannot be opened with another model. Leave model out.`);
  const how = "db entries with Tc and pc, in a gas file that names this one as thermo";
  const convert = (one: Species): Species =>
    model === "Redlich-Kwong" ? asRealGas(one, site, how) : { ...one, a: undefined, b: undefined };
  return { model, species: gas.species.map(convert) };
}

/** The variables of a prepared gas file. It holds every figure, so it does not depend on the built-in table. */
export function preparedGas(gas: GasDescription): Record<string, unknown> {
  const head = { ...GAS_FORMAT, model: gas.model };
  if (gas.model === "look-up table") return { ...head, ...lookUpVariables(gas.table) };
  return {
    ...head,
    ...(gas.model === "CEAGas" ? ceaGasVariables(gas) : { species: gas.species.map(({ name }) => name) }),
    db: Object.fromEntries(gas.species.map((one) => [one.name, entryFromSpecies(one)])),
  };
}
