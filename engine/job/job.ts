import type { GasModel } from "../../gas/gas-model.js";
import { InputError } from "../../gas/input/input-error.js";
import { programSite } from "../../gas/input/readers.js";
import type { ChemistryUpdate } from "../../kinetics/chemistry-update.js";
import type { Mechanism } from "../../kinetics/mechanism.js";
import { checkAboveAxis } from "../grids/cell-geometry.js";
import { cachingTables } from "../thermochemistry.js";
import type { Block, CellAddress } from "./block.js";
import type { Domain } from "./domain.js";
import { jobState } from "./flow-condition.js";
import type { Hooks } from "./hooks.js";
import { checkJoins } from "./joining.js";
import { applySetting, defaultSettings, type Settings } from "./settings.js";
import { checkTogether } from "./setting-conflicts.js";
import type { Zones } from "./zones.js";

export interface JobInput {
  readonly gas: GasModel;
  readonly domain: Domain;
  /** With this, the flow reacts unless `config.reacting` is false. */
  readonly chemistry?: ChemistryUpdate;
  /** The options of a deck's `config`. */
  readonly config?: Partial<Settings>;
  /** SHA-256 hashes of the files that the job came from, by name. They are kept with the results. */
  readonly inputs?: Readonly<Record<string, string>>;
  /** @internal */
  readonly hooks?: Hooks;
}

/** All that a run needs, checked. */
export class Job {
  readonly settings: Readonly<Settings>;
  /** @internal */
  readonly gas: GasModel;
  /** @internal Present if the flow reacts. */
  readonly mechanism?: Mechanism;
  /** @internal */
  readonly blocks: readonly Block[];
  /** @internal */
  readonly historyCells: readonly CellAddress[];
  /** @internal */
  readonly inputs: Readonly<Record<string, string>>;
  /** @internal */
  readonly zones: Zones;
  /** @internal */
  readonly arrays: Domain["arrays"];
  /** @internal */
  readonly hooks: Hooks;

  constructor({ gas, domain, chemistry, config = {}, inputs = {}, hooks = {} }: JobInput) {
    cachingTables(gas);
    const settings = { ...defaultSettings(), reacting: chemistry !== undefined };
    for (const [key, value] of Object.entries(config)) applySetting(settings, key, value, programSite("config"));
    if (settings.reacting && chemistry?.gasModel !== gas) {
      throw new InputError("a reacting job needs a ChemistryUpdate that was made with the job's own gas model.");
    }
    if (domain.blocks.length === 0)
      throw new InputError("the job has no blocks. Make one with FluidBlock:new{grid=…, initialState=…}.");
    checkTogether(settings, domain.blocks.length);
    for (const block of domain.blocks) {
      block.site.guard(() => {
        if (block.grid.dimensions !== settings.dimensions)
          throw new InputError(
            `this grid is ${block.grid.dimensions}D, but config.dimensions is ${settings.dimensions}. Make them agree.`,
          );
        checkJoins(domain.blocks, block);
        if (settings.axisymmetric) checkAboveAxis(block.grid);
        if (typeof block.initialState !== "function") jobState({ gas, settings }, block.initialState);
        for (const boundary of Object.values(block.boundaries))
          if (boundary.kind !== "join" && boundary.flowState) jobState({ gas, settings }, boundary.flowState);
      });
    }
    this.settings = settings;
    this.arrays = [...domain.arrays];
    this.zones = domain.zones;
    this.hooks = hooks;
    this.gas = gas;
    this.mechanism = settings.reacting ? chemistry?.mechanism : undefined;
    this.blocks = [...domain.blocks];
    this.historyCells = [...domain.historyCells];
    this.inputs = inputs;
  }
}
