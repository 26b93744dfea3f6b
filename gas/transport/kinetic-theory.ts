/**
 * Dilute gases of Lennard-Jones molecules, some of them polar, by Chapman and Enskog's theory as Chemkin and Cantera
 * apply it. The collision integrals are Neufeld, Janzen and Aziz's (1972), with Brokaw's (1969) term for dipoles.
 */
import { AVOGADRO, BOLTZMANN, R_universal } from "../constants.js";
import type { Species } from "../species/species.js";

/** A species without Lennard-Jones data collides as nitrogen does. */
export const NITROGEN = { sigma: 3.621, epsilon: 97.53 };
const ANGSTROM = 1e-10;
/** One debye squared, over 1 Å³ and Boltzmann's constant, in K. */
const DIPOLE_ENERGY = 1e-19 / BOLTZMANN;

/** Two molecules' collision area in m², well depth in K, reduced mass in kg, and reduced dipole moment. */
interface Pair {
  readonly area: number;
  readonly epsilon: number;
  readonly mass: number;
  readonly delta: number;
}

function pairOf(first: Species, second: Species): Pair {
  const [a, b] = [first, second].map((one) => ({
    sigma: one.sigma ?? NITROGEN.sigma,
    epsilon: one.epsilon ?? NITROGEN.epsilon,
    dipole: one.dipole ?? 0,
    polarizability: one.polarizability ?? 0,
  }));
  const [polar, other] = a.dipole > 0 ? [a, b] : [b, a];
  // A polar molecule induces a dipole in a non-polar one, which deepens the well and shortens the diameter.
  const strength = (DIPOLE_ENERGY * polar.dipole ** 2) / (polar.epsilon * polar.sigma ** 3);
  const induced =
    (0.25 * other.polarizability * strength * Math.sqrt(polar.epsilon / other.epsilon)) / other.sigma ** 3;
  const xi = other.dipole > 0 ? 1 : 1 + induced;
  const [sigma, epsilon] = [0.5 * (a.sigma + b.sigma) * xi ** (-1 / 6), Math.sqrt(a.epsilon * b.epsilon) * xi ** 2];
  return {
    area: Math.PI * (sigma * ANGSTROM) ** 2,
    epsilon,
    mass: (first.M * second.M) / (first.M + second.M) / AVOGADRO,
    delta: (0.5 * DIPOLE_ENERGY * a.dipole * b.dipole) / (epsilon * sigma ** 3),
  };
}

/** The collision integral Ω(1,1)* of diffusion. */
function omega11({ epsilon, delta }: Pair, T: number): number {
  const t = T / epsilon;
  const decays = 0.193 * Math.exp(-0.47635 * t) + 1.03587 * Math.exp(-1.52996 * t) + 1.76474 * Math.exp(-3.89411 * t);
  return 1.06036 * epsilon ** 0.1561 * T ** -0.1561 + decays + 0.19 * delta ** 2 * epsilon * (1 / T);
}

/** The collision integral Ω(2,2)* of viscosity. */
function omega22({ epsilon, delta }: Pair, T: number): number {
  const t = T / epsilon;
  const decays = 0.52487 * Math.exp(-0.7732 * t) + 2.16178 * Math.exp(-2.43787 * t);
  return 1.16145 * epsilon ** 0.14874 * T ** -0.14874 + decays + 0.2 * delta ** 2 * epsilon * (1 / T);
}

/** In m²/s. */
export function binaryDiffusivity(a: Species, b: Species, p: number, T: number): number {
  const pair = pairOf(a, b);
  const constant = ((3 / 16) * Math.sqrt((2 * Math.PI * BOLTZMANN ** 3) / pair.mass)) / pair.area;
  return (constant * ((T * Math.sqrt(T)) / p)) / omega11(pair, T);
}

export function kineticViscosity(species: Species, T: number): number {
  const pair = pairOf(species, species);
  return (((5 / 16) * Math.sqrt(2 * Math.PI * pair.mass * BOLTZMANN)) / pair.area) * (Math.sqrt(T) / omega22(pair, T));
}

/** Parker's law: the collisions that relax rotation go as the reciprocal of this. */
function parker(epsilon: number, T: number): number {
  const x = Math.sqrt(epsilon / T);
  return 1 + x * (0.5 * Math.PI ** 1.5 + x * (0.25 * Math.PI ** 2 + 2 + x * Math.PI ** 1.5));
}

const ROTATIONAL_HEAT = { atom: 0, linear: 1, nonlinear: 1.5 };

/** Translation, rotation and vibration each carry their heat at their own rate (Warnatz's form). */
export function kineticConductivity(species: Species, T: number, mu: number, cp: number): number {
  const { M, geometry = "atom", Zrot = 0 } = species;
  const [pair, R, rotation] = [pairOf(species, species), R_universal / M, ROTATIONAL_HEAT[geometry]];
  // ρD/μ of the pure gas.
  const diffusion = (1.2 * omega22(pair, T)) / omega11(pair, T);
  const collisions = (Zrot * parker(pair.epsilon, 298)) / parker(pair.epsilon, T);
  const exchange = (2.5 - diffusion) / ((Math.PI / 2) * collisions + (5 / 3) * rotation + diffusion);
  const translational = 2.5 * (1.5 - exchange * rotation);
  return mu * R * (translational + diffusion * (exchange * rotation + cp / R - 2.5));
}
