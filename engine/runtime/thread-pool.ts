import { Worker } from "node:worker_threads";
import type { Code } from "../compiler/back-ends.js";
import type { Profile } from "./profile.js";
import type { Program } from "./program.js";
import { TaskRunner } from "./task-runner.js";
import { WorkQueue } from "./work-queue.js";
import type { Assignment } from "./worker.js";

/** The calling thread and its workers, running the phases of one program. */
export class ThreadPool {
  private readonly board: WorkQueue;
  private readonly runner: TaskRunner;
  private readonly exits: Promise<void>[] = [];
  private failure?: Error;

  constructor(
    program: Program,
    code: Code,
    threads: number,
    readonly profile?: Profile,
  ) {
    this.board = new WorkQueue(program.phases[0].length, threads);
    this.runner = new TaskRunner(program, code, 0, profile);
    for (let thread = 1; thread < threads; thread++) {
      const workerData: Assignment = { program, code, thread, threads, board: this.board.buffer };
      const worker = new Worker(new URL("worker.js", import.meta.url), { workerData, execArgv: [] });
      worker.on("error", (error) => (this.failure ??= error));
      this.exits.push(new Promise((resolve) => worker.on("exit", () => resolve())));
    }
  }

  /** Returns when every tile has finished the phase. This thread calls `between` after each of its own. */
  run(phase: number, between?: () => void): void {
    if (!this.board.lead(phase, this.runner, between)) throw new Error("a worker thread failed");
  }

  /** Ends the workers, and throws the error of one that failed. */
  async close(): Promise<void> {
    this.board.close();
    await Promise.all(this.exits);
    if (this.failure) throw this.failure;
  }
}
