/** Convective fluxes at a face, for any discretisation. Each is through the whole face, along its normal. */
import { toFaceFrame, toGridFrame, type FaceGeometry } from "../equations/frames.js";
import { combination, type Conservative, type Primitive, type Vector } from "../equations/values.js";
import { mapVectors } from "../equations/variables.js";
import type { Model } from "../job/model.js";
import type { FaceSide } from "./fields.js";

export const inFaceFrame = ({ equations }: Model, state: Primitive, normal: Vector): Primitive =>
  mapVectors(equations.variables.state, state, (vector: Vector) => toFaceFrame(vector, normal));

/** @param perArea In the face's frame. */
export function throughFace({ equations }: Model, perArea: Conservative, { normal, area }: FaceGeometry): Conservative {
  return combination(
    [area],
    [mapVectors(equations.variables.conserved, perArea, (vector: Vector) => toGridFrame(vector, normal))],
  );
}

/** The flux between the states on the two sides of a face. */
export function sideFlux(model: Model, face: FaceGeometry & { sides: readonly FaceSide[] }): Conservative {
  const [left, right] = face.sides.map(({ state }) => inFaceFrame(model, state, face.normal));
  const isAtShock = face.sides[0].shocked + face.sides[1].shocked > 0;
  return throughFace(model, model.equations.convection.flux(left, right, isAtShock, 0), face);
}
