import bars from "cli-progress";
import type { Settings } from "../../engine/job/settings.js";
import { isSteady } from "../../engine/job/steady-settings.js";
import type { RunSummary } from "../../engine/run.js";

/** Milliseconds between redrawings on a terminal, and the most between lines in a log. */
const [REDRAW, LOG_SILENCE] = [100, 60_000];
const TICKS = 1e6;

function duration(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return minutes < 100 ? `${minutes} min` : `${(seconds / 3600).toFixed(1)} h`;
}

function residualFigures({ residual, residuals = {}, coarseCells }: RunSummary): string[] {
  const parts = Object.entries(residuals).map(([name, value]) => `${name} ${value.toExponential(0)}`);
  return residual === undefined || coarseCells ? [] : [`residual ${residual.toExponential(1)} (${parts.join(", ")})`];
}

/** A progress bar. Where there is no terminal to redraw it on, a line is printed at each tenth of the run. */
export class Progress {
  private readonly bar?: bars.SingleBar;
  private first?: { clock: number; steps: number };
  private shown?: { clock: number; tenth: number; fraction: number };

  /** @param isLaunched Open MPI gives every rank a terminal, even when its own output goes to a log. */
  constructor(
    private readonly settings: Settings,
    isLaunched: boolean,
  ) {
    if (isLaunched || !process.stdout.isTTY || process.env.TERM === "dumb") return;
    this.bar = new bars.SingleBar({
      format: "[{bar}] {percentage}%  {figures}",
      barsize: 12,
      stream: process.stdout,
      linewrap: true,
      // A long step keeps the bar's own timer waiting, so it is drawn from `update`.
      synchronousUpdate: false,
    });
  }

  update(summary: RunSummary): void {
    const { bar, shown } = this;
    const fraction = Math.max(this.fractionOf(summary), shown?.fraction ?? 0);
    const now = { clock: performance.now(), tenth: Math.floor(10 * fraction), fraction };
    if (shown?.tenth === now.tenth && now.clock - shown.clock < (bar ? REDRAW : LOG_SILENCE)) return;
    this.shown = now;
    const figures = [...this.placeOf(summary, now.clock), ...residualFigures(summary)].join("  ");
    if (!shown) return bar?.start(TICKS, TICKS * fraction, { figures });
    if (!bar) return console.log(`${String(Math.floor(100 * fraction)).padStart(3)}%  ${figures}`);
    bar.update(TICKS * fraction, { figures });
    bar.render();
  }

  stop(): void {
    if (this.shown) this.bar?.stop();
  }

  /** A run with a tolerance has also got as far as the orders that its residual has fallen. */
  private fractionOf({ time, steps, converged, residual = 1 }: RunSummary): number {
    const { settings } = this;
    const { start_time, max_time, max_step, stop_on_relative_residual: tolerance } = settings;
    const ofTime = isSteady(settings) ? 0 : time >= max_time ? 1 : (time - start_time) / (max_time - start_time);
    const ofOrders = converged
      ? 1
      : tolerance > 0 && tolerance < 1
        ? Math.min(Math.log(residual) / Math.log(tolerance), 0.99)
        : 0;
    return Math.min(Math.max(ofTime, ofOrders || 0, steps / Math.max(max_step, 1)), 1);
  }

  private placeOf(summary: RunSummary, clock: number): string[] {
    const { time, steps, dt, cfl, coarseCells, coarseSteps } = summary;
    if (coarseCells) return [`coarse step ${coarseSteps}, on ${coarseCells} cells`];
    if (isSteady(this.settings)) return [`step ${steps}`, ...(cfl ? [`CFL ${cfl.toExponential(1)}`] : [])];
    return [
      `step ${steps}`,
      `t = ${time.toExponential(3)} s`,
      `dt = ${dt.toExponential(2)} s${this.timeLeft(summary, clock)}`,
    ];
  }

  /** The steps still to take at the present size, at the pace of this process's own steps. */
  private timeLeft({ time, steps, dt }: RunSummary, clock: number): string {
    const first = (this.first ??= { clock, steps });
    const stepsLeft = Math.min((this.settings.max_time - time) / dt, this.settings.max_step - steps);
    if (steps === first.steps || !(stepsLeft > 0)) return "";
    return `  ${duration((stepsLeft * (clock - first.clock)) / (1000 * (steps - first.steps)))} left`;
  }
}
