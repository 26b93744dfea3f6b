/** The spatial operator on one tile. The order of its steps is here, and each discretisation supplies the steps. */
import type { Bound, Port } from "../compiler/ports.js";
import type { CellContents, Equations, Reactivity } from "../equations/equations.js";
import type { Conservative, Primitive } from "../equations/values.js";
import type { Job } from "../job/job.js";
import { isSteady } from "../job/steady-settings.js";
import type { Field } from "../runtime/field.js";
import type { Halo } from "../runtime/halo.js";
import type { Call, Extent, Operation } from "../runtime/operations.js";
import type { Tile } from "../runtime/patch.js";
import { shifted, type Optional } from "../runtime/port-structures.js";
import type { Scratch } from "../runtime/scratch.js";
import type { Balance, ByProcess, FaceFlux } from "./cell-residual.js";
import type { Controls } from "./controls.js";
import { conservedPorts, viscousFluxPorts, type CellArrays } from "./fields.js";
import type { CompactStencil } from "./finite-volume/compact-residual.js";
import type { States, TileBoundary } from "./tile-boundary.js";

/** What a tile's operator is made with. */
export interface Planning {
  readonly job: Job;
  readonly halo: Halo;
  readonly scratch: Scratch;
  readonly controls: Controls<Port>;
}

export interface FluxOptions {
  /** Whether shocks are looked for. If not, those that were last found stand. */
  readonly detectsShocks: boolean;
  /** 1 in each cell whose faces are to have first-order fluxes, and 0 elsewhere. */
  readonly troubled?: Field<number>;
  /** The states that limiters are found from, if not the present ones. Their own fluxes must have been found first. */
  readonly frozen?: States;
}

/** Acts on a stage's conserved amounts, and then decodes them. */
export interface PositivityLimiter {
  /** Scratch space for those of a stage that does not keep them. */
  readonly staging: Bound<Conservative>;
  calls(near: Bound<Primitive>, outputs: Bound<Updated>): Call[];
}

/** A cell after a stage. */
export interface Updated extends CellContents {
  /** Its fault code, twice: to be kept, and to be reduced over all cells. */
  readonly fault: number[];
}

export abstract class TileOperator {
  abstract readonly boundaries: readonly TileBoundary[];
  abstract readonly cells: Extent;
  positivity?: PositivityLimiter;
  /** The patch's arrays, from the tile's first cell. */
  abstract readonly arrays: CellArrays;
  protected readonly job: Job;
  protected readonly equations: Equations;
  protected readonly controls: Controls<Port>;
  /** The offset of the tile's first cell in its patch. */
  protected abstract readonly start: number;

  constructor(
    readonly tile: Tile,
    protected readonly planning: Planning,
  ) {
    ({ job: this.job, controls: this.controls } = planning);
    this.equations = this.job.model.equations;
  }

  /** A field, from the tile's first cell. */
  at<T>(field: Field<T>): Bound<T> {
    return shifted(field.on(this.tile.patch), this.start);
  }

  /** Finds the metrics from the vertices. */
  abstract computeMetrics(): Operation[];

  /** Finds how many times a second the fastest signal crosses each cell, twice: to be kept, and to be reduced. */
  abstract signalRate(states: States, outputs: Optional[]): Call;

  /** Finds every flux of the tile's cells. What reads the {@link balance} must follow with no barrier between. */
  fluxes(states: States, { detectsShocks, troubled, frozen }: FluxOptions): Operation[] {
    const operations = (): Operation[] => [
      ...this.gatherNeighbours(states),
      ...this.gradientsWithSurfaces(states),
      ...this.atBoundaries((boundary) => boundary.fillGhosts(states)),
      ...this.prepareFaces(states, detectsShocks && this.arrays.shocked !== 0, frozen),
      ...this.atBoundaries((boundary) => boundary.fillFarSides?.(states)),
      ...this.convectiveFluxes(states, frozen),
      ...(troubled ? (this.fallbackFluxes?.(states, troubled) ?? []) : []),
      ...this.atBoundaries((boundary) => troubled && boundary.fallBack?.(states, troubled)),
      ...this.atBoundaries((boundary) => boundary.imposeFlux(states)),
      ...(this.equations.diffusion ? [...this.viscousFluxes(states), ...this.viscousBoundaries(states)] : []),
      ...(this.volumeTerms?.(states) ?? []),
    ];
    return [{ name: ["fluxes", states.name, detectsShocks, troubled?.name, frozen?.name].join(), operations }];
  }

  /**
   * Finds fluxes whose derivatives reach only the two cells of each face, for a preconditioner. Nothing is reconstructed, and
   * the gradients and shocks that {@link fluxes} last found count as constants.
   */
  compactFluxes(states: States): Operation[] {
    const viscous = (): Operation[] => [...this.viscousFluxes(states, true), ...this.viscousBoundaries(states, true)];
    const operations = (): Operation[] => [
      ...this.gatherNeighbours(states),
      ...this.atBoundaries((boundary) => boundary.fillGhosts(states)),
      ...(this.firstOrderFluxes?.(states) ?? []),
      ...this.atBoundaries((boundary) => boundary.imposeFlux(states)),
      ...(this.equations.diffusion ? viscous() : []),
    ];
    return [{ name: `compact fluxes,${states.name}`, operations }];
  }

  /** Finds only the loads on the boundaries of a viscous flow. */
  surfaceLoads(states: States): Operation[] {
    const loads =
      this.boundaries.length > 0 ? [...this.gradientsWithSurfaces(states), ...this.viscousBoundaries(states)] : [];
    return [...this.gatherNeighbours(states), ...loads];
  }

  balance(states: States): Bound<Balance> {
    const { centre, inverseVolume, planeArea, viscous, source } = this.arrays;
    return {
      ...{ state: this.at(states), ...this.faceFluxes(), centre, inverseVolume, planeArea, source },
      reactivity: this.reactivity,
      viscous: viscous && { cell: viscous, strength: this.controls.viscousStrength },
    };
  }

  get reactivity(): Bound<Reactivity> {
    const [{ reactionZone, igniter }, { reactionFraction, ignites }] = [this.arrays, this.controls];
    return { fraction: reactionFraction, zone: reactionZone, igniter, ignites };
  }

  /** What `compactBalance` needs, if the discretisation can take point-implicit steps. */
  compactStencil?(states: States): Bound<CompactStencil>;

  /** Brings in the states that lie beyond the patch. */
  protected abstract gatherNeighbours(states: States): Operation[];

  protected abstract gradients(states: States): Operation[];

  /** Finds, and shares with neighbours, what the fluxes need besides the states: shocks, or the states at faces. */
  protected abstract prepareFaces(states: States, detectsShocks: boolean, frozen?: States): Operation[];

  protected abstract convectiveFluxes(states: States, frozen?: States): Operation[];

  protected firstOrderFluxes?(states: States): Operation[];

  protected fallbackFluxes?(states: States, troubled: Field<number>): Operation[];

  /** Those at boundaries are replaced afterwards. `isCompact` is for {@link compactFluxes}. */
  protected abstract viscousFluxes(states: States, isCompact?: boolean): Operation[];

  /** What flows between the nodes of an element. */
  protected volumeTerms?(states: States): Operation[];

  /** Where those steps leave each cell's fluxes. */
  protected abstract faceFluxes(): ByProcess<Bound<FaceFlux[]>>;

  /** Scratch space for a set of fluxes. */
  protected fluxPorts(length: number, areViscous = false): Bound<Conservative> {
    return (areViscous ? viscousFluxPorts : conservedPorts)(this.equations, () => this.planning.scratch.array(length));
  }

  /** 1 once `interpolation_delay` has passed, or a steady run has left its first-order start. */
  protected get reconstructsYet(): Optional {
    const { settings } = this.job;
    return settings.interpolation_delay > 0 || isSteady(settings) ? this.controls.reconstructs : 1;
  }

  protected atBoundaries(step: (boundary: TileBoundary) => Call[] | undefined): Call[] {
    return this.boundaries.flatMap((boundary) => step(boundary) ?? []);
  }

  private gradientsWithSurfaces(states: States): Operation[] {
    if (!this.equations.diffusion) return [];
    return [...this.atBoundaries((boundary) => boundary.fillSurface(states)), ...this.gradients(states)];
  }

  private viscousBoundaries(states: States, isCompact = false): Call[] {
    return this.atBoundaries((boundary) =>
      boundary.imposeViscousFlux(states, this.controls.viscousStrength, isCompact),
    );
  }
}
