/** Runs the system's C compiler. */
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import type { TracedKernel } from "../trace.js";
import { emitC, prelude } from "./emit.js";
import { NativeUnavailable } from "./library.js";
import { Tables } from "./tables.js";
import type { Target } from "./targets.js";

/** The graph is simplified already, so more optimisation would only cost time. */
const OPTIONS = ["-O1", "-fPIC", "-ffp-contract=off", "-fno-math-errno", "-w"];
/** gcc's usual allocation of registers, and its search for needless stores, take half its time and make these no faster. */
const GCC_OPTIONS = ["-fira-region=one", "-fira-algorithm=priority", "-fno-tree-dse", "-fno-dse"];
/** These passes merge loads, which matters little once a kernel is too long for the instruction cache. */
const GCC_SHORTCUTS = ["pta", "fre", "dominator-opts", "forwprop", "ccp", "sink", "slsr", "reassoc"].map(
  (pass) => `-fno-tree-${pass}`,
);
/** Each file pays for starting a compiler, whose memory grows with the file. */
const FILE_CHARACTERS = { least: 100_000, most: 1_000_000 };

const compiler = (): string[] => (process.env.CC?.trim() || "cc").split(/\s+/);

/** Notes its number in the file `group`, and leads a group of processes that can be killed together. */
const IN_GROUP = ["/bin/sh", "-c", 'echo $$ > group && exec "$@"', "sh"];
/** Its input ends when this process does, however that comes about. Then it stops the compiler, and removes the folder. */
const CLEAN_UP = 'read end; read group < "$1/group" && kill -s KILL -- "-$group"; command -p rm -rf "$1"';

/** Does work in a temporary folder, which even a kill does not leave behind. */
function inFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "jackdaw-"));
  const guard = spawn("/bin/sh", ["-c", CLEAN_UP, "sh", folder], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  guard.on("error", () => undefined);
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
    guard.kill("SIGKILL");
  }
}

/** @param folder One of `inFolder`'s, where it is to run and keep its own temporary files. */
function execute(command: readonly string[], folder?: string, input?: string): string {
  const [program, ...args] = folder ? [...IN_GROUP, ...command] : command;
  const place = folder ? { cwd: folder, detached: true, env: { ...process.env, TMPDIR: folder } } : {};
  const { error, status, signal, stdout, stderr } = spawnSync(program, args, { ...place, input, encoding: "utf8" });
  if (status === 0) return stdout;
  const [name] = compiler();
  if (error)
    throw new NativeUnavailable(program === name ? `there is no C compiler '${name}'` : `'${program}' cannot be run`);
  const lines = stderr.trim().split("\n");
  const detail = lines.find((line) => line.includes("error")) ?? (lines[0] || `status ${status ?? signal}`);
  throw new NativeUnavailable(`'${name}' failed (${detail})`);
}

/** Which compiler there is. It fails quickly where there is none. */
export function findCompiler(): "gcc" | "other" {
  return execute([...compiler(), "--version"]).includes("Free Software Foundation") ? "gcc" : "other";
}

/** Deals functions out among files of about equal length. */
function inFiles(functions: readonly string[], cores: number): string[] {
  const total = functions.reduce((length, text) => length + text.length, 0);
  const count = Math.max(
    Math.min(cores, Math.ceil(total / FILE_CHARACTERS.least)),
    Math.ceil(total / FILE_CHARACTERS.most),
  );
  const files = new Array<string>(count).fill("");
  for (const text of functions.toSorted((a, b) => b.length - a.length)) {
    files.sort((a, b) => a.length - b.length);
    files[0] += `${text}\n`;
  }
  return files;
}

/** The C files of a library that has the kernels as `kernel0`, `kernel1`, …, and the function `frame_bytes`. */
export function sourcesOf(kernels: readonly TracedKernel[], target: Target, cores: number): string[] {
  const tables = new Tables();
  const emitted = kernels.map((kernel, n) => emitC(kernel, `kernel${n}`, tables));
  const frame = `unsigned frame_bytes(void) { return sizeof(V) * ${Math.max(...emitted.map((one) => one.frameVectors))}; }`;
  return inFiles([frame, ...tables.definitions(), ...emitted.flatMap(({ functions }) => functions)], cores).map(
    (text) => prelude(target) + tables.declarations() + text,
  );
}

/** The bytes of that library. */
export function compileLibrary(
  kernels: readonly TracedKernel[],
  target: Target,
  kind: ReturnType<typeof findCompiler>,
): Uint8Array {
  const cores = availableParallelism();
  const sources = sourcesOf(kernels, target, cores);
  return inFolder((folder) => {
    sources.forEach((source, n) => writeFileSync(join(folder, `${n}.c`), source));
    const isLong = sources.reduce((total, { length }) => total + length, 0) > 2 * FILE_CHARACTERS.most;
    const own = kind === "gcc" ? [...GCC_OPTIONS, ...(isLong ? GCC_SHORTCUTS : [])] : [];
    const flags = [...OPTIONS, ...own, ...target.features.map((feature) => `-m${feature}`)];
    // xargs uses every core while this thread just waits, which is all that a call from Lua can do.
    execute(
      ["xargs", "-n1", `-P${cores}`, ...compiler(), ...flags, "-c"],
      folder,
      sources.map((_, n) => `${n}.c\n`).join(""),
    );
    execute([...compiler(), "-shared", "-o", "kernels.so", ...sources.map((_, n) => `${n}.o`)], folder);
    return readFileSync(join(folder, "kernels.so"));
  });
}
