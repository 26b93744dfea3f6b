/** The manual's page of settings, made from their declarations. */
import { format, resolveConfig } from "prettier";
import type { Lack } from "../core/input/record.js";
import type { Declaration } from "../core/input/setting.js";
import { FOREIGN_SETTINGS } from "../engine/job/foreign-settings.js";
import { SETTINGS } from "../engine/job/settings.js";
import { luaLiteral } from "../scripts/lua/serialise.js";

export const SETTINGS_PAGE = new URL("../../docs/settings.md", import.meta.url);

const code = (text: string): string => `\`${text}\``;

function byFeature(lacks: Readonly<Record<string, Lack>>): string {
  const entries = Object.entries(lacks);
  const shown = ([key, { harmless }]: [string, Lack]): string =>
    code(harmless === undefined ? key : `${key} = ${luaLiteral(harmless)}`);
  const item = (feature: string): string => {
    const settings = entries.filter(([, lack]) => lack.feature === feature).map(shown);
    return `- ${feature}: ${settings.join(", ")}`;
  };
  return [...new Set(entries.map(([, { feature }]) => feature))].map(item).join("\n");
}

/** A setting as an item of a list: its name, default and allowed values, and on the next line its meaning. */
function entry([key, { reader, meaning, default: value }]: [string, Declaration<unknown>]): string {
  return `- **${code(`${key} = ${luaLiteral(value)}`)}** (${reader.expects})\\\n  ${meaning}`;
}

export async function settingsPage(): Promise<string> {
  const page = [
    "<!-- `npm run docs` writes this page from engine/job/settings.ts and foreign-settings.ts. -->",
    "# Settings",
    "```lua\nconfig.max_time = 3e-3\nconfig{flux_calculator='hllc', cfl_value=0.4}\n```",
    "A name that looks like a misspelling of one on this page is an error. Any other unknown name is a warning.",
    "Each setting is shown with its default, and the values that it takes.",
    Object.entries(SETTINGS).map(entry).join("\n"),
    "## Accepted, with no effect",
    "These steer Eilmer's own files, printing and threads, or act only through a feature that is warned of or refused below.",
    `${FOREIGN_SETTINGS.inert.map(code).join(", ")}.`,
    "## Warned of",
    "These refine Eilmer's numerics or output. One that is shown with a value gives no warning at that value. Otherwise the run warns, and goes on without:",
    byFeature(FOREIGN_SETTINGS.waived),
    "## Refused",
    "One that is shown with a value is accepted at that value. Otherwise these ask for something that Jackdaw lacks:",
    byFeature(FOREIGN_SETTINGS.refused),
  ];
  return format(page.join("\n\n"), { ...(await resolveConfig(SETTINGS_PAGE)), parser: "markdown" });
}
