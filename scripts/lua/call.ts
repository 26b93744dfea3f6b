import { InputError, type Origin } from "../../core/input/input-error.js";
import { Site, type Reader } from "../../core/input/readers.js";
import { fengari, TAG, type Table } from "./runtime/fengari.js";
import type { LuaState, TValue } from "./runtime/structures.js";
import { LuaTable, type Values } from "./runtime/values.js";

/** Several results of one function. */
export class Results {
  readonly values: unknown[];

  constructor(...values: unknown[]) {
    this.values = values;
  }
}

export const NOTHING = new Results();

/** What a call needs of the Lua state that made it. */
export interface CallHost {
  readonly values: Values;
  callerOrigin(): Origin;
}

/** The arguments that Lua passed to one of our functions. They count from 1, and a method's first is `self`. */
export class Call {
  readonly count: number;
  private readonly base: number;

  constructor(
    private readonly host: CallHost,
    readonly L: LuaState,
    readonly name: string,
  ) {
    this.base = L.ci.funcOff;
    this.count = L.top - this.base - 1;
  }

  /** The line that made the call. */
  get site(): Site {
    return new Site(this.name, this.host.callerOrigin());
  }

  raw(n: number): TValue {
    return n <= this.count ? this.L.stack[this.base + n] : this.host.values.toLua(undefined);
  }

  value(n: number): unknown {
    return this.host.values.fromLua(this.raw(n));
  }

  /** @param name What messages call the argument, if it is not the function's one table. */
  read<T>(n: number, reader: Reader<T>, name?: string): T {
    const site = name === undefined ? this.site : this.site.about(`${this.name}'s ${name}`);
    return reader.read(this.value(n), site);
  }

  /** A table by reference. */
  table(n: number, expects: string): LuaTable {
    const { type, value } = this.raw(n);
    if (type !== TAG.table) throw new InputError(`${this.name} needs ${expects}.`);
    return new LuaTable(this.host.values, value as Table);
  }

  /** A string or number as Lua's own bytes. */
  bytes(n: number): Buffer {
    return Buffer.from(fengari.luaL_checklstring(this.L, n));
  }

  text(n: number, fallback?: string): string {
    return fallback !== undefined && this.raw(n).type === TAG.nil ? fallback : this.bytes(n).toString();
  }

  integer(n: number): bigint {
    fengari.luaL_checkinteger(this.L, n);
    return BigInt(fengari.lua_tointegerx(this.L, n));
  }

  /** What `tostring` gives. */
  shown(n: number): Buffer {
    fengari.luaL_checkany(this.L, n);
    const bytes = Buffer.from(fengari.luaL_tolstring(this.L, n));
    fengari.lua_pop(this.L, 1);
    return bytes;
  }

  /** The numbers of the arguments from `first` on. */
  from(first: number): number[] {
    return Array.from({ length: Math.max(this.count - first + 1, 0) }, (_, n) => first + n);
  }
}

export type Implementation = (call: Call) => unknown;
