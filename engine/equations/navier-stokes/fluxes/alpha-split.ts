/** A central flux in split form. It has no dissipation, so it is for smooth flow. */
import { mean } from "../../../../core/numerics/means.js";
import { dot } from "../../../../core/numerics/sums.js";
import { combination } from "../../values.js";
import { carried, eachCarried, withPressure, type Conserved, type State } from "../state.js";
import { faceNormal } from "./face-frame.js";
import { meanVelocity, productWork } from "./two-point.js";

/** The mean mass flux carries the mean of each quantity: halfway between the conservative and product-rule forms. */
function splitForm(left: State, right: State): Conserved {
  const mass = mean(left.rho * left.vel[0], right.rho * right.vel[0]);
  const flux = carried(
    mass,
    meanVelocity(left, right),
    mean(left.u, right.u) + 0.5 * dot(left.vel, right.vel),
    eachCarried(left, right, mean),
  );
  const work = productWork(left, right, faceNormal(left));
  return withPressure({ ...flux, energy: flux.energy + work }, mean(left.p, right.p));
}

/** From the two cells on each side of a face. It is of fourth order on a uniform grid. */
export function alphaSplit([farLeft, left, right, farRight]: readonly State[]): Conserved {
  return combination(
    [4 / 3, -1 / 6, -1 / 6],
    [splitForm(left, right), splitForm(farLeft, right), splitForm(left, farRight)],
  );
}
