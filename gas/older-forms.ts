/** Other forms in which Eilmer's gas files hold a species. They are rewritten in the one form that is read. */
import { isTable } from "../core/input/readers.js";
import { spelledAs } from "../core/input/spelling.js";

type Table = Record<string, unknown>;

/** Numbers that Eilmer's species database holds as `{value=…}`. */
const ANNOTATED = ["M", "gamma", "sigma", "epsilon", "Lewis"];

/** Keys that name a transport law as well as holding it. */
const NAMED_LAWS = [
  { key: "sutherlandVisc", model: "Sutherland", isViscosity: true },
  { key: "ceaViscosity", model: "CEA", isViscosity: true },
  { key: "sutherlandThermCond", model: "Sutherland", isViscosity: false },
  { key: "ceaThermCond", model: "CEA", isViscosity: false },
];

/** A fit whose segments each hold their own range of temperature. */
function withBreakPoints(fit: Table): Table {
  const segments: Table[] = [];
  for (let next = fit.segment0; isTable(next); next = fit[`segment${segments.length}`]) segments.push(next);
  if (segments.length === 0) return fit;
  return {
    ...fit,
    T_break_points: [segments[0].T_lower, ...segments.map(({ T_upper }) => T_upper)],
    ...Object.fromEntries(segments.map(({ coeffs }, n) => [`segment${n}`, coeffs])),
  };
}

function currentEntry(given: unknown, conductivityKey: string): unknown {
  if (!isTable(given)) return given;
  const entry = { ...given };
  for (const key of ANNOTATED) if (isTable(entry[key])) entry[key] = entry[key].value;
  for (const { key, model, isViscosity } of NAMED_LAWS) {
    if (!isTable(entry[key])) continue;
    entry[isViscosity ? "viscosity" : conductivityKey] ??= { model, ...entry[key] };
    entry[key] = undefined;
  }
  if (isTable(entry.thermoCoeffs)) entry.thermoCoeffs = withBreakPoints(entry.thermoCoeffs);
  return entry;
}

/** A gas file's variables, with every species in `db` under its listed name. The oldest files have a variable for each. */
export function currentForm(variables: Table): Table {
  const names = Array.isArray(variables.species) ? variables.species.map(String) : [];
  const loose = Object.entries(variables).filter(([name, value]) => names.includes(name) && isTable(value));
  const entries = [...loose, ...Object.entries(isTable(variables.db) ? variables.db : {})];
  const keys = new Set(entries.map(([name]) => name));
  const unmatched = names.filter((name) => !keys.has(name));
  const db = Object.fromEntries(
    entries.map(([name, entry]) => [
      names.includes(name) ? name : (spelledAs(name, unmatched) ?? name),
      currentEntry(entry, "thermal_conductivity"),
    ]),
  );
  return {
    ...variables,
    ...Object.fromEntries(loose.map(([name]) => [name, undefined])),
    ...(entries.length > 0 && { db }),
    IdealGas: currentEntry(variables.IdealGas, "thermCondModel"),
  };
}

/** An entry as Eilmer's database holds it, for a short file to adjust: `db.air.gamma.value = 1.3`. */
export function databaseForm({ viscosity, thermal_conductivity, ...entry }: Table): Table {
  for (const key of ANNOTATED) if (entry[key] !== undefined) entry[key] = { value: entry[key] };
  for (const { key, model, isViscosity } of NAMED_LAWS) {
    const law = isViscosity ? viscosity : thermal_conductivity;
    if (isTable(law) && law.model === model) entry[key] = law;
  }
  return entry;
}
