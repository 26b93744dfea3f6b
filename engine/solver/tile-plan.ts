/** The kernel calls of one tile, for each kind of phase. Each kind of patch has its own way to find fluxes. */
import { Port, type Bound } from "../compiler/ports.js";
import type { Conserved } from "../equations/navier-stokes/state.js";
import type { Job } from "../job/job.js";
import type { ByProcess } from "../kernels/budget-kernels.js";
import type { Totals } from "../kernels/cell-kernels.js";
import type { KernelSet } from "../compiler/kernel-set.js";
import type { Crossing, Neighbour, Reactivity, Stage, Step, Updated } from "../kernels/update-kernels.js";
import { UPDATE_SCHEMES } from "../kernels/update-schemes.js";
import { padded } from "../runtime/arena.js";
import type { Call, Copy } from "../runtime/program.js";
import { dropped } from "./bound-values.js";
import { CallWriter, type Extent } from "./call-writer.js";
import type { Controls } from "./controls.js";
import type { Edge } from "./edges.js";
import { conservedPorts, diffusionPorts, isImplicit, splitsChemistry, type Fields, type Optional } from "./fields.js";
import type { Delivery, Halo } from "./halo.js";
import type { Mesh } from "./mesh.js";
import type { Tile } from "./patch.js";

/** Which of a patch's two sets of conserved quantities, and of states, hold the present flow. */
export interface Buffers {
  readonly conserved: number;
  readonly state: number;
}

export type Operations = (Call | Copy | Delivery)[];

/** What all the plans of one arena share. */
export interface Planning {
  readonly mesh: Mesh;
  readonly kernels: KernelSet;
  readonly controls: Controls<Port>;
  readonly halo: Halo;
}

/** Acts on a stage's conserved quantities, and then decodes them. */
export interface Limiter {
  /** Scratch space for those of a stage that does not keep them. */
  readonly staging: Bound<Conserved>;
  calls(guess: Port | number, outputs: Bound<Updated>): Call[];
}

export abstract class TilePlan {
  /** Where the tile leaves its reductions. */
  readonly worstFault: Port;
  readonly fastestSignal: Port;
  readonly totals: Bound<Totals>;
  readonly entropyGain: ByProcess<Port>;
  /** The most that the last pass of an iterated step changed a cell. */
  readonly change: Port;
  /** How many numbers of scratch space it needs. */
  scratchSize = 0;
  abstract readonly edges: readonly Edge[];

  protected readonly job: Job;
  protected readonly writer: CallWriter;
  protected readonly controls: Controls<Port>;
  /** The patch's fields, starting at the tile's first cell. */
  protected abstract readonly fields: Fields;
  protected abstract readonly cells: Extent;
  protected limiter?: Limiter;

  constructor(
    readonly tile: Tile,
    { kernels, controls }: Planning,
  ) {
    const writer = (this.writer = new CallWriter(tile.patch.arena, kernels));
    [this.job, this.controls] = [tile.patch.job, controls];
    this.worstFault = writer.single("max");
    this.fastestSignal = writer.single("max");
    this.totals = { ...conservedPorts(this.job, () => writer.single("sum")), entropy: writer.single("sum") };
    this.entropyGain = { convective: writer.single("sum"), diffusive: writer.single("sum") };
    this.change = writer.single("max");
  }

  /** What is done once, before the first step. */
  prepare(): Operations {
    return [];
  }

  /** The phases of each stage of a time step. If it `fallsBack`, the faces of troubled cells have first-order fluxes. */
  step(now: Buffers, fallsBack = false): Operations[][] {
    return UPDATE_SCHEMES[this.job.settings.gasdynamic_update_scheme].map((_, stage, all) => {
      const set = (now.state + stage) % 2;
      const last = stage === all.length - 1;
      const phases = this.findFluxes(set, stage === 0, fallsBack);
      phases[phases.length - 1].push(
        ...this.advance(now, set, stage, last, fallsBack),
        ...(last && splitsChemistry(this.job)
          ? [this.chemistry({ conserved: 1 - now.conserved, state: 1 - set })]
          : []),
      );
      return phases;
    });
  }

  /** The phases that find the loads on the boundaries. */
  abstract survey(now: Buffers): Operations[];

  /** Those that find the entropy that the tile gains in a second, and that which comes in through its edges. */
  audit({ state: set }: Buffers): Operations[] {
    const { states, inverseVolume, planeArea } = this.fields;
    const inputs = { state: states[set], inverseVolume, planeArea, viscous: this.viscousTerms, ...this.crossings() };
    const phases = this.findFluxes(set, true);
    phases[phases.length - 1].push(
      this.writer.call("entropyGain", this.cells, { inputs, outputs: this.entropyGain }),
      ...this.auditEdges(set),
    );
    return phases;
  }

  abstract signal(now: Buffers): Operations;

  /** Makes the states those of the start of the step again. */
  restore(now: Buffers): Operations {
    const { states, reacted, conserved } = this.fields;
    const inputs = { conserved: conserved[now.conserved], T: states[now.state].T };
    return [reacted, states].map((sets) =>
      this.writer.call("decode", this.cells, { inputs, outputs: sets[now.state] }),
    );
  }

  sum(now: Buffers): Operations {
    const { reacted, conserved, inverseVolume } = this.fields;
    const inputs = { state: reacted[now.state], conserved: conserved[now.conserved], inverseVolume };
    return [this.writer.call("totals", this.cells, { inputs, outputs: this.totals })];
  }

  /** The phases that fill {@link crossings} from one set of states. What a tile's neighbours need from it ends a phase. */
  protected abstract findFluxes(set: number, startsStep: boolean, fallsBack?: boolean): Operations[];

  /** Each cell's fluxes. */
  protected abstract crossings(): ByProcess<Bound<Crossing[]>>;

  /** Once the fluxes are found. */
  protected abstract auditEdges(set: number): Call[];

  /** What an implicit step needs. */
  protected abstract neighbours(set: number): Bound<Neighbour[]>;

  /** `length` numbers of the running thread's scratch space. */
  protected scratch(length: number): Port {
    const port = new Port("stream", this.scratchSize, true);
    this.scratchSize += padded(length);
    return port;
  }

  /** Scratch space for fluxes. */
  protected fluxPorts(length: number, areViscous = false): Bound<Conserved> {
    return (areViscous ? diffusionPorts : conservedPorts)(this.job, () => this.scratch(length));
  }

  /** The patch's marks of troubled cells, starting at the tile's first. */
  protected get troubled(): Port {
    const { fields } = this.tile.patch;
    return (fields.troubled as Port).shifted(this.fields.fault.at - fields.fault.at);
  }

  /** 1 once `interpolation_delay` has passed. */
  protected get reconstructsYet(): Optional {
    return this.job.settings.interpolation_delay > 0 ? this.controls.reconstructs : 1;
  }

  private timing(): { step: Bound<Step>; reactivity: Bound<Reactivity> } {
    const { signal, reactionZone, igniter } = this.fields;
    const { dt, fastestSignal, reactionFraction, ignites } = this.controls;
    return {
      step: { dt, local: signal instanceof Port ? { own: signal, fastest: fastestSignal } : undefined },
      reactivity: { fraction: reactionFraction, zone: reactionZone, igniter, ignites },
    };
  }

  private get viscousTerms(): Bound<Stage>["viscous"] {
    const { gradients } = this.fields;
    return gradients && { known: gradients, strength: this.controls.viscousStrength };
  }

  private advance(now: Buffers, set: number, stage: number, last: boolean, fallsBack: boolean): Call[] {
    const { states, conserved, middleRates, inverseVolume, planeArea, fault, source, shocked } = this.fields;
    const { writer, cells, limiter } = this;
    const scheme = this.job.settings.gasdynamic_update_scheme;
    const [start, spare] = [conserved[now.conserved], conserved[1 - now.conserved]];
    const { convective, diffusive } = this.crossings();
    const inputs = {
      ...this.timing(),
      stage,
      start,
      earlier: [],
      state: states[set],
      fluxes: [...convective, ...diffusive],
      inverseVolume,
      planeArea,
      viscous: this.viscousTerms,
      source,
      troubled: fallsBack ? this.troubled : undefined,
      implicit: isImplicit(this.job) ? { shocked, neighbours: this.neighbours(set) } : undefined,
    };
    const outputs = { conserved: spare, state: states[1 - set], fault: [fault, this.worstFault] };
    const sofar = stage > 0 ? spare : start;
    if (scheme === "entropy-conservative") {
      const pass = { ...inputs, stage: 0, previous: sofar, isLast: Number(last) };
      return [writer.call("conservativePass", cells, { inputs: pass, outputs: { ...outputs, change: this.change } })];
    }
    const isLow = scheme === "low-storage-rk4";
    const rates = isLow ? middleRates : [spare, ...middleRates];
    const updated = { ...outputs, conserved: last || isLow ? spare : (limiter?.staging ?? dropped(spare)) };
    const update = writer.call("advance", cells, {
      inputs: { ...inputs, start: isLow ? sofar : start, earlier: rates.slice(0, stage) },
      outputs: {
        rate: last ? dropped(spare) : rates[isLow ? 0 : stage],
        ...(limiter ? { ...dropped(updated), conserved: updated.conserved } : updated),
      },
    });
    return [update, ...(limiter?.calls(states[set].T, updated) ?? [])];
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
