/** Chemical equations such as `H + O2 (+ M) <=> HO2 (+ M)` and `NO+ + e- => N + O`. */
import { InputError } from "../../gas/input/input-error.js";
import { checkCount } from "../../gas/input/limits.js";

export interface Equation {
  /** Amounts by species name. */
  readonly reactants: ReadonlyMap<string, number>;
  readonly products: ReadonlyMap<string, number>;
  readonly reversible: boolean;
  /** `M` for `+ M`, and `(M)` for `(+ M)` or the like. */
  readonly collider?: "M" | "(M)";
  /** The one species that collides, as in `(+ Ar)`. */
  readonly partner?: string;
}

/** Gives the gas model's own spelling of a name, if it has that species. */
export type Spelling = (name: string) => string | undefined;

const FALL_OFF = /\(\s*\+\s*((?:[^()\s]|\([^()\s]*\))+)\s*\)/g;
/** A plus sign is a charge when it touches the name and only another plus sign, or nothing, follows. */
const TERM = /^(\d+(?:\.\d*)?|\.\d+)?\s*([A-Za-z][\w(),*-]*(?:\+(?=\s*(?:\+|$)))*)\s*(?=\+|$)/;

interface Term {
  readonly name: string;
  readonly count: number;
  /** The characters that it takes up. */
  readonly length: number;
}

/** Published names may start with a digit or hold a plus sign, so the longest term that names a known species is taken. */
function knownTerm(text: string, spelling: Spelling): Term | undefined {
  const ends = [...text.matchAll(/\+|$/g)].slice(0, 6).map(({ index }) => index);
  const digits = /^[\d.]{0,20}/.exec(text)?.[0].length ?? 0;
  for (const length of ends.reverse()) {
    for (let split = 0; split <= digits; split++) {
      const [name, count] = [spelling(text.slice(split, length).trim()), split > 0 ? Number(text.slice(0, split)) : 1];
      if (name !== undefined && count >= 0) return { name, count, length };
    }
  }
  return undefined;
}

function anyTerm(text: string): Term | undefined {
  const [whole, coefficient = "1", name] = TERM.exec(text) ?? [];
  return whole === undefined
    ? undefined
    : { name: name === "m" ? "M" : name, count: Number(coefficient), length: whole.length };
}

function parseSide(
  side: string,
  spelling: Spelling,
  fail: (cause: string) => never,
): Pick<Equation, "reactants" | "collider" | "partner"> {
  const fallOffs = [...side.matchAll(FALL_OFF)].map(([, name]) => name);
  const amounts = new Map<string, number>();
  for (let rest = `+${side.replace(FALL_OFF, " ")}`; rest !== "";) {
    rest = rest.slice(1).trim();
    const term = knownTerm(rest, spelling) ?? anyTerm(rest);
    if (!term)
      fail(rest ? `'${rest}' cannot be read. Write terms such as '2 OH', joined by ' + '` : "a species is missing");
    if (term.count === 0) fail(`the coefficient of ${term.name} is zero`);
    if (term.count === Infinity) fail(`the coefficient of ${term.name} is too large`);
    amounts.set(term.name, (amounts.get(term.name) ?? 0) + term.count);
    rest = rest.slice(term.length);
  }
  const thirdBodies = amounts.get("M") ?? 0;
  amounts.delete("M");
  if (![0, 1].includes(thirdBodies + fallOffs.length)) fail("a side can have one M at most");
  if (amounts.size === 0) fail("a side has no species");
  const named = fallOffs.find((name) => name.toUpperCase() !== "M");
  const collider = fallOffs.length > 0 ? "(M)" : thirdBodies ? "M" : undefined;
  return { reactants: amounts, collider, partner: named && (spelling(named) ?? named) };
}

export function parseEquation(text: string, spelling: Spelling = () => undefined): Equation {
  const fail = (cause: string): never => {
    throw new InputError(`in the equation '${text}', ${cause}.`, [text]);
  };
  checkCount("this equation", text.length, "characters");
  const parts = text.split(/(<=>|=>)/);
  if (parts.length !== 3) fail("there must be one arrow: <=> for both ways, or => for one");
  const [left, right] = [parseSide(parts[0], spelling, fail), parseSide(parts[2], spelling, fail)];
  if (left.collider !== right.collider || left.partner !== right.partner)
    fail("M must stand on both sides, written the same way");
  return { ...left, products: right.reactants, reversible: parts[1] === "<=>" };
}
