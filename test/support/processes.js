// Commands that go on in the background, to be signalled or read from meanwhile.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { afterAll } from "vitest";
import { folderWith, inProject } from "./files.js";

const children = [];
afterAll(() => children.forEach((child) => child.kill("SIGKILL")));

/** Starts an installed command, under mpirun if there are several ranks. It is stopped when the file's tests end. */
export function launch(ranks, folder, name, ...args) {
  const line = [process.execPath, inProject(`dist/scripts/bin/${name}.js`), ...args];
  // A killed mpirun leaves its scratch files.
  const scratch = folderWith();
  const parameters = { orte_tmpdir_base: scratch, btl_vader_backing_directory: scratch };
  const mpirun = [
    ...["mpirun.openmpi", "--oversubscribe", "--allow-run-as-root", "--bind-to", "none", "-np", String(ranks)],
    ...Object.entries(parameters).flatMap((parameter) => ["--mca", ...parameter]),
  ];
  const [program, ...rest] = ranks > 1 ? [...mpirun, ...line] : line;
  const child = spawn(program, rest, { cwd: folder, stdio: ["ignore", "pipe", "pipe"] });
  const run = { stdout: "", stderr: "", hasEnded: false, kill: (signal) => child.kill(signal) };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (run[stream] += text));
  run.ended = new Promise((resolve) =>
    child.on("close", (status, signal) => resolve(Object.assign(run, { status, signal, hasEnded: true }))),
  );
  /** Waits until something holds, or the command has ended. */
  run.until = async (holds) => {
    while (!run.hasEnded && !holds()) await delay(2);
  };
  children.push(child);
  return run;
}

/** The hash of each file in a folder. That of `run.json`, which has timings, is left out. */
export function hashesIn(out) {
  const hashOf = (name) =>
    createHash("sha256")
      .update(readFileSync(join(out, name)))
      .digest("hex");
  return Object.fromEntries(readdirSync(out).map((name) => [name, name === "run.json" ? "" : hashOf(name)]));
}
