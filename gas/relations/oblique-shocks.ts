/** Attached shocks on wedges and cones in an ideal gas (NACA Report 1135). Angles are in radians. */
import { InputError } from "../../core/input/input-error.js";
import { MachAngle } from "./ideal-flow.js";
import { whereRises } from "../../core/numerics/bisection.js";

/** The turn of the flow through a shock at the angle `beta`. */
export function deflection(M: number, beta: number, gamma: number): number {
  return Math.atan(
    (2 * ((M * Math.sin(beta)) ** 2 - 1)) / (Math.tan(beta) * (M * M * (gamma + Math.cos(2 * beta)) + 2)),
  );
}

/** The weak shock's angle: the first one above the Mach angle at which `bodyAngle` reaches `theta`. */
export function weakShockAngle(M: number, theta: number, bodyAngle: (beta: number) => number): number {
  const STEP = 0.005;
  let low = MachAngle(M);
  if (theta === 0) return low;
  while (!(bodyAngle(low + STEP) >= theta)) {
    low += STEP;
    if (!(low < Math.PI / 2))
      throw new InputError(`at Mach ${M} no shock stays attached to a body of half-angle ${theta} rad.`);
  }
  return whereRises(bodyAngle, theta, low, low + STEP);
}

export function wedgeShockAngle(M: number, theta: number, gamma: number): number {
  return weakShockAngle(M, theta, (beta) => deflection(M, beta, gamma));
}

/** The half-angle of the cone behind a shock at `beta`, and the Mach number on it, from the Taylor–Maccoll equation. */
export function coneBehind(M: number, beta: number, gamma: number): { angle: number; mach: number } {
  // Speeds are fractions of the greatest that the gas could reach. The state is [θ, V_r], and V_θ is the independent
  // variable, because it runs from its known value behind the shock to exactly zero on the cone.
  const radial = Math.cos(beta) / Math.sqrt(1 + 2 / ((gamma - 1) * M * M));
  const polar = -radial * Math.tan(beta - deflection(M, beta, gamma));
  const slopes = (v: number, [theta, vr]: number[]): number[] => {
    const a2 = 0.5 * (gamma - 1) * (1 - vr * vr - v * v);
    const dThetaDv = (a2 - v * v) / (vr * v * v - a2 * (2 * vr + v / Math.tan(theta)));
    return [dThetaDv, v * dThetaDv];
  };
  const STEPS = 400;
  const h = -polar / STEPS;
  let state = [beta, radial];
  for (let n = 0; n < STEPS; n++) {
    const v = polar + n * h;
    const stage = (fraction: number, k: number[]): number[] =>
      slopes(
        v + fraction * h,
        state.map((y, i) => y + fraction * h * k[i]),
      );
    const k1 = slopes(v, state);
    const k2 = stage(0.5, k1);
    const k3 = stage(0.5, k2);
    const k4 = stage(1, k3);
    state = state.map((y, i) => y + (h / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
  }
  return { angle: state[0], mach: state[1] / Math.sqrt(0.5 * (gamma - 1) * (1 - state[1] ** 2)) };
}

export function coneShockAngle(M: number, theta: number, gamma: number): number {
  return weakShockAngle(M, theta, (beta) => coneBehind(M, beta, gamma).angle);
}
