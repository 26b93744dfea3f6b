/** Advice to Linux about the pages of a memory. */
import { systemLibrary } from "../compiler/foreign.js";

const [MADV_DONTNEED, MADV_HUGEPAGE] = [4, 14];

function advise(memory: WebAssembly.Memory, bytes: number, advice: number): void {
  if (process.platform !== "linux") return;
  try {
    const madvise = systemLibrary().func("int madvise(void *, size_t, int)");
    madvise(new Uint8Array(memory.buffer), bytes, advice);
  } catch {
    // It only ever saves time or space.
  }
}

/**
 * Asks for large pages behind the first `bytes`. A kernel streams through a hundred arrays at once,
 * which is more small pages than the processor can keep the addresses of.
 */
export const preferHugePages = (memory: WebAssembly.Memory, bytes: number): void =>
  advise(memory, bytes, MADV_HUGEPAGE);

/** Gives the pages back now, where the garbage collector might take minutes. The contents are lost. */
export const releasePages = (memory: WebAssembly.Memory): void =>
  advise(memory, memory.buffer.byteLength, MADV_DONTNEED);
