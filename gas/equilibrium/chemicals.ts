import { R_universal } from "../constants.js";
import { InputError } from "../../core/input/input-error.js";
import type { Species } from "../species/species.js";
import type { Mixture } from "../thermo/mixture.js";

/** What equilibrium needs to know of a gas model's species. */
export class Chemicals {
  /** By element, the atoms in each species. */
  readonly formulas: readonly Float64Array[];
  /** The same for charge, if any species has one. */
  readonly charges: readonly Float64Array[];
  readonly condensed: readonly boolean[];
  /** 1 for a gas, and 0 for the others. */
  readonly isGas: Float64Array;
  /** ln(R/p°), where p° is the standard pressure of each species' entropy. */
  readonly logVolumes: Float64Array;
  /** A solid or liquid cannot exist above the end of its fit. */
  readonly hottest: Float64Array;

  constructor(
    species: readonly Species[],
    readonly mixture: Mixture,
  ) {
    const withoutFormula = species.find(
      ({ elements, charge }) => charge === 0 && !Object.values(elements).some((count) => count > 0),
    );
    if (withoutFormula)
      throw new InputError(
        `equilibrium needs the formula of '${withoutFormula.name}'. Give its atomicConstituents in db.`,
      );
    const each = (value: (one: Species) => number): Float64Array => Float64Array.from(species, value);
    const names = [...new Set(species.flatMap(({ elements }) => Object.keys(elements)))];
    this.formulas = names.map((name) => each(({ elements }) => elements[name] ?? 0));
    this.charges = species.some(({ charge }) => charge !== 0) ? [each(({ charge }) => charge)] : [];
    this.condensed = species.map(({ condensed = false }) => condensed);
    this.isGas = each(({ condensed }) => (condensed ? 0 : 1));
    this.logVolumes = Float64Array.from(mixture.standardPressures, (p) => Math.log(R_universal / p));
    this.hottest = each(({ condensed, thermo }) =>
      condensed && thermo.model === "CEA" ? Math.max(...thermo.breaks) : Infinity,
    );
  }
}
