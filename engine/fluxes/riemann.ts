/** The approximate Riemann solver of Jacobs, MB_CNS, Appendix A. Each side is an ideal gas with its own γ. */
import { eulerFlux, type Conserved, type State } from "./state.js";

const STRONG = 1.5;
const NEWTON_STEPS = 4;
/** The least pressure, relative to the lower side's, that a near vacuum is given. */
const VACUUM = 1e-9;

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
function starPressure(left: State, right: State): number {
  const gamma = 0.5 * (gammaOf(left) + gammaOf(right));
  const z = (gamma - 1) / (2 * gamma);
  const lower = Math.min(left.p, right.p);
  const closing = left.a + right.a + 0.5 * (gamma - 1) * (left.vel[0] - right.vel[0]);
  let p = left.p * (Math.max(closing, 0) / (left.a + right.a * (left.p / right.p) ** z)) ** (1 / z);
  // The isentropic estimate is far too high for colliding streams, and no shock gives more than this.
  const speed = Math.abs(left.vel[0] - right.vel[0]);
  const ram = Math.max(left.rho, right.rho) * speed * (Math.max(left.a, right.a) + 0.5 * (gamma + 1) * speed);
  p = Math.max(Math.min(p, Math.max(left.p, right.p) + ram), VACUUM * lower);
  let steps = p > STRONG * lower ? NEWTON_STEPS : 0;
  while (steps > 0) {
    const [l, r] = [wave(left, p), wave(right, p)];
    p = Math.max(p + (left.vel[0] - l.jump - right.vel[0] - r.jump) / (l.slope + r.slope), 0.1 * p);
    steps -= 1;
  }
  return p;
}

/** The gas at the face, when it came from `side`. `sign` is +1 for the left side and −1 for the right. */
function sampled(side: State, sign: number, p: number, u: number): State {
  const [gamma, ratio] = [gammaOf(side), p / side.p];
  const compression =
    ratio < 1 ? ratio ** (1 / gamma) : ((gamma + 1) * ratio + gamma - 1) / ((gamma - 1) * ratio + gamma + 1);
  const head = sign * side.vel[0] - side.a * wave(side, p).beta;
  const tail = ratio < 1 ? sign * u - side.a * Math.sqrt(ratio / compression) : head;
  // Inside an expansion fan, properties are interpolated between its head and its tail.
  const share = head >= 0 ? 0 : tail <= 0 ? 1 : head / (head - tail);
  const between = (before: number, after: number): number => before + share * (after - before);
  const [pressure, rho] = [between(side.p, p), between(side.rho, side.rho * compression)];
  const energy = side.u + (pressure / rho - side.p / side.rho) / (gamma - 1);
  return { ...side, p: pressure, rho, u: energy, vel: [between(side.vel[0], u), ...side.vel.slice(1)] };
}

export function riemann(left: State, right: State): Conserved {
  const p = starPressure(left, right);
  const u = 0.5 * (left.vel[0] - wave(left, p).jump + right.vel[0] + wave(right, p).jump);
  return eulerFlux(u >= 0 ? sampled(left, 1, p, u) : sampled(right, -1, p, u));
}
