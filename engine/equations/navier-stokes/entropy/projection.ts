/** The gas at the ends of a line of Gauss nodes. */
import { dot, normalised, sum } from "../../../../core/numerics/sums.js";
import { equationOfState } from "../../../../gas/thermo/equation-of-state.js";
import type { Mixture } from "../../../../gas/thermo/mixture.js";
import { isPerfect, thermalsAt, type Point } from "./variables.js";
import { kineticEnergy, type State } from "../state.js";

/** A species whose density along the line falls to this fraction of its most has too steep a logarithm to extrapolate. */
const SCARCE = 1e-3;
/** A trace whose density or temperature is this many times beyond the nodes' gives way to the nearest node. */
const WILD = 10;

/**
 * The entropy projection (Chan 2018): entropy variables are extrapolated, and the state follows from them. A gas that is not
 * perfect has its densities extrapolated as they are.
 * @param weights Those that give the end's value from the nodes'.
 * @param strength 1 for all of that, down to 0 for the state of the `nearest` node.
 */
export function projected(
  gas: Mixture,
  nodes: readonly Point[],
  nearest: Point,
  weights: readonly number[],
  strength: number,
): State {
  const rise = (of: (point: Point) => number): number =>
    strength *
    dot(
      weights,
      nodes.map((node) => of(node) - of(nearest)),
    );
  const extrapolated = (of: (point: Point) => number): number => of(nearest) + rise(of);
  const T = 1 / extrapolated((point) => 1 / point.T);
  const vel = nearest.vel.map((_, d) => T * extrapolated((point) => point.vel[d] * (1 / point.T)));
  const plain = nearest.massf.map((_, k) =>
    Math.max(
      extrapolated((point) => point.rho * point.massf[k]),
      0,
    ),
  );

  const fromVariables = (): number[] =>
    thermalsAt(gas, T).map(({ R, phi }, k) => {
      const rest = (point: Point): number => point.parts[k].phi - kineticEnergy(point.vel) * (1 / point.T);
      const logRise =
        rise(({ parts }) => Math.log(parts[k].density)) + (extrapolated(rest) - phi + kineticEnergy(vel) / T) / R;
      const along = nodes.map(({ parts }) => parts[k].density);
      const isScarce = plain.length > 1 && Math.min(...along) < SCARCE * Math.max(...along);
      return isScarce ? plain[k] : nearest.rho * nearest.massf[k] * Math.exp(logRise);
    });
  const densities = isPerfect(gas) ? fromVariables() : plain;

  const isTame = (value: number, others: readonly number[]): boolean =>
    WILD * value > Math.min(...others) && value < WILD * Math.max(...others);
  const [rho, massf] = [sum(densities), normalised(densities)];
  const scalars = nearest.scalars.map((_, n) => extrapolated((point) => point.scalars[n]));
  const holds =
    isTame(
      T,
      nodes.map((node) => node.T),
    ) &&
    isTame(
      rho,
      nodes.map((node) => node.rho),
    );
  const state = { ...nearest, ...equationOfState(gas, massf).fromRhoT(rho, T), vel, massf, scalars };
  return holds ? state : nearest;
}
