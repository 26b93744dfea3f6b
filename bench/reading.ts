/** How long a large mesh takes to read and connect. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { executeNode } from "./contenders.js";
import { tetrahedralCube } from "./meshes.js";
import type { Plan } from "./speed.js";
import { inTurns, printHead, printRow, spread } from "./tables.js";

const API = new URL("../scripts/api.js", import.meta.url).href;
const READ = `const { loadMesh } = await import("${API}"), start = performance.now();
  loadMesh("cube.msh"); console.log((performance.now() - start) / 1000);`;

export function timeReading({ scratch, repeats }: Plan): void {
  printHead("Reading and connecting tetrahedra, from MSH text.", ["Cells", "Seconds", "Whole process", "GB"]);
  for (const n of [26, 56]) {
    writeFileSync(join(scratch, "cube.msh"), tetrahedralCube(n));
    const [runs] = inTurns(repeats, [() => executeNode(["--input-type=module", "-e", READ], scratch, {})]);
    const figures = [
      runs.map(({ output }) => parseFloat(output)),
      runs.map(({ seconds }) => seconds),
      runs.map(({ peakBytes }) => peakBytes / 1e9),
    ];
    printRow([6 * n ** 3, ...figures.map(spread)]);
  }
}
