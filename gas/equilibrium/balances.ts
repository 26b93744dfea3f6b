/**
 * The composition of least Helmholtz energy at one temperature and volume. A gas's chemical potential is RT (g + ln n),
 * and a pure solid's or liquid's is RT g. Setting each species' potential to that of the components that it is made
 * from (Paolini's element potentials) leaves one unknown for each component, which is fixed by that component's mole
 * balance.
 */
import { InputError } from "../../core/input/input-error.js";
import { solveLinear } from "../../core/numerics/dense-solve.js";
import { clamp, sum } from "../../core/numerics/sums.js";
import { Basis } from "./basis.js";

/** Every balance is given this many moles, so that a species which the elements rule out has a logarithm. */
const FLOOR = 1e-250;
/** Amounts below this come only from `FLOOR`, and count as zero. */
export const NEGLIGIBLE = 1e-200;
/** Newton's method converges quadratically, so the error after a step this short is round-off. */
export const LAST_STEP = 1e-7;
/** Newton's method can cycle when its steps are long, so after this many they are limited to `SHORT_STEP`. */
const LONG_STEPS = 25;
const [LONG_STEP, SHORT_STEP] = [200, 2];
const MOST_STEPS = 1000;

export const notConverged = (): InputError =>
  new InputError("the equilibrium could not be found. Check that the state is within reach of the species' data.");

/** Each species' g, and its derivatives: `compression` is −∂g/∂ ln v, and `cooling` is −∂g/∂ ln T. */
export interface Potentials {
  readonly g: Float64Array;
  readonly compression: Float64Array;
  readonly cooling: Float64Array;
}

/** The right-hand sides of Newton's system, and the columns of its solution. */
const STEP = 0;
const COMPRESSION = 1;
const COOLING = 2;

/** It is called for every state of a table, so it keeps to indexed loops over arrays that it makes once. */
export class Balances {
  /** The moles n of each species, with −∂n/∂ ln v and −∂n/∂ ln T. */
  readonly amounts: Float64Array;
  readonly compression: Float64Array;
  readonly cooling: Float64Array;
  private readonly basis: Basis;
  private readonly gases: readonly number[];
  private readonly condensates: readonly number[];
  /** ln n of each gas, and 0 for the others. */
  private readonly logs: Float64Array;
  /** Newton's system. Each row is one of the Jacobian, followed by its right-hand sides. */
  private readonly system: number[][];
  /** Its last solution: the changes in each component's potential. */
  private solution: number[][] = [];
  private readonly ceiling: number;

  /** The first guess is the composition of least free energy without the entropy of mixing: a linear programme. */
  constructor(
    formulas: readonly Float64Array[],
    given: Float64Array,
    allowed: readonly number[],
    private readonly condensed: readonly boolean[],
    private readonly potentials: Potentials,
  ) {
    const typical = Math.log(given.reduce((a, b) => a + b));
    this.ceiling = typical + 6;
    this.gases = allowed.filter((j) => !condensed[j]);
    this.condensates = allowed.filter((j) => condensed[j]);
    this.amounts = new Float64Array(given.length);
    this.compression = new Float64Array(given.length);
    this.cooling = new Float64Array(given.length);
    this.logs = new Float64Array(given.length);
    const costs = potentials.g.slice();
    for (const j of this.gases) costs[j] += this.logs[j] = typical;
    this.basis = new Basis(formulas, given);
    this.basis.minimise(allowed, costs);
    this.system = this.basis.rows.map((_, __, { length }) => new Array<number>(length + 3).fill(0));
  }

  /**
   * Extrapolates the components to a state whose ln v and ln T are lower by these. Call it before `potentials` change.
   */
  predict(inVolume: number, inTemperature: number): void {
    const { components } = this.basis;
    const { compression, cooling } = this.potentials;
    for (let r = 0; r < components.length; r++) {
      const j = components[r];
      const changes = this.solution[r];
      this.logs[j] +=
        inVolume * (changes[COMPRESSION] - compression[j]) + inTemperature * (changes[COOLING] - cooling[j]);
    }
  }

  /** Newton's method to convergence or, with `once`, a single step. It returns the length of the last step. */
  solve(once: boolean): number {
    for (let steps = 0, length = Infinity; steps < MOST_STEPS; steps++) {
      this.updateAmounts();
      if (once ? length === Infinity : length >= LAST_STEP) {
        this.updateBasis();
        length = this.step(steps < LONG_STEPS ? LONG_STEP : SHORT_STEP);
      } else if (this.changePhases()) length = Infinity;
      else {
        this.findSensitivity(COMPRESSION, this.potentials.compression, this.compression);
        this.findSensitivity(COOLING, this.potentials.cooling, this.cooling);
        return length;
      }
    }
    throw notConverged();
  }

  /** ln n of a gas j that is at equilibrium with its components. For a solid or liquid, it is positive if that would condense. */
  private excessOf(j: number): number {
    const { rows, components } = this.basis;
    const { g } = this.potentials;
    let total = -g[j];
    for (let r = 0; r < rows.length; r++) total += rows[r][j] * (this.logs[components[r]] + g[components[r]]);
    return total;
  }

  /** Every gas's amount, from its components'. */
  private updateAmounts(): void {
    const { logs, amounts, gases } = this;
    for (let n = 0; n < gases.length; n++) {
      const j = gases[n];
      logs[j] = this.excessOf(j);
      amounts[j] = Math.exp(clamp(logs[j], -700, 100));
    }
  }

  /**
   * Where a gas has become more abundant than a component that it contains, it replaces that component in the basis.
   */
  private updateBasis(): void {
    const { basis, logs } = this;
    for (let r = 0; r < basis.rows.length; r++) {
      const own = basis.components[r];
      if (this.condensed[own]) continue;
      const largest = this.largestIn(r);
      if (!(logs[largest] > logs[own] + 1)) continue;
      basis.exchange(r, largest);
      r = -1;
    }
  }

  private largestIn(r: number): number {
    const { gases, logs } = this;
    const row = this.basis.rows[r];
    let largest = -1;
    for (let n = 0; n < gases.length; n++)
      if (row[gases[n]] !== 0 && (largest < 0 || logs[gases[n]] > logs[largest])) largest = gases[n];
    return largest;
  }

  /**
   * Row r of Newton's system. The balance is written as ln(positive/negative) = 0, with the sums of its positive and
   * its negative terms, because that is nearly linear in ln n even far from the solution.
   */
  private linearise(r: number, equation: number[]): void {
    const { amounts, gases } = this;
    const { rows, components, totals } = this.basis;
    const { compression, cooling } = this.potentials;
    const size = rows.length;
    const row = rows[r];
    for (let c = 0; c < equation.length; c++) equation[c] = 0;
    if (this.condensed[components[r]]) {
      equation[r] = 1;
      equation[size + COOLING] = cooling[components[r]];
      return;
    }
    let positive = Math.max(-totals[r], 0);
    let negative = Math.max(totals[r], 0) + FLOOR;
    for (let n = 0; n < gases.length; n++) {
      const term = row[gases[n]] * amounts[gases[n]];
      if (term > 0) positive += term;
      else negative -= term;
    }
    for (let n = 0; n < gases.length; n++) {
      const j = gases[n];
      if (row[j] === 0) continue;
      const weight = (row[j] * amounts[j]) / (row[j] > 0 ? positive : negative);
      for (let c = 0; c < size; c++) equation[c] += weight * rows[c][j];
      equation[size + COMPRESSION] += weight * compression[j];
      equation[size + COOLING] += weight * cooling[j];
    }
    equation[size + STEP] = Math.log(clamp(negative / positive, 1e-300, 1e300));
  }

  private step(longest: number): number {
    const { logs, gases, system } = this;
    const { components } = this.basis;
    const size = components.length;
    for (let r = 0; r < size; r++) this.linearise(r, system[r]);
    const solution = (this.solution = solveLinear(system));
    let length = 0;
    for (let r = 0; r < size; r++) length = Math.max(length, Math.abs(solution[r][STEP]));
    if (Number.isNaN(length)) throw notConverged();
    // The step is damped, so that no gas grows far beyond the total moles of the mixture.
    let damping = Math.min(longest / length, 1);
    for (let n = 0; length > 0.1 && n < gases.length; n++) {
      const change = this.changeOf(gases[n], STEP);
      if (change > 1) damping = Math.min(damping, Math.max(this.ceiling - logs[gases[n]], 1) / change);
    }
    for (let r = 0; r < size; r++) logs[components[r]] += damping * solution[r][STEP];
    return length;
  }

  /** What a column of the solution adds to the potential of species j. */
  private changeOf(j: number, column: number): number {
    const { rows } = this.basis;
    let change = 0;
    for (let r = 0; r < rows.length; r++) change += rows[r][j] * this.solution[r][column];
    return change;
  }

  /** The moles of the solid or liquid of row r that are bound up in the gases, when they have these amounts. */
  private takenFrom(r: number, amounts: Float64Array): number {
    return sum(this.gases.map((j) => this.basis.rows[r][j] * amounts[j]));
  }

  /** Removes a solid or liquid that has run out, or adds one that would condense. It returns whether there was one. */
  private changePhases(): boolean {
    const { basis, amounts, condensates } = this;
    for (const j of condensates) {
      const r = basis.components.indexOf(j);
      amounts[j] = r < 0 ? 0 : basis.totals[r] - this.takenFrom(r, amounts);
      if (amounts[j] > -NEGLIGIBLE) continue;
      if (this.largestIn(r) < 0) throw notConverged();
      basis.exchange(r, this.largestIn(r));
      return true;
    }
    for (const j of condensates) {
      if (this.excessOf(j) < 1e-9) continue;
      // The ratio test of the simplex method: it replaces the component that forming it would use up first.
      const ratios = basis.rows.map((row, r) => (row[j] > 0 ? amounts[basis.components[r]] / row[j] : Infinity));
      basis.exchange(ratios.indexOf(Math.min(...ratios)), j);
      return true;
    }
    return false;
  }

  private findSensitivity(column: number, shift: Float64Array, response: Float64Array): void {
    const { gases, amounts } = this;
    const { components } = this.basis;
    for (let n = 0; n < gases.length; n++)
      response[gases[n]] = amounts[gases[n]] * (this.changeOf(gases[n], column) - shift[gases[n]]);
    for (const j of this.condensates)
      response[j] = components.includes(j) ? -this.takenFrom(components.indexOf(j), response) : 0;
  }
}
