/**
 * Paces the files that grow with a run and have to be written whole: the history, the series and the record. They may take as
 * many bytes as the snapshots do, and a trickle more, so that the cost of output is linear in the length of a run.
 */
import { statSync } from "node:fs";

/** Bytes for each snapshot, which keeps small files always current, and for each millisecond. */
const [FOR_SNAPSHOT, FOR_TIME] = [2 ** 16, 100];

const bytesIn = (paths: readonly string[]): number =>
  paths.reduce((total, path) => total + (statSync(path, { throwIfNoEntry: false })?.size ?? 0), 0);

export class Allowance {
  private saved = Infinity;
  private since = performance.now();

  constructor(private readonly files: readonly string[]) {}

  earn(snapshot: string): void {
    this.saved += bytesIn([snapshot]) + FOR_SNAPSHOT;
  }

  /** Whether the files may be written now. If so, that is taken as done. */
  spend(): boolean {
    if (this.saved + FOR_TIME * (performance.now() - this.since) < bytesIn(this.files)) return false;
    [this.saved, this.since] = [0, performance.now()];
    return true;
  }
}
