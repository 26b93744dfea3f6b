/**
 * How threads share the tiles of a phase. Each starts on its own run of tiles, which stay in its cache, and then takes
 * what others have not begun. A phase ends when its tiles are done, so a slow or late thread holds nobody up.
 */
import type { TaskRunner } from "./task-runner.js";

/** Words that different threads write are a cache line apart. */
const LINE = 16;
const [ROUND, PHASE, FAILED, STARTING, DONE, CLAIMS] = [0, 1, 2, 3, LINE, 2 * LINE];
/** Phases last microseconds, less than it takes to wake a thread, so a thread polls this often before it sleeps. */
const SPINS = 200_000;
const CLOSED = -1;

export class WorkQueue {
  private readonly words: Int32Array;

  constructor(
    readonly tiles: number,
    readonly threads: number,
    readonly buffer = new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * (CLAIMS + LINE * tiles)),
  ) {
    this.words = new Int32Array(buffer);
  }

  /** Runs a phase as thread 0, with whichever others come to help. Returns false if one of them failed. */
  lead(phase: number, runner: TaskRunner, between?: () => void): boolean {
    const { words } = this;
    Atomics.store(words, DONE, 0);
    this.work(this.announce(phase), 0, runner, between);
    for (let done = Atomics.load(words, DONE); done < this.tiles;) done = this.awaitChange(DONE, done);
    return Atomics.load(words, FAILED) === 0;
  }

  /** Helps with each phase until the queue is closed. */
  follow(thread: number, start: () => TaskRunner): void {
    try {
      const runner = this.unlessClosed(start);
      for (let round = 0; runner && Atomics.load(this.words, PHASE) !== CLOSED;) {
        round = this.awaitChange(ROUND, round);
        this.work(round, thread, runner);
      }
    } catch (error) {
      Atomics.store(this.words, FAILED, 1);
      this.finish(this.tiles);
      throw error;
    }
  }

  /** Once it returns, no worker will write to the job's memory. Even one that is only starting does: it stores its kernels' constants. */
  close(): void {
    this.announce(CLOSED);
    for (let starting = Atomics.load(this.words, STARTING); starting > 0;)
      starting = this.awaitChange(STARTING, starting);
  }

  private unlessClosed(start: () => TaskRunner): TaskRunner | undefined {
    Atomics.add(this.words, STARTING, 1);
    try {
      return Atomics.load(this.words, PHASE) === CLOSED ? undefined : start();
    } finally {
      Atomics.sub(this.words, STARTING, 1);
      Atomics.notify(this.words, STARTING);
    }
  }

  private announce(phase: number): number {
    Atomics.store(this.words, PHASE, phase);
    const round = (Atomics.add(this.words, ROUND, 1) + 1) | 0;
    Atomics.notify(this.words, ROUND);
    return round;
  }

  private work(round: number, thread: number, runner: TaskRunner, between?: () => void): void {
    const { words, tiles, threads } = this;
    const first = Math.floor((thread * tiles) / threads);
    const own = Math.floor(((thread + 1) * tiles) / threads) - first;
    const last = (round - 1) | 0;
    let count = 0;
    for (let n = 0; n < tiles; n++) {
      // Others' tiles are taken from the far end of their runs.
      const tile = n < own ? first + n : (first + own - 1 - n + tiles) % tiles;
      const claim = CLAIMS + LINE * tile;
      // A claim holds the last round that its tile was run in, so one from a round that has ended cannot succeed.
      if (Atomics.load(words, claim) !== last || Atomics.compareExchange(words, claim, last, round) !== last) continue;
      const phase = Atomics.load(words, PHASE);
      if (phase === CLOSED) return;
      runner.run(phase, tile);
      between?.();
      count += 1;
    }
    if (count > 0) this.finish(count);
  }

  private finish(count: number): void {
    Atomics.add(this.words, DONE, count);
    Atomics.notify(this.words, DONE);
  }

  private awaitChange(word: number, from: number): number {
    for (let spins = 0; ; spins++) {
      const value = Atomics.load(this.words, word);
      if (value !== from) return value;
      if (spins > SPINS) Atomics.wait(this.words, word, from);
    }
  }
}
