/** The whole force, moment and heat on some faces, and their coefficients. */
import { AXIS_NAMES } from "../equations/variables.js";
import { dynamicPressure, type Reference } from "../job/reference.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import type { SurfaceFace } from "./surface-faces.js";

/** Where each sum starts. The pressure is less the free stream's, and `unit` is a pressure of 1 Pa. */
const [PRESSURE, UNIT, VISCOUS, HEAT] = [0, 6, 12, 18];

/** Sums over faces: for pressure and for viscous stress, a force and then its moment. They are plain numbers, to pass between ranks. */
export type LoadSums = number[];

export const noLoads = (): LoadSums => new Array<number>(HEAT + 1).fill(0);

export const combined = (parts: readonly LoadSums[]): LoadSums =>
  parts.reduce((total, part) => total.map((sum, n) => sum + part[n]), noLoads());

function addForce(sums: LoadSums, at: number, arm: Vector3, { x, y, z }: Vector3, scale: number): void {
  sums[at] += scale * x;
  sums[at + 1] += scale * y;
  sums[at + 2] += scale * z;
  sums[at + 3] += scale * (arm.y * z - arm.z * y);
  sums[at + 4] += scale * (arm.z * x - arm.x * z);
  sums[at + 5] += scale * (arm.x * y - arm.y * x);
}

export function addFace(
  sums: LoadSums,
  { momentCentre, stream }: Reference,
  { centre, outward, area }: Pick<SurfaceFace, "centre" | "outward" | "area">,
  p: number,
  viscous?: { readonly stress: Vector3; readonly heat: number },
): void {
  const arm = centre.minus(momentCentre);
  addForce(sums, PRESSURE, arm, outward, (p - (stream?.p ?? 0)) * area);
  addForce(sums, UNIT, arm, outward, area);
  if (!viscous) return;
  addForce(sums, VISCOUS, arm, viscous.stress, area);
  sums[HEAT] += viscous.heat * area;
}

export interface ForceQuantity {
  readonly name: string;
  readonly units: string;
  readonly of: (sums: LoadSums) => number;
}

export interface FlowKind {
  readonly dimensions: number;
  readonly axisymmetric: boolean;
  readonly viscous: boolean;
}

type VectorOf = (sums: LoadSums) => Vector3;

/** The parts of a force or, with an `offset` of 3, of a moment. Around an axis, all but the axial force cancel. */
function partsOf(
  offset: number,
  { axisymmetric }: Pick<FlowKind, "axisymmetric">,
  { stream }: Reference,
): Record<string, VectorOf> {
  const part =
    (start: number): VectorOf =>
    (sums) => {
      if (axisymmetric) return new Vector3(offset === 0 ? 2 * Math.PI * sums[start] : 0);
      return new Vector3(...sums.slice(start + offset, start + offset + 3));
    };
  const [pressure, unit, viscous] = [PRESSURE, UNIT, VISCOUS].map(part);
  const gauge: VectorOf = (sums) => pressure(sums).plus(viscous(sums));
  return { pressure, viscous, gauge, absolute: (sums) => gauge(sums).plus(unit(sums).times(stream?.p ?? 0)) };
}

const byAxis = (name: string, units: string, of: VectorOf, scale = 1): ForceQuantity[] =>
  AXIS_NAMES.map((axis) => ({ name: `${name}_${axis}`, units, of: (sums) => scale * of(sums)[axis] }));

const heatOf = (sums: LoadSums, axisymmetric: boolean): number => (axisymmetric ? 2 * Math.PI : 1) * sums[HEAT];

export const wholeLoad = (
  sums: LoadSums,
  axisymmetric: boolean,
  reference: Reference,
): { force: Vector3; heat: number } => ({
  force: partsOf(0, { axisymmetric }, reference).absolute(sums),
  heat: heatOf(sums, axisymmetric),
});

/** They take the pressure less the free stream's, so that an open surface feels nothing in an undisturbed stream. */
function coefficients(kind: FlowKind, reference: Reference): ForceQuantity[] {
  const { stream, area, length, lift } = reference;
  if (!stream || !area) return [];
  const [force, moment] = [0, 3].map((offset) => partsOf(offset, kind, reference));
  const [drag, scale] = [stream.vel.unit(), 1 / (dynamicPressure(stream) * area)];
  const along = (name: string, direction: Vector3, of = force.gauge): ForceQuantity => ({
    name,
    units: "1",
    of: (sums) => scale * of(sums).dot(direction),
  });
  return [
    along("CD", drag),
    ...(kind.viscous ? [along("CD_pressure", drag, force.pressure), along("CD_viscous", drag, force.viscous)] : []),
    ...(lift ? [along("CL", lift)] : []),
    ...(lift && kind.dimensions === 3 ? [along("CS", lift.cross(drag))] : []),
    ...byAxis("CF", "1", force.gauge, scale),
    ...(length ? byAxis("CM", "1", moment.gauge, scale / length) : []),
  ];
}

/** They are for the full circle in axisymmetric flow. Forces and moments are from absolute pressure. */
export function forceQuantities(kind: FlowKind, reference: Reference): ForceQuantity[] {
  const [force, moment] = [0, 3].map((offset) => partsOf(offset, kind, reference));
  const depth = kind.dimensions === 2 && !kind.axisymmetric ? " per m of depth" : "";
  const heat: ForceQuantity = { name: "heat", units: `W${depth}`, of: (sums) => heatOf(sums, kind.axisymmetric) };
  return [
    ...byAxis("force", `N${depth}`, force.absolute),
    ...byAxis("moment", `N m${depth}`, moment.absolute),
    ...(kind.viscous ? [...byAxis("viscous_force", `N${depth}`, force.viscous), heat] : []),
    ...coefficients(kind, reference),
  ];
}
