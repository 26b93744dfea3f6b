/** The options of a reaction file's `Config{}` (Gollan & Jacobs 2020, §4.3), with their defaults. */
import { P_atm } from "../../gas/constants.js";
import {
  anyTable,
  boolean,
  choice,
  converted,
  integerFrom,
  optional,
  positive,
  type Reader,
} from "../../gas/input/readers.js";
import { optionalRecord, record } from "../../gas/input/record.js";
import type { ChemistrySettings } from "../mechanism.js";

const method = optional(choice(["rkf", "alpha-qss"], { lacking: ["rosenbrock"] }), "rkf");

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

const odeStep = converted(optional(anyTable, {}), (table, site): ChemistrySettings["odeStep"] => {
  if (method.read(table.method, site.at("method")) === "rkf") return { method: "rkf", ...rkf.read(table, site) };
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

export const chemistrySettings: Reader<ChemistrySettings> = optionalRecord({
  odeStep,
  tightTempCoupling: optional(boolean, false),
  tempLimits,
  maxSubcycles: optional(integerFrom(1), 10000),
  maxAttempts: optional(integerFrom(1), 4),
  standardPressure: optional(positive, P_atm),
});
