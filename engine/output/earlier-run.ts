/** Keeps one earlier run beside a folder of results, for commands that replace results without being asked to. */
import { copyFileSync, linkSync, lstatSync, realpathSync } from "node:fs";
import { makeFolder } from "../../core/files/make-folder.js";
import { FILES, guarded, REPLACED, ResultFolder } from "./result-folder.js";

function duplicate(from: string, to: string): void {
  try {
    // No stored byte is ever changed in place, so a second name is as good as a copy, and takes no room.
    linkSync(from, to);
  } catch {
    copyFileSync(from, to);
  }
}

/** Makes a whole copy of a run, in place of the one that was kept before. It gives what to tell the user. */
export function keepAside(folder: ResultFolder): string {
  const path = `${lstatSync(folder.path).isSymbolicLink() ? realpathSync(folder.path) : folder.path}.earlier`;
  return guarded(path, () => {
    const kept = new ResultFolder(path);
    const replaces = kept.hasResults;
    kept.checkOwned();
    makeFolder(path);
    kept.clear();
    const names = folder.files.filter((name) => name !== FILES.record);
    kept.record({ status: REPLACED }, names);
    for (const name of names) duplicate(folder.pathOf(name), kept.pathOf(name));
    kept.record({ ...folder.earlier });
    return `the run that was in ${folder.path} has been moved to ${path}${replaces ? ", in place of the one before it" : ""}.`;
  });
}
