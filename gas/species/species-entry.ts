/** A species as an entry of a gas file's `db` table, in both directions. The keys are those of Eilmer's files. */
import {
  anyTable,
  boolean,
  choice,
  converted,
  dictionaryOf,
  integerFrom,
  listOf,
  matching,
  nonNegative,
  number,
  numberThat,
  optional,
  positive,
  type Reader,
  type Site,
} from "../../core/input/readers.js";
import { record, type Fields } from "../../core/input/record.js";
import { P_atm } from "../constants.js";
import { fromCriticalPoint } from "./critical-points.js";
import { REFERENCE_STATE, usualBlends } from "./species-table.js";
import {
  GEOMETRIES,
  type CeaThermo,
  type CeaTransport,
  type ConductivityLaw,
  type Species,
  type ViscosityLaw,
} from "./species.js";

type Table = Record<string, unknown>;

/** Names go into reaction equations and the paths of result files, which is why some characters are ruled out. */
export const speciesName = matching(
  'a species name, which is not a number, does not start with + - = or a point, and has no space or any of / \\ " < > !',
  (value): value is string =>
    typeof value === "string" &&
    /^(?![-+=.])(?![\d.]*$)[!-~]+$/.test(value) &&
    !/[/\\"<>!]/.test(value) &&
    !["M", "__proto__"].includes(value),
);

/** Reads `segment0`, `segment1`, … from a table that also has the fields `others`. */
function segmentsOf<T>(table: Table, site: Site, segment: Reader<T>, others: Fields): T[] {
  const present = Object.keys(table).filter((key) => /^segment\d+$/.test(key)).length;
  const count = optional(integerFrom(1), Math.max(present, 1)).read(table.nsegments, site.at("nsegments"));
  if (present > 0 && count !== present) {
    site.at("nsegments").fail(`${site.name} has ${present} segments, but its nsegments is ${count}.`);
  }
  const keys = Array.from({ length: Math.max(present, 1) }, (_, n) => `segment${n}`);
  const fields = { ...others, ...Object.fromEntries(keys.map((key) => [key, segment])) };
  const values = record(fields, { inert: ["nsegments", "origin", "reference", "notes"] }).read(table, site);
  return keys.map((key) => values[key] as T);
}

const thermoCoeffs = converted(anyTable, (table, site): CeaThermo => {
  const ranges = {
    T_break_points: listOf(positive, 2),
    T_blend_ranges: optional(listOf(nonNegative)),
    p_ref: optional(positive),
  };
  const segments = segmentsOf(table, site, listOf(number, 9, 9), ranges);
  const breaksSite = site.at("T_break_points");
  const breaks = listOf(positive, segments.length + 1, segments.length + 1).read(table.T_break_points, breaksSite);
  if (breaks.some((T, i) => i > 0 && T <= breaks[i - 1])) breaksSite.fail(`${breaksSite.name} must rise.`);
  const blendsSite = site.at("T_blend_ranges");
  const inner = segments.length - 1;
  const blends = optional(listOf(nonNegative, inner, inner), usualBlends(breaks)).read(
    table.T_blend_ranges,
    blendsSite,
  );
  if (segments.some((_, i) => ((blends[i - 1] ?? 0) + (blends[i] ?? 0)) / 2 > breaks[i + 1] - breaks[i])) {
    blendsSite.fail(`${blendsSite.name} overlap each other or the ends of the fit. Make them narrower.`);
  }
  // Eilmer's files say where a fit came from, and GRI-Mech's hold at one atmosphere.
  const usual = typeof table.origin === "string" && /^gri/i.test(table.origin) ? P_atm : undefined;
  return { model: "CEA", breaks, blends, segments, standardPressure: (table.p_ref as number | undefined) ?? usual };
});

const transportSegment = record({ T_lower: positive, T_upper: positive, A: number, B: number, C: number, D: number });

function ceaTransport(table: Table, site: Site): CeaTransport {
  const segments = segmentsOf(table, site, transportSegment, { model: choice(["CEA"]) });
  if (segments.some((one, i) => one.T_upper <= one.T_lower || (i > 0 && one.T_lower <= segments[i - 1].T_lower))) {
    site.fail(`the segments of ${site.name} must go from low temperatures to high.`);
  }
  return { model: "CEA", segments };
}

/** Reads a law that both properties have. `reference` is the key of Sutherland's reference value. */
function sharedLaw(model: ViscosityLaw["model"], reference: string, table: Table, site: Site): ViscosityLaw {
  if (model === "CEA") return ceaTransport(table, site);
  if (model === "constant") {
    const key = reference.replace("_ref", "");
    return { model, value: record({ [key]: positive }, { inert: ["model"] }).read(table, site)[key] };
  }
  const fields: Record<string, Reader<number>> = model === "Sutherland"
    ? { [reference]: positive, T_ref: positive, S: nonNegative }
    : {};
  const values = record(fields, { inert: ["model"] }).read(table, site);
  return model !== "Sutherland" ? { model } : { model, reference: values[reference], T_ref: values.T_ref, S: values.S };
}

export const viscosityLaw = converted(anyTable, (table, site): ViscosityLaw => {
  const model = choice(["Sutherland", "CEA", "constant", "kinetic theory", "estimate"]).read(
    table.model,
    site.at("model"),
  );
  return sharedLaw(model, "mu_ref", table, site);
});

export const conductivityLaw = converted(anyTable, (table, site): ConductivityLaw => {
  const models = choice(["Sutherland", "CEA", "constPrandtl", "constant", "kinetic theory", "estimate"], {
    aliases: { "constant Prandtl": "constPrandtl", Prandtl: "constPrandtl" },
  });
  const model = models.read(table.model, site.at("model"));
  if (model !== "constPrandtl") return sharedLaw(model, "k_ref", table, site);
  return { model, ...record({ Prandtl: positive }, { inert: ["model"] }).read(table, site) };
});

export const molarMass = numberThat("a molar mass in kg/mol, between 0 and 1 (N2 has 0.028)", (M) => M > 0 && M < 1);

export const idealConstants = {
  gamma: optional(numberThat("a number above 1", (gamma) => gamma > 1)),
  entropyRefValues: optional(record({ s1: number, T1: positive, p1: positive })),
};

/** The keys of an entry that a species holds as they are. */
const PLAIN = {
  ...{ sigma: optional(positive), epsilon: optional(positive), geometry: optional(choice(GEOMETRIES)) },
  ...{ dipole: optional(nonNegative), polarizability: optional(nonNegative), Zrot: optional(nonNegative) },
  ...{ Lewis: optional(positive), condensed: optional(boolean), a: optional(nonNegative), b: optional(positive) },
};
type Plain = Pick<Species, keyof typeof PLAIN>;

/** Each from the first source that has it. */
function plainParts(first: Plain, second?: Plain): Plain {
  const keys = Object.keys(PLAIN) as (keyof Plain)[];
  return Object.fromEntries(keys.map((key) => [key, first[key] ?? second?.[key]]));
}

const entry = record(
  {
    M: optional(molarMass),
    atomicConstituents: optional(dictionaryOf(nonNegative)),
    charge: optional(number),
    ...idealConstants,
    thermoCoeffs: optional(thermoCoeffs),
    viscosity: optional(viscosityLaw),
    thermal_conductivity: optional(conductivityLaw),
    ...PLAIN,
    Tc: optional(positive),
    pc: optional(positive),
  },
  { inert: ["type", "Hf"] },
);

export type Entry = Partial<ReturnType<typeof entry.read>>;
export const speciesEntries: Reader<Record<string, Entry>> = dictionaryOf(entry);

function thermoOf(given: Entry, known: Species | undefined, ideal: boolean, site: Site): Species["thermo"] {
  const unused = (ideal ? (["thermoCoeffs"] as const) : (["gamma", "entropyRefValues"] as const)).find(
    (key) => given[key],
  );
  if (unused) {
    site.at(unused).warn(`${site.at(unused).name} has no effect in ${ideal ? "an ideal" : "a thermally perfect"} gas.`);
  }
  if (!ideal) return given.thermoCoeffs ?? known?.thermo ?? thermoCoeffs.read(undefined, site.at("thermoCoeffs"));
  const usual = known?.thermo.model === "ideal" ? known.thermo : undefined;
  const gamma = given.gamma ?? usual?.gamma ?? number.read(undefined, site.at("gamma"));
  return { model: "ideal", s1: 0, ...REFERENCE_STATE, ...usual, ...given.entropyRefValues, gamma };
}

/** The species that an entry gives. What it leaves out comes from `known`, the built-in species of that name. */
export function speciesFromEntry(
  name: string,
  given: Entry,
  known: Species | undefined,
  ideal: boolean,
  site: Site,
): Species {
  for (const [one, other] of [
    ["Tc", "pc"],
    ["a", "b"],
  ] as const) {
    if ((given[one] === undefined) !== (given[other] === undefined))
      site.fail(`${site.name} needs both ${one} and ${other}, or neither.`);
  }
  if (given.Tc && given.b) site.fail(`${site.name} has both a critical point and a and b. Give one or the other.`);
  const species = {
    name,
    M: given.M ?? known?.M ?? molarMass.read(undefined, site.at("M")),
    elements: given.atomicConstituents ?? known?.elements ?? {},
    charge: given.charge ?? known?.charge ?? 0,
    thermo: thermoOf(given, known, ideal, site),
    viscosity: given.viscosity ?? known?.viscosity ?? { model: "estimate" },
    conductivity: given.thermal_conductivity ?? known?.conductivity ?? { model: "estimate" },
    ...plainParts(given, known),
    ...(given.Tc && given.pc && fromCriticalPoint(given.Tc, given.pc)),
  };
  const { viscosity, conductivity, sigma, epsilon, geometry } = species;
  if ([viscosity.model, conductivity.model].includes("kinetic theory") && !(sigma && epsilon && geometry))
    site.fail(`kinetic theory needs the sigma, epsilon and geometry of ${name}. Give them in ${site.name}.`);
  return species;
}

function numbered(segments: readonly unknown[]): Table {
  return { nsegments: segments.length, ...Object.fromEntries(segments.map((segment, n) => [`segment${n}`, segment])) };
}

function lawEntry(law: ConductivityLaw, reference: string): Table {
  if (law.model === "CEA") return { model: law.model, ...numbered(law.segments) };
  if (law.model === "Sutherland") return { model: law.model, [reference]: law.reference, T_ref: law.T_ref, S: law.S };
  if (law.model === "constant") return { model: law.model, [reference.replace("_ref", "")]: law.value };
  return { ...law };
}

/** The entry that holds all of a species. */
export function entryFromSpecies(species: Species): Table {
  const { M, elements, charge, thermo, viscosity, conductivity } = species;
  const heats =
    thermo.model === "ideal"
      ? { gamma: thermo.gamma, entropyRefValues: { s1: thermo.s1, T1: thermo.T1, p1: thermo.p1 } }
      : {
          thermoCoeffs: {
            T_break_points: thermo.breaks,
            T_blend_ranges: thermo.blends,
            p_ref: thermo.standardPressure,
            ...numbered(thermo.segments),
          },
        };
  return {
    M,
    atomicConstituents: elements,
    charge,
    ...heats,
    viscosity: lawEntry(viscosity, "mu_ref"),
    thermal_conductivity: lawEntry(conductivity, "k_ref"),
    ...plainParts(species),
  };
}
