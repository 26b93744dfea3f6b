/**
 * Kernels of unstructured cells. Each cell finds the gas on its own side of each of its faces, and then the flux out through
 * each. So every flux is found twice, which costs about what it would to fetch it from a list of faces.
 */
import { clamp, dot } from "../../core/numerics/sums.js";
import { atPT } from "../boundaries/boundary-rule.js";
import { BOUNDARY_RULES, type BoundaryKind } from "../boundaries/rules.js";
import { seenFromFace } from "../equations/navier-stokes/fluxes/face-frame.js";
import { LIMITERS } from "../../core/numerics/limiters.js";
import { reconstructed, type Sampler } from "../equations/navier-stokes/reconstruction.js";
import type { Conserved, State, Vector } from "../equations/navier-stokes/state.js";
import { fittingWeights, gradientFrom } from "../discretisations/finite-volume/gradients.js";
import { detectShock } from "./cell-kernels.js";
import {
  convectiveFlux,
  forFlux,
  ghostCells,
  reconstructionStrength,
  reconstructsFaces,
  surfaceState,
  type Edge,
  type FaceGeometry,
} from "./face-kernels.js";
import type { Physics } from "./physics.js";
import { knownOf, type Gradients } from "./viscous-kernels.js";

export interface Placed {
  readonly state: State;
  readonly centre: Vector;
}

/** A cell, and the points that its gradients are fitted to. Those across its faces come first, in the order of the faces. */
interface Cloud {
  readonly cell: Placed;
  readonly stencil: readonly Placed[];
}

/** The gas on one side of a face, and 1 or 0 for whether the cell there is at a shock. */
export interface FaceSide {
  readonly state: State;
  readonly shocked: number;
}

/** A function that gives the gradient of any property. */
function fitting({ cell, stencil }: Cloud): (property: (state: State) => number) => Vector {
  const weights = fittingWeights(stencil.map(({ centre }) => centre.map((x, d) => x - cell.centre[d])));
  return (property) =>
    gradientFrom(
      weights,
      stencil.map(({ state }) => property(state) - property(cell.state)),
    );
}

interface Reconstruction extends Cloud {
  /** From the cell's centre to each face's. */
  readonly arms: readonly Vector[];
  /** Venkatakrishnan's ε², relative to the square of each property's scale. */
  readonly smoothing: number;
  /** Switches, each 1 or 0, that must all be on for the cell to be reconstructed. */
  readonly reconstructs: readonly number[];
  /** The faces' normals, if shocks are to be looked for. Otherwise `shocked` stands. */
  readonly normals?: readonly Vector[];
  readonly shocked: number;
}

/** Linear reconstruction. Each property's gradient is limited by the range of that property over the stencil. */
function linearSampler({ settings }: Physics, at: Reconstruction, strength: number): Sampler {
  const gradientOf = fitting(at);
  return (property, scale) => {
    const own = property(at.cell.state);
    const around = at.stencil.map(({ state }) => property(state));
    const [least, most] = [Math.min(own, ...around), Math.max(own, ...around)];
    const gradient = gradientOf(property);
    const rises = at.arms.map((arm) => dot(gradient, arm));
    const limiter = (room: number, rise: number): number =>
      LIMITERS[settings.unstructured_limiter](room, rise, at.smoothing * scale(at.cell.state) * scale(at.cell.state));
    const kept = settings.apply_limiter
      ? Math.min(strength, limiter(most - own, Math.max(0, ...rises)), limiter(own - least, -Math.min(0, ...rises)))
      : strength;
    return rises
      .map((rise) => own + kept * rise)
      .map((value) => (settings.extrema_clipping ? clamp(value, least, most) : value));
  };
}

export function reconstruct(physics: Physics, at: Reconstruction): { sides: FaceSide[]; shocked: number } {
  const { gas, settings } = physics;
  const cell = at.cell.state;
  const neighbours = at.normals?.map((normal, n) => ({ state: at.stencil[n].state, normal, side: 1 }));
  const shocked = neighbours ? detectShock(physics, { cell, neighbours }) : at.shocked;
  const strength = reconstructionStrength(physics, { shocked: [shocked], reconstructs: at.reconstructs });
  const flat = at.arms.map(() => cell);
  const states = reconstructsFaces(physics)
    ? reconstructed(gas, settings, flat, linearSampler(physics, at, strength))
    : flat;
  return { sides: states.map((state) => ({ state: forFlux(physics, state, cell), shocked })), shocked };
}

/**
 * The rule's ghost cell. Beyond a no-slip wall it continues the gas through the wall's velocity and temperature, since a mirror
 * would flatten the boundary layer, and faces that slant to the wall carry that error along it.
 */
export function ghostCell(physics: Physics, edge: Edge, kind: BoundaryKind): State {
  const { wall } = BOUNDARY_RULES[kind];
  if (!physics.settings.viscous || !wall || wall.slips) return ghostCells(physics, edge, kind)[0];
  const [[cell], { vel, T }] = [edge.inside, surfaceState(physics, edge, kind)];
  const beyond = wall.insulated ? cell : atPT(physics.gas, cell, cell.p, clamp(2 * T - cell.T, 0.5 * T, 2 * T));
  return { ...beyond, vel: vel.map((v, d) => 2 * v - cell.vel[d]) };
}

/**
 * The gas on the far side of a boundary face. `edge` has the near side for what is inside, and `ghost` is the ghost cell that
 * the rule made of `cell`.
 */
export function outerSide(
  physics: Physics,
  { edge, cell, ghost }: { edge: Edge; cell: State; ghost: State },
  kind: BoundaryKind,
): State {
  const { gas, settings } = physics;
  const { wall, isPlaced } = BOUNDARY_RULES[kind];
  if (wall) return ghostCells(physics, edge, kind)[0];
  if (!isPlaced) return ghost;
  // The ghost cell lies as far beyond the face as the cell lies before it, and takes the cell's gradient.
  const [side] = reconstructed(gas, settings, [ghost], (property) => {
    const [near, far] = [property(cell), property(ghost)];
    const value = far - (property(edge.inside[0]) - near);
    return [settings.extrema_clipping ? clamp(value, Math.min(near, far), Math.max(near, far)) : value];
  });
  return forFlux(physics, side, ghost);
}

/** `sides` are the cell's own and the other. */
export function sideFlux(physics: Physics, face: FaceGeometry & { sides: readonly FaceSide[] }): Conserved {
  const seen = face.sides.map(({ state }) => seenFromFace(state, face.normal));
  return convectiveFlux(
    physics,
    seen,
    face.sides.map(({ shocked }) => shocked),
    face,
  );
}

export function cloudGradients(physics: Physics, cloud: Cloud): Gradients {
  return knownOf(physics, cloud.cell.state, fitting(cloud));
}
