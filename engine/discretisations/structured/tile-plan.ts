/** The kernel calls that find the fluxes of a structured tile: whole rows of a patch. */
import { dot } from "../../../core/numerics/sums.js";
import { Port, WIDEST_VECTOR, type Bound } from "../../compiler/ports.js";
import type { Conserved } from "../../equations/navier-stokes/state.js";
import { FLUX_CALCULATORS } from "../../equations/navier-stokes/fluxes/calculators.js";
import { moved } from "../../mesh/grids/indices.js";
import { stencilDepth, usesLines } from "../../job/scheme-settings.js";
import type { ByProcess } from "../../kernels/budget-kernels.js";
import type { Crossing, Neighbour } from "../../kernels/update-kernels.js";
import type { Call } from "../../runtime/program.js";
import { bothEnds, type Ends } from "../finite-volume/gradients.js";
import { shifted } from "../../solver/bound-values.js";
import type { Extent } from "../../solver/call-writer.js";
import type { Edge } from "../../solver/edges.js";
import { statesIn } from "../../solver/halo.js";
import type { Tile } from "../../solver/patch.js";
import { TilePlan, type Buffers, type Operations, type Planning } from "../../solver/tile-plan.js";
import type { StructuredFields, StructuredPatch } from "./patch.js";
import { isSquare, squared, turned, turnedFlux, turnedState } from "./square-blocks.js";
import { TileEdges } from "./tile-edges.js";

/** Of the nth face in a list of {@link bothEnds}: −1 if it is a low one, and 1 if it is a high one. */
const sideOf = (n: number): number => 2 * (n % 2) - 1;

export class StructuredPlan extends TilePlan {
  readonly edges: readonly Edge[];
  protected readonly fields: StructuredFields;
  protected readonly cells: Extent;
  private readonly border: TileEdges;
  private readonly square: boolean;
  /** By axis. */
  private readonly strides: readonly number[];
  /** By axis, in scratch space. */
  private readonly fluxes: Bound<Conserved>[];
  private readonly viscousFluxes: Bound<Conserved>[];

  constructor(tile: Tile<StructuredPatch>, planning: Planning) {
    super(tile, planning);
    const { patch, box } = tile;
    const { settings } = patch.job;
    this.border = new TileEdges(tile, this.writer, planning);
    this.edges = this.border.edges.map(({ edge }) => edge);
    this.square = isSquare(patch.job, patch.block);
    this.fields = shifted(this.square ? squared(patch.fields) : patch.fields, patch.offsetOf(box.from));
    this.strides = patch.strides.slice(0, settings.dimensions);
    this.cells = { size: box.size, strides: patch.strides };
    const length = dot(this.strides, box.size) + WIDEST_VECTOR;
    this.fluxes = this.strides.map(() => this.fluxPorts(length));
    this.viscousFluxes = (settings.viscous ? this.strides : []).map(() => this.fluxPorts(length, true));
  }

  override prepare(): Operations {
    const { gradients, weights, faces } = this.fields;
    const inputs = this.ends(faces.map(({ span }) => span));
    return gradients ? [this.writer.call("gradientWeights", this.cells, { inputs, outputs: weights })] : [];
  }

  survey({ state }: Buffers): Operations[] {
    const loads = this.border.imposeViscousFluxes(state, this.viscousFluxes, this.controls.viscousStrength);
    return loads.length > 0 ? [[...this.border.copies(statesIn(state)), ...this.gradients(state), ...loads]] : [];
  }

  signal(now: Buffers): Operations {
    const { reacted, halfWidths, leastHeight, signal, faces } = this.fields;
    const normals = this.ends(faces.map(({ normal }) => normal));
    const inputs = {
      state: reacted[now.state],
      normals,
      halfWidths,
      leastHeight,
      strength: this.controls.viscousStrength,
    };
    return [this.writer.call("signalRate", this.cells, { inputs, outputs: [signal, this.fastestSignal] })];
  }

  protected findFluxes(set: number, startsStep: boolean, fallsBack = false): Operations[] {
    const {
      border,
      job: { settings, gas },
    } = this;
    const detects = startsStep && this.fields.shocked instanceof Port;
    const ghosts = border.fillGhosts(set);
    const looks = [...(detects ? [...ghosts, this.detectShocks(set)] : []), ...this.gradients(set)];
    const fluxes = [
      ...(detects ? border.copies("shocks") : []),
      ...this.diffuse(set),
      ...(detects && !settings.viscous ? [] : ghosts),
      ...this.strides.map((_, axis) =>
        usesLines(settings, gas.mixture) ? this.lineFluxes(set, axis) : this.faceFluxes(set, axis),
      ),
      ...(fallsBack ? this.fallbackFluxes(set) : []),
      ...border.imposeFluxes(set, this.fluxes),
    ];
    const copies = border.copies(statesIn(set));
    return looks.length > 0 ? [[...copies, ...looks], fluxes] : [[...copies, ...fluxes]];
  }

  protected crossings(): ByProcess<Bound<Crossing[]>> {
    const [convective, diffusive] = [this.fluxes, this.viscousFluxes].map((byAxis) =>
      bothEnds(this.ends(byAxis)).map((flux, n) => ({ side: sideOf(n), flux })),
    );
    return { convective, diffusive };
  }

  protected auditEdges(set: number): Call[] {
    return this.border.audit(set, this.fluxes, this.viscousFluxes);
  }

  protected neighbours(set: number): Bound<Neighbour[]> {
    const { states, shocked, faces } = this.fields;
    const own = bothEnds(this.ends(faces));
    return bothEnds(this.beside({ state: states[set], shocked })).map((cell, n) => ({
      ...cell,
      side: sideOf(n),
      face: own[n],
    }));
  }

  /** Fields of faces, by axis, as each cell's two. */
  private ends<T>(byAxis: readonly T[]): Ends<T>[] {
    return byAxis.map((low, axis) => ({ low, high: shifted(low, this.strides[axis]) }));
  }

  /** Fields of cells, as each cell's neighbours by axis. */
  private beside<T>(bound: T): Ends<T>[] {
    return this.strides.map((stride) => ({ low: shifted(bound, -stride), high: shifted(bound, stride) }));
  }

  /** Fields of cells, for those at some `steps` from each face along an axis. */
  private around<T>(bound: T, axis: number, steps: number[]): T[] {
    return steps.map((step) => shifted(bound, step * this.strides[axis]));
  }

  private facesAcross(axis: number): Extent {
    return { ...this.cells, size: moved(this.cells.size, axis, 1) };
  }

  private detectShocks(set: number): Call {
    const { vel, a } = this.fields.states[set];
    const normals = bothEnds(this.ends(this.fields.faces.map(({ normal }) => normal)));
    const neighbours = bothEnds(this.beside({ vel, a })).map((state, n) => ({
      state,
      normal: normals[n],
      side: sideOf(n),
    }));
    return this.writer.call("detectShock", this.cells, {
      inputs: { cell: { vel, a }, neighbours },
      outputs: this.fields.shocked,
    });
  }

  private gradients(set: number): Operations {
    const { gradients, weights, states } = this.fields;
    if (!gradients) return [];
    const inputs = { cell: states[set], neighbours: this.beside(states[set]), weights };
    return [
      ...this.border.fillSurfaces(set),
      this.writer.call("gradients", this.cells, { inputs, outputs: gradients }),
    ];
  }

  private diffuse(set: number): Operations {
    const { gradients, states, faces } = this.fields;
    if (!gradients) return [];
    const strength = this.controls.viscousStrength;
    const inner = faces.map((face, axis) => {
      const inputs = {
        cells: this.around(states[set], axis, [-1, 0]),
        known: this.around(gradients, axis, [-1, 0]),
        face,
        strength,
      };
      return this.writer.call("viscousFlux", this.facesAcross(axis), { inputs, outputs: this.viscousFluxes[axis] });
    });
    return [
      ...this.border.copies("gradients"),
      ...inner,
      ...this.border.imposeViscousFluxes(set, this.viscousFluxes, strength),
    ];
  }

  private fallbackFluxes(set: number): Operations {
    const { troubled } = this;
    const calls = this.fields.faces.map(({ normal, area }, axis) => {
      const flux = this.fluxes[axis];
      const cells = this.around(this.fields.states[set], axis, [-1, 0]);
      const inputs = { cells, troubled: this.around(troubled, axis, [-1, 0]), normal, area, flux };
      return this.writer.call("fallbackFlux", this.facesAcross(axis), { inputs, outputs: flux });
    });
    return [...this.border.copies("troubled"), ...calls];
  }

  private lineFluxes(set: number, axis: number): Call {
    const { states, shocked, faces } = this.fields;
    const { normal, area, reconstructs } = faces[axis];
    const [state, flux, turns] = [states[set], this.fluxes[axis], this.square ? axis : 0];
    const steps = (first: number, length: number): number[] => Array.from({ length }, (_, n) => first + n);
    const [depth, order] = [stencilDepth(this.job.settings), this.job.settings.flux_order];
    const inputs = {
      cells: this.around(turnedState(state, turns), axis, steps(-depth, 2 * depth)),
      faces: this.around({ normal: turned(normal, turns), area }, axis, steps(1 - order / 2, order - 1)),
      shocked: this.around(shocked, axis, [-1, 0]),
      reconstructs: [reconstructs, this.reconstructsYet],
    };
    return this.writer.call("twoPointFlux", this.facesAcross(axis), { inputs, outputs: turnedFlux(flux, turns) });
  }

  private faceFluxes(set: number, axis: number): Call {
    const { states, halfWidths, shocked, faces } = this.fields;
    const { normal, area, inverseGap, reaches, reconstructs } = faces[axis];
    const [state, flux, turns] = [states[set], this.fluxes[axis], this.square ? axis : 0];
    const inputs = {
      cells: this.around(turnedState(state, turns), axis, [-2, -1, 0, 1]),
      spacing: {
        inverseGaps: this.around(inverseGap, axis, [-1, 0, 1]),
        halfWidths: this.around(halfWidths[axis], axis, [-1, 0]),
        reaches,
      },
      shocked: this.around(shocked, axis, [-1, 0]),
      reconstructs: [reconstructs, this.reconstructsYet],
      normal: turned(normal, turns),
      area,
      pace: FLUX_CALCULATORS[this.job.settings.flux_calculator].needsGridSpeed
        ? { halfWidths: this.around(halfWidths[axis], axis, [-1, 0]), dt: this.controls.dt }
        : undefined,
    };
    return this.writer.call("faceFlux", this.facesAcross(axis), { inputs, outputs: turnedFlux(flux, turns) });
  }
}
