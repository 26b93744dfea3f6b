import type { LuaHost } from "../lua/host.js";
import { runFile } from "../lua/library/standard-library.js";
import { Workspace, type ScriptOptions } from "../lua/workspace.js";
import { bindGas } from "./gas.js";
import { LACKING_GLOBALS } from "./lacking.js";
import { bindModules } from "./modules.js";
import { bindReactors } from "./reactors.js";
import { bindRelations } from "./relations.js";

export function bindCalculator(host: LuaHost): void {
  host.lacking = LACKING_GLOBALS;
  bindGas(host);
  bindReactors(host);
  bindRelations(host);
  bindModules(host);
}

/** Runs a script that has the gas objects, and `args` in its table `arg`. */
export function runGasScript(path: string, args: readonly string[] = [], options?: ScriptOptions): void {
  runFile(path, new Workspace(options), (host) => {
    bindCalculator(host);
    host.globals.set("arg", args).table("arg").set(0, path);
  });
}
