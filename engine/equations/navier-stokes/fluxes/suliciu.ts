import { eulerFlux, type Conserved, type State } from "../state.js";

/** The impedance of a side's wave, raised as far as the jump compresses that side. */
function impedance(side: State, other: State, othersImpedance: number, closing: number): number {
  const gamma = (side.rho * side.a * side.a) / side.p;
  return side.rho * (side.a + 0.5 * (gamma + 1) * Math.max((other.p - side.p) / othersImpedance + closing, 0));
}

/** Bouchut's form of Suliciu's relaxation solver, which keeps density and pressure positive (Ranocha 2018, equations 118 to 120). */
export function suliciu(left: State, right: State): Conserved {
  const closing = left.vel[0] - right.vel[0];
  const ofLeft = impedance(left, right, right.rho * right.a, closing);
  const ofRight = impedance(right, left, left.rho * left.a, closing);
  const cLeft = right.p >= left.p ? ofLeft : impedance(left, right, ofRight, closing);
  const cRight = right.p >= left.p ? impedance(right, left, ofLeft, closing) : ofRight;
  const p = (cRight * left.p + cLeft * right.p + cLeft * cRight * closing) / (cLeft + cRight);
  const u = (cLeft * left.vel[0] + cRight * right.vel[0] + left.p - right.p) / (cLeft + cRight);
  /** `sign` is +1 for the left side and −1 for the right. */
  const atFace = (side: State, c: number, sign: number): State => {
    const rho = 1 / (1 / side.rho + (sign * (u - side.vel[0])) / c);
    const star = {
      ...side,
      rho,
      p,
      u: side.u + (p * p - side.p * side.p) / (2 * c * c),
      vel: [u, ...side.vel.slice(1)],
    };
    return sign * side.vel[0] * side.rho >= c ? side : star;
  };
  const face = u >= 0 ? atFace(left, cLeft, 1) : atFace(right, cRight, -1);
  return eulerFlux(face);
}
