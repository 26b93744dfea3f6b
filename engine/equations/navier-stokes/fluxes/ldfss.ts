/** Edwards's low-diffusion flux-splitting schemes (1997, Computers & Fluids 26, 635). */
import { combination } from "../../values.js";
import { convected, withPressure, type Conserved, type State } from "../state.js";
import { pressureShare, splitMach } from "./splitting.js";

/** Van Leer's splitting, less the part of each side's Mach number that would smear a contact, which `weights` scale. */
function lowDiffusion(left: State, right: State, [aL, aR]: number[], weights: number[]): Conserved {
  const [machL, machR] = [left.vel[0] * (1 / aL), right.vel[0] * (1 / aR)];
  const subsonic = Math.abs(machL) < 1 && Math.abs(machR) < 1;
  const contact = subsonic ? 0.25 * (Math.sqrt(0.5 * (machL * machL + machR * machR)) - 1) ** 2 : 0;
  const massL = left.rho * aL * (splitMach(machL, 1) - contact * weights[0]);
  const massR = right.rho * aR * (splitMach(machR, -1) + contact * weights[1]);
  const flux = combination([1, 1], [convected(massL, left), convected(massR, right)]);
  return withPressure(flux, left.p * pressureShare(machL, 1) + right.p * pressureShare(machR, -1));
}

export function ldfss0(left: State, right: State): Conserved {
  return lowDiffusion(left, right, [left.a, right.a], [1, 1]);
}

/** How strongly a jump in pressure restores the diffusion. */
const DELTA = 2;

export function ldfss2(left: State, right: State): Conserved {
  const a = 0.5 * (left.a + right.a);
  const jump = (left.p - right.p) / (left.p + right.p);
  const size = DELTA * Math.abs(left.p - right.p);
  return lowDiffusion(left, right, [a, a], [1 - jump - size / left.p, 1 + jump - size / right.p]);
}
