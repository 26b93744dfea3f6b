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
