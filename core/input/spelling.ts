import { distance } from "fastest-levenshtein";

/** A name without its case, spaces, hyphens and underscores, so that `Ideal gas` matches `IdealGas`. */
export function plainSpelling(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}

/** `name` if it is known, or else the one known name that matches it after `fold`, which by default ignores case. */
export function spelledAs(
  name: string,
  known: readonly string[],
  fold = (one: string): string => one.toLowerCase(),
): string | undefined {
  if (known.includes(name)) return name;
  const alike = known.filter((one) => fold(one) === fold(name));
  return alike.length === 1 ? alike[0] : undefined;
}

/** Whether a value is this name, whatever its case, spaces, hyphens and underscores. */
export const isNamed = (value: unknown, name: string): boolean =>
  typeof value === "string" && plainSpelling(value) === plainSpelling(name);

/** The first name that comes twice. */
export function repeatedIn(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}

/** Ignores the differences that are hardest to see: case, separators, zero for O, and one for l. */
function appearance(name: string): string {
  return name.toLowerCase().replace(/[\s_]/g, "").replace(/0/g, "o").replace(/1/g, "l");
}

/** The edit distance between two words, where swapping two neighbouring letters counts as one. */
function editDistance(a: string, b: string): number {
  const edits = distance(a, b);
  const sameLetters = (): boolean => [...a].sort().join("") === [...b].sort().join("");
  return edits === 2 && sameLetters() ? 1 : edits;
}

/** The known name that `name` is most likely a misspelling of, if any is close enough. */
export function nearMiss(name: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  let fewest = name.length < 3 ? 1 : name.length < 6 ? 2 : 3;
  for (const candidate of known) {
    const count = editDistance(appearance(name), appearance(candidate));
    if (name.length === 2 && candidate === name[1] + name[0]) best ??= candidate;
    if (count < fewest) [best, fewest] = [candidate, count];
  }
  return best;
}

/** " Did you mean 'x'?" for a near miss, and otherwise `fallback`. */
export function suggestion(name: string, known: Iterable<string>, fallback = ""): string {
  const guess = nearMiss(name, known);
  return guess === undefined ? fallback : ` Did you mean '${guess}'?`;
}

/** Names in quotes, separated by commas. */
export function quoted(names: Iterable<string>): string {
  return [...names].map((name) => `'${name}'`).join(", ");
}
