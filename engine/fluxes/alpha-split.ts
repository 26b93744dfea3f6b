/** A central flux in split form. It has no dissipation, so it is for smooth flow. */
import { dot } from "../../gas/sums.js";
import { carried, combination, withPressure, type Conserved, type State } from "./state.js";

const mean = (a: number, b: number): number => 0.5 * (a + b);

/** The mean mass flux carries the mean of each quantity: halfway between the conservative and product-rule forms. */
function splitForm(left: State, right: State): Conserved {
  const mass = mean(left.rho * left.vel[0], right.rho * right.vel[0]);
  const vel = left.vel.map((v, d) => mean(v, right.vel[d]));
  const massf = left.massf.map((f, s) => mean(f, right.massf[s]));
  const flux = carried(mass, vel, mean(left.u, right.u) + 0.5 * dot(left.vel, right.vel), massf);
  const work = mean(left.p * right.vel[0], right.p * left.vel[0]);
  return withPressure({ ...flux, energy: flux.energy + work }, mean(left.p, right.p));
}

/** From the two cells on each side of a face. It is of fourth order on a uniform grid. */
export function alphaSplit([farLeft, left, right, farRight]: readonly State[]): Conserved {
  return combination(
    [4 / 3, -1 / 6, -1 / 6],
    [splitForm(left, right), splitForm(farLeft, right), splitForm(left, farRight)],
  );
}
