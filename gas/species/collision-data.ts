/** What species diffusion needs to know of the built-in species. */
import type { Species } from "./species.js";

/** Lennard-Jones diameters in Å and well depths in K, from the transport data of GRI-Mech 3.0. */
const LENNARD_JONES: Readonly<Record<string, readonly number[]>> = {
  Ar: [3.33, 136.5],
  C: [3.298, 71.4],
  C2: [3.621, 97.53],
  C2O: [3.828, 232.4],
  C2H: [4.1, 209],
  C2H2: [4.1, 209],
  C2H3: [4.1, 209],
  C2H4: [3.971, 280.8],
  C2H5: [4.302, 252.3],
  C2H6: [4.302, 252.3],
  C2N2: [4.361, 349],
  C3H6: [4.982, 266.8],
  C4H6: [5.18, 357],
  C3H8: [4.982, 266.8],
  C4H2: [5.18, 357],
  C4H8: [5.176, 357],
  C6H2: [5.18, 357],
  C6H5: [5.349, 412.3],
  C6H5O: [5.5, 450],
  C6H6: [5.349, 412.3],
  CH: [2.75, 80],
  CH2: [3.8, 144],
  CH2CO: [3.97, 436],
  CH2O: [3.59, 498],
  CH2OH: [3.69, 417],
  CH3: [3.8, 144],
  CH3CHO: [3.97, 436],
  CH3CO: [3.97, 436],
  CH3O: [3.69, 417],
  CH3OH: [3.626, 481.8],
  CH4: [3.746, 141.4],
  CN: [3.856, 75],
  CNC: [3.828, 232.4],
  CNN: [3.828, 232.4],
  CO: [3.65, 98.1],
  CO2: [3.763, 244],
  H: [2.05, 145],
  H2: [2.92, 38],
  H2O: [2.605, 572.4],
  H2O2: [3.458, 107.4],
  HCCO: [2.5, 150],
  HCN: [3.63, 569],
  HCO: [3.59, 498],
  He: [2.576, 10.2],
  HNCO: [3.828, 232.4],
  HNO: [3.492, 116.7],
  HO2: [3.458, 107.4],
  N: [3.298, 71.4],
  N2: [3.621, 97.53],
  N2H2: [3.798, 71.4],
  N2H4: [4.23, 205],
  N2O: [3.828, 232.4],
  NCN: [3.828, 232.4],
  NCO: [3.828, 232.4],
  NH: [2.65, 80],
  NH2: [2.65, 80],
  NH3: [2.92, 481],
  NO: [3.621, 97.53],
  NO2: [3.5, 200],
  O: [2.75, 80],
  O2: [3.458, 107.4],
  OH: [2.75, 80],
  // Svehla (1962, NASA TR R-132).
  air: [3.711, 78.6],
};

/** Smooke and Giovangigli's Lewis numbers (1991, Lecture Notes in Physics 384), for flames in air. */
const LEWIS: Readonly<Record<string, number>> = {
  ...{ CH4: 0.97, O2: 1.11, H2O: 0.83, CO2: 1.39, H: 0.18, O: 0.7, OH: 0.73, HO2: 1.1 },
  ...{ H2: 0.3, CO: 1.1, H2O2: 1.12, HCO: 1.27, CH2O: 1.28, CH3: 1, CH3O: 1.3, N2: 1 },
};

export function collisionData(name: string): Pick<Species, "sigma" | "epsilon" | "Lewis"> {
  const [sigma, epsilon] = LENNARD_JONES[name] ?? [];
  return { sigma, epsilon, Lewis: LEWIS[name] };
}
