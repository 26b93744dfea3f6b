/** Kernels of viscous flow. Each flux that they give is through the whole face, along its normal. */
import { dot } from "../../core/numerics/sums.js";
import { diffusivities } from "../../gas/transport/diffusion.js";
import { transport } from "../../gas/transport/mixing.js";
import { BOUNDARY_RULES, type BoundaryKind } from "../boundaries/rules.js";
import { combination, type Conserved, type State, type Vector } from "../equations/navier-stokes/state.js";
import {
  diffusionAcross,
  diffusiveFlux,
  eachDiffusing,
  heatFlux,
  type Coefficients,
  type Diffusing,
} from "../equations/navier-stokes/viscous-terms.js";
import { cellGradient, faceGradient, GRADIENT_METHODS, type Ends } from "../discretisations/finite-volume/gradients.js";
import { surfaceState, type Edge, type FaceGeometry } from "./face-kernels.js";
import type { Physics } from "./physics.js";

/** What a cell knows of diffusion. */
export interface Gradients {
  readonly slopes: Diffusing<Vector>;
  readonly coefficients: Coefficients;
}

export interface ViscousFace extends FaceGeometry {
  /** From the centre on its low side to that on its high side. Beyond a boundary, that is the face's own centre. */
  readonly span: Vector;
  /** The fraction of the span at which the face lies. */
  readonly share: number;
  readonly inverseRadius: number;
}

const diffuses = ({ settings, gas }: Physics): boolean =>
  settings.mass_diffusion_model !== "none" && gas.molarMasses.length > 1;

export function diffusing(physics: Physics, { vel, T, massf }: State): Diffusing<number> {
  return { vel, T, massf: diffuses(physics) ? massf : [] };
}

export function coefficientsOf(physics: Physics, state: State): Coefficients {
  const { gas, description, settings } = physics;
  const { mu, k } = transport(description, gas, state, state.massf);
  const type = settings.diffusion_coefficient_type;
  if (!diffuses(physics) || type === "none") return { mu, k, rhoD: [] };
  return { mu, k, rhoD: diffusivities(type, settings.lewis_number, description.species, gas, { ...state, k }) };
}

export function gradientWeights({ settings }: Physics, spans: readonly Ends<Vector>[]): readonly Ends<Vector>[] {
  return GRADIENT_METHODS[settings.spatial_deriv_calc](spans);
}

/** @param gradientOf Is given a function that picks one quantity from a cell. */
export function knownOf(
  physics: Physics,
  cell: State,
  gradientOf: (pick: (from: State) => number) => Vector,
): Gradients {
  return { slopes: eachDiffusing(diffusing(physics, cell), gradientOf), coefficients: coefficientsOf(physics, cell) };
}

/** `neighbours` and `weights` are by axis. */
export function gradients(
  physics: Physics,
  { cell, neighbours, weights }: { cell: State; neighbours: readonly Ends<State>[]; weights: readonly Ends<Vector>[] },
): Gradients {
  return knownOf(physics, cell, (pick) =>
    cellGradient(
      weights,
      pick(cell),
      neighbours.map(({ low, high }) => ({ low: pick(low), high: pick(high) })),
    ),
  );
}

/** `strength` rises from 0 to 1 as viscous terms are brought in. */
export function viscousFlux(
  physics: Physics,
  {
    cells,
    known,
    face,
    strength,
  }: { cells: readonly State[]; known: readonly Gradients[]; face: ViscousFace; strength: number },
): Conserved {
  const { normal, area, span, share, inverseRadius } = face;
  const atFace = (low: number, high: number): number => low + share * (high - low);
  const [left, right] = cells.map((cell) => diffusing(physics, cell));
  const values = eachDiffusing(left, (pick) => atFace(pick(left), pick(right)));
  const slopes = eachDiffusing(left, (pick) => {
    const mean = pick(known[0].slopes).map((slope, d) => atFace(slope, pick(known[1].slopes)[d]));
    return faceGradient(mean, pick(right) - pick(left), span, normal);
  });
  const [a, b] = known.map(({ coefficients }) => coefficients);
  const coefficients = {
    mu: atFace(a.mu, b.mu),
    k: atFace(a.k, b.k),
    rhoD: a.rhoD.map((own, s) => atFace(own, b.rhoD[s])),
  };
  const diffusion = diffusionAcross(normal, inverseRadius, values, slopes, coefficients);
  return combination([strength * area], [diffusiveFlux(physics.gas, values, diffusion)]);
}

/** What the gas does to a boundary, per area: the viscous stress on it, and the heat into it. */
export interface Loads {
  /** These three are of the gas at the surface. */
  readonly T: number;
  readonly rho: number;
  readonly vel: Vector;
  readonly stress: Vector;
  readonly heat: number;
  readonly conduction: number;
}

export function boundaryViscousFlux(
  physics: Physics,
  { edge, known, face, strength }: { edge: Edge; known: Gradients; face: ViscousFace; strength: number },
  kind: BoundaryKind,
): { flux: Conserved; loads: Loads } {
  const values = diffusing(physics, surfaceState(physics, edge, kind));
  const slopes = eachDiffusing(values, (pick) =>
    faceGradient(pick(known.slopes), edge.side * (pick(values) - pick(edge.inside[0])), face.span, face.normal),
  );
  return surfaceDiffusion(physics, { edge, slopes, inverseRadius: face.inverseRadius, strength }, kind);
}

/** The flux and the loads that these gradients give at a boundary. */
export function surfaceDiffusion(
  physics: Physics,
  {
    edge,
    slopes,
    inverseRadius,
    strength,
  }: { edge: Edge; slopes: Diffusing<Vector>; inverseRadius: number; strength: number },
  kind: BoundaryKind,
): { flux: Conserved; loads: Loads } {
  const { normal, area, side } = edge;
  const surface = surfaceState(physics, edge, kind);
  const values = diffusing(physics, surface);
  const open = diffusionAcross(normal, inverseRadius, values, slopes, coefficientsOf(physics, surface));
  const { wall } = BOUNDARY_RULES[kind];
  const diffusion = {
    traction: wall?.slips ? normal.map((n) => n * dot(open.traction, normal)) : open.traction,
    conduction: wall?.insulated ? 0 : open.conduction,
    species: wall ? [] : open.species,
  };
  const loads = {
    T: surface.T,
    rho: surface.rho,
    vel: surface.vel,
    stress: diffusion.traction.map((stress) => -side * stress),
    heat: side * heatFlux(physics.gas, surface.T, diffusion),
    conduction: side * diffusion.conduction,
  };
  return { flux: combination([strength * area], [diffusiveFlux(physics.gas, values, diffusion)]), loads };
}
