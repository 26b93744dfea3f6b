/**
 * All that discretisations and integrators know of a system of equations. Every function here is physics: it is traced into
 * kernels, and knows nothing of grids, tiles or time schemes. `S` is a state, and `U` a set of conserved amounts.
 */
import type { FaceGeometry } from "./frames.js";
import type { Conservative, Each, Primitive, Values, Vector } from "./values.js";
import type { VariableTable } from "./variables.js";

/** A state, and the code of its fault, which is 0 if it is valid. */
export interface Decoded<S = Primitive> {
  readonly state: S;
  readonly fault: number;
}

export interface CellContents<S = Primitive, U = Conservative> {
  readonly state: S;
  readonly conserved: U;
}

/** Reconstructs one property at each of some faces. `scale` gives a cell's typical size of it. */
export type Sampler<S = Primitive> = (property: (cell: S) => number, scale: (cell: S) => number) => number[];

/** Numerical fluxes, per area. States and fluxes are in the face's frame, unless a method says otherwise. */
export interface Convection<S, U> {
  /** Whether the flux changes at shocks, which then have to be found. */
  readonly adaptsToShocks: boolean;
  /** Whether it gains from reconstructed states. */
  readonly takesReconstruction: boolean;
  readonly needsGridSpeed: boolean;
  /** @param gridSpeed The distance between the two cells, over the time step. */
  flux(left: S, right: S, isAtShock: boolean, gridSpeed: number): U;
  /** One that has dissipation even if `flux` has none. */
  dissipativeFlux(left: S, right: S): U;
  /** A first-order one that keeps every positive variable so. */
  positiveFlux(left: S, right: S): U;
  /** If present, it takes the four cells around a face in place of `flux`, away from shocks. */
  centralFlux?(cells: readonly S[]): U;
  /** Present if the flux is to be made from whole lines of cells. These take points, in the grid's frame. */
  readonly onLines?: {
    /** Through an area vector. */
    twoPoint(left: S, right: S, area: Vector): U;
    /** A face's `central` flux with dissipation, which is reconstructed from the `points` as far as `strength` says. */
    stabilised(central: U, points: readonly S[], strength: number, face: FaceGeometry): U;
  };
  /** The states are in the grid's frame. */
  isShock(left: S, right: S, normal: Vector): boolean;
  /** About 1 or more across a strong shock, and of the order of the square of the cells' distance in smooth flow. */
  jumpBetween(left: S, right: S): number;
  /** The states at some faces. `cells` has the cell behind each. */
  reconstruct(cells: readonly S[], sample: Sampler<S>): S[];
}

/** A cell's gradients of the variables that diffuse, and its transport coefficients. */
export interface CellGradients {
  readonly gradients: Each<Vector>;
  readonly coefficients: Values;
}

/** Of a boundary that nothing crosses. */
export interface Wall {
  readonly slips: boolean;
  readonly insulated: boolean;
}

/** A direction at some point. `inverseRadius` is 0 unless the flow is axisymmetric. */
export interface Direction {
  readonly normal: Vector;
  readonly inverseRadius: number;
}

export interface Diffusion<S, U> {
  /** Samples, for their shapes. */
  readonly shapes: { readonly coefficients: Values; readonly loads: Values };
  coefficients(state: S): Values;
  /** The one that limits an explicit step, in m²/s. */
  diffusivity(state: S): number;
  /** Along a direction, times its length. `values` are the variables that diffuse. */
  flux(along: Direction, values: Values, at: CellGradients): U;
  /** The same at a boundary, and what that feels. `side` is 1 if the normal points out of the flow, and −1 if in. */
  boundaryFlux(
    along: Direction & { side: number; wall?: Wall },
    surface: S,
    gradients: Each<Vector>,
  ): { flux: U; loads: Values };
  /** As {@link Equations.hoopFlux}. */
  hoopFlux(state: S, at: CellGradients, inverseRadius: number): U;
  /** The entropy variables whose gradients make diffusion produce entropy, each in the place of a variable that diffuses. */
  entropyVariables(state: S): Values;
  /** Turns the gradients of those into the gradients of the variables that diffuse. */
  fromEntropyGradients(state: S, gradients: Each<Vector>): Each<Vector>;
}

/** What entropy-stable schemes need. A point is a state with what all the fluxes that it enters have in common. */
export interface Entropy<S, U> {
  pointOf(state: S): S;
  /** The physical entropy of some amounts in this state. */
  of(amounts: U, state: S): number;
  /** A typical size of it, per volume. */
  scale(state: S): number;
  /** They pair with conserved amounts, and belong to the convex entropy, which is minus the physical one. */
  variables(point: S): U;
  /** ψ through an area vector. */
  potential(state: S, area: Vector): number;
  /** The two-point flux between the nodes of an element, through an area vector. */
  volumeFlux(left: S, right: S, area: Vector): U;
  /** The state whose entropy variables are Σ `weights` × those of the points, or with less `strength` one nearer `nearest`. */
  projected(points: readonly S[], nearest: S, weights: readonly number[], strength: number): S;
  /** The state in the middle of a time step that conserves entropy. */
  midway(before: S, after: S): S;
  /** The quantity whose roughness marks a shock in an element. */
  indicator(state: S): number;
}

/** A bound that a positivity limiter keeps, by drawing a node towards the mean of its element. */
export interface Constraint<U> {
  /** The largest fraction of its departure that the node can keep. */
  fraction(own: U, mean: U): number;
  limited(own: U, mean: U, fraction: number): U;
}

/** How a cell may react. */
export interface Reactivity {
  /** The fraction of the step for which the flow reacts, and 1 or 0 for whether this cell is in a reaction zone. */
  readonly fraction: number;
  readonly zone: number;
  /** The temperature of the ignition zone that the cell is in, or 0, and 1 or 0 for whether those zones are on. */
  readonly igniter: number;
  readonly ignites: number;
}

/** What a source sees of a cell, besides a state. */
export interface SourceContext<S = Primitive> {
  readonly centre: Vector;
  readonly reactivity: Reactivity;
  /** The cell's own state, which decides any switch when the source is asked about a perturbed one. */
  readonly nominal: S;
  /** Present in viscous flow. */
  readonly viscous?: CellGradients;
}

export interface Equations<S extends Primitive = Primitive, U extends Conservative = Conservative> {
  readonly variables: VariableTable;
  conservedOf(state: S): U;
  /** @param near A state that any iteration may start from. */
  decode(conserved: U, near: S): Decoded<S>;
  /** The whole state, from the variables that users give. */
  complete(given: S): Decoded<S>;
  /** The greatest speed of a wave along a unit normal, either way. Along a zero vector, it is that relative to the medium. */
  waveSpeed(state: S, normal: Vector): number;
  /** A typical size of each conserved amount. */
  scales(state: S): U;
  /** The same with the flow's own motion counted, which at a high Mach number makes them far larger. */
  magnitudes(state: S): U;
  /** What leaves a cell of an axisymmetric flow through its two meridian planes, per area of one and per radian. */
  hoopFlux(state: S): U;
  /** Each source's rate, per volume. */
  sources(state: S, cell: SourceContext<S>): U[];
  /** Whether a valid change in one stage is so large that the cell will soon fail. */
  isDraining(before: CellContents<S, U>, after: CellContents<S, U>): boolean;
  /** The part of a change that R cannot feel, because some amounts only share out another. Newton's method damps it. */
  surplus(state: S, change: U): U;
  /** The amounts without any such part. */
  consistent(conserved: U): U;
  /** Present if chemistry is split from the flow. `subcycle` is the step that the cell remembers. */
  react?(state: S, duration: number, reactivity: Reactivity, subcycle: number): Decoded<S> & { subcycle: number };
  readonly convection: Convection<S, U>;
  /** Present in viscous flow. */
  readonly diffusion?: Diffusion<S, U>;
  readonly entropy: Entropy<S, U>;
  /** In the order in which they are applied. */
  readonly constraints: readonly Constraint<U>[];
}
