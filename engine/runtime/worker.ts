/** The entry point of a worker thread. */
import { workerData } from "node:worker_threads";
import { TaskRunner } from "./task-runner.js";
import { WorkQueue } from "./work-queue.js";
import type { Work } from "./work.js";

export interface Assignment {
  readonly work: Work;
  readonly thread: number;
  readonly threads: number;
  readonly queue: SharedArrayBuffer;
}

const { work, thread, threads, queue } = workerData as Assignment;
new WorkQueue(work.phases[0].length, threads, queue).follow(thread, () => new TaskRunner(work, thread));
