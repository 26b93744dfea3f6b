/**
 * What the operators of a twin module call. On ordinary values each does what the operator did, and on symbols it
 * records the operation in the graph that is being traced.
 */
import { Algebra, type Truth, type Value } from "../algebra.js";
import { choose as chooseByLane, repeat } from "../control.js";
import { exp, log } from "../elementary.js";
import { Graph, Node } from "../graph.js";

/** Twins cannot be handed a graph, so it is held here. Tracing is synchronous, and leaves nothing behind. */
let algebra = new Algebra(new Graph());
/** The logarithms of this trace. Each holds a branch, which the graph cannot share by itself. */
let logarithms = new Map<Node, Node>();

export function tracing<T>(graph: Graph, work: () => T): T {
  const outer = { algebra, logarithms };
  [algebra, logarithms] = [new Algebra(graph), new Map<Node, Node>()];
  try {
    return work();
  } finally {
    ({ algebra, logarithms } = outer);
  }
}

const symbolic = (a: unknown, b?: unknown): boolean => a instanceof Node || b instanceof Node;

export const add = (a: Value, b: Value): Value => (symbolic(a, b) ? algebra.add(a, b) : (a as number) + (b as number));
export const sub = (a: Value, b: Value): Value => algebra.sub(a, b);
export const mul = (a: Value, b: Value): Value => algebra.mul(a, b);
export const div = (a: Value, b: Value): Value => algebra.div(a, b);
export const neg = (a: Value): Value => algebra.neg(a);
export const lt = (a: Value, b: Value): Truth => algebra.lt(a, b);
export const le = (a: Value, b: Value): Truth => algebra.le(a, b);
export const gt = (a: Value, b: Value): Truth => algebra.lt(b, a);
export const ge = (a: Value, b: Value): Truth => algebra.le(b, a);
export const not = (a: unknown): Truth => (a instanceof Node ? algebra.not(a) : !a);
export const ne = (a: Value, b: Value): Truth => not(eq(a, b));

export function eq(a: Value | undefined, b: Value | undefined): Truth {
  return symbolic(a, b) && a !== undefined && b !== undefined ? algebra.record("eq", a, b) : a === b;
}

export function choose(condition: unknown, whenTrue: () => unknown, whenFalse: () => unknown): unknown {
  if (condition instanceof Node) return chooseByLane(algebra, condition, whenTrue, whenFalse);
  return condition ? whenTrue() : whenFalse();
}

export const and = (a: unknown, b: () => unknown): unknown =>
  a instanceof Node ? choose(a, b, () => false) : a && b();
export const or = (a: unknown, b: () => unknown): unknown => (a instanceof Node ? choose(a, () => true, b) : a || b());

/** The variables that a statement assigns, which are declared outside it. */
interface Variables {
  get(): unknown[];
  set(values: unknown[]): void;
}

/** An `if` statement whose arms do nothing but assign variables. */
export function branch(condition: unknown, variables: Variables, whenTrue: () => void, whenFalse: () => void): void {
  const before = variables.get();
  const outcome = (arm: () => void) => (): unknown[] => {
    variables.set(before);
    arm();
    return variables.get();
  };
  variables.set(choose(condition, outcome(whenTrue), outcome(whenFalse)) as unknown[]);
}

/** A `while` or `do` loop. `enter` says whether there is a first pass. */
export function loop(enter: Truth, variables: Variables, body: () => void, condition: () => Truth): void {
  if (enter === false) return;
  const last = repeat(algebra, enter, variables.get(), (values) => {
    variables.set(values);
    body();
    return { again: condition(), variables: variables.get() };
  });
  variables.set(last);
}

/** A condition that steers the trace itself, such as that of a `for` loop. */
export function known<T>(value: T): T {
  if (value instanceof Node)
    throw new Error("this condition differs between cells, so it cannot steer what is compiled");
  return value;
}

function logarithm(x: Value): Value {
  if (typeof x === "number") return Math.log(x);
  const earlier = logarithms.get(x);
  if (earlier && algebra.graph.region.isWithin(earlier.region)) return earlier;
  const result = log(algebra, x) as Node;
  logarithms.set(x, result);
  return result;
}

const exponential = (x: Value): Value => (typeof x === "number" ? Math.exp(x) : exp(algebra, x));

export function pow(base: Value, power: Value): Value {
  if (typeof base === "number" && typeof power === "number") return base ** power;
  if (power === 0) return 1;
  if (power === 0.5) return algebra.sqrt(base);
  if (typeof power === "number" && Number.isInteger(power) && Math.abs(power) <= 16) {
    return power < 0 ? div(1, pow(base, -power)) : mul(pow(base, power - 1), base);
  }
  return exponential(mul(power, logarithm(base)));
}

/** The functions of `Math` that work on symbols. Any other works on known values only. */
export const math = {
  abs: (x: Value): Value => algebra.abs(x),
  sqrt: (x: Value): Value => algebra.sqrt(x),
  exp: exponential,
  log: logarithm,
  log10: (x: Value): Value => (typeof x === "number" ? Math.log10(x) : mul(logarithm(x), Math.LOG10E)),
  pow,
  min: (...values: Value[]): Value => values.reduce((a, b) => algebra.extreme("min", a, b)),
  max: (...values: Value[]): Value => values.reduce((a, b) => algebra.extreme("max", a, b)),
};
