/** Compiles a program's kernels, and runs its routines on a pool of threads. */
import { constantsEnd, prepared, type BackEnd, type Code, type Order, type Ready } from "../compiler/back-ends.js";
import type { KernelUse } from "../compiler/kernel-set.js";
import { roomForThreads } from "./address-space.js";
import { FLOAT_BYTES } from "./arena.js";
import { several } from "./port-structures.js";
import { timed, type Profile } from "./profile.js";
import type { Phase, Program, Routine } from "./program.js";
import type { Exchange } from "./ranks/ranks.js";
import type { Subdomain } from "./subdomain.js";
import { ThreadPool } from "./thread-pool.js";
import type { Library, Work } from "./work.js";

export interface Execution {
  readonly backend: BackEnd | "auto";
  readonly threads: number;
  readonly onWarning: (message: string) => void;
  readonly profile?: Profile;
  /** One for the same physics, whose compiled kernels serve this one too. It must be closed last. */
  readonly sharing?: Executor;
}

/** No more threads than were `asked` for, than there are tiles, or than `ulimit -v` has room for. */
function threadsFor({ tiles, ranks }: Subdomain, asked: number, warn: Execution["onWarning"]): number {
  const wanted = Math.min(asked, Math.max(tiles.length, 1));
  // This thread is there already, but another may be needed to read results.
  const threads = Math.min(wanted, Math.max(roomForThreads(), 1));
  if (threads < wanted && ranks.leads)
    warn(`ulimit -v leaves address space for only ${threads} of the ${wanted} threads.`);
  return threads;
}

export class Executor {
  readonly threads: number;
  readonly profile?: Profile;
  /** For each tile, whether its tasks are skipped. */
  readonly idle: Uint8Array;
  readonly libraries: (Library & Ready)[];
  private pool?: ThreadPool;
  /** How many lists of tasks the pool knows. */
  private started = 0;
  private scratch?: { size: number; starts: number[][] };
  private readonly exchanges = new Map<string, Exchange>();
  private readonly closing: Promise<void>[] = [];

  /** @param source What the program's kernels are compiled from. */
  constructor(
    private readonly program: Program,
    readonly source: Pick<Order, "catalogue" | "physics">,
    private readonly options: Execution,
  ) {
    this.threads = threadsFor(program.subdomain, options.threads, options.onWarning);
    this.profile = options.profile;
    this.libraries = options.sharing?.libraries ?? [];
    this.idle = new Uint8Array(new SharedArrayBuffer(program.subdomain.tiles.length));
  }

  /** Those that this rank has planned. */
  get kernels(): readonly KernelUse[] {
    return this.program.kernels.uses;
  }

  /** That of the first kernels, whose back end all later ones share. It is known once a routine has run. */
  get code(): Code {
    return this.libraries[0].code;
  }

  /** Halo fields travel while the tiles that do not need them run. Every rank must call it. */
  runPhase({ haloFields, packing, inner, outer }: Phase): void {
    const [pool, { profile }] = [this.readyPool(), this];
    if (packing === undefined || outer === undefined) return pool.run(inner);
    const exchanges = haloFields.map((name) => {
      if (!this.exchanges.has(name)) this.exchanges.set(name, this.program.halo.exchangeOf(name, profile));
      return this.exchanges.get(name) as Exchange;
    });
    timed(profile, "sending", () => {
      pool.run(packing);
      for (const exchange of exchanges) exchange.start();
    });
    pool.run(inner, () => exchanges.forEach((exchange) => exchange.progress()));
    timed(profile, "waiting", () => exchanges.forEach((exchange) => exchange.finish()));
    pool.run(outer);
  }

  run(routine: Routine): void {
    for (const phase of routine) this.runPhase(phase);
  }

  /** The same, on idle tiles too. */
  runEverywhere(routine: Routine): void {
    const before = this.idle.slice();
    this.idle.fill(0);
    this.run(routine);
    this.idle.set(before);
  }

  /** Ends the threads, and throws the error of one that failed. */
  async close(): Promise<void> {
    this.retire();
    const own = this.options.sharing ? [] : this.libraries;
    await Promise.all(this.closing).finally(() => own.forEach(({ unload }) => unload?.()));
  }

  /** A routine may be added at any time. Then only its new kernels are compiled, and the threads start again. */
  private readyPool(): ThreadPool {
    const { program, libraries, idle, threads, profile } = this;
    if (this.pool && this.started === program.taskLists.length) return this.pool;
    this.retire();
    const places = this.compile();
    const { arenas } = program.subdomain;
    const size = program.scratch.reduce((most, one) => Math.max(most, one.size), 0);
    if (this.scratch?.size !== size)
      this.scratch = {
        size,
        starts: arenas.map((arena) => several(threads, () => arena.allocate(size) * FLOAT_BYTES)),
      };
    const { starts } = this.scratch;
    const work: Work = {
      libraries: libraries.map(({ order, code }) => ({ order, code })),
      arenas: arenas.map(({ memory, id }) => ({ memory, scratch: starts[id] })),
      phases: program.taskLists,
      places,
      idle,
    };
    this.started = program.taskLists.length;
    return (this.pool = new ThreadPool(work, threads, profile));
  }

  /**
   * Compiles the kernels that any rank lacks, sorted so that the cache serves any number of ranks, and gives the place of each of
   * this rank's. The leading rank goes first, so that the others find them in the cache, and it chooses the back end.
   */
  private compile(): number[] {
    const { program, libraries, options } = this;
    const { ranks } = program.subdomain;
    const textsOf = (uses: readonly KernelUse[]): string[] => uses.map((use) => JSON.stringify(use));
    const [own, known] = [textsOf(this.kernels), libraries.flatMap(({ order }) => textsOf(order.kernels))];
    const common = ranks.once(() => own.filter((text) => !known.includes(text)));
    const rest = ranks.everyones(own.filter((text) => !known.includes(text) && !common.includes(text))).flat();
    const added = [...new Set([...common, ...rest])].sort().map((text) => JSON.parse(text) as KernelUse);
    const [compiled, interpreted] = [false, true].map((is) => added.filter((use) => (use.interpreted ?? false) === is));
    if (compiled.length > 0) {
      const last = libraries.findLast(({ order }) => !order.kernels[0].interpreted)?.code;
      const [order, asked] = [
        { ...this.source, kernels: compiled, constantsFrom: last && constantsEnd(last) },
        last?.backend ?? options.backend,
      ];
      const first = ranks.leads ? prepared(asked, order, last ? () => undefined : options.onWarning) : undefined;
      const [backend] = ranks.everyones(first?.code.backend ?? asked);
      libraries.push({ order, ...(first ?? prepared(backend, order, () => undefined)) });
    }
    if (interpreted.length > 0)
      libraries.push({ order: { ...this.source, kernels: interpreted }, code: { backend: "js" } });
    const all = [...known, ...textsOf([...compiled, ...interpreted])];
    return own.map((text) => all.indexOf(text));
  }

  private retire(): void {
    if (this.pool) this.closing.push(this.pool.close());
    this.pool = undefined;
  }
}
