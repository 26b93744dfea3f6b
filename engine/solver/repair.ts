/** `config.adjust_invalid_cell_data`: an invalid cell takes the mean of its valid neighbours. This is not conservative. */
import { combination, conservedOf } from "../equations/navier-stokes/state.js";
import { keyOf, type CellAddress } from "../job/block.js";
import { decoded } from "../equations/navier-stokes/decoding.js";
import type { Flow } from "./flow.js";

/**
 * Returns false if a block has more invalid cells than the settings allow, or one has no valid neighbour.
 * @param invalid Those of every rank.
 * @param endOfStep Whether the conserved quantities are new too, and not only the states.
 */
export function repair(flow: Flow, invalid: readonly CellAddress[], endOfStep: boolean): boolean {
  const { mesh } = flow;
  const { blocks, gas, settings } = mesh.job;
  const counts = blocks.map(() => 0);
  if (invalid.some(({ block }) => ++counts[block] > settings.max_invalid_cells)) return false;
  const keys = new Set(invalid.map(keyOf));
  const mend = (address: CellAddress): boolean => {
    const states = mesh
      .neighboursOf(address)
      .filter((neighbour) => !keys.has(keyOf(neighbour)))
      .map((neighbour) => flow.stateAt(neighbour));
    if (states.length === 0) return false;
    const conserved = combination(
      states.map(() => 1 / states.length),
      states.map(conservedOf),
    );
    const { state, fault } = decoded(gas.mixture, conserved, states[0].T);
    flow.setCell(address, endOfStep ? { state, lagged: state, conserved, chemistryStep: 0 } : { lagged: state });
    return fault === 0;
  };
  const mended = flow.shared("repairs", () => invalid.filter((address) => mesh.patchAt(address)).map(mend));
  return mesh.ranks.largest(Number(mended.includes(false))) === 0;
}
