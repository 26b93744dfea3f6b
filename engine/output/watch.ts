/** Decides, by the wall clock and the caller's wish, when the time loop breaks off between steps. All ranks decide alike. */
import { setImmediate } from "node:timers/promises";
import type { Callback } from "../integrators/integrator.js";
import type { Ranks } from "../runtime/ranks/ranks.js";

/** In ms. Signals and timers reach a program only while its event loop turns. */
const BETWEEN_TURNS = 50;

/** Of the ranks' requests, the last in this list wins. */
const REQUESTS = ["step", "checkpoint", "stop"] as const;
export type Request = (typeof REQUESTS)[number];

export interface Limits {
  readonly signal?: AbortSignal;
  /** By `performance.now`. */
  readonly deadline: number;
  /** In ms. */
  readonly betweenCheckpoints: number;
}

export class Watch implements Callback {
  private turnedAt = performance.now();

  /** @param savedAt When the flow was last written, by `performance.now`. */
  constructor(
    private readonly ranks: Ranks,
    private readonly limits: Limits,
    private readonly savedAt: () => number,
  ) {}

  /** Whether the loop should break off, and ask for the {@link request}. */
  interrupts(): boolean {
    const now = performance.now();
    return this.ranks.largest(Number(now - this.turnedAt >= BETWEEN_TURNS || this.ownRequest(now) !== "step")) > 0;
  }

  async request(): Promise<Request> {
    await setImmediate();
    this.turnedAt = performance.now();
    return REQUESTS[this.ranks.largest(REQUESTS.indexOf(this.ownRequest(this.turnedAt)))];
  }

  private ownRequest(now: number): Request {
    const { signal, deadline, betweenCheckpoints } = this.limits;
    if (signal?.aborted || now >= deadline) return "stop";
    return now - this.savedAt() >= betweenCheckpoints ? "checkpoint" : "step";
  }
}
