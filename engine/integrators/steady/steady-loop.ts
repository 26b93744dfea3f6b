import type { Clock } from "../clock.js";
import type { Callback } from "../integrator.js";
import { limitReached } from "../time-loop.js";
import type { GridSequence } from "./grid-sequence.js";
import type { SteadySolver } from "./steady-solver.js";

/**
 * Takes Newton steps until a limit, or until a callback interrupts. The steps of a `sequence` come before the first, and
 * leave the flow and the clock as they are.
 */
export function converge(
  solver: SteadySolver,
  sequence: GridSequence | undefined,
  clock: Clock,
  callbacks: readonly Callback[],
): void {
  const { settings } = solver.flow.semi.job;
  while (!limitReached(settings, clock)) {
    if (sequence && !sequence.isFinished) {
      sequence.advance();
      for (const callback of callbacks) callback.afterCoarseStep?.();
    } else {
      if (sequence?.solved) sequence.handOver(solver, clock);
      for (const callback of callbacks) callback.beforeStep?.(clock, 0);
      solver.step(clock);
      clock.step += 1;
      for (const callback of callbacks) callback.afterStep?.(clock, clock.time);
    }
    if (callbacks.some((callback) => callback.interrupts?.(clock))) break;
  }
}
