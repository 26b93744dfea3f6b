/** `npm run bench`. docs/performance.md has the method. */
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import yargs from "yargs";
import { InputError } from "../core/input/input-error.js";
import { execute } from "./contenders.js";
import { timeReading } from "./reading.js";
import { compareBlocks, compareCores, compareSizes, measureSetUp, modelRanks, runLarge } from "./scaling.js";
import { compareSchemes, stressElements, timeElements } from "./schemes.js";
import { compareSpeeds, showPhases, type Plan } from "./speed.js";
import { timeSteady } from "./steady.js";
import { runSteadySuite, STEADY_DECKS } from "./steady-suite.js";
import { timeEquilibrium, timeIgnition, timePython } from "./thermochemistry.js";

const TIMED_CASES = ["forward-step", "viscous-box", "hydrogen-ramp", "nitrogen-cylinder", "triangle-step"];

function measureMachine({ scratch }: Plan): void {
  const [source, program] = [
    fileURLToPath(new URL("../../bench/machine.c", import.meta.url)),
    join(scratch, "machine"),
  ];
  execute(["cc", "-O2", "-march=native", "-ffp-contract=fast", "-o", program, source], scratch, {});
  process.stdout.write(`\n${execute([program], scratch, {}).output}`);
}

const PARTS = {
  speed: compareSpeeds,
  phases: showPhases,
  steady: timeSteady,
  "steady-suite": runSteadySuite,
  ignition: timeIgnition,
  equilibrium: timeEquilibrium,
  python: timePython,
  reading: timeReading,
  elements: timeElements,
  schemes: compareSchemes,
  cores: compareCores,
  sizes: compareSizes,
  blocks: compareBlocks,
  "set-up": measureSetUp,
  machine: measureMachine,
  model: modelRanks,
  layers: stressElements,
  large: runLarge,
};
const PART_NAMES = Object.keys(PARTS) as (keyof typeof PARTS)[];

/** npm runs this in the project's folder, wherever the command was given. */
const fromUser = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);

function installOf(given: string | undefined, option: string, command: string): string | undefined {
  if (given === undefined) return undefined;
  const folder = fromUser(given || process.env.DGD || ".");
  if (existsSync(join(folder, "bin", command))) return folder;
  throw new InputError(`there is no bin/${command} in ${folder}. Give --${option} its install folder, or set DGD.`);
}

const options = yargs(process.argv.slice(2))
  .scriptName("npm run bench --")
  .options({
    peer: { type: "string", describe: "Also time the Eilmer 4 that is installed in this folder, or in $DGD" },
    lmr: { type: "string", describe: "Likewise for Eilmer 5" },
    mechanism: {
      type: "string",
      requiresArg: true,
      describe: "A mechanism for methane, such as GRI-Mech 3.0, to ignite",
    },
    thermo: { type: "string", requiresArg: true, describe: "Its thermo file, if it is in Chemkin's form" },
    part: {
      type: "string",
      array: true,
      choices: PART_NAMES,
      default: PART_NAMES.slice(0, -2),
      describe: "What to measure; layers takes half an hour, and large needs 14 GB",
    },
    case: { type: "string", array: true, choices: TIMED_CASES, default: TIMED_CASES, describe: "Cases to time" },
    deck: { type: "string", array: true, choices: STEADY_DECKS, describe: "Decks of the steady suite; by default all" },
    repeats: { type: "number", default: 3, describe: "Runs of each command" },
  })
  .check(({ repeats }) => (Number.isInteger(repeats) && repeats > 0) || "--repeats must be a whole number, 1 or more.")
  .version(false)
  .strict()
  .parseSync();

const scratch = mkdtempSync(join(tmpdir(), "jackdaw-bench-"));
try {
  const { repeats, peer, lmr } = options;
  const plan = {
    scratch,
    repeats,
    cases: options.case,
    decks: options.deck ?? STEADY_DECKS,
    mechanism: options.mechanism && fromUser(options.mechanism),
    thermo: options.thermo && fromUser(options.thermo),
    eilmer4: installOf(peer, "peer", "e4shared"),
    eilmer5: installOf(lmr, "lmr", "lmr"),
  };
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}.`);
  console.log(`Figures are the median (least–most) of ${repeats}.`);
  for (const part of options.part) await PARTS[part](plan);
} catch (error) {
  console.error(error instanceof InputError ? error.message : error);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
