/** The WebAssembly SIMD back end: traced kernels in, a module out. */
import { InputError } from "../../../core/input/input-error.js";
import { Node, type Branch, type Loop, type Operator, type Region } from "../graph.js";
import { CONSTANT_BYTES } from "../ports.js";
import { exponentialGraph, regionsOf, type TracedKernel } from "../trace.js";
import { Assembler, Local, type Instruction } from "./assembler.js";
import { moduleOf, op, type Bytes } from "./encoding.js";
import { LANES, Sweep, vectorOf } from "./sweep.js";

const MANTISSA_BITS = op.i32Const(52);

const INSTRUCTIONS: Record<Exclude<Operator, "select" | "exp">, Bytes> = {
  ...op,
  bitsAdd: op.integerAdd,
  bitsAnd: op.and,
  bitsOr: op.or,
  shiftUp: [...MANTISSA_BITS, ...op.shiftLeft],
  shiftDown: [...MANTISSA_BITS, ...op.shiftRight],
};

const EXPONENTIAL = exponentialGraph();
const ZERO = vectorOf(0, 0);
const MOST_HELD_CONSTANTS = 1000;

/** Constants are loaded from memory, because V8 builds a vector literal from integer registers each time. */
class ConstantPool {
  private readonly addresses = new Map<number | Float64Array, number>();
  private readonly parts: Float64Array[] = [];

  /** @param end The address at which the next constant goes. */
  constructor(private end: number) {}

  load({ value, isMask }: Node): Instruction[] {
    return isMask ? [ZERO, op.not] : [op.i32Const(0), op.load(this.addressOf(value))];
  }

  /** Of a table, or of a vector that has this number in every lane. */
  addressOf(constant: number | Float64Array): number {
    const known = this.addresses.get(constant);
    if (known !== undefined) return known;
    const [address, numbers] = [
      this.end,
      typeof constant === "number" ? new Array<number>(LANES).fill(constant) : constant,
    ];
    // Whole vectors keep the next constant aligned.
    const part = new Float64Array(Math.ceil(numbers.length / LANES) * LANES);
    part.set(numbers);
    this.end += part.byteLength;
    if (this.end > CONSTANT_BYTES)
      throw new InputError("this job's gas and mechanism have too many coefficients to compile.");
    this.parts.push(part);
    this.addresses.set(constant, address);
    return address;
  }

  bytes(): Uint8Array {
    return Buffer.concat(this.parts.map(({ buffer }) => new Uint8Array(buffer)));
  }
}

const isZero = (node: Node): boolean => node.kind === "constant" && node.value === 0;

class KernelEmitter {
  private readonly code = new Assembler();
  private readonly variables = new Map<Node, Local>();
  private readonly sweep: Sweep;
  /** The inputs and constants that each open block of code has loaded. V8 would not merge two loads of one. */
  private readonly loaded = [new Map<Node, Local>()];

  constructor(
    private readonly kernel: TracedKernel,
    private readonly pool: ConstantPool,
  ) {
    this.sweep = new Sweep(this.code, kernel.signature.ports);
  }

  emit(): Uint8Array {
    const { root, results } = this.kernel;
    this.loadConstants(root);
    this.sweep.run(() => {
      this.region(root);
      // Every load comes before the first store, so that a result may overwrite an argument.
      const held = results.map(({ value }) => this.code.set(new Local("v128"), ...this.value(value)));
      results.forEach(({ port }, n) => this.sweep.store(port, [held[n]], this.value(root.active)));
    });
    return this.code.finish();
  }

  private variable(node: Node): Local {
    const variable = this.variables.get(node) ?? new Local("v128");
    this.variables.set(node, variable);
    return variable;
  }

  private value(node: Node): Instruction[] {
    if (node.kind !== "constant" && node.kind !== "input") return [this.variable(node)];
    if (isZero(node)) return [ZERO];
    const earlier = this.loaded.findLast((block) => block.has(node))?.get(node);
    if (earlier) return [earlier];
    const load = node.kind === "input" ? this.sweep.load(node.value) : this.pool.load(node);
    const variable = this.code.set(new Local("v128"), ...load);
    this.loaded[this.loaded.length - 1].set(node, variable);
    return [variable];
  }

  /** Loads constants ahead of the sweep, as far as the locals of one function allow. */
  private loadConstants({ statements }: Region): void {
    for (const statement of statements) {
      if (!(statement instanceof Node)) regionsOf(statement).forEach((region) => this.loadConstants(region));
      else if (this.loaded[0].size < MOST_HELD_CONSTANTS)
        statement.args.filter(({ kind }) => kind === "constant").forEach((constant) => this.value(constant));
    }
  }

  /** `work` as a block that may not run, so that nothing after it relies on its loads. */
  private block(work: () => void): () => void {
    return () => {
      this.loaded.push(new Map());
      work();
      this.loaded.pop();
    };
  }

  private assign(node: Node, ...instructions: Instruction[]): void {
    this.code.set(this.variable(node), ...instructions);
  }

  private any(mask: Node): Instruction[] {
    return [...this.value(mask), op.anyTrue];
  }

  private region({ statements }: Region): void {
    for (const statement of statements) {
      if (statement instanceof Node) this.assign(statement, ...this.operation(statement));
      else if (statement.kind === "branch") this.branch(statement);
      else this.loop(statement);
    }
  }

  private lookup(table: Float64Array, offset: number, index: Instruction[]): Instruction[] {
    const start = this.pool.addressOf(table) + offset * table.BYTES_PER_ELEMENT;
    const place = (lane: number): Instruction[] => [
      ...index,
      op.lowBits(lane),
      op.i32Const(table.BYTES_PER_ELEMENT),
      op.i32Mul,
    ];
    return [...place(1), ...place(0), op.loadSplat(start), op.loadLane(1, start)];
  }

  private operation({ kind, args, table, value }: Node): Instruction[] {
    if (kind === "lanes") return this.sweep.lanes();
    const operands = args.map((arg) => this.value(arg));
    if (kind === "exp") {
      this.assign(EXPONENTIAL.argument, ...operands[0]);
      this.region(EXPONENTIAL.body);
      return this.value(EXPONENTIAL.result);
    }
    if (table) return this.lookup(table, value, operands[0]);
    if (kind !== "select") return [...operands.flat(), INSTRUCTIONS[kind as keyof typeof INSTRUCTIONS]];
    const [condition, a, b] = operands;
    if (isZero(args[2])) return [...a, ...condition, op.and];
    return isZero(args[1]) ? [...b, ...condition, op.andNot] : [...a, ...b, ...condition, op.select];
  }

  /** Lanes are blended only when they really part ways. */
  private branch({ condition, whenTrue, whenFalse, results }: Branch): void {
    const setEach = (value: (result: Node) => Instruction[]): (() => void) =>
      this.block(() => results.forEach((result) => this.assign(result, ...value(result))));
    const fromArm = (arm: number): (() => void) => setEach((result) => this.value(result.args[arm]));
    const blend = setEach((result) => [
      this.variable(result),
      ...this.value(result.args[1]),
      ...this.value(condition),
      op.select,
    ]);
    const taken = this.code.set(new Local("i32"), ...this.any(whenTrue.active));
    const trueArm = this.block(() => {
      this.region(whenTrue);
      fromArm(0)();
    });
    const falseArm = this.block(() => {
      this.region(whenFalse);
      this.code.when([taken], blend, fromArm(1));
    });
    this.code.when(
      [taken],
      trueArm,
      setEach(() => [ZERO]),
    );
    this.code.when(this.any(whenFalse.active), falseArm);
  }

  private loop({ enter, body, results }: Loop): void {
    const { code } = this;
    for (const carried of results) this.assign(carried, ...this.value(carried.args[0]));
    const pass = (): void => {
      this.region(body);
      const next = results.map((carried) => {
        const kept = carried === body.active ? [] : [this.variable(carried), this.variable(body.active), op.select];
        return code.set(new Local("v128"), ...this.value(carried.args[1]), ...kept);
      });
      results.forEach((carried, n) => this.assign(carried, next[n]));
    };
    code.when(this.any(enter), () => code.doWhile(this.block(pass), this.any(body.active)));
  }
}

/** A module that exports the kernels as "0", "1", …, and keeps its constants from the byte address `start`. */
export function emitWasm(kernels: readonly TracedKernel[], start = 0): Uint8Array {
  const pool = new ConstantPool(start);
  const bodies = kernels.map((kernel) => new KernelEmitter(kernel, pool).emit());
  return moduleOf(bodies, pool.bytes(), start);
}
