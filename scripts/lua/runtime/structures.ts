/** The types of fengari's values, functions and states, under the names that C Lua gives them. */

/** A tagged value. */
export interface TValue {
  type: number;
  value: unknown;
  ttisfunction(): boolean;
}

export interface TString {
  readonly realstring: Uint8Array;
  /** Ours: the string as text, once that has been asked for. */
  text?: string;
}

export interface CallInfo {
  readonly previous: CallInfo | null;
  readonly func: TValue;
  readonly funcOff: number;
  readonly l_savedpc: number;
}

/** A function's bytecode. */
export interface Prototype {
  readonly source: TString;
  readonly lineinfo: readonly number[];
  readonly code: readonly Readonly<Record<"opcode" | "A" | "B" | "C" | "Bx" | "sBx", number>>[];
  /** Its constants, and the functions that are written within it. */
  readonly k: readonly TValue[];
  readonly p: readonly Prototype[];
  readonly upvalues: readonly { readonly name: TString | null; readonly instack: number; readonly idx: number }[];
}

export interface Closure {
  readonly upvals: readonly TValue[];
  /** Absent from a function that is not written in Lua. */
  readonly p?: Prototype;
}

export interface LuaState {
  readonly stack: TValue[];
  top: number;
  readonly ci: CallInfo;
  readonly l_G: { id_counter: number };
}

export type HostFunction = (L: LuaState) => number;
