/** Runs a twin on symbols, and keeps the statements that its results need. */
import { Algebra } from "./algebra.js";
import { exp } from "./elementary.js";
import { Graph, Node, type Branch, type Loop, type Region, type Statement } from "./graph.js";
import { portNumber, type Signature } from "./ports.js";
import { mapLeaves, visitLeaves } from "./structure.js";
import { tracing } from "./twin/lifted.js";

export type KernelFunction = (inputs: never) => unknown;

/** A kernel as any back end takes it. */
export interface TracedKernel {
  readonly signature: Signature;
  readonly root: Region;
  /** The value for each port that is a result. */
  readonly results: readonly { readonly port: number; readonly value: Node }[];
}

function needs(statement: Statement): Statement[] {
  if (statement instanceof Node) return statement.owner ? [statement.owner, ...statement.args] : statement.args;
  if (statement.kind === "loop") return [statement.body.active];
  return [statement.condition, statement.whenTrue.active, statement.whenFalse.active];
}

export function regionsOf(statement: Branch | Loop): Region[] {
  return statement.kind === "loop" ? [statement.body] : [statement.whenTrue, statement.whenFalse];
}

function removeDeadCode(root: Region, wanted: Node[]): void {
  const live = new Set<Statement>(wanted);
  for (const statement of live) for (const needed of needs(statement)) live.add(needed);
  const prune = (region: Region): void => {
    region.statements = region.statements.filter((statement) => live.has(statement));
    for (const statement of region.statements) {
      if (statement instanceof Node) continue;
      statement.results.splice(0, Infinity, ...statement.results.filter((result) => live.has(result)));
      regionsOf(statement).forEach(prune);
    }
  };
  prune(root);
}

/** @param twin A kernel function from a twin module. */
export function trace(twin: KernelFunction, signature: Signature): TracedKernel {
  const graph = new Graph(signature.exact);
  const inputs = mapLeaves(signature.inputs, (leaf) => {
    const port = portNumber(leaf);
    return port === undefined ? leaf : graph.fresh("input", [], false, port);
  });
  const outputs = tracing(graph, () => twin(inputs as never));
  const results: { port: number; value: Node }[] = [];
  visitLeaves(signature.outputs, outputs, (leaf, value) => {
    const port = portNumber(leaf);
    if (port !== undefined) results.push({ port, value: new Algebra(graph).node(value) });
  });
  removeDeadCode(graph.root, [graph.root.active, ...results.map(({ value }) => value)]);
  return { signature, root: graph.root, results };
}

/** What the operation `exp` stands for. */
export function exponentialGraph(): { argument: Node; body: Region; result: Node } {
  const graph = new Graph();
  const argument = graph.fresh("carried", [], false);
  const result = exp(new Algebra(graph), argument) as Node;
  removeDeadCode(graph.root, [result]);
  return { argument, body: graph.root, result };
}
