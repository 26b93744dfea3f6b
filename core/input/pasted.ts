/** Characters that come with text pasted from a paper or a web page, and look like ones that input needs. */

export const CURLY_QUOTES = "‘’‚“”„";
export const DASHES = "−–—‐‑‒－";
const SPACES = "\u00a0\u2002\u2003\u2007\u2009\u202f\u3000";
const INVISIBLE = "\u200b\u2060\ufeff";

const MEANINGS: readonly (readonly [string, string])[] = [
  [CURLY_QUOTES, "a curly quote. Type a plain ' or \" instead"],
  ["−", "a Unicode minus sign, a typographic dash. Type a plain - instead"],
  [DASHES, "a typographic dash. Type a plain - instead"],
  [SPACES + INVISIBLE, "an invisible or non-breaking space. Type a plain space instead"],
];

/** A sentence that names the first pasted character of `text`, if it has one. */
export function pastedIn(text: string): string | undefined {
  const [character] = new RegExp(`[${CURLY_QUOTES}${DASHES}${SPACES}${INVISIBLE}]`).exec(text) ?? [];
  const meaning = character && MEANINGS.find(([characters]) => characters.includes(character))?.[1];
  return meaning && `'${character}' is ${meaning}.`;
}

/** For files of data, where no kind of space differs from another. */
export const withPlainSpaces = (text: string): string =>
  text.replace(new RegExp(`[${SPACES}]`, "g"), " ").replace(new RegExp(`[${INVISIBLE}]`, "g"), "");

/**
 * A fault's reason, and then the pasted character that probably caused it: one in a value that the reason quotes, or in
 * the faulty line outside its strings and its comment.
 */
export function withPastedCause(reason: string, line = ""): string {
  const values = reason.slice(0, 4000).match(/(?<!\w)'[^']*'/g) ?? [];
  const [code] = line
    .slice(0, 4000)
    .replace(/'[^']*'|"[^"]*"/g, "")
    .split(/--|[!#%]/, 1);
  const cause = pastedIn(values.join("")) ?? pastedIn(code);
  return cause === undefined || reason.includes(cause) ? reason : `${reason} ${cause}`;
}
