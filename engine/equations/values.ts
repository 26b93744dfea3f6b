/** Sets of named numbers, such as a state or a flux, and the arithmetic that needs no knowledge of their names. */
import { dot } from "../../core/numerics/sums.js";

/** Two components in 2D, and three in 3D. */
export type Vector = readonly number[];

/** Something for each number of a set. */
export type Each<T> = { readonly [key: string]: T | readonly T[] };

export type Values = Each<number>;

/** The state in a cell or on one side of a face. */
export type Primitive = Values;

/** Conserved amounts per volume, or their fluxes or rates of change. */
export type Conservative = Values;

/** Picks one number's counterpart from any set of the same shape. */
export type Selector = <T>(from: Each<T>) => T;

/** Applies `work` to each number of `shape`. */
export function eachValue<R>(shape: Values, work: (pick: Selector) => R): Each<R> {
  const result: Record<string, R | R[]> = {};
  for (const key in shape) {
    const own = shape[key];
    result[key] = Array.isArray(own)
      ? own.map((_, n) => work(<T>(from: Each<T>) => (from[key] as readonly T[])[n]))
      : work(<T>(from: Each<T>) => from[key] as T);
  }
  return result;
}

/** Σ weightₙ termₙ. */
export function combination<V extends Values>(weights: readonly number[], terms: readonly V[]): V {
  return eachValue(terms[0], (pick) => dot(weights, terms.map(pick))) as V;
}

export const difference = <V extends Values>(a: V, b: V): V => combination([1, -1], [a, b]);

/** All the numbers of a set in one list, in the order that they have in `shape`. */
export const listed = (values: Values, shape = values): number[] => Object.keys(shape).flatMap((key) => values[key]);

/** The inverse of {@link listed}. */
export function unlisted<V extends Values>(numbers: readonly number[], shape: V): V {
  const result: Record<string, number | readonly number[]> = {};
  let next = 0;
  for (const key in shape) {
    const own = shape[key];
    result[key] = Array.isArray(own) ? numbers.slice(next, next + own.length) : numbers[next];
    next += Array.isArray(own) ? own.length : 1;
  }
  return result as V;
}

/** The scalar product of two sets of one shape. */
export const paired = (a: Values, b: Values): number => dot(listed(a), listed(b, a));
