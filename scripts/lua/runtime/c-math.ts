/**
 * Powers, logarithms and trigonometry from the system's C library, which is where C Lua takes them from. V8's own differ
 * in the last bit, and enough that 10^-4 is not 1e-4.
 */
import { foreign } from "../../../engine/compiler/foreign.js";

type Numeric = (...args: number[]) => number;

const LIBRARIES: Partial<Record<NodeJS.Platform, string>> = { win32: "ucrtbase.dll" };

/** The fallback where C cannot be called. It at least makes 10^n equal to the literal 1en. */
const powerWithoutC: Numeric = (x, y) =>
  x === 10 && Number.isInteger(y) && Math.abs(y) < 400 ? Number(`1e${y}`) : x === 1 ? 1 : x ** y;

/** A C function of doubles. It is looked up when it is first called, so that other scripts do not load koffi. */
function fromC(name: string, fallback: Numeric): Numeric {
  const find = (): Numeric => {
    try {
      const library = foreign().load(LIBRARIES[process.platform] ?? null);
      return library.func(name, "double", new Array<string>(fallback.length).fill("double")) as Numeric;
    } catch {
      return fallback;
    }
  };
  let found: Numeric | undefined;
  return fallback.length === 1 ? (x) => (found ??= find())(x) : (x, y) => (found ??= find())(x, y);
}

const NAMES = [
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan2",
  "sinh",
  "cosh",
  "tanh",
  "exp",
  "log",
  "log2",
  "log10",
] as const;
const pow = fromC("pow", powerWithoutC);

export const cMath = {
  ...(Object.fromEntries(NAMES.map((name) => [name, fromC(name, Math[name].bind(Math))])) as Record<
    (typeof NAMES)[number],
    Numeric
  >),
  power: (x: number, y: number): number => (y === 2 ? x * x : pow(x, y)),
};
