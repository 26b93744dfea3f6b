/**
 * Finds the variables that a Lua function carries from one call to the next: those that it writes, and may read before
 * it has written them. They may be globals, locals of its file, or fields of either. It analyses the bytecode of the
 * function and of those that it calls.
 */
import { OPCODES } from "./fengari.js";
import type { Closure, Prototype, TValue } from "./structures.js";
import { isString, textOf } from "./values.js";

/** What a register is known to hold: the variable at a path such as `state.count`, and that variable's present value. */
interface Held {
  readonly path: string;
  readonly value?: TValue;
}

/** An operand of this or more is the number of a constant. */
const CONSTANT = 256;
const SKIPS = ["EQ", "LT", "LE", "TEST", "TESTSET"];
const WRITE_NO_REGISTER = ["JMP", "EQ", "LT", "LE", "TEST", "RETURN", "SETLIST", "EXTRAARG"];
const CHANGE_THEIR_TABLE = ["table.insert", "table.remove"];

type Paths = ReadonlySet<string>;
const common = (a: Paths | undefined, b: Paths): Paths => (a ? new Set([...a].filter((path) => b.has(path))) : b);

class Analysis {
  readonly written = new Set<string>();
  readonly readFirst = new Set<string>();
  private readonly entered = new Set<Prototype>();

  constructor(private readonly fieldOf: (table: TValue, key: string) => TValue | undefined) {}

  /** @param before The variables that have surely been set. It gives those that are when the function returns. */
  follow(code: Prototype, upvalues: readonly (Held | undefined)[], before: Paths): Paths {
    if (this.entered.has(code)) return before;
    this.entered.add(code);
    const [registers, jumps] = [new Map<number, Held | undefined>(), new Map<number, Paths>()];
    let [set, atReturn, isReached]: [Paths, Paths | undefined, boolean] = [before, undefined, true];
    const field = (table: Held | undefined, key: number): Held | undefined => {
      const constant = key >= CONSTANT ? code.k[key - CONSTANT] : undefined;
      const name = constant && isString(constant) ? textOf(constant) : undefined;
      if (!table || name === undefined) return table && { path: `${table.path}[…]` };
      return {
        path: table.path === "_ENV" ? name : `${table.path}.${name}`,
        value: table.value && this.fieldOf(table.value, name),
      };
    };
    const read = (held?: Held): Held | undefined => {
      if (
        held &&
        ![...set].some(
          (path) => held.path === path || held.path.startsWith(`${path}.`) || held.path.startsWith(`${path}[`),
        )
      )
        this.readFirst.add(held.path);
      return held;
    };
    const write = (held?: Held): void => {
      if (!held) return;
      this.written.add(held.path);
      if (!held.path.endsWith("]")) set = new Set([...set, held.path]);
    };
    const call = (callee?: Held, argument?: Held): void => {
      if (callee?.path === "math.random") write(read(callee));
      if (CHANGE_THEIR_TABLE.includes(callee?.path ?? "")) write(read(field(argument, 0)));
      if (callee?.value) set = this.enter(callee.value, set);
    };
    code.code.forEach(({ opcode, A, B, C, Bx, sBx }, at) => {
      const [name, jumped] = [OPCODES[opcode], jumps.get(at)];
      if (jumped) set = common(isReached ? set : undefined, jumped);
      const target = name === "JMP" || name === "FORPREP" ? at + 1 + sBx : SKIPS.includes(name) ? at + 2 : at;
      if (target > at) jumps.set(target, common(jumps.get(target), set));
      if (name === "RETURN" && (isReached || jumped)) atReturn = common(atReturn, set);
      isReached = name !== "JMP" && name !== "RETURN";
      if (name === "SETUPVAL") write(upvalues[B]);
      else if (name === "SETTABUP") write(field(upvalues[A], B));
      else if (name === "SETTABLE") write(field(registers.get(A), B));
      else if (name === "GETUPVAL") registers.set(A, read(upvalues[B]));
      else if (name === "GETTABUP") registers.set(A, read(field(upvalues[B], C)));
      else if (name === "GETTABLE" || name === "SELF") registers.set(A, read(field(registers.get(B), C)));
      else if (name === "MOVE") registers.set(A, registers.get(B));
      else if (!WRITE_NO_REGISTER.includes(name)) {
        if (name === "CALL" || name === "TAILCALL") call(registers.get(A), registers.get(A + 1));
        const inner = name === "CLOSURE" ? code.p[Bx] : undefined;
        if (inner)
          this.follow(
            inner,
            inner.upvalues.map(({ instack, idx }) => (instack ? undefined : upvalues[idx])),
            set,
          );
        registers.delete(A);
      }
    });
    this.entered.delete(code);
    return atReturn ?? set;
  }

  enter(fn: TValue, before: Paths): Paths {
    const { p: code, upvals } = (fn.ttisfunction() ? fn.value : {}) as Closure;
    if (!code) return before;
    return this.follow(
      code,
      code.upvalues.map(({ name }, n) =>
        name ? { path: textOf({ value: name } as TValue), value: upvals[n] } : undefined,
      ),
      before,
    );
  }
}

export function carriedVariables(fn: TValue, fieldOf: (table: TValue, key: string) => TValue | undefined): string[] {
  const analysis = new Analysis(fieldOf);
  analysis.enter(fn, new Set());
  return [...analysis.written].filter((path) => analysis.readFirst.has(path));
}
