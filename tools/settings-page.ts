/** The manual's page of settings, made from their declarations. */
import { format, resolveConfig } from "prettier";
import { FOREIGN_SETTINGS } from "../engine/job/foreign-settings.js";
import { SETTINGS } from "../engine/job/settings.js";
import type { Lack } from "../core/input/record.js";
import { luaLiteral } from "../scripts/lua/serialise.js";

export const SETTINGS_PAGE = new URL("../../docs/settings.md", import.meta.url);

const code = (text: string): string => `\`${text}\``;
const table = (headings: string[], rows: string[][]): string =>
  [headings, headings.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");

function byFeature(lacks: Readonly<Record<string, Lack>>): string[][] {
  const entries = Object.entries(lacks);
  const shown = ([key, { harmless }]: [string, Lack]): string =>
    code(harmless === undefined ? key : `${key} = ${luaLiteral(harmless)}`);
  return [...new Set(entries.map(([, { feature }]) => feature))].map((feature) => [
    feature,
    entries.flatMap((entry) => (entry[1].feature === feature ? shown(entry) : [])).join(", "),
  ]);
}

export async function settingsPage(): Promise<string> {
  const settings = Object.entries(SETTINGS).map(([key, { reader, meaning, default: value }]) => [
    code(key),
    code(luaLiteral(value)),
    reader.expects,
    meaning,
  ]);
  const page = [
    "<!-- `npm run docs` writes this page from engine/job/settings.ts and foreign-settings.ts. -->",
    "# Settings",
    "Write `config.name = value`, or `config{name=value, …}`. A near miss of a name on this page is an error. Any other unknown name is a warning.",
    table(["Name", "Default", "Takes", "Meaning"], settings),
    "## Accepted, with no effect",
    "These steer Eilmer's own files, printing and threads, or act only through a feature that is warned of or refused below.",
    `${FOREIGN_SETTINGS.inert.map(code).join(", ")}.`,
    "## Warned of",
    "These refine Eilmer's numerics or output. The run goes on without them, after a warning. One that is shown with a value gives no warning at that value.",
    table(["Jackdaw goes on without", "Settings"], byFeature(FOREIGN_SETTINGS.waived)),
    "## Refused",
    "These ask for something that Jackdaw lacks. One that is shown with a value is accepted at that value.",
    table(["Feature", "Settings"], byFeature(FOREIGN_SETTINGS.refused)),
  ];
  return format(page.join("\n\n"), { ...(await resolveConfig(SETTINGS_PAGE)), parser: "markdown" });
}
