/** Turns Eilmer's tables of steady settings into Jackdaw's own settings. */
import type { Settings } from "../../engine/job/settings.js";
import { STEADY_SETTINGS } from "../../engine/job/steady-settings.js";
import { anyTable, type Reader, type Site } from "../../core/input/readers.js";
import { NOTHING } from "../lua/call.js";
import { bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import type { Config } from "./config.js";
import { globalConfig, phase, steadyStateSolver } from "./newton-krylov-keys.js";

interface Given {
  readonly value: unknown;
  /** That of the key itself. */
  readonly site: Site;
}

/** A global such as `SteadyStateSolver`, whose keys are given by `Name{key=value}` or `Name.key = value`. */
class OptionTable {
  readonly given = new Map<string, Given>();
  /** Where the deck first used it. */
  site?: Site;

  constructor(host: LuaHost, name: string, reader: Reader<Record<string, unknown>>) {
    const take = (table: unknown, site: Site): typeof NOTHING => {
      for (const [key, value] of Object.entries(reader.read(table, site)))
        if (value !== undefined) this.given.set(key, { value, site: site.at(key) });
      this.site ??= site;
      return NOTHING;
    };
    const metatable = host.table({
      __call: host.fn(name, (call) => take(call.read(2, anyTable), call.site)),
      __newindex: host.fn(name, (call) => take({ [call.text(2)]: call.value(3) }, call.site)),
      __index: host.fn(name, (call) => this.given.get(call.text(2))?.value),
    });
    host.globals.set(name, host.table().withMetatable(metatable));
  }
}

/** Our setting for each of Eilmer's keys. */
type Meanings = Readonly<Record<string, keyof Settings>>;

const STEADY_5: Meanings = {
  max_newton_steps: "max_step",
  stop_on_relative_residual: "stop_on_relative_residual",
  stop_on_absolute_residual: "stop_on_absolute_residual",
  stop_on_mass_balance: "stop_on_mass_balance",
  number_of_steps_for_setting_reference_residuals: "reference_residual_steps",
  total_snapshots: "total_snapshots",
  steps_between_snapshots: "steps_between_snapshots",
  write_loads: "write_loads",
  steps_between_loads_update: "steps_between_loads",
};

const STEADY_4: Meanings = {
  number_total_steps: "max_step",
  stop_on_relative_global_residual: "stop_on_relative_residual",
  stop_on_absolute_global_residual: "stop_on_absolute_residual",
  stop_on_mass_balance: "stop_on_mass_balance",
  number_total_snapshots: "total_snapshots",
  snapshots_count: "steps_between_snapshots",
  write_loads_count: "steps_between_loads",
};

export class NewtonKrylovTables {
  private readonly global: OptionTable;
  private readonly eilmer4: OptionTable;
  private readonly phases: { order?: number; site: Site }[] = [];

  constructor(
    host: LuaHost,
    private readonly config: Config,
  ) {
    this.global = new OptionTable(host, "NewtonKrylovGlobalConfig", globalConfig);
    this.eilmer4 = new OptionTable(host, "SteadyStateSolver", steadyStateSolver);
    bindConstructor(host, "NewtonKrylovPhase", phase, (input, site) => {
      this.phases.push({ order: input.residual_interpolation_order, site });
      return input;
    });
  }

  /** Sets what the tables ask for, once the deck has ended. */
  apply(): void {
    const { config, global, eilmer4 } = this;
    const version5 = global.site ?? this.phases[0]?.site;
    if (version5 && eilmer4.site)
      eilmer4.site.fail("SteadyStateSolver is Eilmer 4's form of the NewtonKrylov tables. Keep one of the two forms.");
    if (eilmer4.site && !config.sites.has("solver_mode")) config.imply("solver_mode", "steady", eilmer4.site);
    if (config.settings.solver_mode !== "steady") {
      const site = version5 ?? eilmer4.site;
      return site?.warn(`${site.name} has no effect without config.solver_mode = 'steady'.`);
    }
    this.translate(global, STEADY_5);
    this.translate(eilmer4, STEADY_4);
    this.applyOrder();
  }

  private translate({ given }: OptionTable, meanings: Meanings): void {
    const { config } = this;
    for (const [key, setting] of Object.entries(meanings)) {
      const { value, site } = given.get(key) ?? {};
      if (!site) continue;
      // Eilmer turns a stop off with a negative number.
      const ours = typeof value === "number" ? Math.max(value, 0) : value;
      if (setting in STEADY_SETTINGS && config.isFromDeck(setting) && config.settings[setting] !== ours)
        site.warn(`${site.name} replaces config.${setting}. Give only one of them.`);
      config.imply(setting, ours, site);
    }
  }

  /** The last phase decides the answer. It inherits what it leaves out from the phases before it. */
  private applyOrder(): void {
    const last = this.phases.findLast(({ order }) => order !== undefined);
    if (last) this.config.imply("interpolation_order", last.order, last.site.at("residual_interpolation_order"));
  }
}
