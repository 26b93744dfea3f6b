/** The entry point of a worker thread. */
import { workerData } from "node:worker_threads";
import type { Code } from "../kernels/back-ends.js";
import type { Program } from "./program.js";
import { TaskRunner } from "./task-runner.js";
import { WorkBoard } from "./work-board.js";

export interface Assignment {
  readonly program: Program;
  readonly code: Code;
  readonly thread: number;
  readonly threads: number;
  readonly board: SharedArrayBuffer;
}

const { program, code, thread, threads, board } = workerData as Assignment;
new WorkBoard(program.phases[0].length, threads, board).follow(thread, () => new TaskRunner(program, code, thread));
