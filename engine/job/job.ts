import { InputError } from "../../core/input/input-error.js";
import { programSite } from "../../core/input/readers.js";
import { sum } from "../../core/numerics/sums.js";
import type { GasModel } from "../../gas/gas-model.js";
import type { ChemistryUpdate } from "../../kinetics/chemistry-update.js";
import type { Mechanism } from "../../kinetics/mechanism.js";
import { jobState } from "../equations/navier-stokes/flow-condition.js";
import { scalarsOf } from "../equations/navier-stokes/scalars/models.js";
import type { CellAddress } from "../mesh/cell-address.js";
import { checkAboveAxis } from "../mesh/grids/cell-geometry.js";
import { diagonalOf } from "../mesh/grids/grid.js";
import { countOf } from "../mesh/grids/indices.js";
import { connectBoundaries } from "./block-interfaces.js";
import { Block, isStructured, isUnstructured, ownJoins } from "./block.js";
import { checkNames, settleBoundaries } from "./boundary-names.js";
import { wallCautions } from "./default-walls.js";
import type { Domain } from "./domain.js";
import { makeElements, nodeIn } from "./element-blocks.js";
import type { Hooks } from "./hooks.js";
import { checkJoins } from "./joining.js";
import { modelOf, physicsOf, type Model, type Physics } from "./model.js";
import { checkNewton, newtonNeeds } from "./newton-settings.js";
import { settlePeriodicJoins } from "./periodic-joins.js";
import { cautionOfStrangers } from "./program-input.js";
import { referenceCautions, referenceOf, type Reference } from "./reference.js";
import {
  checkScheme,
  eilmer4Defaults,
  followingDefaults,
  hasElements,
  idleSettings,
  stencilDepth,
} from "./scheme-settings.js";
import { checkTogether } from "./setting-conflicts.js";
import { applySetting, defaultSettings, type Settings } from "./settings.js";
import { cachingTables } from "./thermochemistry.js";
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
  /** @internal Whether settings that are not given copy Eilmer 4's inaccuracies. */
  readonly asEilmer4?: boolean;
}

/** Copies of a domain's blocks, with each face in one boundary and each join in its final form. */
function settled(given: readonly Block[], { dimensions }: Settings): Block[] {
  const blocks = given.map(({ id, label, grid, initialState, boundaries, site }) => {
    if (grid.dimensions !== dimensions)
      site.fail(`this grid is ${grid.dimensions}D, but config.dimensions is ${dimensions}. Make them agree.`);
    return new Block(id, label, grid, initialState, ownJoins(boundaries), site);
  });
  checkNames(given);
  for (const block of blocks.filter(isUnstructured)) block.site.guard(() => settleBoundaries(block));
  connectBoundaries(blocks);
  return blocks;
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
  /** @internal The warnings that were found while it was checked. */
  readonly cautions: readonly string[];
  /** @internal The settings that were given, and not left at their defaults. */
  readonly chosen: ReadonlySet<string>;
  /** @internal */
  readonly asEilmer4: boolean;
  /** @internal Those of its transported scalars. */
  readonly scalarNames: readonly string[];
  /** @internal */
  readonly physics: Physics;
  /** @internal */
  readonly model: Model;
  /** @internal What its coefficients refer to. */
  readonly reference: Reference;
  private diagonalLength?: number;

  constructor(input: JobInput) {
    const { gas, domain, chemistry, config = {}, inputs = {}, hooks = {} } = input;
    cautionOfStrangers(
      input,
      ["gas", "domain", "chemistry", "config", "inputs", "hooks", "asEilmer4"],
      programSite("Job"),
    );
    cachingTables(gas);
    const settings = { ...defaultSettings(), reacting: chemistry !== undefined };
    for (const [key, value] of Object.entries(config)) applySetting(settings, key, value, programSite("config"));
    const given = Object.fromEntries(Object.entries(settings).filter(([key]) => key in config));
    const following = {
      ...followingDefaults(given, settings, gas.mixture),
      ...(input.asEilmer4 && eilmer4Defaults(settings)),
    };
    const defaults = { ...defaultSettings(), ...following };
    Object.assign(settings, following, given, newtonNeeds(settings));
    if (settings.reacting && chemistry?.gasModel !== gas) {
      throw new InputError("a reacting job needs a ChemistryUpdate that was made with the job's own gas model.");
    }
    if (domain.blocks.length === 0)
      throw new InputError("the job has no blocks. Make one with FluidBlock:new{grid=…, initialState=…}.");
    const unstorable = gas.speciesNames.find((name) => name.includes(":"));
    if (unstorable)
      throw new InputError(
        `ParaView cannot open the results of a species named '${unstorable}'. Rename it without a colon.`,
      );
    checkTogether(settings, domain.blocks);
    checkNewton(settings);
    checkScheme(settings, gas.mixture, domain.blocks);
    this.scalarNames = scalarsOf(physicsOf(gas, settings)).map(({ name }) => name);
    const medium = { gas, settings, scalarNames: this.scalarNames };
    const blocks = settled(domain.blocks, settings);
    const depth = hasElements(settings) ? 1 : stencilDepth(settings);
    for (const block of blocks) {
      block.site.guard(() => {
        if (isStructured(block)) checkJoins(blocks, block, depth);
        if (settings.axisymmetric) checkAboveAxis(block.grid);
        if (typeof block.initialState !== "function") jobState(medium, block.initialState);
        for (const boundary of Object.values(block.boundaries))
          if (boundary.kind !== "join" && boundary.flowState) jobState(medium, boundary.flowState);
      });
    }
    const doubts = [...settlePeriodicJoins(blocks, depth, settings.axisymmetric), ...wallCautions(blocks)];
    this.reference = referenceOf(medium, settings, blocks);
    doubts.push(...referenceCautions(settings, this.reference));
    if (hasElements(settings)) makeElements(blocks.filter(isStructured), settings);
    const changed = (Object.keys(given) as (keyof Settings)[]).filter((key) => given[key] !== defaults[key]);
    this.cautions = [...idleSettings(changed, settings, gas.mixture, blocks), ...doubts];
    this.settings = settings;
    this.asEilmer4 = input.asEilmer4 ?? false;
    this.chosen = new Set(Object.keys(given));
    this.arrays = [...domain.arrays];
    this.zones = domain.zones;
    this.hooks = hooks;
    this.gas = gas;
    this.mechanism = settings.reacting ? chemistry?.mechanism : undefined;
    this.blocks = blocks;
    this.physics = physicsOf(gas, settings, { mechanism: this.mechanism, element: blocks[0].elements?.line });
    this.model = modelOf(this.physics);
    this.historyCells = domain.historyCells.map(({ block, cell, near }) => nodeIn(blocks[block], cell, near));
    this.inputs = inputs;
  }

  /** @internal The same job on other grids, which have the same sides and joins. */
  on(blocks: readonly Block[]): Job {
    return Object.assign(Object.create(Job.prototype) as Job, this, { blocks, historyCells: [] });
  }

  /** @internal */
  get cellCount(): number {
    return sum(this.blocks.map(({ grid }) => countOf(grid.cells)));
  }

  /** @internal That of the box which holds all its blocks. */
  get diagonal(): number {
    return (this.diagonalLength ??= diagonalOf(this.blocks.map(({ grid }) => grid)));
  }
}
