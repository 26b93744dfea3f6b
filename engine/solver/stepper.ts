import { sum } from "../../core/numerics/sums.js";
import { combination } from "../equations/navier-stokes/state.js";
import type { CellAddress } from "../job/block.js";
import type { Hooks, StageContext } from "../job/hooks.js";
import type { ByProcess } from "../kernels/budget-kernels.js";
import type { Totals } from "../kernels/cell-kernels.js";
import { CONVERGED } from "../kernels/conservative-step.js";
import { UPDATE_SCHEMES } from "../kernels/update-schemes.js";
import { timed } from "../runtime/profile.js";
import type { ThreadPool } from "../runtime/thread-pool.js";
import type { Exchange } from "../runtime/ranks/ranks.js";
import { put, read } from "./bound-values.js";
import { timedControls, type Controls } from "./controls.js";
import type { Executor } from "./executor.js";
import type { Flow } from "./flow.js";
import type { Cargo } from "./halo.js";
import { repair } from "./repair.js";
import type { Phase, Routine, Schedule } from "./schedule.js";
import { Supplies } from "./supplies.js";
import type { TilePlan } from "./tile-plan.js";
import type { Clock } from "./time-loop.js";

/** A cell that a step left invalid, and its fault code. */
export interface Fault extends CellAddress {
  readonly code: number;
}

/** In W/K: what comes in through the boundaries, and what diffusion and the convective scheme each produce. */
export interface EntropyRates {
  readonly inflow: number;
  readonly viscous: number;
  readonly scheme: number;
}

const MOST_PASSES = 300;

/** Acts on the whole flow, by running a schedule's phases. */
export class Stepper {
  readonly supplies: Supplies;
  /** Idle tiles beside those that are stepped. They still find the gradients and shocks that their neighbours read. */
  flanking: readonly number[] = [];
  private readonly exchanges = new Map<Cargo, Exchange>();
  /** By routine, once a run has needed them. */
  private fallbackStages?: Routine["stages"][];
  /** The clock's memory, as all ranks last had it. */
  private agreed: Clock["memory"] = {};

  constructor(
    readonly flow: Flow,
    readonly schedule: Schedule,
    private readonly executor: Executor,
  ) {
    this.supplies = new Supplies(
      flow.mesh,
      schedule.plans.flatMap(({ edges }) => edges),
    );
    this.run(schedule.prepare);
  }

  private get team(): ThreadPool {
    return this.executor.team;
  }

  private get routine(): Routine {
    return this.schedule.routines[this.flow.buffers.conserved];
  }

  /** Gives conditions their data, and loads the job's own code, so that its mistakes show before anything is written. */
  begin(clock: Clock): void {
    this.agreed = { ...clock.memory };
    this.supervise("begin", clock, 0);
    this.flow.shared("supplies", () => this.supplies.begin(this.moment(clock, 0)));
  }

  /** Calls one of the job's hooks on the leading rank, where it can read the whole flow. */
  supervise(name: Exclude<keyof Hooks, "sources">, clock: Clock, dt: number): void {
    const { job, ranks } = this.flow.mesh;
    const hook = job.hooks[name];
    if (!hook) return;
    this.flow.shared(name, () => ranks.leads && hook(this.moment(clock, dt)));
    this.poolMemory(clock);
  }

  /** Gives every rank what the others have put in the clock's memory. */
  poolMemory({ memory }: Clock): void {
    const changed = Object.entries(memory).filter(([key, value]) => !Object.is(value, this.agreed[key]));
    Object.assign(memory, Object.fromEntries(this.flow.mesh.ranks.everyones(changed).flat()));
    this.agreed = { ...memory };
  }

  /** The run as the job's own code sees it, a `fraction` of the way through a step of `dt`. */
  private moment({ time, step, memory }: Clock, dt: number, stage = 0, fraction = 0): StageContext {
    const { flow } = this;
    return {
      job: flow.mesh.job,
      time: time + fraction * dt,
      dt,
      step,
      stage,
      memory,
      stateAt: (address) => flow.stateAt(address),
    };
  }

  /**
   * Takes one step of gas dynamics and then chemistry. If that leaves invalid cells, it gives them, and the flow stays as it was.
   * @param troubled The cells of every rank that are to have first-order fluxes. Without it, only the first invalid cell may be given.
   */
  advance(clock: Clock, dt: number, troubled?: readonly CellAddress[]): Fault[] {
    if (!troubled) return this.runStages(this.routine.stages, clock, dt, false);
    if (!this.fallbackStages) {
      this.fallbackStages = this.schedule.addFallback();
      this.executor.replace(this.schedule.program);
    }
    this.mark(troubled, 1);
    const faults = this.runStages(this.fallbackStages[this.routine.conserved], clock, dt, true);
    this.mark(troubled, 0);
    return faults;
  }

  private mark(cells: readonly CellAddress[], value: number): void {
    for (const address of cells) {
      const patch = this.flow.mesh.patchAt(address);
      if (patch) put(patch.arena.numbers, patch.fields.troubled ?? 0, patch.offsetOf(address.cell), value);
    }
  }

  private runStages(phases: Routine["stages"], clock: Clock, dt: number, findsAll: boolean): Fault[] {
    const { routine, flow, supplies } = this;
    const { settings } = flow.mesh.job;
    const scheme = UPDATE_SCHEMES[settings.gasdynamic_update_scheme];
    this.control({ ...timedControls(settings, clock), dt });
    for (const stage of this.stages()) {
      if (supplies.changing) {
        const moment = this.moment(clock, dt, stage, sum(scheme[stage - 1] ?? []));
        timed(this.team.profile, "supplies", () => flow.shared(`stage ${stage}`, () => supplies.beforeStage(moment)));
      }
      this.runStage(phases[stage]);
      const last = stage === scheme.length - 1;
      flow.buffers = { conserved: last ? 1 - routine.conserved : routine.conserved, state: 1 - flow.buffers.state };
      const faults = this.takeFaults(findsAll || settings.adjust_invalid_cell_data);
      if (faults.length === 0) continue;
      if (settings.adjust_invalid_cell_data && repair(flow, faults, last)) {
        clock.repairs += faults.length;
        continue;
      }
      flow.buffers = routine;
      this.run(routine.restore);
      return faults;
    }
    return [];
  }

  /** The stages of a step, in turn. An iterated one repeats its middle two until they change nothing. */
  private *stages(): Generator<number> {
    const { job, ranks } = this.flow.mesh;
    const scheme = job.settings.gasdynamic_update_scheme;
    if (scheme !== "entropy-conservative") return yield* UPDATE_SCHEMES[scheme].keys();
    const ownChange = (): number =>
      this.schedule.plans.reduce((most, { tile, change }) => Math.max(most, tile.patch.arena.numbers[change.at]), 0);
    yield 0;
    for (let pass = 0; pass < MOST_PASSES && ranks.largest(ownChange()) > CONVERGED; pass += 2) yield* [1, 2];
    yield 3;
  }

  /** The most times a second that a signal crosses any cell that is being stepped. */
  signalRate(clock: Clock): number {
    const { plans, program } = this.schedule;
    this.control(timedControls(this.flow.mesh.job.settings, clock));
    this.run(this.routine.signal);
    let fastest = 0;
    plans.forEach(({ tile, fastestSignal }, n) => {
      if (!program.idle[n]) fastest = Math.max(fastest, tile.patch.arena.numbers[fastestSignal.at]);
    });
    fastest = this.flow.mesh.ranks.largest(fastest);
    this.control({ fastestSignal: fastest });
    return fastest;
  }

  /** Sums over the whole flow, added in the order of the tiles. */
  totals(): Totals {
    this.runEverywhere([this.routine.sum]);
    const parts = this.fromTiles(({ totals }, numbers) => read<Totals>(numbers, totals));
    return {
      ...combination(
        parts.map(() => 1),
        parts,
      ),
      entropy: sum(parts.map(({ entropy }) => entropy)),
    };
  }

  entropyRates(clock: Clock): EntropyRates {
    const { settings } = this.flow.mesh.job;
    this.control({ ...timedControls(settings, clock), dt: clock.dt || settings.dt_init });
    this.runEverywhere(this.routine.audit);
    const parts = this.fromTiles(({ entropyGain, edges }, numbers) =>
      read<ByProcess<number>[]>(numbers, [entropyGain, ...edges.map(({ inflow }) => inflow)]),
    );
    const [gains, inflows] = [parts.map(([gain]) => gain), parts.flatMap((part) => part.slice(1))];
    const total = (list: ByProcess<number>[], process: keyof ByProcess<number>): number =>
      sum(list.map((one) => one[process]));
    return {
      inflow: total(inflows, "convective") + total(inflows, "diffusive"),
      viscous: total(gains, "diffusive") - total(inflows, "diffusive"),
      scheme: total(gains, "convective") - total(inflows, "convective"),
    };
  }

  /** Brings the loads that `supplies` gives up to date. */
  survey(): void {
    this.runEverywhere(this.routine.survey);
  }

  /** Cargo travels while the tiles that do not need it run. */
  private run({ inner, cargoes, outer }: Phase): void {
    const { team } = this;
    if (outer === undefined) return team.run(inner);
    const exchanges = cargoes.map((cargo) => {
      if (!this.exchanges.has(cargo)) this.exchanges.set(cargo, this.schedule.halo.exchangeOf(cargo, team.profile));
      return this.exchanges.get(cargo) as Exchange;
    });
    timed(team.profile, "sending", () => exchanges.forEach((exchange) => exchange.start()));
    team.run(inner, () => exchanges.forEach((exchange) => exchange.progress()));
    timed(team.profile, "waiting", () => exchanges.forEach((exchange) => exchange.finish()));
    team.run(outer);
  }

  /** Something of each of the job's tiles, in their order. */
  private fromTiles<T>(of: (plan: TilePlan, numbers: Float64Array) => T): T[] {
    const own = this.schedule.plans.map((plan) => ({
      number: plan.tile.number,
      value: of(plan, plan.tile.patch.arena.numbers),
    }));
    const all = this.flow.mesh.ranks.everyones(own).flat();
    return all.sort((a, b) => a.number - b.number).map(({ value }) => value);
  }

  /** Only the last phase changes the flow. */
  private runStage(phases: readonly Phase[]): void {
    for (const phase of phases) {
      for (const tile of this.flanking) this.schedule.program.idle[tile] = Number(phase === phases.at(-1));
      this.run(phase);
    }
  }

  private runEverywhere(phases: readonly Phase[]): void {
    const { idle } = this.schedule.program;
    const before = idle.slice();
    idle.fill(0);
    for (const phase of phases) this.run(phase);
    idle.set(before);
  }

  private control(values: Partial<Controls<number>>): void {
    for (const { id, numbers } of this.flow.mesh.arenas) {
      const ports: Readonly<Record<string, { at: number }>> = this.schedule.controls[id];
      for (const [name, value] of Object.entries(values)) numbers[ports[name].at] = value;
    }
  }

  /** Finds the invalid cells of every rank, in the order of results, and clears the tiles' reports of them. */
  private takeFaults(findsAll: boolean): Fault[] {
    const faults: Fault[] = [];
    for (const { tile, worstFault } of this.schedule.plans) {
      const { arena, fields, block } = tile.patch;
      if (!(arena.numbers[worstFault.at] > 0)) continue;
      arena.numbers[worstFault.at] = 0;
      tile.patch.forEachCell((cell, offset) => {
        const code = arena.numbers[fields.fault.at + offset];
        if (code > 0) faults.push({ block: block.id, cell, code });
      }, tile.box);
    }
    const { ranks } = this.flow.mesh;
    if (timed(this.team.profile, "waiting", () => ranks.largest(faults.length)) === 0) return faults;
    const inOrder = (a: Fault, b: Fault): number =>
      a.block - b.block || a.cell[2] - b.cell[2] || a.cell[1] - b.cell[1] || a.cell[0] - b.cell[0];
    const needed = findsAll ? faults : faults.sort(inOrder).slice(0, 1);
    return ranks.everyones(needed).flat().sort(inOrder);
  }
}
