/** The programs that the benchmark times, each in its own copy of a case. */
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../gas/input/input-error.js";

const CASES = fileURLToPath(new URL("../../bench/cases", import.meta.url));
const JACKDAW = fileURLToPath(new URL("../scripts/bin/jackdaw.js", import.meta.url));

/** The file that calls for each preparation, and its command. Preparation is not timed. */
const PREPARATIONS = {
  "air.inp": ["prep-gas", "air.inp", "air.gas"],
  "gas.inp": ["prep-gas", "gas.inp", "mixture.gas"],
  "reactions.lua": ["prep-chem", "mixture.gas", "reactions.lua", "mixture.chem"],
};

/** Makes Node print its peak resident memory, in KiB, as its last line. */
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

type Environment = Readonly<Record<string, string>>;

function execute([program, ...args]: string[], cwd: string, env: Environment): { seconds: number; output: string } {
  const start = performance.now();
  const done = spawnSync(program, args, { cwd, env: { ...process.env, ...env }, encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  if (done.status === 0) return { seconds, output: done.stdout };
  throw new InputError(`${[program, ...args].join(" ")} failed: ${done.error?.message ?? done.stdout + done.stderr}`);
}

function stage(name: string, folder: string, run: (command: string[]) => void): void {
  cpSync(join(CASES, name), folder, { recursive: true });
  for (const [input, command] of Object.entries(PREPARATIONS)) if (existsSync(join(folder, input))) run(command);
}

export class Jackdaw {
  constructor(
    name: string,
    private readonly folder: string,
  ) {
    stage(name, folder, (command) => execute([process.execPath, JACKDAW, ...command], folder, {}));
  }

  /** Runs the deck. A `cache` that has not been named before is cold. */
  run(threads: number, cache: string): { seconds: number; peakBytes: number; cells: number; steps: number } {
    const options = ["--overwrite", "--backend", "wasm", "--threads", String(threads)];
    const command = [process.execPath, "--import", REPORT_MEMORY, JACKDAW, "run", "job.lua", ...options];
    const { seconds, output } = execute(command, this.folder, { JACKDAW_CACHE: join(this.folder, cache) });
    const record = readFileSync(join(this.folder, "job-results", "run.json"), "utf8");
    const { cells, steps } = JSON.parse(record) as { cells: number; steps: number };
    return { seconds, peakBytes: 1024 * Number(output.trim().split("\n").at(-1)), cells, steps };
  }
}

export class Eilmer {
  private readonly environment: Environment;

  /** @param install The folder that holds Eilmer 4's `bin` and `lib`. */
  constructor(
    name: string,
    private readonly folder: string,
    install: string,
  ) {
    this.environment = {
      DGD: install,
      DGD_LUA_PATH: join(install, "lib", "?.lua"),
      DGD_LUA_CPATH: join(install, "lib", "?.so"),
      PATH: join(install, "bin") + delimiter + (process.env.PATH ?? ""),
    };
    stage(name, folder, (command) => execute(command, folder, this.environment));
  }

  /** The seconds that it takes to prepare and run the deck on one thread. */
  run(): number {
    const e4shared = (...args: string[]): number =>
      execute(["e4shared", "--job=job", ...args], this.folder, this.environment).seconds;
    return e4shared("--prep") + e4shared("--run", "--max-cpus=1");
  }
}
