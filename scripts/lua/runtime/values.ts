/**
 * Values crossing between Lua and TypeScript. Into Lua, a `number` becomes a float and a `bigint` an integer; a string
 * goes as UTF-8 and a `Uint8Array` as it is. Out of Lua, a table becomes an array if its keys are 1 to n, and otherwise
 * a plain object.
 */
import { InputError } from "../../../core/input/input-error.js";
import { LIMITS } from "../../../core/input/limits.js";
import { isTable } from "../../../core/input/readers.js";
import { fengari, TAG, type Table, type Userdata } from "./fengari.js";
import type { LuaState, TString, TValue } from "./structures.js";
import { wrap } from "./integers.js";
import type { Unset } from "./table.js";

/** A Lua table by reference, for where a copy will not do. */
export class LuaTable {
  constructor(
    private readonly values: Values,
    readonly raw: Table = fengari.luaH_new(values.L),
  ) {}

  /** A copy of one entry. */
  get(key: unknown): unknown {
    return this.values.fromLua(this.rawGet(key));
  }

  /** The table that one entry holds. */
  table(key: unknown): LuaTable {
    return new LuaTable(this.values, this.rawGet(key).value as Table);
  }

  rawGet(key: unknown): TValue {
    return fengari.luaH_get(this.values.L, this.raw, this.values.keyOf(key));
  }

  set(key: unknown, value: unknown): this {
    fengari.luaH_setfrom(this.values.L, this.raw, this.values.keyOf(key), this.values.toLua(value));
    this.raw.flags = 0;
    return this;
  }

  assign(entries: object): this {
    for (const key in entries) this.set(key, (entries as Record<string, unknown>)[key]);
    return this;
  }

  /** Like `assign`, but the entries are converted only when Lua first reads the table. They must be plain data. */
  defer(entries: object): this {
    const fill = (): void => {
      this.raw.deferred = undefined;
      this.assign(entries);
    };
    this.raw.deferred = { entries, fill };
    return this;
  }

  withMetatable(metatable: LuaTable): this {
    this.raw.metatable = metatable.raw;
    return this;
  }

  /** The keys that are text. */
  names(): string[] {
    const names: string[] = [];
    this.raw.forEach((key) => typeof key === "object" && isString(key) && names.push(textOf(key)));
    return names;
  }
}

export const isString = ({ type }: TValue): boolean => type === TAG.string || type === TAG.shortString;

export function textOf({ value }: TValue): string {
  const string = value as TString;
  return (string.text ??= Buffer.from(string.realstring).toString());
}

/** Stands for a coroutine, which no binding takes. */
class Coroutine {}

export class Values {
  private readonly metatables = new Map<unknown, LuaTable>();
  /** An object is the same Lua value each time that it crosses. */
  private readonly crossed = new WeakMap<object, TValue>();
  private readonly keys = new Map<string, TValue>();

  /**
   * @param call Calls a Lua function and gives its results.
   * @param onUnset Is told of each key that a table lacks because it was given a variable with no value.
   */
  constructor(
    readonly L: LuaState,
    private readonly call: (fn: TValue, args: unknown[]) => unknown[],
    private readonly onUnset: (unset: Unset) => void,
  ) {}

  /** Lets the instances of a class, and of its subclasses, cross as userdata. */
  register(type: { prototype: unknown }, metatable: LuaTable): void {
    this.metatables.set(type.prototype, metatable);
  }

  keyOf(key: unknown): TValue {
    if (typeof key !== "string") return this.toLua(key);
    return this.keys.get(key) ?? (this.keys.set(key, this.toLua(key)).get(key) as TValue);
  }

  toLua(value: unknown): TValue {
    const { TValue, TString } = fengari;
    if (typeof value === "number") return new TValue(TAG.float, value);
    if (value === undefined || value === null) return new TValue(TAG.nil, null);
    if (value instanceof TValue) return new TValue(value.type, value.value);
    if (typeof value === "bigint") return new TValue(TAG.integer, wrap(value));
    if (typeof value === "boolean") return new TValue(TAG.boolean, value);
    if (typeof value === "string") return this.toLua(Buffer.from(value));
    if (value instanceof Uint8Array) return new TValue(TAG.string, new TString(null, new Uint8Array(value)));
    if (value instanceof LuaTable) return new TValue(TAG.table, value.raw);
    if (isTable(value)) return this.toLua(new LuaTable(this).assign(value));
    if (Array.isArray(value))
      return this.toLua(value.reduce((list: LuaTable, item, n) => list.set(n + 1, item), new LuaTable(this)));
    return this.toLua(this.crossed.get(value) ?? this.userdataOf(value));
  }

  fromLua(tagged: TValue, within: readonly unknown[] = []): unknown {
    const { type, value } = tagged;
    if (type === TAG.float || type === TAG.integer) return Number(value);
    if (type === TAG.nil) return undefined;
    if (type === TAG.boolean) return Boolean(value);
    if (isString(tagged)) return textOf(tagged);
    if (type === TAG.table) return this.copyOf(value as Table, within);
    if (type === TAG.userdata) return (value as Userdata).data;
    if (!tagged.ttisfunction()) return new Coroutine();
    const held = this.toLua(tagged);
    const fn = (...args: unknown[]): unknown => this.call(held, args)[0];
    this.crossed.set(fn, held);
    return fn;
  }

  private copyOf(table: Table, within: readonly unknown[]): unknown {
    if (table.deferred) return table.deferred.entries;
    if (within.includes(table)) throw new InputError("a table that holds itself cannot be used here.");
    if (within.length >= LIMITS.nesting)
      throw new InputError(`this table is nested more than the limit of ${LIMITS.nesting} deep. Check its brackets.`);
    for (const unset of table.unset ?? [])
      if (fengari.luaH_get(this.L, table, unset.key).type === TAG.nil) this.onUnset(unset);
    const inner = [...within, table];
    // Without a prototype, no key of the user's can be mistaken for a built-in one.
    const copy = Object.create(null) as Record<string, unknown>;
    let [count, highest] = [0, 0];
    table.forEach((stored, value) => {
      const key = typeof stored === "object" ? this.fromLua(stored, inner) : Number(stored);
      copy[typeof key === "string" || typeof key === "number" ? key : `(a ${typeof key})`] = this.fromLua(value, inner);
      count += 1;
      highest = Math.max(highest, Number.isInteger(key) && (key as number) > 0 ? (key as number) : Infinity);
    });
    return highest === count ? Object.values(copy) : copy;
  }

  private userdataOf(object: object): TValue {
    let prototype: unknown = object;
    while (prototype && !this.metatables.has(prototype)) prototype = Object.getPrototypeOf(prototype);
    const metatable = this.metatables.get(prototype);
    if (!metatable) throw new Error(`${object.constructor.name} has no Lua binding`);
    const userdata = Object.assign(new fengari.Udata(this.L, 0), { data: object, metatable: metatable.raw });
    const tagged = new fengari.TValue(TAG.userdata, userdata);
    this.crossed.set(object, tagged);
    return tagged;
  }
}
