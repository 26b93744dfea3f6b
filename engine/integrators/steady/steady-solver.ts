/** Pseudo-transient continuation (Kelley and Keyes, SIAM J. Numer. Anal. 35, 1998): Newton steps whose pseudo-time grows without bound. */
import { isUnstructured } from "../../job/block.js";
import type { Routine } from "../../runtime/program.js";
import { timedControls, type Clock } from "../clock.js";
import { hasConverged, noteResiduals, type Residuals } from "../convergence.js";
import type { Flow } from "../flow.js";
import { NewtonSystem, ROUND_OFF, type Evaluation } from "../newton/newton-system.js";
import type { UserCode } from "../user-code.js";
import * as rules from "./steering.js";
import type { Steering, StepOutcome } from "./steering.js";

/** A linear solve has failed if it leaves more than this. */
const FAILED_SOLVE = 0.8;
/**
 * A step is halved while it multiplies its own equations' residual by more than `halved`, down to the `least` of it, and then
 * refused above `refused`. They are lenient, because shocks and separation move only through states of larger residual.
 */
const DEFECTS = { halved: 3, halvedIfLimited: 5, refused: 20 };
const LEAST_RELAXATION = 1 / 8;
/** A step that is refused is tried again at this fraction of its CFL number, so many times. */
const [RETRY_FACTOR, MOST_RETRIES] = [0.25, 12];

export class SteadySolver {
  readonly turns = [{ conserved: 0, state: 0 }];
  readonly system: NewtonSystem;
  /** Whether it only finds a start for a finer grid, and whether it has. */
  isCoarse = false;
  isSettled = false;
  private readonly canFlatten: boolean;
  private readonly keepingBest: Routine;
  private readonly restoringBest: Routine;
  private readonly decoding: Routine;

  constructor(
    readonly flow: Flow,
    readonly userCode: UserCode,
  ) {
    const [[amounts], [frozen, best]] = [flow.fields.conserved, flow.fields.remembered];
    const system = (this.system = new NewtonSystem(flow, userCode, frozen));
    const { settings, blocks } = flow.semi.job;
    this.canFlatten = settings.positivity_fallback && settings.interpolation_order > 1 && blocks.some(isUnstructured);
    this.keepingBest = system.copying([amounts], [best]);
    [this.restoringBest, this.decoding] = [best, amounts].map((from) => system.settingFrom(from));
  }

  /** Finds the residual before a leg's first step. A run that had stalled, or whose job has changed, steers afresh. */
  resume(clock: Clock): void {
    const { steering, convergence } = clock;
    const { cfl, linearIterations, scaled = 0 } = convergence.latest ?? {};
    clock.dt = 0;
    if (!steering) return this.begin(clock);
    if (steering.stall || !(this.evaluate(clock).norms.scaled <= 1.001 * scaled))
      this.start(clock, steering.phase !== "first order");
    this.note(clock, clock.step, this.evaluate(clock), { cfl, linearIterations });
  }

  /** Finds the states, once the amounts have been set. */
  decode(): void {
    this.flow.semi.executor.run(this.decoding);
  }

  /** @param isNear Whether the flow is near its answer already, so that it needs no first-order steps. */
  start(clock: Clock, isNear: boolean): void {
    clock.steering = rules.startingSteering(isNear);
    this.keepIfBest(clock.steering, this.evaluate(clock));
  }

  /** Takes one step, and notes its residual. If the run then stalls, the flow is the best that it has had. */
  step(clock: Clock): void {
    const steering = clock.steering as Steering;
    const { outcome, ...solve } = this.newtonStep(clock, steering);
    let now = this.evaluate(clock, { steers: true });
    if (outcome) rules.noteStep(steering, outcome, now.norms.scaled);
    if (!outcome || !Number.isFinite(now.known) || rules.hasStrayed(steering, outcome, now.norms.scaled)) {
      rules.noteSetback(steering);
      const isFlatter = this.canFlatten && rules.flatten(steering);
      now = this.goBack(clock);
      if (isFlatter) this.keepIfBest(steering, now);
    } else {
      this.keepIfBest(steering, now);
      now = this.changePhase(clock, now, outcome.halvings === 0 && steering.cfl > rules.CFL.calm);
      if (rules.hasStalled(steering)) {
        steering.stall = "stalled";
        now = this.goBack(clock);
      }
    }
    this.note(clock, clock.step + 1, now, solve);
  }

  /** Gives the flow its best state. */
  goBack(clock: Clock): Evaluation {
    this.flow.semi.executor.run(this.restoringBest);
    return this.evaluate(clock);
  }

  /** A first guess that is itself a second-order answer has a smaller residual at that order than at the first. */
  private begin(clock: Clock): void {
    const [second, first] = [true, false].map((isNear) => {
      clock.steering = rules.startingSteering(isNear);
      return this.evaluate(clock);
    });
    this.note(clock, clock.step, first, {});
    this.start(clock, second.norms.scaled < 0.3 * first.norms.scaled);
  }

  /** @param steers Whether conditions that steer themselves, once a step, are to do so now. */
  private evaluate(clock: Clock, { steers = false, holdsShocks = false } = {}): Evaluation {
    const [{ semi }, { phase, flattening = 0 }] = [this.flow, clock.steering as Steering];
    semi.setControls({
      ...timedControls(semi.job.settings, clock),
      reconstructs: Number(phase !== "first order"),
      flattening,
    });
    this.system.isFrozen = phase === "trial" || phase === "frozen";
    this.userCode.beforeStage(clock, 1, steers ? 0 : 1, 0);
    return this.system.evaluate(holdsShocks);
  }

  /** Without an outcome, no step could be taken, and the flow is as it was. */
  private newtonStep(
    clock: Clock,
    steering: Steering,
  ): { outcome?: StepOutcome; cfl: number; linearIterations: number } {
    const { system } = this;
    const before = this.evaluate(clock).known;
    const trial = (): Evaluation => this.evaluate(clock, { holdsShocks: true });
    const undo = (): void => {
      system.undo();
      trial();
    };
    system.linearise();
    let linearIterations = 0;
    for (let retry = 0; retry <= MOST_RETRIES; retry++, steering.cfl *= RETRY_FACTOR) {
      const { cfl, tolerance } = steering;
      const { iterations, reduction } = system.solve(cfl, (sofar) => rules.eased(tolerance, sofar));
      linearIterations += iterations;
      if (!(reduction < FAILED_SOLVE)) continue;
      const halvings = system.update();
      let [now, relaxation] = [trial(), 1];
      const wholeDefect = now.unsteady / before || 0;
      const most = halvings > 0 ? DEFECTS.halvedIfLimited : DEFECTS.halved;
      while (!(now.unsteady <= most * before) && relaxation > LEAST_RELAXATION) {
        undo();
        system.update((relaxation /= 2));
        now = trial();
      }
      const [defect, ratio] = [now.unsteady / before, now.known / before].map((part) => (before === 0 ? 0 : part));
      if (defect < DEFECTS.refused)
        return { outcome: { reduction, wholeDefect, defect, relaxation, halvings, ratio }, cfl, linearIterations };
      undo();
    }
    return { cfl: steering.cfl, linearIterations };
  }

  /** A trial's residual is not that of the job's own equations, so it does not count. */
  private keepIfBest(steering: Steering, { norms: { scaled } }: Evaluation): void {
    if (steering.phase === "trial" || (!(scaled < steering.best.residual) && steering.best.residual < Number.MAX_VALUE))
      return;
    steering.best = { residual: scaled < Number.MAX_VALUE ? scaled : Number.MAX_VALUE, cfl: steering.cfl };
    this.flow.semi.executor.run(this.keepingBest);
  }

  /** Gives the residual in the phase that the run is then in. */
  private changePhase(clock: Clock, now: Evaluation, isCalm: boolean): Evaluation {
    const [steering, { job }] = [clock.steering as Steering, this.flow.semi];
    const { phase, cfl, thawed } = steering;
    const convergence = { ...clock.convergence };
    noteResiduals(job.settings, convergence, this.residualsOf(now, clock.step + 1));
    const situation = {
      ...{ residual: now.norms.scaled, isCalm, isSmall: hasConverged(job.settings, convergence) },
      cellsAcross: job.cellCount ** (1 / job.settings.dimensions),
    };
    this.isSettled = this.isCoarse && (rules.isSettled(steering, situation) || (phase === "free" && situation.isSmall));
    if (!rules.isOver(steering, situation) || (phase === "free" && (this.isCoarse || !job.settings.freeze_limiter)))
      return now;
    if (phase === "free") {
      rules.enter(steering, "trial", Math.min(Math.max(cfl, rules.CFL.goodStart), steering.ceiling));
      steering.frozenAt = clock.step + 1;
      this.system.freeze();
      return this.evaluate(clock);
    }
    const trial = { ...steering };
    rules.enter(steering, "free", Math.min(cfl, phase === "trial" ? rules.CFL.afterThaw : rules.CFL.goodStart));
    let next = this.evaluate(clock);
    if (phase === "trial") thawed.push(next.norms.scaled);
    if (phase === "trial" && rules.staysFrozen(trial)) {
      Object.assign(steering, trial, { phase: "frozen" });
      next = this.evaluate(clock);
    }
    if (phase === "first order" || steering.phase === "frozen") rules.forgetBest(steering);
    this.keepIfBest(steering, next);
    return next;
  }

  private residualsOf({ norms }: Evaluation, step: number): Omit<Residuals, "relative"> {
    return { ...norms, step, isRoundOff: norms.scaled < ROUND_OFF };
  }

  private note(clock: Clock, step: number, now: Evaluation, solve: Pick<Residuals, "cfl" | "linearIterations">): void {
    const { phase } = clock.steering as Steering;
    const isProvisional = phase === "first order" || phase === "trial";
    noteResiduals(this.flow.semi.job.settings, clock.convergence, {
      ...this.residualsOf(now, step),
      ...solve,
      isProvisional,
    });
  }
}
