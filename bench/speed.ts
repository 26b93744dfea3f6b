/** Whole commands on one thread, beside Eilmer's, and where their time goes. */
import { join } from "node:path";
import { sum } from "../core/numerics/sums.js";
import { Eilmer, Eilmer5, Jackdaw, type Outcome } from "./contenders.js";
import { inTurns, median, printHead, printRow, ratio, spread } from "./tables.js";

export interface Plan {
  readonly scratch: string;
  readonly repeats: number;
  readonly cases: readonly string[];
  /** The names of those in bench/steady. */
  readonly decks: readonly string[];
  /** The folders that Eilmer 4 and 5 are installed in. */
  readonly eilmer4?: string;
  readonly eilmer5?: string;
  /** A published mechanism for methane, and its thermo file if it has one. */
  readonly mechanism?: string;
  readonly thermo?: string;
}

export const BACK_ENDS = ["native", "wasm"] as const;

export function compareSpeeds({ scratch, repeats, cases, eilmer4, eilmer5 }: Plan): void {
  const peers = [
    ...(eilmer4 ? [{ title: "Eilmer 4", Kind: Eilmer, install: eilmer4 }] : []),
    ...(eilmer5 ? [{ title: "Eilmer 5", Kind: Eilmer5, install: eilmer5 }] : []),
  ];
  const comparisons = peers.flatMap(({ title }) => [title, `Speed-up on ${title}`]);
  printHead("Seconds on one thread. Pairs are native / wasm.", [
    "Case",
    "Cells",
    "Steps",
    ...BACK_ENDS,
    "Cold cache adds",
    ...comparisons,
  ]);
  for (const name of cases) {
    const ours = new Jackdaw(name, join(scratch, name));
    const theirs = peers.map(
      ({ title, Kind, install }) => new Kind(name, join(scratch, `${name}-${title.at(-1)}`), install),
    );
    const [{ cells, steps }] = BACK_ENDS.map((backend) => ours.run({ backend }));
    const times = inTurns(repeats, [
      ...[false, true].flatMap((cold) => BACK_ENDS.map((backend) => () => ours.run({ backend, cold }).seconds)),
      ...theirs.map((peer) => () => peer.run()),
    ]);
    const [warm, cold] = [times.splice(0, BACK_ENDS.length), times.splice(0, BACK_ENDS.length)];
    const pair = (figure: (own: number[], n: number) => string): string => warm.map(figure).join(" / ");
    const added = pair((own, n) => (median(cold[n]) - median(own)).toFixed(1));
    printRow([
      name,
      cells,
      steps,
      ...warm.map(spread),
      added,
      ...times.flatMap((peer) => [spread(peer), pair((own) => ratio(peer, own))]),
    ]);
  }
}

/** The names that a profile has for each phase of a step. */
const PHASES = {
  Fluxes: ["faceFlux", "detectShock", "reconstruct", "sideFlux"],
  Viscous: ["gradients", "cloudGradients", "viscousFlux"],
  Update: ["rungeKuttaStage", "signalRate", "decodedState"],
  Chemistry: ["chemistry"],
  Boundaries: [
    "ghostCells",
    "ghostCell",
    "outerSide",
    "boundaryFlux",
    "surfaceState",
    "boundaryViscousFlux",
    "boundary data",
  ],
  Copies: ["copied", "rotated"],
};

/** Nanoseconds for each cell and step. By default they are those of all the phases. */
export function perCellStep({ profile, cells, steps }: Outcome, names = Object.values(PHASES).flat()): number {
  return (1e9 * sum(names.map((name) => profile.seconds[name] ?? 0))) / (cells * steps);
}

export function showPhases({ scratch, repeats, cases }: Plan): void {
  printHead("Nanoseconds for each cell and step, and the seconds of all else.", [
    "Case",
    "Back end",
    ...Object.keys(PHASES),
    "All",
    "Start-up and output",
  ]);
  for (const name of cases) {
    const ours = new Jackdaw(name, join(scratch, name));
    for (const backend of BACK_ENDS) {
      ours.run({ backend });
      const [runs] = inTurns(repeats, [() => ours.run({ backend, profiled: true })]);
      const phases = [...Object.values(PHASES), undefined].map((names) =>
        median(runs.map((run) => perCellStep(run, names))).toFixed(0),
      );
      const rest = median(runs.map((run) => run.seconds - 1e-9 * perCellStep(run) * run.cells * run.steps));
      printRow([name, backend, ...phases, rest.toFixed(2)]);
    }
  }
}
