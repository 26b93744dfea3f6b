/** The equation of state of a Redlich–Kwong mixture: the perfect gas and its departures. */
import { fitEnthalpy } from "./fit.js";
import { inverses } from "./inversion.js";
import {
  concentrations,
  gasConstant,
  internalEnergy,
  mixtureHeatCapacity,
  unmixedEntropy,
  type Fractions,
  type Mixture,
} from "./mixture.js";
import type { WholeThermo, Caloric, EquationOfState } from "./properties.js";
import { compressibility, departureAt, momentsOf, pressureAt } from "./redlich-kwong.js";
import { solveTemperature } from "./temperature-solve.js";

export function realGas(gas: Mixture, massf: Fractions): EquationOfState {
  const [R, perMass] = [gasConstant(gas, massf), momentsOf(gas, concentrations(gas, 1, massf))];
  const momentsAt = (rho: number): number[] => perMass.map((moment) => rho * moment);

  /** `perfectCp` is that of the perfect gas at T. */
  const mechanics = (
    rho: number,
    T: number,
    perfectCp: number,
  ): Pick<Caloric, "a" | "cp" | "cv" | "dpdrho"> & { p: number } => {
    const { p, byT, stiffness } = pressureAt(momentsAt(rho), T);
    const cv = perfectCp - R + departureAt(momentsAt(rho), T).cv / rho;
    const [dpdrho, thermal] = [stiffness / rho, T * (byT / rho) ** 2];
    const stable = stiffness > 0 && p > 0 && rho * perMass[2] < 1;
    return { p, cv, dpdrho, cp: cv + thermal / dpdrho, a: stable ? Math.sqrt(dpdrho + thermal / cv) : NaN };
  };
  const energy = (rho: number, T: number): number =>
    internalEnergy(gas, massf, T) + departureAt(momentsAt(rho), T).energy / rho;
  const fromRhoT = (rho: number, T: number): WholeThermo => {
    const { p, a } = mechanics(rho, T, mixtureHeatCapacity(gas, massf, T));
    return { p, T, a, rho, u: energy(rho, T) };
  };
  const density = (p: number, T: number): number => p / (compressibility(perMass, p, T) * R * T);
  const entropy = ({ rho, T }: WholeThermo): number =>
    unmixedEntropy(gas, massf, T, rho * R * T) + departureAt(momentsAt(rho), T).entropy / rho;

  // The first coordinate is the logarithm of the free volume, so that no step can pass close packing.
  const searches = inverses({
    at: (x, y) => fromRhoT(1 / (Math.exp(x) + perMass[2]), Math.exp(y)),
    near: (p, T) => [Math.log(1 / density(p, T) - perMass[2]), Math.log(T)],
    entropy,
  });
  return {
    ...searches,
    fromPT: (p, T) => ({ ...fromRhoT(density(p, T), T), p }),
    fromRhoT,
    fromRhoU(rho, u, guess) {
      const { T, cp } = solveTemperature(gas.intervals, massf, guess, (fit, at) => {
        const [h, extra] = [fitEnthalpy(fit, at), departureAt(momentsAt(rho), at)];
        return { value: h.value - R * at + extra.energy / rho - u, slope: h.slope - R + extra.cv / rho };
      });
      const { p, a } = mechanics(rho, T, cp);
      return { T, p, a };
    },
    entropy,
    caloric({ rho, T }) {
      const [{ p, a, cp, cv, dpdrho }, u] = [mechanics(rho, T, mixtureHeatCapacity(gas, massf, T)), energy(rho, T)];
      return { u, h: u + p / rho, a, cp, cv, gamma: cp / cv, R, dpdrho };
    },
  };
}
