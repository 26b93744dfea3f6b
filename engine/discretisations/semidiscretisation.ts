/** A job's equations, mesh, discretisations and boundaries, as one system of ordinary differential equations: dU/dt = R(U). */
import type { Bound } from "../compiler/ports.js";
import type { Equations } from "../equations/equations.js";
import type { Job } from "../job/job.js";
import type { CellAddress } from "../mesh/cell-address.js";
import { Control } from "../runtime/control.js";
import { Executor, type Execution } from "../runtime/executor.js";
import type { Operation } from "../runtime/operations.js";
import type { Partition } from "../runtime/partition.js";
import { portsLike, read } from "../runtime/port-structures.js";
import { Program, type Routine } from "../runtime/program.js";
import type { Ranks } from "../runtime/ranks/ranks.js";
import { Subdomain } from "../runtime/subdomain.js";
import { BoundaryData } from "./boundary-data.js";
import { eachControl, type Controls } from "./controls.js";
import type { DiscretePatch, Discretisation } from "./discretisation.js";
import { partitionOf } from "./discretisations.js";
import type { TileOperator } from "./tile-operator.js";

export interface SemidiscretisationOptions extends Execution {
  readonly ranks: Ranks;
  /** The path of the catalogue that lists every kernel. */
  readonly catalogue: string;
  /** How many arrays its callers will add to each patch. */
  readonly arrays: number;
  /** Lets a test make a small job span several arenas. */
  readonly arenaBytes?: number;
}

/** Whoever uses it adds routines, each planned tile by tile, and runs them. All that are added before the first run are compiled together. */
export class Semidiscretisation {
  readonly equations: Equations;
  readonly ranks: Ranks;
  readonly partition: Partition<Discretisation>;
  readonly subdomain: Subdomain<DiscretePatch>;
  /** One for each of this rank's tiles. */
  readonly operators: readonly TileOperator[];
  readonly boundaryData: BoundaryData;
  readonly executor: Executor;
  private readonly program: Program;
  private readonly controls: Controls<Control>;
  private readonly metrics: Routine;

  constructor(
    readonly job: Job,
    options: SemidiscretisationOptions,
  ) {
    [this.equations, this.ranks] = [job.model.equations, options.ranks];
    this.partition = partitionOf(job, this.ranks.size);
    const subdomain = (this.subdomain = new Subdomain(this.partition, this.ranks, options.arrays, options.arenaBytes));
    const program = (this.program = new Program(subdomain));
    this.controls = eachControl(() => new Control(subdomain.arenas));
    this.operators = subdomain.tiles.map((tile, n) => {
      const controls = eachControl((name) => this.controls[name].on(tile.patch));
      return tile.patch.operatorOf(tile, { job, halo: program.halo, scratch: program.scratch[n], controls });
    });
    program.halo.settle();
    this.boundaryData = new BoundaryData(
      job,
      subdomain,
      this.operators.flatMap(({ boundaries }) => boundaries),
    );
    this.executor = new Executor(program, { catalogue: options.catalogue, physics: job.physics }, options);
    this.metrics = this.routine((operator) => operator.computeMetrics());
  }

  /** Finds the metrics, on all threads. */
  computeMetrics(): void {
    const { patches } = this.subdomain;
    for (const patch of patches) patch.loadGeometry();
    this.executor.runEverywhere(this.metrics);
    for (const patch of patches) {
      patch.finishMetrics?.();
      patch.markZones();
    }
  }

  /** Every rank must add the same routines, in the same order. */
  routine(plan: (operator: TileOperator, n: number) => readonly Operation[]): Routine {
    return this.program.add((n) => plan(this.operators[n], n));
  }

  /** One that also finds directional derivatives, as `Program.addTangent` says. */
  tangentRoutine(plan: (operator: TileOperator, n: number) => readonly Operation[]): Routine {
    return this.program.addTangent((n) => plan(this.operators[n], n));
  }

  /** For each tile, new ports that its kernels can reduce into. */
  reductions<T>(access: "max" | "sum", sample: T): Reductions<T> {
    const ports = this.operators.map(({ tile }) => portsLike(sample, () => tile.patch.arena.single(access)));
    const own = (): T[] => ports.map((bound, n) => read<T>(this.operators[n].tile.patch.arena.numbers, bound));
    return { ports, own, inTileOrder: () => this.subdomain.inTileOrder(own()) };
  }

  setControls(values: Partial<Controls<number>>): void {
    for (const [name, value] of Object.entries(values)) this.controls[name as keyof Controls<number>].set(value);
  }

  neighboursOf(address: CellAddress): CellAddress[] {
    return this.partition.layoutOf(address.block).neighboursOf(address);
  }
}

/** What each tile has reduced its cells to. */
export interface Reductions<T> {
  readonly ports: readonly Bound<T>[];
  /** Those of this rank's tiles. */
  own(): T[];
  /** Those of every rank's. Sums that are added in this order do not depend on threads or ranks. */
  inTileOrder(): T[];
}
