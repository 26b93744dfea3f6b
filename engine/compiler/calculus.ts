/** Differentiation of expressions as they are traced, in forward mode. Only derivatives that can be non-zero are kept. */
import type { Algebra, Value } from "./algebra.js";
import { Node, type Region } from "./graph.js";

/** An independent variable, by its number, or an intermediate result that stands for all those that it depends on. */
type Variable = number | Dual;

/** A value with its derivatives. */
export class Dual {
  constructor(
    readonly value: Value,
    readonly partials: ReadonlyMap<Variable, Value>,
  ) {}
}

export type Operand = Value | Dual;

export const valueOf = (operand: Operand): Value => (operand instanceof Dual ? operand.value : operand);

/** `combine` applied to two leaves, and to each pair of their derivatives. */
export function zipDuals(a: unknown, b: unknown, combine: (a: unknown, b: unknown) => unknown): unknown {
  if (!(a instanceof Dual || b instanceof Dual)) return combine(a, b);
  const pair = (x: Value = 0, y: Value = 0): Value => (Object.is(x, y) ? x : (combine(x, y) as Value));
  const [first, second] = [a, b].map((one) => (one instanceof Dual ? one : new Dual(one as Value, new Map())));
  const variables = [...new Set([...first.partials.keys(), ...second.partials.keys()])];
  const partials = variables.map((by) => [by, pair(first.partials.get(by), second.partials.get(by))] as const);
  return new Dual(pair(first.value, second.value), new Map(partials));
}

/** An operand with more derivatives than this becomes a variable itself, so that each is not carried through every step. */
const FEW = 3;

export class Calculus {
  private readonly top: Region;
  private readonly gradients = new Map<Dual, Map<number, Value>>();

  constructor(private readonly algebra: Algebra) {
    this.top = algebra.graph.region;
  }

  /** The chain rule, for a result that has this `value`, and these slopes with respect to its operands. */
  chain(value: Value, ...terms: (readonly [Operand, Value])[]): Dual {
    const partials = new Map<Variable, Value>();
    for (const [operand, slope] of terms) {
      if (!(operand instanceof Dual) || slope === 0) continue;
      const gathers = slope instanceof Node && operand.partials.size > FEW && this.outlasts(operand);
      this.accumulate(partials, slope, gathers ? new Map([[operand, 1]]) : operand.partials);
    }
    return new Dual(value, partials);
  }

  /** The derivatives by the independent variables alone. */
  gradient(operand: Operand): Map<number, Value> {
    const known = operand instanceof Dual ? this.gradients.get(operand) : new Map<number, Value>();
    if (known) return known;
    const total = new Map<number, Value>();
    for (const [by, slope] of (operand as Dual).partials)
      this.accumulate(total, slope, by instanceof Dual ? this.gradient(by) : new Map([[by, 1]]));
    this.gradients.set(operand as Dual, total);
    return total;
  }

  private accumulate<K>(total: Map<K, Value>, factor: Value, added: ReadonlyMap<K, Value>): void {
    const { algebra } = this;
    for (const [by, slope] of added) total.set(by, algebra.add(total.get(by) ?? 0, algebra.mul(factor, slope)));
  }

  /** Whether its derivatives can still be read at the end, as those from one arm of a branch cannot. */
  private outlasts({ partials }: Dual): boolean {
    return [...partials.values()].every((slope) => typeof slope === "number" || this.top.isWithin(slope.region));
  }
}
