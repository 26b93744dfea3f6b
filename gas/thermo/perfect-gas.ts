/** The equation of state p = ρRT (Gollan & Jacobs 2020, §2.2). */
import { P_atm } from "../constants.js";
import {
  gasConstant,
  internalEnergy,
  mixtureHeatCapacity,
  soundSpeed,
  temperatureAtEnergy,
  temperatureAtEntropy,
  unmixedEntropy,
  type Fractions,
  type Mixture,
} from "./mixture.js";
import type { WholeThermo, EquationOfState } from "./properties.js";

export function perfectGas(gas: Mixture, massf: Fractions): EquationOfState {
  const R = gasConstant(gas, massf);
  const fromPT = (p: number, T: number): WholeThermo => {
    const a = soundSpeed(mixtureHeatCapacity(gas, massf, T), R, T);
    return { p, T, a, rho: p / (R * T), u: internalEnergy(gas, massf, T) };
  };
  const atEnthalpy = (h: number, guess: number): number => temperatureAtEnergy(gas, massf, h, 0, guess).T;
  return {
    fromPT,
    fromRhoU(rho, u, guess) {
      const { T, cp } = temperatureAtEnergy(gas, massf, u, R, guess);
      return { T, p: rho * (R * T), a: soundSpeed(cp, R, T) };
    },
    fromRhoT: (rho, T) => ({ ...fromPT(rho * R * T, T), rho }),
    fromRhoP: (rho, p) => ({ ...fromPT(p, p / (rho * R)), rho }),
    fromPU: (p, u, guess) => ({ ...fromPT(p, temperatureAtEnergy(gas, massf, u, R, guess).T), u }),
    fromPH: (p, h, guess) => fromPT(p, atEnthalpy(h, guess)),
    fromPS: (p, s, guess) => fromPT(p, temperatureAtEntropy(gas, massf, s, p, guess)),
    fromHS(h, s, near) {
      const T = atEnthalpy(h, near.T);
      return fromPT(P_atm * Math.exp((unmixedEntropy(gas, massf, T, P_atm) - s) / R), T);
    },
    entropy: ({ T, p }) => unmixedEntropy(gas, massf, T, p),
    caloric({ T }) {
      const [cp, u] = [mixtureHeatCapacity(gas, massf, T), internalEnergy(gas, massf, T)];
      return { u, h: u + R * T, a: soundSpeed(cp, R, T), cp, cv: cp - R, gamma: cp / (cp - R), R, dpdrho: R * T };
    },
  };
}
