/** `jackdaw check`. */
import { writeAtomically } from "../../core/files/atomic-write.js";
import { InputError } from "../../core/input/input-error.js";
import { choice, optional, programSite } from "../../core/input/readers.js";
import { memoryLimit } from "../../core/memory-limit.js";
import { BACK_ENDS } from "../../engine/compiler/back-ends.js";
import { checkInitialStates, dryRun, type Forecast } from "../../engine/dry-run.js";
import { cautionsAbout } from "../../engine/job/cautions.js";
import type { Job } from "../../engine/job/job.js";
import { memoryEstimate } from "../../engine/memory.js";
import { gridDrawing } from "../../engine/post/pictures/grid-drawing.js";
import { controlGroupLimit } from "../../engine/runtime/ranks/machine.js";
import { loadDeck } from "../bindings/deck.js";
import { overridesIn } from "../bindings/overrides.js";
import { countIn } from "./counts.js";
import { blockLines, boundaryLines, deckGrid, headLines } from "./job-outline.js";
import { extentLine, qualityLines } from "./mesh.js";
import { onWarning } from "./reports.js";
import { counted, figure, roughTime } from "./wording.js";

export type CheckOptions = Partial<
  Record<"draw" | "seconds" | "threads" | "backend", string> & { set: string | string[] }
>;

/** Ends the trial steps before a user's function changes a file, which may be the log of a real run. */
class FileChange extends Error {}

const say = (...lines: string[]): void => console.log(lines.join("\n"));
const megabytes = (bytes: number): string =>
  bytes < 1e9 ? `${figure(bytes / 1e6, 2)} MB` : `${figure(bytes / 1e9)} GB`;

function secondsIn({ seconds = "1", threads, backend }: CheckOptions): number {
  const value = seconds.trim() === "" ? NaN : Number(seconds);
  if (!(value >= 0 && value < Infinity))
    throw new InputError(`--seconds must be a number, 0 or more, not '${seconds}'.`);
  if (value === 0 && (threads ?? backend) !== undefined)
    onWarning(`--${threads ? "threads" : "backend"} has no effect with --seconds 0, which takes no steps.`);
  return value;
}

function forecastLines({ settings }: Job, forecast: Forecast): string[] {
  const { trialSteps, secondsPerStep, backend, threads, end } = forecast;
  const trial = `Trial: ${counted(trialSteps, "step")} at ${roughTime(secondsPerStep)} each, with ${backend} kernels on ${counted(threads, "thread")}`;
  if (!end)
    return [
      trial,
      "Run: most steady flows take 20 to 200 steps, and the later ones cost a few times as much as these.",
    ];
  const { time, steps, dt, stepsNeeded } = end;
  const maxTime = `config.max_time = ${figure(settings.max_time, 6)} s`;
  if (steps === 0) return [`The run takes no steps: config.max_step is ${settings.max_step}, and ${maxTime}.`];
  const about = (count: number): string =>
    count === trialSteps ? counted(count, "step") : `about ${counted(Number(count.toPrecision(2)), "step")}`;
  const whole = `${about(stepsNeeded)} and about ${roughTime(stepsNeeded * secondsPerStep)}`;
  return [
    trial,
    `Time step: about ${figure(dt, 2)} s`,
    steps === stepsNeeded
      ? `Run: ${whole}, to reach ${maxTime}`
      : `Run: config.max_step = ${settings.max_step} ends it first, near t = ${figure(time, 2)} s, after about ` +
        `${roughTime(steps * secondsPerStep)}. To reach ${maxTime} takes ${whole}: raise max_step.`,
  ];
}

export async function check(deck: string, options: CheckOptions): Promise<void> {
  const { draw } = options;
  if (draw !== undefined && !/\.svg$/i.test(draw))
    throw new InputError(`--draw writes SVG, so name a file that ends in .svg, not '${draw}'.`);
  const seconds = secondsIn(options);
  const threads = options.threads === undefined ? undefined : countIn("threads", options.threads);
  const backend = optional(choice(["auto", ...BACK_ENDS]), "auto").read(options.backend, programSite("--backend"));

  let isTrial = false;
  const job = loadDeck(deck, {
    overrides: overridesIn([options.set ?? []].flat()),
    onWarning,
    onOutput: (bytes) => void (isTrial || process.stdout.write(bytes)),
    once(effect) {
      if (isTrial) throw new FileChange();
      return effect();
    },
  });
  for (const caution of cautionsAbout(job)) onWarning(caution);
  const grids = job.blocks.map(deckGrid);
  say(...headLines(job), ...blockLines(job), ...boundaryLines(job), extentLine(grids), ...qualityLines(grids));
  // A drawing is of most use when something is wrong, so it is made before the rest can fail.
  if (draw !== undefined) {
    writeAtomically(draw, gridDrawing(job, `${deck}. ${extentLine(grids)}`));
    say(`The grid is drawn in ${draw}.`);
  }
  const [needed, limit] = [memoryEstimate(job), Math.min(memoryLimit(), controlGroupLimit())];
  say(`Memory: about ${megabytes(needed)}, of this machine's ${megabytes(limit)}`);
  if (needed > limit) onWarning("the job is too large for this machine, so no trial steps are taken.");
  if (seconds === 0 || needed > limit) return checkInitialStates(job);

  const onStart = (): void => void (isTrial = true);
  try {
    say(...forecastLines(job, await dryRun(job, { seconds, threads, backend, onStart, onWarning })));
  } catch (error) {
    if (!(error instanceof FileChange)) throw error;
    say(
      "The run's time is not known: the trial stopped before a function of yours could change a file or run a command.",
    );
  }
}
