/** Whether the steady solver converges by itself, on every deck in bench/steady. */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Block } from "../engine/job/block.js";
import { cellShape, facesAround } from "../engine/mesh/grids/cell-geometry.js";
import { cellsAlong } from "../engine/mesh/grids/grid.js";
import { aspectRatio } from "../engine/mesh/grids/quality.js";
import { StructuredGrid } from "../engine/mesh/grids/structured-grid.js";
import { readHdf5 } from "../engine/output/hdf5-reader.js";
import { HISTORY_FORMAT } from "../engine/output/history.js";
import { sideNotes } from "../engine/output/side-notes.js";
import { loadDeck } from "../scripts/bindings/deck.js";
import { JACKDAW, recordIn } from "./contenders.js";
import type { Plan } from "./speed.js";
import { printHead, printRow } from "./tables.js";

const SUITE = fileURLToPath(new URL("../../bench/steady", import.meta.url));

export const STEADY_DECKS = readdirSync(SUITE)
  .filter((file) => file.endsWith(".lua"))
  .map((file) => basename(file, ".lua"))
  .sort();

/** Those of the cells on the walls in the group 'wall', which leaves out lines of symmetry. */
function wallAspectRatios(block: Block): number[] {
  const [{ grid, sides }, notes] = [block, sideNotes(block)];
  return sides
    .filter((side) => notes[side]?.group === "wall")
    .flatMap((side) => cellsAlong(grid, side))
    .map((cell) => aspectRatio(cellShape(grid, cell).centre, facesAround(grid, cell)));
}

/** A deck's first line describes it, and gives its Mach number. */
function describe(deck: string): string[] {
  const title = readFileSync(deck, "utf8").split(/\r?\n/)[0].replace(/^-- /, "");
  const { blocks, settings } = loadDeck(deck);
  const kind = blocks[0].grid instanceof StructuredGrid ? "structured" : "unstructured";
  const space = settings.axisymmetric ? "axisymmetric" : `${settings.dimensions}D`;
  const aspect = Math.max(...blocks.flatMap(wallAspectRatios));
  return [title, /Mach (\d+(\.\d+)?)/.exec(title)?.[1] ?? "", `${kind}, ${space}`, String(+aspect.toPrecision(2))];
}

function ordersFallen(results: string): string {
  const [history, path] = [join(results, "history.h5"), "/residuals/global"];
  if (!existsSync(history)) return "";
  const last = readHdf5(history, HISTORY_FORMAT, (file) => (file.has(path) ? file.numbers(path).at(-1) : undefined));
  return last === undefined ? "" : (-Math.log10(last)).toFixed(1);
}

/** A run that fails is a result too, so this does not throw. */
function run(deck: string, scratch: string, more: readonly string[] = []): { seconds: number; failure?: string } {
  rmSync(join(scratch, "results"), { recursive: true, force: true });
  const start = performance.now();
  const { status, signal } = spawnSync(
    process.execPath,
    [JACKDAW, "run", deck, "--threads", "1", "--out", "results", ...more],
    { cwd: scratch, env: { ...process.env, JACKDAW_CACHE: join(scratch, "warm") }, stdio: "ignore" },
  );
  return {
    seconds: (performance.now() - start) / 1000,
    failure: status === 0 ? undefined : `exit ${status ?? signal}`,
  };
}

export function runSteadySuite({ scratch, decks }: Plan): void {
  printHead("Steady runs from a uniform start, with no solver setting. Each is timed once, on one thread.", [
    "Case",
    "Flow",
    "Mach",
    "Grid",
    "Wall aspect ratio",
    "Cells",
    "Status",
    "Orders fallen",
    "Steps",
    "Seconds",
  ]);
  const results = join(scratch, "results");
  let converged = 0;
  for (const name of decks) {
    const deck = join(SUITE, `${name}.lua`);
    // One step puts the kernels in the cache.
    run(deck, scratch, ["--set", "config.max_step=1"]);
    const { seconds, failure } = run(deck, scratch);
    const record = existsSync(join(results, "run.json")) ? recordIn(results) : undefined;
    const status = [record?.status, failure].filter(Boolean).join(", ");
    if (status === "converged") converged += 1;
    const figures = [record?.cells ?? "", status, ordersFallen(results), record?.steps ?? "", seconds.toFixed(1)];
    printRow([name, ...describe(deck), ...figures]);
  }
  console.log(`\n${converged} of ${decks.length} converged.`);
}
