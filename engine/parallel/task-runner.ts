import { interpret } from "../compiler/interpret.js";
import type { CompiledKernel } from "../compiler/ports.js";
import { KERNELS } from "../kernels/catalogue.js";
import { kernelFunction } from "../kernels/kernel-set.js";
import type { Copy, Program } from "./program.js";

function kernelsOn(memory: WebAssembly.Memory, { module, kernels, physics }: Program): CompiledKernel[] {
  if (!module)
    return kernels.map((use) => interpret(kernelFunction(KERNELS, physics, use), use.signature, memory.buffer));
  const { exports } = new WebAssembly.Instance(module, { arena: { memory } });
  return kernels.map((_, n) => exports[n] as CompiledKernel);
}

export function copy({ from, to, fromFields, toFields }: Copy, source: Float64Array, target: Float64Array): void {
  for (let field = 0; field < fromFields.length; field++) {
    const fromField = fromFields[field];
    const toField = toFields[field];
    for (let n = 0; n < from.length; n++) target[toField + to[n]] = source[fromField + from[n]];
  }
}

/** Carries out a program's tasks on one thread. */
export class TaskRunner {
  private readonly arenas: { numbers: Float64Array; kernels: CompiledKernel[]; scratch: number }[];

  constructor(
    private readonly program: Program,
    thread: number,
  ) {
    this.arenas = program.arenas.map(({ memory, scratch }) => ({
      numbers: new Float64Array(memory.buffer),
      kernels: kernelsOn(memory, program),
      scratch: scratch[thread],
    }));
  }

  run(phase: number, tile: number): void {
    if (this.program.idle[tile]) return;
    const { arena, operations } = this.program.phases[phase][tile];
    const { numbers, kernels, scratch } = this.arenas[arena];
    for (const operation of operations) {
      if ("kernel" in operation) kernels[operation.kernel](operation.table, scratch);
      else copy(operation, this.arenas[operation.source].numbers, numbers);
    }
  }
}
