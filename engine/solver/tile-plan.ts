/** The kernel calls of one tile, for each kind of phase. */
import { dot } from "../../gas/sums.js";
import { Port, WIDEST_VECTOR, type Bound } from "../compiler/ports.js";
import type { Conserved, Vector } from "../fluxes/state.js";
import { moved } from "../grids/indices.js";
import type { Totals } from "../kernels/cell-kernels.js";
import type { KernelSet } from "../kernels/kernel-set.js";
import type { Reactivity, Step } from "../kernels/update-kernels.js";
import { IMPLICIT_WEIGHTS, UPDATE_SCHEMES } from "../kernels/update-schemes.js";
import { padded } from "../parallel/arena.js";
import type { Call, Copy } from "../parallel/program.js";
import type { Ends } from "../viscous/gradients.js";
import { dropped, shifted } from "./bound-values.js";
import { CallWriter, type Extent } from "./call-writer.js";
import type { Controls } from "./controls.js";
import { conservedPorts, splitsChemistry, type Fields } from "./fields.js";
import type { Delivery, Halo } from "./halo.js";
import type { Mesh, Tile } from "./mesh.js";
import { isSquare, squared, turned } from "./square-blocks.js";
import { TileEdges } from "./tile-edges.js";

/** Which of a patch's two sets of conserved quantities, and of states, hold the present flow. */
export interface Buffers {
  readonly conserved: number;
  readonly state: number;
}

export type Operations = (Call | Copy | Delivery)[];

export class TilePlan {
  /** Where the tile leaves its reductions. */
  readonly worstFault: Port;
  readonly fastestSignal: Port;
  readonly totals: Bound<Totals>;
  readonly edges: TileEdges;
  /** How many numbers of scratch space it needs. */
  scratchSize = 0;

  private readonly writer: CallWriter;
  /** The patch's fields, starting at the tile's first cell. */
  private readonly fields: Fields;
  private readonly square: boolean;
  /** By axis. */
  private readonly strides: readonly number[];
  private readonly cells: Extent;
  /** By axis, in scratch space. */
  private readonly fluxes: Bound<Conserved>[];
  private readonly viscousFluxes: Bound<Conserved>[];

  constructor(
    private readonly mesh: Mesh,
    readonly tile: Tile,
    kernels: KernelSet,
    private readonly controls: Controls<Port>,
    halo: Halo,
  ) {
    const { patch, box } = tile;
    const { job } = mesh;
    const writer = (this.writer = new CallWriter(patch.arena, kernels));
    this.edges = new TileEdges(mesh, tile, writer, halo);
    this.square = isSquare(job, patch.block);
    this.fields = shifted(this.square ? squared(patch.fields) : patch.fields, patch.offsetOf(box.from));
    this.strides = patch.strides.slice(0, job.settings.dimensions);
    this.cells = { size: box.size, strides: patch.strides };
    this.worstFault = writer.single("max");
    this.fastestSignal = writer.single("max");
    this.totals = { ...conservedPorts(job, () => writer.single("sum")), entropy: writer.single("sum") };
    const scratchField = (): Port => {
      const port = new Port("stream", this.scratchSize, true);
      this.scratchSize += padded(dot(this.strides, box.size) + WIDEST_VECTOR);
      return port;
    };
    this.fluxes = this.strides.map(() => conservedPorts(job, scratchField));
    this.viscousFluxes = (job.settings.viscous ? this.strides : []).map(() => {
      const flux = conservedPorts(job, scratchField);
      return {
        ...flux,
        mass: 0,
        species: job.settings.mass_diffusion_model === "none" ? dropped(flux.species) : flux.species,
      };
    });
  }

  /** What is done once, before the first step. */
  prepare(): Operations {
    const { viscous, faces } = this.fields;
    const inputs = this.ends(faces.map(({ span }) => span));
    return viscous ? [this.writer.call("gradientWeights", this.cells, { inputs, outputs: viscous.weights })] : [];
  }

  /** The phases of each stage of a time step. */
  step(now: Buffers): Operations[][] {
    const { edges } = this;
    const { job } = this.mesh;
    return UPDATE_SCHEMES[job.settings.gasdynamic_update_scheme].map((_, stage, all) => {
      const set = (now.state + stage) % 2;
      const last = stage === all.length - 1;
      const detects = stage === 0 && this.fields.shocked instanceof Port;
      const ghosts = edges.fillGhosts(set);
      // What a tile's neighbours need from it takes a phase of its own.
      const looks = [...(detects ? [...ghosts, this.detectShocks(set)] : []), ...this.gradients(set)];
      const update = [
        ...(detects ? edges.copies("shocks") : []),
        ...this.diffuse(set),
        ...(detects && !job.settings.viscous ? [] : ghosts),
        ...this.strides.map((_, axis) => this.faceFluxes(set, axis)),
        ...edges.imposeFluxes(set, this.fluxes),
        this.advance(now, set, stage, last),
        ...(last && splitsChemistry(job) ? [this.chemistry({ conserved: 1 - now.conserved, state: 1 - set })] : []),
      ];
      return looks.length > 0
        ? [[...edges.copyStates(set), ...looks], update]
        : [[...edges.copyStates(set), ...update]];
    });
  }

  /** Finds the loads on the boundaries. */
  survey({ state }: Buffers): Operations {
    const loads = this.edges.imposeViscousFluxes(state, this.viscousFluxes, this.controls.viscousStrength);
    // A tile that has no loads still takes part in the exchange.
    const ghosts = this.fields.viscous ? this.edges.copyStates(state) : [];
    return loads.length > 0 ? [...ghosts, ...this.gradients(state), ...loads] : ghosts;
  }

  /** Makes the states those of the start of the step again. */
  restore(now: Buffers): Operations {
    const { states, reacted, conserved } = this.fields;
    const inputs = { conserved: conserved[now.conserved], T: states[now.state].T };
    return [reacted, states].map((sets) =>
      this.writer.call("decode", this.cells, { inputs, outputs: sets[now.state] }),
    );
  }

  signal(now: Buffers): Operations {
    const { reacted, halfWidths, signal } = this.fields;
    const inputs = {
      state: reacted[now.state],
      normals: this.normals(),
      halfWidths,
      strength: this.controls.viscousStrength,
    };
    return [this.writer.call("signalRate", this.cells, { inputs, outputs: [signal, this.fastestSignal] })];
  }

  sum(now: Buffers): Operations {
    const { reacted, conserved, inverseVolume } = this.fields;
    const inputs = { state: reacted[now.state], conserved: conserved[now.conserved], inverseVolume };
    return [this.writer.call("totals", this.cells, { inputs, outputs: this.totals })];
  }

  /** Fields of faces, by axis, as each cell's two. */
  private ends<T>(byAxis: readonly T[]): Ends<T>[] {
    return byAxis.map((low, axis) => ({ low, high: shifted(low, this.strides[axis]) }));
  }

  /** Fields of cells, as each cell's neighbours by axis. */
  private neighbours<T>(bound: T): Ends<T>[] {
    return this.strides.map((stride) => ({ low: shifted(bound, -stride), high: shifted(bound, stride) }));
  }

  /** Fields of cells, for those at some `steps` from each face along an axis. */
  private around<T>(bound: T, axis: number, steps: number[]): T[] {
    return steps.map((step) => shifted(bound, step * this.strides[axis]));
  }

  private facesAcross(axis: number): Extent {
    return { ...this.cells, size: moved(this.cells.size, axis, 1) };
  }

  private normals(): Ends<Bound<Vector>>[] {
    return this.ends(this.fields.faces.map(({ normal }) => normal));
  }

  private detectShocks(set: number): Call {
    const { vel, a } = this.fields.states[set];
    const inputs = { cell: { vel, a }, neighbours: this.neighbours({ vel, a }), normals: this.normals() };
    return this.writer.call("detectShock", this.cells, { inputs, outputs: this.fields.shocked });
  }

  private gradients(set: number): Operations {
    const { viscous, states } = this.fields;
    if (!viscous) return [];
    const inputs = { cell: states[set], neighbours: this.neighbours(states[set]), weights: viscous.weights };
    return [
      ...this.edges.fillSurfaces(set),
      this.writer.call("gradients", this.cells, { inputs, outputs: viscous.known }),
    ];
  }

  private diffuse(set: number): Operations {
    const { viscous, states, faces } = this.fields;
    if (!viscous) return [];
    const strength = this.controls.viscousStrength;
    const inner = faces.map((face, axis) => {
      const inputs = {
        cells: this.around(states[set], axis, [-1, 0]),
        known: this.around(viscous.known, axis, [-1, 0]),
        face,
        strength,
      };
      return this.writer.call("viscousFlux", this.facesAcross(axis), { inputs, outputs: this.viscousFluxes[axis] });
    });
    return [
      ...this.edges.copies("gradients"),
      ...inner,
      ...this.edges.imposeViscousFluxes(set, this.viscousFluxes, strength),
    ];
  }

  private faceFluxes(set: number, axis: number): Call {
    const { states, halfWidths, shocked, faces } = this.fields;
    const { normal, area, inverseGap, reaches, reconstructs } = faces[axis];
    const [state, flux, turns] = [states[set], this.fluxes[axis], this.square ? axis : 0];
    const inputs = {
      cells: this.around({ ...state, vel: turned(state.vel, turns) }, axis, [-2, -1, 0, 1]),
      spacing: {
        inverseGaps: this.around(inverseGap, axis, [-1, 0, 1]),
        halfWidths: this.around(halfWidths[axis], axis, [-1, 0]),
        reaches,
      },
      shocked: this.around(shocked, axis, [-1, 0]),
      reconstructs: [reconstructs, this.mesh.job.settings.interpolation_delay > 0 ? this.controls.reconstructs : 1],
      normal: turned(normal, turns),
      area,
    };
    const outputs = { ...flux, momentum: turned(flux.momentum, turns) };
    return this.writer.call("faceFlux", this.facesAcross(axis), { inputs, outputs });
  }

  private timing(): { step: Bound<Step>; reactivity: Bound<Reactivity> } {
    const { signal, reactionZone, igniter } = this.fields;
    const { dt, fastestSignal, reactionFraction, ignites } = this.controls;
    return {
      step: { dt, local: signal instanceof Port ? { own: signal, fastest: fastestSignal } : undefined },
      reactivity: { fraction: reactionFraction, zone: reactionZone, igniter, ignites },
    };
  }

  private advance(now: Buffers, set: number, stage: number, last: boolean): Call {
    const { states, conserved, middleRates, inverseVolume, planeArea, fault, viscous, source, shocked, faces } =
      this.fields;
    const spare = conserved[1 - now.conserved];
    const rates = [spare, ...middleRates];
    const ownFaces = this.ends(faces);
    const neighbours = this.neighbours({ state: states[set], shocked }).map(({ low, high }, axis) => ({
      low: { ...low, face: ownFaces[axis].low },
      high: { ...high, face: ownFaces[axis].high },
    }));
    const inputs = {
      ...this.timing(),
      start: conserved[now.conserved],
      earlier: rates.slice(0, stage),
      state: states[set],
      fluxes: [...this.ends(this.fluxes), ...this.ends(this.viscousFluxes)],
      inverseVolume,
      planeArea,
      viscous: viscous && { known: viscous.known, strength: this.controls.viscousStrength },
      source,
      implicit:
        this.mesh.job.settings.gasdynamic_update_scheme in IMPLICIT_WEIGHTS ? { shocked, neighbours } : undefined,
    };
    const outputs = {
      rate: last ? dropped(spare) : rates[stage],
      conserved: last ? spare : dropped(spare),
      state: states[1 - set],
      fault: [fault, this.worstFault],
    };
    return this.writer.call("advance", this.cells, { inputs, outputs });
  }

  private chemistry(end: Buffers): Call {
    const { chemistryStep: subcycle, fault } = this.fields;
    const [state, conserved] = [this.fields.states[end.state], this.fields.conserved[end.conserved]];
    const { T, p, a, massf } = this.fields.reacted[end.state];
    const outputs = {
      state: { ...dropped(state), T, p, a, massf },
      conserved: { ...dropped(conserved), species: conserved.species },
      subcycle,
      fault: [fault, this.worstFault],
    };
    return this.writer.call("chemistry", this.cells, { inputs: { ...this.timing(), state, subcycle, fault }, outputs });
  }
}
