/** Gathers the instructions of one function, and fits its variables into as few locals as their lifetimes allow. */
import { I32, op, unsigned, V128, type Bytes } from "./encoding.js";

export class Variable {
  /** The positions of its first and last use. */
  first = Infinity;
  last = -1;
  /** Its number among the locals of its type. */
  slot = -1;

  constructor(readonly type: "i32" | "v128" | "parameter") {}
}

/** Bytes as they stand, or a variable to push. */
export type Instruction = Bytes | Variable;

const PARAMETERS = 2;

export class Assembler {
  readonly parameters = Array.from({ length: PARAMETERS }, (_, n) =>
    Object.assign(new Variable("parameter"), { slot: n }),
  );
  private readonly code: (Bytes | { opcode: number; variable: Variable })[] = [];
  private readonly variables = new Set<Variable>();
  /** The open loops, each with the variables from before it that it uses. */
  private readonly loops: { start: number; borrowed: Set<Variable> }[] = [];

  emit(...instructions: Instruction[]): void {
    for (const one of instructions) {
      if (one instanceof Variable) this.use(op.localGet, one);
      else this.code.push(one);
    }
  }

  /** Evaluates `instructions` into `variable`. */
  set(variable: Variable, ...instructions: Instruction[]): Variable {
    this.emit(...instructions);
    this.use(op.localSet, variable);
    return variable;
  }

  when(condition: Instruction[], then: () => void, otherwise?: () => void): void {
    this.emit(...condition, op.if);
    then();
    if (otherwise) this.emit(op.else);
    otherwise?.();
    this.emit(op.end);
  }

  /** Runs `body` once, and again while `condition` holds. */
  doWhile(body: () => void, condition: Instruction[]): void {
    const loop = { start: this.code.length, borrowed: new Set<Variable>() };
    this.loops.push(loop);
    this.emit(op.loop);
    body();
    this.emit(...condition, op.repeatIf, op.end);
    this.loops.pop();
    // The next pass needs them too, so they live to the loop's end.
    for (const variable of loop.borrowed) variable.last = this.code.length;
  }

  /** The function's entry in the code section, without its length. */
  finish(): Uint8Array {
    const [integers, vectors] = [this.allocate("i32"), this.allocate("v128")];
    const firstLocal = { parameter: 0, i32: PARAMETERS, v128: PARAMETERS + integers };
    const bytes = [2, ...unsigned(integers), I32, ...unsigned(vectors), V128];
    for (const one of this.code) {
      if ("opcode" in one) bytes.push(one.opcode, ...unsigned(firstLocal[one.variable.type] + one.variable.slot));
      else bytes.push(...one);
    }
    bytes.push(...op.end);
    return Uint8Array.from(bytes);
  }

  private use(opcode: number, variable: Variable): void {
    variable.first = Math.min(variable.first, this.code.length);
    variable.last = this.code.length;
    this.variables.add(variable);
    this.loops.find(({ start }) => start > variable.first)?.borrowed.add(variable);
    this.code.push({ opcode, variable });
  }

  /** Linear scan. Returns the number of locals used. */
  private allocate(type: Variable["type"]): number {
    const starting = [...this.variables].filter((variable) => variable.type === type);
    const ending = starting.toSorted((a, b) => a.last - b.last);
    const free: number[] = [];
    let [count, ended] = [0, 0];
    for (const variable of starting) {
      while (ending[ended].last < variable.first) free.push(ending[ended++].slot);
      variable.slot = free.pop() ?? count++;
    }
    return count;
  }
}
