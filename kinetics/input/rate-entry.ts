/** A rate law as a reaction file gives it, in mol, cm³ and s. */
import {
  anyTable,
  choice,
  converted,
  listOf,
  number,
  numberThat,
  optional,
  positive,
  type Site,
} from "../../core/input/readers.js";
import { record } from "../../core/input/record.js";
import type { RateLaw, Troe } from "../rate-laws.js";

const model = choice(["Arrhenius", "pressure dependent", "chemically activated", "PLOG", "Chebyshev", "threshold"], {
  refused: { "rates of two temperatures": ["Park", "Marrone-Treanor", "Modified-Marrone-Treanor"] },
  lacking: ["Yungster-Rabinowitz", "Arrhenius-logA"],
});

/** A may be negative: some fits write one reaction as the difference of two. */
const ARRHENIUS = { A: number, n: number, C: number };
const limit = record({ ...ARRHENIUS, A: numberThat("a number other than zero", (A) => A !== 0) });

const troe = converted(anyTable, (table, site): Troe => {
  if ("F_cent" in table) return record({ F_cent: positive }).read(table, site);
  return record({ a: number, T1: number, T2: optional(number), T3: number }, { inert: ["F_cent"] }).read(table, site);
});
const sri = record({ a: number, b: number, c: number, d: optional(positive, 1), e: optional(number, 0) });

const NAMED = { inert: ["1"] };
const twoLimits = converted(
  record({ kInf: limit, k0: limit, Troe: optional(troe), SRI: optional(sri) }, NAMED),
  (law, site) => {
    if (law.Troe && law.SRI) site.fail("this rate has both Troe's and the SRI broadening. Keep one.");
    return law.k0.A * law.kInf.A > 0
      ? law
      : site.fail("the two limits of this rate have factors A of opposite signs. Check them.");
  },
);

const range = converted(listOf(positive, 2, 2), (ends, site) =>
  ends[0] < ends[1] ? ends : site.fail(`${site.name} must go from low to high.`),
);
const series = converted(listOf(listOf(number, 1), 1), (rows, site) =>
  rows.every(({ length }) => length === rows[0].length)
    ? rows
    : site.fail(`the rows of ${site.name} must all have one length.`),
);

const PARAMETERS = {
  Arrhenius: record(ARRHENIUS, NAMED),
  threshold: record({ A: positive, T: positive }, NAMED),
  "pressure dependent": twoLimits,
  "chemically activated": twoLimits,
  PLOG: record({ rates: listOf(record({ p: positive, ...ARRHENIUS }), 1) }, NAMED),
  Chebyshev: record({ T: range, p: range, coefficients: series }, NAMED),
};

function readRateLaw(table: Record<string, unknown>, site: Site): RateLaw {
  if (table[1] === undefined)
    site.fail(`${site.name} must start with the name of its law, as in {'Arrhenius', A=…, n=…, C=…}.`);
  const name = model.read(table[1], site.at(1));
  return { model: name, ...PARAMETERS[name].read(table, site) } as RateLaw;
}

export const rateEntry = converted(anyTable, readRateLaw);

/** The table that {@link rateEntry} reads as `law`. */
export function entryOfRateLaw({ model: name, ...parameters }: RateLaw): Record<string, unknown> {
  return { 1: name, ...parameters };
}

/** The units that a rate is in, as multiples of those wanted. */
export interface RateUnits {
  /** Of volume per amount. */
  readonly volume: number;
  readonly time: number;
}

export const REACTION_FILE_UNITS: RateUnits = { volume: 1, time: 1 };
/** What takes a reaction file's units to SI. */
export const TO_SI: RateUnits = { volume: 1e-6, time: 1 };

/** The law in the wanted units. `order` is the reaction's order, leaving out the M of `(+ M)`. */
export function rescaled(law: RateLaw, order: number, { volume, time }: RateUnits): RateLaw {
  const factor = (molecules: number): number => volume ** (molecules - 1) / time;
  const scaled = <T extends { A: number }>(rate: T, molecules: number): T => ({
    ...rate,
    A: rate.A * factor(molecules),
  });
  if (law.model === "Arrhenius" || law.model === "threshold") return scaled(law, order);
  if (law.model === "PLOG") return { ...law, rates: law.rates.map((rate) => scaled(rate, order)) };
  if (law.model === "Chebyshev") {
    const [first, ...others] = law.coefficients;
    return { ...law, coefficients: [first.with(0, first[0] + Math.log10(factor(order))), ...others] };
  }
  const low = law.model === "chemically activated" ? order : order + 1;
  return { ...law, kInf: scaled(law.kInf, low - 1), k0: scaled(law.k0, low) };
}
