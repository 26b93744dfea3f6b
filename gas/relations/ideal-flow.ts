/** One-dimensional flow of an ideal gas (NACA Report 1135), by the names that Eilmer gives it. `g` is γ. */
import { InputError } from "../../core/input/input-error.js";
import { whereRises } from "../../core/numerics/bisection.js";

type Relation = (M: number, g: number) => number;

export const T0_T: Relation = (M, g) => 1 + 0.5 * (g - 1) * M * M;
export const p0_p: Relation = (M, g) => T0_T(M, g) ** (g / (g - 1));
export const r0_r: Relation = (M, g) => p0_p(M, g) / T0_T(M, g);
export const A_Astar: Relation = (M, g) => (T0_T(M, g) / T0_T(1, g)) ** ((g + 1) / (2 * (g - 1))) / M;

function supersonic(M: number): number {
  if (M >= 1 - 1e-9) return Math.max(M, 1);
  throw new InputError(`this relation needs a Mach number of 1 or more, not ${M}.`);
}

// Across a normal shock.
export const p2_p1: Relation = (M, g) => 1 + ((2 * g) / (g + 1)) * (supersonic(M) ** 2 - 1);
export const r2_r1: Relation = (M, g) => (0.5 * (g + 1) * supersonic(M) ** 2) / T0_T(M, g);
export const u2_u1: Relation = (M, g) => 1 / r2_r1(M, g);
export const T2_T1: Relation = (M, g) => p2_p1(M, g) / r2_r1(M, g);
export const m2_shock: Relation = (M, g) => (M * u2_u1(M, g)) / Math.sqrt(T2_T1(M, g));
export const p02_p01: Relation = (M, g) => (p2_p1(M, g) * p0_p(m2_shock(M, g), g)) / p0_p(M, g);
export const ds_Cv: Relation = (M, g) => (1 - g) * Math.log(p02_p01(M, g));
export const pitot_p1: Relation = (M, g) => p0_p(M, g) * (M > 1 ? p02_p01(M, g) : 1);

// With heat addition, relative to the sonic state.
export const p_pstar: Relation = (M, g) => (1 + g) / (1 + g * M * M);
export const T_Tstar: Relation = (M, g) => (M * p_pstar(M, g)) ** 2;
export const r_rstar: Relation = (M, g) => p_pstar(M, g) / T_Tstar(M, g);
export const T0_T0star: Relation = (M, g) => (T_Tstar(M, g) * T0_T(M, g)) / T0_T(1, g);
export const p0_p0star: Relation = (M, g) => (p_pstar(M, g) * p0_p(M, g)) / p0_p(1, g);

/** The supersonic Mach number at which a rising function of it takes a value. */
function machAt(relation: (M: number) => number, value: number): number {
  const FASTEST = 1e6;
  if (!(value >= relation(1) && value <= relation(FASTEST)))
    throw new InputError(`no supersonic flow has the value ${value}.`);
  return whereRises(relation, value, 1, FASTEST);
}

export const M_Rayleigh = (ratio: number, g: number): number => machAt((M) => -T0_T0star(M, g), -ratio);

// Prandtl and Meyer's function, in radians, and its inverse.
export const PM1: Relation = (M, g) => {
  const [k, cotangent] = [Math.sqrt((g + 1) / (g - 1)), Math.sqrt(supersonic(M) ** 2 - 1)];
  return k * Math.atan(cotangent / k) - Math.atan(cotangent);
};
export const PM2 = (nu: number, g: number): number => machAt((M) => PM1(M, g), nu);
export const MachAngle = (M: number): number => Math.asin(1 / supersonic(M));
