import { InputError } from "../../core/input/input-error.js";

/** The value of an option that counts something. */
export function countIn(option: string, text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InputError(`--${option} must be a whole number, 1 or more, not '${text}'.`);
}
