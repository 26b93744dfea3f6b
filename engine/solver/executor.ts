/** A schedule's compiled kernels, and the threads that run them. */
import { prepareKernels, type BackEnd, type Code } from "../compiler/back-ends.js";
import { roomForThreads } from "../runtime/address-space.js";
import type { Profile } from "../runtime/profile.js";
import type { Program } from "../runtime/program.js";
import { ThreadPool } from "../runtime/thread-pool.js";
import type { Ranks } from "../runtime/ranks/ranks.js";
import type { Mesh } from "./mesh.js";

export interface Execution {
  readonly backend: BackEnd | "auto";
  readonly threads: number;
  readonly ranks: Ranks;
  readonly onWarning: (message: string) => void;
  readonly profile?: Profile;
}

/** No more threads than were `asked` for, than there are tiles, or than `ulimit -v` has room for. */
export function threadsFor({ tiles, ranks }: Mesh, asked: number, warn: Execution["onWarning"]): number {
  const wanted = Math.min(asked, Math.max(tiles.length, 1));
  // This thread is there already, but another may be needed to read results.
  const threads = Math.min(wanted, Math.max(roomForThreads(), 1));
  if (threads < wanted && ranks.leads)
    warn(`ulimit -v leaves address space for only ${threads} of the ${wanted} threads.`);
  return threads;
}

export class Executor {
  readonly code: Code;
  team: ThreadPool;
  private unload?: () => void;
  private readonly closing: Promise<void>[] = [];

  constructor(
    program: Program,
    private readonly options: Execution,
  ) {
    ({ code: this.code, team: this.team, unload: this.unload } = this.start(program, options.backend));
  }

  /** Goes on with a program that has more kernels, on the same back end. Every rank must call it. */
  replace(program: Program): void {
    this.retire();
    ({ team: this.team, unload: this.unload } = this.start(program, this.code.backend));
  }

  /** Ends the threads, and throws the error of one that failed. */
  async close(): Promise<void> {
    this.retire();
    await Promise.all(this.closing);
  }

  private start(
    program: Program,
    backend: Execution["backend"],
  ): { code: Code; team: ThreadPool; unload?: () => void } {
    const { ranks, onWarning, threads, profile } = this.options;
    const { code, unload } = prepareKernels(backend, program, ranks, onWarning);
    return { code, unload, team: new ThreadPool(program, code, threads, profile) };
  }

  private retire(): void {
    this.closing.push(this.team.close().finally(this.unload));
    this.unload = undefined;
  }
}
