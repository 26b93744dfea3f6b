import type { Argv } from "yargs";

export interface Command {
  /** Its positional arguments, as yargs writes them. */
  readonly operands: string;
  readonly summary: string;
  /** Adds it to a parser as `spelling`. */
  add(parser: Argv, spelling: string, summary: string): Argv;
}

export const file = (describe: string) => ({ type: "string", describe, demandOption: true }) as const;

/** An option that takes a value. `usual` describes what holds without it. */
export const valued = (describe: string, usual?: string) =>
  ({ type: "string", requiresArg: true, describe, defaultDescription: usual }) as const;

/** Adds examples to a command's help: its arguments, by what they do. Each has a line to itself, so that it can be copied. */
export function withExamples<T>(
  parser: Argv<T>,
  spelling: string,
  examples: Readonly<Record<string, string>>,
): Argv<T> {
  const [word] = spelling.split(" ");
  for (const [purpose, args] of Object.entries(examples))
    parser.example(`# ${purpose}`, "").example(`${word === "$0" ? word : `$0 ${word}`} ${args}`.trim(), "");
  return parser;
}
