/** The Euler and Navier–Stokes equations of a reacting mixture that carries scalars. */
import { dot, sum } from "../../../core/numerics/sums.js";
import { equationOfState } from "../../../gas/thermo/equation-of-state.js";
import { mixingEntropy, type Mixture } from "../../../gas/thermo/mixture.js";
import type { Entropy, Equations } from "../equations.js";
import { zeros } from "../variables.js";
import { convectionOf } from "./convection.js";
import { completed, decoded, massFractionsIn } from "./decoding.js";
import { diffusionOf } from "./diffusion.js";
import { midway } from "./entropy/midway.js";
import { projected } from "./entropy/projection.js";
import { entropyVariables, fluxPotential, pointOf, type Point } from "./entropy/variables.js";
import { TWO_POINT_FLUXES } from "./fluxes/calculators.js";
import type { TwoPointFlux } from "./fluxes/two-point.js";
import { constraintsOf, isDraining } from "./positivity.js";
import { scalarsOf } from "./scalars/models.js";
import type { TransportedScalar } from "./scalars/transported-scalar.js";
import type { GasPhysics } from "./settings.js";
import { reacted } from "./sources/chemistry.js";
import { sourceRates } from "./sources/sources.js";
import { conservedOf, type Conserved, type State } from "./state.js";
import { variablesOf } from "./variable-table.js";

export interface NavierStokes extends Equations<State, Conserved> {
  readonly gas: Mixture;
  readonly scalars: readonly TransportedScalar[];
}

function entropyOf({ gas, settings }: GasPhysics): Entropy<State, Conserved> {
  const volumeFlux = TWO_POINT_FLUXES[settings.volume_flux].twoPoint as TwoPointFlux;
  return {
    pointOf: (state) => pointOf(gas, state),
    of: ({ mass }, state) =>
      mass * (equationOfState(gas, state.massf).entropy(state) + mixingEntropy(gas, state.massf)),
    scale: ({ p, T }) => p / T,
    variables: (point: Point) => entropyVariables(gas, point),
    potential: fluxPotential,
    volumeFlux: (left: Point, right: Point, area) => volumeFlux(left, right, area, gas),
    projected: (points: readonly Point[], nearest: Point, weights, strength) =>
      projected(gas, points, nearest, weights, strength),
    midway: (before, after) => midway(gas, before, after),
    indicator: ({ rho, p }) => rho * p,
  };
}

export function navierStokes(physics: GasPhysics): NavierStokes {
  const { gas, mechanism, settings } = physics;
  const scalars = scalarsOf(physics);
  const variables = variablesOf(physics, scalars);
  const none = zeros(variables.conserved) as Conserved;
  const sizesAt = (speed: number, { rho, vel, scalars: own }: State): Conserved => ({
    mass: rho,
    energy: rho * speed * speed,
    momentum: vel.map(() => rho * speed),
    species: none.species.map(() => rho),
    scalars: own.map((value) => rho * (1 + Math.abs(value))),
  });
  return {
    gas,
    scalars,
    variables,
    conservedOf,
    decode: (conserved, near) => decoded(gas, conserved, near.T),
    complete: (given) => completed(gas, given),
    waveSpeed: ({ vel, a }, normal) => Math.abs(dot(vel, normal)) + a,
    scales: (state) => sizesAt(state.a, state),
    magnitudes: (state) => sizesAt(state.a + Math.sqrt(dot(state.vel, state.vel)), state),
    hoopFlux: ({ p }) => ({ ...none, momentum: [0, -p] }),
    sources: (state, cell) => sourceRates({ ...physics, scalars }, none, state, cell),
    isDraining,
    surplus: ({ massf }, { mass, species }) => ({
      ...none,
      species: species.map((_, s) => massf[s] * (sum(species) - mass)),
    }),
    consistent: (amounts) =>
      amounts.species.length > 0
        ? { ...amounts, species: massFractionsIn(amounts).map((fraction) => fraction * amounts.mass) }
        : amounts,
    react:
      mechanism && settings.chemistry_update === "split"
        ? (state, duration, reactivity, subcycle) => reacted(physics, state, { duration, reactivity, subcycle })
        : undefined,
    convection: convectionOf(physics),
    diffusion: settings.viscous ? diffusionOf(physics, variables, scalars) : undefined,
    entropy: entropyOf(physics),
    constraints: constraintsOf(gas),
  };
}
