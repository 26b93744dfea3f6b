/** The processes that share a job. Every rank must call these methods, in the same order. */

/** Numbers to send to a rank, or a buffer for those that come from it. */
export interface Message {
  readonly rank: number;
  readonly numbers: Float64Array;
}

/** A fixed set of non-blocking messages, such as a halo exchange, that is repeated while other work goes on. */
export interface Exchange {
  start(): void;
  /** Call this now and then: MPI advances a long message only during one of its own calls. */
  progress(): void;
  finish(): void;
}

/** Sends a request to each of some ranks, and gives their replies in the same order. */
export type Ask = (questions: readonly Message[]) => Float64Array[];

export interface Ranks {
  readonly rank: number;
  readonly size: number;
  /** Whether this is rank 0, the leader, which prints for the whole job. */
  readonly leads: boolean;
  /** The largest of the ranks' values: an all-reduce. */
  largest(value: number): number;
  /** Every rank's value, which must be plain data: an all-gather. */
  everyones<T>(value: T): T[];
  /**
   * After a barrier, rank 0 alone does the work. Every rank gets its result, or throws the system error that it met.
   */
  once<T>(work: () => T): T;
  /**
   * Runs `work`, which may send requests to other ranks. Their requests are served by `answer` until all have finished.
   */
  conversing<T>(answer: (question: Message) => Float64Array, work: (ask: Ask) => T): T;
  /** Only the ranks that the messages name take part. `channel` tells apart exchanges that are under way together. */
  exchange(channel: number, outgoing: readonly Message[], incoming: readonly Message[]): Exchange;
}

const nothing = (): void => undefined;

/** A single process, without MPI. */
export const ALONE: Ranks = {
  rank: 0,
  size: 1,
  leads: true,
  largest: (value) => value,
  everyones: (value) => [value],
  once: (work) => work(),
  conversing: (answer, work) => work((questions) => questions.map(answer)),
  exchange: () => ({ start: nothing, progress: nothing, finish: nothing }),
};
