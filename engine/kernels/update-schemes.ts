/**
 * Runge–Kutta schemes, as Butcher's weights. Row n gives the state after stage n from the rates of stages
 * 0 to n, and the last row gives the end of the step.
 */
export const UPDATE_SCHEMES = {
  "predictor-corrector": [[1], [1 / 2, 1 / 2]],
  euler: [[1]],
  midpoint: [[1 / 2], [0, 1]],
  /** Kutta's third-order rule. */
  "classic-rk3": [[1 / 2], [-1, 2], [1 / 6, 4 / 6, 1 / 6]],
  /** Shu and Osher's strong-stability-preserving rule. */
  "tvd-rk3": [[1], [1 / 4, 1 / 4], [1 / 6, 1 / 6, 4 / 6]],
  "backward-euler": [[1]],
  "implicit-rk1": [[1]],
};

export type SchemeName = keyof typeof UPDATE_SCHEMES;

/** How far into the step each point-implicit scheme takes a cell's own rate. */
export const IMPLICIT_WEIGHTS: Partial<Record<SchemeName, number>> = { "backward-euler": 1, "implicit-rk1": 1 / 2 };
