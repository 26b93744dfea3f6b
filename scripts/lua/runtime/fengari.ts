/** Loads our private, patched copy of fengari, and types the parts of it that we use. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import type { Integer } from "./integers.js";
import { host, PATCHES } from "./patches.js";
import type { LuaState, TString, TValue } from "./structures.js";
import { tableModule, type Table } from "./table.js";

export { TAG } from "./tags.js";
export type { Table };

export interface Userdata {
  data: object;
  metatable: Table | null;
}

interface Fengari {
  lua_checkstack(L: LuaState, extra: number): boolean;
  lua_error(L: LuaState): never;
  lua_pcall(L: LuaState, args: number, results: number, handler: number): number;
  lua_pop(L: LuaState, count: number): void;
  lua_gettop(L: LuaState): number;
  lua_pushglobaltable(L: LuaState): void;
  lua_tointegerx(L: LuaState, index: number): Integer | false;
  luaL_checkinteger(L: LuaState, index: number): number;
  luaL_checknumber(L: LuaState, index: number): number;
  luaL_checklstring(L: LuaState, index: number): Uint8Array;
  luaL_checkany(L: LuaState, index: number): void;
  luaL_tolstring(L: LuaState, index: number): Uint8Array;
  luaL_loadbufferx(L: LuaState, text: Uint8Array, length: number, name: Uint8Array, mode: Uint8Array): number;
  luaL_newstate(): LuaState;
  luaL_openlibs(L: LuaState): void;
  luaH_new(L: LuaState): Table;
  luaH_get(L: LuaState, table: Table, key: TValue): TValue;
  luaH_setfrom(L: LuaState, table: Table, key: TValue, value: TValue): void;
  /** Sets `into` to a numeral's value, and returns 0 if it has none. */
  luaO_str2num(numeral: Uint8Array, into: TValue): number;
  luaO_nilobject: TValue;
  luaG_runerror(L: LuaState, message: Uint8Array): never;
  luaS_hashlongstr(string: TString): string;
  TValue: new (type: number, value: unknown) => TValue;
  TString: new (L: null, bytes: Uint8Array) => TString;
  Udata: new (L: LuaState, size: number) => Userdata;
}

const installed = createRequire(createRequire(import.meta.url).resolve("fengari"));
const folder = dirname(installed.resolve("./fengari.js"));
const part = (name: string): Fengari => load(`./${name}.js`) as Fengari;
const tables = tableModule({
  tagged: (type, value) => new objects.TValue(type, value),
  nil: () => objects.luaO_nilobject,
  stringKey: (string) => strings.luaS_hashlongstr(string),
  fail: (L, message) => part("ldebug").luaG_runerror(L, new Uint8Array(Buffer.from(message))),
});
const loaded = new Map([["ltable.js", { exports: tables }]]);

/** Packages that are slow to load, and serve only `debug.debug` and the `os` functions that we replace. */
const UNUSED = ["readline-sync", "tmp", "child_process"];

function patched(name: string): string {
  return (PATCHES[name] ?? []).reduce(
    (text, [find, replacement]) => {
      const changed = text.replaceAll(find, replacement);
      if (changed === text) throw new Error(`fengari's ${name} is not the one that we patch: it lacks ${String(find)}`);
      return changed;
    },
    readFileSync(join(folder, name), "utf8"),
  );
}

function load(specifier: string): object {
  if (!specifier.startsWith("."))
    return UNUSED.includes(specifier) ? { setDefaultOptions: () => undefined } : (installed(specifier) as object);
  const name = basename(specifier);
  const module = loaded.get(name) ?? { exports: {} };
  if (!loaded.has(name)) {
    loaded.set(name, module);
    const run = compileFunction(patched(name), ["module", "require", "host"], { filename: join(folder, name) });
    (run as (...args: unknown[]) => void)(module, load, host);
  }
  return module.exports;
}

// Its modules need each other, and load only in the order that its entry point sets.
const parts = ["fengari", "lua", "lauxlib", "lualib", "ltable", "lstring", "lobject"].map(part);
const [strings, objects] = parts.slice(-2);

export const fengari = Object.assign({}, ...parts) as Fengari;

/** The names of the instructions, by their numbers. */
export const OPCODES = (load("./lopcodes.js") as { OpCodes: readonly string[] }).OpCodes;
