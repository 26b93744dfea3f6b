import type { Reader, Site } from "../../core/input/readers.js";
import { suggestion } from "../../core/input/spelling.js";
import type { LuaHost } from "../lua/host.js";

/** The global Lua function that a `luaFnName` names, with its results checked by `reader`. */
export function namedFunction<T>(host: LuaHost, name: string, reader: Reader<T>, site: Site): (...at: number[]) => T {
  const fn = host.globals.get(name);
  if (typeof fn !== "function") {
    const advice = suggestion(name, host.globals.names(), " Define it first, and without 'local'.");
    return site.at("luaFnName").fail(`there is no global function '${name}'.${advice}`);
  }
  return (...at) =>
    reader.read((fn as (...at: number[]) => unknown)(...at), site.about(`the result of ${name}(${at.join(", ")})`));
}
