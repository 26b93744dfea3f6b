/** A model of a 3D job on many ranks. Costs are measured, the partition is the solver's own, and the network is assumed. */
import { Tiling } from "../engine/discretisations/structured/tiling.js";
import type { CellAddress } from "../engine/mesh/cell-address.js";
import {
  axisOf,
  contains,
  countOf,
  FACES,
  isHigh,
  layerAt,
  moved,
  ORIGIN,
  type Index,
} from "../engine/mesh/grids/indices.js";
import type { MeshBlock } from "../engine/mesh/mesh-block.js";
import { Partition, type Layout } from "../engine/runtime/partition.js";
import { printHead, printRow } from "./tables.js";

/** For each step. A halo face is one between two ranks' cells. */
export interface Costs {
  readonly cellSeconds: number;
  /** What is sent for each halo face, and how long that takes to pack. */
  readonly haloBytes: number;
  readonly haloSeconds: number;
  /** Messages to each neighbour. */
  readonly exchanges: number;
}

/** A rank's part of an InfiniBand link, in s and bytes/s. */
const NETWORK = { latency: 2e-6, bandwidth: 0.4e9 };
/** The ranks agree on faults after each of the two stages, and on the step's size every tenth step. */
const REDUCTIONS = 2.1;

interface Part {
  cells: number;
  /** Those of its cells that are in tiles with no halo face. */
  inner: number;
  haloFaces: number;
  readonly neighbours: Set<number>;
}

function partsOf(side: number, ranks: number): Part[] {
  const cells: Index = [side, side, side];
  // A partition looks only at the numbers of cells, so the grid itself need not be made.
  const [tiling, blocks] = [
    new Tiling(cells, { dimensions: 3, depth: 2, reacts: false }),
    [{ id: 0, grid: { cells } } as MeshBlock],
  ];
  const layout = {
    blocks,
    cuts: tiling.cuts,
    weight: 1,
    tileOf: ({ cell }: CellAddress) => tiling.tileAt(cell),
  } as unknown as Layout;
  const partition = new Partition([layout], blocks, ranks, { isUneven: false });
  const parts = Array.from({ length: ranks }, (): Part => ({
    cells: 0,
    inner: 0,
    haloFaces: 0,
    neighbours: new Set(),
  }));
  for (const { box, rank } of partition.patches.flatMap(({ tiles }) => tiles)) {
    parts[rank].cells += countOf(box.size);
    const before = parts[rank].haloFaces;
    for (const face of FACES) {
      const layer = layerAt(box, face);
      const cell = moved(layer.from, axisOf(face), isHigh(face) ? 1 : -1);
      const other = contains({ from: ORIGIN, size: cells }, cell) ? partition.tileAt({ block: 0, cell }).rank : rank;
      if (other === rank) continue;
      parts[rank].haloFaces += countOf(layer.size);
      parts[rank].neighbours.add(other);
    }
    if (parts[rank].haloFaces === before) parts[rank].inner += countOf(box.size);
  }
  return parts;
}

/** Inner tiles run while the messages travel. */
function stepSeconds(costs: Costs, { cells, inner, haloFaces, neighbours }: Part, ranks: number): number {
  const travel =
    costs.exchanges * neighbours.size * NETWORK.latency + (haloFaces * costs.haloBytes) / NETWORK.bandwidth;
  const waiting = Math.max(travel - inner * costs.cellSeconds, 0) + REDUCTIONS * Math.log2(ranks) * NETWORK.latency;
  return cells * costs.cellSeconds + haloFaces * costs.haloSeconds + waiting;
}

export function printModel(costs: Costs): void {
  const { cellSeconds, haloBytes, haloSeconds, exchanges } = costs;
  printHead(
    `A model. Measured for each step: ${(1e9 * cellSeconds).toFixed(0)} ns a cell; ${exchanges.toFixed(0)} messages a neighbour; ` +
      `${haloBytes.toFixed(0)} bytes and ${(1e9 * haloSeconds).toFixed(0)} ns of packing a face between ranks. ` +
      `Assumed: ${1e6 * NETWORK.latency} µs and ${NETWORK.bandwidth / 1e9} GB/s for each rank.`,
    ["Cells", "Ranks", "Most cells on a rank", "Most kB sent a step", "ms a step", "Efficiency"],
  );
  for (const [side, ranks] of [
    [272, 10],
    [272, 100],
    [272, 1000],
    [585, 1000],
  ]) {
    const parts = partsOf(side, ranks);
    const most = (figure: (partition: Part) => number): number => Math.max(...parts.map(figure));
    const seconds = most((partition) => stepSeconds(costs, partition, ranks));
    const [kB, efficiency] = [
      (most(({ haloFaces }) => haloFaces) * haloBytes) / 1000,
      (side ** 3 * cellSeconds) / ranks / seconds,
    ];
    printRow([
      side ** 3,
      ranks,
      most(({ cells }) => cells),
      kB.toFixed(0),
      (1000 * seconds).toFixed(1),
      `${(100 * efficiency).toFixed(0)}%`,
    ]);
  }
}
