/** `npm run bench`: times whole commands, from deck to result. docs/performance.md has the method. */
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import yargs from "yargs";
import { InputError } from "../gas/input/input-error.js";
import { Eilmer, Jackdaw } from "./contenders.js";

const TIMED_CASES = ["forward-step", "viscous-box", "hydrogen-ramp", "nitrogen-cylinder"];

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return 0.5 * (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]);
}

const spread = (seconds: readonly number[]): string =>
  `${median(seconds).toFixed(2)} (${Math.min(...seconds).toFixed(2)}–${Math.max(...seconds).toFixed(2)})`;

const printRow = (cells: readonly (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);

/** The contenders take turns, so that a change in the machine's speed falls on them all. */
function timeCase(name: string, scratch: string, repeats: number, install: string | undefined): void {
  const ours = new Jackdaw(name, join(scratch, name));
  const peer = install === undefined ? undefined : new Eilmer(name, join(scratch, `${name}-peer`), install);
  const { cells, steps } = ours.run(1, "warm");
  const [one, two, cold, theirs]: number[][] = [[], [], [], []];
  for (let n = 0; n < repeats; n++) {
    one.push(ours.run(1, "warm").seconds);
    cold.push(ours.run(1, `cold-${n}`).seconds - one[n]);
    two.push(ours.run(2, "warm").seconds);
    if (peer) theirs.push(peer.run());
  }
  const ratio = (a: number[], b: number[]): string => `${(median(a) / median(b)).toFixed(2)}×`;
  const comparison = peer ? [spread(theirs), ratio(theirs, one)] : [];
  printRow([name, cells, steps, spread(one), spread(two), ratio(one, two), median(cold).toFixed(2), ...comparison]);
}

function peerInstall(given: string | undefined): string | undefined {
  if (given === undefined) return undefined;
  const folder = resolve(process.env.INIT_CWD ?? ".", given || process.env.DGD || ".");
  if (existsSync(join(folder, "bin", "e4shared"))) return folder;
  throw new InputError(`there is no bin/e4shared in ${folder}. Give --peer Eilmer 4's install folder, or set DGD.`);
}

const options = yargs(process.argv.slice(2))
  .scriptName("npm run bench --")
  .options({
    peer: { type: "string", describe: "Also time the Eilmer 4 that is installed in this folder, or in $DGD" },
    case: { type: "string", array: true, choices: TIMED_CASES, default: TIMED_CASES, describe: "Cases to time" },
    repeats: { type: "number", default: 3, describe: "Runs of each command" },
  })
  .check(({ repeats }) => (Number.isInteger(repeats) && repeats > 0) || "--repeats must be a whole number, 1 or more.")
  .version(false)
  .strict()
  .parseSync();

const scratch = mkdtempSync(join(tmpdir(), "jackdaw-bench-"));
try {
  const install = peerInstall(options.peer);
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}.`);
  console.log(`Seconds, as the median (least–most) of ${options.repeats}.\n`);
  const headings = ["Case", "Cells", "Steps", "1 thread", "2 threads", "Gain", "Cold cache adds"];
  if (install) headings.push("Eilmer 4", "Speed-up");
  printRow(headings);
  printRow(headings.map(() => "---"));
  for (const name of options.case) timeCase(name, scratch, options.repeats, install);
  const { peakBytes, cells } = new Jackdaw("million-cells", join(scratch, "million-cells")).run(1, "cold");
  console.log(`\nPeak memory of the whole process, on ${cells} cells: ${Math.round(peakBytes / cells)} bytes a cell.`);
} catch (error) {
  console.error(error instanceof InputError ? error.message : error);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
