/** Lays down in memory the calls that a run will make, so that a step has only to run them. */
import { KernelSet } from "../compiler/kernel-set.js";
import { Port } from "../compiler/ports.js";
import { mapLeaves } from "../compiler/structure.js";
import { FLOAT_BYTES, type Arena } from "./arena.js";
import { tangentField } from "./field.js";
import { Halo } from "./halo.js";
import { BARRIER, type Call, type FarCopy, type GhostFill, type Operation } from "./operations.js";
import { portsIn } from "./port-structures.js";
import { Scratch } from "./scratch.js";
import type { Subdomain } from "./subdomain.js";
import type { LinkedCall, Task } from "./work.js";

/**
 * Work for every tile up to a barrier. Each number is the place of a list of tasks: those that pack halo fields for other
 * ranks, those of the tiles that need none, and those of the tiles that wait for theirs.
 */
export interface Phase {
  readonly haloFields: readonly string[];
  readonly packing?: number;
  readonly inner: number;
  readonly outer?: number;
}

export type Routine = readonly Phase[];

interface Lowered {
  readonly operations: (LinkedCall | FarCopy)[];
  readonly awaits: string[];
}

const isFill = (operation: Call | GhostFill): operation is GhostFill => "field" in operation;

export class Program {
  readonly kernels = new KernelSet();
  /** Each has one task for each tile. */
  readonly taskLists: Task[][] = [];
  /** By tile. */
  readonly scratch: Scratch[];
  readonly halo: Halo;
  /** What has been laid down already, since routines share much of their work. */
  private readonly lowered = new WeakMap<Call | GhostFill, Lowered>();
  private readonly packings = new Map<string, number>();

  constructor(readonly subdomain: Subdomain) {
    this.scratch = subdomain.tiles.map(() => new Scratch());
    this.halo = new Halo(subdomain);
  }

  /** Adds a routine, from the operations of each tile. Every rank must call it. */
  add(byTile: readonly (readonly Operation[])[]): Routine {
    return this.routineOf(byTile, (operation, arena) => {
      const known = this.lowered.get(operation) ?? this.lower(operation, arena, false);
      this.lowered.set(operation, known);
      return known;
    });
  }

  /**
   * Adds a routine that does the same, and also finds the directional derivative of every array that it writes. The direction
   * is in the tangents of the arrays that it reads, and is 0 for those that have none.
   */
  addTangent(byTile: readonly (readonly Operation[])[]): Routine {
    for (const operation of byTile.flat())
      if (operation !== BARRIER && !isFill(operation))
        for (const { array } of portsIn(operation.outputs)) array?.addTangent();
    return this.routineOf(byTile, (operation, arena) => this.lower(operation, arena, true));
  }

  private routineOf(
    byTile: readonly (readonly Operation[])[],
    lower: (operation: Call | GhostFill, arena: Arena) => Lowered,
  ): Routine {
    const { tiles, ranks } = this.subdomain;
    const phasesByTile = byTile.map((operations, n) => {
      const phases: Lowered[][] = [[]];
      for (const operation of operations) {
        if (operation === BARRIER) phases.push([]);
        else phases[phases.length - 1].push(lower(operation, tiles[n].patch.arena));
      }
      return phases;
    });
    // Discretisations differ in their numbers of phases, and a rank may have no tiles.
    const length = ranks.largest(phasesByTile.reduce((most, phases) => Math.max(most, phases.length), 0));
    return Array.from({ length }, (_, n) => this.phaseOf(phasesByTile.map((phases) => phases.at(n) ?? [])));
  }

  private phaseOf(byTile: readonly Lowered[][]): Phase {
    const { tiles, ranks } = this.subdomain;
    const awaited = byTile.map((parts) => parts.flatMap(({ awaits }) => awaits));
    const tasksOf = (waits: boolean): number =>
      this.taskLists.push(
        tiles.map(({ patch }, n) => ({
          arena: patch.arena.id,
          operations: awaited[n].length > 0 === waits ? byTile[n].flatMap(({ operations }) => operations) : [],
        })),
      ) - 1;
    const haloFields = [...new Set(ranks.everyones([...new Set(awaited.flat())]).flat())];
    if (haloFields.length === 0) return { haloFields, inner: tasksOf(false) };
    return { haloFields, packing: this.packingOf(haloFields), inner: tasksOf(false), outer: tasksOf(true) };
  }

  /** The first tile of each patch packs that patch's cells. */
  private packingOf(haloFields: readonly string[]): number {
    const [{ tiles }, key] = [this.subdomain, haloFields.join("\n")];
    if (!this.packings.has(key)) {
      const parts = haloFields.flatMap((name) => this.halo.packing(name));
      const tasks = tiles.map(({ patch }, n) => ({
        arena: patch.arena.id,
        isVital: true,
        operations: parts
          .filter((part) => part.patch === patch && tiles[n - 1]?.patch !== patch)
          .map(({ operation }) => this.linked(operation, patch.arena, false)),
      }));
      this.packings.set(key, this.taskLists.push(tasks) - 1);
    }
    return this.packings.get(key) as number;
  }

  /** Ghost cells are linear in their donors, so their derivatives are filled just as they are. */
  private lower(operation: Call | GhostFill, arena: Arena, tangent: boolean): Lowered {
    if (!isFill(operation)) return { operations: [this.linked(operation, arena, tangent)], awaits: [] };
    const plans = [operation.field, ...(tangent ? [tangentField(operation.field)] : [])].map(operation.plan);
    return {
      operations: plans.flatMap(({ operations }) => operations.map((one) => this.linked(one, arena, false))),
      awaits: plans.flatMap(({ awaits }) => awaits ?? []),
    };
  }

  private linked(operation: Call | FarCopy, arena: Arena, tangent: boolean): LinkedCall | FarCopy {
    if (!("kernel" in operation)) return operation;
    const {
      kernel: { name },
      extent: { size, strides },
      variant,
      exact,
    } = operation;
    const tangentsIn = (values: unknown): unknown =>
      mapLeaves(values, (leaf) => (leaf instanceof Port && leaf.array?.tangent ? leaf.shifted(leaf.array.tangent) : 0));
    const [inputs, outputs] = [operation.inputs, operation.outputs].map((values) =>
      tangent ? { values, tangents: tangentsIn(values) } : values,
    );
    const { kernel, ports } = this.kernels.bind(
      { name, variant, exact, tangent: tangent || undefined },
      inputs,
      outputs,
    );
    // The order is that of CALL_TABLE.
    const words = [...size, strides[1] * FLOAT_BYTES, strides[2] * FLOAT_BYTES];
    for (const { at, list } of ports) words.push(at * FLOAT_BYTES, list * FLOAT_BYTES);
    return { kernel, table: arena.store(words) * FLOAT_BYTES };
  }
}
