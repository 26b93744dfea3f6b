import bars from "cli-progress";
import type { Settings } from "../../engine/job/settings.js";
import type { RunSummary } from "../../engine/run.js";

/** Milliseconds between redrawings on a terminal, and the most between lines in a log. */
const [REDRAW, LOG_SILENCE] = [100, 60_000];
const TICKS = 1e6;

/** A progress bar. Where there is no terminal to redraw it on, a line is printed at each tenth of the run. */
export class Progress {
  private readonly bar = process.stdout.isTTY
    ? new bars.SingleBar({
        format: "[{bar}] {percentage}%  {figures}  {eta_formatted} left",
        barsize: 16,
        stream: process.stdout,
        linewrap: true,
        etaBuffer: 50,
        // The time loop never yields to the bar's own timer, so it is drawn from `update`.
        synchronousUpdate: false,
      })
    : undefined;
  private shown?: { clock: number; tenth: number };

  constructor(private readonly settings: Settings) {}

  update({ time, steps, dt }: RunSummary): void {
    const { bar, shown, settings } = this;
    const fraction = Math.min(Math.max(time / settings.max_time, steps / Math.max(settings.max_step, 1)), 1);
    const now = { clock: performance.now(), tenth: Math.floor(10 * fraction) };
    if (shown?.tenth === now.tenth && now.clock - shown.clock < (bar ? REDRAW : LOG_SILENCE)) return;
    this.shown = now;
    const figures = `step ${steps}  t = ${time.toExponential(3)} s  dt = ${dt.toExponential(2)} s`;
    if (!shown) return bar?.start(TICKS, TICKS * fraction, { figures });
    if (!bar) return console.log(`${String(Math.floor(100 * fraction)).padStart(3)}%  ${figures}`);
    bar.update(TICKS * fraction, { figures });
    bar.render();
  }

  stop(): void {
    if (this.shown) this.bar?.stop();
  }
}
