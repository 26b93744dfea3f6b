import bars from "cli-progress";
import type { Settings } from "../../engine/job/settings.js";
import type { RunSummary } from "../../engine/run.js";

/** Milliseconds between redrawings on a terminal, and the most between lines in a log. */
const [REDRAW, LOG_SILENCE] = [100, 60_000];
const TICKS = 1e6;

/** A progress bar. Where there is no terminal to redraw it on, it is printed as a line at each tenth of the run. */
export class Progress {
  private readonly bar = new bars.SingleBar({
    format: "[{bar}] {percentage}%  step {steps}  t = {time} s  dt = {dt} s  {eta_formatted} left",
    barsize: 20,
    stream: process.stdout,
    noTTYOutput: true,
    linewrap: true,
    etaBuffer: 50,
    // The time loop never yields to the bar's own timer, so it is drawn from `update`.
    synchronousUpdate: false,
  });
  private started = false;
  private shown?: { clock: number; tenth: number };

  constructor(private readonly settings: Settings) {}

  update({ time, steps, dt }: RunSummary): void {
    const fraction = Math.max(time / this.settings.max_time, steps / Math.max(this.settings.max_step, 1));
    const now = { clock: performance.now(), tenth: Math.floor(10 * fraction) };
    const last = (this.shown ??= now);
    if (
      fraction < 1 &&
      now.tenth === last.tenth &&
      now.clock - last.clock < (process.stdout.isTTY ? REDRAW : LOG_SILENCE)
    )
      return;
    this.shown = now;
    const [ticks, figures] = [
      Math.floor(TICKS * Math.min(fraction, 1)),
      { steps, time: time.toExponential(3), dt: dt.toExponential(2) },
    ];
    if (this.started) this.bar.update(ticks, figures);
    else this.bar.start(TICKS, ticks, figures);
    this.started = true;
    // Stopping draws the last line.
    if (fraction < 1) this.bar.render();
  }

  stop(): void {
    if (this.started) this.bar.stop();
  }
}
