import { kernelsOn } from "../compiler/back-ends.js";
import type { CompiledKernel } from "../compiler/ports.js";
import type { FarCopy } from "./operations.js";
import type { Profile } from "./profile.js";
import type { Work } from "./work.js";

function copyFar({ from, to, fromArrays, toArrays }: FarCopy, source: Float64Array, target: Float64Array): void {
  for (let array = 0; array < fromArrays.length; array++) {
    // An arena has fewer than 2³¹ numbers, and saying so keeps V8 to integer arithmetic.
    const fromArray = fromArrays[array] | 0;
    const toArray = toArrays[array] | 0;
    for (let n = 0; n < from.length; n++) target[(toArray + to[n]) | 0] = source[(fromArray + from[n]) | 0];
  }
}

/** Carries out tasks on one thread. */
export class TaskRunner {
  private readonly arenas: { numbers: Float64Array; kernels: CompiledKernel[]; scratch: number }[];
  private readonly names: string[];

  constructor(
    private readonly work: Work,
    thread: number,
    /** If it is given, the seconds that each kernel takes are added up in it. */
    private readonly profile?: Profile,
  ) {
    const { libraries, places } = work;
    this.arenas = work.arenas.map(({ memory, scratch }) => {
      const all = libraries.flatMap(({ order, code }) => kernelsOn(memory, order, code));
      return {
        numbers: new Float64Array(memory.buffer),
        kernels: places.map((place) => all[place]),
        scratch: scratch[thread],
      };
    });
    const uses = libraries.flatMap(({ order }) => order.kernels);
    this.names = places.map((place) => uses[place].name);
  }

  run(phase: number, tile: number): void {
    const { arenas, profile } = this;
    const { arena, operations, isVital } = this.work.phases[phase][tile];
    if (this.work.idle[tile] && !isVital) return;
    const { kernels, scratch } = arenas[arena];
    for (const operation of operations) {
      const start = profile ? performance.now() : 0;
      if ("kernel" in operation) kernels[operation.kernel](operation.table, scratch);
      else copyFar(operation, arenas[operation.source].numbers, arenas[operation.target].numbers);
      profile?.add("kernel" in operation ? this.names[operation.kernel] : "copied", start);
    }
  }
}
