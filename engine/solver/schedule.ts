import type { Port } from "../compiler/ports.js";
import type { Job } from "../job/job.js";
import { KernelSet } from "../compiler/kernel-set.js";
import { COMPILED_SETTINGS, type Physics } from "../kernels/physics.js";
import { UPDATE_SCHEMES } from "../kernels/update-schemes.js";
import { FLOAT_BYTES } from "../runtime/arena.js";
import type { Program, Task } from "../runtime/program.js";
import { CallWriter } from "./call-writer.js";
import { CONTROL_NAMES, type Controls } from "./controls.js";
import { Halo, type Cargo } from "./halo.js";
import type { Mesh } from "./mesh.js";
import type { Buffers, Operations, TilePlan } from "./tile-plan.js";

/** Work for every tile, as two of the program's phases: for the tiles that need no other rank's cargo, and for the rest. */
export interface Phase {
  readonly inner: number;
  readonly cargoes: readonly Cargo[];
  readonly outer?: number;
}

/** The phases that act on the flow while it is in these buffers. */
export interface Routine extends Buffers {
  /** The phases of each stage. */
  readonly stages: readonly (readonly Phase[])[];
  readonly survey: readonly Phase[];
  readonly audit: readonly Phase[];
  readonly restore: Phase;
  readonly signal: Phase;
  readonly sum: Phase;
}

function physicsOf({ gas, mechanism, settings, blocks }: Job): Physics {
  const compiled = Object.fromEntries(COMPILED_SETTINGS.map((key) => [key, settings[key]]));
  return {
    gas: gas.mixture,
    description: gas.description,
    mechanism,
    element: blocks[0].elements?.line,
    settings: compiled as Physics["settings"],
  };
}

const cargoesOf = (operations: Operations): Cargo[] => operations.flatMap((one) => ("cargo" in one ? one.cargo : []));

/** Every call that a run will make, laid down once so that the time loop allocates nothing. */
export class Schedule {
  /** By arena. */
  readonly controls: Controls<Port>[];
  readonly halo: Halo;
  readonly prepare: Phase;
  readonly plans: TilePlan[];
  /** Steps alternate between these two. */
  readonly routines: Routine[];
  /** It grows when a run first falls back to first order. */
  program: Program;
  private readonly kernels = new KernelSet();
  private readonly phases: Task[][] = [];

  constructor(
    private readonly mesh: Mesh,
    threads: number,
  ) {
    const { kernels } = this;
    this.controls = mesh.arenas.map((arena) => {
      const writer = new CallWriter(arena, kernels);
      return Object.fromEntries(CONTROL_NAMES.map((name) => [name, writer.single("uniform")])) as Controls<Port>;
    });
    const halo = (this.halo = new Halo(mesh));
    const plans = (this.plans = mesh.tiles.map((tile) =>
      tile.patch.plan(tile, { mesh, kernels, controls: this.controls[tile.patch.arena.id], halo }),
    ));
    halo.settle();

    const phase = (work: (plan: TilePlan) => Operations): Phase => this.phase(plans.map(work));
    this.prepare = phase((plan) => plan.prepare());
    const scheme = UPDATE_SCHEMES[mesh.job.settings.gasdynamic_update_scheme];
    this.routines = [0, 1].map((turn) => {
      const now = { conserved: turn, state: (turn * scheme.length) % 2 };
      return {
        ...now,
        stages: this.stagesOf(now, false),
        survey: this.series(plans.map((plan) => plan.survey(now))),
        audit: this.series(plans.map((plan) => plan.audit(now))),
        restore: phase((plan) => plan.restore(now)),
        signal: phase((plan) => plan.signal(now)),
        sum: phase((plan) => plan.sum(now)),
      };
    });

    const scratchSize = plans.reduce((most, plan) => Math.max(most, plan.scratchSize), 0);
    const arenas = mesh.arenas.map((arena) => ({
      memory: arena.memory,
      scratch: Array.from({ length: threads }, () => arena.allocate(scratchSize) * FLOAT_BYTES),
    }));
    const idle = new Uint8Array(new SharedArrayBuffer(plans.length));
    this.program = { physics: physicsOf(mesh.job), ...kernels.pooled(mesh.ranks), arenas, phases: this.phases, idle };
  }

  /** Adds to the program, and gives, each routine's stages for a step that has troubled cells. Every rank must call it. */
  addFallback(): Routine["stages"][] {
    for (const patch of this.mesh.patches) patch.fields.troubled = patch.newField();
    const stages = this.routines.map((now) => this.stagesOf(now, true));
    this.program = { ...this.program, ...this.kernels.pooled(this.mesh.ranks) };
    return stages;
  }

  private stagesOf(now: Buffers, fallsBack: boolean): Routine["stages"] {
    const steps = this.plans.map((plan) => plan.step(now, fallsBack));
    const scheme = UPDATE_SCHEMES[this.mesh.job.settings.gasdynamic_update_scheme];
    return scheme.map((_, stage) => this.series(steps.map((step) => step[stage])));
  }

  /** Kinds of patch differ in their numbers of phases, and a rank may have no tiles. */
  private series(byTile: readonly Operations[][]): Phase[] {
    const length = this.mesh.ranks.largest(byTile.reduce((most, phases) => Math.max(most, phases.length), 0));
    return Array.from({ length }, (_, n) => this.phase(byTile.map((phases) => phases.at(n) ?? [])));
  }

  private phase(byTile: readonly Operations[]): Phase {
    const awaited = byTile.map(cargoesOf);
    const part = (waits: boolean): number =>
      this.phases.push(
        this.mesh.tiles.map(({ patch }, n) => ({
          arena: patch.arena.id,
          operations: awaited[n].length > 0 === waits ? byTile[n] : [],
        })),
      ) - 1;
    // A rank may owe a cargo that it does not need itself.
    const cargoes = [...new Set(this.mesh.ranks.everyones([...new Set(awaited.flat())]).flat())];
    return { inner: part(false), cargoes, outer: cargoes.length > 0 ? part(true) : undefined };
  }
}
