import { systemLibrary } from "../compiler/foreign.js";

const MADV_HUGEPAGE = 14;

/**
 * Asks Linux to back the first `bytes` of a memory with large pages. A kernel streams through a hundred arrays at once,
 * which is more small pages than the processor can keep the addresses of.
 */
export function preferHugePages(memory: WebAssembly.Memory, bytes: number): void {
  if (process.platform !== "linux") return;
  try {
    const madvise = systemLibrary().func("int madvise(void *, size_t, int)");
    madvise(new Uint8Array(memory.buffer), bytes, MADV_HUGEPAGE);
  } catch {
    // It only ever saves time.
  }
}
