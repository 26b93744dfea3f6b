/** The kernel calls of one tile, for each kind of phase. */
import { Port, WIDEST_VECTOR, type Bound } from "../compiler/ports.js";
import type { Conserved } from "../fluxes/state.js";
import { moved, type Index } from "../grids/indices.js";
import type { Totals } from "../kernels/cell-kernels.js";
import type { KernelSet } from "../kernels/kernel-set.js";
import { UPDATE_SCHEMES } from "../kernels/update-schemes.js";
import type { Call, Copy } from "../parallel/program.js";
import { CallWriter, type Extent } from "./call-writer.js";
import { conservedPorts, dropped, shifted, type Fields } from "./fields.js";
import type { Mesh, Tile } from "./mesh.js";
import { TileEdges } from "./tile-edges.js";

/** Which of a patch's two sets of conserved quantities, and of states, hold the present flow. */
export interface Buffers {
  readonly conserved: number;
  readonly state: number;
}

/** Numbers that the time loop sets, once in each arena. */
export interface Controls {
  readonly dt: Port;
  readonly chemistryDuration: Port;
}

type Operations = (Call | Copy)[];

export class TilePlan {
  /** Where the tile leaves its reductions. */
  readonly worstFault: Port;
  readonly fastestSignal: Port;
  readonly totals: Bound<Totals>;
  /** How many numbers of scratch space it needs. */
  scratchSize = 0;

  private readonly writer: CallWriter;
  private readonly edges: TileEdges;
  /** The patch's fields, starting at the tile's first cell. */
  private readonly fields: Fields;
  private readonly strides: readonly number[];
  private readonly cells: Extent;
  /** By axis, in scratch space. */
  private readonly fluxes: Bound<Conserved>[];

  constructor(
    private readonly mesh: Mesh,
    readonly tile: Tile,
    kernels: KernelSet,
    private readonly controls: Controls,
  ) {
    const { patch, box } = tile;
    const writer = (this.writer = new CallWriter(patch.arena, kernels));
    this.edges = new TileEdges(mesh, tile, writer);
    this.fields = shifted(patch.fields, patch.offsetOf(box.from));
    this.strides = patch.strides.slice(0, mesh.job.settings.dimensions);
    this.cells = this.extentOf(box.size);
    this.worstFault = writer.single("max");
    this.fastestSignal = writer.single("max");
    this.totals = { ...conservedPorts(mesh.job, () => writer.single("sum")), entropy: writer.single("sum") };
    const scratchField = (): Port => {
      const port = new Port("stream", this.scratchSize, true);
      this.scratchSize += (box.size[1] + 1) * patch.strides[1] + WIDEST_VECTOR;
      return port;
    };
    this.fluxes = this.strides.map(() => conservedPorts(mesh.job, scratchField));
  }

  /** The phases of one time step. */
  step(now: Buffers): Operations[] {
    const { edges } = this;
    const detects = this.fields.shocked instanceof Port;
    const stages = UPDATE_SCHEMES[this.mesh.job.settings.gasdynamic_update_scheme].map((_, stage, all) => {
      const set = (now.state + stage) % 2;
      const last = stage === all.length - 1;
      return [
        ...(detects && stage === 0 ? edges.fillShockFlags() : edges.fillStates(set)),
        ...this.strides.map((_, axis) => this.faceFluxes(set, axis)),
        ...edges.imposeFluxes(set, this.fluxes),
        this.advance(now, set, stage, last),
        ...(last && this.mesh.job.mechanism ? [this.chemistry({ conserved: 1 - now.conserved, state: 1 - set })] : []),
      ];
    });
    return detects ? [[...edges.fillStates(now.state), this.detectShocks(now.state)], ...stages] : stages;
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
    const { vel, a } = this.fields.reacted[now.state];
    const inputs = { vel, a, normals: this.normals(), halfWidths: this.fields.halfWidths };
    return [this.writer.call("signalRate", this.cells, { inputs, outputs: this.fastestSignal })];
  }

  sum(now: Buffers): Operations {
    const { reacted, conserved, inverseVolume } = this.fields;
    const inputs = { state: reacted[now.state], conserved: conserved[now.conserved], inverseVolume };
    return [this.writer.call("totals", this.cells, { inputs, outputs: this.totals })];
  }

  private extentOf(size: Index): Extent {
    return { count: size[0], rows: size[1], pitch: this.strides[1] };
  }

  private normals(): { low: readonly Port[]; high: readonly Port[] }[] {
    return this.fields.faces.map(({ normal }, axis) => ({ low: normal, high: shifted(normal, this.strides[axis]) }));
  }

  private detectShocks(set: number): Call {
    const { vel, a } = this.fields.states[set];
    const cell = { vel, a };
    const neighbours = this.strides.map((stride) => ({ low: shifted(cell, -stride), high: shifted(cell, stride) }));
    const inputs = { cell, neighbours, normals: this.normals() };
    return this.writer.call("detectShock", this.cells, { inputs, outputs: this.fields.shocked });
  }

  private faceFluxes(set: number, axis: number): Call {
    const around = <T>(bound: T, steps: number[]): T[] =>
      steps.map((step) => shifted(bound, step * this.strides[axis]));
    const { normal, area, inverseGap, reaches } = this.fields.faces[axis];
    const inputs = {
      cells: around(this.fields.states[set], [-2, -1, 0, 1]),
      spacing: {
        inverseGaps: around(inverseGap, [-1, 0, 1]),
        halfWidths: around(this.fields.halfWidths[axis], [-1, 0]),
        reaches,
      },
      shocked: around(this.fields.shocked, [-1, 0]),
      normal,
      area,
    };
    return this.writer.call("faceFlux", this.extentOf(moved(this.tile.box.size, axis, 1)), {
      inputs,
      outputs: this.fluxes[axis],
    });
  }

  private advance(now: Buffers, set: number, stage: number, last: boolean): Call {
    const { states, conserved, middleRates, inverseVolume, planeArea, fault } = this.fields;
    const spare = conserved[1 - now.conserved];
    const rates = [spare, ...middleRates];
    const inputs = {
      dt: this.controls.dt,
      start: conserved[now.conserved],
      earlier: rates.slice(0, stage),
      fluxes: this.fluxes.map((low, axis) => ({ low, high: shifted(low, this.strides[axis]) })),
      inverseVolume,
      planeArea,
      p: states[set].p,
      T: states[set].T,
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
    const { chemistryStep: step, fault } = this.fields;
    const [state, conserved] = [this.fields.states[end.state], this.fields.conserved[end.conserved]];
    const { T, p, a, massf } = this.fields.reacted[end.state];
    const outputs = {
      state: { ...dropped(state), T, p, a, massf },
      conserved: { ...dropped(conserved), species: conserved.species },
      step,
      fault: [fault, this.worstFault],
    };
    return this.writer.call("chemistry", this.cells, {
      inputs: { state, step, fault, duration: this.controls.chemistryDuration },
      outputs,
    });
  }
}
