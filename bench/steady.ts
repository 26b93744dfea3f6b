/** Steady runs from deck to result: beside Eilmer 5's, on finer grids and on two threads. */
import { join } from "node:path";
import { InputError } from "../core/input/input-error.js";
import { Eilmer5, Jackdaw, type Outcome, type Setup } from "./contenders.js";
import { BACK_ENDS, type Plan } from "./speed.js";
import { inTurns, median, printHead, printRow, ratio, spread } from "./tables.js";

const CASES = ["steady-sphere", "steady-ramp"];
/** The refinement that gives steady-ramp 101,000 cells. It takes minutes to converge, by the same steps on any threads, so only the first are timed. */
const LARGE = { parameters: { REFINE: 4.2 }, steps: 20 };

const secondsOf = (runs: readonly Outcome[]): number[] => runs.map(({ seconds }) => seconds);

/** Runs a case with its kernels in the cache. A run that does not converge has no time worth giving. */
function solverOf(name: string, { scratch }: Plan): (setup: Setup) => Outcome {
  const ours = new Jackdaw(name, join(scratch, name));
  for (const backend of BACK_ENDS) ours.run({ backend });
  return (setup) => {
    const outcome = ours.run(setup);
    if (outcome.status === "converged" || outcome.steps === setup.steps) return outcome;
    throw new InputError(`${name} did not converge on ${outcome.cells} cells: its status is '${outcome.status}'.`);
  };
}

function compareWithEilmer(plan: Plan): void {
  const { scratch, repeats, eilmer5 } = plan;
  printHead("Seconds to a relative residual of 1e-8, on one thread. Pairs are native / wasm.", [
    "Case",
    "Cells",
    "Steps",
    ...BACK_ENDS,
    ...(eilmer5 ? ["Eilmer 5", "Speed-up"] : []),
  ]);
  for (const name of CASES) {
    const solve = solverOf(name, plan);
    const peer = eilmer5 ? new Eilmer5(name, join(scratch, `${name}-5`), eilmer5) : undefined;
    const { cells, steps } = solve({});
    const times = inTurns(repeats, [
      ...BACK_ENDS.map((backend) => () => solve({ backend }).seconds),
      ...(peer ? [() => peer.converge()] : []),
    ]);
    const ours = times.splice(0, BACK_ENDS.length);
    const comparison = times.flatMap((theirs) => [spread(theirs), ours.map((own) => ratio(theirs, own)).join(" / ")]);
    printRow([name, cells, steps, ...ours.map(spread), ...comparison]);
  }
}

function compareGrids(plan: Plan): void {
  printHead("Steady runs on four times the cells, on one thread.", ["Case", "Cells", "Steps", "Seconds", "Ratio"]);
  for (const name of CASES) {
    const solve = solverOf(name, plan);
    const runs = inTurns(
      plan.repeats,
      [1, 2].map((REFINE) => () => solve({ parameters: { REFINE } })),
    );
    const times = runs.map(secondsOf);
    runs.forEach(([{ cells, steps }], n) =>
      printRow([name, cells, steps, spread(times[n]), ratio(times[n], times[0])]),
    );
  }
}

/** The memory for each cell is the slope between a small grid and the large one, which leaves out what any run needs. */
function solveLarge(plan: Plan): void {
  const solve = solverOf("steady-ramp", plan);
  const threadCounts = [1, 2];
  const runs = inTurns(
    plan.repeats,
    threadCounts.map((threads) => () => solve({ threads, ...LARGE })),
  );
  printHead(`steady-ramp on ${runs[0][0].cells} cells.`, ["Threads", "Steps", "Seconds", "Gain", "Peak kB a cell"]);
  threadCounts.forEach((threads, n) => {
    const [small, times] = [solve({ threads }), secondsOf(runs[n])];
    const slope = median(runs[n].map(({ peakBytes, cells }) => (peakBytes - small.peakBytes) / (cells - small.cells)));
    printRow([
      threads,
      runs[n][0].steps,
      spread(times),
      ratio(secondsOf(runs[0]), times, 2),
      (slope / 1000).toFixed(2),
    ]);
  });
}

export function timeSteady(plan: Plan): void {
  compareWithEilmer(plan);
  compareGrids(plan);
  solveLarge(plan);
}
