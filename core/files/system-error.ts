import { constants } from "node:os";
import { getSystemErrorMap } from "node:util";

/** Node has no names for these, which are common on a cluster's file systems. */
const UNNAMED = new Map([
  [`Unknown system error -${constants.errno.EDQUOT}`, "disk quota exceeded"],
  [`Unknown system error -${constants.errno.ESTALE}`, "stale file handle"],
]);

/** The operating system's words for an error, such as "no such file or directory", if it came from there. */
export function systemCause(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return [...getSystemErrorMap().values()].find(([name]) => name === code)?.[1] ?? UNNAMED.get(String(code));
}
