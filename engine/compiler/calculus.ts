/** Differentiation of expressions as they are traced, in forward mode. Only derivatives that can be non-zero are kept. */
import type { Algebra, Value } from "./algebra.js";
import { Node, type Region } from "./graph.js";

/** An independent variable, by its number, or an intermediate result that stands for all those that it depends on. */
type Variable = number | Dual;

/** A value with its derivatives. Any other calculus than its own sees only the value. */
export class Dual {
  constructor(
    readonly calculus: Calculus,
    readonly value: Value,
    readonly partials: ReadonlyMap<Variable, Value>,
  ) {}
}

export type Operand = Value | Dual;

export const valueOf = <T>(operand: T | Dual): T | Value => (operand instanceof Dual ? operand.value : operand);

type Combine = (a: unknown, b: unknown) => unknown;

/** An operand with more derivatives than this becomes a variable itself, so that each is not carried through every step. */
const FEW = 3;

export class Calculus {
  private readonly top: Region;
  private readonly gradients = new Map<Dual, { region: Region; gradient: Map<number, Value> }>();

  /** @param count The number of independent variables. With none, nothing is differentiated. */
  constructor(
    private readonly algebra: Algebra,
    readonly count: number,
  ) {
    this.top = algebra.graph.region;
  }

  owns(operand: unknown): operand is Dual {
    return operand instanceof Dual && operand.calculus === this;
  }

  /** A value with these derivatives, each by the number of its variable. */
  dual(value: Value, partials: Iterable<readonly [number, Value]>): Dual {
    return new Dual(this, value, new Map(partials));
  }

  /** The chain rule, for a result that has this `value`, and these slopes with respect to its operands. */
  chain(value: Value, ...terms: (readonly [Operand, Value])[]): Dual {
    const partials = new Map<Variable, Value>();
    for (const [operand, slope] of terms) {
      if (!this.owns(operand) || slope === 0) continue;
      const gathers = slope instanceof Node && operand.partials.size > FEW && this.outlasts(operand);
      this.accumulate(partials, slope, gathers ? new Map([[operand, 1]]) : operand.partials);
    }
    return new Dual(this, value, partials);
  }

  /** `combine` applied to two values, and to each pair of their derivatives. */
  zip(a: unknown, b: unknown, combine: Combine): unknown {
    const pair = (x: unknown, y: unknown): Value => (Object.is(x, y) ? x : combine(x, y)) as Value;
    const value = pair(valueOf(a), valueOf(b));
    if (!this.owns(a) && !this.owns(b)) return value;
    const [first, second] = [a, b].map((one) => (this.owns(one) ? one.partials : new Map<Variable, Value>()));
    const variables = [...new Set([...first.keys(), ...second.keys()])];
    return new Dual(this, value, new Map(variables.map((by) => [by, pair(first.get(by) ?? 0, second.get(by) ?? 0)])));
  }

  /** The derivatives by the independent variables alone. */
  gradient(operand: unknown): Map<number, Value> {
    const gradient = new Map<number, Value>();
    if (!this.owns(operand)) return gradient;
    const [{ region }, known] = [this.algebra.graph, this.gradients.get(operand)];
    if (known && region.isWithin(known.region)) return known.gradient;
    for (const [by, slope] of operand.partials)
      this.accumulate(gradient, slope, by instanceof Dual ? this.gradient(by) : new Map([[by, 1]]));
    this.gradients.set(operand, { region, gradient });
    return gradient;
  }

  /** A value followed by all its derivatives, which is the form in which a loop carries it. */
  listed(operand: Operand): Value[] {
    const gradient = this.gradient(operand);
    return [valueOf(operand), ...Array.from({ length: this.count }, (_, by) => gradient.get(by) ?? 0)];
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
