// Gases and grids for viscous flows whose answers are known.
import { GasModel, StructuredGrid } from "#built/scripts/api";
import { Vector3 } from "#built/engine/mesh/geometry/vector3";
import { R_AIR } from "./flows.js";

export const [GAMMA, PRANDTL] = [1.4, 0.72];
export const CP = (GAMMA * R_AIR) / (GAMMA - 1);

/** Air with this law of viscosity, and a fixed Prandtl number. */
export function airWith(viscosity) {
  const thermCondModel = { model: "constPrandtl", Prandtl: PRANDTL };
  return new GasModel({ model: "IdealGas", IdealGas: { mMass: 0.02896, gamma: GAMMA, viscosity, thermCondModel } });
}

/** Air whose viscosity is `mu_ref` at 300 K and follows Sutherland's law, and that law as a function. */
export function sutherlandAir(mu_ref) {
  const [T_ref, S] = [300, 110];
  const viscosity = (T) => (mu_ref * (T / T_ref) ** 1.5 * (T_ref + S)) / (T + S);
  return { gas: airWith({ model: "Sutherland", mu_ref, T_ref, S }), viscosity };
}

/** A grid with these numbers of cells, on the image of the unit cube. */
export const solidGrid = (cells, position) =>
  StructuredGrid.inVolume({ eval: (...at) => new Vector3(...position(...at)) }, ...cells.map((n) => n + 1));

/** The centre of each cell of a result, as [x, y, z]. */
export function centresOf({ grid }) {
  const numbers = Object.keys(grid).flatMap((path) => (/^blocks\/\d+\/centres$/.test(path) ? [...grid[path]] : []));
  return Array.from({ length: numbers.length / 3 }, (_, n) => numbers.slice(3 * n, 3 * n + 3));
}
