/** Settings that are given beside a deck, as in `--set config.max_time=1e-3`. */
import { SETTINGS, type Settings } from "../../engine/job/settings.js";
import { InputError } from "../../core/input/input-error.js";
import { Site } from "../../core/input/readers.js";
import type { LuaHost } from "../lua/host.js";

/** The text of each value, by its full name, such as `config.max_time`. */
export type Overrides = Readonly<Record<string, string>>;

export function overridesIn(assignments: readonly string[]): Overrides {
  const overrides: Record<string, string> = {};
  for (const assignment of assignments) {
    const [, name, value] = /^\s*(config\.\w+)\s*=\s*(\S.*?)\s*$/s.exec(assignment) ?? [];
    if (!name)
      throw new InputError(`--set cannot be '${assignment}'. Write config.name=value, such as config.max_time=1e-3.`);
    if (name in overrides) throw new InputError(`--set gives ${name} more than once. Give it once.`);
    overrides[name] = value;
  }
  return overrides;
}

const EVALUATE = `
  local chunk = load('return ' .. ..., '=value', 't', {math=math})
  local results = table.pack(pcall(chunk))
  if results[1] and results.n == 2 then return results[2] end`;

/** A value is Lua. What is not is a word, because the shell takes its quotes away. */
function valueOf(host: LuaHost, key: string, text: string): unknown {
  const [value = text] = host.evaluate(EVALUATE, text);
  const wantsWord = Object.hasOwn(SETTINGS, key) && typeof SETTINGS[key as keyof Settings].default === "string";
  return wantsWord && typeof value !== "string" ? text : value;
}

/** Each as an assignment to a key of `config`. Its messages quote the option, in place of a file and line. */
export function assignmentsOf(host: LuaHost, overrides: Overrides): { key: string; value: unknown; site: Site }[] {
  return Object.entries(overrides).map(([name, text]) => {
    const [key, place] = [name.replace(/^config\./, ""), { file: `--set ${name}=${text}` }];
    const site = new Site("config", { locate: () => place, warn: (message) => host.workspace.warn(message, place) });
    return { key, value: valueOf(host, key, text), site };
  });
}
