import { Worker } from "node:worker_threads";
import type { Profile } from "./profile.js";
import { TaskRunner } from "./task-runner.js";
import { WorkQueue } from "./work-queue.js";
import type { Work } from "./work.js";
import type { Assignment } from "./worker.js";

/** The calling thread and its workers, running the phases of one program. */
export class ThreadPool {
  private readonly queue: WorkQueue;
  private readonly runner: TaskRunner;
  private readonly exits: Promise<void>[] = [];
  private failure?: Error;

  constructor(work: Work, threads: number, profile?: Profile) {
    this.queue = new WorkQueue(work.phases[0].length, threads);
    this.runner = new TaskRunner(work, 0, profile);
    for (let thread = 1; thread < threads; thread++) {
      const workerData: Assignment = { work, thread, threads, queue: this.queue.buffer };
      const worker = new Worker(new URL("worker.js", import.meta.url), { workerData, execArgv: [] });
      worker.on("error", (error) => (this.failure ??= error));
      this.exits.push(new Promise((resolve) => worker.on("exit", () => resolve())));
    }
  }

  /** Returns when every tile has finished the phase. This thread calls `between` after each of its own. */
  run(phase: number, between?: () => void): void {
    if (!this.queue.lead(phase, this.runner, between)) throw new Error("a worker thread failed");
  }

  /** Ends the workers, and throws the error of one that failed. */
  async close(): Promise<void> {
    this.queue.close();
    await Promise.all(this.exits);
    if (this.failure) throw this.failure;
  }
}
