/** The entry point of a worker thread. */
import { workerData } from "node:worker_threads";
import type { Code } from "../compiler/back-ends.js";
import type { Program } from "./program.js";
import { TaskRunner } from "./task-runner.js";
import { WorkQueue } from "./work-queue.js";

export interface Assignment {
  readonly program: Program;
  readonly code: Code;
  readonly thread: number;
  readonly threads: number;
  readonly board: SharedArrayBuffer;
}

const { program, code, thread, threads, board } = workerData as Assignment;
new WorkQueue(program.phases[0].length, threads, board).follow(thread, () => new TaskRunner(program, code, thread));
