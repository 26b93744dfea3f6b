/**
 * Lua's tables, in place of fengari's, which walk their keys in the order of arrival and so can walk a list backwards.
 *
 * The keys 1, 2, 3… are kept in a list, which is walked first. Other keys follow in the order that they were set.
 * What `#` gives for a list with holes depends in C Lua on how the table is split between an array and a hash part, and
 * scripts rely on that, as in `table.unpack{1, nil, 3}`. So the sizes of those two parts are followed here too.
 */
import type { LuaState, TString, TValue } from "./structures.js";
import { fromFloat, type Integer } from "./integers.js";
import { TAG } from "./tags.js";

/** What tables need of the rest of fengari, which is loaded after them. */
export interface TableRuntime {
  tagged(type: number, value: unknown): TValue;
  nil(): TValue;
  stringKey(string: TString): string;
  fail(L: LuaState, message: string): never;
}

/** An integer is kept bare. */
export type Key = TValue | Integer;

/**
 * A key that was given an undefined global, as in `{west=inflwo}`. Its value is nil, so the table has no entry for it.
 */
export interface Unset {
  readonly key: TValue;
  readonly variable: TValue;
  readonly source: TString;
  readonly line: number;
}

interface Entry {
  readonly key: Key;
  readonly value: TValue;
  /** Its place in the walk, or −1 once it has moved to the list. */
  position: number;
}

const isSet = (value: TValue | undefined): value is TValue => value !== undefined && value.type !== TAG.nil;
const isPowerOfTwo = (n: number): boolean => (n & (n - 1)) === 0;
/** The least e with 2^e ≥ n. */
const exponentFor = (n: number): number => 32 - Math.clz32(n - 1);
const hashSizeFor = (count: number): number => (count === 0 ? 0 : 2 ** exponentFor(count));
const LONGEST_LIST = 2 ** 30;
const isIndex = (key: unknown): key is number =>
  typeof key === "number" && key >= 1 && key <= LONGEST_LIST && Number.isInteger(key);

/** The largest power of two, n, for which more than half of the keys 1 to n are in use. */
function arraySizeFor(indices: readonly number[]): number {
  const counts = new Array<number>(exponentFor(LONGEST_LIST) + 1).fill(0);
  for (const index of indices) counts[exponentFor(index)] += 1;
  let [size, within] = [0, 0];
  for (let exponent = 0, n = 1; n < 2 * indices.length; exponent++, n *= 2) {
    within += counts[exponent];
    if (2 * within > n) size = n;
  }
  return size;
}

const NO_ENTRIES = new Map<unknown, Entry>();

export class Table {
  metatable: Table | null = null;
  /** Remembers which metamethods are absent. */
  flags = ~0;
  /** Entries that have not been put in yet. */
  deferred?: { readonly entries: object; fill(): void } = undefined;

  /** The keys that were given the value of a global variable which has none. */
  unset?: Unset[] = undefined;

  /** The values of the keys from 1. One that was removed stays as a nil, so that a walk can go on from it. */
  private list: (TValue | undefined)[] = [];
  private byKey = NO_ENTRIES;
  private others: Entry[] = [];

  /** C Lua's sizes: of the array, of the part of it that `#` looks at first, and of the hash part with its used slots. */
  private arraySize = 0;
  private lengthHint = 0;
  private hashSize = 0;
  private hashUsed = 0;

  /** @param id What `tostring` shows as its address. */
  constructor(readonly id: number) {}

  /** @param key A key's number, boolean or object, or the hash of its string. */
  get(key: unknown): TValue | undefined {
    this.deferred?.fill();
    if (!isIndex(key) || key > this.list.length) return this.byKey.get(key)?.value;
    if (key > this.lengthHint && key <= this.arraySize) this.lengthHint = key;
    return this.list[key - 1];
  }

  /** Sets a key that `get` does not find. `stored` is the key as a walk gives it back. */
  add(key: unknown, stored: Key, value: TValue): void {
    if (!this.isInArray(key) && this.hashUsed === this.hashSize) this.rehash(key);
    if (!this.isInArray(key)) this.hashUsed += 1;
    if (!isIndex(key) || key > this.list.length + 1) return this.addOther(key, stored, value);
    this.list[key - 1] = value;
    this.lengthenList(0);
  }

  /** Sizes the two parts as a table constructor does, for this many items and other keys. */
  reserve(items: number, others: number): void {
    this.hashSize = Math.max(this.hashSize, hashSizeFor(others));
    if (items <= this.arraySize) return;
    this.arraySize = this.lengthHint = items;
    this.lengthenList(items);
    this.hashUsed = this.keys().filter((key) => !this.isInArray(key)).length;
  }

  /** A border: an index whose value is set, or 0, and whose successor's is not. */
  length(): number {
    this.deferred?.fill();
    const { list, arraySize, lengthHint: hint } = this;
    const mayShorten = isPowerOfTwo(arraySize);
    if (hint > 0 && !isSet(list[hint - 1])) {
      const isNext = isSet(list[hint - 2]);
      const border = isNext ? hint - 1 : this.borderBetween(0, hint);
      if (mayShorten && (isNext ? !isPowerOfTwo(border) : 2 * border > arraySize)) this.lengthHint = border;
      return border;
    }
    if (hint < arraySize) {
      if (!isSet(list[hint])) return hint;
      if (!isSet(list[arraySize - 1])) return (this.lengthHint = this.borderBetween(hint, arraySize));
    }
    if (!this.has(arraySize + 1)) return arraySize;
    let present = Math.max(arraySize, 1);
    while (this.has(2 * present)) present *= 2;
    return this.borderBetween(present, 2 * present);
  }

  /** Where a walk goes on after this key, or undefined if the table never had it. */
  positionAfter(key: unknown): number | undefined {
    if (isIndex(key) && key <= this.list.length) return key;
    const entry = this.byKey.get(key);
    return entry && this.list.length + entry.position + 1;
  }

  /** The first key and value from a position on. */
  entryFrom(position: number): [key: Key, value: TValue] | undefined {
    this.deferred?.fill();
    const { list, others } = this;
    for (let n = position; n < list.length; n++) if (isSet(list[n])) return [n + 1, list[n] as TValue];
    for (let n = Math.max(position - list.length, 0); n < others.length; n++)
      if (this.isLive(others[n])) return [others[n].key, others[n].value];
    return undefined;
  }

  /** Visits each key and value in the order of `pairs`. */
  forEach(visit: (key: Key, value: TValue) => void): void {
    this.deferred?.fill();
    this.list.forEach((value, n) => isSet(value) && visit(n + 1, value));
    for (const entry of this.others) if (this.isLive(entry)) visit(entry.key, entry.value);
  }

  /** The tagged key that the table keeps for a string's hash. */
  storedKey(hash: string): Pick<Entry, "key"> | undefined {
    return this.byKey.get(hash);
  }

  private addOther(key: unknown, stored: Key, value: TValue): void {
    if (this.byKey === NO_ENTRIES) this.byKey = new Map();
    const entry = { key: stored, value, position: this.others.length };
    this.byKey.set(key, entry);
    this.others.push(entry);
  }

  private isInArray(key: unknown): boolean {
    return isIndex(key) && key <= this.arraySize;
  }

  private isLive(entry: Entry): boolean {
    return entry.position >= 0 && isSet(entry.value);
  }

  private has(index: number): boolean {
    return isSet(index <= this.list.length ? this.list[index - 1] : this.byKey.get(index)?.value);
  }

  private borderBetween(present: number, absent: number): number {
    while (absent - present > 1) {
      const middle = Math.floor((present + absent) / 2);
      if (this.has(middle)) present = middle;
      else absent = middle;
    }
    return present;
  }

  /** The keys in use, as `get` takes them. */
  private keys(): unknown[] {
    const keys: unknown[] = [];
    this.list.forEach((value, n) => isSet(value) && keys.push(n + 1));
    for (const [key, { value }] of this.byKey) if (isSet(value)) keys.push(key);
    return keys;
  }

  /** Brings into the list the indices up to `least`, and those that follow on without a gap. */
  private lengthenList(least: number): void {
    const { list, byKey } = this;
    for (;;) {
      const entry = byKey.get(list.length + 1);
      if (!entry && list.length >= least) return;
      list.push(entry?.value);
      if (!entry) continue;
      byKey.delete(list.length);
      entry.position = -1;
    }
  }

  /** Divides the keys between the two parts again, as C Lua does when a new one finds its hash part full. */
  private rehash(newKey: unknown): void {
    const keys = [...this.keys(), newKey];
    this.arraySize = this.lengthHint = arraySizeFor(keys.filter(isIndex));
    const outside = keys.filter((key) => !this.isInArray(key)).length;
    this.hashSize = hashSizeFor(outside);
    this.hashUsed = this.isInArray(newKey) ? outside : outside - 1;
    this.forgetRemoved();
    this.lengthenList(this.arraySize);
  }

  private forgetRemoved(): void {
    for (const [key, { value }] of this.byKey) if (!isSet(value)) this.byKey.delete(key);
    this.others = this.others.filter((entry) => this.isLive(entry));
    this.others.forEach((entry, position) => (entry.position = position));
    // A queue leaves holes behind it, which would make the list grow without end.
    let kept = this.arraySize;
    while (isSet(this.list[kept])) kept += 1;
    const beyond = this.list.splice(kept);
    beyond.forEach((value, n) => isSet(value) && this.addOther(kept + n + 1, kept + n + 1, value));
  }
}

/** The functions that the rest of fengari expects of its `ltable.js`. */
export function tableModule(runtime: TableRuntime): object {
  const hashOf = (key: TValue): unknown => {
    const { type, value } = key;
    if (type === TAG.string || type === TAG.shortString) return runtime.stringKey(value as TString);
    if (type === TAG.float) {
      const whole = fromFloat(value as number);
      return whole === false ? value : whole;
    }
    if (type === TAG.boolean) return Boolean(value);
    // The compiler keeps its integer constants apart from its floats in this way.
    return type === TAG.lightUserdata && (typeof value === "number" || typeof value === "bigint") ? `#${value}` : value;
  };
  const set = (table: Table, hash: unknown, key: TValue | undefined, { type, value }: TValue): void => {
    const slot = table.get(hash);
    if (slot) {
      slot.type = type;
      slot.value = value;
    } else if (type !== TAG.nil) {
      const isInteger = !key || typeof hash === "bigint" || Number.isSafeInteger(hash);
      table.add(hash, isInteger ? (hash as Integer) : runtime.tagged(key.type, key.value), runtime.tagged(type, value));
    }
  };
  return {
    Table,
    invalidateTMcache: (table: Table) => void (table.flags = 0),
    luaH_new: (L: LuaState) => new Table(L.l_G.id_counter++),
    luaH_get: (_: LuaState, table: Table, key: TValue) => table.get(hashOf(key)) ?? runtime.nil(),
    luaH_getint: (table: Table, index: unknown) => table.get(index) ?? runtime.nil(),
    luaH_getstr: (table: Table, key: TString) => table.get(runtime.stringKey(key)) ?? runtime.nil(),
    luaH_getn: (table: Table) => table.length(),
    luaH_setint: (table: Table, index: number, value: TValue) => set(table, index, undefined, value),
    luaH_setfrom(L: LuaState, table: Table, key: TValue, value: TValue) {
      if (key.type === TAG.nil) runtime.fail(L, "table index is nil");
      if (Number.isNaN(key.value)) runtime.fail(L, "table index is NaN");
      set(table, hashOf(key), key, value);
    },
    luaH_next(L: LuaState, table: Table, at: number) {
      const last = L.stack[at];
      const position = last.type === TAG.nil ? 0 : table.positionAfter(hashOf(last));
      const entry = table.entryFrom(position ?? runtime.fail(L, "invalid key to 'next'"));
      if (!entry) return false;
      const [key, value] = entry;
      L.stack[at] = typeof key === "object" ? runtime.tagged(key.type, key.value) : runtime.tagged(TAG.integer, key);
      L.stack[at + 1] = runtime.tagged(value.type, value.value);
      return true;
    },
  };
}
