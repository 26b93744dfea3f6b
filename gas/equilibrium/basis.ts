/**
 * Every species written as a combination of a few, the components. When those are the most abundant, each balance
 * holds terms of one size, so trace species are found as precisely as major ones. It is also the tableau of the simplex
 * method, which finds the first components.
 */
import { InputError } from "../../core/input/input-error.js";

/** Formulas are simple fractions, so an entry this small is round-off. */
const ROUND_OFF = 1e-10;
/** A total below this fraction of the sizes of its terms is taken as zero, as in a stoichiometric mixture. */
const CANCELLED = 1e-14;
/** The fraction of an element that may be left over when the products are made from the reactants. */
const MISFIT = 1e-9;
/** Marks a row of `components` that has no species yet, and still stands for an element. */
const ELEMENT = -1;

export class Basis {
  /** By component, how much of it each species is made from. */
  readonly rows: Float64Array[];
  /** The species of each row. */
  readonly components: number[];
  /** How much of each component there would be if there were nothing else. */
  readonly totals: number[];

  /**
   * @param formulas By element, its atoms in each species.
   * @param given The amounts that the mixture was made from.
   */
  constructor(
    formulas: readonly Float64Array[],
    private readonly given: Float64Array,
  ) {
    this.rows = formulas.map((row) => (this.totalOf(row) < 0 ? row.map((count) => -count) : row.slice()));
    this.components = formulas.map(() => ELEMENT);
    this.totals = this.rows.map((row) => this.totalOf(row));
  }

  /** Makes species `j` the component of row `r`. */
  exchange(r: number, j: number): void {
    const { rows, totals } = this;
    const own = rows[r];
    const scale = 1 / own[j];
    for (let s = 0; s < own.length; s++) own[s] *= scale;
    own[j] = 1;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const factor = row[j];
      if (factor === 0) continue;
      for (let s = 0; i !== r && s < row.length; s++) {
        const entry = row[s] - factor * own[s];
        row[s] = Math.abs(entry) < ROUND_OFF ? 0 : entry;
      }
      totals[i] = this.totalOf(row);
    }
    this.components[r] = j;
  }

  /** Finds the components of least Σ cost × amount among `allowed`. Elements that depend on others lose their rows. */
  minimise(allowed: readonly number[], costs: Float64Array): void {
    const { rows, components, totals } = this;
    this.simplex(allowed, new Float64Array(costs.length), 1);
    for (let r = rows.length - 1; r >= 0; r--) {
      if (components[r] !== ELEMENT) continue;
      if (this.totalOf(rows[r], MISFIT) !== 0) {
        throw new InputError(
          "no mixture of the products has the elements and charge of the reactants. Allow more species. " +
            "(A solid or liquid counts only up to the end of its fit.)",
        );
      }
      const any = allowed.find((j) => rows[r][j] !== 0);
      if (any !== undefined) this.exchange(r, any);
      else for (const list of [rows, components, totals]) list.splice(r, 1);
    }
    this.simplex(allowed, costs, 0);
  }

  /** A row that still stands for an element is an artificial variable, which costs `artificialCost`. */
  private simplex(allowed: readonly number[], costs: Float64Array, artificialCost: number): void {
    const { rows, components, totals } = this;
    for (let pivots = 0; pivots < 1000; pivots++) {
      let entering = -1;
      let best = -1e-9;
      // Dantzig's rule is quick but can cycle, so Bland's takes over.
      for (let n = 0; n < allowed.length && (pivots < 30 || entering < 0); n++) {
        const j = allowed[n];
        let reducedCost = costs[j];
        for (let r = 0; r < rows.length; r++)
          reducedCost -= rows[r][j] * (components[r] === ELEMENT ? artificialCost : costs[components[r]]);
        if (reducedCost >= best) continue;
        entering = j;
        best = reducedCost;
      }
      let leaving = -1;
      let least = Infinity;
      for (let r = 0; entering >= 0 && r < rows.length; r++) {
        const ratio = rows[r][entering] > 0 ? Math.max(totals[r], 0) / rows[r][entering] : NaN;
        if (!(ratio < least || (ratio === least && components[r] < components[leaving]))) continue;
        leaving = r;
        least = ratio;
      }
      if (leaving < 0) return;
      this.exchange(leaving, entering);
    }
  }

  private totalOf(row: Float64Array, tolerance = CANCELLED): number {
    let total = 0;
    let size = 0;
    for (let s = 0; s < row.length; s++) {
      total += row[s] * this.given[s];
      size += Math.abs(row[s]) * this.given[s];
    }
    return Math.abs(total) <= tolerance * size ? 0 : total;
  }
}
