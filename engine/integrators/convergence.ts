/** Whether a run has settled. */
import type { Settings } from "../job/settings.js";
import type { ResidualNorms } from "./residual-norms.js";

/** The residual after a step. */
export interface Residuals extends ResidualNorms {
  readonly step: number;
  /** `scaled`, over the largest of the first steps. */
  readonly relative: number;
  /** True if it does not show that the job has converged, however small it is: in a first-order start, for example. */
  readonly isProvisional?: boolean;
  /** True if it is as small as rounding lets it be. */
  readonly isRoundOff?: boolean;
  /** Those of a Newton step. */
  readonly cfl?: number;
  readonly linearIterations?: number;
}

export interface Convergence {
  /** The largest scaled residual of the first steps, and the last step that counts as one of them. */
  reference?: { readonly scaled: number; readonly lastStep: number };
  latest?: Residuals;
  /** The largest norm that each equation has had. */
  largest?: readonly number[];
}

/** Takes note of the residual after a step. */
export function noteResiduals(
  { reference_residual_steps }: Settings,
  convergence: Convergence,
  residuals: Omit<Residuals, "relative">,
): void {
  const { scaled, step } = residuals;
  const { scaled: largest = 0, lastStep = step + reference_residual_steps } = convergence.reference ?? {};
  // A flow that starts at rest, and is disturbed later, has nothing to measure by until then.
  const reference =
    largest === 0
      ? { scaled, lastStep: step + reference_residual_steps }
      : { scaled: step <= lastStep ? Math.max(largest, scaled) : largest, lastStep };
  convergence.reference = reference;
  convergence.largest = residuals.byEquation.map((norm, e) => Math.max(norm, convergence.largest?.[e] ?? 0));
  convergence.latest = { ...residuals, relative: reference.scaled > 0 ? scaled / reference.scaled : 1 };
}

export function hasConverged(settings: Settings, { latest }: Convergence): boolean {
  if (!latest || latest.isProvisional) return false;
  const isWithin = (value: number, tolerance: number): boolean => tolerance > 0 && value <= tolerance;
  return (
    (latest.isRoundOff ?? false) ||
    isWithin(latest.relative, settings.stop_on_relative_residual) ||
    isWithin(latest.absolute, settings.stop_on_absolute_residual) ||
    isWithin(latest.massBalance, settings.stop_on_mass_balance)
  );
}
