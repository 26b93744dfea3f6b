/** Chemical equations such as `H + O2 (+ M) <=> HO2 (+ M)` and `NO+ + e- => N + O`. */
import { InputError } from "../../core/input/input-error.js";
import { checkCount } from "../../core/input/limits.js";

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
const TERM =
  /^((?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+(?=\s))?)?\s*([A-Za-z][\w(),*-]*(?:\+(?=\s*(?:\+|$)))*)\s*(?=\+|$)/;
/** A name of any other form must stand between spaces. */
const SPACED_TERM = /^(?:(\d+(?:\.\d*)?(?:[eE][-+]?\d+)?)\s+)?((?=\S*[A-Za-z])[^\s+=][!-~]*)(?:\s+(?=\+\s)|\s*$)/;

interface Term {
  readonly name: string;
  readonly count: number;
  /** The characters that it takes up. */
  readonly length: number;
}

/** Published names may start with a digit or hold a plus sign, so the longest term that names a known species is taken. */
function knownTerm(text: string, spelling: Spelling): Term | undefined {
  const ends = [...text.matchAll(/\+|$/g)].slice(0, 6).map(({ index }) => index);
  // Where E is the electron, 2E+2H has no exponent.
  const hasElectron = (spelling("E") ?? spelling("E-")) !== undefined;
  const coefficient = hasElectron ? /^[\d.]{0,20}(e[-+]?\d{1,3}(?=\s))?/i : /^[\d.]{0,20}(e[-+]?\d{1,3})?/i;
  const digits = coefficient.exec(text)?.[0].length ?? 0;
  for (const length of ends.reverse()) {
    for (let split = 0; split <= digits; split++) {
      const [name, count] = [spelling(text.slice(split, length).trim()), split > 0 ? Number(text.slice(0, split)) : 1];
      if (name !== undefined && count >= 0) return { name, count, length };
    }
  }
  return undefined;
}

function anyTerm(text: string): Term | undefined {
  const [whole, coefficient = "1", name] = TERM.exec(text) ?? SPACED_TERM.exec(text) ?? [];
  return whole === undefined
    ? undefined
    : { name: name === "m" ? "M" : name, count: Number(coefficient), length: whole.length };
}

/** A side without its `(+ M)` or the like, and the names that stood in those. A known name may have any brackets. */
function withoutFallOff(side: string, spelling: Spelling): [rest: string, names: string[]] {
  const [, rest, name = ""] = /^(.*?)\(\s*\+(.+)\)\s*$/.exec(side) ?? [];
  if (spelling(name.trim()) !== undefined) return [rest, [name.trim()]];
  return [side.replace(FALL_OFF, " "), [...side.matchAll(FALL_OFF)].map(([, name]) => name)];
}

function parseSide(
  side: string,
  spelling: Spelling,
  fail: (cause: string) => never,
): Pick<Equation, "reactants" | "collider" | "partner"> {
  const [terms, fallOffs] = withoutFallOff(side, spelling);
  const amounts = new Map<string, number>();
  for (let rest = `+${terms}`; rest !== "";) {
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
