/** A job's blocks and boundaries, as `jackdaw check` prints them. */
import { cellsAlong, sizeLabel, type Grid, type Side } from "../../engine/mesh/grids/grid.js";
import { countOf, indexFrom } from "../../engine/mesh/grids/indices.js";
import { StructuredGrid } from "../../engine/mesh/grids/structured-grid.js";
import { isUnstructured, type Block } from "../../engine/job/block.js";
import type { Job } from "../../engine/job/job.js";
import { conditionName, sideName } from "../../engine/post/pictures/condition-names.js";
import { sum } from "../../core/numerics/sums.js";
import { shapeCounts } from "./mesh.js";
import { counted, figure, inColumns } from "./wording.js";

const MOST_BLOCKS = 20;
const MOST_SIDES = 6;

/** The grid as the deck gave it. A block of elements has since been given a cell around each node. */
export function deckGrid({ grid, elements }: Block): Grid {
  if (!elements || !(grid instanceof StructuredGrid)) return grid;
  const vertices = indexFrom((axis) => elements.counts[axis] + Number(axis < grid.dimensions));
  return StructuredGrid.of(vertices, (vertex) => grid.vertex(indexFrom((axis) => vertex[axis] * elements.size[axis])));
}

export function headLines({ settings, blocks, gas, mechanism }: Job): string[] {
  const cells = sum(blocks.map(({ grid }) => countOf(grid.cells)));
  const geometry = settings.dimensions === 3 ? "3D" : settings.axisymmetric ? "axisymmetric" : "planar";
  const chemistry = mechanism ? ` with ${counted(mechanism.reactions.length, "reaction")}` : "";
  return [
    ...(settings.title ? [settings.title] : []),
    `${counted(cells, blocks[0].elements ? "node" : "cell")} in ${counted(blocks.length, "block")}; ` +
      `${geometry}, ${settings.viscous ? "viscous" : "inviscid"}; ${gas.speciesNames.join(", ")}${chemistry}`,
  ];
}

export function blockLines({ blocks }: Job): string[] {
  const rows = blocks
    .slice(0, MOST_BLOCKS)
    .map((block) => [
      `  ${block.id}`,
      block.label,
      isUnstructured(block) ? shapeCounts(block.grid) : sizeLabel(deckGrid(block)),
    ]);
  const rest = blocks.length - rows.length;
  return ["Blocks:", ...inColumns(rows), ...(rest > 0 ? [`  and ${rest} more`] : [])];
}

/** A condition, with the state that it holds its boundary at. */
function described(block: Block, side: Side): string {
  const [beyond, name] = [block.boundaries[side], conditionName(block, side)];
  if (beyond.kind === "join" || !beyond.flowState) return name;
  const { p, T, velx = 0, vely = 0, velz = 0 } = beyond.flowState;
  const speed = Math.hypot(velx, vely, velz);
  // A fixed pressure's state has a temperature only to be whole.
  const values = [
    `${figure(p, 6)} Pa`,
    beyond.kind !== "fixedPressure" && `${figure(T, 6)} K`,
    speed > 0 && `${figure(speed, 6)} m/s`,
  ];
  return `${name} at ${values.filter(Boolean).join(", ")}`;
}

export function boundaryLines({ blocks }: Job): string[] {
  const groups = new Map<string, { faces: number; sides: string[] }>();
  for (const block of blocks) {
    for (const side of block.sides) {
      const name = described(block, side);
      const group = groups.get(name) ?? { faces: 0, sides: [] };
      group.faces += cellsAlong(deckGrid(block), side).length;
      group.sides.push(blocks.length > 1 ? `${block.id} ${sideName(block, side)}` : sideName(block, side));
      groups.set(name, group);
    }
  }
  const rows = [...groups].map(([name, { faces, sides }]) => [
    `  ${name}`,
    counted(faces, "face"),
    sides.slice(0, MOST_SIDES).join(", ") + (sides.length > MOST_SIDES ? ` and ${sides.length - MOST_SIDES} more` : ""),
  ]);
  return ["Boundaries:", ...inColumns(rows)];
}
