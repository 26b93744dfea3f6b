/**
 * NASA's nine-coefficient fits (Gollan & Jacobs 2020, equations 2.3 to 2.5). Each is linear in the coefficients, so
 * it has their unit: CEA's own give Cp/R, H/R and S/R, and multiplied by R they give J/(kg K), J/kg and J/(kg K).
 */
export type Coefficients = readonly number[];

export function heatCapacity(a: Coefficients, T: number): number {
  const inverse = 1 / T;
  return (a[0] * inverse + a[1]) * inverse + a[2] + T * (a[3] + T * (a[4] + T * (a[5] + T * a[6])));
}

export function enthalpy(a: Coefficients, T: number, logT = Math.log(T)): number {
  const powers = T * (a[2] + T * (a[3] / 2 + T * (a[4] / 3 + T * (a[5] / 4 + T * (a[6] / 5)))));
  return a[7] - a[0] * (1 / T) + powers + a[1] * logT;
}

/** Entropy at the reference pressure. */
export function entropy(a: Coefficients, T: number, logT = Math.log(T)): number {
  const inverse = 1 / T;
  const powers = T * (a[3] + T * (a[4] / 2 + T * (a[5] / 3 + T * (a[6] / 4))));
  return a[8] - ((a[0] / 2) * inverse + a[1]) * inverse + powers + a[2] * logT;
}

/** The coefficients of a constant `cp` that has enthalpy `h` and entropy `s` at `T`. */
export function constantHeatCapacity(cp: number, h: number, s: number, T: number): Coefficients {
  return [0, 0, cp, 0, 0, 0, 0, h - cp * T, s - cp * Math.log(T)];
}
