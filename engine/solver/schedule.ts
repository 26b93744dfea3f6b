import type { Port } from "../compiler/ports.js";
import type { Job } from "../job/job.js";
import { KernelSet } from "../kernels/kernel-set.js";
import { COMPILED_SETTINGS, type Physics } from "../kernels/physics.js";
import { UPDATE_SCHEMES } from "../kernels/update-schemes.js";
import { FLOAT_BYTES } from "../parallel/arena.js";
import type { Program, Task } from "../parallel/program.js";
import { CallWriter } from "./call-writer.js";
import { CONTROL_NAMES, type Controls } from "./controls.js";
import type { Mesh } from "./mesh.js";
import { TilePlan, type Buffers } from "./tile-plan.js";

/** The numbers of the phases that act on the flow while it is in these buffers. */
export interface Routine extends Buffers {
  /** The phases of each stage. */
  readonly stages: readonly (readonly number[])[];
  readonly survey: number;
  readonly restore: number;
  readonly signal: number;
  readonly sum: number;
}

function physicsOf({ gas, mechanism, settings }: Job): Physics {
  const compiled = Object.fromEntries(COMPILED_SETTINGS.map((key) => [key, settings[key]]));
  return { gas: gas.mixture, description: gas.description, mechanism, settings: compiled as Physics["settings"] };
}

/** Every call that a run will make, laid down once so that the time loop allocates nothing. */
export class Schedule {
  /** By arena. */
  readonly controls: Controls<Port>[];
  readonly prepare: number;
  readonly plans: TilePlan[];
  /** Steps alternate between these two. */
  readonly routines: Routine[];
  readonly program: Program;

  constructor(mesh: Mesh, threads: number) {
    const kernels = new KernelSet();
    this.controls = mesh.arenas.map((arena) => {
      const writer = new CallWriter(arena, kernels);
      return Object.fromEntries(CONTROL_NAMES.map((name) => [name, writer.single("uniform")])) as Controls<Port>;
    });
    const plans = (this.plans = mesh.tiles.map(
      (tile) => new TilePlan(mesh, tile, kernels, this.controls[tile.patch.arena.id]),
    ));

    const phases: Task[][] = [];
    const phase = (byTile: Task["operations"][]): number =>
      phases.push(byTile.map((operations, tile) => ({ arena: mesh.tiles[tile].patch.arena.id, operations }))) - 1;
    this.prepare = phase(plans.map((plan) => plan.prepare()));
    const stages = UPDATE_SCHEMES[mesh.job.settings.gasdynamic_update_scheme].length;
    this.routines = [0, 1].map((turn) => {
      const now = { conserved: turn, state: (turn * stages) % 2 };
      const steps = plans.map((plan) => plan.step(now));
      return {
        ...now,
        stages: steps[0].map((own, stage) => own.map((_, n) => phase(steps.map((step) => step[stage][n])))),
        survey: phase(plans.map((plan) => plan.survey(now))),
        restore: phase(plans.map((plan) => plan.restore(now))),
        signal: phase(plans.map((plan) => plan.signal(now))),
        sum: phase(plans.map((plan) => plan.sum(now))),
      };
    });

    const scratchSize = plans.reduce((most, plan) => Math.max(most, plan.scratchSize), 0);
    const arenas = mesh.arenas.map((arena) => ({
      memory: arena.memory,
      scratch: Array.from({ length: threads }, () => arena.allocate(scratchSize) * FLOAT_BYTES),
    }));
    const idle = new Uint8Array(new SharedArrayBuffer(plans.length));
    this.program = { physics: physicsOf(mesh.job), kernels: kernels.uses, arenas, phases, idle };
  }
}
