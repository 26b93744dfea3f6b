/** Writes plain data as Lua that reads back exactly. */

function quotedText(text: string): string {
  return `'${text.replace(/[\\'\0-\x1f]/g, (mark) => (mark < " " ? `\\${String(mark.charCodeAt(0)).padStart(3, "0")}` : `\\${mark}`))}'`;
}

const KEYWORDS =
  /^(and|break|do|else|elseif|end|false|for|function|goto|if|in|local|nil|not|or|repeat|return|then|true|until|while)$/;

function keyPrefix(key: string, position: number): string {
  if (key === String(position + 1)) return "";
  if (/^\d+$/.test(key)) return `[${key}]=`;
  return /^[A-Za-z_]\w*$/.test(key) && !KEYWORDS.test(key) ? `${key}=` : `[${quotedText(key)}]=`;
}

/** A table goes on one line if it holds no tables. */
export function luaLiteral(value: unknown, indent = ""): string {
  if (typeof value === "string") return quotedText(value);
  // A whole number this large would be read as an integer, and wrap round.
  if (typeof value === "number") return Math.abs(value) >= 1e6 ? value.toExponential() : String(value);
  if (typeof value !== "object" || value === null) return String(value).replace("undefined", "nil");
  const entries: [string, unknown][] = Array.isArray(value)
    ? value.map((item, n) => [String(n + 1), item])
    : Object.entries(value);
  const present = entries.filter(([, item]) => item !== undefined);
  const parts = present.map(([key, item], n) => keyPrefix(key, n) + luaLiteral(item, `${indent}  `));
  if (present.every(([, item]) => typeof item !== "object")) return `{${parts.join(", ")}}`;
  return `{\n${parts.map((part) => `${indent}  ${part},\n`).join("")}${indent}}`;
}

/** One assignment for each entry. */
export function luaAssignments(variables: object): string {
  return Object.entries(variables)
    .map(([name, value]) => `${name} = ${luaLiteral(value)}\n`)
    .join("");
}
