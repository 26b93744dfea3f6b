/** Chemical equations such as `H + O2 (+ M) <=> HO2 (+ M)` and `NO+ + e- => N + O`. */
import { InputError } from "../../gas/input/input-error.js";

export interface Equation {
  /** Amounts by species name. */
  readonly reactants: ReadonlyMap<string, number>;
  readonly products: ReadonlyMap<string, number>;
  readonly reversible: boolean;
  /** `M` for `+ M`, and `(M)` for `(+ M)`. */
  readonly collider?: "M" | "(M)";
}

const FALL_OFF = /\(\s*\+\s*M\s*\)/g;
/** A plus sign is a charge when it touches the name and only another plus sign, or nothing, follows. */
const TERM = /\s*(\d+\.?\d*|\.\d+)?\s*([A-Za-z][\w(),*-]*(?:\+(?=\s*(?:\+|$)))*)\s*(\+|$)/y;

function parseSide(
  side: string,
  fail: (cause: string) => never,
): { amounts: Map<string, number>; collider: Equation["collider"] } {
  const fallOffs = side.match(FALL_OFF)?.length ?? 0;
  const terms = side.replace(FALL_OFF, " ").trim();
  if (terms.match(/\(\s*\+/)) fail("only M can stand in (+ M). Name other colliders in efficiencies={…}");
  const amounts = new Map<string, number>();
  const pattern = new RegExp(TERM);
  for (let more = true; more;) {
    const rest = terms.slice(pattern.lastIndex).trim();
    const term = pattern.exec(terms);
    if (!term)
      fail(rest ? `'${rest}' cannot be read. Write terms such as '2 OH', joined by ' + '` : "a species is missing");
    const [, coefficient = "1", name, separator] = term;
    if (Number(coefficient) === 0) fail(`the coefficient of ${name} is zero`);
    amounts.set(name, (amounts.get(name) ?? 0) + Number(coefficient));
    more = separator === "+";
  }
  const thirdBodies = amounts.get("M") ?? 0;
  amounts.delete("M");
  if (![0, 1].includes(thirdBodies + fallOffs)) fail("a side can have one M at most");
  if (amounts.size === 0) fail("a side has no species");
  const collider = fallOffs ? "(M)" : thirdBodies ? "M" : undefined;
  return { amounts, collider };
}

export function parseEquation(text: string): Equation {
  const fail = (cause: string): never => {
    throw new InputError(`in the equation '${text}', ${cause}.`, [text]);
  };
  const parts = text.split(/(<=>|=>)/);
  if (parts.length !== 3) fail("there must be one arrow: <=> for both ways, or => for one");
  const [left, right] = [parseSide(parts[0], fail), parseSide(parts[2], fail)];
  if (left.collider !== right.collider) fail("M must stand on both sides, written the same way");
  return { reactants: left.amounts, products: right.amounts, reversible: parts[1] === "<=>", collider: left.collider };
}
