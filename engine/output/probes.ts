import type { Clock } from "../integrators/clock.js";
import { byStates, type Buffers } from "../integrators/flow-fields.js";
import type { Flow } from "../integrators/flow.js";
import { planEntropyBudget, planTotals, type EntropyRates, type Totals } from "./integrals.js";
import { SurfaceProbe } from "./surface-probe.js";

/** What output can ask of a flow that takes kernels to find. Only those that the job needs are planned. */
export interface Probes {
  readonly totals: () => Totals;
  /** Present unless `config.entropy_budget` is false. */
  readonly entropyBudget?: (clock: Clock) => EntropyRates;
  readonly surfaces: SurfaceProbe;
}

/** @param turns The buffers that the flow may be in between steps. */
export function probesOf(flow: Flow, turns: readonly Buffers[]): Probes {
  const { semi, fields } = flow;
  const { viscous, entropy_budget } = semi.job.settings;
  const loads = viscous
    ? byStates(turns, (set) => semi.routine((operator) => operator.surfaceLoads(fields.states[set])))
    : [];
  return {
    totals: planTotals(flow, turns),
    entropyBudget: entropy_budget ? planEntropyBudget(flow, turns) : undefined,
    surfaces: new SurfaceProbe(flow, () => semi.executor.runEverywhere(loads.at(flow.buffers.state) ?? [])),
  };
}
