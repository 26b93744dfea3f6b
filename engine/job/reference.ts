/** The reference values of a job's coefficients. Any that it does not make plain are left out, and never guessed. */
import { InputError } from "../../core/input/input-error.js";
import type { Condition } from "../boundaries/rules.js";
import { jobState, type Medium } from "../equations/navier-stokes/flow-condition.js";
import { totalEnthalpy, type State } from "../equations/navier-stokes/state.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import type { Block } from "./block.js";
import { refuse } from "./setting-conflicts.js";
import type { Settings } from "./settings.js";

export interface FreeStream {
  readonly p: number;
  readonly T: number;
  readonly rho: number;
  readonly vel: Vector3;
  /** In J/kg. */
  readonly totalEnthalpy: number;
}

export interface Reference {
  readonly stream?: FreeStream;
  readonly area?: number;
  readonly length?: number;
  readonly momentCentre: Vector3;
  /** A unit vector that is normal to the stream. */
  readonly lift?: Vector3;
}

export type ReferenceSettings = Pick<
  Settings,
  | "free_stream"
  | "reference_area"
  | "reference_length"
  | "moment_centre"
  | "lift_direction"
  | "dimensions"
  | "axisymmetric"
>;

export const dynamicPressure = ({ rho, vel }: FreeStream): number => 0.5 * rho * vel.dot(vel);

const INFLOWS = ["supersonicInflow", "constantFlux", "ambient", "farField", "reservoirInflow"];

/** Users' own conditions may be inflows too, unless they only copy other cells. */
const mayLetIn = ({ kind, copying, join }: Condition): boolean =>
  INFLOWS.includes(kind) || (kind.startsWith("given") && !copying && !join);

/** The state of every boundary that gas may enter by, if they all have the same uniform one. */
function onlyInflow(medium: Medium, blocks: readonly Block[]): State | undefined {
  const conditions = blocks.flatMap(({ sides, boundaries }) => sides.map((side) => boundaries[side] as Condition));
  const states = [...new Set(conditions.filter(mayLetIn).map(({ flowState }) => flowState))].map(
    (flowState) => flowState && jobState(medium, flowState),
  );
  const kinds = new Set(states.map((state) => state && [state.p, state.T, ...state.vel, ...state.massf].join()));
  return kinds.size === 1 ? states[0] : undefined;
}

function givenStream(medium: Medium, { free_stream }: ReferenceSettings): State | undefined {
  try {
    return free_stream && jobState(medium, free_stream);
  } catch (error) {
    if (error instanceof InputError) refuse("free_stream", `in config.free_stream, ${error.reason}`);
    throw error;
  }
}

/** Why a state cannot be a free stream, if it cannot. */
function faultOf({ vel }: State, axisymmetric: boolean): string | undefined {
  if (vel.every((v) => v === 0)) return "is at rest, so it has no dynamic pressure. Give it a velocity";
  return axisymmetric && vel[1] !== 0 ? "must be along the axis in axisymmetric flow. Leave out vely" : undefined;
}

function freeStreamOf(medium: Medium, settings: ReferenceSettings, blocks: readonly Block[]): FreeStream | undefined {
  const state = givenStream(medium, settings) ?? onlyInflow(medium, blocks);
  const fault = state && faultOf(state, settings.axisymmetric);
  if (fault && settings.free_stream) refuse("free_stream", `config.free_stream ${fault}.`);
  if (!state || fault) return undefined;
  const { p, T, rho, vel } = state;
  return { p, T, rho, vel: new Vector3(...vel), totalEnthalpy: totalEnthalpy(state) };
}

function liftAcross({ vel }: FreeStream, { lift_direction }: ReferenceSettings): Vector3 | undefined {
  const up = Vector3.from(lift_direction ?? (vel.z !== 0 && vel.y === 0 ? { z: 1 } : { y: 1 }));
  const lift = up.minus(vel.times(up.dot(vel) / vel.dot(vel)));
  if (lift.abs() > 1e-9 * up.abs()) return lift.unit();
  if (lift_direction)
    refuse("lift_direction", "config.lift_direction has no part that is normal to the free stream. Give another.");
  return undefined;
}

function checkInPlane(settings: ReferenceSettings): void {
  for (const key of ["moment_centre", "lift_direction"] as const)
    if (settings.dimensions === 2 && settings[key]?.z)
      refuse(key, `a 2D flow has no z direction. Give config.${key} only x and y.`);
  if (settings.axisymmetric && settings.moment_centre.y)
    refuse("moment_centre", "in axisymmetric flow config.moment_centre must be on the axis. Give only x.");
}

export function referenceOf(medium: Medium, settings: ReferenceSettings, blocks: readonly Block[]): Reference {
  checkInPlane(settings);
  const { reference_area, reference_length: length, dimensions, axisymmetric } = settings;
  const stream = freeStreamOf(medium, settings, blocks);
  return {
    stream,
    area: reference_area ?? (dimensions === 2 && !axisymmetric ? length : undefined),
    length,
    momentCentre: Vector3.from(settings.moment_centre),
    lift: stream && liftAcross(stream, settings),
  };
}

/** Of the settings that were given, and lack another that they need. */
export function referenceCautions(settings: ReferenceSettings, { stream, area }: Reference): string[] {
  const given = (["reference_area", "reference_length", "lift_direction"] as const).filter((key) => settings[key]);
  if (!stream)
    return given.map(
      (key) => `config.${key} has no effect, because this job has no single inflow state. Set config.free_stream.`,
    );
  return area ? [] : given.map((key) => `config.${key} has no effect without config.reference_area.`);
}
