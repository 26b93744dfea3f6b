/** A rate law as a reaction file gives it, in mol, cm³ and s. */
import { anyTable, choice, converted, number, optional, positive, type Site } from "../../gas/input/readers.js";
import { record } from "../../gas/input/record.js";
import type { RateLaw, Troe } from "../rate-laws.js";

const model = choice(["Arrhenius", "pressure dependent", "threshold"], {
  refused: { "rates of two temperatures": ["Park", "Marrone-Treanor", "Modified-Marrone-Treanor"] },
  lacking: ["Yungster-Rabinowitz", "Arrhenius-logA"],
});

/** A may be negative: some fits write one reaction as the difference of two. */
const arrhenius = record({ 1: model, A: number, n: number, C: number });
const threshold = record({ 1: model, A: positive, T: positive });
const limit = record({ A: positive, n: number, C: number });

const troe = converted(anyTable, (table, site): Troe => {
  if ("F_cent" in table) return record({ F_cent: positive }).read(table, site);
  return record({ a: number, T1: number, T2: optional(number), T3: number }, { inert: ["F_cent"] }).read(table, site);
});

const pressureDependent = record({ 1: model, kInf: limit, k0: limit, Troe: optional(troe) });

function readRateLaw(table: Record<string, unknown>, site: Site): RateLaw {
  if (table[1] === undefined)
    site.fail(`${site.name} must start with the name of its law, as in {'Arrhenius', A=…, n=…, C=…}.`);
  const name = model.read(table[1], site.at(1));
  if (name === "threshold") {
    const { A, T } = threshold.read(table, site);
    return { model: name, A, T };
  }
  if (name === "Arrhenius") {
    const { A, n, C } = arrhenius.read(table, site);
    return { model: "Arrhenius", A, n, C };
  }
  const { kInf, k0, Troe } = pressureDependent.read(table, site);
  return { model: "pressure dependent", kInf, k0, Troe };
}

export const rateEntry = converted(anyTable, readRateLaw);

/** The table that {@link rateEntry} reads as `law`. */
export function entryOfRateLaw({ model: name, ...parameters }: RateLaw): Record<string, unknown> {
  return { 1: name, ...parameters };
}

/** The law in mol, m³ and s. `order` is the number of molecules that meet, leaving out the M of `(+ M)`. */
export function inSI(law: RateLaw, order: number): RateLaw {
  const scaled = <T extends { A: number }>(rate: T, molecules: number): T => ({
    ...rate,
    A: rate.A * 1e-6 ** (molecules - 1),
  });
  if (law.model !== "pressure dependent") return scaled(law, order);
  return { ...law, kInf: scaled(law.kInf, order), k0: scaled(law.k0, order + 1) };
}
