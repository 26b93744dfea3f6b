import { FOREIGN_SETTINGS, STEADY_HINTS } from "../../engine/job/foreign-settings.js";
import { eilmer4Defaults } from "../../engine/job/scheme-settings.js";
import { applySetting, defaultSettings, SETTINGS, type Settings } from "../../engine/job/settings.js";
import { InputError } from "../../core/input/input-error.js";
import { anyTable, choice, type Read, type Site } from "../../core/input/readers.js";
import { nearMiss, suggestion } from "../../core/input/spelling.js";
import { NOTHING } from "../lua/call.js";
import type { LuaHost } from "../lua/host.js";
import type { LuaTable } from "../lua/runtime/values.js";
import { assignmentsOf, type Overrides } from "./overrides.js";

/** Settings that read back as Lua integers. */
const COUNTS: readonly string[] = [
  "dimensions",
  "cfl_count",
  "max_attempts_for_step",
  "max_step",
  "interpolation_order",
  "flux_order",
  "polynomial_degree",
  "nib",
  "njb",
  "nkb",
  "user_pad_length",
];

const solverMode = choice(["transient", "steady", "dual_time_stepping"]);
const DUAL_TIME_SCHEME = "dualtimestepping_update_scheme";
const dualTimeScheme = choice(["bdf1", "bdf2"]);

/** A deck's `config`. The Lua table stays empty, so that each assignment is checked on its own line. */
export class Config {
  readonly settings = defaultSettings();
  /** Where each setting was last given. */
  readonly sites = new Map<string, Site>();
  /** The values of keys that are not settings of ours, for decks that read them back. */
  private readonly others = new Map<string, unknown>(
    Object.entries({ ...FOREIGN_SETTINGS.waived, ...FOREIGN_SETTINGS.refused }).map(([key, { harmless }]) => [
      key,
      harmless,
    ]),
  );
  /** As the deck gave it. Eilmer's dual time stepping is a transient run here. */
  solverMode: Read<typeof solverMode> = "transient";
  dualTimeScheme?: { name: string; site: Site };
  /** Where each option was given that is a hint in a steady run, and is warned of in any other. */
  private readonly hints = new Map<string, Site>();
  private readonly table: LuaTable;
  /** The keys that were given beside the deck. They hold from its first line, so what it works out from them follows. */
  private readonly overridden = new Set<string>();

  constructor(
    private readonly host: LuaHost,
    overrides: Overrides = {},
    asEilmer4 = false,
  ) {
    if (asEilmer4) Object.assign(this.settings, eilmer4Defaults(this.settings));
    const metatable = host.table({
      __index: host.fn("config", (call) => this.get(call.text(2))),
      __newindex: host.fn("config", (call) => this.set(call.text(2), call.value(3), call.site)),
      __call: host.fn("config", (call) => {
        for (const [key, value] of Object.entries(call.read(2, anyTable))) this.set(key, value, call.site);
        return NOTHING;
      }),
    });
    this.table = host.table().withMetatable(metatable);
    host.globals.set("config", this.table);
    for (const { key, value, site } of assignmentsOf(host, overrides)) {
      this.set(key, value, site);
      this.overridden.add(key);
    }
  }

  /** Whether the deck has assigned to `config` itself. */
  get replaced(): boolean {
    return this.host.globals.rawGet("config").value !== this.table.raw;
  }

  /** Warns of each global variable that has the name of a setting and is never used, as in `max_time = 1e-3`. */
  warnOfStrays(): void {
    const { host } = this;
    const isSetting = (name: string): boolean =>
      [SETTINGS, FOREIGN_SETTINGS.refused, FOREIGN_SETTINGS.waived].some((known) => Object.hasOwn(known, name));
    for (const name of host.globals.names().filter((name) => isSetting(name) && !host.reads(name)))
      host.workspace.warn(
        `${name} is only a variable here, and nothing uses it. To set it, write config.${name}.`,
        host.main.placeOf(
          host.main.lines.findIndex((line) => new RegExp(`(?<![\\w.])${name}\\s*=`).test(line)) + 1 || undefined,
        ),
      );
  }

  warnOfSteadyHints(): void {
    for (const [key, site] of this.hints) applySetting(this.settings, key, this.others.get(key), site);
  }

  /** Records a value that decks only read. */
  offer(key: string, value: unknown): void {
    this.others.set(key, value);
  }

  /** Whether the deck's own `config` decides a setting. */
  isFromDeck(key: keyof Settings): boolean {
    return this.sites.has(key) && !this.overridden.has(key);
  }

  /** Takes a setting that the deck gave in other words, at `site`. One that was given beside the deck still holds. */
  imply(key: keyof Settings, value: unknown, site: Site): void {
    if (this.overridden.has(key)) return;
    Object.assign(this.settings, { [key]: SETTINGS[key].reader.read(value, site) });
    this.sites.set(key, site);
  }

  private set(key: string, value: unknown, site: Site): void {
    if (value === undefined) {
      const { name } = site.at(key);
      return site.at(key).warn(`${name} is given nil, and keeps its value. If a word was meant, put it in quotes.`);
    }
    // One that was given beside the deck stays, but the deck's own value is still checked.
    const holds = !this.overridden.has(key);
    if (key === "solver_mode") {
      const mode = solverMode.read(value, site.at(key));
      if (holds) [this.solverMode, this.settings.solver_mode] = [mode, mode === "steady" ? mode : "transient"];
    } else if (key === DUAL_TIME_SCHEME) {
      const name = dualTimeScheme.read(value, site.at(key));
      if (holds) this.dualTimeScheme = { name, site };
    } else if (STEADY_HINTS.includes(key)) {
      if (holds) this.hints.set(key, site);
    } else if (!Object.hasOwn(SETTINGS, key) && nearMiss(key, [DUAL_TIME_SCHEME])) {
      site.at(key).fail(`config.${key} is not known. Did you mean '${DUAL_TIME_SCHEME}'?`);
    } else applySetting(holds ? this.settings : { ...this.settings }, key, value, site);
    if (!holds) return;
    this.sites.set(key, site);
    this.others.set(key, value);
  }

  private get(key: string): unknown {
    if (key === "solver_mode") return this.solverMode;
    if (Object.hasOwn(SETTINGS, key)) {
      const value = this.settings[key as keyof Settings];
      return COUNTS.includes(key) ? BigInt(value as number) : value;
    }
    const advice =
      this.others.has(key) || FOREIGN_SETTINGS.inert.includes(key) ? "" : suggestion(key, Object.keys(SETTINGS));
    if (advice) throw new InputError(`config.${key} is not known.${advice}`);
    return this.others.get(key);
  }
}
