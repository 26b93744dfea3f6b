/** Runs a deck and gathers its job, or runs a gas script. */
import { Domain } from "../../engine/job/domain.js";
import { Job } from "../../engine/job/job.js";
import type { GasModel } from "../../gas/gas-model.js";
import { InputError } from "../../gas/input/input-error.js";
import { Site, text } from "../../gas/input/readers.js";
import { ChemistryUpdate } from "../../kinetics/chemistry-update.js";
import type { CheckedScheme } from "../../kinetics/input/reaction-scheme.js";
import { Results } from "../lua/call.js";
import type { LuaHost } from "../lua/host.js";
import { runFile } from "../lua/library/standard-library.js";
import { Workspace, type ScriptOptions } from "../lua/workspace.js";
import { bindBlocks } from "./blocks.js";
import { bindBoundaryConditions } from "./boundary-conditions.js";
import { Config } from "./config.js";
import { bindFlowState } from "./flow-state.js";
import { bindGas } from "./gas.js";
import { bindGrids } from "./grids.js";
import { readGasFile, readReactionFile } from "./input-files.js";
import { LACKING_GLOBALS } from "./lacking.js";
import { bindShapes } from "./shapes.js";
import { bindVectors } from "./vectors.js";

/** The state that a deck builds up. */
class Deck {
  private readonly config: Config;
  private readonly domain = new Domain();
  private gas?: GasModel;

  constructor(private readonly host: LuaHost) {
    host.lacking = LACKING_GLOBALS;
    for (const bind of [bindGas, bindVectors, bindShapes, bindGrids, bindBoundaryConditions]) bind(host);
    bindFlowState(host, () => this.currentGas());
    bindBlocks(host, this.domain);
    this.config = new Config(host);
    host.define({
      getGasModel: () => this.currentGas(),
      setGasModel: (call) => {
        const gas = (this.gas = readGasFile(host.resolve(call.read(1, text, "file name")), host.workspace));
        return new Results(BigInt(gas.nSpecies()), BigInt(gas.nModes()), gas);
      },
    });
  }

  job(): Job {
    const { host, config, domain } = this;
    const { settings, sites } = config;
    const file = new Site("", host.originIn(host.main));
    return file.guard(() => {
      if (config.replaced) {
        file
          .at("config")
          .fail("config was replaced, so its settings were lost. Write config.name = value, or config{name=value}.");
      }
      const gas = this.currentGas();
      const asked = sites.get("reactions_file");
      if (asked && !sites.has("reacting"))
        asked.warn("config.reactions_file has no effect unless config.reacting = true.");
      const readScheme = (): CheckedScheme =>
        readReactionFile(host.resolve(settings.reactions_file), gas, host.workspace);
      const chemistry = settings.reacting
        ? new ChemistryUpdate(gas, (asked ?? sites.get("reacting") ?? file).guard(readScheme))
        : undefined;
      return new Job({ gas, domain, chemistry, config: settings, inputs: host.workspace.inputs });
    });
  }

  private currentGas(): GasModel {
    if (!this.gas) throw new InputError("there is no gas model yet. Call setGasModel('file') first.");
    return this.gas;
  }
}

/** Runs a deck, and gives its job. Relative paths in it start from its own folder. */
export function loadDeck(path: string, options?: ScriptOptions): Job {
  const decks: Deck[] = [];
  runFile(path, new Workspace(options), (host) => decks.push(new Deck(host)));
  return decks[0].job();
}

/** Runs a script that has the gas objects, and `args` in its table `arg`. */
export function runGasScript(path: string, args: readonly string[] = [], options?: ScriptOptions): void {
  runFile(path, new Workspace(options), (host) => {
    host.lacking = LACKING_GLOBALS;
    bindGas(host);
    host.globals.set("arg", args).table("arg").set(0, path);
  });
}
