/** The cells that a stage has left invalid. */
import type { Port } from "../compiler/ports.js";
import type { Reductions } from "../discretisations/semidiscretisation.js";
import { combination } from "../equations/values.js";
import { keyOf, type CellAddress } from "../mesh/cell-address.js";
import { timed } from "../runtime/profile.js";
import type { Flow } from "./flow.js";
import type { Fault } from "./integrator.js";

/**
 * Finds those of every rank, in the order of results, and clears the tiles' reports of them.
 * @param worst Each tile's highest fault code.
 * @param findsAll If not, each rank gives only its first.
 */
export function takeFaults({ semi, fields }: Flow, worst: Reductions<number>, findsAll: boolean): Fault[] {
  const faults: Fault[] = [];
  semi.subdomain.tiles.forEach(({ patch, box }, n) => {
    const [{ numbers }, report] = [patch.arena, worst.ports[n] as Port];
    if (!(numbers[report.at] > 0)) return;
    numbers[report.at] = 0;
    const { at } = fields.fault.on(patch) as Port;
    for (const piece of patch.piecesOf(box))
      patch.forEachCell(
        piece,
        (cell, offset) =>
          numbers[at + offset] > 0 && faults.push({ block: piece.block, cell, code: numbers[at + offset] }),
      );
  });
  const { ranks, executor } = semi;
  if (timed(executor.profile, "waiting", () => ranks.largest(faults.length)) === 0) return faults;
  const inOrder = (a: Fault, b: Fault): number =>
    a.block - b.block || a.cell[2] - b.cell[2] || a.cell[1] - b.cell[1] || a.cell[0] - b.cell[0];
  const needed = findsAll ? faults : faults.sort(inOrder).slice(0, 1);
  return ranks.everyones(needed).flat().sort(inOrder);
}

/**
 * `config.adjust_invalid_cell_data`: an invalid cell takes the mean of its valid neighbours, which is not conservative.
 * Returns false if a block has more invalid cells than the settings allow, or one has no valid neighbour.
 * @param invalid Those of every rank.
 * @param endOfStep Whether the conserved quantities are new too, and not only the states.
 */
export function repair(flow: Flow, invalid: readonly CellAddress[], endOfStep: boolean): boolean {
  const { semi } = flow;
  const [{ blocks, settings }, { equations }] = [semi.job, semi];
  const counts = blocks.map(() => 0);
  if (invalid.some(({ block }) => ++counts[block] > settings.max_invalid_cells)) return false;
  const keys = new Set(invalid.map(keyOf));
  const mend = (address: CellAddress): boolean => {
    const states = semi
      .neighboursOf(address)
      .filter((neighbour) => !keys.has(keyOf(neighbour)))
      .map((neighbour) => flow.stateAt(neighbour));
    if (states.length === 0) return false;
    const conserved = combination(
      states.map(() => 1 / states.length),
      states.map((state) => equations.conservedOf(state)),
    );
    const { state, fault } = equations.decode(conserved, states[0]);
    flow.setCell(address, endOfStep ? { state, lagged: state, conserved, chemistryStep: 0 } : { lagged: state });
    return fault === 0;
  };
  const mended = flow.shared("repairs", () => invalid.filter((address) => semi.subdomain.patchAt(address)).map(mend));
  return semi.ranks.largest(Number(mended.includes(false))) === 0;
}
