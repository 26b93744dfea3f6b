/**
 * Tadmor and Zhong's flux (2006, §3.2.1): the one that conserves entropy on each leg of Roe's path between two states of an
 * ideal gas. Each leg's [w] and [ψ] are divided by its length exactly, so a leg of no length needs no special case.
 */
import { solveLinear } from "../../../../core/numerics/dense-solve.js";
import { inverseLogMean, mean } from "../../../../core/numerics/means.js";
import { dot } from "../../../../core/numerics/sums.js";
import { combination, listed, unlisted, type Vector } from "../../values.js";
import { eachCarried, kineticEnergy, ofParts, type Conserved, type State } from "../state.js";
import { fromFaceFrame, seenFromFace } from "./face-frame.js";
import { roeAverage } from "./roe.js";
import { gammaOf, ranocha, type TwoPointFlux } from "./two-point.js";

type OnPath = Pick<State, "rho" | "vel" | "p">;

const wave = (mass: number, momentum: Vector, energy: number): Conserved => ({
  mass,
  energy,
  momentum,
  species: [],
  scalars: [],
});

/** The state `length` further along the eigenvector `r`. */
function moved({ rho, vel, p }: OnPath, r: Conserved, length: number, gamma: number): OnPath {
  const mass = rho + length * r.mass;
  const next = vel.map((v, d) => (rho * v + length * r.momentum[d]) / mass);
  const kinetic = mass * kineticEnergy(next) - rho * kineticEnergy(vel);
  return { rho: mass, vel: next, p: p + (gamma - 1) * (length * r.energy - kinetic) };
}

/** [w]/R for each unit of a leg's length, and then [ψ]/R. */
function leg(from: OnPath, to: OnPath, r: Conserved, gamma: number): number[] {
  const vel = from.vel.map((v, d) => mean(v, to.vel[d]));
  const [rho, kinetic] = [mean(from.rho, to.rho), mean(kineticEnergy(from.vel), kineticEnergy(to.vel))];
  const dv = r.momentum.map((push, d) => (push - vel[d] * r.mass) / rho);
  const dp = (gamma - 1) * (r.energy - kinetic * r.mass - rho * dot(vel, dv));
  const b = mean(from.rho / from.p, to.rho / to.p);
  const db = (r.mass - b * dp) / mean(from.p, to.p);
  const ds = (dp * inverseLogMean(from.p, to.p) - gamma * r.mass * inverseLogMean(from.rho, to.rho)) / (gamma - 1);
  const momentum = vel.map((v, d) => v * db + b * dv[d]);
  return [...listed(wave(-ds - kinetic * db - b * dot(vel, dv), momentum, -db)), r.momentum[0]];
}

/** In the face's frame. `least` is the least density or pressure on the way. */
function alongPath(left: State, right: State, gamma: number, shearsFirst: boolean): { flux: Conserved; least: number } {
  const { rho, vel, enthalpy, a } = roeAverage(left, right);
  const [dp, dv] = [right.p - left.p, right.vel.map((v, d) => v - left.vel[d])];
  const sound = (sign: number): { r: Conserved; length: number } => ({
    r: wave(1, [vel[0] + sign * a, ...vel.slice(1)], enthalpy + sign * vel[0] * a),
    length: (dp + sign * rho * a * dv[0]) / (2 * a * a),
  });
  const shear = (axis: number): ReturnType<typeof sound> => ({
    r: wave(
      0,
      vel.map((_, d) => (d === axis ? a : 0)),
      a * vel[axis],
    ),
    length: (rho * dv[axis]) / a,
  });
  const contact = { r: wave(1, vel, kineticEnergy(vel)), length: right.rho - left.rho - dp / (a * a) };
  const middle = [contact, ...vel.slice(1).map((_, t) => shear(t + 1))];
  const legs = [sound(-1), ...(shearsFirst ? middle.toReversed() : middle), sound(1)];
  const path = legs.reduce<OnPath[]>((past, { r, length }, n) => [...past, moved(past[n], r, length, gamma)], [left]);
  const solved = solveLinear(legs.map(({ r }, n) => leg(path[n], path[n + 1], r, gamma)));
  return {
    flux: unlisted(solved.flat(), contact.r),
    least: Math.min(...path.flatMap((state) => [state.rho, state.p])),
  };
}

/**
 * The mean over both ways along the path, and both orders of its middle legs, which makes it the same from either side.
 * Where a path leaves the gas, Ranocha's flux stands in.
 */
export const tadmorZhong: TwoPointFlux = (left, right, n, gas) => {
  const area = Math.sqrt(dot(n, n));
  const normal = n.map((component) => component / area);
  const [l, r] = [left, right].map((point) => seenFromFace(point, normal));
  const ways = [false, true].flatMap((order) => [
    alongPath(l, r, gammaOf(left), order),
    alongPath(r, l, gammaOf(left), order),
  ]);
  const all = combination(
    ways.map(() => area / ways.length),
    ways.map(({ flux }) => flux),
  );
  return area > 0 && Math.min(...ways.map(({ least }) => least)) > 0
    ? fromFaceFrame(ofParts([all.mass], all.momentum, all.energy, eachCarried(left, right, mean).scalars), normal)
    : ranocha(left, right, n, gas);
};
