/** Runs a deck and gathers its job. */
import { resolve } from "node:path";
import { Domain } from "../../engine/job/domain.js";
import { Job } from "../../engine/job/job.js";
import { PREREQUISITES } from "../../engine/job/setting-conflicts.js";
import { SETTINGS, type Settings } from "../../engine/job/settings.js";
import type { GasModel } from "../../gas/gas-model.js";
import { InputError } from "../../core/input/input-error.js";
import { Site, text } from "../../core/input/readers.js";
import { ChemistryUpdate } from "../../kinetics/chemistry-update.js";
import type { CheckedScheme } from "../../kinetics/input/reaction-scheme.js";
import { Results } from "../lua/call.js";
import type { LuaHost } from "../lua/host.js";
import { runFile } from "../lua/library/standard-library.js";
import { SourceFile } from "../lua/source-file.js";
import { Workspace, type ScriptOptions } from "../lua/workspace.js";
import { bindBlocks } from "./blocks.js";
import { bindBoundaryConditions } from "./boundary-conditions.js";
import { Config } from "./config.js";
import { bindClustering } from "./clustering.js";
import { bindFlowSolution } from "./flow-solution.js";
import { bindFlowState } from "./flow-state.js";
import { bindCalculator } from "./gas-script.js";
import { gasFile, openGas } from "./gas.js";
import { limitGrids } from "./grid-limit.js";
import { bindGridpro } from "./gridpro.js";
import { bindGrids } from "./grids.js";
import { readReactionFile } from "./input-files.js";
import { NewtonKrylovTables, type Eilmer4Solver } from "./newton-krylov.js";
import type { Overrides } from "./overrides.js";
import { bindPatches } from "./patches.js";
import { bindPaths } from "./paths.js";
import { bindSketch } from "./sketch.js";
import { bindUnstructuredGrids } from "./unstructured-grids.js";
import { sourceHook, supervisorHooks } from "./user-functions.js";
import { bindVectors } from "./vectors.js";
import { bindVolumes } from "./volumes.js";

const BINDINGS = [
  bindCalculator,
  bindVectors,
  bindPaths,
  bindPatches,
  bindVolumes,
  bindClustering,
  bindGrids,
  bindUnstructuredGrids,
  bindSketch,
  bindFlowSolution,
];

export interface DeckOptions extends ScriptOptions {
  /** @internal Settings that hold in place of the deck's own. */
  readonly overrides?: Overrides;
  /** @internal The bytes that a run may have, on all its machines together. */
  readonly memory?: number;
  /** @internal Whether the deck has Eilmer 4's defaults. */
  readonly asEilmer4?: boolean;
  /** @internal Without this, a deck that calls `SteadyStateSolver` takes the Newton–Krylov solver. */
  readonly solver?: Eilmer4Solver;
}

/** The state that a deck builds up. */
class Deck {
  private readonly config: Config;
  private readonly newtonKrylov: NewtonKrylovTables;
  private readonly domain = new Domain();
  private gas?: GasModel;

  constructor(
    private readonly host: LuaHost,
    private readonly options: DeckOptions = {},
  ) {
    const { overrides, memory, asEilmer4 } = options;
    for (const bind of BINDINGS) bind(host);
    bindBoundaryConditions(host, () => this.currentGas());
    bindGridpro(host, this.domain);
    bindFlowState(host, () => this.currentGas());
    bindBlocks(host, this.domain);
    this.config = new Config(host, overrides, asEilmer4);
    this.newtonKrylov = new NewtonKrylovTables(host, this.config);
    const [{ settings }, { domain }] = [this.config, this];
    if (memory) limitGrids(host, memory, () => this.gas && { settings, gas: this.gas, zones: domain.zones, hooks: {} });
    host.define({
      getGasModel: () => this.currentGas(),
      setGasModel: (call) => {
        const file =
          typeof call.value(1) === "object"
            ? call.read(1, gasFile)
            : gasFile.read([call.read(1, text, "file name")], call.site);
        if (call.count > 1)
          throw new InputError(
            "setGasModel takes one value. For a mechanism's other files, write setGasModel{'file', thermo='…'}.",
          );
        const gas = (this.gas = openGas(host, file));
        this.config.offer("gas_model_file", file[1]);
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
      config.warnOfStrays();
      this.newtonKrylov.apply(file, this.options.solver);
      const gas = this.currentGas();
      for (const [key, needed] of Object.entries(PREREQUISITES)) {
        const changed = settings[key as keyof Settings] !== SETTINGS[key as keyof Settings].default;
        if (changed && !sites.has(needed))
          sites.get(key)?.warn(`config.${key} has no effect without config.${needed}.`);
      }
      /** Gives an error the line of the first of these settings that the deck gave. */
      const about = <T>(keys: (keyof Settings)[], work: () => T): T =>
        (keys.map((key) => sites.get(key)).find(Boolean) ?? file).guard(work);
      const readScheme = (): CheckedScheme =>
        readReactionFile(host.resolve(settings.reactions_file), gas, host.workspace);
      const chemistry = settings.reacting
        ? new ChemistryUpdate(gas, about(["reactions_file", "reacting"], readScheme))
        : undefined;
      const hooks = {
        ...(settings.udf_source_terms &&
          about(["udf_source_terms_file", "udf_source_terms"], () => sourceHook(host, settings))),
        ...(settings.udf_supervisor_file !== "" &&
          about(["udf_supervisor_file"], () => supervisorHooks(host, settings))),
      };
      const given = Object.fromEntries(Object.entries(settings).filter(([key]) => sites.has(key)));
      return new Job({
        gas,
        domain,
        chemistry,
        config: given,
        hooks,
        inputs: host.workspace.inputs,
        asEilmer4: this.options.asEilmer4,
      });
    });
  }

  private currentGas(): GasModel {
    if (!this.gas) throw new InputError("there is no gas model yet. Call setGasModel('file') first.");
    return this.gas;
  }
}

/** Runs a Lua file with all that a deck has, after any `earlier` ones. */
export function runDeck(path: string, options?: DeckOptions, earlier: readonly string[] = []): { job(): Job } {
  const decks: Deck[] = [];
  runFile(path, new Workspace(options), (host) => {
    decks.push(new Deck(host, options));
    for (const file of earlier) host.call(host.load(new SourceFile(resolve(file))), []);
  });
  return decks[0];
}

/** Runs a deck, and gives its job. Relative paths in it start from its own folder. */
export function loadDeck(path: string, options?: DeckOptions): Job {
  return runDeck(path, options).job();
}
