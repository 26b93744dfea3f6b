/**
 * First-order fluxes for the faces of troubled cells: those that a step would leave without a positive density or
 * pressure. Rusanov's flux keeps both positive (Zhang and Shu, J. Comput. Phys. 229, 2010), and the cells on the two
 * sides of a face take the same flux, so nothing is lost.
 */
import { sum } from "../../core/numerics/sums.js";
import type { BoundaryKind } from "../boundaries/rules.js";
import { seenFromFace } from "../equations/navier-stokes/fluxes/face-frame.js";
import { rusanov } from "../equations/navier-stokes/fluxes/lax-friedrichs.js";
import type { Conserved, State } from "../equations/navier-stokes/state.js";
import { ghostCells, throughFace, type Edge, type FaceGeometry } from "./face-kernels.js";
import { FAULT } from "../equations/faults.js";
import type { Physics } from "./physics.js";

interface Fallback {
  /** 1 for each cell of the face that is troubled, and 0 for each that is not. */
  readonly troubled: readonly number[];
  /** What the scheme gave. */
  readonly flux: Conserved;
}

export function fallbackFlux(_: Physics, face: FaceGeometry & Fallback & { cells: readonly State[] }): Conserved {
  const [left, right] = face.cells.map((cell) => seenFromFace(cell, face.normal));
  return sum(face.troubled) > 0 ? throughFace(rusanov(left, right), face) : face.flux;
}

/** The same at an unstructured cell's condition, where the ghost cell in memory may not be a mirror. */
export function boundaryFallbackFlux(
  physics: Physics,
  { edge, troubled, flux }: Fallback & { edge: Edge },
  kind: BoundaryKind,
): Conserved {
  const { normal, area, inside } = edge;
  return fallbackFlux(physics, {
    normal,
    area,
    troubled,
    flux,
    cells: [inside[0], ghostCells(physics, edge, kind)[0]],
  });
}

interface Contents {
  readonly conserved: Conserved;
  readonly state: State;
}

/**
 * Beside a vacuum, a cell that is only just left positive has a wild velocity and temperature, and fails soon after.
 * So one is troubled if a stage halves its density, changes its temperature twofold as it empties, or overdraws a species.
 */
function isDraining(
  { start, state: before }: { start: Conserved; state: State },
  { conserved, state: { T } }: Contents,
): boolean {
  const { mass, species } = conserved;
  const overdrawn = Math.max(0, ...species.map((density, s) => Math.min(start.species[s], 0) - density));
  return (
    mass < 0.5 * start.mass || T < 0.5 * before.T || (T > 2 * before.T && mass < start.mass) || overdrawn > 1e-4 * mass
  );
}

/** A cell's fault code after a stage of a run that falls back, where decoding `found` one or none. */
export function fallbackFault(
  before: { start: Conserved; state: State },
  troubled: number,
  after: Contents,
  found: number,
): number {
  // First-order fluxes overdraw no species, so what is negative there is an older debt, which inflow will pay.
  if (troubled > 0) return found === FAULT.composition ? 0 : found;
  return found === 0 && isDraining(before, after) ? FAULT.draining : found;
}
