import { RUNGE_KUTTA_SCHEMES } from "../../core/numerics/runge-kutta.js";
import { isPointImplicit, type SchemeName } from "../job/time-schemes.js";
import { entropyConservative } from "./entropy-conservative.js";
import { lowStorageRungeKutta, rungeKutta } from "./explicit.js";
import { pointImplicit } from "./point-implicit.js";
import type { TimeScheme } from "./stage.js";

/** The time scheme for each value of `config.gasdynamic_update_scheme`. */
export function timeSchemeOf(name: SchemeName): TimeScheme {
  if (isPointImplicit(name)) return pointImplicit({ "backward-euler": 1, "implicit-rk1": 1 / 2 }[name]);
  if (name === "entropy-conservative") return entropyConservative;
  return name === "low-storage-rk4" ? lowStorageRungeKutta : rungeKutta(RUNGE_KUTTA_SCHEMES[name]);
}
