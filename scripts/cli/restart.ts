/** Under `ulimit -v`, Node has to be started with an option that makes it reserve less. */
import { systemLibrary } from "../../engine/compiler/foreign.js";
import {
  addressLimit,
  freeAddresses,
  isSparing,
  lackOfMemory,
  SPARING_OPTION,
} from "../../engine/runtime/address-space.js";

/** In bytes. A limit above this holds a hundred WebAssembly memories with guard regions, whose kernels are faster. */
const AMPLE = 1e12;
/** With less, Node may crash while it loads our code. */
const LEAST_FREE = 3e8;
const SET_DESCRIPTOR_FLAGS = 2;

/**
 * Starts Node again with that option if need be. It uses exec, so the process id, signals and launcher stay the same.
 */
export function restartIfLimited(): void {
  if (addressLimit() > AMPLE) return;
  if (freeAddresses() < LEAST_FREE) {
    console.error(`jackdaw: ${lackOfMemory()}`);
    process.exit(1);
  }
  if (isSparing()) return;
  try {
    const library = systemLibrary();
    const control = library.func("int fcntl(int, int, ...)");
    // Node has marked the descriptors that it was given to be closed by an exec.
    for (const descriptor of [0, 1, 2, Number(process.env.PMI_FD ?? 0)])
      control(descriptor, SET_DESCRIPTOR_FLAGS, "int", 0);
    const words = [process.execPath, SPARING_OPTION, ...process.execArgv, ...process.argv.slice(1), null];
    library.func("int execv(const char *, const char **)")(process.execPath, words);
  } catch {
    // If memory then runs short, the error names the option.
  }
}
