/** The options of a deck's `config`. Validation, suggestions and docs/settings.md all come from these declarations. */
import {
  boolean,
  choice,
  converted,
  integerFrom,
  nonNegative,
  number,
  numberThat,
  positive,
  text,
} from "../../gas/input/readers.js";
import type { Reader, Site } from "../../gas/input/readers.js";
import { judgeForeignKey } from "../../gas/input/record.js";
import { FLUX_CALCULATORS, type FluxName } from "../fluxes/calculators.js";
import { UPDATE_SCHEMES, type SchemeName } from "../kernels/update-schemes.js";
import { FOREIGN_SETTINGS } from "./foreign-settings.js";

export interface Declaration<T> {
  readonly reader: Reader<T>;
  readonly default: T;
  readonly meaning: string;
}

function setting<T>(reader: Reader<T>, value: NoInfer<T>, meaning: string): Declaration<T> {
  return { reader, default: value, meaning };
}

const dimensions = converted(
  numberThat("2", (n) => n === 2 || n === 3),
  (n, site) =>
    n === 2 ? n : site.fail(`${site.name} = 3 asks for three-dimensional flow, which Jackdaw does not support.`),
);

const updateScheme = choice(Object.keys(UPDATE_SCHEMES) as SchemeName[], {
  aliases: { pc: "predictor-corrector" },
  lacking: [
    "denman-rk3",
    "backward-euler",
    "implicit-rk1",
    "moving-grid-1-stage",
    "moving-grid-2-stage",
    "rkl1",
    "rkl2",
  ],
});

const fluxCalculator = choice(Object.keys(FLUX_CALCULATORS) as FluxName[], {
  aliases: { adaptive: "adaptive_efm_ausmdv" },
  lacking:
    "ausm_plus_up hlle hllc roe ldfss0 ldfss2 asf adaptive_hlle_ausmdv adaptive_hlle_roe adaptive_ausmdv_asf".split(
      " ",
    ),
});

/** Decks write `math.huge` or 1e9 for "never". */
const interval = {
  expects: "a positive number",
  read: (value: unknown, site: Site) => positive.read(value === Infinity ? Number.MAX_VALUE : value, site),
};
const stepCount = converted(
  {
    ...nonNegative,
    read: (value, site) => nonNegative.read(value === Infinity ? Number.MAX_SAFE_INTEGER : value, site),
  },
  Math.floor,
);

export const SETTINGS = {
  title: setting(text, "", "Shown when the run starts, and kept with the results."),
  dimensions: setting(dimensions, 2, "The number of space dimensions."),
  axisymmetric: setting(boolean, false, "The x axis is an axis of symmetry, and y is the radius."),

  gasdynamic_update_scheme: setting(
    updateScheme,
    "predictor-corrector",
    "The Runge–Kutta scheme; 'pc' is short for the default.",
  ),
  cfl_value: setting(
    positive,
    0.5,
    "The time step, as a fraction of the shortest time that a wave takes to cross a cell.",
  ),
  cfl_count: setting(integerFrom(1), 10, "Steps between checks of the time step. It grows at most 1.5 times at each."),
  stringent_cfl: setting(boolean, false, "Use the full speed and the smallest width of each cell in that check."),
  dt_init: setting(positive, 1e-3, "The most that the first time step may be, in s."),
  dt_max: setting(interval, 1e-3, "The most that any time step may be, in s."),
  fixed_time_step: setting(boolean, false, "Keep the time step at dt_init."),
  max_attempts_for_step: setting(
    integerFrom(1),
    3,
    "Tries at a step that leaves an invalid cell, each with a fifth of the time step.",
  ),
  max_time: setting(interval, 1e-3, "The run ends at this time in s. Its last step may pass it."),
  max_step: setting(stepCount, 100, "The run ends after this many steps."),
  dt_plot: setting(interval, 1e-3, "Time between snapshots, in s."),
  dt_history: setting(interval, 1e-3, "Time between samples of the history points and totals, in s."),

  interpolation_order: setting(
    numberThat("1 or 2", (n) => n === 1 || n === 2),
    2,
    "1 uses cell values at faces; 2 reconstructs them.",
  ),
  apply_limiter: setting(boolean, true, "Limit the reconstruction by van Albada's function."),
  epsilon_van_albada: setting(positive, 1e-12, "The ε of that function."),
  extrema_clipping: setting(boolean, true, "Keep each face value between those of its two cells."),
  flux_calculator: setting(
    fluxCalculator,
    "adaptive_hanel_ausmdv",
    "The numerical flux; 'adaptive' is 'adaptive_efm_ausmdv'.",
  ),
  compression_tolerance: setting(
    number,
    -0.3,
    "An adaptive flux sees a shock where the jump in normal velocity, over a, is below this.",
  ),
  shear_tolerance: setting(
    nonNegative,
    0.2,
    "It sees none where the jump in tangential velocity, over a, is above this.",
  ),

  reacting: setting(boolean, false, "Run finite-rate chemistry after each flow step."),
  reactions_file: setting(text, "chemistry.lua", "The reaction file, prepared or not."),
  reaction_time_delay: setting(nonNegative, 0, "Chemistry starts at this time, in s."),
  chemistry_lag: setting(
    boolean,
    true,
    "As in Eilmer, a step's first fluxes see the gas as it was before it last reacted. false is more accurate.",
  ),
  T_frozen: setting(nonNegative, 300, "Cells at or below this temperature, in K, do not react."),
};

export type Settings = { [K in keyof typeof SETTINGS]: (typeof SETTINGS)[K]["default"] };

const DECLARATIONS: Readonly<Record<string, Declaration<unknown>>> = SETTINGS;

export function defaultSettings(): Settings {
  return Object.fromEntries(Object.entries(DECLARATIONS).map(([key, declared]) => [key, declared.default])) as Settings;
}

/** Checks one setting and stores it. `site` is that of `config` itself. */
export function applySetting(settings: Settings, key: string, value: unknown, site: Site): void {
  if (Object.hasOwn(DECLARATIONS, key))
    Object.assign(settings, { [key]: DECLARATIONS[key].reader.read(value, site.at(key)) });
  else judgeForeignKey(value, site.at(key), Object.keys(DECLARATIONS), FOREIGN_SETTINGS);
}
