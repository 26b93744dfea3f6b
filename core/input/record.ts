/** Tables with fixed keys, and the one rule for the keys that we do not know. */
import { aTable, type Fields, type Read, type Reader, type Site } from "./readers.js";
import { nearMiss } from "./spelling.js";

/** A key for a feature that we lack. It is accepted in silence only with the value `harmless`, which turns that off. */
export interface Lack {
  readonly feature: string;
  readonly harmless?: unknown;
}

/** Keys that are valid in Eilmer and have no reader here. */
export interface ForeignKeys {
  /** Keys that cannot change a result. */
  readonly inert?: readonly string[];
  /** Refinements of Eilmer's numerics or output, which we go on without. Each is warned of, with its `feature`. */
  readonly waived?: Readonly<Record<string, Lack>>;
  readonly refused?: Readonly<Record<string, Lack>>;
}

/** Accepts an inert key, refuses a near miss or a feature that we lack, and warns of anything else. */
export function judgeForeignKey(value: unknown, site: Site, known: readonly string[], foreign: ForeignKeys): void {
  const { inert = [], waived = {}, refused = {} } = foreign;
  const key = site.trail[site.trail.length - 1];
  if (inert.includes(key)) return;
  if (Object.hasOwn(waived, key)) {
    const { feature, harmless } = waived[key];
    if (JSON.stringify(value) !== JSON.stringify(harmless))
      site.warn(`${site.name} has no effect: Jackdaw goes on without ${feature}.`);
    return;
  }
  if (Object.hasOwn(refused, key)) {
    const { feature, harmless } = refused[key];
    if (JSON.stringify(value) === JSON.stringify(harmless)) return;
    site.fail(`${site.name} asks for ${feature}, which Jackdaw does not support. Remove it.`);
  }
  if (/^\d+$/.test(key)) {
    const names = known.filter((name) => !/^\d+$/.test(name));
    site.fail(`${site.name} is an entry without a name. The names here are ${names.join(", ")}.`);
  }
  const guess = nearMiss(key, [...known, ...inert, ...Object.keys(waived), ...Object.keys(refused)]);
  if (guess !== undefined) site.fail(`${site.name} is not known. Did you mean '${guess}'?`);
  site.warn(`${site.name} is not known, and has no effect.`);
}

export type { Fields };
export type Values<F extends Fields> = { -readonly [K in keyof F]: Read<F[K]> };

/** A table with these fields. */
export function record<F extends Fields>(fields: F, foreign: ForeignKeys = {}): Reader<Values<F>> {
  const known = Object.keys(fields);
  const expects = `a table {${known.map((key) => (/^\d+$/.test(key) ? "…" : `${key}=…`)).join(", ")}}`;
  const whole = aTable(expects);
  const read = (value: unknown, site: Site): Values<F> => {
    const table = whole.read(value, site);
    site.announce(fields);
    for (const key in table) {
      if (!Object.hasOwn(fields, key) && table[key] !== undefined && !foreign.inert?.includes(key)) {
        judgeForeignKey(table[key], site.at(key), known, foreign);
      }
    }
    const values: Record<string, unknown> = {};
    for (const key of known) values[key] = fields[key].read(table[key], site.at(key));
    return values as Values<F>;
  };
  return { expects, shape: { kind: "record", fields }, read };
}

/** A table that may be left out altogether, because each of its fields has a default. */
export function optionalRecord<F extends Fields>(fields: F, foreign?: ForeignKeys): Reader<Values<F>> {
  const whole = record(fields, foreign);
  return { ...whole, read: (value, site) => whole.read(value ?? {}, site) };
}
