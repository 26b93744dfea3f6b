/**
 * How a steady run steers itself: its CFL number, and when it changes its equations, goes back or gives up. It sees only a
 * few numbers from each step, and all that it remembers is in a snapshot. docs/steady.md has the rules in words.
 */
import { clamp } from "../../../core/numerics/sums.js";

/** A run starts at first order. Its limiter is then free, unless it is frozen on trial, or for good. */
export type Phase = "first order" | "free" | "trial" | "frozen";

export interface Steering {
  phase: Phase;
  cfl: number;
  /** The most that the CFL number may be, which is lowered when the run has to go back. */
  ceiling: number;
  /** That of the next linear solve. */
  tolerance: number;
  /** In this phase: the largest scaled residual, the last that counted as progress, and the steps since. */
  largest: number;
  mark: number;
  idleSteps: number;
  /** The scaled residual of the state that it can go back to, and the CFL number there. */
  best: { readonly residual: number; readonly cfl: number };
  /** How often it has gone back. */
  setbacks: number;
  /** For each trial of a frozen limiter, the residual that a free one then gave. */
  thawed: number[];
  /** The step at which the limiter was last frozen. */
  frozenAt?: number;
  /** How strongly a mesh's gradients are flattened at shocks, once they have to be. */
  flattening?: number;
  stall?: "stalled" | "diverged";
}

/** What a step did. */
export interface StepOutcome {
  /** What the linear solve left of its right-hand side. */
  readonly reduction: number;
  /** What the whole step left of it, and what the `relaxation` of it that was taken did. Newton's model says the same as `reduction`. */
  readonly wholeDefect: number;
  readonly defect: number;
  readonly relaxation: number;
  /** The most times that a cell had to halve its change, to stay physical. */
  readonly halvings: number;
  /** The norm of the right-hand side, over that before the step. */
  readonly ratio: number;
}

const UNKNOWN = Number.MAX_VALUE;
export const CFL = { uniformStart: 1, goodStart: 10, calm: 20, afterThaw: 100, most: 1e10, collapsed: 0.1 };
/** The loosest and tightest of linear solves. */
const TOLERANCES = [0.01, 0.1] as const;
/** A residual this far below the last mark is progress. */
const PROGRESS = 0.6;
/** How far the residual is to fall at first order, on a coarse grid, and in the first and later trials of a frozen limiter. */
const FALLS = { firstOrder: 1e-2, coarse: 3e-2, firstTrial: 3e-2, trial: 1e-3 };
/** The steps without progress that end a phase which is calm, and one which is not. */
const PATIENCE = { calm: 8, coarse: 15, restless: 40, last: 100 };
const [MOST_SETBACKS, MOST_TRIALS] = [8, 6];
const FLATTENING = { setbacks: 2, least: 1, growth: 10, most: 100 };

export function enter(steering: Steering, phase: Phase, cfl: number): void {
  Object.assign(steering, { phase, cfl, tolerance: TOLERANCES[1], largest: 0, mark: UNKNOWN, idleSteps: 0 });
}

export const forgetBest = (steering: Steering): void => void (steering.best = { residual: UNKNOWN, cfl: steering.cfl });

/** @param isNear Whether the flow is near its answer already. */
export function startingSteering(isNear: boolean): Steering {
  const steering = { ceiling: CFL.most, setbacks: 0, thawed: [] } as unknown as Steering;
  enter(steering, isNear ? "free" : "first order", isNear ? CFL.goodStart : CFL.uniformStart);
  forgetBest(steering);
  return steering;
}

/** Each iteration of GMRES costs more than the last, so a slow solve settles for less, though not for so little as would lower the CFL number. */
export const eased = (tolerance: number, iterations: number): number =>
  Math.min(tolerance * (1 + Math.max(iterations - 20, 0) / 8), 0.29);

/** The factor on the CFL number: large where Newton's model held, and small where the step had to be cut. */
function growthAfter({ reduction, halvings, relaxation, defect }: StepOutcome): number {
  if (reduction > 0.3 || halvings > 4 || relaxation < 0.3) return 0.5;
  if (relaxation < 1) return 0.8;
  if (halvings > 0) return halvings > 2 ? 1 : 1.2;
  return defect < 0.25 ? 4 : defect < 0.7 ? 2 : defect < 2 ? 1.3 : 0.7;
}

/** Takes note of a step that left this scaled residual. */
export function noteStep(steering: Steering, step: StepOutcome, residual: number): void {
  if (residual < PROGRESS * steering.mark) {
    Object.assign(steering, { mark: residual, idleSteps: 0, ceiling: Math.min(2 * steering.ceiling, CFL.most) });
    // Cells that are held back are a shock on its way, which keeps the residual up however well the run goes.
  } else steering.idleSteps += step.halvings > 0 ? 0.25 : 1;
  steering.largest = Math.max(steering.largest, residual);
  steering.cfl = Math.min(steering.cfl * growthAfter(step), steering.ceiling);
  // It is no use to solve the linear model more closely than it holds (Eisenstat and Walker, SIAM J. Sci. Comput. 17, 1996).
  steering.tolerance = clamp(Math.max(Math.abs(step.wholeDefect - step.reduction), 0.5 * step.ratio), ...TOLERANCES);
}

/** Whether the flow has strayed so far from its best that it had better go back. Each setback makes the next less likely. */
export function hasStrayed({ phase, cfl, best, setbacks }: Steering, step: StepOutcome, residual: number): boolean {
  const isWild = step.halvings >= 3 && residual > 4 * 1.5 ** setbacks * best.residual;
  return cfl < CFL.collapsed * 0.5 ** setbacks || (isWild && phase !== "first order");
}

/** After a setback, flattens a mesh's gradients at shocks, or does so more, if that is due. It then has new equations, and starts afresh. */
export function flatten(steering: Steering): boolean {
  const { phase, setbacks, flattening = 0 } = steering;
  if (phase === "first order" || setbacks < FLATTENING.setbacks || flattening >= FLATTENING.most) return false;
  const stronger = Math.max(FLATTENING.growth * flattening, FLATTENING.least);
  Object.assign(steering, { flattening: stronger, setbacks: 0, ceiling: CFL.most, thawed: [], stall: undefined });
  enter(steering, "free", CFL.uniformStart);
  forgetBest(steering);
  return true;
}

/** It goes on from its best state with smaller steps, unless that has failed too often. */
export function noteSetback(steering: Steering): void {
  steering.setbacks += 1;
  steering.ceiling = Math.max(Math.min(steering.best.cfl, steering.ceiling, 100) / 3, 0.5 ** steering.setbacks);
  enter(steering, steering.phase === "trial" ? "free" : steering.phase, Math.min(steering.ceiling, CFL.uniformStart));
  if (steering.setbacks > MOST_SETBACKS) steering.stall = "diverged";
}

export interface Situation {
  readonly residual: number;
  readonly isCalm: boolean;
  /** Whether the residual meets the job's tolerance, whatever the phase. */
  readonly isSmall: boolean;
  /** About how many cells a shock may have to cross. */
  readonly cellsAcross: number;
}

/** Whether a coarse grid has nothing more to give a finer one. */
export const isSettled = ({ phase, largest, idleSteps }: Steering, { residual, isCalm }: Situation): boolean =>
  phase === "free" && ((isCalm && residual < FALLS.coarse * largest) || idleSteps > PATIENCE.coarse);

/** Whether the phase has got as far as it should, or as it can. */
export function isOver({ phase, largest, idleSteps, thawed }: Steering, now: Situation): boolean {
  const { residual, isCalm, isSmall, cellsAcross } = now;
  const isIdle = (restless: number): boolean => idleSteps > (isCalm ? PATIENCE.calm : restless);
  if (phase === "first order")
    return isSmall || (isCalm && residual < FALLS.firstOrder * largest) || isIdle(PATIENCE.restless + cellsAcross);
  if (phase === "trial")
    return (
      isSmall || residual < FALLS[thawed.length === 0 ? "firstTrial" : "trial"] * largest || idleSteps > PATIENCE.coarse
    );
  return phase === "free" && !isSmall && idleSteps > (residual < 0.01 ? PATIENCE.calm : PATIENCE.restless);
}

export const hasStalled = ({ idleSteps, phase }: Steering): boolean =>
  phase !== "first order" && idleSteps > PATIENCE.last;

/**
 * After a trial, whether the limiter is to stay frozen. It is once trials no longer change the residual of a free one. So the flow
 * has stopped moving away from the state that it was frozen at, and a free limiter cannot converge from there either.
 */
export function staysFrozen({ thawed, idleSteps }: Steering): boolean {
  const [now, earlier] = [thawed[thawed.length - 1], thawed.slice(0, -1)];
  const isSteady = now > 0.5 * Math.min(...earlier) && now < 3 * Math.max(...earlier) && idleSteps <= PATIENCE.coarse;
  return isSteady || thawed.length >= MOST_TRIALS;
}
