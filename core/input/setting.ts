/** An option of a deck's `config`. Validation, suggestions and the manual's reference all come from these. */
import { positive, type Reader, type Site } from "./readers.js";

export interface Declaration<T> {
  readonly reader: Reader<T>;
  readonly default: T;
  readonly meaning: string;
}

export function setting<T>(reader: Reader<T>, value: NoInfer<T>, meaning: string): Declaration<T> {
  return { reader, default: value, meaning };
}

/** The values of some declared settings. */
export type ValuesOf<D extends Record<string, Declaration<unknown>>> = { [K in keyof D]: D[K]["default"] };

/** Decks write `math.huge` or 1e9 for "never" or "none". */
export const positiveOrHuge = {
  expects: "a positive number",
  read: (value: unknown, site: Site) => positive.read(value === Infinity ? Number.MAX_VALUE : value, site),
};
