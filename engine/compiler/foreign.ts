import { createRequire } from "node:module";
import type * as Koffi from "koffi";

/** koffi, which calls C. It is loaded on demand, so that a platform which it does not serve can still run `wasm`. */
export const foreign = (): typeof Koffi => createRequire(import.meta.url)("koffi") as typeof Koffi;

/** The C library, and all else that this process has loaded. */
export const systemLibrary = (): Koffi.LibraryHandle => foreign().load(null);
