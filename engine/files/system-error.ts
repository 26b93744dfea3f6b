import { getSystemErrorMap } from "node:util";

/** The operating system's words for an error, such as "no such file or directory", if it came from there. */
export function systemCause(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return [...getSystemErrorMap().values()].find(([name]) => name === code)?.[1];
}
