/**
 * Riemann solvers in which each side is an ideal gas with its own γ: the approximate one of Jacobs, MB_CNS, Appendix A,
 * and Godunov's exact one.
 */
import { eulerFlux, type Conserved, type State } from "../state.js";

const STRONG = 1.5;
const NEWTON_STEPS = { approximate: 4, exact: 50 };
/** The least pressure, relative to the lower side's, that a near vacuum is given. */
const VACUUM = 1e-15;

const gammaOf = ({ rho, a, p }: State): number => (rho * a * a) / p;

/** Equations 23 to 25: the change of velocity across a wave to the pressure `p`, and its derivative. */
function wave(side: State, p: number): { jump: number; slope: number; beta: number } {
  const [gamma, ratio, { a }] = [gammaOf(side), p / side.p, side];
  if (ratio < 1) {
    const delta = ratio ** ((gamma - 1) / (2 * gamma));
    return { jump: ((2 * a) / (gamma - 1)) * (delta - 1), slope: (a * delta) / (gamma * p), beta: 1 };
  }
  const beta = Math.sqrt(((gamma + 1) * ratio + gamma - 1) / (2 * gamma));
  const slope = (a * ((gamma + 1) * ratio + 3 * gamma - 1)) / (4 * gamma ** 2 * side.p * beta ** 3);
  return { jump: (a * (ratio - 1)) / (gamma * beta), slope, beta };
}

/** The pressure between the waves: first as if both were isentropic, and then by Newton's method if either is strong. */
function starPressure(left: State, right: State, isExact: boolean): number {
  const gamma = 0.5 * (gammaOf(left) + gammaOf(right));
  const z = (gamma - 1) / (2 * gamma);
  const lower = Math.min(left.p, right.p);
  const closing = left.a + right.a + 0.5 * (gamma - 1) * (left.vel[0] - right.vel[0]);
  let p = left.p * (Math.max(closing, 0) / (left.a + right.a * (left.p / right.p) ** z)) ** (1 / z);
  // The isentropic estimate is far too high for colliding streams, and no shock gives more than this.
  const speed = Math.abs(left.vel[0] - right.vel[0]);
  const ram = Math.max(left.rho, right.rho) * speed * (Math.max(left.a, right.a) + 0.5 * (gamma + 1) * speed);
  p = Math.max(Math.min(p, Math.max(left.p, right.p) + ram), VACUUM * lower);
  let steps = isExact ? NEWTON_STEPS.exact : p > STRONG * lower ? NEWTON_STEPS.approximate : 0;
  while (steps > 0) {
    const [l, r] = [wave(left, p), wave(right, p)];
    const step = (left.vel[0] - l.jump - right.vel[0] - r.jump) / (l.slope + r.slope);
    const next = Math.max(p + step, 0.1 * p, VACUUM * lower);
    steps = isExact && Math.abs(next - p) < 1e-9 * p ? 0 : steps - 1;
    p = next;
  }
  return p;
}

/** The gas of `side`, brought to another density, pressure and normal velocity. */
function changed(side: State, rho: number, p: number, u: number): State {
  const energy = side.u + (p / rho - side.p / side.rho) / (gammaOf(side) - 1);
  return { ...side, p, rho, u: energy, vel: [u, ...side.vel.slice(1)] };
}

/** The sonic point of an expansion fan. */
function sonic(side: State, sign: number): State {
  const gamma = gammaOf(side);
  const a = (2 * side.a + (gamma - 1) * sign * side.vel[0]) / (gamma + 1);
  const expansion = (a / side.a) ** (2 / (gamma - 1));
  return changed(side, side.rho * expansion, side.p * expansion * (a / side.a) ** 2, sign * a);
}

/** The gas at the face, when it came from `side`. `sign` is +1 for the left side and −1 for the right. */
function sampled(side: State, sign: number, p: number, u: number, isExact: boolean): State {
  const [gamma, ratio] = [gammaOf(side), p / side.p];
  const compression =
    ratio < 1 ? ratio ** (1 / gamma) : ((gamma + 1) * ratio + gamma - 1) / ((gamma - 1) * ratio + gamma + 1);
  const head = sign * side.vel[0] - side.a * wave(side, p).beta;
  const tail = ratio < 1 ? sign * u - side.a * Math.sqrt(ratio / compression) : head;
  if (isExact && head < 0 && tail > 0) return sonic(side, sign);
  // Jacobs interpolates between the head of a fan and its tail.
  const share = head >= 0 ? 0 : tail <= 0 ? 1 : head / (head - tail);
  const between = (before: number, after: number): number => before + share * (after - before);
  return changed(side, between(side.rho, side.rho * compression), between(side.p, p), between(side.vel[0], u));
}

function solved(left: State, right: State, isExact: boolean): Conserved {
  const p = starPressure(left, right, isExact);
  // These differ if the pressure has not converged, or there is a vacuum between them.
  const behind = [left.vel[0] - wave(left, p).jump, right.vel[0] + wave(right, p).jump];
  const u = 0.5 * (behind[0] + behind[1]);
  const [l, r] = isExact ? behind : [u, u];
  return eulerFlux(u >= 0 ? sampled(left, 1, p, l, isExact) : sampled(right, -1, p, r, isExact));
}

export const riemann = (left: State, right: State): Conserved => solved(left, right, false);
export const godunov = (left: State, right: State): Conserved => solved(left, right, true);
