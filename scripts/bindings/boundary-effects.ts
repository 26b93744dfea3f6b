/** The effects from which `BoundaryCondition:new{…}` puts a condition together. */
import type { BoundaryFace } from "../../engine/boundaries/boundary-rule.js";
import { atPT } from "../../engine/boundaries/boundary-rule.js";
import { deflected } from "../../engine/boundaries/walls.js";
import { composed, type Effect } from "../../engine/conditions/composed.js";
import type { Condition, Facet } from "../../engine/conditions/condition.js";
import type { State } from "../../engine/equations/navier-stokes/state.js";
import type { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import { jobState } from "../../engine/job/flow-condition.js";
import type { Job } from "../../engine/job/job.js";
import { instanceOf, listOf, optional, positive, text } from "../../core/input/readers.js";
import { record, type Fields, type Values } from "../../core/input/record.js";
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
  return composed(
    all.flatMap(({ effects }) => effects),
    all.some(({ setsFlux }) => setsFlux) ? "givenFlux" : "givenGhosts",
  );
}

/** An effect on the two ghost cells, which are states 0 and 1, or on the surface, which is state 2. */
function changing(
  which: readonly number[],
  change: (state: State, n: number, face: BoundaryFace, job: Job, facet: Facet) => State,
): Action {
  const effect: Effect =
    (_, { job }) =>
    (facet, face) => ({
      ...face.given,
      states: face.given.states.map((state, n) => (which.includes(n) ? change(state, n, face, job, facet) : state)),
    });
  return new Action([effect]);
}

export function bindEffects(host: LuaHost): void {
  bindClass(host, "boundary effect", Action, {});
  const bind = <F extends Fields>(name: string, fields: F, make: (input: Values<F>) => Action): void =>
    bindConstructor(host, name, record(fields), (input) =>
      Object.assign(make(input), { definition: { name, ...input } }),
    );
  const [GHOSTS, SURFACE] = [[0, 1], [2]];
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
    changing(GHOSTS, (_, n, { inside, outward }) => deflected(inside[n], outward, 2)),
  );
  bind("ExtrapolateCopy", {}, () => changing(GHOSTS, (_, __, { inside }) => inside[0]));
  bind("FlowStateCopy", { flowState: flowCondition }, ({ flowState }) =>
    changing(GHOSTS, (_, __, ___, job) => jobState(job, flowState)),
  );
  bind("FlowStateCopyToInterface", { flowState: flowCondition }, ({ flowState }) =>
    changing(SURFACE, (_, __, ___, job) => jobState(job, flowState)),
  );
  bind("FixedP", { p_outside: positive }, ({ p_outside }) =>
    changing(GHOSTS, (_, n, { inside }, { gas }) => atPT(gas.mixture, inside[n], p_outside, inside[n].T)),
  );
  bind("FixedPT", { p_outside: positive, T_outside: positive }, ({ p_outside, T_outside }) =>
    changing(GHOSTS, (_, n, { inside }, { gas }) => atPT(gas.mixture, inside[n], p_outside, T_outside)),
  );
  const moving = (velocity: (position: Vector3) => Vector3): Action =>
    changing(SURFACE, (state, _, __, ___, { centre }) => ({
      ...state,
      vel: velocity(centre).components(state.vel.length),
    }));
  bind("TranslatingSurface", { v_trans: point }, ({ v_trans }) => moving(() => v_trans));
  bind("RotatingSurface", { r_omega: point, centre: point }, ({ r_omega, centre }) =>
    moving((position) => r_omega.cross(position.minus(centre))),
  );
  bind("CopyCellData", {}, () => changing(SURFACE, (_, __, { inside }) => inside[0]));
  bind("ZeroVelocity", {}, () => changing(SURFACE, (state) => ({ ...state, vel: state.vel.map(() => 0) })));
  bind("FixedT", { Twall: positive }, ({ Twall }) =>
    changing(SURFACE, (state, _, __, { gas }) => atPT(gas.mixture, state, state.p, Twall)),
  );
  // The kernels always find a surface's transport coefficients from its state.
  bind("UpdateThermoTransCoeffs", {}, () => new Action([]));
}
