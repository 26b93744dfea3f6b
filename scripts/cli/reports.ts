/** What commands say on standard error. */
import { format } from "node:util";
import { lackOfMemory } from "../../engine/runtime/address-space.js";
import { InputError } from "../../core/input/input-error.js";

export const onWarning = (message: string): void => console.error(`warning: ${message}`);

/** Only a fault of ours gets a stack trace. */
export function reportOf(error: unknown, command: string): string {
  if (error instanceof InputError) return error.place ? error.message : `${command}: ${error.message}`;
  if (error instanceof RangeError && /allocation failed|could not allocate|out of memory/i.test(error.message))
    return `${command}: ${lackOfMemory()}`;
  return format("This is a fault in Jackdaw, not in your input. Please report it with the text below.\n", error);
}
