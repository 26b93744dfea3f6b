/** Splits the species' piecewise fits at one common set of temperatures, so that a mixture needs a single search. */
import { P_atm, P_bar, R_universal } from "../constants.js";
import type { CeaThermo, GasDescription, IdealThermo, Species } from "../species/species.js";
import type { Fit, Interval } from "./fit.js";
import type { GasTable } from "./gas-table.js";
import type { Family, Mixture } from "./mixture.js";
import { constantHeatCapacity, enthalpy, entropy, heatCapacity, type Coefficients } from "./nasa-polynomial.js";

/** A fit that holds from `origin` up to the next piece's. */
type Piece = Fit;

const NO_DRIFT: Coefficients = new Array<number>(9).fill(0);

function idealPieces({ gamma, s1, T1, p1 }: IdealThermo, R: number): Piece[] {
  const cp = (gamma * R) / (gamma - 1);
  return [{ origin: 0, base: constantHeatCapacity(cp, cp * T1, s1 - R * Math.log(P_atm / p1), T1) }];
}

/** Beyond the fits Cp is constant, and h and s are continuous (Gollan & Jacobs 2020, §2.1). */
function extrapolation(a: Coefficients, T: number): Coefficients {
  return constantHeatCapacity(heatCapacity(a, T), enthalpy(a, T), entropy(a, T), T);
}

function ceaPieces({ breaks, blends, segments }: CeaThermo, R: number): Piece[] {
  const perMass = segments.map((segment) => segment.map((a) => a * R));
  const pieces: Piece[] = [
    { origin: 0, base: extrapolation(perMass[0], breaks[0]) },
    { origin: breaks[0], base: perMass[0] },
  ];
  blends.forEach((width, i) => {
    const [below, above] = [perMass[i], perMass[i + 1]];
    if (width > 0) {
      pieces.push({
        origin: breaks[i + 1] - width / 2,
        base: below,
        drift: above.map((a, n) => (a - below[n]) / width),
      });
    }
    pieces.push({ origin: breaks[i + 1] + width / 2, base: above });
  });
  const top = breaks[segments.length];
  return [...pieces, { origin: top, base: extrapolation(perMass[segments.length - 1], top) }];
}

function intervalFrom(lower: number, upper: number, piecesBySpecies: Piece[][]): Interval {
  const inForce = piecesBySpecies.map((pieces) => pieces.findLast((piece) => piece.origin <= lower) ?? pieces[0]);
  const blending = inForce.some((piece) => piece.drift);
  const fits = inForce.map(({ origin, base, drift = NO_DRIFT }) => ({
    origin: lower,
    base: base.map((a, n) => a + drift[n] * (lower - origin)),
    drift: blending ? drift : undefined,
  }));
  return { lower, upper, fits };
}

const edgesOf = (pieces: readonly Piece[][]): number[] =>
  [...new Set(pieces.flat().map((piece) => piece.origin))].sort((a, b) => a - b);

function intervalsOf(pieces: Piece[][]): Interval[] {
  const edges = edgesOf(pieces);
  return edges.map((lower, i) => intervalFrom(lower, edges[i + 1] ?? Number.MAX_VALUE, pieces));
}

function familiesOf(pieces: readonly Piece[][]): Family[] {
  const byEdges = new Map<string, number[]>();
  pieces.forEach((own, s) => {
    const key = edgesOf([own]).join();
    byEdges.set(key, [...(byEdges.get(key) ?? []), s]);
  });
  return [...byEdges.values()].map((members) => ({ members, intervals: intervalsOf(members.map((s) => pieces[s])) }));
}

/** The tables that the thermodynamic functions work from. */
export function mixtureOf({ model, species }: Pick<GasDescription, "model" | "species">): Mixture {
  const pieces = species.map(({ thermo, M }) =>
    thermo.model === "ideal" ? idealPieces(thermo, R_universal / M) : ceaPieces(thermo, R_universal / M),
  );
  const ofGases = (value: (one: Species) => number): number[] => species.map((one) => (one.condensed ? 0 : value(one)));
  const dense = [ofGases(({ a = 0 }) => Math.sqrt(a)), ofGases(({ b = 0 }) => b)];
  return {
    molarMasses: species.map(({ M }) => M),
    gasConstants: ofGases(({ M }) => R_universal / M),
    standardPressures: species.map(({ thermo }) =>
      thermo.model === "ideal" ? P_atm : (thermo.standardPressure ?? P_bar),
    ),
    momentWeights: [ofGases(() => 1), ...(model === "Redlich-Kwong" ? dense : [])],
    constantHeats: species.every(({ thermo }) => thermo.model === "ideal"),
    intervals: intervalsOf(pieces),
    families: familiesOf(pieces),
  };
}

/** A single substance that is known only by its table. */
export function tabulatedMixture(table: GasTable): Mixture {
  const R = table.pressure[0] / table.temperature[0];
  const none = { standardPressures: [], momentWeights: [], intervals: [], families: [] };
  return { ...none, molarMasses: [R_universal / R], gasConstants: [R], constantHeats: false, table };
}
