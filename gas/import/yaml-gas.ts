/** The species and gases of Cantera's YAML files. */
import { P_atm, R_universal } from "../constants.js";
import { checkCount } from "../../core/input/limits.js";
import {
  choice,
  dictionaryOf,
  listOf,
  nonNegative,
  number,
  optional,
  positive,
  text,
  type Site,
} from "../../core/input/readers.js";
import { record } from "../../core/input/record.js";
import { isNamed, repeatedIn, spelledAs, suggestion } from "../../core/input/spelling.js";
import { asRealGas, fromCriticalPoint } from "../species/critical-points.js";
import { speciesName } from "../species/species-entry.js";
import { GEOMETRIES, type CeaThermo, type GasDescription, type Species } from "../species/species.js";
import { constantHeatCapacity } from "../thermo/nasa-polynomial.js";
import {
  byKineticTheory,
  elementSymbol,
  fitOf,
  formulaOf,
  geometryMisfit,
  publishedSpecies,
  stepIn,
  weightOf,
  type Weights,
} from "./published-species.js";
import { SpeciesSource } from "./species-source.js";
import { firstOnly } from "./text-file.js";
import { quantity } from "./units.js";
import { isSwitchedOn, namesSections, type Mapping, type YamlFile } from "./yaml-file.js";

const fitModel = choice(["NASA7", "NASA9", "Shomate", "constant-cp"], { lacking: ["piecewise-Gibbs"] });

/** Cp = A + B t + C t² + D t³ + E/t² in J/(mol K), with t = T/1000 K, is a NASA polynomial in other units. */
function fromShomate([A, B, C, D, E, F, G]: readonly number[]): number[] {
  return [1e6 * E, 0, A, 1e-3 * B, 1e-6 * C, 1e-9 * D, 0, 1e3 * F, G - A * Math.log(1000)].map((a) => a / R_universal);
}

function fitIn(thermo: Mapping, name: string): CeaThermo {
  const { table, site } = thermo;
  const value = (key: string, formula: string, usual: number): number =>
    table[key] === undefined ? usual : quantity(table[key], thermo.unit(formula), site.at(key));
  const [model, pressure] = [
    fitModel.read(table.model, site.at("model")),
    value("reference-pressure", "pressure", P_atm),
  ];
  thermo.warnOfMisspellings([
    "model",
    "note",
    "reference-pressure",
    "temperature-ranges",
    "data",
    "T0",
    "h0",
    "s0",
    "cp0",
    "T-min",
    "T-max",
  ]);
  if (model === "constant-cp") {
    const [cp, h, s] = [
      value("cp0", "energy/quantity/K", 0),
      value("h0", "energy/quantity", 0),
      value("s0", "energy/quantity/K", 0),
    ];
    const row = constantHeatCapacity(cp / R_universal, h / R_universal, s / R_universal, value("T0", "K", 298.15));
    return fitOf(name, [1, 1e5], [row], pressure, site);
  }
  const width = model === "NASA9" ? 9 : 7;
  const rows = listOf(listOf(number, width, width), 1).read(table.data, site.at("data"));
  const breaks = listOf(positive, 2).read(table["temperature-ranges"], site.at("temperature-ranges"));
  return fitOf(name, breaks, model === "Shomate" ? rows.map(fromShomate) : rows, pressure, site);
}

const some = optional(nonNegative, 0);
const molecule = record(
  {
    model: choice(["gas"]),
    geometry: choice(GEOMETRIES),
    "well-depth": positive,
    diameter: positive,
    dipole: some,
    polarizability: some,
    "rotational-relaxation": some,
  },
  // The last three serve only Cantera's models of dense and ionised gases, which a phase has to ask for.
  { inert: ["note", "acentric-factor", "dispersion-coefficient", "quadrupole-polarizability"] },
);

export function moleculeIn({ table, site }: Mapping): Partial<Species> {
  if (table.transport === undefined) return {};
  const { geometry, dipole, polarizability, ...others } = molecule.read(table.transport, site.at("transport"));
  return byKineticTheory({
    geometry,
    dipole,
    polarizability,
    epsilon: others["well-depth"],
    sigma: others.diameter,
    Zrot: others["rotational-relaxation"],
  });
}

function realGasConstants(entry: Mapping): Pick<Species, "a" | "b"> {
  const key = "equation-of-state";
  const equations = Array.isArray(entry.table[key])
    ? entry.list(key)
    : entry.table[key] === undefined
      ? []
      : [entry.at(key)];
  const given = equations.find(({ table }) => isNamed(table.model, "Redlich-Kwong") && table.a !== undefined);
  if (given) {
    const { table, site } = given;
    const [a, perKelvin = 0] = [table.a].flat();
    if (perKelvin !== 0) site.at("a").fail("an a that depends on temperature is not supported. Give one value.");
    if (table["binary-a"] !== undefined)
      site.at("binary-a").fail("binary-a is not supported: unlike pairs take the geometric mean. Remove it.");
    return {
      a: nonNegative.read(quantity(a, given.unit("pressure*length^6*K^0.5/quantity^2"), site.at("a")), site.at("a")),
      b: positive.read(quantity(table.b, given.unit("length^3/quantity"), site.at("b")), site.at("b")),
    };
  }
  if (entry.table["critical-parameters"] === undefined) return {};
  const point = entry.at("critical-parameters");
  const value = (name: string, formula: string): number =>
    positive.read(quantity(point.table[name], point.unit(formula), point.site.at(name)), point.site.at(name));
  return fromCriticalPoint(value("critical-temperature", "K"), value("critical-pressure", "pressure"));
}

function weightsOf(entries: readonly Mapping[]): Weights {
  return new Map(
    entries.map(({ table, site }) => [
      elementSymbol(text.read(table.symbol, site.at("symbol"))),
      positive.read(table["atomic-weight"], site.at("atomic-weight")),
    ]),
  );
}

const weightsIn = ({ root }: YamlFile): Weights =>
  weightsOf(root.table.elements === undefined ? [] : root.list("elements"));

/** A phase's elements, if it lists them, and the weights that are not the standard ones. */
function elementsOf(file: YamlFile, { table, site: phase }: Mapping): { symbols?: string[]; weights: Weights } {
  const site = phase.at("elements");
  const symbolsIn = (list: unknown): string[] => listOf(text).read(list, site).map(elementSymbol);
  if (table.elements === undefined) {
    const isStandard = (symbol: string): boolean => weightOf(symbol, new Map()) !== undefined;
    const own = [...weightsIn(file)];
    for (const [symbol] of own.filter(([symbol]) => isStandard(symbol)))
      phase.warn(
        `this phase lists no elements, so ${symbol} has its standard weight and not the file's. List them to change that.`,
      );
    return { weights: new Map(own.filter(([symbol]) => !isStandard(symbol))) };
  }
  if (!namesSections(table.elements)) return { symbols: symbolsIn(table.elements), weights: weightsIn(file) };
  const parts = table.elements.flatMap((item) => Object.entries(item));
  const weights = parts
    .filter(([path]) => path !== "default")
    .flatMap(([path, list]) => {
      const defined = weightsOf(file.section(path, site));
      const weightFor = (symbol: string): number =>
        defined.get(symbol) ?? site.fail(`the section '${path}' has no element ${symbol}. Add it there.`);
      return symbolsIn(list).map((symbol) => [symbol, weightFor(symbol)] as const);
    });
  return { symbols: parts.flatMap(([, list]) => symbolsIn(list)), weights: new Map(weights) };
}

function speciesIn(entry: Mapping, weights: Weights, isReal: boolean): Species {
  const { table, site } = entry;
  const name = speciesName.read(table.name, site.at("name"));
  entry.warnOfMisspellings([
    "name",
    "note",
    "composition",
    "thermo",
    "transport",
    "equation-of-state",
    "critical-parameters",
  ]);
  const atoms = Object.entries(dictionaryOf(number).read(table.composition, site.at("composition")));
  const own = publishedSpecies({
    name,
    ...formulaOf(name, atoms, weights, site),
    thermo: fitIn(entry.at("thermo"), name),
    condensed: undefined,
  });
  return { ...own, ...moleculeIn(entry), ...(isReal && realGasConstants(entry)) };
}

/** What `read` makes of each entry of the file's `species`. */
export function yamlSource<T>(file: YamlFile, read: (entry: Mapping) => T): SpeciesSource<T> {
  const source = new SpeciesSource<T>();
  for (const entry of file.section("species", file.root.site))
    source.add(String(entry.table.name), () => read(entry), entry.site);
  return source;
}

export const yamlSpecies = (file: YamlFile, isReal: boolean): SpeciesSource<Species> =>
  yamlSource(file, (entry) => speciesIn(entry, weightsIn(file), isReal));

function chosenFrom(entries: readonly Mapping[], chosen: unknown, site: Site): Mapping[] {
  if (chosen === undefined || isNamed(chosen, "all")) return [...entries];
  const byName = new Map(entries.toReversed().map((entry) => [String(entry.table.name), entry]));
  const names = listOf(text).read(chosen, site);
  const listed = new Set(names);
  const again = entries.find(
    (entry) => listed.has(String(entry.table.name)) && byName.get(String(entry.table.name)) !== entry,
  );
  again?.site.warn(`this duplicate entry of '${String(again.table.name)}' has no effect: the first one counts.`);
  return names.map(
    (name, n) =>
      byName.get(name) ??
      byName.get(spelledAs(name, [...byName.keys()]) ?? name) ??
      site
        .at(n + 1)
        .fail(
          `the file has no species '${name}'.${suggestion(name, byName.keys(), " Add it, or take it off this list.")}`,
        ),
  );
}

const phaseModel = choice(["ideal-gas", "Redlich-Kwong"], {
  refused: {
    "that equation of state": [
      "Peng-Robinson",
      "pure-fluid",
      "liquid-water-IAPWS95",
      "ideal-condensed",
      "fixed-stoichiometry",
    ],
    "surface chemistry": ["ideal-surface", "coverage-dependent-surface", "edge"],
    "more than one temperature": ["plasma"],
  },
});

const PHASE_KEYS = `name note elements species thermo kinetics reactions transport state skip-undeclared-elements
  skip-undeclared-third-bodies explicit-third-body-duplicates`.split(/\s+/);

/** Warns of the first species that has each kind of fault. */
function speciesChecker(
  phase: Mapping,
  symbols: readonly string[] | undefined,
): (one: Species, entry: Mapping) => void {
  const hasTransport = typeof phase.table.transport === "string" && !isNamed(phase.table.transport, "none");
  const warnings = Array.from({ length: 4 }, firstOnly);
  return (one, { table, site }) => {
    const undeclared = symbols && Object.keys(one.elements).find((symbol) => !symbols.includes(symbol));
    const faults = [
      undeclared &&
        `species '${one.name}' has the element ${undeclared}, which its phase does not list. Check its composition.`,
      stepIn(one.name, one.thermo as CeaThermo),
      table.transport !== undefined && geometryMisfit(one),
      hasTransport &&
        table.transport === undefined &&
        `species '${one.name}' has no transport entry, so it has the built-in data or an estimate.`,
    ];
    faults.forEach((fault, n) => fault && warnings[n](site, fault));
  };
}

/** @param asReal Whether to read the species' real-gas constants even if the phase is ideal. */
export function yamlGas(file: YamlFile, phase: Mapping, asReal: boolean): GasDescription {
  const { table, site } = phase;
  const isReal = phaseModel.read(table.thermo, site.at("thermo")) === "Redlich-Kwong" || asReal;
  if (
    typeof table.transport === "string" &&
    !["mixture-averaged", "mix", "none"].some((name) => isNamed(table.transport, name))
  )
    site
      .at("transport")
      .warn(`the transport model '${table.transport}' is not supported, so the mixture-averaged one is used.`);
  phase.warnOfMisspellings(PHASE_KEYS);
  if (table.reactions !== undefined && isNamed(table.kinetics ?? "none", "none"))
    site.at("reactions").warn("this phase names its reactions, but no kinetics model. Give it kinetics: gas.");
  const [listing, { symbols, weights }] = [site.at("species"), elementsOf(file, phase)];
  const parts = namesSections(table.species)
    ? table.species.flatMap((item) => Object.entries(item))
    : [["species", table.species] as const];
  const entries = parts.flatMap(([path, chosen]) => chosenFrom(file.section(path, listing), chosen, listing));
  listing.guard(() => checkCount("this phase", entries.length, "species"));
  const elements = isSwitchedOn(phase, "skip-undeclared-elements") ? symbols : undefined;
  const check = speciesChecker(phase, symbols);
  const isDeclared = ({ table: { composition } }: Mapping): boolean =>
    !elements || Object.keys(composition ?? {}).every((name) => elements.includes(elementSymbol(name)));
  const species = entries.filter(isDeclared).map((entry) => {
    const own = speciesIn(entry, weights, isReal);
    check(own, entry);
    return isReal ? asRealGas(own, entry.site, "its critical-parameters") : own;
  });
  const repeated = repeatedIn(species.map(({ name }) => name));
  if (repeated) listing.fail(`species '${repeated}' is listed twice. Remove one.`);
  if (species.length === 0) listing.fail("this phase has no species. List some.");
  return { model: isReal ? "Redlich-Kwong" : "ThermallyPerfectGas", species };
}
