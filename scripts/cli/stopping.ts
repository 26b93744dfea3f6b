/** The ways to stop a run with a checkpoint from outside: signals, and a limit on the wall clock. */
import { constants } from "node:os";
import type { RunOptions } from "../../engine/run.js";
import { InputError } from "../../core/input/input-error.js";

const INTERRUPTIONS = ["SIGINT", "SIGTERM"] as const;
/** A queue's notice that time is nearly up. Open MPI passes these on to the ranks, and kills none afterwards. */
const NOTICES = ["SIGUSR1", "SIGUSR2"] as const;

export type WallClockOptions = Partial<Record<"max-wall-clock" | "checkpoint-interval", string>>;

/** Seconds, or hours:minutes:seconds. */
function secondsIn(options: WallClockOptions, option: keyof WallClockOptions): number | undefined {
  const text = options[option];
  if (text === undefined) return undefined;
  if (!/^(\d+:){0,2}(\d+\.?\d*|\.\d+)$/.test(text))
    throw new InputError(`--${option} cannot be '${text}'. Give seconds, or hh:mm:ss.`);
  return text.split(":").reduce((total, part) => 60 * total + Number(part), 0);
}

export class Stopping {
  /** The first signal that came. */
  received?: NodeJS.Signals;
  readonly options: Pick<RunOptions, "signal" | "deadline" | "checkpointSeconds" | "onWriting">;
  private readonly controller = new AbortController();

  constructor(given: WallClockOptions) {
    const seconds = secondsIn(given, "max-wall-clock");
    this.options = {
      signal: this.controller.signal,
      // A queue counts from the start of the process, as `performance.now` does.
      deadline: seconds === undefined ? undefined : 1000 * seconds,
      checkpointSeconds: secondsIn(given, "checkpoint-interval"),
      // Until then there is nothing to save, and a signal should end the process at once.
      onWriting: () => this.listen(),
    };
  }

  /** Listens until the process ends, because launchers and queues often send a signal twice. */
  private listen(): void {
    for (const name of [...INTERRUPTIONS, ...NOTICES])
      process.on(name, () => {
        this.received ??= name;
        if (INTERRUPTIONS.some((one) => one === name)) process.exitCode = 128 + constants.signals[name];
        this.controller.abort();
      });
  }
}
