/** How speed depends on threads, ranks, size and blocks, and what set-up costs. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { Jackdaw, type Outcome, type Setup } from "./contenders.js";
import { printModel } from "./scaling-model.js";
import { perCellStep, type Plan } from "./speed.js";
import { inTurns, median, printHead, printRow, ratio, spread } from "./tables.js";

const duct = (DIMENSIONS: number, SIDE: number, STEPS: number, more = {}): Setup => ({
  parameters: { DIMENSIONS, SIDE, STEPS, ...more },
});

/** With its kernels in the cache. */
function ready({ scratch }: Plan, dimensions: number): Jackdaw {
  const ours = new Jackdaw("duct", join(scratch, "duct"));
  ours.run(duct(dimensions, 16, 1));
  return ours;
}

/** The seconds that a run spent between its set-up and its output. */
const steppingSeconds = ({ wall_seconds, profile: { seconds } }: Outcome): number =>
  wall_seconds - seconds["set-up"] - seconds.output;

function hasMpi(): boolean {
  if (spawnSync("mpirun", ["-np", "2", "true"]).status === 0) return true;
  console.log("\nmpirun is missing or will not start two processes, so ranks are not measured.");
  return false;
}

export function compareCores(plan: Plan): void {
  const ours = ready(plan, 2);
  const setups = Object.entries({
    "1 thread": {},
    "2 threads": { threads: 2 },
    ...(hasMpi() && { "2 ranks": { ranks: 2 } }),
  });
  const runs = inTurns(
    plan.repeats,
    setups.map(
      ([, setup]) =>
        () =>
          ours.run({ ...duct(2, 500, 2500), ...setup, profiled: true }),
    ),
  );
  const whole = runs.map((outcomes) => outcomes.map(({ seconds }) => seconds));
  const stepping = runs.map((outcomes) => outcomes.map(steppingSeconds));
  printHead("2500 steps on one block of 250,000 cells.", ["Cores", "Seconds", "Gain", "Gain in the steps alone"]);
  setups.forEach(([title], n) =>
    printRow([title, spread(whole[n]), ratio(whole[0], whole[n], 2), ratio(stepping[0], stepping[n], 2)]),
  );
}

export function compareSizes(plan: Plan): void {
  const ours = ready(plan, 2);
  const runs = inTurns(
    plan.repeats,
    [duct(2, 500, 400), duct(2, 1581, 40)].map((setup) => () => ours.run({ ...setup, profiled: true })),
  );
  const [small] = runs.map((outcomes) => outcomes.map((outcome) => perCellStep(outcome)));
  printHead("One thread.", ["Cells", "ns for each cell and step", "Ratio", "Peak bytes a cell"]);
  for (const outcomes of runs) {
    const [{ cells, peakBytes }, times] = [outcomes[0], outcomes.map((outcome) => perCellStep(outcome))];
    printRow([cells, spread(times), ratio(times, small, 2), Math.round(peakBytes / cells)]);
  }
}

export function runLarge(plan: Plan): void {
  const { cells, steps, seconds, peakBytes, profile } = ready(plan, 3).run({
    ...duct(3, 272, 10),
    threads: 2,
    profiled: true,
  });
  printHead("A large 3D job on two threads, once.", [
    "Cells",
    "Steps",
    "Seconds",
    "Of them writing results",
    "Peak GiB",
  ]);
  printRow([cells, steps, seconds.toFixed(0), profile.seconds.output.toFixed(0), (peakBytes / 2 ** 30).toFixed(1)]);
}

export function modelRanks(plan: Plan): void {
  if (!hasMpi()) return;
  const [ours, side] = [ready(plan, 3), 64];
  const [runs] = inTurns(plan.repeats, [() => ours.run({ ...duct(3, side, 100), ranks: 2, profiled: true })]);
  const typical = (figure: (run: Outcome) => number): number => median(runs.map((run) => figure(run) / run.steps));
  // The profile is that of one rank, which has half of the cells.
  printModel({
    cellSeconds: median(runs.map((run) => 2e-9 * perCellStep(run))),
    haloBytes: typical(({ profile }) => profile.sent.bytes) / side ** 2,
    haloSeconds: typical(({ profile }) => profile.seconds.sending) / side ** 2,
    exchanges: typical(({ profile }) => profile.sent.messages),
  });
}

export function compareBlocks(plan: Plan): void {
  const ours = ready(plan, 2);
  const counts = [1, 16];
  const runs = inTurns(
    plan.repeats,
    counts.map((BLOCKS) => () => ours.run({ ...duct(2, 128, 3000, { BLOCKS }), profiled: true })),
  );
  printHead("3000 steps of 128² cells, in one block and in an FBArray", [
    "Blocks",
    "Seconds of stepping",
    "Ratio",
    "Whole command",
    "Ratio",
  ]);
  const [stepping, whole] = [
    runs.map((own) => own.map(steppingSeconds)),
    runs.map((own) => own.map(({ seconds }) => seconds)),
  ];
  counts.forEach((count, n) =>
    printRow([
      count ** 2,
      spread(stepping[n]),
      ratio(stepping[n], stepping[0], 2),
      spread(whole[n]),
      ratio(whole[n], whole[0], 2),
    ]),
  );
}

/** Set-up is from the end of the deck to the first output. The whole command has the grid, one step and two snapshots too. */
export function measureSetUp(plan: Plan): void {
  const ours = ready(plan, 2);
  const kinds = {
    "2D": duct(2, 1000, 1),
    "3D": duct(3, 100, 1),
    "3D, viscous": duct(3, 100, 1, { VISCOUS: 1 }),
    "3D, viscous, unstructured": duct(3, 100, 1, { VISCOUS: 1, UNSTRUCTURED: 1 }),
    "3D, viscous, nodes of elements": duct(3, 25, 1, { VISCOUS: 1, ELEMENTS: 1 }),
  };
  printHead("µs for each of a million cells", [
    "Kind",
    "Set-up, 1 thread",
    "Set-up, 2 threads",
    "Whole command, 1 thread",
  ]);
  for (const [name, setup] of Object.entries(kinds)) {
    ours.run(setup);
    const runs = inTurns(
      plan.repeats,
      [1, 2].map((threads) => () => ours.run({ ...setup, threads, profiled: true })),
    );
    const setUp = runs.map((own) => spread(own.map(({ profile, cells }) => (1e6 * profile.seconds["set-up"]) / cells)));
    printRow([name, ...setUp, spread(runs[0].map(({ seconds, cells }) => (1e6 * seconds) / cells))]);
  }
}
