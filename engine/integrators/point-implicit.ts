/** Steps that are implicit in each cell's own conserved amounts, and explicit in its neighbours'. */
import { solveLinear } from "../../core/numerics/dense-solve.js";
import type { Bound } from "../compiler/ports.js";
import { rateOfChange } from "../discretisations/cell-residual.js";
import {
  acousticRate,
  compactResidual,
  type CompactStencil,
} from "../discretisations/finite-volume/compact-residual.js";
import type { Updated } from "../discretisations/tile-operator.js";
import { listed, unlisted } from "../equations/values.js";
import type { Model } from "../job/model.js";
import { call } from "../runtime/operations.js";
import { advanced, durationOf, type Stage, type TimeScheme } from "./stage.js";

/** The size of the changes, relative to each amount's scale, by which the Jacobian is found. */
const PERTURBATION = 1e-6;

/**
 * The factor on the convective part of the Jacobian. Without it a long step would act on each wave as an explicit one
 * at a CFL number of 1, which is unstable with reconstruction. It goes from 1 for short steps to 2 for long ones.
 */
const jacobianRelaxation = (cfl: number): number => 1 + cfl / (1 + cfl);

/** Solves (I − θ Δt J) x = R, where J is the derivative of the cell's first-order residual by its own conserved amounts. */
export function pointImplicitStep(model: Model, stage: Stage & { stencil: CompactStencil; theta: number }): Updated {
  const [{ equations }, { cell, stencil }] = [model, stage];
  const weight = stage.theta * durationOf(model, stage.step);
  const relaxation = jacobianRelaxation(weight * acousticRate(model, cell, stencil));
  const shape = equations.scales(cell.state);
  const rateAt = (values: number[]): number[] => {
    const { state } = equations.decode(unlisted(values, shape), cell.state);
    return listed(compactResidual(model, cell, stencil, state, relaxation), shape);
  };
  const [start, scales] = [listed(stage.start, shape), listed(shape)];
  const base = rateAt(start);
  const perturbed = scales.map((scale, c) =>
    rateAt(start.map((value, n) => (n === c ? value + PERTURBATION * scale : value))),
  );
  // Rows and unknowns are both in units of their scales, so that the pivots are chosen fairly.
  const rows = listed(rateOfChange(model, cell), shape).map((known, r) => {
    const factor = weight / (PERTURBATION * scales[r]);
    return [...perturbed.map((column, c) => (r === c ? 1 : 0) - factor * (column[r] - base[r])), known / scales[r]];
  });
  return advanced(
    model,
    stage,
    unlisted(
      solveLinear(rows).map(([x], n) => x * scales[n]),
      shape,
    ),
  );
}

/** @param theta How far into the step a cell's own rate is taken. */
export function pointImplicit(theta: number): TimeScheme {
  return {
    times: [0],
    registers: 0,
    update(_, { operator, states, inputs, outputs }) {
      const stencil = operator.compactStencil?.(states) as Bound<CompactStencil>;
      return [call(pointImplicitStep, operator.cells, { inputs: { ...inputs, stencil, theta }, outputs })];
    },
  };
}
