// Gives the whole run one temporary folder, which also holds its kernel cache.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), "jackdaw-test-"));
  Object.assign(process.env, { JACKDAW_TEST_FOLDER: folder, JACKDAW_CACHE: join(folder, "cache") });
  return () => rmSync(folder, { recursive: true, force: true });
}
