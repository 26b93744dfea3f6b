/** The equation of state of a gas that is known by its table. */
import { entropyFrom, interpolator, tabulatedThermo, type GasTable } from "./gas-table.js";
import { inverses } from "./inversion.js";
import type { WholeThermo, EquationOfState } from "./properties.js";

export function tabulatedGas(table: GasTable): EquationOfState {
  const entropy = ({ rho, u }: WholeThermo): number =>
    entropyFrom(table.reference, interpolator(table, rho, u)(table.entropy), rho, tabulatedThermo(table, rho, u));
  const searches = inverses({
    at(x, y) {
      const [rho, u] = [Math.exp(x), table.zeroEnergy + Math.exp(y)];
      const { p, T, a } = tabulatedThermo(table, rho, u);
      return { p, T, a, rho, u };
    },
    near(p, T) {
      const e = T / table.temperature[0];
      return [Math.log(p / (e * table.pressure[0])), Math.log(e)];
    },
    entropy,
  });
  return {
    ...searches,
    fromRhoU: (rho, u) => tabulatedThermo(table, rho, u),
    entropy,
    caloric({ rho, u }) {
      const [{ p, T, a }, cv] = [tabulatedThermo(table, rho, u), interpolator(table, rho, u)(table.cv)];
      const R = p / (rho * T);
      // As in Eilmer, these three are those of a perfect gas with the local Cv and R.
      return { u, h: u + p / rho, a, cv, R, cp: cv + R, gamma: 1 + R / cv, dpdrho: R * T };
    },
  };
}
