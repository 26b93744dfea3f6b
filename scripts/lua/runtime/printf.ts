/** C's `printf` conversions of numbers. They are exact, and ties round to even, where JavaScript's own round up. */

/** A conversion such as `%-12.4e`. */
export interface Conversion {
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  readonly letter: string;
}

/** |x| = mantissa · 2^exponent. */
function decomposed(x: number): { mantissa: bigint; exponent: number } {
  const [bits] = new BigUint64Array(Float64Array.of(Math.abs(x)).buffer);
  const [field, fraction] = [Number(bits >> 52n), bits & (2n ** 52n - 1n)];
  return field === 0
    ? { mantissa: fraction, exponent: -1074 }
    : { mantissa: fraction + 2n ** 52n, exponent: field - 1075 };
}

function roundedQuotient(top: bigint, bottom: bigint): bigint {
  const [whole, twiceRest] = [top / bottom, 2n * (top % bottom)];
  return twiceRest > bottom || (twiceRest === bottom && whole % 2n === 1n) ? whole + 1n : whole;
}

/** The digits of |x| · 10^shift, rounded to a whole number. */
function digitsOf(x: number, shift: number): string {
  const { mantissa, exponent } = decomposed(x);
  const scale = (sign: number): bigint =>
    2n ** BigInt(Math.max(sign * exponent, 0)) * 10n ** BigInt(Math.max(sign * shift, 0));
  return roundedQuotient(mantissa * scale(1), scale(-1)).toString();
}

function withPoint(digits: string, decimals: number, always: boolean): string {
  const cut = digits.length - decimals;
  return digits.slice(0, cut) + (decimals > 0 || always ? "." : "") + digits.slice(cut);
}

function fixed(x: number, decimals: number, keepPoint: boolean): string {
  return withPoint(digitsOf(x, decimals).padStart(decimals + 1, "0"), decimals, keepPoint);
}

function scientific(x: number, decimals: number, keepPoint: boolean): { text: string; power: number } {
  let power = Number(x.toExponential(30).split("e")[1]);
  // Rounding up can add a digit, as 9.99 does to 10.0.
  if (digitsOf(x, decimals - power).length > decimals + 1) power += 1;
  const digits = digitsOf(x, decimals - power).padStart(decimals + 1, "0");
  return {
    text: `${withPoint(digits, decimals, keepPoint)}e${power < 0 ? "-" : "+"}${String(Math.abs(power)).padStart(2, "0")}`,
    power,
  };
}

function general(x: number, precision: number, keepZeros: boolean): string {
  const figures = Math.max(precision, 1);
  const { text, power } = scientific(x, figures - 1, keepZeros);
  const full = power < -4 || power >= figures ? text : fixed(x, figures - 1 - power, keepZeros);
  return keepZeros ? full : full.replace(/(\.\d*?)0*(?=e|$)/, (_, kept: string) => (kept === "." ? "" : kept));
}

function hexadecimal(x: number, precision: number | undefined, keepPoint: boolean): string {
  const { mantissa, exponent } = decomposed(x);
  const places = Math.min(precision ?? 13, 13);
  const digits = roundedQuotient(mantissa, 16n ** BigInt(13 - places))
    .toString(16)
    .padStart(places + 1, "0");
  const fraction =
    precision === undefined ? digits.slice(1).replace(/0+$/, "") : digits.slice(1).padEnd(precision, "0");
  const power = x === 0 ? 0 : exponent + 52;
  return `${withPoint(digits[0] + fraction, fraction.length, keepPoint)}p${power < 0 ? "" : "+"}${power}`;
}

/** `prefix` and `body` filled out to the conversion's width. Zeros, if allowed and asked for, go between them. */
export function padded({ flags, width }: Conversion, prefix: string, body: string, zerosAllowed = false): string {
  if (flags.includes("-")) return (prefix + body).padEnd(width);
  return zerosAllowed && flags.includes("0")
    ? prefix + body.padStart(width - prefix.length, "0")
    : (prefix + body).padStart(width);
}

function signOf({ flags }: Conversion, negative: boolean): string {
  return negative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

/** %a, %e, %f and %g, and their capitals. */
export function formatFloat(conversion: Conversion, x: number): string {
  const { flags, precision, letter } = conversion;
  const [kind, alternate] = [letter.toLowerCase(), flags.includes("#")];
  let prefix = signOf(conversion, x < 0 || Object.is(x, -0));
  let body: string;
  if (!Number.isFinite(x)) body = Number.isNaN(x) ? "nan" : "inf";
  else if (kind === "a") [prefix, body] = [`${prefix}0x`, hexadecimal(x, precision, alternate)];
  else if (kind === "e") body = scientific(x, precision ?? 6, alternate).text;
  else body = (kind === "f" ? fixed : general)(x, precision ?? 6, alternate);
  const text = padded(conversion, prefix, body, Number.isFinite(x));
  return letter === kind ? text : text.toUpperCase();
}

/** %d, %i, %u, %o, %x and %X. */
export function formatInteger(conversion: Conversion, n: bigint): string {
  const { flags, precision, letter } = conversion;
  const signed = "di".includes(letter);
  const magnitude = signed ? (n < 0n ? -n : n) : BigInt.asUintN(64, n);
  const radix = letter === "o" ? 8 : "xX".includes(letter) ? 16 : 10;
  let body = (precision === 0 && n === 0n ? "" : magnitude.toString(radix)).padStart(precision ?? 0, "0");
  if (flags.includes("#") && radix === 8 && !body.startsWith("0")) body = `0${body}`;
  const prefix = signed ? signOf(conversion, n < 0n) : flags.includes("#") && radix === 16 && n !== 0n ? "0x" : "";
  const text = padded(conversion, prefix, body, precision === undefined);
  return letter === "X" ? text.toUpperCase() : text;
}

/** A float as Lua prints it, before any ".0" is added. */
export function floatText(x: number): string {
  return formatFloat({ flags: "", width: 0, precision: 14, letter: "g" }, x);
}
