/**
 * Arithmetic on values that are either known or symbols, simplified as it is recorded. Four rules go beyond IEEE
 * arithmetic: 0·x is 0, x/c is x·(1/c), x·y/x is y, and min and max pass on a NaN only from their first argument.
 */
import { Node, type Graph, type Operator } from "./graph.js";

export type Value = number | Node;
export type Truth = boolean | Node;

export class Algebra {
  constructor(readonly graph: Graph) {}

  node(value: unknown): Node {
    if (value instanceof Node) return value;
    if (typeof value === "number" || typeof value === "boolean") return this.graph.constant(value);
    throw new Error(`a value of type ${typeof value} cannot differ between cells: only numbers and booleans can`);
  }

  record(kind: Operator, ...args: (Value | Truth)[]): Node {
    return this.graph.operation(kind, ...args.map((arg) => this.node(arg)));
  }

  add(a: Value, b: Value): Value {
    if (typeof a === "number" && typeof b === "number") return a + b;
    if (a === 0 || b === 0) return a === 0 ? b : a;
    if (b instanceof Node && b.kind === "neg") return this.sub(a, b.args[0]);
    if (a instanceof Node && a.kind === "neg") return this.sub(b, a.args[0]);
    return this.record("add", a, b);
  }

  sub(a: Value, b: Value): Value {
    if (typeof a === "number" && typeof b === "number") return a - b;
    if (a === 0 || b === 0) return b === 0 ? a : this.neg(b);
    if (b instanceof Node && b.kind === "neg") return this.add(a, b.args[0]);
    return this.record("sub", a, b);
  }

  mul(a: Value, b: Value): Value {
    if (typeof a === "number" && typeof b === "number") return a * b;
    if (typeof a === "number") return this.mul(b, a);
    if (b === 0) return 0;
    if (b === 1 || b === -1) return b === 1 ? a : this.neg(a);
    if (a.kind === "neg" && typeof b === "number") return this.mul(a.args[0], -b);
    return this.record("mul", a, b);
  }

  div(a: Value, b: Value): Value {
    if (typeof a === "number" && typeof b === "number") return a / b;
    if (this.graph.exact) return this.record("div", a, b);
    if (typeof b === "number") return this.mul(a, 1 / b);
    if (a instanceof Node && a.kind === "mul" && a.args.includes(b)) return a.args[a.args[0] === b ? 1 : 0];
    return a === 0 ? 0 : this.record("div", a, b);
  }

  neg(a: Value): Value {
    if (typeof a === "number") return -a;
    return a.kind === "neg" ? a.args[0] : this.record("neg", a);
  }

  abs(a: Value): Value {
    if (typeof a === "number") return Math.abs(a);
    return this.record("abs", a.kind === "neg" ? a.args[0] : a);
  }

  sqrt(a: Value): Value {
    return typeof a === "number" ? Math.sqrt(a) : this.record("sqrt", a);
  }

  extreme(kind: "min" | "max", a: Value, b: Value): Value {
    if (typeof a === "number" && typeof b === "number") return Math[kind](a, b);
    return a === b ? a : this.record(kind, a, b);
  }

  lt(a: Value, b: Value): Truth {
    return typeof a === "number" && typeof b === "number" ? a < b : this.record("lt", a, b);
  }

  le(a: Value, b: Value): Truth {
    return typeof a === "number" && typeof b === "number" ? a <= b : this.record("le", a, b);
  }

  not(a: Truth): Truth {
    if (typeof a === "boolean") return !a;
    return a.kind === "not" ? a.args[0] : this.record("not", a);
  }

  and(a: Truth, b: Truth): Truth {
    if (typeof a === "boolean") return a && b;
    return typeof b === "boolean" ? b && a : this.record("and", a, b);
  }

  or(a: Truth, b: Truth): Truth {
    if (typeof a === "boolean") return a || b;
    return typeof b === "boolean" ? b || a : this.record("or", a, b);
  }

  select(condition: Truth, a: Value | Truth, b: Value | Truth): Value | Truth {
    if (typeof condition === "boolean") return condition ? a : b;
    if (Object.is(a, b)) return a;
    if (condition.kind === "not") return this.select(condition.args[0], b, a);
    if (b === false) return this.and(condition, a as Truth);
    if (a === true) return this.or(condition, b as Truth);
    return this.record("select", condition, a, b);
  }
}
