/** Compiled kernels and gas tables, kept by content in a folder that is private to the user. */
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { writeAtomically } from "../../core/files/atomic-write.js";
import { makeFolder } from "../../core/files/make-folder.js";

const CHECKSUM_BYTES = 32;

const sha256 = (content: string | Uint8Array): Buffer => createHash("sha256").update(content).digest();

/** The cache's folder, unless it cannot be made or others could put code in it. */
export function privateFolder(): string | undefined {
  const { JACKDAW_CACHE, XDG_CACHE_HOME } = process.env;
  try {
    const folder = JACKDAW_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "jackdaw");
    makeFolder(folder, 0o700);
    const { uid, mode } = statSync(folder);
    const WRITABLE_BY_OTHERS = 0o022;
    return !process.getuid || (uid === process.getuid() && !(mode & WRITABLE_BY_OTHERS)) ? folder : undefined;
  } catch {
    return undefined;
  }
}

function intactEntry(file: string): Uint8Array | undefined {
  try {
    const stored = readFileSync(file);
    const content = stored.subarray(CHECKSUM_BYTES);
    return sha256(content).equals(stored.subarray(0, CHECKSUM_BYTES)) ? content : undefined;
  } catch {
    return undefined;
  }
}

/** What `make` gives for this key, from the cache if it is there and whole. The cache only ever saves time. */
export function cached(key: string, make: () => Uint8Array, warn: (message: string) => void): Uint8Array {
  const folder = privateFolder();
  if (!folder) {
    warn(
      "kernels are not cached, because the cache folder is not private and writable. Set JACKDAW_CACHE to one that is.",
    );
    return make();
  }
  const file = join(folder, `${sha256(key).toString("hex")}.kernels`);
  const stored = intactEntry(file);
  if (stored) return stored;
  const content = make();
  try {
    writeAtomically(file, Buffer.concat([sha256(content), content]));
  } catch {
    warn(`kernels could not be saved in ${folder}, and will be compiled again next time.`);
  }
  return content;
}
