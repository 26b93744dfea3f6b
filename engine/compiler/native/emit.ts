/** The `native` back end: a traced kernel in, C out. */
import { Node, type Branch, type Loop, type Operator, type Region } from "../graph.js";
import { isListed } from "../ports.js";
import { exponentialGraph, regionsOf, type TracedKernel } from "../trace.js";
import { outlined, type CodeBlock } from "./outline.js";
import { Sweep } from "./sweep.js";
import { Tables } from "./tables.js";
import type { Target } from "./targets.js";

/** What every file of C starts with. */
export function prelude({ lanes, prelude: macros }: Target): string {
  return `${macros}
#define LANES ${lanes}
typedef double V __attribute__((vector_size(8 * LANES)));
typedef double Unaligned __attribute__((vector_size(8 * LANES), aligned(8), may_alias));
typedef long long I __attribute__((vector_size(8 * LANES)));
typedef unsigned long long U __attribute__((vector_size(8 * LANES)));
typedef union { V v; M m; } Slot;
#define PART __attribute__((noinline, visibility("hidden")))
#define EACH(f) ((V){${Array.from({ length: lanes }, (_, lane) => `f(${lane})`).join()}})
#define ALL(x) ((V){${new Array(lanes).fill("x").join()}})
#define ALL_BITS(x) ((V)(U){${new Array(lanes).fill("x").join()}})
#define IN_A_ROW(index) (left >= LANES && index[LANES - 1] - index[0] == LANES - 1)
#define LOW_BITS(x) ((U)(x) & 0xffffffffULL)
#ifndef LOOKUP
#define ENTRY(lane) table[index[lane]]
static inline V LOOKUP(const double *table, U index) { return EACH(ENTRY); }
#endif
#define ITEM(lane) numbers[index[lane]]
static inline V GATHER(const double *numbers, const unsigned *index, int left, int rises) {
  if (rises && IN_A_ROW(index)) return *(Unaligned *)&ITEM(0);
  return EACH(ITEM);
}
static inline void SCATTER(double *numbers, const unsigned *index, int left, int rises, V x) {
  if (rises && IN_A_ROW(index)) *(Unaligned *)&ITEM(0) = x;
  else for (int lane = 0; lane < LANES && lane < left; lane++) ITEM(lane) = x[lane];
}
${exponentialFunction()}
`;
}

const EXPRESSIONS: Record<Operator, (a: string, b: string, c: string) => string> = {
  add: (a, b) => `${a} + ${b}`,
  sub: (a, b) => `${a} - ${b}`,
  mul: (a, b) => `${a} * ${b}`,
  div: (a, b) => `${a} / ${b}`,
  min: (a, b) => `MIN(${a}, ${b})`,
  max: (a, b) => `MAX(${a}, ${b})`,
  neg: (a) => `-${a}`,
  abs: (a) => `(V)((U)${a} & 0x7fffffffffffffffULL)`,
  sqrt: (a) => `SQRT(${a})`,
  lt: (a, b) => `LT(${a}, ${b})`,
  le: (a, b) => `LE(${a}, ${b})`,
  eq: (a, b) => `EQ(${a}, ${b})`,
  and: (a, b) => `${a} & ${b}`,
  or: (a, b) => `${a} | ${b}`,
  not: (a) => `(M)~${a}`,
  bitsAdd: (a, b) => `(V)((U)${a} + (U)${b})`,
  bitsAnd: (a, b) => `(V)((U)${a} & (U)${b})`,
  bitsOr: (a, b) => `(V)((U)${a} | (U)${b})`,
  shiftUp: (a) => `(V)((U)${a} << 52)`,
  shiftDown: (a) => `(V)((U)${a} >> 52)`,
  exp: (a) => `EXP(${a})`,
  select: (m, a, b) => `SELECT(${m}, ${a}, ${b})`,
};

function literal({ value, isMask }: Node): string {
  if (isMask) return value ? "((M)~NO)" : "NO";
  if (Number.isFinite(value) && !Object.is(value, -0)) return `ALL(${value.toExponential()})`;
  return `ALL_BITS(0x${new BigUint64Array(Float64Array.of(value).buffer)[0].toString(16)}ULL)`;
}

/** Every node that the statements of a region compute, with those of the regions inside it. */
function nodesIn({ statements }: Region): Node[] {
  return statements.flatMap((statement) =>
    statement instanceof Node ? statement : [...statement.results, ...regionsOf(statement).flatMap(nodesIn)],
  );
}

/**
 * The products that are done in one instruction with the sum that uses them. This is not left to the C compiler, whose
 * choice could differ between copies of the code, and so make a cell's result depend on its neighbours in the vector.
 * A sum of two products is left alone, so that equal ones cancel exactly.
 */
function fusedProducts(nodes: readonly Node[], results: readonly Node[]): Set<Node> {
  const uses = new Map<Node, number>();
  for (const used of [...nodes.flatMap(({ args }) => args), ...results]) uses.set(used, (uses.get(used) ?? 0) + 1);
  const sums = nodes.filter(({ kind }) => kind === "add" || kind === "sub");
  const products = sums.map(({ args }) => args.filter(({ kind }) => kind === "mul"));
  return new Set(products.flatMap((found) => (found.length === 1 && uses.get(found[0]) === 1 ? found : [])));
}

/** Variables are `v` or, for a mask, `m`, and then a number. */
const variable = ({ id, isMask }: Node, suffix = ""): string => `${isMask ? "m" : "v"}${id}${suffix}`;

const blend = ({ isMask }: Node, condition: string, a: string, b: string): string =>
  `${isMask ? "SELECT_MASK" : "SELECT"}(${condition}, ${a}, ${b})`;

/** Beyond this many operations, a C compiler's time grows much faster than their number, so the kernel is cut up. */
const LARGEST_WHOLE = 16_000;

class KernelEmitter {
  private readonly sweep: Sweep;
  private readonly fused: Set<Node>;
  private readonly isLarge: boolean;
  /** The inputs that are loaded into variables at the start of each pass. */
  private readonly held = new Set<Node>();

  constructor(
    private readonly kernel: TracedKernel,
    private readonly tables: Tables,
  ) {
    const nodes = nodesIn(kernel.root);
    this.sweep = new Sweep(kernel.signature.ports);
    this.isLarge = nodes.length > LARGEST_WHOLE;
    this.fused = fusedProducts(
      kernel.signature.exact ? [] : nodes,
      kernel.results.map(({ value }) => value),
    );
  }

  emit(name: string): { functions: string[]; frameVectors: number } {
    const { kernel, sweep } = this;
    const body = this.region(kernel.root);
    // Every load comes before the first store, so that a result may overwrite an argument.
    for (const { value } of kernel.results) if (value.kind === "input") this.held.add(value);
    const stores = kernel.results.map(({ port, value }) => sweep.store(port, this.value(value)));
    const loads = [...this.held].map((input) => `${variable(input)} = ${sweep.load(input.value)};`);
    const around = (inner: string): string => sweep.around(inner);
    const before = [`${variable(kernel.root.active)} = ${Sweep.LANES};`, ...loads];
    return outlined({ name, before, body, after: stores, around }, this.isLarge);
  }

  /** The kernel's statements alone. */
  statements(): string {
    return (this.region(this.kernel.root) as string[])
      .map((statement) => `${statement.startsWith("m") ? "M" : "V"} ${statement}`)
      .join("\n");
  }

  private value(node: Node): string {
    if (node.kind === "constant") return literal(node);
    if (node.kind !== "input") return variable(node);
    if (this.isLarge || isListed(this.kernel.signature.ports[node.value].access)) this.held.add(node);
    return this.held.has(node) ? variable(node) : this.sweep.load(node.value);
  }

  private region({ statements }: Region): CodeBlock[] {
    return statements.flatMap((statement) => {
      if (!(statement instanceof Node))
        return statement.kind === "branch" ? this.branch(statement) : this.loop(statement);
      if (statement.kind === "lanes" || this.fused.has(statement)) return [];
      return `${variable(statement)} = ${this.operation(statement)};`;
    });
  }

  private operation(node: Node): string {
    const { kind, args } = node;
    if (node.table)
      return `LOOKUP(${this.tables.nameOf(node.table)} + ${node.value}, LOW_BITS(${this.value(args[0])}))`;
    const place = args.findIndex((arg) => this.fused.has(arg));
    if (place >= 0) {
      const [a, b, c] = [...args[place].args, args[1 - place]].map((arg) => this.value(arg));
      const sign = (negated: number): string => (kind === "sub" && place === negated ? "-" : "");
      return `FMA(${sign(1)}${a}, ${b}, ${sign(0)}${c})`;
    }
    const [a, b, c] = args.map((arg) => this.value(arg));
    return kind === "select" ? blend(node, a, b, c) : EXPRESSIONS[kind as Operator](a, b, c);
  }

  private branch({ condition, whenTrue, whenFalse, results }: Branch): CodeBlock[] {
    const setEach = (value: (result: Node) => string): string[] =>
      results.map((result) => `${variable(result)} = ${value(result)};`);
    const arm = (region: Region, value: (result: Node) => string): CodeBlock => ({
      head: `if (ANY(${this.value(region.active)})) {`,
      body: [...this.region(region), ...setEach(value)],
      tail: "}",
    });
    return [
      ...setEach(({ isMask }) => (isMask ? "NO" : "ALL(0)")),
      arm(whenTrue, ({ args }) => this.value(args[0])),
      arm(whenFalse, (result) => blend(result, this.value(condition), variable(result), this.value(result.args[1]))),
    ];
  }

  private loop({ body, results }: Loop): CodeBlock[] {
    const going = variable(body.active);
    const next = (carried: Node): string =>
      carried === body.active
        ? this.value(carried.args[1])
        : blend(carried, going, this.value(carried.args[1]), variable(carried));
    const pass = [
      ...this.region(body),
      ...results.map((carried) => `${variable(carried, "_next")} = ${next(carried)};`),
      ...results.map((carried) => `${variable(carried)} = ${variable(carried, "_next")};`),
    ];
    return [
      ...results.map((carried) => `${variable(carried)} = ${this.value(carried.args[0])};`),
      { head: `while (ANY(${going})) {`, body: pass, tail: "}" },
    ];
  }
}

function exponentialFunction(): string {
  const { argument, body, result } = exponentialGraph();
  const kernel = {
    signature: { inputs: [], outputs: [], ports: [] },
    root: body,
    results: [{ port: 0, value: result }],
  };
  const statements = new KernelEmitter(kernel, new Tables()).statements();
  return `static __attribute__((noinline)) V EXP(V ${variable(argument)}) {\n${statements}\nreturn ${variable(result)};\n}`;
}

/**
 * The functions of one kernel. The last is `void name(char *arena, unsigned table, unsigned scratch, Slot *frame)`, whose
 * frame is room for `frameVectors` that the others share.
 */
export function emitC(
  kernel: TracedKernel,
  name: string,
  tables: Tables,
): { functions: string[]; frameVectors: number } {
  return new KernelEmitter(kernel, tables).emit(name);
}
