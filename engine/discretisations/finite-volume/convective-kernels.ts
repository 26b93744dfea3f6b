/** Kernels of convection that structured and unstructured cells share. */
import { mean } from "../../../core/numerics/means.js";
import { sum } from "../../../core/numerics/sums.js";
import type { FaceGeometry } from "../../equations/frames.js";
import type { Conservative, Primitive, Vector } from "../../equations/values.js";
import type { Model } from "../../job/model.js";
import { diffusionRate } from "../cell-residual.js";
import { inFaceFrame, throughFace } from "../face-flux.js";
import type { Ends } from "./gradients.js";

/** 1 if any face of the cell is at a shock, and 0 if none is. `side` is 1 if the normal points out, and else −1. */
export function detectShock(
  { equations: { convection } }: Model,
  { cell, neighbours }: { cell: Primitive; neighbours: readonly { state: Primitive; normal: Vector; side: number }[] },
): number {
  const faces = neighbours.map(({ state, normal, side }) =>
    side > 0 ? convection.isShock(cell, state, normal) : convection.isShock(state, cell, normal),
  );
  return faces.reduce((any, shock) => any || shock) ? 1 : 0;
}

/** What decides whether a face or a cell is reconstructed. */
export interface ReconstructionSwitches {
  /** 1 for each of its cells that is at a shock, and 0 for each that is not. */
  readonly shocked: readonly number[];
  /** Each is 1 or 0, and all must be on. */
  readonly reconstructs: readonly number[];
}

export const isSecondOrder = ({ settings, equations }: Model): boolean =>
  settings.interpolation_order > 1 && equations.convection.takesReconstruction;

/** 1 if it is to be reconstructed, and 0 if not. */
export function reconstructionStrength({ settings }: Model, { shocked, reconstructs }: ReconstructionSwitches): number {
  return Math.min(settings.suppress_reconstruction_at_shocks ? 1 - Math.max(...shocked) : 1, ...reconstructs);
}

/**
 * How many times a second the fastest signal crosses the cell, twice. `normals` and `halfWidths` are by axis or by face, and
 * `strength` is that of the viscous terms. Diffusion crosses the cell's `leastHeight`, if that is given, and else its least width.
 */
export function signalRate(
  model: Model,
  cell: { state: Primitive; normals: Ends<Vector>[]; halfWidths: number[]; leastHeight?: number; strength: number },
): number[] {
  const widths = cell.halfWidths.map((half) => 2 * half);
  const speeds = cell.normals.map(({ low, high }) =>
    model.equations.waveSpeed(
      cell.state,
      low.map((n, d) => mean(n, high[d])),
    ),
  );
  const waves = model.settings.stringent_cfl
    ? Math.max(...speeds) / Math.min(...widths)
    : Math.max(...speeds.map((speed, axis) => speed / widths[axis]));
  const rate = waves + diffusionRate(model, cell.state, cell.leastHeight ?? Math.min(...widths), cell.strength);
  return [rate, rate];
}

export interface Fallback {
  /** 1 for each cell of the face that a step would leave invalid, and 0 for each of the others. */
  readonly troubled: readonly number[];
  /** What the scheme gave. */
  readonly flux: Conservative;
}

/** A first-order flux that keeps a troubled cell positive. The cells on both sides take it, so nothing is lost. */
export function fallbackFlux(
  model: Model,
  face: FaceGeometry & Fallback & { cells: readonly Primitive[] },
): Conservative {
  const [left, right] = face.cells.map((cell) => inFaceFrame(model, cell, face.normal));
  return sum(face.troubled) > 0
    ? throughFace(model, model.equations.convection.positiveFlux(left, right), face)
    : face.flux;
}
