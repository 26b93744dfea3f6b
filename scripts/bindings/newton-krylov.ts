/** Turns Eilmer's steady and dual-time settings into Jackdaw's own. */
import type { Settings } from "../../engine/job/settings.js";
import { STEADY_SETTINGS } from "../../engine/job/steady-settings.js";
import type { Site } from "../../core/input/readers.js";
import { bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import type { Config } from "./config.js";
import { globalConfig, phase, steadyStateSolver } from "./newton-krylov-keys.js";
import { OptionTable } from "./option-table.js";

/** Eilmer 4's decks do not choose a solver. The command that runs them does. */
export type Eilmer4Solver = "transient" | "newton-krylov";

export const UNUSED_SOLVER = "SteadyStateSolver has no effect in this transient run. To use it, run e4-nk-shared.";

/** Our setting for each of Eilmer's keys. */
type Meanings = Readonly<Record<string, keyof Settings>>;

/** What a table's keys mean in each kind of run. */
interface Dialect {
  readonly steady: Meanings;
  readonly dualTime: Meanings;
}

const EILMER_5: Dialect = {
  steady: {
    max_newton_steps: "max_step",
    stop_on_relative_residual: "stop_on_relative_residual",
    stop_on_absolute_residual: "stop_on_absolute_residual",
    stop_on_mass_balance: "stop_on_mass_balance",
    number_of_steps_for_setting_reference_residuals: "reference_residual_steps",
    total_snapshots: "total_snapshots",
    steps_between_snapshots: "steps_between_snapshots",
    write_loads: "write_loads",
    steps_between_loads_update: "steps_between_loads",
  },
  dualTime: { max_newton_steps: "dual_time_iterations", stop_on_relative_residual: "dual_time_tolerance" },
};

const EILMER_4: Dialect = {
  steady: {
    number_total_steps: "max_step",
    stop_on_relative_global_residual: "stop_on_relative_residual",
    stop_on_absolute_global_residual: "stop_on_absolute_residual",
    stop_on_mass_balance: "stop_on_mass_balance",
    number_total_snapshots: "total_snapshots",
    snapshots_count: "steps_between_snapshots",
    write_loads_count: "steps_between_loads",
  },
  dualTime: { number_total_steps: "max_step", stop_on_relative_global_residual: "dual_time_tolerance" },
};

/**
 * Eilmer's dual time steps take no notice of the CFL number. They start at dt_init, and grow by a tenth at each step until
 * dt_max. Ours grow by half at each check, which is the same rate if there is one at every fourth step.
 */
const DUAL_TIME_STEPS = { cfl_value: 1e12, cfl_schedule: [], cfl_count: 4, with_local_time_stepping: false };

/** Eilmer's decks turn a stop off with a tolerance such as 1e-99 or −1. */
const UNREACHABLE = 1e-50;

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

  /** Sets what the tables ask for, once the deck in `file` has ended. */
  apply(file: Site, solver?: Eilmer4Solver): void {
    const { config, global, eilmer4 } = this;
    const version5 = global.site ?? this.phases[0]?.site;
    if (version5 && eilmer4.site)
      eilmer4.site.fail("SteadyStateSolver is Eilmer 4's form of the NewtonKrylov tables. Keep one of the two forms.");
    const [table, dialect] = eilmer4.site ? [eilmer4, EILMER_4] : [global, EILMER_5];
    const site = table.site ?? version5 ?? config.sites.get("solver_mode") ?? file;
    const { mode, scheme } = this.chosenSolver(solver);
    if (mode === "transient") {
      if (version5) site.warn(`${site.name} has no effect without config.solver_mode = 'steady'.`);
      else if (eilmer4.site) site.warn(UNUSED_SOLVER);
    } else if (mode === "steady") {
      config.imply("solver_mode", "steady", site);
      this.translate(table, dialect.steady);
      if (table.site ?? version5) this.followSteadyDefaults(site);
    } else this.takeDualTimeSteps(table, dialect, scheme, site);
    if (mode !== "transient") this.applyPhases();
    if (mode !== "dual_time_stepping" && config.dualTimeScheme)
      config.dualTimeScheme.site.warn(
        "config.dualtimestepping_update_scheme has no effect without config.solver_mode = 'dual_time_stepping'.",
      );
    if (mode !== "steady") config.warnOfSteadyHints();
  }

  private chosenSolver(solver?: Eilmer4Solver): { mode: Config["solverMode"]; scheme: string } {
    const { config, eilmer4 } = this;
    const order = Number(eilmer4.given.get("temporal_integration_mode")?.value ?? 0);
    const scheme = order > 0 ? `bdf${order}` : (config.dualTimeScheme?.name ?? "bdf1");
    const isStated = config.sites.has("solver_mode");
    if (solver === "newton-krylov" && isStated && config.solverMode === "transient")
      config.sites.get("solver_mode")?.fail("config.solver_mode is 'transient'. Remove it, or use e4shared --run.");
    const isImplied = !isStated && (solver === "newton-krylov" || (eilmer4.site !== undefined && !solver));
    return { mode: !isImplied ? config.solverMode : order > 0 ? "dual_time_stepping" : "steady", scheme };
  }

  private translate({ given }: OptionTable, meanings: Meanings): void {
    const { config } = this;
    for (const [key, setting] of Object.entries(meanings)) {
      const { value, site } = given.get(key) ?? {};
      if (!site || (key.startsWith("stop_on") && Number(value) < UNREACHABLE)) continue;
      if (setting in STEADY_SETTINGS && config.isFromDeck(setting) && config.settings[setting] !== value)
        site.warn(`${site.name} replaces config.${setting}. Give only one of them.`);
      config.imply(setting, value, site);
    }
  }

  /** Eilmer 5's, but for its relative residual, which no run reaches. Ours then holds, unless another stop is given. */
  private followSteadyDefaults(site: Site): void {
    const { settings, sites } = this.config;
    const defaults: Partial<Settings> = {
      ...(settings.stop_on_absolute_residual + settings.stop_on_mass_balance > 0 && { stop_on_relative_residual: 0 }),
      ...(!this.eilmer4.site && { max_step: 1000, reference_residual_steps: 0, steps_between_loads: 20 }),
      // A deck that says nothing of snapshots has only its first and last.
      ...((sites.has("total_snapshots") || sites.has("steps_between_snapshots")) && {
        total_snapshots: 5,
        steps_between_snapshots: 10,
      }),
    };
    for (const [key, value] of Object.entries(defaults))
      if (!sites.has(key)) this.config.imply(key as keyof Settings, value, site);
  }

  private takeDualTimeSteps(table: OptionTable, { steady, dualTime }: Dialect, scheme: string, site: Site): void {
    const { config } = this;
    const implied = { ...DUAL_TIME_STEPS, gasdynamic_update_scheme: scheme };
    for (const [key, value] of Object.entries(implied) as [keyof Settings, unknown][]) {
      // In Eilmer 4, local time steps are those in pseudo-time, and so a hint.
      if (config.isFromDeck(key) && config.settings[key] !== value && key !== "with_local_time_stepping")
        config.sites.get(key)?.warn(`config.${key} has no effect in Eilmer's dual time stepping.`);
      config.imply(key, value, site);
    }
    this.translate(table, dualTime);
    const idle = Object.keys(steady).filter((key) => table.given.has(key) && !(key in dualTime));
    if (idle.length > 0)
      site.warn(
        `in dual time stepping, these have no effect: ${idle.join(", ")}. ` +
          "Each step ends on its relative residual, and config.dt_plot and config.dt_loads time the output.",
      );
  }

  /** The last phase decides the answer. It inherits what it leaves out from the phases before it. */
  private applyPhases(): void {
    const { config, phases } = this;
    const count = this.global.given.get("number_of_phases");
    if (count && count.value !== Math.max(phases.length, 1))
      count.site.fail(
        `${count.site.name} is ${String(count.value)}, but NewtonKrylovPhase:new made ${phases.length}. Make them agree.`,
      );
    const { order, site } = phases.findLast((one) => one.order !== undefined) ?? {};
    if (!order || !site) return;
    const own = site.at("residual_interpolation_order");
    if (config.isFromDeck("interpolation_order") && config.settings.interpolation_order !== order)
      own.warn(`the last phase is of order ${order}, so the answer is too, whatever config.interpolation_order says.`);
    config.imply("interpolation_order", order, own);
  }
}
