/**
 * Operations of physics that the kernel compiler does in its own way, as it does `Math.exp`. What stands here serves
 * direct calls and the `js` back end. The compiled forms are in engine/compiler/twin/intrinsics.ts.
 */

/** The entries of a matrix's row that may not be zero, by column. */
export type SparseRow = ReadonlyMap<number, number>;

export interface Linearisation {
  readonly value: readonly number[];
  readonly jacobian: readonly SparseRow[];
}

/**
 * f(x) and its derivatives. In a kernel they are exact and sparse, because the compiler differentiates the expressions
 * of `f`. Here they are central differences, for which `scales` gives each variable's typical size.
 */
export function linearised(
  f: (x: readonly number[]) => readonly number[],
  x: readonly number[],
  scales: readonly number[],
): Linearisation {
  const value = f(x);
  const columns = x.map((own, c) => {
    const perturbation = 1e-6 * Math.max(Math.abs(own), scales[c]);
    const [below, above] = [f(x.with(c, own - perturbation)), f(x.with(c, own + perturbation))];
    return above.map((one, r) => (one - below[r]) / (2 * perturbation));
  });
  return { value, jacobian: value.map((_, r) => new Map(columns.map((column, c) => [c, column[r]]))) };
}

/** The entries of a constant table that lie `offsets` after `index`, a whole number that may differ between cells. */
export function entriesAt(table: Float64Array, index: number, offsets: readonly number[]): number[] {
  return offsets.map((offset) => table[index + offset]);
}

/** Whether the code that is running is being differentiated. */
export const isDifferentiating = (): boolean => false;

/** What `work` gives, as constants: nothing in it is differentiated. */
export const withoutDerivatives = <T>(work: () => T): T => work();

/** Zero, with the derivatives of `x`. */
export const variationOf = (x: number): number => x - x;
