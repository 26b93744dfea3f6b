/**
 * Steps that are implicit in each cell's own conserved amounts, and explicit in its neighbours'.
 *
 * However long such a step is, it moves each wave as a forward Euler step would at a CFL number near 1. Forward Euler
 * amplifies the long waves that a reconstruction leaves undamped, so the flow would never settle. A second stage
 * therefore corrects the fluxes, as in Heun's scheme.
 */
import { solveLinear } from "../../core/numerics/dense-solve.js";
import type { Bound } from "../compiler/ports.js";
import { rateOfChange } from "../discretisations/cell-residual.js";
import {
  compactBalance,
  crossingRate,
  rateByFluxes,
  type CompactStencil,
} from "../discretisations/finite-volume/compact-residual.js";
import type { Updated } from "../discretisations/tile-operator.js";
import { combination, listed, unlisted, type Conservative } from "../equations/values.js";
import type { Model } from "../job/model.js";
import { call } from "../runtime/operations.js";
import { dropped } from "../runtime/port-structures.js";
import { advanced, durationOf, type Stage, type TimeScheme } from "./stage.js";

/** The size of the changes, relative to each amount's scale, by which the Jacobian is found. */
const PERTURBATION = 1e-6;

type ImplicitStage = Stage & { readonly stencil: CompactStencil; readonly theta: number };

/** What the first stage leaves for the second: the rate that it took, and the fluxes' part of its R. */
interface Prediction {
  readonly rate: Conservative;
  readonly inflow: Conservative;
}

/**
 * The weight of the fluxes in the implicit part of a step. Short steps are stable without any, and more accurate.
 * For long ones it holds the CFL number at which waves really move below 0.7. With third-order upwinding, Heun's scheme is
 * stable up to 0.87.
 */
const jacobianRelaxation = (cfl: number): number => (1.5 * cfl) / (1 + cfl);

/**
 * Solves (I − Δt J) x = b. J is the derivative of the cell's first-order residual by its own amounts, at `conserved`.
 * @param theta The weight of the sources in J.
 */
function implicitRate(
  model: Model,
  stage: ImplicitStage,
  conserved: Conservative,
  b: Conservative,
  theta: number,
): Conservative {
  const [{ equations }, { cell, stencil }] = [model, stage];
  const dt = durationOf(model, stage.step);
  const relaxation = jacobianRelaxation(dt * crossingRate(model, cell, stencil));
  const shape = equations.scales(cell.state);
  const rateAt = (values: number[]): number[] => {
    const { state } = equations.decode(unlisted(values, shape), cell.state);
    const compact = compactBalance(model, cell, stencil, state);
    const parts = [rateOfChange(model, compact, state), rateByFluxes(model, compact, state)];
    return listed(combination([theta, relaxation - theta], parts), shape);
  };
  const [amounts, scales] = [listed(conserved, shape), listed(shape)];
  const base = rateAt(amounts);
  const perturbed = scales.map((scale, c) =>
    rateAt(amounts.map((value, n) => (n === c ? value + PERTURBATION * scale : value))),
  );
  // Rows and unknowns are both in units of their scales, so that the pivots are chosen fairly.
  const rows = listed(b, shape).map((known, r) => {
    const factor = dt / (PERTURBATION * scales[r]);
    return [...perturbed.map((column, c) => (r === c ? 1 : 0) - factor * (column[r] - base[r])), known / scales[r]];
  });
  return unlisted(
    solveLinear(rows).map(([x], n) => x * scales[n]),
    shape,
  );
}

export function pointImplicitPredictor(model: Model, stage: ImplicitStage): Updated & Prediction {
  const rate = implicitRate(model, stage, stage.start, rateOfChange(model, stage.cell), stage.theta);
  return { rate, inflow: rateByFluxes(model, stage.cell), ...advanced(model, stage, rate) };
}

/**
 * Takes the mean of the two stages' fluxes. Sources are implicit already, and stay out of this stage's Jacobian too.
 * Heat release there could magnify the correction until it cancelled the prediction, and hold the flow in a false steady state.
 */
export function pointImplicitCorrector(model: Model, stage: ImplicitStage & Prediction): Updated {
  const predicted = model.equations.conservedOf(stage.cell.state);
  const change = combination([0.5, -0.5], [rateByFluxes(model, stage.cell), stage.inflow]);
  return advanced(model, stage, combination([1, 1], [stage.rate, implicitRate(model, stage, predicted, change, 0)]));
}

/** @param theta How far into the step a cell's sources are taken. */
export function pointImplicit(theta: number): TimeScheme {
  return {
    times: [0, 1],
    registers: 1,
    update(stage, { operator, states, inputs: given, outputs, registers: [inflow] }) {
      const inputs = { ...given, stencil: operator.compactStencil?.(states) as Bound<CompactStencil>, theta };
      const prediction = { rate: outputs.conserved, inflow };
      const predicted = { ...outputs, ...prediction, conserved: dropped(outputs.conserved) };
      return [
        stage === 0
          ? call(pointImplicitPredictor, operator.cells, { inputs, outputs: predicted })
          : call(pointImplicitCorrector, operator.cells, { inputs: { ...inputs, ...prediction }, outputs }),
      ];
    },
  };
}
