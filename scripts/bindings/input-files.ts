/** Gas and reaction files. Short and prepared ones have the same form, so each kind has one reader. */
import { CheckedGas, GasModel } from "../../gas/gas-model.js";
import { databaseEntry, preparedGas, readGas } from "../../gas/gas-file.js";
import { InputError } from "../../gas/input/input-error.js";
import { Site } from "../../gas/input/readers.js";
import { checkFormat } from "../../gas/input/stored-format.js";
import { oneStepGas } from "../../gas/one-step-gas.js";
import { declareOneStep } from "../../kinetics/input/one-step-scheme.js";
import { declareDetailed } from "../../kinetics/input/detailed-scheme.js";
import { CHEMISTRY_FORMAT, ReactionScheme, type CheckedScheme } from "../../kinetics/input/reaction-scheme.js";
import { NOTHING, type Call } from "../lua/call.js";
import type { LuaHost } from "../lua/host.js";
import { runFile } from "../lua/library/standard-library.js";
import { luaAssignments, luaLiteral } from "../lua/serialise.js";
import type { Workspace } from "../lua/workspace.js";

const wholeFile = (host: LuaHost): Site => new Site("", host.originIn(host.main));

export function readGasFile(path: string, workspace: Workspace): GasModel {
  let builtIn: string[] = [];
  const host = runFile(path, workspace, (host) => {
    const misplaced = (): never => {
      throw new InputError("this is a reaction file, where a gas file is needed. Check the order of the files.");
    };
    host.define({ Reaction: misplaced, Config: misplaced });
    builtIn = host.globals.names();
    const builtInEntry = (call: Call): unknown => {
      const [db, name] = [call.table(1, "db"), call.text(2)];
      return db.set(name, databaseEntry(name, host.globals.get("model"), call.site)).rawGet(name);
    };
    host.globals.set("db", host.table().withMetatable(host.define({ __index: builtInEntry }, host.table())));
  });
  const site = wholeFile(host);
  return site.guard(() => {
    const own = host.globals
      .names()
      .filter((name) => !builtIn.includes(name) && !host.globals.rawGet(name).ttisfunction());
    const variables = Object.fromEntries(own.map((name) => [name, host.globals.get(name)]));
    return new GasModel(new CheckedGas(readGas(variables, site), host.main.name));
  });
}

export function readReactionFile(path: string, gas: GasModel, workspace: Workspace): CheckedScheme {
  const scheme = new ReactionScheme();
  const host = runFile(path, workspace, (host) => {
    const action = (act: (value: unknown, site: Site) => void) => (call: Call) => {
      if (call.count > 1)
        throw new InputError(`${call.name} takes one value. Put several in a table: ${call.name}{…}.`);
      act(call.value(1), call.site);
      return NOTHING;
    };
    host.define({
      Reaction: action((table, site) => scheme.declare(table, site)),
      Config: action((table, site) => scheme.configure(table, site)),
      removeReaction: action((numbers, site) => scheme.filterByNumber("remove", numbers, site)),
      selectOnlyReactions: action((numbers, site) => scheme.filterByNumber("keep", numbers, site)),
      removeAllReactionsWithLabel: action((labels, site) => scheme.filterByLabel("remove", labels, site)),
      selectOnlyReactionsWithLabel: action((labels, site) => scheme.filterByLabel("keep", labels, site)),
    });
  });
  return wholeFile(host).guard(() => {
    const [format, format_version] = ["format", "format_version"].map((name) => host.globals.get(name));
    if (format_version !== undefined) checkFormat({ format, format_version }, CHEMISTRY_FORMAT);
    if (scheme.isEmpty && host.globals.get("reaction") !== undefined) {
      const variables = Object.fromEntries(
        ["species", "config", "reaction"].map((name) => [name, host.globals.get(name)]),
      );
      declareDetailed(scheme, variables, gas.speciesNames, wholeFile(host));
    }
    if (host.globals.get("model") === "IdealGasAB") {
      const site = wholeFile(host).at("IdealGasAB");
      declareOneStep(scheme, oneStepGas.read(host.globals.get("IdealGasAB"), site), site);
    }
    return scheme.resolve(gas);
  });
}

export function preparedGasText(gas: GasModel): string {
  return `-- A gas prepared by Jackdaw. Units are SI, except that CEA fits keep their own.\n${luaAssignments(preparedGas(gas.description))}`;
}

export function preparedChemistryText({ mechanism, tables }: CheckedScheme): string {
  return [
    "-- Reactions prepared by Jackdaw. Rates are in mol, cm, s and K.\n",
    luaAssignments(CHEMISTRY_FORMAT),
    `Config${luaLiteral(mechanism.settings)}\n`,
    ...tables.map((table) => `Reaction${luaLiteral(table)}\n`),
  ].join("");
}
