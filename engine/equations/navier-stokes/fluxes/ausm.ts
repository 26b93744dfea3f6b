import { clamp } from "../../../../core/numerics/sums.js";
import { pressureShare, splitMach, type Sense } from "./splitting.js";
import { upwinded, withPressure, type Conserved, type State } from "../state.js";

/** Liou and Steffen's advection upstream splitting method (1991, NASA TM-104404). */
export function ausm(left: State, right: State): Conserved {
  const [machL, machR] = [left.vel[0] / left.a, right.vel[0] / right.a];
  const mach = splitMach(machL, 1) + splitMach(machR, -1);
  const mass = mach * (mach > 0 ? left.rho * left.a : right.rho * right.a);
  return withPressure(
    upwinded(mass, left, right),
    left.p * pressureShare(machL, 1) + right.p * pressureShare(machR, -1),
  );
}

const [PRESSURE_DIFFUSION, VELOCITY_DIFFUSION, BETA] = [0.25, 0.75, 1 / 8];

/** (M² − 1)² while subsonic: what Liou's polynomials add to van Leer's. */
const hump = (mach: number): number => (clamp(mach, -1, 1) ** 2 - 1) ** 2;

/** Liou's AUSM⁺-up for all speeds (2006, J. Comput. Phys. 214, 137). `M_inf` is the least Mach number that it scales by. */
export function ausmPlusUp(left: State, right: State, { M_inf }: { readonly M_inf: number }): Conserved {
  const [uL, uR] = [left.vel[0], right.vel[0]];
  const a = 0.5 * (left.a + right.a);
  const [machL, machR] = [uL * (1 / a), uR * (1 / a)];
  const meanSquare = 0.5 * (machL * machL + machR * machR);
  const reference = Math.sqrt(Math.min(Math.max(meanSquare, M_inf * M_inf), 1));
  const scaling = reference * (2 - reference);
  const alpha = (3 / 16) * (5 * scaling * scaling - 4);

  const densities = left.rho + right.rho;
  const byPressure =
    (2 * PRESSURE_DIFFUSION * Math.max(1 - meanSquare, 0) * (left.p - right.p)) / (scaling * densities * a * a);
  const mach = splitMach(machL, 1) + splitMach(machR, -1) + BETA * (hump(machL) - hump(machR)) + byPressure;
  const mass = a * mach * (mach > 0 ? left.rho : right.rho);

  const share = (M: number, side: Sense): number => pressureShare(M, side) + side * alpha * M * hump(M);
  const [shareL, shareR] = [share(machL, 1), share(machR, -1)];
  const byVelocity = VELOCITY_DIFFUSION * shareL * shareR * densities * scaling * a * (uL - uR);
  return withPressure(upwinded(mass, left, right), shareL * left.p + shareR * right.p + byVelocity);
}
