/** Fluxes that bound the Riemann fan by two waves (Toro, Riemann Solvers and Numerical Methods, chapter 10). */
import { combination } from "../../values.js";
import { carried, conservedOf, eulerFlux, kineticEnergy, type Conserved, type State } from "../state.js";
import { roeAverage } from "./roe.js";

/** Einfeldt's estimates of the slowest and fastest waves (1988, SIAM J. Numer. Anal. 25, 294). */
function waveSpeeds(left: State, right: State): number[] {
  const { vel, a } = roeAverage(left, right);
  return [Math.min(left.vel[0] - left.a, vel[0] - a), Math.max(right.vel[0] + right.a, vel[0] + a)];
}

/** Harten, Lax and van Leer's flux, with Einfeldt's speeds. */
export function hlle(left: State, right: State): Conserved {
  const [slowest, fastest] = waveSpeeds(left, right);
  const [low, high] = [Math.min(slowest, 0), Math.max(fastest, 0)];
  const weights = [high, -low, low * high, -low * high].map((weight) => weight * (1 / (high - low)));
  return combination(weights, [eulerFlux(left), eulerFlux(right), conservedOf(right), conservedOf(left)]);
}

/** Toro, Spruce and Speares's flux, which restores the contact. */
export function hllc(left: State, right: State): Conserved {
  const [slowest, fastest] = waveSpeeds(left, right);
  const [massL, massR] = [left.rho * (slowest - left.vel[0]), right.rho * (fastest - right.vel[0])];
  const contact = (right.p - left.p + massL * left.vel[0] - massR * right.vel[0]) / (massL - massR);
  const behind = (side: State, speed: number, mass: number, reach: number): Conserved => {
    const energy = side.u + kineticEnergy(side.vel) + (contact - side.vel[0]) * (contact + side.p / mass);
    const star = carried(mass / (speed - contact), [contact, ...side.vel.slice(1)], energy, side);
    return combination([1, reach, -reach], [eulerFlux(side), star, conservedOf(side)]);
  };
  return contact >= 0
    ? behind(left, slowest, massL, Math.min(slowest, 0))
    : behind(right, fastest, massR, Math.max(fastest, 0));
}
