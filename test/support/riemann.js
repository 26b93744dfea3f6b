/**
 * The exact solution of a shock tube whose left gas drives a shock into its right one (Toro, Riemann Solvers and
 * Numerical Methods for Fluid Dynamics, chapter 4). Both start at rest, and are given as {rho, p, gamma}.
 */
export function shockTube(left, right) {
  const [g, h] = [left.gamma, right.gamma];
  const aLeft = Math.sqrt((g * left.p) / left.rho);
  const afterExpansion = (p) => ((2 * aLeft) / (g - 1)) * (1 - (p / left.p) ** ((g - 1) / (2 * g)));
  const afterShock = (p) => (p - right.p) * Math.sqrt(2 / (right.rho * ((h + 1) * p + (h - 1) * right.p)));
  let [low, p] = [right.p, left.p];
  for (let n = 0; n < 60; n++) {
    const middle = (low + p) / 2;
    if (afterShock(middle) < afterExpansion(middle)) low = middle;
    else p = middle;
  }
  const u = afterShock(p);
  const shockSpeed = (p - right.p) / (right.rho * u);
  const at = (speed) => {
    if (speed > shockSpeed) return { ...right, u: 0 };
    if (speed > u) return { rho: (right.rho * shockSpeed) / (shockSpeed - u), p, u };
    const here = Math.min(Math.max((2 / (g + 1)) * (aLeft + speed), 0), u);
    const rho = left.rho * (1 - ((g - 1) * here) / (2 * aLeft)) ** (2 / (g - 1));
    return { rho, p: left.p * (rho / left.rho) ** g, u: here };
  };
  return { p, u, shockSpeed, at };
}

/** The density at each x/t between any two states {rho, u, p} of a gas with γ = 1.4, that leave no vacuum (Toro, chapter 4). */
export function movingTube(left, right) {
  const soundOf = ({ rho, p }) => Math.sqrt((1.4 * p) / rho);
  const jump = (side, p) =>
    p > side.p
      ? (p - side.p) / Math.sqrt(side.rho * (1.2 * p + 0.2 * side.p))
      : 5 * soundOf(side) * ((p / side.p) ** (1 / 7) - 1);
  let [low, p] = [0, 100 * (left.p + right.p)];
  for (let n = 0; n < 80; n++) {
    const middle = (low + p) / 2;
    if (jump(left, middle) + jump(right, middle) < left.u - right.u) low = middle;
    else p = middle;
  }
  const contact = left.u - jump(left, p);
  return (speed) => {
    const [side, sign] = speed < contact ? [left, 1] : [right, -1];
    const [ratio, a, behind] = [p / side.p, soundOf(side), sign * (speed - side.u)];
    if (ratio > 1)
      return {
        rho: behind < -a * Math.sqrt((6 * ratio + 1) / 7) ? side.rho : (side.rho * (6 * ratio + 1)) / (ratio + 6),
      };
    return { rho: side.rho * Math.min(Math.max((5 - behind / a) / 6, ratio ** (1 / 7)), 1) ** 5 };
  };
}
