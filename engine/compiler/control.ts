/** Conditions and loops whose course differs from lane to lane. */
import type { Algebra, Truth, Value } from "./algebra.js";
import { Calculus } from "./calculus.js";
import { Node, Region, type Branch, type Loop } from "./graph.js";
import { mapLeaves, visitLeaves, zipLeaves } from "./structure.js";

/** Arms of up to this many operations both run, since that is cheaper than a test that may be mispredicted. */
const CHEAP_ARM = 24;

function isCheap({ statements }: Region): boolean {
  return statements.length <= CHEAP_ARM && statements.every((statement) => statement instanceof Node);
}

function innerRegion(algebra: Algebra, condition: Truth): Region {
  const region = new Region(algebra.graph.region);
  region.active = algebra.node(algebra.and(algebra.graph.region.active, condition));
  return region;
}

function mask(condition: Node): Node {
  if (!condition.isMask) throw new Error("a number is used as a condition: compare it with something");
  return condition;
}

/**
 * `condition ? whenTrue() : whenFalse()`, on structures. A `rare` choice is tested however cheap its arms are.
 * The derivatives of `calculus` are chosen with their values.
 */
export function choose(
  algebra: Algebra,
  condition: Node,
  whenTrue: () => unknown,
  whenFalse: () => unknown,
  { rare = false, calculus = new Calculus(algebra, 0) } = {},
): unknown {
  const { graph } = algebra;
  const arms = [innerRegion(algebra, mask(condition)), innerRegion(algebra, algebra.not(condition))];
  const a = graph.within(arms[0], whenTrue);
  const b = graph.within(arms[1], whenFalse);
  const merge = (combine: (x: unknown, y: unknown) => unknown): unknown =>
    zipLeaves(a, b, (x, y) => calculus.zip(x, y, combine));
  if (!rare && arms.every(isCheap)) {
    for (const node of arms.flatMap(({ statements }) => statements as Node[])) {
      node.region = graph.region;
      graph.region.statements.push(node);
    }
    const operand = (leaf: unknown): Value | Truth =>
      typeof leaf === "number" || typeof leaf === "boolean" ? leaf : algebra.node(leaf);
    return merge((x, y) => algebra.select(condition, operand(x), operand(y)));
  }
  const branch: Branch = { kind: "branch", condition, whenTrue: arms[0], whenFalse: arms[1], results: [] };
  graph.region.statements.push(branch);
  return merge((x, y) => {
    const args = [algebra.node(x), algebra.node(y)];
    const merged = graph.fresh("merged", args, args[0].isMask);
    merged.owner = branch;
    branch.results.push(merged);
    return merged;
  });
}

/**
 * Repeats `pass` in each lane while it returns true, and gives the variables' last values.
 * A variable that is undefined at first takes its shape from the first pass.
 */
export function repeat(
  algebra: Algebra,
  enter: Truth,
  variables: unknown[],
  pass: (variables: unknown[]) => { variables: unknown[]; again: Truth },
): unknown[] {
  const { graph } = algebra;
  const body = innerRegion(algebra, enter);
  const loop: Loop = { kind: "loop", enter: body.active, body, results: [] };
  const carry = (first: Node): Node => {
    const carried = graph.fresh("carried", [first], first.isMask);
    carried.owner = loop;
    loop.results.push(carried);
    return carried;
  };
  // The body's mask is itself carried, so that an inner loop does not wait for lanes that have left this one.
  body.active = carry(loop.enter);
  const before = mapLeaves(variables, (leaf) => (leaf === undefined ? leaf : carry(algebra.node(leaf)))) as unknown[];
  const after = graph.within(body, () => {
    const result = pass(before);
    body.active.args.push(algebra.node(algebra.and(body.active, mask(algebra.node(result.again)))));
    return result.variables;
  });
  graph.region.statements.push(loop);
  return before.map((carried, v) => {
    const shaped =
      carried ?? mapLeaves(after[v], (leaf) => carry(graph.constant(algebra.node(leaf).isMask ? false : 0)));
    visitLeaves(shaped, after[v], (leaf, next) => (leaf as Node).args.push(algebra.node(next)));
    return shaped;
  });
}
