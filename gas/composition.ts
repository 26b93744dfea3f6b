/** Compositions as users give them, by species name, and as the formulas take them, in the gas model's order. */
import { InputError } from "../core/input/input-error.js";
import { isTable } from "../core/input/readers.js";
import { suggestion } from "../core/input/spelling.js";
import { sum } from "../core/numerics/sums.js";

/** Amounts by species name. A species that is left out has none. */
export type Composition = Record<string, number>;

/** How far from one the fractions that a user gives may sum. */
const SUM_TOLERANCE = 1e-6;
/** A fraction made as 1 − Σ others can fall below zero by round-off. */
const ROUND_OFF = 1e-12;

/** A composition that is already in the gas model's order, which is quicker to read than one by name. */
export class InOrder {
  constructor(readonly amounts: readonly number[]) {}
}

function checked(amount: unknown, name: string, what: string): number {
  if (typeof amount === "number" && amount >= -ROUND_OFF && amount < Infinity) return Math.max(amount, 0);
  const cause = `${what} of ${name} must be a number that is not negative, not ${String(amount)}.`;
  throw new InputError(cause, [what, name]);
}

export class SpeciesList {
  private readonly positions: ReadonlyMap<string, number>;
  private readonly caseless = new Map<string, number | undefined>();

  /** @param source The file that the species came from, for messages. */
  constructor(
    readonly names: readonly string[],
    private readonly source?: string,
  ) {
    this.positions = new Map(names.map((name, s) => [name, s]));
    names.forEach((name, s) =>
      this.caseless.set(name.toLowerCase(), this.caseless.has(name.toLowerCase()) ? undefined : s),
    );
  }

  /** Case matters only among names that differ in nothing else. */
  find(name: string): number | undefined {
    return this.positions.get(name) ?? this.caseless.get(name.toLowerCase());
  }

  indexOf(name: string, trail: readonly string[] = [name]): number {
    const index = this.find(name);
    if (index !== undefined) return index;
    const advice = suggestion(
      name,
      this.names,
      ` Its species are ${this.names.slice(0, 60).join(", ")}${this.names.length > 60 ? ", …" : "."}`,
    );
    const model = this.source ? `the gas model (${this.source})` : "the gas model";
    throw new InputError(`species '${name}' is not in ${model}.${advice}`, trail);
  }

  /** @param what The composition's name in messages, such as `massf`. */
  amounts(composition: unknown, what: string): number[] {
    const amounts = composition instanceof InOrder ? [...composition.amounts] : this.inOrder(composition, what);
    for (let s = 0; s < amounts.length; s++) amounts[s] = checked(amounts[s], this.names[s], what);
    if (!(sum(amounts) > 0)) throw new InputError(`${what} is zero for every species. Give a composition.`, [what]);
    return amounts;
  }

  private inOrder(composition: unknown, what: string): number[] {
    if (!isTable(composition)) {
      throw new InputError(`${what} must be a table by species name, such as {${this.names[0]}=1.0}.`, [what]);
    }
    const amounts = this.names.map(() => 0);
    for (const name in composition) {
      const amount = checked(composition[name], name, what);
      amounts[this.positions.get(name) ?? this.indexOf(name, [what, name])] += amount;
    }
    return amounts;
  }

  /** Amounts that must sum to one. */
  fractions(composition: unknown, what: string): number[] {
    const fractions = this.amounts(composition, what);
    const total = sum(fractions);
    if (Math.abs(total - 1) > SUM_TOLERANCE) {
      const shown = Number(total.toPrecision(9));
      throw new InputError(
        `the fractions in ${what} sum to ${shown}. Make them sum to 1, within ${SUM_TOLERANCE.toExponential()}.`,
        [what],
      );
    }
    return Math.abs(total - 1) > ROUND_OFF ? fractions.map((f) => f / total) : fractions;
  }

  named(amounts: readonly number[]): Composition {
    const composition: Composition = {};
    this.names.forEach((name, s) => (composition[name] = amounts[s]));
    return composition;
  }
}
