/** Kernels that find the metrics of structured cells. `handedness` is −1 if i, j and k are left-handed, and else 1. */
import { reachBehind } from "../../../core/numerics/muscl.js";
import { dot } from "../../../core/numerics/sums.js";
import type { Vector } from "../../equations/values.js";
import type { Model } from "../../job/model.js";
import { Vector3 } from "../../mesh/geometry/vector3.js";
import { cellVolume, shapeOf } from "../../mesh/grids/cell-geometry.js";
import { CELL_FACES, structuredCell, structuredFace } from "../../mesh/grids/structured-cells.js";
import { viscousFaceMetrics, type ViscousFace } from "../finite-volume/face-metrics.js";

const pointsAt = (corners: readonly Vector[]): Vector3[] => corners.map(([x, y, z]) => new Vector3(x, y, z));

interface CellMetrics {
  readonly centre: Vector;
  readonly volume: number;
  readonly inverseVolume: number;
  readonly planeArea: number;
  /** By axis. */
  readonly halfWidths: readonly number[];
  /** In the order of `FACES`. */
  readonly centreToFace: readonly Vector[];
  readonly leastHeight: number;
}

export function cellMetrics(
  { settings }: Model,
  given: { corners: readonly Vector[]; handedness: number },
): CellMetrics {
  const corners = pointsAt(given.corners);
  const faces = CELL_FACES[settings.dimensions].map((picks) => structuredFace(corners, picks));
  const signed = structuredCell(corners);
  const shape = { centre: signed.centre, size: given.handedness * signed.size };
  const volume = cellVolume(shape, settings.axisymmetric);
  return {
    centre: shape.centre.components(),
    volume,
    inverseVolume: 1 / volume,
    planeArea: shape.size,
    halfWidths: Array.from(
      { length: settings.dimensions },
      (_, axis) => 0.5 * faces[2 * axis].centre.distanceTo(faces[2 * axis + 1].centre),
    ),
    centreToFace: faces.map(({ centre }) => centre.minus(shape.centre).components()),
    leastHeight: shape.size / Math.max(...faces.map(({ area }) => area.abs())),
  };
}

interface FaceSurroundings {
  readonly corners: readonly Vector[];
  readonly handedness: number;
  /** Those of the two cells on each side. */
  readonly halfWidths: readonly number[];
  /** In viscous flow, those of the cells on its low and high sides. */
  readonly centreToFace?: readonly Vector[];
}

export function faceMetrics(
  { settings }: Model,
  given: FaceSurroundings,
): ViscousFace & { reaches: readonly number[] } {
  const polygon = structuredFace(pointsAt(given.corners), [...given.corners.keys()]);
  const shape = shapeOf(polygon, settings.axisymmetric, given.handedness);
  const none = shape.normal.components(settings.dimensions).map(() => 0);
  const face = viscousFaceMetrics(shape, given.centreToFace ?? [none, none]);
  const [a, b, c, d] = given.halfWidths.map((half) => 2 * half);
  // A face that has shrunk to a point has no normal of its own, and its gradient needs one that is not normal to the cells' line.
  const length = Math.sqrt(dot(face.centreToCentre, face.centreToCentre));
  const isPoint = settings.viscous && !(polygon.area.abs() > 0);
  return {
    ...face,
    normal: isPoint ? face.centreToCentre.map((part) => part * (1 / length)) : face.normal,
    reaches: [reachBehind(a, b, c), reachBehind(d, c, b)],
  };
}

/** The reciprocal of the distance between two cells' centres, along their line. */
export const inverseGap = (_: Model, halfWidths: readonly number[]): number => 1 / (halfWidths[0] + halfWidths[1]);
