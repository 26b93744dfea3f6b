/** Runs the system's C compiler. */
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import type { TracedKernel } from "../trace.js";
import { emitC, prelude } from "./emit.js";
import { NativeUnavailable } from "./library.js";
import type { Target } from "./targets.js";

/** The graph is simplified already, so more optimisation would only cost time. */
const OPTIONS = ["-O1", "-fPIC", "-ffp-contract=off", "-fno-math-errno", "-w"];
/** gcc's usual allocation of registers takes a third of its time on long functions, and makes these no faster. */
const GCC_OPTIONS = ["-fira-region=one", "-fira-algorithm=priority"];
/** Each file pays for reading the vector headers, and a compiler's memory grows with the file. */
const FILE_CHARACTERS = { least: 100_000, most: 1_000_000 };

function cc(args: readonly string[], cwd?: string): Promise<string> {
  const [program, ...own] = (process.env.CC?.trim() || "cc").split(/\s+/);
  return new Promise((resolve, reject) => {
    execFile(program, [...own, ...args], { cwd }, (error, output, complaint) => {
      if (!error) return resolve(output);
      const lines = complaint.trim().split("\n");
      const detail =
        lines.find((line) => line.includes("error")) ?? (lines[0] || `status ${error.code ?? error.signal}`);
      reject(
        new NativeUnavailable(
          error.code === "ENOENT" ? `there is no C compiler '${program}'` : `'${program}' failed (${detail})`,
        ),
      );
    });
  });
}

/** The options that suit the compiler. It fails quickly where there is none. */
export async function findCompiler(): Promise<string[]> {
  return (await cc(["--version"])).includes("Free Software Foundation") ? [...OPTIONS, ...GCC_OPTIONS] : OPTIONS;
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
  const emitted = kernels.map((kernel, n) => emitC(kernel, `kernel${n}`));
  const frame = `unsigned frame_bytes(void) { return sizeof(V) * ${Math.max(...emitted.map((one) => one.frameVectors))}; }`;
  return inFiles([frame, ...emitted.flatMap(({ functions }) => functions)], cores).map(
    (text) => prelude(target) + text,
  );
}

/** The bytes of that library. */
export async function compileLibrary(
  kernels: readonly TracedKernel[],
  target: Target,
  options: readonly string[],
): Promise<Uint8Array> {
  const cores = availableParallelism();
  const sources = sourcesOf(kernels, target, cores);
  const folder = mkdtempSync(join(tmpdir(), "jackdaw-"));
  try {
    const waiting = [...sources.entries()];
    const work = async (): Promise<void> => {
      for (let next = waiting.pop(); next; next = waiting.pop()) {
        const [n, source] = next;
        writeFileSync(join(folder, `${n}.c`), source);
        await cc([...options, ...target.features.map((feature) => `-m${feature}`), "-c", `${n}.c`], folder);
      }
    };
    // The folder must outlast every compiler, so a failure waits for the rest.
    for (const outcome of await Promise.allSettled(Array.from({ length: cores }, work)))
      if (outcome.status === "rejected") throw outcome.reason;
    await cc(["-shared", "-o", "kernels.so", ...sources.map((_, n) => `${n}.o`)], folder);
    return readFileSync(join(folder, "kernels.so"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
