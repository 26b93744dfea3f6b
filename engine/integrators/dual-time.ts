/**
 * Implicit steps by backward differences of first or second order. Each solves R(U) = dU/dt by Newton's method, and turns to
 * pseudo-time only where that fails (Jameson, AIAA 91-1596).
 */
import { conservedField } from "../discretisations/fields.js";
import { FAULT } from "../equations/faults.js";
import type { Routine } from "../runtime/program.js";
import { isFirstInTime, timedControls, type Clock } from "./clock.js";
import type { Flow } from "./flow.js";
import type { Fault, Integrator } from "./integrator.js";
import { NewtonSystem, ROUND_OFF, type Evaluation } from "./newton/newton-system.js";
import type { ResidualNorms } from "./residual-norms.js";
import { Signals } from "./signals.js";
import { planStepResiduals } from "./step-residuals.js";
import type { UserCode } from "./user-code.js";

/** In the clock's memory: the step after which the remembered amounts are those of the step before. */
const REMEMBERED = "step of the backward differences";
/** So large that pseudo-time has no effect, and what it becomes once an iteration has failed. */
const [NEWTON_CFL, CAUTIOUS_CFL] = [1e10, 10];
const LINEAR_TOLERANCE = 0.02;
/** An iteration that leaves more than this fraction of the residual is slow. After a few, the limiter is frozen for the step. */
const SLOW = 0.5;
const MOST_SLOW_ITERATIONS = 2;

/** dU/dt is Σ weights × [U, U before the step, U a step earlier]. With a `ratio` of 0 to the last step, it is Euler's. */
function backwardWeights(dt: number, ratio: number): number[] {
  return [(1 + 2 * ratio) / (1 + ratio), -(1 + ratio), (ratio * ratio) / (1 + ratio)].map((weight) => weight / dt);
}

export class DualTime implements Integrator {
  readonly turns = [{ conserved: 0, state: 0 }];
  readonly residualNorms: () => ResidualNorms;
  private readonly system: NewtonSystem;
  private readonly signals: Signals;
  private readonly starting: Routine;
  private readonly finishing: Routine;
  private readonly restoring: Routine;

  constructor(
    private readonly flow: Flow,
    private readonly order: number,
    private readonly userCode: UserCode,
  ) {
    const [{ conserved }, [remembered]] = [flow.fields, flow.fields.remembered];
    const [start, frozen] = ["start of the step", "frozen"].map((name) => conservedField(flow.semi.equations, name));
    const system = (this.system = new NewtonSystem(flow, userCode, frozen, [start, remembered]));
    this.signals = new Signals(flow, this.turns);
    this.residualNorms = planStepResiduals(flow, this.signals, this.turns, [start]);
    this.starting = system.copying([conserved[0]], [start]);
    this.finishing = system.copying([start], [remembered]);
    this.restoring = system.settingFrom(start);
  }

  signalRate(clock: Clock): number {
    return this.signals.rate(clock);
  }

  advance(clock: Clock, dt: number): Fault[] {
    const { system } = this;
    const { semi } = this.flow;
    const hasHistory = this.order > 1 && !isFirstInTime(clock) && clock.memory[REMEMBERED] === clock.step;
    system.setTimeWeights(backwardWeights(dt, hasHistory ? dt / clock.dt : 0));
    semi.setControls({ ...timedControls(semi.job.settings, clock), dt });
    this.signals.dt.set(dt);
    semi.executor.run(this.starting);
    if (this.iterate(clock, dt)) {
      semi.executor.run(this.finishing);
      clock.memory[REMEMBERED] = clock.step + 1;
      return [];
    }
    const [{ block, cell }] = system.worstCells(1);
    semi.executor.run(this.restoring);
    return [{ block, cell, code: FAULT.unconverged }];
  }

  /** Gives whether the step's equations are solved. */
  private iterate(clock: Clock, dt: number): boolean {
    const { system } = this;
    const { dual_time_tolerance, dual_time_iterations } = this.flow.semi.job.settings;
    let stage = 0;
    const evaluate = (): Evaluation => {
      this.userCode.beforeStage(clock, dt, stage++, 1);
      return system.evaluate();
    };
    system.isFrozen = false;
    const first = evaluate();
    const target = first.known * Math.max(dual_time_tolerance, ROUND_OFF / first.norms.scaled || 0);
    let residual = first.known;
    let [cfl, slowIterations] = [NEWTON_CFL, 0];
    for (let iteration = 0; iteration < dual_time_iterations && !(residual <= target); iteration++) {
      system.linearise();
      const tolerance = Math.max(LINEAR_TOLERANCE, (0.5 * target) / residual);
      const isSolved = system.solve(cfl, () => tolerance).reduction < 1;
      const isLimited = isSolved && system.update() > 0;
      const fall = isSolved ? evaluate().known / residual : Infinity;
      if (!(fall < 2)) {
        if (isSolved) system.undo();
        cfl = Math.min(0.25 * cfl, CAUTIOUS_CFL);
        evaluate();
        continue;
      }
      residual *= fall;
      if (!isLimited) cfl = Math.min(4 * cfl, NEWTON_CFL);
      if (fall > SLOW && !isLimited && !system.isFrozen && ++slowIterations >= MOST_SLOW_ITERATIONS) {
        system.freeze();
        residual = evaluate().known;
      }
    }
    return residual <= target;
  }
}
