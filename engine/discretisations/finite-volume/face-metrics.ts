/** What finite volumes need to know of a face. */
import { dot } from "../../../core/numerics/sums.js";
import type { Bound } from "../../compiler/ports.js";
import type { FaceGeometry } from "../../equations/frames.js";
import type { Vector } from "../../equations/values.js";
import type { Job } from "../../job/job.js";
import { isPointImplicit } from "../../job/time-schemes.js";
import type { Vector3 } from "../../mesh/geometry/vector3.js";
import type { FaceShape } from "../../mesh/grids/cell-geometry.js";
import { several, type Allocate, type Optional } from "../../runtime/port-structures.js";

export interface ViscousFace extends FaceGeometry {
  /** From the centre on its low side to that on its high side. Beyond a boundary, that is the face's own centre. */
  readonly centreToCentre: Vector;
  /** That of the high side's value, in a value at the face. */
  readonly weight: number;
  readonly inverseRadius: number;
}

export interface FaceArrays extends Bound<ViscousFace> {
  /** For point-implicit steps: 1 at a wall, and 0 elsewhere. */
  readonly walled: Optional;
}

export function faceArraysOf({ settings }: Job, allocate: Allocate): FaceArrays {
  const { dimensions, viscous, axisymmetric } = settings;
  return {
    normal: several(dimensions, allocate),
    area: allocate(),
    walled: isPointImplicit(settings.gasdynamic_update_scheme) ? allocate() : 0,
    centreToCentre: several(viscous ? dimensions : 0, allocate),
    weight: viscous ? allocate() : 0,
    inverseRadius: viscous && axisymmetric ? allocate() : 0,
  };
}

export const findsShocks = ({ model, settings }: Job): boolean =>
  model.equations.convection.adaptsToShocks || settings.suppress_reconstruction_at_shocks;

/** An array that is 0 where reconstruction is suppressed, and 1 elsewhere. */
export function reconstructionSwitch({ zones, settings }: Job, allocate: Allocate): Optional {
  const suppresses = settings.suppress_reconstruction_at_boundaries || settings.suppress_radial_reconstruction_at_xaxis;
  return suppresses || zones.firstOrder.length > 0 ? allocate() : 1;
}

/** Whether a face is on the axis of an axisymmetric flow, and reconstruction is to be suppressed there. */
export const isSuppressedAxis = ({ settings }: Job, centre: Vector3): boolean =>
  settings.suppress_radial_reconstruction_at_xaxis && settings.axisymmetric && Math.abs(centre.y) < 1e-9;

/** @param toFace The centre-to-face vectors of the cells on its low and high sides. One is zero beyond a boundary. */
export function viscousFaceMetrics({ centre, normal, area }: FaceShape, toFace: readonly Vector[]): ViscousFace {
  const [low, high] = toFace.map((vector) => Math.sqrt(dot(vector, vector)));
  return {
    normal: normal.components(toFace[0].length),
    area,
    centreToCentre: toFace[0].map((part, d) => part - toFace[1][d]),
    weight: low / (low + high),
    inverseRadius: area > 0 ? 1 / centre.y : 0,
  };
}
