/** R(U) in one cell. Integrators call this inside their own kernels, so that an explicit update is fused with it. */
import type { CellGradients, Reactivity } from "../equations/equations.js";
import { combination, type Conservative, type Primitive, type Vector } from "../equations/values.js";
import type { Model } from "../job/model.js";

/** What leaves a cell through one face: `side` times `flux`. */
export interface FaceFlux {
  readonly side: number;
  readonly flux: Conservative;
}

/** Something for the convective fluxes, and in viscous flow for the diffusive ones. */
export interface ByProcess<T> {
  readonly convective: T;
  readonly diffusive: T;
}

/** All that a cell's rate of change is made from. */
export interface Balance extends ByProcess<readonly FaceFlux[]> {
  /** The state that the fluxes came from. */
  readonly state: Primitive;
  readonly centre: Vector;
  readonly inverseVolume: number;
  readonly planeArea: number;
  readonly reactivity: Reactivity;
  /** `strength` rises from 0 to 1 as the viscous terms are brought in. */
  readonly viscous?: { readonly cell: CellGradients; readonly strength: number };
  /** The user's sources, per volume. */
  readonly source?: Conservative;
}

/** What each kind of flux takes out of a cell in `state`, with that through the meridian planes of axisymmetric flow. */
export function outflowsOf(
  { equations, settings }: Model,
  cell: Balance,
  state = cell.state,
): ByProcess<readonly FaceFlux[]> {
  const { convective, diffusive, planeArea, viscous } = cell;
  if (!settings.axisymmetric) return { convective, diffusive };
  const stress = viscous && equations.diffusion?.hoopFlux(state, viscous.cell, planeArea * cell.inverseVolume);
  return {
    convective: [...convective, { side: planeArea, flux: equations.hoopFlux(state) }],
    diffusive: viscous && stress ? [...diffusive, { side: viscous.strength * planeArea, flux: stress }] : diffusive,
  };
}

export const netInflow = (fluxes: readonly FaceFlux[]): Conservative =>
  combination(
    fluxes.map(({ side }) => -side),
    fluxes.map(({ flux }) => flux),
  );

/** dU/dt (Jacobs, MB_CNS, equations 9 and 11). The sources are those of `state`, if that is not the cell's own. */
export function rateOfChange(model: Model, cell: Balance, state = cell.state): Conservative {
  const { convective, diffusive } = outflowsOf(model, cell, state);
  const { centre, reactivity, viscous, source } = cell;
  const sources = [
    ...model.equations.sources(state, { centre, reactivity, nominal: cell.state, viscous: viscous?.cell }),
    ...(source ? [source] : []),
  ];
  return combination(
    [cell.inverseVolume, ...sources.map(() => 1)],
    [netInflow([...convective, ...diffusive]), ...sources],
  );
}

/** 4ν/L²: how many times a second diffusion crosses a width, weighted as the settings ask. */
export function diffusionRate(
  { equations, settings }: Model,
  state: Primitive,
  width: number,
  strength: number,
): number {
  const { diffusion } = equations;
  return diffusion
    ? (strength * settings.viscous_signal_factor * 4 * diffusion.diffusivity(state)) / (width * width)
    : 0;
}
