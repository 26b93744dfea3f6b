/** The reference values of the coefficients, as the attributes of a file's `/reference`. */
import { dynamicPressure, type Reference } from "../job/reference.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import type { Hdf5Reader } from "./hdf5-reader.js";
import type { Hdf5Writer } from "./hdf5-writer.js";

const GROUP = "/reference";

export function putReference(file: Hdf5Writer, { stream, area, length, momentCentre, lift }: Reference): void {
  file.describe(GROUP, {
    ...(stream && {
      ...{ p: stream.p, T: stream.T, rho: stream.rho, vel: stream.vel.components() },
      ...{ total_enthalpy: stream.totalEnthalpy, dynamic_pressure: dynamicPressure(stream) },
    }),
    ...(area && { area }),
    ...(length && { length }),
    moment_centre: momentCentre.components(),
    ...(lift && { lift_direction: lift.components() }),
  });
}

/** The earliest files have none. */
export function readReference(file: Hdf5Reader): Reference {
  const stored = file.has(GROUP) ? file.attributes(GROUP) : {};
  const { p, T, rho, total_enthalpy: totalEnthalpy, area, length } = stored as Record<string, number>;
  const [vel, momentCentre = new Vector3(), lift] = ["vel", "moment_centre", "lift_direction"].map((name) =>
    name in stored ? new Vector3(...(stored[name] as number[])) : undefined,
  );
  return { stream: vel && { p, T, rho, vel, totalEnthalpy }, area, length, momentCentre, lift };
}
