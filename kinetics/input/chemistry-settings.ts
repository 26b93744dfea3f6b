/** The options of a reaction file's `Config{}` (Gollan & Jacobs 2020, §4.3), with their defaults. */
import { P_atm } from "../../gas/constants.js";
import {
  anyTable,
  boolean,
  choice,
  converted,
  integerFrom,
  matching,
  numberThat,
  optional,
  positive,
  type Reader,
} from "../../core/input/readers.js";
import { optionalRecord, record } from "../../core/input/record.js";
import type { ChemistrySettings } from "../mechanism.js";

const method = optional(choice(["rkf", "alpha-qss", "rosenbrock"]), "rkf");

const rkf = record({ errTol: optional(positive, 1e-3) }, { inert: ["method"] });

const alphaQss = record(
  {
    eps1: optional(positive, 1e-3),
    eps2: optional(positive),
    delta: optional(positive, 1e-10),
    maxIters: optional(integerFrom(1), 10),
  },
  { inert: ["method"] },
);

export const fraction = numberThat("a number between 0 and 1", (value) => value > 0 && value < 1);
export const STIFF_TOLERANCES = { errTol: 1e-3, absTol: 1e-12 };

export const USUAL_SUBCYCLES = 10000;

const rosenbrock = record(
  { errTol: optional(fraction, STIFF_TOLERANCES.errTol), absTol: optional(fraction, STIFF_TOLERANCES.absTol) },
  { inert: ["method"] },
);

const odeStep = converted(optional(anyTable, {}), (table, site): ChemistrySettings["odeStep"] => {
  const name = method.read(table.method, site.at("method"));
  if (name === "rkf") return { method: name, ...rkf.read(table, site) };
  if (name === "rosenbrock") return { method: name, ...rosenbrock.read(table, site) };
  const { eps1, eps2 = eps1 / 2, ...others } = alphaQss.read(table, site);
  return { method: "alpha-qss", eps1, eps2, ...others };
});

const tempLimits = converted(
  optionalRecord({ lower: optional(positive, 300), upper: optional(positive, 50000) }),
  (limits, site) =>
    limits.lower <= limits.upper
      ? limits
      : site.fail(`${site.name} has its lower limit, ${limits.lower} K, above its upper one, ${limits.upper} K.`),
);

const standardPressure = matching(
  "a pressure in Pa, or 'data'",
  (value): value is number | "data" => value === "data" || (typeof value === "number" && value > 0 && value < Infinity),
);

const options = optionalRecord({
  odeStep,
  tightTempCoupling: optional(boolean),
  tempLimits,
  maxSubcycles: optional(integerFrom(1), USUAL_SUBCYCLES),
  maxAttempts: optional(integerFrom(1)),
  standardPressure: optional(standardPressure, P_atm),
});

export const chemistrySettings: Reader<ChemistrySettings> = converted(options, (given) => {
  // Rosenbrock's steps are long, so the temperature must be coupled to them, and a failed one may need many retries.
  const isStiff = given.odeStep.method === "rosenbrock";
  return {
    ...given,
    tightTempCoupling: given.tightTempCoupling ?? isStiff,
    maxAttempts: given.maxAttempts ?? (isStiff ? 20 : 4),
  };
});
