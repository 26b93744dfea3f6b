import { dot } from "../../../../core/numerics/sums.js";
import type { Source } from "./source.js";

/** The weight of the gas, ρg, and the work that it does. */
export const gravity: Source = ({ settings }, { rho, vel }) => {
  const { x = 0, y = 0, z = 0 } = settings.gravity;
  const momentum = [x, y, z].slice(0, vel.length).map((g) => rho * g);
  return x === 0 && y === 0 && z === 0 ? undefined : { momentum, energy: dot(momentum, vel) };
};
