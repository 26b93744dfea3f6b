/**
 * The composition of least free energy at one temperature and volume. A gas's chemical potential is RT (g + ln n), and
 * a pure solid's or liquid's is RT g. Setting each species' to that of its components (Paolini's element potentials)
 * leaves one unknown for each component, which its balance fixes.
 */
import { InputError } from "../../core/input/input-error.js";
import { solveLinear } from "../../core/numerics/dense-solve.js";
import { clamp, sum } from "../../core/numerics/sums.js";
import { Basis } from "./basis.js";

/** Every balance is given this many moles, so that a species which the elements rule out has a logarithm. */
const FLOOR = 1e-250;
/** Amounts below this are the floor's own. */
export const NEGLIGIBLE = 1e-200;
/** Newton's method converges quadratically, so the error after a step this short is round-off. */
export const LAST_STEP = 1e-7;
/** Long steps can go round in a cycle, so they give way to short ones after this many. */
const LONG_STEPS = 25;
const [LONG_STEP, SHORT_STEP] = [200, 2];
const MOST_STEPS = 1000;

export const notConverged = (): InputError =>
  new InputError("the equilibrium could not be found. Check that the state is within reach of the species' data.");

/** Each species' g, and what it gains for a unit fall in ln v and in ln T. */
export interface Potentials {
  readonly g: Float64Array;
  readonly denser: Float64Array;
  readonly colder: Float64Array;
}

/** The right-hand sides of Newton's system, and the columns of its solution. */
const STEP = 0;
const DENSER = 1;
const COLDER = 2;

/** It is called for every state of a table, so it keeps to indexed loops over arrays that it makes once. */
export class Balances {
  /** Moles of each species, and what they gain for a unit fall in ln v and in ln T. */
  readonly amounts: Float64Array;
  readonly denser: Float64Array;
  readonly colder: Float64Array;
  private readonly basis: Basis;
  private readonly gases: readonly number[];
  private readonly solids: readonly number[];
  /** ln n of each gas, and 0 for the others. */
  private readonly logs: Float64Array;
  /** Newton's system. Each row is one of the Jacobian, followed by its right-hand sides. */
  private readonly system: number[][];
  /** Its last solution: the changes in each component's potential. */
  private solution: number[][] = [];
  private readonly ceiling: number;

  /** It starts from the composition that would have least free energy if mixing added none. */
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
    this.solids = allowed.filter((j) => condensed[j]);
    this.amounts = new Float64Array(given.length);
    this.denser = new Float64Array(given.length);
    this.colder = new Float64Array(given.length);
    this.logs = new Float64Array(given.length);
    const costs = potentials.g.slice();
    for (const j of this.gases) costs[j] += this.logs[j] = typical;
    this.basis = new Basis(formulas, given);
    this.basis.minimise(allowed, costs);
    this.system = this.basis.rows.map((_, __, { length }) => new Array<number>(length + 3).fill(0));
  }

  /** Moves the components as they would go for these falls in ln v and ln T. Call it before the potentials change. */
  predict(inVolume: number, inTemperature: number): void {
    const { components } = this.basis;
    const { denser, colder } = this.potentials;
    for (let r = 0; r < components.length; r++) {
      const j = components[r];
      const changes = this.solution[r];
      this.logs[j] += inVolume * (changes[DENSER] - denser[j]) + inTemperature * (changes[COLDER] - colder[j]);
    }
  }

  /** With `once`, it takes a single step. It returns the length of the last. */
  solve(once: boolean): number {
    for (let steps = 0, length = Infinity; steps < MOST_STEPS; steps++) {
      this.spread();
      if (once ? length === Infinity : length >= LAST_STEP) {
        this.promote();
        length = this.step(steps < LONG_STEPS ? LONG_STEP : SHORT_STEP);
      } else if (this.changePhases()) length = Infinity;
      else {
        this.respond(DENSER, this.potentials.denser, this.denser);
        this.respond(COLDER, this.potentials.colder, this.colder);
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
  private spread(): void {
    const { logs, amounts, gases } = this;
    for (let n = 0; n < gases.length; n++) {
      const j = gases[n];
      logs[j] = this.excessOf(j);
      amounts[j] = Math.exp(clamp(logs[j], -700, 100));
    }
  }

  /** Gives a row to any gas that has come to outweigh its component. */
  private promote(): void {
    const { basis, logs } = this;
    for (let r = 0; r < basis.rows.length; r++) {
      const own = basis.components[r];
      if (this.condensed[own]) continue;
      const rival = this.largestIn(r);
      if (!(logs[rival] > logs[own] + 1)) continue;
      basis.exchange(r, rival);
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
   * Row r of Newton's system for ln(held/owed), where those are the positive and the negative terms of its balance. That is
   * nearly linear however far off the amounts are.
   */
  private linearise(r: number, line: number[]): void {
    const { amounts, gases } = this;
    const { rows, components, totals } = this.basis;
    const { denser, colder } = this.potentials;
    const size = rows.length;
    const row = rows[r];
    for (let c = 0; c < line.length; c++) line[c] = 0;
    if (this.condensed[components[r]]) {
      line[r] = 1;
      line[size + COLDER] = colder[components[r]];
      return;
    }
    let held = Math.max(-totals[r], 0);
    let owed = Math.max(totals[r], 0) + FLOOR;
    for (let n = 0; n < gases.length; n++) {
      const term = row[gases[n]] * amounts[gases[n]];
      if (term > 0) held += term;
      else owed -= term;
    }
    for (let n = 0; n < gases.length; n++) {
      const j = gases[n];
      if (row[j] === 0) continue;
      const weight = (row[j] * amounts[j]) / (row[j] > 0 ? held : owed);
      for (let c = 0; c < size; c++) line[c] += weight * rows[c][j];
      line[size + DENSER] += weight * denser[j];
      line[size + COLDER] += weight * colder[j];
    }
    line[size + STEP] = Math.log(clamp(owed / held, 1e-300, 1e300));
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
    // No gas may leap far above all that there is.
    let share = Math.min(longest / length, 1);
    for (let n = 0; length > 0.1 && n < gases.length; n++) {
      const rise = this.changeOf(gases[n], STEP);
      if (rise > 1) share = Math.min(share, Math.max(this.ceiling - logs[gases[n]], 1) / rise);
    }
    for (let r = 0; r < size; r++) logs[components[r]] += share * solution[r][STEP];
    return length;
  }

  /** What a column of the solution adds to the potential of species j. */
  private changeOf(j: number, column: number): number {
    const { rows } = this.basis;
    let change = 0;
    for (let r = 0; r < rows.length; r++) change += rows[r][j] * this.solution[r][column];
    return change;
  }

  /** What the gases take from the solid or liquid of row r, when they have these amounts. */
  private takenFrom(r: number, amounts: Float64Array): number {
    return sum(this.gases.map((j) => this.basis.rows[r][j] * amounts[j]));
  }

  /** Removes a solid or liquid that has run out, or adds one that would condense. It returns whether there was one. */
  private changePhases(): boolean {
    const { basis, amounts, solids } = this;
    for (const j of solids) {
      const r = basis.components.indexOf(j);
      amounts[j] = r < 0 ? 0 : basis.totals[r] - this.takenFrom(r, amounts);
      if (amounts[j] > -NEGLIGIBLE) continue;
      if (this.largestIn(r) < 0) throw notConverged();
      basis.exchange(r, this.largestIn(r));
      return true;
    }
    for (const j of solids) {
      if (this.excessOf(j) < 1e-9) continue;
      // It takes the place of the component that making it would use up first.
      const lasts = basis.rows.map((row, r) => (row[j] > 0 ? amounts[basis.components[r]] / row[j] : Infinity));
      basis.exchange(lasts.indexOf(Math.min(...lasts)), j);
      return true;
    }
    return false;
  }

  private respond(column: number, shift: Float64Array, response: Float64Array): void {
    const { gases, amounts } = this;
    const { components } = this.basis;
    for (let n = 0; n < gases.length; n++)
      response[gases[n]] = amounts[gases[n]] * (this.changeOf(gases[n], column) - shift[gases[n]]);
    for (const j of this.solids)
      response[j] = components.includes(j) ? -this.takenFrom(components.indexOf(j), response) : 0;
  }
}
