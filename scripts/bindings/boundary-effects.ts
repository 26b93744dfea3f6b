/** The effects from which `BoundaryCondition:new{…}` puts a condition together. */
import { instanceOf, listOf, optional, positive, text } from "../../core/input/readers.js";
import { record, type Fields, type Values } from "../../core/input/record.js";
import type { BoundaryFace } from "../../engine/boundaries/boundary-faces.js";
import { atPT } from "../../engine/boundaries/gas-rule.js";
import type { RuleInput } from "../../engine/boundaries/rule.js";
import type { Condition } from "../../engine/boundaries/rules.js";
import type { JobView } from "../../engine/boundaries/stage-context.js";
import { composed, composedWithFlux, type BoundaryValues, type Effect } from "../../engine/boundaries/user-defined.js";
import { deflected } from "../../engine/boundaries/walls.js";
import { jobState } from "../../engine/equations/navier-stokes/flow-condition.js";
import type { State } from "../../engine/equations/navier-stokes/state.js";
import type { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import { bindClass, bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { flowCondition } from "./flow-state.js";
import { userEffects } from "./user-functions.js";
import { point } from "./vectors.js";

class Action {
  /** How the deck gave it. */
  definition?: object;

  constructor(
    readonly effects: readonly Effect[],
    readonly setsFlux = false,
  ) {}
}

const actions = optional(listOf(instanceOf(Action, "an effect, such as UserDefinedGhostCell:new{…}")), []);
export const COMPOSITION = {
  preReconAction: actions,
  postConvFluxAction: actions,
  preSpatialDerivActionAtBndryFaces: actions,
};

export function composition(lists: Values<typeof COMPOSITION>): Condition {
  const all = [...lists.preReconAction, ...lists.postConvFluxAction, ...lists.preSpatialDerivActionAtBndryFaces];
  return (all.some(({ setsFlux }) => setsFlux) ? composedWithFlux : composed)(all.flatMap(({ effects }) => effects));
}

/** An effect on the two ghost cells, each with its number, or on the surface. */
function changing(
  which: "ghosts" | "surface",
  change: (state: State, n: number, sofar: RuleInput<BoundaryValues, State>, job: JobView, face: BoundaryFace) => State,
): Action {
  const effect: Effect =
    (_, { job }) =>
    (face, sofar) => {
      const { parameters } = sofar;
      const changed = (state: State, n = 0): State => change(state, n, sofar, job, face);
      return which === "ghosts"
        ? { ...parameters, ghosts: parameters.ghosts.map(changed) }
        : { ...parameters, surface: changed(parameters.surface) };
    };
  return new Action([effect]);
}

export function bindEffects(host: LuaHost): void {
  bindClass(host, "boundary effect", Action, {});
  const bind = <F extends Fields>(name: string, fields: F, make: (input: Values<F>) => Action): void =>
    bindConstructor(host, name, record(fields), (input) =>
      Object.assign(make(input), { definition: { name, ...input } }),
    );
  bind("UserDefinedGhostCell", { fileName: text }, ({ fileName }) => new Action([userEffects(host, fileName).ghosts]));
  bind(
    "UserDefinedInterface",
    { fileName: text },
    ({ fileName }) => new Action([userEffects(host, fileName).surface(true)]),
  );
  bind(
    "UserDefinedFlux",
    { fileName: text, funcName: optional(text, "convectiveFlux") },
    (input) => new Action([userEffects(host, input.fileName).flux(input.funcName)], true),
  );
  bind("InternalCopyThenReflect", {}, () =>
    changing("ghosts", (_, n, { inside, outward }) => deflected(inside[n], outward, 2)),
  );
  bind("ExtrapolateCopy", {}, () => changing("ghosts", (_, __, { inside }) => inside[0]));
  bind("FlowStateCopy", { flowState: flowCondition }, ({ flowState }) =>
    changing("ghosts", (_, __, ___, job) => jobState(job, flowState)),
  );
  bind("FlowStateCopyToInterface", { flowState: flowCondition }, ({ flowState }) =>
    changing("surface", (_, __, ___, job) => jobState(job, flowState)),
  );
  bind("FixedP", { p_outside: positive }, ({ p_outside }) =>
    changing("ghosts", (_, n, { inside }, { gas }) => atPT(gas.mixture, inside[n], p_outside, inside[n].T)),
  );
  bind("FixedPT", { p_outside: positive, T_outside: positive }, ({ p_outside, T_outside }) =>
    changing("ghosts", (_, n, { inside }, { gas }) => atPT(gas.mixture, inside[n], p_outside, T_outside)),
  );
  const moving = (velocity: (position: Vector3) => Vector3): Action =>
    changing("surface", (state, _, __, ___, { centre }) => ({
      ...state,
      vel: velocity(centre).components(state.vel.length),
    }));
  bind("TranslatingSurface", { v_trans: point }, ({ v_trans }) => moving(() => v_trans));
  bind("RotatingSurface", { r_omega: point, centre: point }, ({ r_omega, centre }) =>
    moving((position) => r_omega.cross(position.minus(centre))),
  );
  bind("CopyCellData", {}, () => changing("surface", (_, __, { inside }) => inside[0]));
  bind("ZeroVelocity", {}, () => changing("surface", (state) => ({ ...state, vel: state.vel.map(() => 0) })));
  bind("FixedT", { Twall: positive }, ({ Twall }) =>
    changing("surface", (state, _, __, { gas }) => atPT(gas.mixture, state, state.p, Twall)),
  );
  // The kernels always find a surface's transport coefficients from its state.
  bind("UpdateThermoTransCoeffs", {}, () => new Action([]));
}
