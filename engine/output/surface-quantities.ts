/** What is reported of a face of a surface: one table, for result files, reports and pictures. */
import type { GasModel } from "../../gas/gas-model.js";
import { transport } from "../../gas/transport/mixing.js";
import { atPT } from "../boundaries/gas-rule.js";
import { totalEnthalpy, type State } from "../equations/navier-stokes/state.js";
import { AXIS_NAMES } from "../equations/variables.js";
import { dynamicPressure, type FreeStream } from "../job/reference.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import type { SurfaceFace } from "./surface-faces.js";

/** What diffusion does at a face: the viscous stress on the boundary, and the heat into it. */
export interface ViscousLoads {
  /** That of the surface. */
  readonly T: number;
  readonly stress: Vector3;
  readonly heat: number;
  readonly conduction: number;
}

export interface LoadedFace extends SurfaceFace, Omit<ViscousLoads, "T"> {
  /** The gas in the cell. */
  readonly inside: State;
  /** The gas at the surface: it has the cell's pressure and composition. */
  readonly gas: State;
  /** Its viscosity, in viscous flow. */
  readonly mu: number;
}

export const viscosityOf = ({ description, mixture }: GasModel, state: State): number =>
  transport(description, mixture, state, state.massf).mu;

const NO_STRESS = new Vector3();

export function loadedFace(model: GasModel, face: SurfaceFace, inside: State, loads?: ViscousLoads): LoadedFace {
  const { surface, place, cell, centre, outward, area, height, tangent } = face;
  const { stress = NO_STRESS, heat = 0, conduction = 0 } = loads ?? {};
  const gas = loads ? atPT(model.mixture, inside, inside.p, loads.T) : inside;
  const mu = loads ? viscosityOf(model, gas) : NaN;
  // V8 is slow to spread an object into a larger one.
  return { surface, place, cell, centre, outward, area, height, tangent, stress, heat, conduction, inside, gas, mu };
}

/** The part of a vector that lies along a surface. */
export const tangentialPart = (vector: Vector3, normal: Vector3): Vector3 =>
  vector.minus(normal.times(vector.dot(normal)));

/** The distance from the wall of the centre of a cell of this height, in wall units. */
export const yPlus = (height: number, rho: number, mu: number, shear: number): number =>
  (0.5 * height * Math.sqrt(rho * Math.abs(shear))) / mu;

export const cellReynolds = (height: number, rho: number, mu: number, a: number): number => (rho * a * height) / mu;

/** As in Eilmer, the speed of sound is the cell's. */
export const cellReynoldsOf = ({ height, gas, mu, inside }: LoadedFace): number =>
  cellReynolds(height, gas.rho, mu, inside.a);

/** In 2D it has a sign, along the arc length. */
const shearOn = ({ stress, tangent, outward }: LoadedFace): number =>
  tangent ? stress.dot(tangent) : tangentialPart(stress, outward).abs();

/** q / (ρ∞ U∞ (H∞ − h_w)), where H∞ is the stream's total enthalpy and h_w the enthalpy of the gas at the wall. */
function stanton({ heat, gas }: LoadedFace, stream: FreeStream): number {
  if (heat === 0) return 0;
  return heat / (stream.rho * stream.vel.abs() * (stream.totalEnthalpy - totalEnthalpy({ ...gas, vel: [] })));
}

export interface SurfaceQuantity {
  readonly name: string;
  readonly units: string;
  /** What it is, in words. */
  readonly label: string;
  readonly of: (face: LoadedFace) => number;
}

interface Declared extends Omit<SurfaceQuantity, "of"> {
  readonly needs: readonly ("viscous" | "stream")[];
  readonly of: (face: LoadedFace, stream: FreeStream) => number;
}

const declared =
  (...needs: Declared["needs"]) =>
  (name: string, units: string, label: string, of: Declared["of"]): Declared => ({ name, units, label, of, needs });

const [always, viscous] = [declared(), declared("viscous")];
const [coefficient, viscousCoefficient] = [declared("stream"), declared("viscous", "stream")];

export const SURFACE_QUANTITIES: readonly Declared[] = [
  always("p", "Pa", "Pressure", ({ inside }) => inside.p),
  always("T", "K", "Temperature", ({ gas }) => gas.T),
  viscous("q", "W/m^2", "Heat flux", ({ heat }) => heat),
  viscous("q_conduction", "W/m^2", "Conducted heat flux", ({ conduction }) => conduction),
  ...AXIS_NAMES.map((axis) => viscous(`tau_${axis}`, "Pa", `Stress along ${axis}`, ({ stress }) => stress[axis])),
  viscous("tau", "Pa", "Shear stress", shearOn),
  viscous("y_plus", "1", "y⁺", (face) => yPlus(face.height, face.gas.rho, face.mu, shearOn(face))),
  viscous("cell_reynolds", "1", "Cell Reynolds number", cellReynoldsOf),
  coefficient(
    "Cp",
    "1",
    "Pressure coefficient",
    ({ inside }, stream) => (inside.p - stream.p) / dynamicPressure(stream),
  ),
  viscousCoefficient("Cf", "1", "Skin friction coefficient", (face, stream) => shearOn(face) / dynamicPressure(stream)),
  viscousCoefficient("St", "1", "Stanton number", stanton),
];

/** Those that a flow has. */
export function surfaceQuantities(isViscous: boolean, stream?: FreeStream): SurfaceQuantity[] {
  const has = { viscous: isViscous, stream: stream !== undefined };
  return SURFACE_QUANTITIES.filter(({ needs }) => needs.every((need) => has[need])).map(
    ({ name, units, label, of }) => ({ name, units, label, of: (face) => of(face, stream as FreeStream) }),
  );
}
