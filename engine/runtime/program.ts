/** Lays down in memory the calls that a run will make, so that a step has only to run them. */
import { KernelSet } from "../compiler/kernel-set.js";
import { Port } from "../compiler/ports.js";
import { mapLeaves } from "../compiler/structure.js";
import { FLOAT_BYTES, type Arena } from "./arena.js";
import { tangentField } from "./field.js";
import { Halo } from "./halo.js";
import { BARRIER, type Call, type FarCopy, type Operation } from "./operations.js";
import type { Tile } from "./patch.js";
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

/** Some operations as they are laid down, and the halo fields that they wait for. */
type Lowered = { readonly operations: (LinkedCall | FarCopy)[]; readonly awaits: string[] } | typeof BARRIER;

/** Gives the operations of this rank's nth tile. They are large, and are dropped as soon as they are laid down. */
type Plan = (n: number) => readonly Operation[];

const callsIn = (operations: readonly Operation[]): Call[] =>
  operations.flatMap((one) =>
    one === BARRIER || "field" in one ? [] : "kernel" in one ? one : callsIn(one.operations()),
  );

export class Program {
  readonly kernels = new KernelSet();
  /** Each has one task for each tile. */
  readonly taskLists: Task[][] = [];
  /** By tile. */
  readonly scratch: Scratch[];
  readonly halo: Halo;
  /** By the number of a tile and the name of a sequence. */
  private readonly sequences = new Map<string, Lowered[]>();
  private readonly packings = new Map<string, number>();

  constructor(readonly subdomain: Subdomain) {
    this.scratch = subdomain.tiles.map(() => new Scratch());
    this.halo = new Halo(subdomain);
  }

  /** Every rank must add the same routines, in the same order. */
  add(plan: Plan): Routine {
    return this.routineOf(plan, false);
  }

  /**
   * Adds a routine that does the same, and also finds the directional derivative of every array that it writes. The direction
   * is in the tangents of the arrays that it reads, and is 0 for those that have none.
   */
  addTangent(plan: Plan): Routine {
    for (const n of this.subdomain.tiles.keys())
      for (const { outputs, passive } of callsIn(plan(n)))
        for (const { array } of passive ? [] : portsIn(outputs)) array?.addTangent();
    return this.routineOf(plan, true);
  }

  private routineOf(plan: Plan, tangent: boolean): Routine {
    const { tiles, ranks } = this.subdomain;
    const phasesByTile = tiles.map((tile, n) => {
      const phases: Exclude<Lowered, typeof BARRIER>[][] = [[]];
      for (const part of plan(n).flatMap((operation) => this.lower(operation, tile, tangent))) {
        if (part === BARRIER) phases.push([]);
        else phases[phases.length - 1].push(part);
      }
      return phases;
    });
    // Discretisations differ in their numbers of phases, and a rank may have no tiles.
    const length = ranks.largest(phasesByTile.reduce((most, phases) => Math.max(most, phases.length), 0));
    return Array.from({ length }, (_, n) => this.phaseOf(phasesByTile.map((phases) => phases.at(n) ?? [])));
  }

  private phaseOf(byTile: readonly Exclude<Lowered, typeof BARRIER>[][]): Phase {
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

  private lower(operation: Operation, tile: Tile, tangent: boolean): Lowered[] {
    const { arena } = tile.patch;
    if (operation === BARRIER) return [BARRIER];
    if ("kernel" in operation)
      return [{ operations: [this.linked(operation, arena, tangent && !operation.passive)], awaits: [] }];
    if ("field" in operation) {
      // Ghost cells are linear in their donors, so their derivatives are filled just as they are.
      return [operation.field, ...(tangent ? [tangentField(operation.field)] : [])]
        .map(operation.plan)
        .map(({ operations, awaits }) => ({
          operations: operations.map((one) => this.linked(one, arena, false)),
          awaits: awaits ? [awaits] : [],
        }));
    }
    const key = [tile.number, tangent, operation.name].join();
    if (!this.sequences.has(key))
      this.sequences.set(
        key,
        operation.operations().flatMap((one) => this.lower(one, tile, tangent)),
      );
    return this.sequences.get(key) as Lowered[];
  }

  private linked(operation: Call | FarCopy, arena: Arena, tangent: boolean): LinkedCall | FarCopy {
    if (!("kernel" in operation)) return operation;
    const {
      kernel: { name },
      extent: { size, strides },
      variant,
      exact,
      interpreted,
    } = operation;
    const tangentsIn = (values: unknown): unknown =>
      mapLeaves(values, (leaf) => (leaf instanceof Port && leaf.array?.tangent ? leaf.shifted(leaf.array.tangent) : 0));
    const [inputs, outputs] = [operation.inputs, operation.outputs].map((values) =>
      tangent ? { values, tangents: tangentsIn(values) } : values,
    );
    const { kernel, ports } = this.kernels.bind(
      { name, variant, exact, interpreted, tangent: tangent || undefined },
      inputs,
      outputs,
    );
    // The order is that of CALL_TABLE.
    const words = [...size, strides[1] * FLOAT_BYTES, strides[2] * FLOAT_BYTES];
    for (const { at, list } of ports) words.push(at * FLOAT_BYTES, list * FLOAT_BYTES);
    return { kernel, table: arena.store(words) * FLOAT_BYTES };
  }
}
