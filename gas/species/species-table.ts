/**
 * The built-in species. `cea-table.json` holds figures from McBride, Zehe and Gordon (NASA TP-2002-211556) for
 * thermodynamics, and from the CEA program (Gordon and McBride, NASA RP-1311) for transport. `gri-table.json` holds the
 * fits of GRI-Mech 3.0 (Smith et al.) for those of its species that CEA lacks.
 */
import { P_atm, R_universal } from "../constants.js";
import { spelledAs } from "../../core/input/spelling.js";
import { entropy, heatCapacity } from "../thermo/nasa-polynomial.js";
import ceaTable from "./cea-table.json" with { type: "json" };
import { collisionData } from "./collision-data.js";
import griTable from "./gri-table.json" with { type: "json" };
import type { CeaThermo, IdealThermo, Species, Sutherland, ViscosityLaw } from "./species.js";

interface Row {
  M: number;
  elements: Record<string, number>;
  charge: number;
  breaks: number[];
  thermo: number[][];
  condensed?: boolean;
  /** Each range is [T_lower, T_upper, A, B, C, D]. */
  viscosity?: number[][];
  conductivity?: number[][];
}

const ROWS = new Map<string, Row>(Object.entries({ ...ceaTable, ...griTable }));

/** Other names in use for species of the table. */
const SYNONYMS = new Map([
  ["CHO", "HCO"],
  ["CH2(S)", "CH2_S"],
  ["CH2*", "CH2_S"],
  ["C3H7", "nC3H7"],
]);

/** The state at which an ideal gas's entropy is given, unless its file says otherwise. */
export const REFERENCE_STATE = { T1: 298.15, p1: P_atm };

function sutherland(reference: number, S: number): Sutherland {
  return { model: "Sutherland", reference, T_ref: 273, S };
}

/** The constants that Eilmer's ideal gases have, so that a deck gives the same answer here. */
const IDEAL_GASES = new Map<string, Partial<Species> & { gamma: number; s1: number }>([
  [
    "air",
    { M: 0.02896, gamma: 1.4, s1: 0, viscosity: sutherland(1.716e-5, 111), conductivity: sutherland(0.0241, 194) },
  ],
  ["N2", { gamma: 1.4, s1: 6839.91, viscosity: sutherland(1.663e-5, 107), conductivity: sutherland(0.0242, 150) }],
  ["He", { M: 0.0040026, gamma: 5 / 3, s1: 0 }],
  ["Ar", { gamma: 5 / 3, s1: 0 }],
]);

/** The names of the table's species, without their synonyms. */
export const tabulatedNames = (): string[] => [...ROWS.keys()];

/** Every name that the table answers to. */
export const knownNames = (): string[] => [...ROWS.keys(), ...SYNONYMS.keys()];

/** The table's name for a species that is written in any case. An element's symbol, such as Co, is never a molecule's. */
export function tableSpelling(name: string): string | undefined {
  const found = spelledAs(name, knownNames());
  return /^[A-Z][a-z]$/.test(name) && found !== name ? undefined : found;
}

/** Blending widths for a fit's inner breaks: 400 K at 1000 K and 1000 K at 6000 K (Gollan & Jacobs 2020, §2.1). */
export function usualBlends(breaks: readonly number[]): number[] {
  return breaks.slice(1, -1).map((T, i) => Math.min(T < 3000 ? 400 : 1000, T - breaks[i], breaks[i + 2] - T));
}

function transportLaw(ranges: number[][] | undefined, otherwise: ViscosityLaw = { model: "estimate" }): ViscosityLaw {
  if (!ranges) return otherwise;
  return { model: "CEA", segments: ranges.map(([T_lower, T_upper, A, B, C, D]) => ({ T_lower, T_upper, A, B, C, D })) };
}

/** A species of the table with its CEA fits. */
export function tabulatedSpecies(name: string): (Species & { thermo: CeaThermo }) | undefined {
  const own = SYNONYMS.get(name) ?? name;
  const row = ROWS.get(own);
  if (!row) return undefined;
  const ideal = IDEAL_GASES.get(name);
  return {
    name,
    M: row.M,
    elements: row.elements,
    charge: row.charge,
    thermo: {
      model: "CEA",
      breaks: row.breaks,
      blends: usualBlends(row.breaks),
      segments: row.thermo,
      standardPressure: Object.hasOwn(griTable, own) ? P_atm : undefined,
    },
    viscosity: transportLaw(row.viscosity, ideal?.viscosity),
    conductivity: row.conductivity ? transportLaw(row.conductivity) : (ideal?.conductivity ?? { model: "estimate" }),
    condensed: row.condensed,
    ...collisionData(own),
  };
}

/** A species of the table as an ideal gas. One without customary constants has those of its CEA fit at 298.15 K. */
export function idealSpecies(name: string): (Species & { thermo: IdealThermo }) | undefined {
  const species = tabulatedSpecies(name);
  if (!species) return undefined;
  const [coldest] = species.thermo.segments;
  const cpOverR = heatCapacity(coldest, REFERENCE_STATE.T1);
  const { gamma, s1, ...customary } = IDEAL_GASES.get(name) ?? {
    gamma: cpOverR / (cpOverR - 1),
    s1: (entropy(coldest, REFERENCE_STATE.T1) * R_universal) / species.M,
  };
  return { ...species, ...customary, thermo: { model: "ideal", gamma, s1, ...REFERENCE_STATE } };
}
