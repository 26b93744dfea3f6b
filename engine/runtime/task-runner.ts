import type { CompiledKernel } from "../compiler/ports.js";
import { kernelsOn, type Code } from "../compiler/back-ends.js";
import type { Profile } from "./profile.js";
import type { Copy, Program } from "./program.js";

function turnVectors({ matrix, vectors }: NonNullable<Copy["turn"]>, offsets: Int32Array, numbers: Float64Array): void {
  const before = new Float64Array(3);
  for (const fields of vectors) {
    for (const offset of offsets) {
      for (let d = 0; d < fields.length; d++) before[d] = numbers[fields[d] + offset];
      for (let d = 0; d < fields.length; d++)
        numbers[fields[d] + offset] = matrix[d][0] * before[0] + matrix[d][1] * before[1] + matrix[d][2] * before[2];
    }
  }
}

export function copy({ from, to, fromFields, toFields, turn }: Copy, source: Float64Array, target: Float64Array): void {
  for (let field = 0; field < fromFields.length; field++) {
    // An arena has fewer than 2³¹ numbers, and saying so keeps V8 to integer arithmetic.
    const fromField = fromFields[field] | 0;
    const toField = toFields[field] | 0;
    for (let n = 0; n < from.length; n++) target[(toField + to[n]) | 0] = source[(fromField + from[n]) | 0];
  }
  if (turn) turnVectors(turn, to, target);
}

/** Carries out a program's tasks on one thread. */
export class TaskRunner {
  private readonly arenas: { numbers: Float64Array; kernels: CompiledKernel[]; scratch: number }[];

  constructor(
    private readonly program: Program,
    code: Code,
    thread: number,
    /** If it is given, the seconds that each kernel takes are added up in it. */
    private readonly profile?: Profile,
  ) {
    this.arenas = program.arenas.map(({ memory, scratch }) => {
      const all = kernelsOn(memory, program, code);
      const kernels = program.places.map((place) => all[place]);
      return { numbers: new Float64Array(memory.buffer), kernels, scratch: scratch[thread] };
    });
  }

  run(phase: number, tile: number): void {
    const { arena, operations } = this.program.phases[phase][tile];
    if (this.program.idle[tile]) return;
    const { numbers, kernels, scratch } = this.arenas[arena];
    const { profile, program } = this;
    for (const operation of operations) {
      const start = profile ? performance.now() : 0;
      if ("kernel" in operation) kernels[operation.kernel](operation.table, scratch);
      else copy(operation, this.arenas[operation.source].numbers, numbers);
      if (!profile) continue;
      const name = "kernel" in operation ? program.kernels[program.places[operation.kernel]].name : "copy";
      profile.add(name, start);
    }
  }
}
