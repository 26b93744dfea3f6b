/** `jackdaw new`. */
import { existsSync, lstatSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { makeFolder } from "../../core/files/make-folder.js";
import { systemCause } from "../../core/files/system-error.js";
import { InputError } from "../../core/input/input-error.js";
import { nearMiss, plainSpelling, quoted } from "../../core/input/spelling.js";
import { EXAMPLES, LANGUAGE_FOLDERS, MANUAL } from "./installed.js";
import { inColumns } from "./wording.js";

const README = "README.md";
const EDITOR_FILE = ".luarc.json";
/** What running an example in place leaves beside it. */
const LEFTOVER = /(^|[\\/])([^\\/]*-results|__pycache__|\.[^\\/]*)([\\/]|$)|\.dat$/;

const exampleNames = (): string[] =>
  readdirSync(EXAMPLES)
    .filter((name) => existsSync(join(EXAMPLES, name, README)))
    .sort();

const readmeOf = (name: string): string => readFileSync(join(EXAMPLES, name, README), "utf8");

/** The commands that an example's README opens with. */
const commandsOf = (name: string): string[] =>
  /^```sh\r?\n(.*?)\r?\n```/ms.exec(readmeOf(name))?.[1].split(/\r?\n/) ?? [];

export function listExamples(): void {
  const rows = exampleNames().map((name) => [
    `  ${name}`,
    /^# (.*)/m.exec(readmeOf(name))?.[1] ?? "",
    commandsOf(name).some((line) => /\bjackdaw run\b/.test(line)) ? "flow" : "gas",
  ]);
  const ofKind = (kind: string): string[] =>
    inColumns(rows.map((row) => row.slice(0, 2))).filter((_, n) => rows[n][2] === kind);
  const lines = ["Flows:", ...ofKind("flow"), "Gases and reactors:", ...ofKind("gas")];
  console.log([...lines, "To copy one: jackdaw new EXAMPLE [FOLDER]"].join("\n"));
}

function exampleNamed(given: string): string {
  const [names, wanted] = [exampleNames(), basename(given)];
  const exact = names.find((name) => plainSpelling(name) === plainSpelling(wanted));
  if (exact) return exact;
  const words = wanted.replace(/\.lua$/, "").split(/[\s_-]+/);
  const close = nearMiss(wanted, names);
  const guesses = close ? [close] : names.filter((name) => words.some((word) => nearMiss(word, name.split("-"))));
  const hint = guesses.length > 0 ? ` Did you mean ${guesses.length > 1 ? "one of " : ""}${quoted(guesses)}?` : "";
  throw new InputError(`there is no example '${given}'.${hint} 'jackdaw new' lists them all.`);
}

function filesOf(name: string): Map<string, string | Uint8Array> {
  const source = join(EXAMPLES, name);
  const files = readdirSync(source, { recursive: true, encoding: "utf8" })
    .filter((file) => !LEFTOVER.test(file) && statSync(join(source, file)).isFile())
    .sort();
  const contents = new Map<string, string | Uint8Array>(files.map((file) => [file, readFileSync(join(source, file))]));
  return contents.set(README, readmeOf(name).replaceAll("](../../docs/", `](${pathToFileURL(MANUAL).href}/`));
}

/** The settings of the Lua language server. Decks and gas files name their globals in lower case. */
function editorSettings(): string {
  const settings = {
    "runtime.version": "Lua 5.4",
    "workspace.library": [LANGUAGE_FOLDERS.lua],
    "diagnostics.disable": ["lowercase-global"],
  };
  return `${JSON.stringify(settings, undefined, 2)}\n`;
}

/** Whether the path exists, even as a broken symbolic link. */
const isTaken = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** Writes all of the files or none, and replaces nothing. */
function writeNew(folder: string, files: ReadonlyMap<string, string | Uint8Array>): void {
  const clashes = [...files.keys()].filter((file) => isTaken(join(folder, file)));
  if (clashes.length > 0)
    throw new InputError(`${folder} already has ${clashes.join(", ")}, so nothing was copied. Name another folder.`);
  const written: string[] = [];
  try {
    for (const [file, content] of files) {
      const path = join(folder, file);
      makeFolder(dirname(path));
      writeFileSync(path, content, { flag: "wx" });
      written.push(path);
    }
  } catch (error) {
    for (const path of written) rmSync(path);
    throw error;
  }
}

const forShell = (word: string): string => (/^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

export function copyExample(given: string, asked?: string): void {
  const name = exampleNamed(given);
  const [folder, files] = [asked || name, filesOf(name)];
  try {
    if (!isTaken(join(folder, EDITOR_FILE))) files.set(EDITOR_FILE, editorSettings());
    writeNew(folder, files);
  } catch (error) {
    const cause = systemCause(error);
    throw cause ? new InputError(`cannot copy into ${folder}: ${cause}. Name another folder.`) : error;
  }
  const kept = `Your ${EDITOR_FILE} is kept. For completion in editors, its workspace.library needs ${LANGUAGE_FOLDERS.lua}.`;
  console.log(
    [
      `Wrote ${[...files.keys()].join(", ")} in ${folder}.`,
      ...(files.has(EDITOR_FILE) ? [] : [kept]),
      `${README} says what to expect from:`,
      ...[`cd ${forShell(folder)}`, ...commandsOf(name)].map((line) => `  ${line}`),
    ].join("\n"),
  );
}
