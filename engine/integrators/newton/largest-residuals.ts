/** Where a flow is furthest from solving its equations. */
import type { Semidiscretisation } from "../../discretisations/semidiscretisation.js";
import type { CellAddress } from "../../mesh/cell-address.js";
import { portsIn } from "../../runtime/port-structures.js";
import type { SolverVector } from "../linear/vector-space.js";

export interface CellResidual extends CellAddress {
  /** The equation whose residual is largest there, by its place, and the fraction by which that changes while a wave crosses the cell. */
  readonly equation: number;
  readonly size: number;
}

/** Those of every rank, the largest first. One that is not a number counts as infinite. */
export function largestResiduals(
  { subdomain, ranks }: Semidiscretisation,
  known: SolverVector,
  count: number,
): CellResidual[] {
  const largest = (cells: CellResidual[]): CellResidual[] => cells.sort((a, b) => b.size - a.size || 0).slice(0, count);
  let own: CellResidual[] = [];
  for (const patch of subdomain.patches) {
    const [{ numbers }, ports] = [patch.arena, portsIn(known.on(patch))];
    for (const piece of patch.piecesOf())
      patch.forEachCell(piece, (cell, offset) => {
        const sizes = ports.map(({ at }) => Math.abs(numbers[at + offset]));
        const size = sizes.some(Number.isNaN) ? Infinity : Math.max(...sizes);
        const equation = sizes.findIndex((one) => !(one < size));
        if (own.length < count || size > own[count - 1].size)
          own = largest([...own, { block: piece.block, cell, equation, size }]);
      });
  }
  return largest(ranks.everyones(own).flat());
}
