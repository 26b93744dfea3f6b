/** The viscous terms, in the form that discretisations take them. */
import { dot } from "../../../core/numerics/sums.js";
import { equationOfState } from "../../../gas/thermo/equation-of-state.js";
import { diffusivities } from "../../../gas/transport/diffusion.js";
import { transport } from "../../../gas/transport/mixing.js";
import type { Diffusion, Wall } from "../equations.js";
import type { Vector } from "../values.js";
import { partWith, zeros, type VariableTable } from "../variables.js";
import type { TransportedScalar } from "./scalars/transported-scalar.js";
import type { GasPhysics } from "./settings.js";
import type { Conserved, State } from "./state.js";
import { speciesDiffuse } from "./variable-table.js";
import {
  diffusionAcross,
  diffusiveFlux,
  heatFlux,
  hoopStress,
  type Coefficients,
  type Diffusing,
  type MolecularFluxes,
} from "./viscous-terms.js";

/** What the gas does to a boundary, per area: the viscous stress on it, and the heat into it. */
export type Loads = {
  /** These three are of the gas at the surface. */
  readonly T: number;
  readonly rho: number;
  readonly vel: Vector;
  readonly stress: Vector;
  readonly heat: number;
  readonly conduction: number;
};

/** What is left of the fluxes at a wall, which no species or scalar crosses. */
function atWall(open: MolecularFluxes, { slips, insulated }: Wall, normal: Vector): MolecularFluxes {
  return {
    traction: slips ? normal.map((n) => n * dot(open.traction, normal)) : open.traction,
    conduction: insulated ? 0 : open.conduction,
    species: [],
    scalars: open.scalars.map(() => 0),
  };
}

export function diffusionOf(
  physics: GasPhysics,
  variables: VariableTable,
  scalars: readonly TransportedScalar[],
): Diffusion<State, Conserved> {
  const { gas, description, settings } = physics;
  const [type, none] = [settings.diffusion_coefficient_type, zeros(variables.conserved) as Conserved];
  const diffusing = (state: State): Diffusing<number> =>
    partWith("diffuses", variables.state, state) as Diffusing<number>;
  const coefficients = (state: State): Coefficients => {
    const { mu, k } = transport(description, gas, state, state.massf);
    const rhoD =
      speciesDiffuse(physics) && type !== "none"
        ? diffusivities(type, settings.lewis_number, description.species, gas, { ...state, k })
        : [];
    return { mu, k, rhoD, scalars: scalars.map((scalar) => scalar.diffusivity(state, { mu, k })) };
  };
  return {
    shapes: {
      coefficients: { mu: 0, k: 0, rhoD: speciesDiffuse(physics) ? none.species : [], scalars: none.scalars },
      loads: { T: 0, rho: 0, vel: none.momentum, stress: none.momentum, heat: 0, conduction: 0 } satisfies Loads,
    },
    coefficients,
    // That of heat is k/(ρ Cv), which is γμ/(Pr ρ).
    diffusivity(state) {
      const own = coefficients(state);
      return Math.max(own.k / equationOfState(gas, state.massf).caloric(state).cv, ...own.scalars) / state.rho;
    },
    flux({ normal, inverseRadius }, values: Diffusing<number>, at) {
      const [gradients, own] = [at.gradients as Diffusing<Vector>, at.coefficients as Coefficients];
      return diffusiveFlux(gas, values, diffusionAcross(normal, inverseRadius, values, gradients, own));
    },
    boundaryFlux({ normal, inverseRadius, side, wall }, surface, gradients: Diffusing<Vector>) {
      const values = diffusing(surface);
      const open = diffusionAcross(normal, inverseRadius, values, gradients, coefficients(surface));
      const fluxes = wall ? atWall(open, wall, normal) : open;
      const loads: Loads = {
        T: surface.T,
        rho: surface.rho,
        vel: surface.vel,
        stress: fluxes.traction.map((stress) => -side * stress),
        heat: side * heatFlux(gas, surface.T, fluxes),
        conduction: side * fluxes.conduction,
      };
      return { flux: diffusiveFlux(gas, values, fluxes), loads };
    },
    hoopFlux({ vel }, at, inverseRadius) {
      const stress = hoopStress(
        (at.coefficients as Coefficients).mu,
        (at.gradients as Diffusing<Vector>).vel,
        vel[1] * inverseRadius,
      );
      return { ...none, momentum: [0, stress] };
    },
    // v/T and 1/T (Gassner, Winters, Hindenlang and Kopriva 2018).
    entropyVariables: (state) => ({
      ...diffusing(state),
      vel: state.vel.map((v) => v * (1 / state.T)),
      T: 1 / state.T,
    }),
    fromEntropyGradients: ({ vel, T }, own: Diffusing<Vector>) => ({
      ...own,
      vel: own.vel.map((gradient, i) => gradient.map((value, d) => T * (value - vel[i] * own.T[d]))),
      T: own.T.map((value) => -T * T * value),
    }),
  };
}
