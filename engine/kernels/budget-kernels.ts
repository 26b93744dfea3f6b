/** The rates at which a flow gains entropy. Their sum over cells and boundaries is dS/dt, but for reactions and sources. */
import { BOUNDARY_RULES, type BoundaryKind } from "../boundaries/rules.js";
import { entropyVariables, fluxPotential, paired, pointOf } from "../equations/navier-stokes/entropy/variables.js";
import type { Conserved, State } from "../equations/navier-stokes/state.js";
import { surfaceState, type Edge } from "./face-kernels.js";
import type { Physics } from "./physics.js";
import { netInflow, viscousHoopStress, type Crossing, type Stage } from "./update-kernels.js";

/** Something for the convective fluxes, and in viscous flow for the diffusive ones. */
export interface ByProcess<T> {
  readonly convective: T;
  readonly diffusive: T;
}

/** What each kind of flux brings a cell. */
export function entropyGain(
  physics: Physics,
  cell: Pick<Stage, "state" | "inverseVolume" | "planeArea" | "viscous"> & ByProcess<readonly Crossing[]>,
): ByProcess<number> {
  const { state, planeArea } = cell;
  const variables = entropyVariables(physics.gas, pointOf(physics.gas, state));
  const gain = (fluxes: readonly Crossing[], hoopStress: number): number =>
    fluxes.length > 0 ? -paired(variables, netInflow(physics, fluxes, hoopStress * planeArea)) : 0;
  return {
    convective: gain(cell.convective, state.p),
    diffusive: gain(cell.diffusive, -viscousHoopStress(cell, state)),
  };
}

/** What comes in through a facet. No gas crosses a wall, so what its convective flux makes is the scheme's doing. */
export function entropyInflow(
  physics: Physics,
  { edge, convective, diffusive }: { edge: Edge; convective: Conserved; diffusive?: Conserved },
  kind: BoundaryKind,
): ByProcess<number> {
  const { gas } = physics;
  const carried = (state: State, flux: Conserved): number => paired(entropyVariables(gas, pointOf(gas, state)), flux);
  const potential = edge.area * fluxPotential(edge.inside[0], edge.normal);
  return {
    convective: BOUNDARY_RULES[kind].wall ? 0 : edge.side * (carried(edge.inside[0], convective) - potential),
    diffusive: diffusive ? edge.side * carried(surfaceState(physics, edge, kind), diffusive) : 0,
  };
}
