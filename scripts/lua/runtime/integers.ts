/** Lua's 64-bit integers. Each is a `number` where that is exact, which is nearly always, and a `bigint` beyond. */
export type Integer = number | bigint;

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** Wraps round to 64 bits, as Lua does. */
export function wrap(value: bigint): Integer {
  const wrapped = BigInt.asIntN(64, value);
  return wrapped >= -SAFE && wrapped <= SAFE ? Number(wrapped) : wrapped;
}

/** An operation that is tried on numbers first. Adding zero turns −0, which integers lack, into 0. */
function operation(quick: (a: number, b: number) => number, exact: (a: bigint, b: bigint) => bigint) {
  return (a: Integer, b: Integer): Integer => {
    const result = typeof a === "number" && typeof b === "number" ? quick(a, b) : NaN;
    return Number.isSafeInteger(result) ? result + 0 : wrap(exact(BigInt(a), BigInt(b)));
  };
}

const onBits = (exact: (a: bigint, b: bigint) => bigint): ReturnType<typeof operation> => operation(() => NaN, exact);

export const add = operation(
  (a, b) => a + b,
  (a, b) => a + b,
);
export const sub = operation(
  (a, b) => a - b,
  (a, b) => a - b,
);
export const mul = operation(
  (a, b) => a * b,
  (a, b) => a * b,
);
/** Rounds towards zero, as C's does. */
export const remainder = operation(
  (a, b) => a % b,
  (a, b) => a % b,
);
export const and = onBits((a, b) => a & b);
export const or = onBits((a, b) => a | b);
export const xor = onBits((a, b) => a ^ b);
export const shiftLeft = onBits((a, by) => (by <= -64n || by >= 64n ? 0n : BigInt.asUintN(64, a) << by));

/** Has the sign of `b`. */
export function mod(a: Integer, b: Integer): Integer {
  const left = remainder(a, b);
  return left !== 0 && left < 0 !== b < 0 ? add(left, b) : left;
}

const truncatedQuotient = operation(
  (a, b) => (a - (a % b)) / b,
  (a, b) => a / b,
);

export function floorDiv(a: Integer, b: Integer): Integer {
  return sub(truncatedQuotient(a, b), mod(a, b) === remainder(a, b) ? 0 : 1);
}

/** The next value of a `for` loop. It does not wrap, so that a loop up to the largest integer ends. */
export function advance(index: Integer, step: Integer): Integer {
  const next = add(index, step);
  return next < index === step < 0 ? next : BigInt(index) + BigInt(step);
}

/** A whole float as an integer, or false if it is out of range. */
export function fromFloat(value: number): Integer | false {
  if (Number.isSafeInteger(value)) return value + 0;
  return Number.isInteger(value) && value >= -(2 ** 63) && value < 2 ** 63 ? BigInt(value) : false;
}

/** An integer numeral's value and length. A decimal one that is too large is a float, and gives null. */
export function parse(bytes: Uint8Array): { n: Integer; i: number } | null {
  const numeral = /^[ \t-\r]*([+-]?)(0[xX][\da-fA-F]+|\d+)[ \t-\r]*(?=\0|$)/.exec(
    Buffer.from(bytes).toString("latin1"),
  );
  if (!numeral) return null;
  const value = (numeral[1] === "-" ? -1n : 1n) * BigInt(numeral[2]);
  const fits = /x/i.test(numeral[2]) || BigInt.asIntN(64, value) === value;
  return fits ? { n: wrap(value), i: numeral[0].length } : null;
}

/** What `tonumber(text, base)` gives. */
export function parseInBase(bytes: Uint8Array, base: number): Integer | null {
  const numeral = /^[ \t-\r]*([+-]?)([\da-z]+)[ \t-\r]*$/i.exec(Buffer.from(bytes).toString("latin1"));
  const digits = [...(numeral?.[2] ?? "")].map((digit) => parseInt(digit, 36));
  if (!numeral || digits.some((digit) => digit >= base)) return null;
  const value = digits.reduce((sum, digit) => BigInt.asUintN(64, sum * BigInt(base) + BigInt(digit)), 0n);
  return wrap(numeral[1] === "-" ? -value : value);
}

/** An integer as `string.pack` writes it. Bytes beyond the eighth repeat the sign if it is `negative`. */
export function toBytes(n: Integer, size: number, littleEndian: boolean, negative: boolean): Uint8Array {
  const value = negative ? BigInt(n) : BigInt.asUintN(64, BigInt(n));
  const bytes = Uint8Array.from({ length: size }, (_, place) => Number((value >> BigInt(8 * place)) & 255n));
  return littleEndian ? bytes : bytes.reverse();
}

/** The integer that some bytes hold, or undefined if it needs more than 64 bits. */
export function fromBytes(bytes: Uint8Array, littleEndian: boolean, signed: boolean): Integer | undefined {
  const ordered = littleEndian ? [...bytes].reverse() : [...bytes];
  const unsigned = ordered.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  const value = signed ? BigInt.asIntN(8 * bytes.length, unsigned) : unsigned;
  return (signed ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value)) === value ? wrap(value) : undefined;
}
