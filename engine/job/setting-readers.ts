/** Readers of the settings whose values take more than a plain check. */
import { choice, converted, listOf, nonNegative, numberThat, type Reader } from "../../core/input/readers.js";
import { LIMITERS, type LimiterName } from "../../core/numerics/limiters.js";
import type { TimeTable } from "../../core/numerics/time-table.js";
import { SCHEME_NAMES, type SchemeName } from "./time-schemes.js";

const schemeName = choice(SCHEME_NAMES, {
  aliases: {
    "dual-time": "bdf2",
    pc: "predictor-corrector",
    gouasmi: "entropy-conservative",
    "carpenter-kennedy": "low-storage-rk4",
  },
  lacking: ["denman-rk3"],
  refused: { "moving grids": ["moving-grid-1-stage", "moving-grid-2-stage"] },
});

/** Super-time-stepping only gets to the same flow in fewer steps, so a deck that asks for it can still run. */
export const updateScheme: Reader<SchemeName> = {
  ...schemeName,
  read(value, site) {
    if (value !== "rkl1" && value !== "rkl2") return schemeName.read(value, site);
    site.warn(`Jackdaw lacks super-time-stepping ('${value}'), and takes ordinary predictor-corrector steps.`);
    return "predictor-corrector";
  },
};

const ownLimiter = choice(Object.keys(LIMITERS) as LimiterName[], {
  aliases: { venkatakrishnan: "venkat", "barth-jespersen": "barth" },
});
const EILMER_LIMITERS = /^([hs]?van_albada2?|min_mod|h?nishikawa|h?venkat_mlp|hvenkat|park)$/i;

/** Any of Eilmer's limiters gives much the same flow, so a deck that asks for one can still run. */
export const limiterName: Reader<LimiterName> = {
  ...ownLimiter,
  read(value, site) {
    if (typeof value !== "string" || !EILMER_LIMITERS.test(value)) return ownLimiter.read(value, site);
    site.warn(`Jackdaw lacks the limiter '${value}', and uses 'venkat' on unstructured blocks.`);
    return "venkat";
  },
};

export const oneOf = (...values: number[]): Reader<number> =>
  numberThat(`${values.slice(0, -1).join(", ")} or ${values.at(-1)}`, (n) => values.includes(n));

export const timeTable: Reader<TimeTable> = {
  ...converted(listOf(listOf(nonNegative, 2, 2)), (rows, site) =>
    rows.some(([time], n) => n > 0 && time < rows[n - 1][0]) ? site.fail(`the times in ${site.name} must rise.`) : rows,
  ),
  expects: "a list of {time, value} pairs",
};

export const stepCount = converted(
  {
    ...nonNegative,
    read: (value, site) => nonNegative.read(value === Infinity ? Number.MAX_SAFE_INTEGER : value, site),
  },
  Math.floor,
);
