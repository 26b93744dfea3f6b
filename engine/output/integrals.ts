/** Sums over the whole flow. Each is added in the order of the tiles. */
import { sum } from "../../core/numerics/sums.js";
import {
  netInflow,
  outflowsOf,
  type Balance,
  type ByProcess,
  type FaceFlux,
} from "../discretisations/cell-residual.js";
import type { CellContents } from "../equations/equations.js";
import { combination, paired, type Conservative } from "../equations/values.js";
import { zeros } from "../equations/variables.js";
import { timedControls, type Clock } from "../integrators/clock.js";
import { byStates, type Buffers } from "../integrators/flow-fields.js";
import type { Flow } from "../integrators/flow.js";
import type { Model } from "../job/model.js";
import { call } from "../runtime/operations.js";
import { read, several } from "../runtime/port-structures.js";

export interface Totals {
  readonly amounts: Conservative;
  readonly entropy: number;
}

export function cellTotals({ equations }: Model, cell: CellContents & { inverseVolume: number }): Totals {
  const amounts = combination([1 / cell.inverseVolume], [cell.conserved]);
  return { amounts, entropy: equations.entropy.of(amounts, cell.state) };
}

/** The entropy that each kind of flux brings a cell in a second. */
export function entropyGain(model: Model, cell: Balance): ByProcess<number> {
  const { entropy } = model.equations;
  const variables = entropy.variables(entropy.pointOf(cell.state));
  const gain = (fluxes: readonly FaceFlux[]): number => (fluxes.length > 0 ? -paired(variables, netInflow(fluxes)) : 0);
  const { convective, diffusive } = outflowsOf(model, cell);
  return { convective: gain(convective), diffusive: gain(diffusive) };
}

/** Gives a function that finds the flow's conserved amounts and its entropy. `turns` are the buffers that it may be in. */
export function planTotals(flow: Flow, turns: readonly Buffers[]): () => Totals {
  const { semi, fields } = flow;
  const sums = semi.reductions<Totals>("sum", { amounts: zeros(semi.equations.variables.conserved), entropy: 0 });
  const routines = turns.map((now) =>
    semi.routine((operator, n) => {
      const [state, conserved] = [operator.at(fields.reacted[now.state]), operator.at(fields.conserved[now.conserved])];
      return [
        call(cellTotals, operator.cells, {
          inputs: { state, conserved, inverseVolume: operator.arrays.inverseVolume },
          outputs: sums.ports[n],
        }),
      ];
    }),
  );
  return () => {
    semi.executor.runEverywhere(routines[flow.buffers.conserved]);
    const parts = sums.inTileOrder();
    return {
      amounts: combination(
        parts.map(() => 1),
        parts.map(({ amounts }) => amounts),
      ),
      entropy: sum(parts.map(({ entropy }) => entropy)),
    };
  };
}

/** In W/K: what comes in through the boundaries, and what diffusion and the convective scheme each produce. */
export interface EntropyRates {
  readonly inflow: number;
  readonly viscous: number;
  readonly scheme: number;
}

/** Gives a function that finds the entropy budget. Its three rates add up to dS/dt, but for reactions and sources. */
export function planEntropyBudget(flow: Flow, turns: readonly Buffers[]): (clock: Clock) => EntropyRates {
  const { semi, fields } = flow;
  // For each tile, the sums of its cells and then those of each of its boundaries.
  const sums = semi.operators.map(({ tile: { patch }, boundaries }) =>
    several(1 + boundaries.length, () => ({
      convective: patch.arena.single("sum"),
      diffusive: patch.arena.single("sum"),
    })),
  );
  const routines = byStates(turns, (set) =>
    semi.routine((operator, n) => [
      ...operator.fluxes(fields.states[set], { detectsShocks: true }),
      call(entropyGain, operator.cells, { inputs: operator.balance(fields.states[set]), outputs: sums[n][0] }),
      ...operator.boundaries.map((boundary, b) => boundary.entropyInflow(fields.states[set], sums[n][1 + b])),
    ]),
  );
  return (clock) => {
    const { settings } = semi.job;
    semi.setControls({ ...timedControls(settings, clock), dt: clock.dt || settings.dt_init });
    semi.executor.runEverywhere(routines[flow.buffers.state]);
    const parts = semi.subdomain.inTileOrder(
      semi.operators.map(({ tile }, n) => read<ByProcess<number>[]>(tile.patch.arena.numbers, sums[n])),
    );
    const [gains, inflows] = [parts.map(([gain]) => gain), parts.flatMap((part) => part.slice(1))];
    const total = (list: ByProcess<number>[], process: keyof ByProcess<number>): number =>
      sum(list.map((one) => one[process]));
    return {
      inflow: total(inflows, "convective") + total(inflows, "diffusive"),
      viscous: total(gains, "diffusive") - total(inflows, "diffusive"),
      scheme: total(gains, "convective") - total(inflows, "convective"),
    };
  };
}
