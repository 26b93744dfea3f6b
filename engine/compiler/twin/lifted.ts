/**
 * What the operators of a twin module call. On ordinary values each does what the operator did, and on symbols it
 * records the operation in the graph that is being traced.
 */
import { Algebra, type Truth, type Value } from "../algebra.js";
import { Calculus, Dual, valueOf, type Operand } from "../calculus.js";
import { choose as chooseByLane, repeat } from "../control.js";
import { exp, floor, log } from "../elementary.js";
import { Graph, Node } from "../graph.js";
import { mapLeaves } from "../structure.js";

/** Twins cannot be handed a graph, so it is held here. Tracing is synchronous, and leaves nothing behind. */
let algebra = new Algebra(new Graph());
let calculus = new Calculus(algebra, 0);
/** Whether every operand is a number, so that loops can simply be run. */
let evaluates = false;
/** The logarithms of this trace. Each holds a branch, which the graph cannot share by itself. */
let logarithms = new Map<Node, Node>();
let writtenOut = new Set<Node>();

export function tracing<T>(graph: Graph, work: () => T): T {
  const outer = { algebra, calculus, logarithms, writtenOut };
  [algebra, logarithms, writtenOut] = [new Algebra(graph), new Map<Node, Node>(), new Set<Node>()];
  calculus = new Calculus(algebra, 0);
  try {
    return work();
  } finally {
    ({ algebra, calculus, logarithms, writtenOut } = outer);
  }
}

/** The algebra of the trace that is running. */
export const present = (): Algebra => algebra;

/** Runs a twin on numbers, which is how the `js` back end finds derivatives. */
export function evaluating<T>(work: () => T): T {
  evaluates = true;
  try {
    return work();
  } finally {
    evaluates = false;
  }
}

/** The calculus that is in force. */
export const presentCalculus = (): Calculus => calculus;

/** Runs `work`, in which operands carry derivatives by `count` new variables, and by no others. */
export function differentiating<T>(count: number, work: (calculus: Calculus) => T): T {
  const outer = calculus;
  calculus = new Calculus(algebra, count);
  try {
    return work(calculus);
  } finally {
    calculus = outer;
  }
}

const isSymbol = (a: unknown): boolean => a instanceof Node || a instanceof Dual;

/** An operation, and its slope with respect to each operand. */
function differentiable(
  operation: (a: Value, b: Value) => Value,
  slopes: (result: Value, a: Value, b: Value) => readonly Value[],
): (a: Operand, b?: Operand) => Operand {
  return (a, b = 0) => {
    const result = operation(valueOf(a), valueOf(b));
    if (!calculus.owns(a) && !calculus.owns(b)) return result;
    const [byA, byB = 0] = slopes(result, valueOf(a), valueOf(b));
    return calculus.chain(result, [a, byA], [b, byB]);
  };
}

const plus = differentiable(
  (a, b) => algebra.add(a, b),
  () => [1, 1],
);
/** Text is joined by the same operator. */
export const add = (a: Operand, b: Operand): Operand =>
  isSymbol(a) || isSymbol(b) ? plus(a, b) : (a as number) + (b as number);
export const sub = differentiable(
  (a, b) => algebra.sub(a, b),
  () => [1, -1],
);
export const mul = differentiable(
  (a, b) => algebra.mul(a, b),
  (_, a, b) => [b, a],
);
const quotientOf = differentiable(
  (a, b) => algebra.div(a, b),
  (quotient, _, b) => [algebra.div(1, b), algebra.neg(algebra.mul(quotient, algebra.div(1, b)))],
);

/** With one variable the derivative is (da − q db)/b, in that order, because q/b alone overflows where a limiter's b is tiny. */
export function div(a: Operand, b: Operand): Operand {
  if (calculus.count !== 1 || !calculus.owns(b)) return quotientOf(a, b);
  const quotient = algebra.div(valueOf(a), b.value);
  return calculus.chain(quotient, [calculus.chain(0, [a, 1], [b, algebra.neg(quotient)]), algebra.div(1, b.value)]);
}

export const neg = differentiable(
  (a) => algebra.neg(a),
  () => [-1],
);
export const lt = (a: Operand, b: Operand): Truth => algebra.lt(valueOf(a), valueOf(b));
export const le = (a: Operand, b: Operand): Truth => algebra.le(valueOf(a), valueOf(b));
export const gt = (a: Operand, b: Operand): Truth => lt(b, a);
export const ge = (a: Operand, b: Operand): Truth => le(b, a);
export const not = (a: unknown): Truth => (a instanceof Node ? algebra.not(a) : !a);
export const ne = (a: Operand, b: Operand): Truth => not(eq(a, b));

export function eq(a: Operand | undefined, b: Operand | undefined): Truth {
  const [x, y] = [valueOf(a), valueOf(b)];
  return x === undefined || y === undefined || !(isSymbol(x) || isSymbol(y)) ? x === y : algebra.record("eq", x, y);
}

export function choose(condition: unknown, whenTrue: () => unknown, whenFalse: () => unknown): unknown {
  if (condition instanceof Node) return chooseByLane(algebra, condition, whenTrue, whenFalse, { calculus });
  return valueOf(condition) ? whenTrue() : whenFalse();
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

/** The variables of a loop, with each number as `{ $dual: [value, ...derivatives] }`. */
function withDerivatives(variables: unknown[]): unknown[] {
  const isNumber = (leaf: unknown): leaf is Operand =>
    typeof leaf === "number" || leaf instanceof Dual || (leaf instanceof Node && !leaf.isMask);
  return mapLeaves(variables, (leaf) => (isNumber(leaf) ? { $dual: calculus.listed(leaf) } : leaf)) as unknown[];
}

/** The inverse of {@link withDerivatives}. */
function asOperands<T>(carried: T): T {
  if (typeof carried !== "object" || carried === null || carried instanceof Node) return carried;
  if (Array.isArray(carried)) return carried.map(asOperands) as T;
  if (!("$dual" in carried))
    return Object.fromEntries(Object.entries(carried).map(([key, one]) => [key, asOperands(one)])) as T;
  const [value, ...partials] = carried.$dual as Value[];
  return (partials.length > 0 ? calculus.dual(value, partials.entries()) : value) as T;
}

/** A `while` or `do` loop. `enter` says whether there is a first pass. Derivatives go round it with their values. */
export function loop(enter: Truth, variables: Variables, body: () => void, condition: () => Truth): void {
  for (let again = evaluates && enter; again; again = condition()) body();
  if (evaluates || enter === false) return;
  const last = repeat(algebra, enter, withDerivatives(variables.get()), (values) => {
    variables.set(asOperands(values));
    body();
    return { again: condition(), variables: withDerivatives(variables.get()) };
  });
  variables.set(asOperands(last));
}

/** A condition that steers the trace itself, such as that of a `for` loop. */
export function known<T>(value: T): T {
  if (value instanceof Node)
    throw new Error("this condition differs between cells, so it cannot steer what is compiled");
  return value;
}

function sharedLogarithm(x: Value): Value {
  if (typeof x === "number") return Math.log(x);
  const earlier = logarithms.get(x);
  if (earlier && algebra.graph.region.isWithin(earlier.region)) return earlier;
  const result = log(algebra, x) as Node;
  logarithms.set(x, result);
  return result;
}

const logarithm = differentiable(sharedLogarithm, (_, x) => [algebra.div(1, x)]);
/** A kernel's first exponentials are written out, to mingle with its other work. More would only make it long. */
const WRITTEN_OUT = 40;

function sharedExponential(x: Value): Value {
  if (typeof x === "number") return Math.exp(x);
  if (writtenOut.size < WRITTEN_OUT) writtenOut.add(x);
  return writtenOut.has(x) ? exp(algebra, x) : algebra.record("exp", x);
}

const exponential = differentiable(sharedExponential, (result) => [result]);
/** The slope at 0 is taken as 0, so that the length of a vector has a derivative where it vanishes. */
const sqrt = differentiable(
  (x) => algebra.sqrt(x),
  (root) => [algebra.select(algebra.lt(0, root), algebra.div(0.5, root), 0) as Value],
);
const abs = differentiable(
  (x) => algebra.abs(x),
  (_, x) => [algebra.select(algebra.lt(x, 0), -1, 1) as Value],
);

function extreme(kind: "min" | "max"): (...values: Operand[]) => Operand {
  const ofTwo = (a: Operand, b: Operand): Operand => {
    const result = algebra.extreme(kind, valueOf(a), valueOf(b));
    if (!calculus.owns(a) && !calculus.owns(b)) return result;
    const first = kind === "min" ? le(a, b) : le(b, a);
    const pick = (x: unknown, y: unknown): Value => algebra.select(first, x as Value, y as Value) as Value;
    // A single derivative is chosen, so that an infinite one of the other operand cannot spoil it.
    if (calculus.count === 1) return calculus.chain(result, [calculus.zip(a, b, pick) as Dual, 1]);
    return calculus.chain(result, [a, pick(1, 0)], [b, pick(0, 1)]);
  };
  return (...values) => values.reduce((a, b) => ofTwo(a, b));
}

export function pow(base: Operand, power: Operand): Operand {
  if (typeof base === "number" && typeof power === "number") return base ** power;
  if (power === 0) return 1;
  if (power === 0.5) return sqrt(base);
  if (typeof power === "number" && Number.isInteger(power) && Math.abs(power) <= 16) {
    return power < 0 ? div(1, pow(base, -power)) : mul(pow(base, power - 1), base);
  }
  return exponential(mul(power, logarithm(base)));
}

/** The functions of `Math` that work on symbols. Any other works on known values only. */
export const math = {
  abs: (x: Operand): Operand => abs(x),
  sqrt: (x: Operand): Operand => sqrt(x),
  exp: (x: Operand): Operand => exponential(x),
  log: (x: Operand): Operand => logarithm(x),
  log10: (x: Operand): Operand => (typeof x === "number" ? Math.log10(x) : mul(logarithm(x), Math.LOG10E)),
  floor: (x: Operand): Value => floor(algebra, valueOf(x)),
  pow,
  min: extreme("min"),
  max: extreme("max"),
};
