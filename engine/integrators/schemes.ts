import { RUNGE_KUTTA_SCHEMES } from "../../core/numerics/runge-kutta.js";
import type { Job } from "../job/job.js";
import { usesNewton } from "../job/newton-settings.js";
import { isPointImplicit, type SchemeName } from "../job/time-schemes.js";
import { entropyConservative } from "./entropy-conservative.js";
import { lowStorageRungeKutta, rungeKutta } from "./explicit.js";
import { flowFieldsOf, type FlowFields } from "./flow-fields.js";
import { newtonArrays } from "./newton/sizes.js";
import { pointImplicit } from "./point-implicit.js";
import type { TimeScheme } from "./stage.js";

/** The time scheme for each value of `config.gasdynamic_update_scheme`. */
export function timeSchemeOf(name: SchemeName): TimeScheme {
  if (isPointImplicit(name)) return pointImplicit({ "backward-euler": 1, "implicit-rk1": 1 / 2 }[name]);
  if (name === "entropy-conservative") return entropyConservative;
  if (name === "bdf1" || name === "bdf2") throw new Error("backward differences are not taken in stages");
  return name === "low-storage-rk4" ? lowStorageRungeKutta : rungeKutta(RUNGE_KUTTA_SCHEMES[name]);
}

/** The fields of a job's flow, and about how many arrays its integrator has with those. */
export function storageOf(job: Job): { fields: FlowFields; arrays: number } {
  const { settings } = job;
  const isImplicit = usesNewton(settings);
  const fields = flowFieldsOf(job, isImplicit ? 0 : timeSchemeOf(settings.gasdynamic_update_scheme).registers);
  return { fields, arrays: fields.width + (isImplicit ? newtonArrays(job, fields) : 0) };
}
