/** The tables that flows run from: our own of an equilibrium gas, and Eilmer's look-up tables. */
import type { LookUpFile } from "../species/species.js";
import { COLUMNS, entropyFrom, tabulatedThermo, type Axis, type GasTable } from "../thermo/gas-table.js";
import { atEnergy } from "./constraints.js";
import type { EquilibriumGas } from "./equilibrium-gas.js";
import type { Point } from "./perfect-equilibrium.js";

type Row = Record<(typeof COLUMNS)[number], number>;
type Frame = Omit<GasTable, keyof Row>;

function withColumns(frame: Frame, rows: readonly Row[]): GasTable {
  const columns = COLUMNS.map((name) => [name, Float64Array.from(rows, (row) => row[name])]);
  return { ...frame, ...(Object.fromEntries(columns) as Record<keyof Row, Float64Array>) };
}

export function lookUpTable({ emin, de, lrmin, dlr, s1, T1, p1, data }: LookUpFile): GasTable {
  const frame = {
    density: { first: lrmin * Math.LN10, step: dlr * Math.LN10, count: data[0].length },
    energy: { first: emin, step: de, count: data.length, logarithmic: false },
    zeroEnergy: 0,
    // That is how far Eilmer's results show it to extrapolate. Cold air lies below the first row of its usual table.
    extrapolation: 0.2,
    reference: { s1, T1, p1 },
  };
  const rows = data.flat().map(([meanCv, cv, R, entropy, gamma, mu, k]) => ({
    ...{ temperature: 1 / meanCv, pressure: R / meanCv, sound: (gamma * R) / meanCv },
    ...{ entropy, cv, mu, k },
  }));
  return withColumns(frame, rows);
}

/** In kg/m³ and K. */
const TABLE_PLAN = { thinnest: 1e-8, densest: 1e3, densities: 67, coldest: 50, hottest: 20000, energies: 600 };

const axisOver = (low: number, high: number, count: number): Axis => ({
  first: Math.log(low),
  step: Math.log(high / low) / (count - 1),
  count,
});
const valueOn = ({ first, step }: Axis, position: number): number => Math.exp(first + position * step);

/** The states at these positions along the energy axis, each found from the one before. */
function isochore<R>(
  gas: EquilibriumGas,
  frame: Frame,
  rho: number,
  positions: readonly number[],
  use: (e: number, found: Found) => R,
): R[] {
  const solver = gas.solver();
  let last: Point | undefined;
  return positions.map((position) => {
    const e = valueOn(frame.energy, position);
    const u = frame.zeroEnergy + e;
    last = atEnergy(solver, 1 / rho, u, last ? last.T + (u - last.u) / last.cv : TABLE_PLAN.coldest);
    return use(e, gas.describe(solver, last));
  });
}
type Found = ReturnType<EquilibriumGas["describe"]>;

const counting = (count: number, first = 0, step = 1): number[] =>
  Array.from({ length: Math.floor(count / step) }, (_, n) => first + n * step);

/** Interpolation is worst in the middle of a cell. This tries one in six of those that are within the species' data. */
function errorsOf(gas: EquilibriumGas, table: GasTable): GasTable["errors"] {
  const errors = { T: 0, p: 0, a: 0 };
  for (const across of counting(table.density.count - 1, 0.5, 3)) {
    const rho = valueOn(table.density, across);
    isochore(gas, table, rho, counting(table.energy.count - 1, 0.5, 2), (e, { state, properties }) => {
      if (state.T > TABLE_PLAN.hottest) return;
      const [exact, read] = [{ ...state, a: properties.a }, tabulatedThermo(table, rho, table.zeroEnergy + e)];
      for (const key of ["T", "p", "a"] as const)
        errors[key] = Math.max(errors[key], Math.abs(read[key] / exact[key] - 1));
    });
  }
  return errors;
}

export function tabulate(gas: EquilibriumGas): GasTable {
  const { thinnest, densest, densities, coldest, hottest, energies } = TABLE_PLAN;
  const solver = gas.solver();
  const [hot, cold] = [solver.atVolume(hottest, 1 / thinnest), solver.atVolume(coldest, 1 / densest)];
  // The zeros of energy and entropy are chosen so that the columns are constant in the cold gas, as in an ideal one.
  const zeroEnergy = cold.u - cold.cv * coldest;
  const frame = {
    density: axisOver(thinnest, densest, densities),
    energy: { ...axisOver(cold.u - zeroEnergy, hot.u - zeroEnergy, energies), logarithmic: true },
    zeroEnergy,
    extrapolation: 0,
    reference: { s1: solver.entropy(cold) - (cold.cv + cold.R) * Math.log(coldest / 1e-3), T1: 1e-3, p1: cold.p },
  };
  const byDensity = counting(densities).map((across) =>
    isochore(gas, frame, valueOn(frame.density, across), counting(energies), (e, found): Row => {
      const { rho, p, T } = found.state;
      const { a, s, Cv } = found.properties;
      const [atNone, atUnit] = [0, 1].map((cp) => entropyFrom(frame.reference, cp, rho, { p, T, a }));
      const { mu, k } = gas.transport(found);
      return {
        temperature: T / e,
        pressure: p / (rho * e),
        sound: (a * a) / e,
        entropy: (s - atNone) / (atUnit - atNone),
        cv: Cv,
        mu,
        k,
      };
    }),
  );
  const table = withColumns(
    frame,
    counting(energies).flatMap((along) => byDensity.map((rows) => rows[along])),
  );
  return { ...table, errors: errorsOf(gas, table) };
}
