/** Gas and reaction files. Short and prepared ones have the same form, so each kind has one reader. A published
 * mechanism stands for either. */
import { resolve } from "node:path";
import { cachingTables, ChemistryUpdate } from "../../engine/job/thermochemistry.js";
import { CheckedGas, GasModel } from "../../gas/gas-model.js";
import { databaseEntry, mixtureModel, preparedGas, readGas, remodelled, type GasFiles } from "../../gas/gas-file.js";
import { InputError } from "../../core/input/input-error.js";
import { optional, programSite, Site, text } from "../../core/input/readers.js";
import { optionalRecord } from "../../core/input/record.js";
import { isNamed } from "../../core/input/spelling.js";
import { checkFormat } from "../../core/input/stored-format.js";
import { oneStepGas } from "../../gas/one-step-gas.js";
import { declareOneStep } from "../../kinetics/input/one-step-scheme.js";
import { declareDetailed } from "../../kinetics/input/detailed-scheme.js";
import { CHEMISTRY_FORMAT, ReactionScheme, type CheckedScheme } from "../../kinetics/input/reaction-scheme.js";
import { NOTHING, type Call } from "../lua/call.js";
import type { LuaHost } from "../lua/host.js";
import { runFile } from "../lua/library/standard-library.js";
import { luaAssignments, luaLiteral } from "../lua/serialise.js";
import type { Workspace } from "../lua/workspace.js";
import { PublishedFile, type MechanismOptions } from "./published-files.js";

const wholeFile = (host: LuaHost): Site => new Site("", host.originIn(host.main));

/** @param within The gas files that are waiting for this one. */
function readLuaGas(path: string, workspace: Workspace, within: readonly string[]): CheckedGas {
  if (within.includes(resolve(path))) throw new InputError("this gas file names itself. Name another.");
  let builtIn: string[] = [];
  const host = runFile(path, workspace, (host) => {
    const misplaced = (): never => {
      throw new InputError(
        "this is a reaction file, where a gas file is needed. Check the order of the files, or name the gas file too.",
      );
    };
    host.define({ Reaction: misplaced, importReactions: misplaced, Config: misplaced });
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
    const files: GasFiles = {
      thermo: (name, isReal) => new PublishedFile(host.resolve(name), workspace).thermo(isReal),
      transport: (name) => new PublishedFile(host.resolve(name), workspace).transport(),
      gas: (name) => checkedGas(host.resolve(name), workspace, {}, [...within, resolve(path)]).description,
    };
    return new CheckedGas(readGas(variables, site, files), host.main.name);
  });
}

function checkedGas(
  path: string,
  workspace: Workspace,
  options: MechanismOptions,
  within: readonly string[],
): CheckedGas {
  const file = new PublishedFile(path, workspace);
  file.check(options);
  const model = optional(mixtureModel).read(options.model, programSite("model"));
  const gas =
    file.kind === "other" ? readLuaGas(path, workspace, within) : file.gas(options, model === "Redlich-Kwong");
  return model ? new CheckedGas(remodelled(gas.description, model, file.whole), gas.source, gas.published) : gas;
}

export function readGasFile(path: string, workspace: Workspace, options: MechanismOptions = {}): GasModel {
  return cachingTables(new GasModel(checkedGas(path, workspace, options, [])));
}

export function readReactionFile(path: string, gas: GasModel, workspace: Workspace, phase?: string): CheckedScheme {
  const [scheme, file] = [new ReactionScheme(), new PublishedFile(path, workspace)];
  file.check({ phase });
  if (file.kind !== "other") {
    file.declareReactions(scheme, gas, phase);
    return file.whole.guard(() => scheme.resolve(gas));
  }
  const host = runFile(path, workspace, (host) => {
    const action = (act: (value: unknown, site: Site) => void) => (call: Call) => {
      if (call.count > 1)
        throw new InputError(`${call.name} takes one value. Put several in a table: ${call.name}{…}.`);
      act(call.value(1), call.site);
      return NOTHING;
    };
    host.define({
      Reaction: action((table, site) => scheme.declare(table, site)),
      importReactions(call) {
        const options = call.read(2, optionalRecord({ phase: optional(text) }), "options");
        new PublishedFile(host.resolve(call.read(1, text, "file name")), workspace).declareReactions(
          scheme,
          gas,
          options.phase,
        );
        return NOTHING;
      },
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
    if (isNamed(host.globals.get("model"), "IdealGasAB")) {
      const site = wholeFile(host).at("IdealGasAB");
      declareOneStep(scheme, oneStepGas.read(host.globals.get("IdealGasAB"), site), site);
    }
    return scheme.resolve(gas);
  });
}

export interface MechanismFiles extends MechanismOptions {
  readonly gas: string;
  readonly reactions: string;
}

/** A gas and its reactions, as a command names them. `phase` is that of whichever file has phases. */
export function readMechanism(files: MechanismFiles, workspace: Workspace): { gas: GasModel; scheme: CheckedScheme } {
  const isYaml = (path: string): boolean => new PublishedFile(path, workspace).kind === "yaml";
  const ofReactions = files.phase !== undefined && !isYaml(files.gas) && isYaml(files.reactions);
  const gas = readGasFile(files.gas, workspace, ofReactions ? { ...files, phase: undefined } : files);
  return { gas, scheme: readReactionFile(files.reactions, gas, workspace, ofReactions ? files.phase : undefined) };
}

/** The reactor of a reaction file, whose warnings go where the workspace's do. */
export function readChemistry(path: string, gas: GasModel, workspace: Workspace, phase?: string): ChemistryUpdate {
  const update = new ChemistryUpdate(gas, readReactionFile(path, gas, workspace, phase));
  update.warn = (message) => workspace.warn(message, undefined);
  return update;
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
