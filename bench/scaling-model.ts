/** A model of a 3D job on many ranks. Costs are measured, the partition is the solver's own, and the network is assumed. */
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
import type { Job } from "../engine/job/job.js";
import { Layout } from "../engine/solver/layout.js";
import { printHead, printRow } from "./tables.js";

/** For each step. A border face is one between two ranks' cells. */
export interface Costs {
  readonly cellSeconds: number;
  /** What is sent for each border face, and how long that takes to pack. */
  readonly borderBytes: number;
  readonly borderSeconds: number;
  /** Messages to each neighbour. */
  readonly exchanges: number;
}

/** A rank's share of an InfiniBand link, in s and bytes/s. */
const NETWORK = { latency: 2e-6, bandwidth: 0.4e9 };
/** The ranks agree on faults after each of the two stages, and on the step's size every tenth step. */
const REDUCTIONS = 2.1;

interface Share {
  cells: number;
  /** Those of its cells that are in tiles with no border. */
  inner: number;
  border: number;
  readonly neighbours: Set<number>;
}

function sharesOf(side: number, ranks: number): Share[] {
  const cells: Index = [side, side, side];
  // A layout looks only at the numbers of cells, so the grid itself need not be made.
  const layout = new Layout(
    { blocks: [{ id: 0, grid: { cells } }], settings: { dimensions: 3 } } as unknown as Job,
    ranks,
  );
  const shares = Array.from({ length: ranks }, (): Share => ({ cells: 0, inner: 0, border: 0, neighbours: new Set() }));
  for (const { box, rank } of layout.patches.flatMap(({ tiles }) => tiles)) {
    shares[rank].cells += countOf(box.size);
    const before = shares[rank].border;
    for (const face of FACES) {
      const layer = layerAt(box, face);
      const cell = moved(layer.from, axisOf(face), isHigh(face) ? 1 : -1);
      const other = contains({ from: ORIGIN, size: cells }, cell) ? layout.tileAt({ block: 0, cell }).rank : rank;
      if (other === rank) continue;
      shares[rank].border += countOf(layer.size);
      shares[rank].neighbours.add(other);
    }
    if (shares[rank].border === before) shares[rank].inner += countOf(box.size);
  }
  return shares;
}

/** Inner tiles run while the messages travel. */
function stepSeconds(costs: Costs, { cells, inner, border, neighbours }: Share, ranks: number): number {
  const travel = costs.exchanges * neighbours.size * NETWORK.latency + (border * costs.borderBytes) / NETWORK.bandwidth;
  const waiting = Math.max(travel - inner * costs.cellSeconds, 0) + REDUCTIONS * Math.log2(ranks) * NETWORK.latency;
  return cells * costs.cellSeconds + border * costs.borderSeconds + waiting;
}

export function printModel(costs: Costs): void {
  const { cellSeconds, borderBytes, borderSeconds, exchanges } = costs;
  printHead(
    `A model. Measured for each step: ${(1e9 * cellSeconds).toFixed(0)} ns a cell; ${exchanges.toFixed(0)} messages a neighbour; ` +
      `${borderBytes.toFixed(0)} bytes and ${(1e9 * borderSeconds).toFixed(0)} ns of packing a border face. ` +
      `Assumed: ${1e6 * NETWORK.latency} µs and ${NETWORK.bandwidth / 1e9} GB/s for each rank.`,
    ["Cells", "Ranks", "Most cells on a rank", "Most kB sent a step", "ms a step", "Efficiency"],
  );
  for (const [side, ranks] of [
    [272, 10],
    [272, 100],
    [272, 1000],
    [585, 1000],
  ]) {
    const shares = sharesOf(side, ranks);
    const most = (figure: (share: Share) => number): number => Math.max(...shares.map(figure));
    const seconds = most((share) => stepSeconds(costs, share, ranks));
    const [kB, efficiency] = [
      (most(({ border }) => border) * borderBytes) / 1000,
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
