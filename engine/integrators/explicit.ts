/** Explicit Runge–Kutta schemes. */
import type { Matrix } from "../../core/numerics/quadrature.js";
import { LOW_STORAGE, RUNGE_KUTTA_SCHEMES } from "../../core/numerics/runge-kutta.js";
import { sum } from "../../core/numerics/sums.js";
import type { Bound } from "../compiler/ports.js";
import { rateOfChange } from "../discretisations/cell-residual.js";
import type { Updated } from "../discretisations/tile-operator.js";
import { combination, type Conservative } from "../equations/values.js";
import type { Model } from "../job/model.js";
import { call, type Call } from "../runtime/operations.js";
import { dropped } from "../runtime/port-structures.js";
import { advanced, type Stage, type StagePorts, type TimeScheme } from "./stage.js";

type Rated = Updated & { readonly rate: Conservative };

/** `weights` are Butcher's, for the `earlier` stages' rates and then for this one's. */
export function rungeKuttaStage(
  model: Model,
  stage: Stage & { earlier: readonly Conservative[]; weights: readonly number[] },
): Rated {
  const rate = rateOfChange(model, stage.cell);
  return { rate, ...advanced(model, stage, combination(stage.weights, [...stage.earlier, rate])) };
}

/** K = A K + R, and then U = U + B Δt K. The first stage has no K before it. */
export function lowStorageStage(
  model: Model,
  stage: Stage & { earlier: readonly Conservative[]; A: number; B: number },
): Rated {
  const rate = combination(
    [1, ...stage.earlier.map(() => stage.A)],
    [rateOfChange(model, stage.cell), ...stage.earlier],
  );
  return { rate, ...advanced(model, stage, combination([stage.B], [rate])) };
}

/**
 * A stage's call, and after it those of any positivity limiter, which then does the decoding.
 * @param keepsAmounts Whether its conserved amounts are to be stored.
 */
function limited(
  { operator: { positivity }, inputs, outputs }: StagePorts,
  keepsAmounts: boolean,
  update: (outputs: Bound<Updated>) => Call,
): Call[] {
  const conserved = keepsAmounts ? outputs.conserved : (positivity?.staging ?? dropped(outputs.conserved));
  if (!positivity) return [update({ ...outputs, conserved })];
  return [
    update({ ...dropped(outputs), conserved }),
    ...positivity.calls(inputs.cell.state, { ...outputs, conserved }),
  ];
}

const timesOf = (tableau: Matrix): number[] => tableau.map((_, stage) => sum(tableau[stage - 1] ?? []));

/** The spare set of conserved amounts holds the first stage's rates, and the registers those of the stages before the last. */
export function rungeKutta(tableau: Matrix): TimeScheme {
  return {
    times: timesOf(tableau),
    registers: Math.max(tableau.length - 2, 0),
    update(stage, ports) {
      const [rates, isLast] = [[ports.outputs.conserved, ...ports.registers], stage === tableau.length - 1];
      const inputs = { ...ports.inputs, earlier: rates.slice(0, stage), weights: tableau[stage] };
      const rate = isLast ? dropped(rates[0]) : rates[stage];
      return limited(ports, isLast, (outputs) =>
        call(rungeKuttaStage, ports.operator.cells, { inputs, outputs: { rate, ...outputs } }),
      );
    },
  };
}

export const lowStorageRungeKutta: TimeScheme = {
  times: timesOf(RUNGE_KUTTA_SCHEMES["low-storage-rk4"]),
  registers: 1,
  update(stage, ports) {
    const [{ A, B }, [running]] = [LOW_STORAGE, ports.registers];
    const later = stage > 0 ? { start: ports.outputs.conserved, earlier: [running] } : { earlier: [] };
    const [inputs, rate] = [
      { ...ports.inputs, ...later, A: A[stage], B: B[stage] },
      stage === B.length - 1 ? dropped(running) : running,
    ];
    return limited(ports, true, (outputs) =>
      call(lowStorageStage, ports.operator.cells, { inputs, outputs: { rate, ...outputs } }),
    );
  },
};
