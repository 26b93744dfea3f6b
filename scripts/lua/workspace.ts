import { placed, type Place } from "../../core/input/input-error.js";

export interface ScriptOptions {
  /** Takes what scripts print. By default it goes to standard output. */
  readonly onOutput?: (bytes: Uint8Array) => void;
  /** Takes each warning, with its file and line. By default it goes to standard error. */
  readonly onWarning?: (message: string) => void;
  /** @internal Makes each change to files, and runs each command. Ranks that all run one script do each only once. */
  readonly once?: <T>(effect: () => T) => T;
}

/** What a script shares with the files that it opens: where they print and warn, and a list of them. */
export class Workspace {
  /** The SHA-256 hash of each file that was read, by name. */
  readonly inputs: Record<string, string> = {};
  readonly output: (bytes: Uint8Array) => void;
  private readonly warned = new Set<string>();

  constructor(private readonly options: ScriptOptions = {}) {
    this.output = options.onOutput ?? ((bytes) => process.stdout.write(bytes));
  }

  once<T>(effect: () => T): T {
    return this.options.once ? this.options.once(effect) : effect();
  }

  /** A warning from inside a loop is given once. */
  warn(cause: string, place: Place | undefined): void {
    const message = placed(cause, place);
    if (this.warned.has(message)) return;
    this.warned.add(message);
    if (this.options.onWarning) this.options.onWarning(message);
    else process.stderr.write(`warning: ${message}\n`);
  }
}
