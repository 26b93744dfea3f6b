/** The mean of the two sides' fluxes, with one speed of dissipation for every wave. */
import { combination } from "../../values.js";
import { eulerFlux, jumpOf, type Conserved, type State } from "../state.js";

export const fastestWave = (left: State, right: State): number =>
  Math.max(Math.abs(left.vel[0]) + left.a, Math.abs(right.vel[0]) + right.a);

const laxFriedrichs = (left: State, right: State, speed: number): Conserved =>
  combination([0.5, 0.5, -0.5 * speed], [eulerFlux(left), eulerFlux(right), jumpOf(left, right)]);

/** Rusanov's (1961), the local Lax–Friedrichs flux. */
export const rusanov = (left: State, right: State): Conserved => laxFriedrichs(left, right, fastestWave(left, right));

/** Tadmor (1984), equation 4.4, at the speed Δx/2Δt. In 3D it is Δx/3Δt, since more would be unstable. */
export const modifiedLaxFriedrichs = (left: State, right: State, { gridSpeed }: { gridSpeed: number }): Conserved =>
  laxFriedrichs(left, right, Math.max(gridSpeed / left.vel.length, fastestWave(left, right)));
