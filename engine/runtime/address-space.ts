/** The limit of `ulimit -v`, which counts the addresses that a process has reserved, whether or not it uses them. */
import { readFileSync } from "node:fs";

/** Without this option of Node's, each WebAssembly memory reserves `GUARDED_BYTES`, so that its bounds need no checks. */
export const SPARING_OPTION = "--disable-wasm-trap-handler";
export const GUARDED_BYTES = 11e9;

/** A number in one of Linux's files about this process. */
function figureIn(file: string, pattern: RegExp): number | undefined {
  try {
    return Number(pattern.exec(readFileSync(`/proc/self/${file}`, "utf8"))?.[1]) || undefined;
  } catch {
    return undefined;
  }
}

/** In bytes. */
export const addressLimit = (): number => figureIn("limits", /^Max address space\s+(\d+)/m) ?? Infinity;

export function freeAddresses(): number {
  const limit = addressLimit();
  return limit === Infinity ? limit : limit - 1024 * (figureIn("status", /^VmSize:\s+(\d+)/m) ?? 0);
}

/** About what a thread of Node's reserves. One that cannot have it ends the whole process. */
const THREAD_BYTES = 4e8;

export const roomForThreads = (): number => Math.max(Math.floor(freeAddresses() / THREAD_BYTES), 0);

export const isSparing = (): boolean =>
  [...process.execArgv, process.env.NODE_OPTIONS].join(" ").includes(SPARING_OPTION);

/** What to say when memory cannot be had. */
export function lackOfMemory(): string {
  const limit = addressLimit();
  if (limit === Infinity) return "there is not enough memory for this job. Use fewer cells, or a larger machine.";
  return (
    `this job does not fit in the ${(limit / 1e9).toPrecision(2)} GB of address space that ulimit -v allows. ` +
    `Raise that limit${isSparing() || limit < 2e9 ? "" : `, or set NODE_OPTIONS=${SPARING_OPTION}`}.`
  );
}
