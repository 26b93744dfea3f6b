/** A fit may write a rate as the difference of two. The difference itself must not be negative. */
import { R_universal } from "../../gas/constants.js";
import { sum } from "../../core/numerics/sums.js";
import type { Reaction } from "../mechanism.js";
import { arrhenius, rateCoefficient, type RateLaw } from "../rate-laws.js";

/** In K: the temperatures at which Cantera checks the sign of a rate. */
const TEMPERATURES = [300, 500, 1000, 2000, 5000, 10000];
/** In Pa. */
const PRESSURES = [1e3, 1e5, 1e7];

function hasNegativeTerm(law: RateLaw | undefined): boolean {
  if (law?.model === "PLOG") return law.rates.some(({ A }) => A < 0);
  return law !== undefined && ("kInf" in law ? law.kInf.A < 0 : "A" in law && law.A < 0);
}

/** The temperatures at which a rate is negative at any of these pressures. */
const negativeAt = (pressures: readonly number[], rate: (T: number, p: number) => number): number[] =>
  TEMPERATURES.filter((T) => pressures.some((p) => rate(T, p) < 0));

function faultOf(law: RateLaw, twins: readonly RateLaw[]): string | undefined {
  if (law.model === "PLOG") {
    const where = negativeAt(
      law.rates.map(({ p }) => p),
      (T, p) => sum(law.rates.filter((rate) => rate.p === p).map((rate) => arrhenius(rate, T))),
    );
    if (where.length === 0) return undefined;
    return `has terms that sum to a negative rate at ${where.join(", ")} K, and is switched off there and at the pressures nearby`;
  }
  const where = negativeAt(PRESSURES, (T, p) =>
    sum(twins.map((twin) => rateCoefficient(twin, { T, p, thirdBody: p / (R_universal * T) }))),
  );
  if (where.length === 0) return undefined;
  return `has a negative rate at ${where.join(", ")} K${twins.length > 1 ? ", even with its duplicates" : ""}, and so runs backwards there`;
}

/** What is wrong with each reaction whose rate is negative somewhere, by its index. */
export function negativeRates(reactions: readonly Reaction[]): [index: number, fault: string][] {
  const keyOf = ({ reactants, products, thirdBody }: Reaction): string =>
    JSON.stringify([...[reactants, products].map((side) => side.toSorted((a, b) => a.species - b.species)), thirdBody]);
  let keys: string[] | undefined;
  return reactions.flatMap((reaction, index) =>
    (["forward", "backward"] as const).flatMap((way): [number, string][] => {
      const law = reaction[way];
      if (!law || !hasNegativeTerm(law)) return [];
      const all = (keys ??= reactions.map(keyOf));
      const twins = reactions.flatMap((other, n) => (all[n] === all[index] && other[way]) || []);
      const fault = faultOf(law, twins);
      return fault ? [[index, fault]] : [];
    }),
  );
}
