import { withPastedCause } from "./pasted.js";

/** A line of an input file. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  /** The line as the user wrote it. */
  readonly text?: string;
}

/** A message in the form `file:line: cause`, with the line quoted below it. */
export function placed(cause: string, place: Place | undefined): string {
  if (!place) return cause;
  if (place.line === undefined) return `${place.file}: ${cause}`;
  const quotation = place.text ? `\n  ${place.line} | ${place.text.trim().slice(0, 160)}` : "";
  return `${place.file}:${place.line}: ${cause}${quotation}`;
}

/** Cuts very long words short. A message about a binary file could otherwise quote all of it. */
const shortened = (cause: string): string =>
  cause.replace(/\S+/g, (word) => (word.length > 1000 ? `${word.slice(0, 60)}…${word.slice(-20)}` : word));

/** A fault in what the user gave us, or a run that cannot go on. It is shown without a stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";

  /**
   * @param reason What is wrong and what to do about it.
   * @param trail Keys or words that lead to the fault, outermost first. A file's reader follows them to the line.
   */
  constructor(
    readonly reason: string,
    readonly trail: readonly string[] = [],
    readonly place?: Place,
  ) {
    super(placed(withPastedCause(shortened(reason), place?.text), place));
  }
}

/** Where some input came from. Each `trail` is as in {@link InputError}. */
export interface Origin {
  /** Reports something that is legal but probably not meant. */
  warn(message: string, trail: readonly string[]): void;
  /** Reports physics that is doubtful. By default that is a warning like any other. */
  caution?(message: string): void;
  locate(trail: readonly string[]): Place | undefined;
}
