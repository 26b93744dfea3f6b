/** `string.format` as C Lua has it. */
import { InputError } from "../../../core/input/input-error.js";
import type { Call } from "../call.js";
import type { LuaHost } from "../host.js";
import { fengari, TAG } from "../runtime/fengari.js";
import { formatFloat, formatInteger, padded, type Conversion } from "../runtime/printf.js";
import { isString } from "../runtime/values.js";

const CONVERSION = /%([-+ #0]*)(\d{0,2})(?:\.(\d{0,2}))?(.?)/gs;

/** %q: a value as Lua source. */
function literal(call: Call, n: number): string {
  const { type, value } = call.raw(n);
  if (type === TAG.float) {
    const x = value as number;
    if (!Number.isFinite(x)) return Number.isNaN(x) ? "(0/0)" : `${x < 0 ? "-" : ""}1e9999`;
    return formatFloat({ flags: "", width: 0, letter: "a" }, x);
  }
  const text = call.shown(n).toString("latin1");
  if (!isString(call.raw(n))) return value === -(2n ** 63n) ? "0x8000000000000000" : text;
  const escaped = (mark: string, at: number): string =>
    '"\\\n'.includes(mark)
      ? `\\${mark}`
      : `\\${String(mark.charCodeAt(0)).padStart(/\d/.test(text.charAt(at + 1)) ? 3 : 0, "0")}`;
  return `"${text.replace(/["\\\0-\x1f\x7f]/g, escaped)}"`;
}

/** One conversion, with each byte as one character. */
function convert(call: Call, n: number, conversion: Conversion, written: string): string {
  const { letter, precision } = conversion;
  if (!/^[aAeEfFgGdiuoxXcsq]$/.test(letter)) throw new InputError(`invalid conversion '${written}' to 'format'`);
  if (n > call.count) throw new InputError(`bad argument #${n} to 'format' (no value)`);
  if (letter === "q" && written !== "%q") throw new InputError("specifier '%q' cannot have modifiers");
  if (letter === "q") return literal(call, n);
  if (letter === "s") {
    const text = call.shown(n).toString("latin1");
    if (written !== "%s" && text.includes("\0"))
      throw new InputError(`bad argument #${n} to 'format' (string contains zeros)`);
    return padded(conversion, "", text.slice(0, precision));
  }
  if (letter === "c") return padded(conversion, "", String.fromCharCode(Number(call.integer(n) & 255n)));
  return "diuoxX".includes(letter)
    ? formatInteger(conversion, call.integer(n))
    : formatFloat(conversion, fengari.luaL_checknumber(call.L, n));
}

function format(call: Call): Uint8Array {
  let n = 1;
  const replacement = (
    written: string,
    flags: string,
    width: string,
    precision: string | undefined,
    letter: string,
  ): string => {
    if (written === "%%") return "%";
    n += 1;
    return convert(
      call,
      n,
      { flags, width: Number(width), precision: precision === undefined ? undefined : Number(precision), letter },
      written,
    );
  };
  return Buffer.from(call.bytes(1).toString("latin1").replace(CONVERSION, replacement), "latin1");
}

export function installStringFormat(host: LuaHost): void {
  host.define({ format }, host.globals.table("string"));
}
