/** What the readers of published species have in common. */
import type { Site } from "../../core/input/readers.js";
import { knownNames, tabulatedSpecies } from "../species/species-table.js";
import type { CeaThermo, Species } from "../species/species.js";
import { SpeciesSource } from "./species-source.js";
import { sum } from "../../core/numerics/sums.js";
import { enthalpy, entropy, heatCapacity } from "../thermo/nasa-polynomial.js";

/** In g/mol: IUPAC's conventional atomic weights. E is the electron. */
const ATOMIC_WEIGHTS: Readonly<Record<string, number>> = Object.fromEntries(
  `E 5.48579909e-4, H 1.008, D 2.014101778, T 3.016049282, Tr 3.016049282, He 4.002602, Li 6.94, Be 9.0121831, B 10.81,
  C 12.011, N 14.007, O 15.999, F 18.99840316, Ne 20.1797, Na 22.98976928, Mg 24.305, Al 26.9815384, Si 28.085,
  P 30.973762, S 32.06, Cl 35.45, Ar 39.95, K 39.0983, Ca 40.078, Ti 47.867, V 50.9415, Cr 51.9961, Mn 54.938043,
  Fe 55.845, Co 58.933194, Ni 58.6934, Cu 63.546, Zn 65.38, Ga 69.723, Ge 72.63, As 74.921595, Se 78.971, Br 79.904,
  Kr 83.798, Rb 85.4678, Sr 87.62, Zr 91.224, Nb 92.90637, Mo 95.95, Ag 107.8682, Cd 112.414, In 114.818, Sn 118.71,
  Sb 121.76, Te 127.6, I 126.90447, Xe 131.293, Cs 132.905452, Ba 137.327, Hf 178.49, Ta 180.94788, W 183.84,
  Pt 195.084, Au 196.96657, Hg 200.592, Pb 207.2, Bi 208.9804, U 238.02891`
    .split(/,\s+/)
    .map((entry) => [entry.split(" ")[0], Number(entry.split(" ")[1])]),
);

/** Atomic weights in g/mol that a file gives, by symbol. */
export type Weights = ReadonlyMap<string, number>;

/** `AR` and `ar` are `Ar`. */
export const elementSymbol = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1).toLowerCase();

export const weightOf = (symbol: string, own: Weights): number | undefined =>
  own.get(symbol) ?? (Object.hasOwn(ATOMIC_WEIGHTS, symbol) ? ATOMIC_WEIGHTS[symbol] : undefined);

export type Atoms = readonly (readonly [string, number])[];

/** @param atoms They count an ion's extra electrons as the element E. */
export function formulaOf(
  name: string,
  atoms: Atoms,
  weights: Weights,
  site: Site,
  M?: number,
): Pick<Species, "M" | "elements" | "charge"> {
  const counts = new Map<string, number>();
  for (const [element, count] of atoms)
    if (count !== 0) counts.set(elementSymbol(element), (counts.get(elementSymbol(element)) ?? 0) + count);
  const massOf = ([symbol, count]: [string, number]): number =>
    1e-3 *
    count *
    (weightOf(symbol, weights) ??
      site.fail(`the atomic weight of '${symbol}', in ${name}, is not known. Give it in the file's elements.`));
  const mass = M ?? sum([...counts].map(massOf));
  const charge = 0 - (counts.get("E") ?? 0);
  counts.delete("E");
  if (!(mass > 0) || [...counts.values()].some((count) => count < 0))
    site.fail(`the elements of ${name} are missing or negative. Check its formula.`);
  return { M: mass, elements: Object.fromEntries(counts), charge };
}

/** Seven coefficients are nine without the two of negative powers. Published fits are used as they are, without blending. */
export function fitOf(
  name: string,
  breaks: readonly number[],
  rows: readonly (readonly number[])[],
  standardPressure: number,
  site: Site,
): CeaThermo {
  // Some files give a single range as two, of which one is empty.
  const kept = rows.map((_, n) => n).filter((n) => breaks[n + 1] !== breaks[n]);
  if (
    breaks.length !== rows.length + 1 ||
    kept.length === 0 ||
    kept.some((n) => !(breaks[n] > 0 && breaks[n + 1] > breaks[n]))
  )
    site.fail(
      `the temperatures of ${name}'s fit, ${breaks.join(", ")}, must rise and bound its ${rows.length} ranges. Correct them.`,
    );
  return {
    model: "CEA",
    breaks: [...new Set(breaks)],
    blends: kept.slice(1).map(() => 0),
    segments: kept.map((n) => (rows[n].length === 7 ? [0, 0, ...rows[n]] : rows[n])),
    standardPressure,
  };
}

/** A mistyped coefficient shows as a jump where two ranges meet. Sound fits of Cp/R, h/RT and s/R jump by far less. */
export function stepIn(name: string, { breaks, segments }: CeaThermo): string | undefined {
  const step = (n: number): string | undefined => {
    const T = breaks[n + 1];
    const [below, above] = [n, n + 1].map((side) => [
      heatCapacity(segments[side], T),
      enthalpy(segments[side], T) / T,
      entropy(segments[side], T),
    ]);
    const k = below.findIndex((value, k) => !(Math.abs(above[k] - value) < Math.max(0.3, 0.05 * below[0])));
    if (k < 0) return undefined;
    const [from, to] = [below[k], above[k]].map((value) => Number(value.toPrecision(4)));
    return `the fit of ${name} jumps at ${T} K, where its ${["Cp/R", "h/RT", "s/R"][k]} goes from ${from} to ${to}. Check it.`;
  };
  return segments
    .slice(1)
    .map((_, n) => step(n))
    .find(Boolean);
}

/** What is wrong with a molecule's geometry, given its number of atoms. */
export function geometryMisfit({ name, elements, geometry }: Species): string | undefined {
  const atoms = sum(Object.values(elements));
  const fits = { atom: atoms <= 1, linear: atoms >= 2, nonlinear: atoms >= 3 }[geometry ?? "atom"];
  if (fits || !geometry) return undefined;
  return `the transport data of '${name}' call it ${geometry === "atom" ? "an atom" : geometry}, but it has ${atoms} atoms. Check them.`;
}

/** Until its own are given, a species has the transport data of the built-in one with its name and formula. */
export function publishedSpecies(
  own: Pick<Species, "name" | "M" | "elements" | "charge" | "thermo" | "condensed">,
): Species {
  const twin = tabulatedSpecies(knownNames().find((name) => name.toLowerCase() === own.name.toLowerCase()) ?? "");
  const formula = ({ elements }: Pick<Species, "elements">): string => Object.entries(elements).sort().join();
  return {
    viscosity: { model: "estimate" },
    conductivity: { model: "estimate" },
    ...(twin && formula(twin) === formula(own) && twin),
    ...own,
  };
}

/** The built-in species, for a mechanism that comes without its own data. */
export function builtInSource(site: Site): SpeciesSource<Species> {
  const source = new SpeciesSource<Species>();
  for (const name of knownNames()) {
    source.add(name, () => {
      site.warn("species that have no record here take the built-in data. To use the mechanism's own, give --thermo.");
      return tabulatedSpecies(name) as Species;
    });
  }
  return source;
}

export type Molecule = Required<Pick<Species, "geometry" | "epsilon" | "sigma" | "dipole" | "polarizability" | "Zrot">>;

export function byKineticTheory(molecule: Molecule): Partial<Species> {
  return { ...molecule, viscosity: { model: "kinetic theory" }, conductivity: { model: "kinetic theory" } };
}
