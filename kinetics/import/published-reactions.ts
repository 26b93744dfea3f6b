/** What the readers of published reactions have in common. */
import type { GasModel } from "../../gas/gas-model.js";
import type { Site } from "../../core/input/readers.js";
import type { RateUnits } from "../input/rate-entry.js";
import { equationFor } from "../input/reaction-entry.js";

export interface PublishedReaction {
  /** As `Reaction{}` takes it, but for the units of its rates. */
  readonly table: Record<string, unknown> & { readonly 1: string; efficiencies?: Record<string, number> };
  readonly units: RateUnits;
  readonly isDuplicate: boolean;
  readonly site: Site;
}

/** Chemkin and Cantera allow `=` for `<=>`. A name may hold that sign too, so the arrow is the one that lies outside all names. */
export function withArrow(written: string, gas: GasModel, site: Site): string {
  const equation = written.trim();
  const signs = [...equation.matchAll(/=/g)].map(({ index }) => index);
  if (equation.includes("=>") || signs.length === 0) return equation;
  const readings = signs.map((at) => `${equation.slice(0, at)}<=>${equation.slice(at + 1)}`);
  const namesKnownSpecies = (reading: string): boolean => {
    try {
      const { reactants, products } = equationFor(reading, gas, site);
      return [...reactants.keys(), ...products.keys()].every((name) => gas.species.find(name) !== undefined);
    } catch {
      return false;
    }
  };
  if (readings.length === 1) return readings[0];
  return readings.find((reading) => /\s<=>\s/.test(reading)) ?? readings.find(namesKnownSpecies) ?? readings[0];
}

/** Chemkin's and Cantera's Troe parameters. A T2 of zero means that there is none. */
export const troeOf = ([a, T3, T1, T2]: readonly (number | undefined)[]): object => ({
  a,
  T3,
  T1,
  T2: T2 || undefined,
});
