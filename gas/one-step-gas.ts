/**
 * `IdealGasAB`, the model gas of detonation studies. Its species A and B have the same constant specific heats, and
 * A → B releases the heat q in J/kg.
 */
import { R_universal } from "./constants.js";
import {
  anyTable,
  choice,
  converted,
  number,
  numberThat,
  optional,
  positive,
  type Read,
} from "../core/input/readers.js";
import { record } from "../core/input/record.js";
import { REFERENCE_STATE } from "./species/species-table.js";
import type { GasDescription, Species } from "./species/species.js";
import { constantHeatCapacity } from "./thermo/nasa-polynomial.js";

const type = optional(choice(["Powers-Aslam", "Yee-Kotov"]), "Powers-Aslam");
const SHARED = { type, R: positive, gamma: numberThat("a number above 1", (gamma) => gamma > 1), q: number };

export const oneStepGas = converted(anyTable, (table, site) =>
  type.read(table.type, site.at("type")) === "Powers-Aslam"
    ? record({ ...SHARED, alpha: positive, Ti: positive }).read(table, site)
    : record({ ...SHARED, K_0: positive, T_ign: positive }).read(table, site),
);

export type OneStepGas = Read<typeof oneStepGas>;

export function oneStepDescription({ R, gamma, q }: OneStepGas): GasDescription {
  const [cpOverR, { T1 }] = [gamma / (gamma - 1), REFERENCE_STATE];
  const species = (name: string, released: number): Species => ({
    ...{ name, M: R_universal / R, elements: {}, charge: 0 },
    thermo: {
      model: "CEA",
      breaks: [1, 1e5],
      blends: [],
      segments: [constantHeatCapacity(cpOverR, cpOverR * T1 - released / R, 0, T1)],
    },
    viscosity: { model: "estimate" },
    conductivity: { model: "estimate" },
  });
  return { model: "ThermallyPerfectGas", species: [species("A", 0), species("B", q)] };
}
