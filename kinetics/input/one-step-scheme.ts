/** The reaction of an `IdealGasAB`, whose gas file is also its reaction file. */
import type { Site } from "../../core/input/readers.js";
import type { OneStepGas } from "../../gas/one-step-gas.js";
import type { ReactionScheme } from "./reaction-scheme.js";

/** A decays at the rate α above Ti (Powers and Aslam), or at K₀ exp(−T_ign/T) (Yee and Kotov). */
export function declareOneStep(scheme: ReactionScheme, gas: OneStepGas, site: Site): void {
  const fr =
    "alpha" in gas ? { 1: "threshold", A: gas.alpha, T: gas.Ti } : { 1: "Arrhenius", A: gas.K_0, n: 0, C: gas.T_ign };
  scheme.configure({ tightTempCoupling: true, tempLimits: { lower: 1e-3, upper: 1e9 } }, site);
  scheme.declare({ 1: "A => B", fr }, site);
}
