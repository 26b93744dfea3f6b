/** The processes that share a job. Every rank must call these methods, in the same order. */

/** Numbers to send to a rank, or room for those that come from it. */
export interface Message {
  readonly rank: number;
  readonly numbers: Float64Array;
}

/** Parcels that are sent and received again and again, while other work goes on. */
export interface Exchange {
  start(): void;
  /** MPI moves a long message only while it is being called. */
  progress(): void;
  finish(): void;
}

/** Puts a question to each of some ranks, and gives their answers in the same order. */
export type Ask = (questions: readonly Message[]) => Float64Array[];

export interface Ranks {
  readonly rank: number;
  readonly size: number;
  /** Whether this is rank 0, which speaks for the job. */
  readonly leads: boolean;
  /** The largest of the ranks' values. */
  largest(value: number): number;
  /** Every rank's value, which must be plain data. */
  everyones<T>(value: T): T[];
  /** When all have arrived, the leader alone does the work. All get its result, or the system's refusal. */
  once<T>(work: () => T): T;
  /** Does work that may ask questions of other ranks, and answers theirs until all have finished. */
  conversing<T>(answer: (question: Message) => Float64Array, work: (ask: Ask) => T): T;
  /** Only the ranks that the parcels name take part. `channel` tells apart exchanges that are under way together. */
  exchange(channel: number, outgoing: readonly Message[], incoming: readonly Message[]): Exchange;
}

const nothing = (): void => undefined;

/** A process that has the job to itself. */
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
