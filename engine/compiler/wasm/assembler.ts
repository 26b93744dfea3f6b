/** Gathers the instructions of one function, and fits its variables into as few locals as their lifetimes allow. */
import { Lifetimes } from "../lifetimes.js";
import { I32, op, unsigned, V128, type Bytes } from "./encoding.js";

export class Local {
  constructor(readonly type: "i32" | "v128" | "parameter") {}
}

/** Bytes as they stand, or a variable to push. */
export type Instruction = Bytes | Local;

const PARAMETERS = 2;

export class Assembler {
  readonly parameters = Array.from({ length: PARAMETERS }, () => new Local("parameter"));
  private readonly code: (Bytes | { opcode: number; variable: Local })[] = [];
  private readonly lifetimes = new Lifetimes<Local>();

  emit(...instructions: Instruction[]): void {
    for (const one of instructions) {
      if (one instanceof Local) this.use(op.localGet, one);
      else this.code.push(one);
    }
  }

  /** Evaluates `instructions` into `variable`. */
  set(variable: Local, ...instructions: Instruction[]): Local {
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
    this.lifetimes.loop(() => {
      this.emit(op.loop);
      body();
      this.emit(...condition, op.repeatIf, op.end);
    });
  }

  /** The function's entry in the code section, without its length. */
  finish(): Uint8Array {
    const [integers, vectors] = ["i32", "v128"].map((wanted) => this.lifetimes.slots(({ type }) => type === wanted));
    const localOf = (variable: Local): number =>
      variable.type === "parameter"
        ? this.parameters.indexOf(variable)
        : PARAMETERS + (integers.slots.get(variable) ?? integers.count + (vectors.slots.get(variable) ?? 0));
    const bytes = [2, ...unsigned(integers.count), I32, ...unsigned(vectors.count), V128];
    for (const one of this.code) {
      if ("opcode" in one) bytes.push(one.opcode, ...unsigned(localOf(one.variable)));
      else bytes.push(...one);
    }
    bytes.push(...op.end);
    return Uint8Array.from(bytes);
  }

  private use(opcode: number, variable: Local): void {
    this.lifetimes.use(variable);
    this.code.push({ opcode, variable });
  }
}
