import { existsSync, mkdirSync } from "node:fs";
import { dirname, resolve } from "node:path";

/**
 * Makes a folder and its parents. Node's recursive `mkdir` loops forever where making one gives ENOENT, as in /proc.
 */
export function makeFolder(path: string, mode?: number): void {
  const [folder, parent] = [resolve(path), dirname(resolve(path))];
  if (existsSync(folder)) return;
  if (parent !== folder) makeFolder(parent, mode);
  try {
    mkdirSync(folder, { mode });
  } catch (error) {
    // Another job may have made it meanwhile.
    if (!existsSync(folder)) throw error;
  }
}
