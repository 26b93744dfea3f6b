/**
 * Kernels of unstructured cells. Each cell finds the state on its own side of each of its faces, and then the flux out through
 * each. So every flux is found twice, which costs about what it would to fetch it from a list of faces.
 */
import { clippedLimiter, LIMITERS } from "../../../core/numerics/limiters.js";
import { clamp, dot } from "../../../core/numerics/sums.js";
import type { BoundaryKind } from "../../boundaries/rules.js";
import type { CellGradients, Sampler } from "../../equations/equations.js";
import type { Conservative, Primitive, Vector } from "../../equations/values.js";
import type { Model } from "../../job/model.js";
import { Vector3 } from "../../mesh/geometry/vector3.js";
import { faceThrough, shapeOf } from "../../mesh/grids/cell-geometry.js";
import { ghostCells, ruleInput, type AtBoundary } from "../boundary-kernels.js";
import type { FaceSide } from "../fields.js";
import {
  detectShock,
  fallbackFlux,
  isSecondOrder,
  reconstructionStrength,
  type Fallback,
} from "../finite-volume/convective-kernels.js";
import { viscousFaceMetrics, type ViscousFace } from "../finite-volume/face-metrics.js";
import { fittingWeights, gradientFrom } from "../finite-volume/gradients.js";
import { cellGradients } from "../finite-volume/viscous-kernels.js";

export interface Placed {
  readonly state: Primitive;
  readonly centre: Vector;
}

/** A cell, and the points that its gradients are fitted to. Those across its faces come first, in the order of the faces. */
export interface Cloud {
  readonly cell: Placed;
  readonly stencil: readonly Placed[];
}

/** A function that gives the gradient of any property. */
function fitting({ cell, stencil }: Cloud): (property: (state: Primitive) => number) => Vector {
  const weights = fittingWeights(stencil.map(({ centre }) => centre.map((x, d) => x - cell.centre[d])));
  return (property) =>
    gradientFrom(
      weights,
      stencil.map(({ state }) => property(state) - property(cell.state)),
    );
}

interface Reconstruction extends Cloud {
  readonly centreToFace: readonly Vector[];
  /** The same cells as they were when the limiter was frozen, if it is. */
  readonly limitedBy?: Cloud;
  /** Venkatakrishnan's ε², relative to the square of each property's scale. */
  readonly smoothing: number;
  /** Switches, each 1 or 0, that must all be on for the cell to be reconstructed. */
  readonly reconstructs: readonly number[];
  /** In a steady run, how strongly to flatten gradients beside jumps. */
  readonly flattening?: number;
  /** The faces' normals, if shocks are to be looked for. Otherwise `shocked` stands. */
  readonly normals?: readonly Vector[];
  readonly shocked: number;
}

/** A property in a cell, its range over the stencil, what its gradient adds at each face, and the limiter on that. */
type Slopes = Readonly<Record<"own" | "least" | "most" | "kept", number> & { changes: readonly number[] }>;

function slopesIn(
  { settings }: Model,
  at: Reconstruction,
  cloud: Cloud,
  strength: number,
): (...sample: Parameters<Sampler>) => Slopes {
  const [gradientOf, { state: cell }] = [fitting(cloud), cloud.cell];
  return (property, scale) => {
    const own = property(cell);
    const around = cloud.stencil.map(({ state }) => property(state));
    const [least, most] = [Math.min(own, ...around), Math.max(own, ...around)];
    const gradient = gradientOf(property);
    const changes = at.centreToFace.map((vector) => dot(gradient, vector));
    const limiter = (deltaPlus: number, deltaMinus: number): number =>
      LIMITERS[settings.unstructured_limiter](deltaPlus, deltaMinus, at.smoothing * scale(cell) * scale(cell));
    const kept = settings.apply_limiter
      ? Math.min(strength, limiter(most - own, Math.max(0, ...changes)), limiter(own - least, -Math.min(0, ...changes)))
      : strength;
    return { own, least, most, changes, kept };
  };
}

/**
 * The factor on all of a cell's gradients. Properties that are limited one by one can still take more energy out of a cold cell
 * at a shock than comes in. As its pressure falls, this takes it to first order, which is positive.
 */
function flattened({ equations }: Model, { cell, stencil, centreToFace, flattening }: Reconstruction): number {
  if (flattening === undefined) return 1;
  const jumps = centreToFace.map((_, n) => equations.convection.jumpBetween(cell.state, stencil[n].state));
  return 1 / (1 + flattening * dot(jumps, jumps));
}

/** Linear reconstruction. Each property's gradient is limited by the range of that property over the stencil. */
function linearSampler(model: Model, at: Reconstruction, strength: number): Sampler {
  const clips = model.settings.extrema_clipping;
  const slopesOf = slopesIn(model, at, at, strength);
  const frozenSlopesOf = at.limitedBy && slopesIn(model, at, at.limitedBy, strength);
  const factor = flattened(model, at);
  return (property, scale) => {
    const { own, least, most, changes, kept } = slopesOf(property, scale);
    const frozen = frozenSlopesOf?.(property, scale);
    if (!frozen)
      return changes
        .map((change) => own + factor * kept * change)
        .map((value) => (clips ? clamp(value, least, most) : value));
    const keptAt = (face: number): number =>
      clips
        ? clippedLimiter(frozen.kept, frozen.changes[face], frozen.least - frozen.own, frozen.most - frozen.own)
        : frozen.kept;
    return changes.map((change, face) => own + factor * keptAt(face) * change);
  };
}

export function reconstruct(model: Model, at: Reconstruction): { sides: FaceSide[]; shocked: number } {
  const cell = at.cell.state;
  const neighbours = at.normals?.map((normal, n) => ({ state: at.stencil[n].state, normal, side: 1 }));
  const shocked = neighbours ? detectShock(model, { cell, neighbours }) : at.shocked;
  const strength = reconstructionStrength(model, { shocked: [shocked], reconstructs: at.reconstructs });
  const flat = at.centreToFace.map(() => cell);
  const states = isSecondOrder(model)
    ? model.equations.convection.reconstruct(flat, linearSampler(model, at, strength))
    : flat;
  return { sides: states.map((state) => ({ state, shocked })), shocked };
}

export function cloudGradients(model: Model, cloud: Cloud): CellGradients {
  return cellGradients(model, cloud.cell.state, fitting(cloud));
}

/** The ghost cell that a reconstruction sees. */
export function ghostCell(model: Model, face: AtBoundary, kind: BoundaryKind): Primitive {
  const extrapolated = model.settings.viscous
    ? model.rules[kind].extrapolated?.(ruleInput(face), model.equations)
    : undefined;
  return extrapolated ?? ghostCells(model, face, kind)[0];
}

/** The state on the far side of a boundary face. `face` has the near side for what is inside, and `ghost` was made of `cell`. */
export function outerSide(
  model: Model,
  { face, cell, ghost }: { face: AtBoundary; cell: Primitive; ghost: Primitive },
  kind: BoundaryKind,
): Primitive {
  const { wall, isPlaced } = model.rules[kind];
  if (wall) return ghostCells(model, face, kind)[0];
  if (!isPlaced) return ghost;
  // The ghost cell lies as far beyond the face as the cell lies before it, and takes the cell's gradient.
  return model.equations.convection.reconstruct([ghost], (property) => {
    const [near, far] = [property(cell), property(ghost)];
    const value = far - (property(face.inside[0]) - near);
    return [model.settings.extrema_clipping ? clamp(value, Math.min(near, far), Math.max(near, far)) : value];
  })[0];
}

/** As `fallbackFlux`, at a boundary, where the ghost cell in memory may not be a mirror. */
export function boundaryFallbackFlux(
  model: Model,
  { face, troubled, flux }: Fallback & { face: AtBoundary },
  kind: BoundaryKind,
): Conservative {
  const { normal, area, inside } = face;
  return fallbackFlux(model, { normal, area, troubled, flux, cells: [inside[0], ghostCells(model, face, kind)[0]] });
}

interface FaceOfCell {
  /** A triangle repeats its last, and a slot that has no face repeats one vertex throughout. */
  readonly corners: readonly Vector[];
  readonly centre: Vector;
  /** In viscous flow, that of the cell beyond, or of the face itself at a boundary. */
  readonly beyond?: Vector;
  /** If the cell is a triangle, the side of a square of its area, and else 0. */
  readonly triangleSide: number;
}

/**
 * A face's width is how far a wave has to go to cross the cell through it: twice the distance from the centre to its plane. As
 * in Eilmer, a triangle is as wide as a square of its area, though here never wider than its height.
 */
export function slotMetrics(
  { settings }: Model,
  given: FaceOfCell,
): ViscousFace & { centreToFace: Vector; halfWidth: number } {
  const polygon = faceThrough(given.corners.map(([x, y, z]) => new Vector3(x, y, z)));
  const shape = shapeOf(polygon, settings.axisymmetric);
  const from = (point: Vector): Vector => shape.centre.components(settings.dimensions).map((x, d) => x - point[d]);
  const centreToFace = from(given.centre);
  const face = viscousFaceMetrics(shape, [centreToFace, from(given.beyond ?? given.centre)]);
  // The centre of a cell that is not convex may lie in the face's plane.
  const distance = Math.abs(dot(centreToFace, face.normal));
  const reach = distance > 0 ? distance : Math.sqrt(dot(centreToFace, centreToFace));
  const halfWidth = given.triangleSide > 0 ? 0.5 * Math.min(3 * reach, given.triangleSide) : reach;
  // A face that is missing, or has shrunk to a line or a point, carries nothing and sets no limit on the step.
  const nothing = { centreToCentre: face.normal, weight: 0, centreToFace: face.normal.map(() => 0), halfWidth: 1e100 };
  return polygon.area.abs() > 0 ? { ...face, centreToFace, halfWidth } : { ...face, ...nothing };
}
