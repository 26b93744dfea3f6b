/** Adds what to do to Lua's own error messages. */
import { pastedIn } from "../../core/input/pasted.js";
import { suggestion } from "../../core/input/spelling.js";

/** A syntax error's cause. Lua stops at the first byte of a pasted character, and cannot say what it is. */
export function syntaxAdvice(message: string, line: string | undefined): string {
  const cause = `Lua cannot read this: ${message}.`;
  const character = /near '<\\\d+>'/.test(message)
    ? /[^\0-\x7f]/u.exec(line?.replace(/'[^']*'|"[^"]*"/g, "") ?? "")?.[0]
    : undefined;
  if (!character) return cause;
  return pastedIn(character) ?? `'${character}' is not allowed outside quotes and comments. Use plain letters.`;
}

/** A run-time error's cause. `lacking` are names that Eilmer has and we do not. */
export function runtimeAdvice(
  message: string,
  globals: readonly string[],
  lacking: Readonly<Record<string, string>>,
): string {
  const name = /a nil value \(global '(\w+)'\)/.exec(message)?.[1];
  if (name === undefined) return message;
  if (Object.hasOwn(lacking, name)) return `${name} is not supported: Jackdaw lacks ${lacking[name]}.`;
  return `${message}.${suggestion(name, globals, ` '${name}' has not been defined.`)}`;
}
