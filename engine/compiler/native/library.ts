/** Loads compiled C kernels, and calls them on an arena. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { LibraryHandle } from "koffi";
import { privateFolder } from "../cache.js";
import { foreign, systemLibrary } from "../foreign.js";
import type { CompiledKernel } from "../ports.js";

/** This machine cannot make or load native kernels. The message is a clause that says why. */
export class NativeUnavailable extends Error {}

/** A loaded library, as every thread can be given it. */
export interface NativeCode {
  readonly addresses: readonly bigint[];
  /** The working space that each thread needs. */
  readonly frameBytes: number;
}

const VECTOR_ALIGNMENT = 64n;

/** The library is loaded from a copy that only we know of, because another job may replace the cache's file. */
function loadCopy(bytes: Uint8Array, parent: string): LibraryHandle {
  const folder = mkdtempSync(join(parent, "jackdaw-"));
  try {
    writeFileSync(join(folder, "kernels.so"), bytes);
    return foreign().load(join(folder, "kernels.so"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function loadLibrary(bytes: Uint8Array, count: number): { code: NativeCode; unload: () => void } {
  let library: LibraryHandle;
  try {
    library = loadCopy(bytes, tmpdir());
  } catch {
    // Some systems let nothing run from the temporary folder.
    library = loadCopy(bytes, privateFolder() ?? tmpdir());
  }
  const addresses = Array.from({ length: count }, (_, n) => library.symbol(`kernel${n}`) as bigint);
  const frameBytes = library.func("uint32 frame_bytes()")() as number;
  return { code: { addresses, frameBytes }, unload: () => library.unload() };
}

/** The kernels, for one thread and one arena. */
export function nativeKernels({ addresses, frameBytes }: NativeCode, arena: ArrayBufferLike): CompiledKernel[] {
  const koffi = foreign();
  // koffi gives a thread its stack for calls only when that thread loads a library.
  systemLibrary();
  const type = koffi.proto("void", ["void *", "uint32", "uint32", "void *"]);
  const base = koffi.address(new Uint8Array(arena));
  const frame = new Uint8Array(new ArrayBuffer(frameBytes + Number(VECTOR_ALIGNMENT)));
  const aligned = frame.subarray(Number(-koffi.address(frame) & (VECTOR_ALIGNMENT - 1n)));
  return addresses.map((address) => {
    const kernel = koffi.decode(address, type) as (
      arena: bigint,
      table: number,
      scratch: number,
      frame: Uint8Array,
    ) => void;
    return (table, scratch) => kernel(base, table, scratch, aligned);
  });
}
