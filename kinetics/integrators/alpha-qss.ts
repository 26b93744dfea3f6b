/** Mott's α-QSS predictor–corrector (Gollan & Jacobs 2020, §3.3). */
import type { AlphaQssSettings } from "../mechanism.js";
import { productionAndLoss, type BothWays, type Concentrations } from "../rates.js";
import { worst, type Problem, type Trial } from "./trial.js";

/** Added to concentrations, so that the loss rate per concentration of an absent species is not 0/0. */
const TINY = 1e-100;

/** Equation 3.18, multiplied through by x³ so that x = L Δt may be zero. */
export function alpha(x: number): number {
  return (180 + x * (60 + x * (11 + x))) / (360 + x * (60 + x * (12 + x)));
}

/** Equations 3.12 and 3.13, for production `q` and loss per concentration `L`. */
function qssUpdate(y0: number, q: number, L: number, a: number, h: number): number {
  return Math.max(y0 + (h * (q - L * y0)) / (1 + a * (h * L)), 0);
}

/** Three Newton steps towards √σ. Mott's shortcut also keeps a step from growing more than eightfold. */
function roughRoot(sigma: number): number {
  let root = sigma;
  for (let n = 0; n < 3; n++) root = 0.5 * (root + sigma / root);
  return root;
}

export function alphaQssStep({ eps1, eps2, delta, maxIters }: AlphaQssSettings, problem: Problem, h: number): Trial {
  const { reactions, y } = problem;
  const sources = (progress: readonly BothWays[], at: Concentrations): { q: number[]; L: number[] } => {
    const { production, loss } = productionAndLoss(reactions, progress, at);
    return { q: production, L: loss.map((rate, s) => rate / (at[s] + TINY)) };
  };
  const start = sources(problem.progress, y);
  const predicted = y.map((y0, s) => qssUpdate(y0, start.q[s], start.L[s], alpha(h * start.L[s]), h));

  let corrected = predicted;
  let iterations = 0;
  let gap: number;
  let mayConverge: boolean;
  do {
    const before = corrected;
    const end = sources(problem.progressAt(before), before);
    corrected = y.map((y0, s) => {
      const L = 0.5 * (start.L[s] + end.L[s]);
      const a = alpha(h * L);
      return qssUpdate(y0, start.q[s] + a * (end.q[s] - start.q[s]), L, a, h);
    });
    const now = corrected;
    const distanceFrom = (other: Concentrations): number =>
      worst(now.map((yc, s) => Math.abs(yc - other[s]) * (1 / (yc + delta))));
    gap = distanceFrom(predicted);
    iterations += 1;
    // Another corrector is worth taking only if the last one moved by more than the excess over the tolerance.
    mayConverge = gap >= eps1 && distanceFrom(before) > gap - eps1;
  } while (mayConverge && iterations < maxIters);

  // Equations 3.20 to 3.22. A failed step must shrink even when eps2 is set above eps1.
  const accepted = gap < eps1;
  const factor = 1 / roughRoot(gap / eps2 + TINY) + 0.005;
  const shrinkage = (): number => {
    if (problem.failures === 0) return Math.min(factor, 0.9);
    // A species that the predictor misses altogether keeps its relative gap as the step shrinks, until it falls below
    // delta. Its absolute gap goes as h², so measuring that against its start finds a step that will pass.
    const gapFromStart = worst(corrected.map((yc, s) => Math.abs(yc - predicted[s]) / (y[s] + delta)));
    return Math.min(factor, 0.9, Math.sqrt(eps2 / gapFromStart));
  };
  return { y: corrected, accepted, nextStep: h * (accepted ? factor : shrinkage()) };
}
