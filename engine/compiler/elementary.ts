/**
 * exp, log and floor from plain vector operations, good to 2 ulp. Subnormal numbers count as zero, in results of exp and
 * arguments of log, which also keeps them from slowing the processor.
 */
import type { Algebra, Value } from "./algebra.js";
import { choose } from "./control.js";
import type { Node } from "./graph.js";

/** ln 2 in two parts. The first has trailing zeros, so that an exponent times it is exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const SMALLEST_NORMAL = 2 ** -1022;
/** Adding this rounds a number to a whole one, and leaves that in the low bits. */
const ROUNDER = 1.5 * 2 ** 52;

function fromBits(bits: bigint): number {
  return new Float64Array(BigUint64Array.of(bits).buffer)[0];
}

/** Σ cₙ xⁿ by Estrin's scheme, whose halves do not wait for each other. */
function polynomial(algebra: Algebra, coefficients: readonly Value[], x: Value): Value {
  if (coefficients.length === 1) return coefficients[0];
  const pairs: Value[] = [];
  for (let n = 0; n < coefficients.length; n += 2) {
    pairs.push(algebra.add(coefficients[n], algebra.mul(coefficients[n + 1] ?? 0, x)));
  }
  return polynomial(algebra, pairs, algebra.mul(x, x));
}

/** 1/2!, 1/3!, … 1/13!. The first term left out is below 1e-17 for |r| ≤ ln 2 / 2. */
const EXP_SERIES = Array.from({ length: 12 }, (_, n) => {
  let factorial = 1;
  for (let k = 2; k <= n + 2; k++) factorial *= k;
  return 1 / factorial;
});

/** 2/3, 2/5, …: the series of 2 atanh s after its first term, in powers of s². */
const LOG_SERIES = Array.from({ length: 10 }, (_, n) => 2 / (2 * n + 3));

/** eˣ = 2ᵏ eʳ, with k the whole number nearest x / ln 2. */
export function exp(algebra: Algebra, argument: Node): Value {
  const x = algebra.extreme("min", algebra.extreme("max", argument, -708), 709.79);
  // The low bits become the exponent field of 2ᵏ⁻¹.
  const shift = ROUNDER + 1022;
  const shifted = algebra.add(algebra.mul(x, Math.LOG2E), shift);
  const k = algebra.sub(shifted, shift);
  const r = algebra.sub(algebra.sub(x, algebra.mul(k, LN2_HIGH)), algebra.mul(k, LN2_LOW));
  const tail = algebra.add(r, algebra.mul(algebra.mul(r, r), polynomial(algebra, EXP_SERIES, r)));
  const result = algebra.mul(algebra.mul(algebra.add(1, tail), 2), algebra.record("shiftUp", shifted));
  return algebra.select(algebra.lt(argument, -708), 0, result) as Value;
}

/** ln x = k ln 2 + ln(1 + f), with 1 + f between √½ and √2, and ln(1 + f) = 2 atanh(f / (2 + f)). */
export function log(algebra: Algebra, x: Node): Value {
  const ROOT_HALF = 0x3fe6a09e667f3bcdn;
  const offset = algebra.record("bitsAdd", x, fromBits(0x3ff0000000000000n - ROOT_HALF));
  const exponent = algebra.record("bitsOr", algebra.record("shiftDown", offset), 2 ** 52);
  const k = algebra.sub(exponent, 2 ** 52 + 1023);
  const mantissa = algebra.record("bitsAnd", offset, fromBits(2n ** 52n - 1n));
  const f = algebra.sub(algebra.record("bitsAdd", mantissa, fromBits(ROOT_HALF)), 1);
  const s = algebra.div(f, algebra.add(2, f));
  const z = algebra.mul(s, s);
  const series = algebra.mul(z, polynomial(algebra, LOG_SERIES, z));
  const correction = algebra.sub(algebra.mul(s, algebra.sub(f, series)), algebra.mul(k, LN2_LOW));
  const usual = algebra.add(algebra.mul(k, LN2_HIGH), algebra.sub(f, correction));
  const normal = algebra.and(algebra.le(SMALLEST_NORMAL, x), algebra.lt(x, Infinity)) as Node;
  const unusual = (): unknown => algebra.select(algebra.lt(1, x), x, algebra.select(algebra.le(0, x), -Infinity, NaN));
  return choose(algebra, normal, () => usual, unusual, { rare: true }) as Value;
}

/** For |x| below 2⁵¹. */
export function floor(algebra: Algebra, x: Value): Value {
  if (typeof x === "number") return Math.floor(x);
  const nearest = algebra.sub(algebra.add(x, ROUNDER), ROUNDER);
  return algebra.select(algebra.lt(x, nearest), algebra.sub(nearest, 1), nearest) as Value;
}
