/** The coefficients of explicit Runge–Kutta schemes. */

/** Carpenter and Kennedy's fourth-order rule (NASA TM-109112, 1994). Each stage makes K = A K + rate, and then U = U + B Δt K. */
export const LOW_STORAGE = {
  A: [
    0,
    -567301805773 / 1357537059087,
    -2404267990393 / 2016746695238,
    -3550918686646 / 2091501179385,
    -1275806237668 / 842570457699,
  ],
  B: [
    1432997174477 / 9575080441755,
    5161836677717 / 13612068292357,
    1720146321549 / 2090206949498,
    3134564353537 / 4481467310338,
    2277821191437 / 14882151754819,
  ],
};

/** The weight that one stage's rate has gathered by the end of a later stage. */
function gathered(rate: number, stage: number): number {
  const { A, B } = LOW_STORAGE;
  return B.slice(rate, stage + 1).reduceRight((later, weight, n) => weight + (A[rate + n + 1] ?? 0) * later, 0);
}

/**
 * Runge–Kutta schemes, as Butcher's weights. Row n gives the state after stage n from the rates of stages
 * 0 to n, and the last row gives the end of the step.
 */
export const RUNGE_KUTTA_SCHEMES = {
  "predictor-corrector": [[1], [1 / 2, 1 / 2]],
  euler: [[1]],
  midpoint: [[1 / 2], [0, 1]],
  /** Kutta's third-order rule. */
  "classic-rk3": [[1 / 2], [-1, 2], [1 / 6, 4 / 6, 1 / 6]],
  /** Shu and Osher's strong-stability-preserving rule. */
  "tvd-rk3": [[1], [1 / 4, 1 / 4], [1 / 6, 1 / 6, 4 / 6]],
  /** Kraaijevanger's, which preserves it for steps twice as long. */
  "ssp-rk43": [[1 / 2], [1 / 2, 1 / 2], [1 / 6, 1 / 6, 1 / 6], [1 / 6, 1 / 6, 1 / 6, 1 / 2]],
  "low-storage-rk4": LOW_STORAGE.B.map((_, stage, all) =>
    all.slice(0, stage + 1).map((_, rate) => gathered(rate, stage)),
  ),
};
