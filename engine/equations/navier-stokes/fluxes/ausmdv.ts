import { combination } from "../../values.js";
import { convected, upwinded, type Conserved, type State } from "../state.js";
import { pressureShare, splitVelocity } from "./splitting.js";

/** How sharply a jump in pressure turns the momentum flux from AUSMD's to AUSMV's. */
const SWITCH_GAIN = 10;
const ENTROPY_FIX = 0.125;

/** Dissipation at a sonic point in an expansion, which would otherwise stand as a shock. */
function entropyFix(flux: Conserved, left: State, right: State): Conserved {
  const waves = [-1, 1].map((sign) => {
    const [before, after] = [left.vel[0] + sign * left.a, right.vel[0] + sign * right.a];
    return { sonic: before < 0 && after > 0, spread: after - before };
  });
  if (!(waves[0].sonic || waves[1].sonic)) return flux;
  const spread = waves[0].sonic ? (waves[1].sonic ? 0 : waves[0].spread) : waves[1].spread;
  const speed = ENTROPY_FIX * spread;
  return combination([1, speed, -speed], [flux, convected(left.rho, left), convected(right.rho, right)]);
}

/** Wada and Liou's AUSMDV (1994, AIAA Paper 94-0083). It keeps a contact discontinuity exactly. */
export function ausmdv(left: State, right: State): Conserved {
  const [uL, uR] = [left.vel[0], right.vel[0]];
  const a = Math.max(left.a, right.a);
  const [machL, machR] = [uL * (1 / a), uR * (1 / a)];
  const weightL = (2 * (left.p / left.rho)) / (left.p / left.rho + right.p / right.rho);
  const massL = left.rho * splitVelocity(uL, a, machL, 1, weightL);
  const massR = right.rho * splitVelocity(uR, a, machR, -1, 2 - weightL);
  const mass = massL + massR;
  const pressure = left.p * pressureShare(machL, 1) + right.p * pressureShare(machR, -1);

  const flux = upwinded(mass, left, right);
  const [ausmD, ausmV] = [flux.momentum[0], massL * uL + massR * uR];
  const jump = Math.min((SWITCH_GAIN * Math.abs(right.p - left.p)) / Math.min(left.p, right.p), 1);
  const normal = ausmD + 0.5 * (1 + jump) * (ausmV - ausmD) + pressure;
  return entropyFix({ ...flux, momentum: [normal, ...flux.momentum.slice(1)] }, left, right);
}
