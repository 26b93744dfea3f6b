/** Ranks over MPI. No MPI call blocks, so that rank 0 can receive a report of failure wherever it is waiting. */
import { deserialize, serialize } from "node:v8";
import { InputError } from "../../../core/input/input-error.js";
import { systemLibrary } from "../../compiler/foreign.js";
import { systemCause } from "../../../core/files/system-error.js";
import { sleep } from "../../../core/sleep.js";
import type { Launch } from "./launcher.js";
import { MpiLibrary, type Request } from "./mpi-library.js";
import type { Ask, Exchange, Message, Ranks } from "./ranks.js";

/**
 * Calls of `conversing` alternate between the tags `questions` and `questions + 1`, because a quick rank may begin the
 * next call before a slow one has left the last.
 */
const TAG = { failure: 0, answer: 1, questions: 2, exchanges: 4 };
/** After this many polls, a waiting rank yields its core between polls. */
const EAGER_POLLS = 100;
/**
 * In ms: how long a failed rank waits for rank 0 to print its report and abort, and how long standard error is given to
 * flush.
 */
const [REPORT_TIMEOUT, FLUSH_DELAY] = [10_000, 100];

/** Another rank has failed, and this is its report. */
export class RankFailure extends Error {}

export class MpiRanks implements Ranks {
  readonly rank: number;
  readonly size: number;
  readonly leads: boolean;
  private readonly mpi: MpiLibrary;
  private readonly yieldCore = systemLibrary().func("int sched_yield()");
  private readonly reduction = [new Float64Array(1), new Float64Array(1)];
  private conversations = 0;

  constructor(launch: Launch) {
    const { rank, size } = (this.mpi = new MpiLibrary(launch));
    [this.rank, this.size, this.leads] = [rank, size, rank === 0];
    if (rank === launch.rank && size === (launch.size ?? size)) return;
    throw new InputError(
      "the MPI library that was loaded does not belong to the launcher, so each rank would run the whole job. " +
        "Set JACKDAW_MPI to the path of the launcher's library.",
    );
  }

  largest(value: number, meanwhile?: () => void): number {
    const [own, result] = this.reduction;
    own[0] = value;
    this.await([this.mpi.maximum(own, result)], meanwhile);
    return result[0];
  }

  everyones<T>(value: T): T[] {
    const own = serialize(value);
    const each = (bytes: number): Int32Array => new Int32Array(this.size).fill(bytes);
    const lengths = each(0);
    this.gather(Int32Array.of(own.length), each(Int32Array.BYTES_PER_ELEMENT)).forEach(
      (bytes, rank) => (lengths[rank] = new Int32Array(bytes.slice().buffer)[0]),
    );
    return this.gather(own, lengths).map((bytes) => deserialize(bytes) as T);
  }

  once<T>(work: () => T): T {
    const attempt = (): { result?: T; code?: string } => {
      try {
        return { result: work() };
      } catch (error) {
        if (!systemCause(error)) throw error;
        return { code: (error as { code: string }).code };
      }
    };
    this.largest(0);
    const [{ result, code }] = this.everyones(this.leads ? attempt() : {});
    if (code) throw Object.assign(new Error(code), { code });
    return result as T;
  }

  conversing<T>(answer: (question: Message) => Float64Array, work: (ask: Ask) => T): T {
    const { mpi } = this;
    const tag = TAG.questions + (this.conversations++ % 2);
    const sent: Request[] = [];
    const serve = (): void => {
      for (let question = this.take(tag); question; question = this.take(tag))
        sent.push(mpi.send(answer(question), question.rank, TAG.answer));
    };
    const result = work((questions) => {
      sent.push(...questions.map(({ rank, numbers }) => mpi.send(numbers, rank, tag)));
      const answers = new Map<number, Float64Array>();
      this.until(() => {
        serve();
        const reply = this.take(TAG.answer);
        if (reply) answers.set(reply.rank, reply.numbers);
        return answers.size === questions.length;
      });
      return questions.map(({ rank }) => answers.get(rank) as Float64Array);
    });
    this.largest(0, serve);
    this.await(sent);
    return result;
  }

  exchange(channel: number, outgoing: readonly Message[], incoming: readonly Message[]): Exchange {
    const { mpi } = this;
    const tag = TAG.exchanges + channel;
    const pending: Request[] = [];
    return {
      start() {
        for (const { rank, numbers } of incoming) pending.push(mpi.receive(numbers, rank, tag));
        for (const { rank, numbers } of outgoing) pending.push(mpi.send(numbers, rank, tag));
      },
      progress: () => void this.drained(pending),
      finish: () => this.await(pending),
    };
  }

  /** Ends this rank's part in a job that went well. */
  leave(): void {
    this.largest(0);
    this.mpi.finalise();
  }

  /** Aborts every rank. Rank 0 prints the report, so that an error which all of them have met is printed once. */
  fail(report: string): void {
    if (!this.leads) {
      const pending = [this.mpi.send(Float64Array.from(Buffer.from(report)), 0, TAG.failure)];
      for (const start = performance.now(); performance.now() - start < REPORT_TIMEOUT; sleep(10))
        this.drained(pending);
    }
    process.stderr.write(`${this.leads ? report : this.attributed(report, this.rank)}\n`);
    sleep(FLUSH_DELAY);
    this.mpi.abort();
  }

  private attributed(report: string, rank: number): string {
    return `${report}\nRank ${rank} failed, so all ${this.size} stop.`;
  }

  private gather(own: ArrayBufferView, lengths: Int32Array): Uint8Array[] {
    let total = 0;
    const starts = lengths.map((length) => (total += length) - length);
    const all = new Uint8Array(total);
    this.await([this.mpi.gather(own, all, lengths, starts)]);
    return Array.from(starts, (start, rank) => all.subarray(start, start + lengths[rank]));
  }

  /** A message with this tag, if one has come. */
  private take(tag: number): Message | undefined {
    const waiting = this.mpi.probe(tag);
    if (!waiting) return undefined;
    const numbers = new Float64Array(waiting.bytes / Float64Array.BYTES_PER_ELEMENT);
    this.await([this.mpi.receive(numbers, waiting.from, tag)]);
    return { rank: waiting.from, numbers };
  }

  /** Removes finished requests, and says whether none is left. */
  private drained(pending: Request[]): boolean {
    while (pending.length > 0 && this.mpi.finished(pending[pending.length - 1])) pending.pop();
    return pending.length === 0;
  }

  private await(pending: Request[], meanwhile?: () => void): void {
    this.until(() => {
      meanwhile?.();
      return this.drained(pending);
    });
  }

  private until(done: () => boolean): void {
    for (let polls = 0; !done(); polls++) {
      if (polls < EAGER_POLLS) continue;
      this.yieldCore();
      const failure = this.leads ? this.take(TAG.failure) : undefined;
      if (failure)
        throw new RankFailure(this.attributed(Buffer.from(Uint8Array.from(failure.numbers)).toString(), failure.rank));
    }
  }
}
