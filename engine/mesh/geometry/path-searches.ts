/** Places on a path, found by sampling it and then narrowing the best interval. */
import { whereRises } from "../../../core/numerics/bisection.js";
import { tangent } from "./derived-paths.js";
import type { Path } from "./paths.js";
import type { Vector3 } from "./vector3.js";

/** The first t at which the path meets the line through `start` along `direction`, seen in the xy plane. */
export function crossing(path: Path, start: Vector3, direction: Vector3, samples: number): number | undefined {
  const side = (t: number): number => direction.cross(path.eval(t).minus(start)).z;
  for (let n = 0; n < samples; n++) {
    const [low, high] = [n / samples, (n + 1) / samples];
    if (side(low) === 0) return low;
    const sense = -Math.sign(side(low));
    if (sense * side(high) >= 0) return whereRises((t) => sense * side(t), 0, low, high);
  }
  return undefined;
}

/** The t at which the path comes nearest to a point. */
export function nearestOn(path: Path, point: Vector3): number {
  const SAMPLES = 200;
  const distances = Array.from({ length: SAMPLES + 1 }, (_, n) => path.eval(n / SAMPLES).distanceTo(point));
  const best = distances.indexOf(Math.min(...distances));
  const receding = (t: number): number => path.eval(t).minus(point).dot(tangent(path, t));
  return whereRises(receding, 0, Math.max(best - 1, 0) / SAMPLES, Math.min(best + 1, SAMPLES) / SAMPLES);
}
