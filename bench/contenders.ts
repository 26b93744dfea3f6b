/** The programs that the benchmark times, each in its own copy of a case. */
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Profile } from "../engine/runtime/profile.js";
import { InputError } from "../core/input/input-error.js";
import { triangleStep } from "./meshes.js";

const CASES = fileURLToPath(new URL("../../bench/cases", import.meta.url));
const LMR_ADAPTER = fileURLToPath(new URL("../../bench/lmr-adapter.lua", import.meta.url));
export const JACKDAW = fileURLToPath(new URL("../scripts/bin/jackdaw.js", import.meta.url));

/** The file that calls for each preparation, and its command. Preparation is not timed. */
const PREPARATIONS = {
  "air.inp": ["prep-gas", "air.inp", "air.gas"],
  "gas.inp": ["prep-gas", "gas.inp", "mixture.gas"],
  "reactions.lua": ["prep-chem", "mixture.gas", "reactions.lua", "mixture.chem"],
};

/** Makes Node print its peak resident memory, in KiB, as its last line. */
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

type Environment = Readonly<Record<string, string>>;

export function execute(
  [program, ...args]: string[],
  cwd: string,
  env: Environment,
): { seconds: number; output: string } {
  const start = performance.now();
  const done = spawnSync(program, args, { cwd, env: { ...process.env, ...env }, encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  if (done.status === 0) return { seconds, output: done.stdout };
  throw new InputError(`${[program, ...args].join(" ")} failed: ${done.error?.message ?? done.stdout + done.stderr}`);
}

/** The same for Node, with its peak memory. */
export function executeNode(
  args: string[],
  cwd: string,
  env: Environment,
  launcher: string[] = [],
): ReturnType<typeof execute> & { peakBytes: number } {
  const done = execute([...launcher, process.execPath, "--import", REPORT_MEMORY, ...args], cwd, env);
  return { ...done, peakBytes: 1024 * Number(done.output.trim().split("\n").at(-1)) };
}

function stage(name: string, folder: string, run: (command: string[]) => void): void {
  cpSync(join(CASES, name), folder, { recursive: true });
  if (name === "triangle-step") writeFileSync(join(folder, "step.su2"), triangleStep());
  for (const [input, command] of Object.entries(PREPARATIONS)) if (existsSync(join(folder, input))) run(command);
}

export interface Setup {
  readonly backend?: "native" | "wasm";
  readonly threads?: number;
  readonly ranks?: number;
  /** Whether the kernel cache starts empty. */
  readonly cold?: boolean;
  readonly profiled?: boolean;
  /** The most that it may take, in place of the deck's. */
  readonly steps?: number;
  /** Variables of the environment that the deck reads. */
  readonly parameters?: Readonly<Record<string, number>>;
}

/** The seconds of the whole command, its peak memory, and what `run.json` says. */
export interface Outcome {
  readonly seconds: number;
  readonly peakBytes: number;
  readonly cells: number;
  readonly steps: number;
  readonly status: string;
  readonly wall_seconds: number;
  readonly profile: Profile;
}

const asEnvironment = (parameters: NonNullable<Setup["parameters"]>): Environment =>
  Object.fromEntries(Object.entries(parameters).map(([name, value]) => [name, String(value)]));

export const recordIn = (results: string): Omit<Outcome, "seconds" | "peakBytes"> =>
  JSON.parse(readFileSync(join(results, "run.json"), "utf8")) as Outcome;

export class Jackdaw {
  constructor(
    name: string,
    private readonly folder: string,
  ) {
    stage(name, folder, (command) => execute([process.execPath, JACKDAW, ...command], folder, {}));
  }

  run({ backend = "native", threads = 1, ranks = 1, cold, profiled, steps, parameters = {} }: Setup): Outcome {
    const options = ["--overwrite", "--backend", backend, "--threads", String(threads)];
    if (steps) options.push("--set", `config.max_step=${steps}`);
    const launcher = ranks > 1 ? ["mpirun", "-np", String(ranks)] : [];
    const results = join(this.folder, "job-results");
    for (const earlier of [results, join(this.folder, "cold")]) rmSync(earlier, { recursive: true, force: true });
    const environment = {
      ...asEnvironment(parameters),
      JACKDAW_CACHE: join(this.folder, cold ? "cold" : "warm"),
      JACKDAW_PROFILE: profiled ? "1" : "",
    };
    const { seconds, peakBytes } = executeNode(
      [JACKDAW, "run", "job.lua", ...options],
      this.folder,
      environment,
      launcher,
    );
    return { ...recordIn(results), seconds, peakBytes };
  }
}

/** Runs a command of an installed Eilmer, and gives the seconds that it took and what it printed. */
type Timer = (command: string[]) => ReturnType<typeof execute>;

function eilmerTimer(install: string, folder: string): Timer {
  const environment = {
    DGD: install,
    DGD_LUA_PATH: join(install, "lib", "?.lua"),
    DGD_LUA_CPATH: join(install, "lib", "?.so"),
    PATH: join(install, "bin") + delimiter + (process.env.PATH ?? ""),
  };
  return (command) => execute(command, folder, environment);
}

export class Eilmer {
  private readonly time: Timer;

  /** @param install The folder that holds Eilmer 4's `bin` and `lib`. */
  constructor(name: string, folder: string, install: string) {
    this.time = eilmerTimer(install, folder);
    stage(name, folder, this.time);
  }

  /** The seconds that it takes to prepare and run the deck on one thread. */
  run(): number {
    const e4shared = (...args: string[]): number => this.time(["e4shared", "--job=job", ...args]).seconds;
    return e4shared("--prep") + e4shared("--run", "--max-cpus=1");
  }
}

export class Eilmer5 {
  private readonly time: Timer;

  /** @param install The folder that holds Eilmer 5's `bin` and `lib`. Eilmer 4 must not be installed there too. */
  constructor(
    name: string,
    private readonly folder: string,
    install: string,
  ) {
    this.time = eilmerTimer(install, folder);
    stage(name, folder, ([verb, ...files]) => {
      const options = ["--gasfile", "--input", "--output"].slice(-files.length);
      this.time(["lmr", verb, ...files.map((file, n) => `${options[n]}=${file}`)]);
    });
    cpSync(LMR_ADAPTER, join(folder, "lmr.lua"));
  }

  /** The seconds that it takes to prepare the grid and the flow and run the deck on one thread. */
  run(): number {
    return this.runJob("lmr.lua").seconds;
  }

  /** The same for a steady deck in its own form, which must reach its residual. */
  converge(): number {
    const { seconds, output } = this.runJob("job.lua");
    const reason = /STOP-REASON:?\s*(.*)/.exec(output)?.[1] ?? "no reason given";
    if (reason.startsWith("relative-global-residual-target")) return seconds;
    throw new InputError(`Eilmer 5 stopped before it had converged (${reason}), so its time cannot be compared.`);
  }

  private runJob(deck: string): ReturnType<Timer> {
    rmSync(join(this.folder, "lmrsim"), { recursive: true, force: true });
    const [grid, flow] = ["prep-grid", "prep-sim"].map((verb) => this.time(["lmr", verb, `--job=${deck}`]).seconds);
    const { seconds, output } = this.time(["lmr", "run", "--max-cpus=1"]);
    return { seconds: grid + flow + seconds, output };
  }
}
