/** Quantities with units, as Cantera's files and our command line write them. */
import { AVOGADRO, BOLTZMANN, P_atm, P_bar } from "../constants.js";
import { checkCount } from "../../core/input/limits.js";
import { mismatch, number, type Site } from "../../core/input/readers.js";

/** A unit's size in SI, with mol for amounts, and its powers of mass, length, time, amount and temperature. */
export interface Unit {
  readonly size: number;
  readonly powers: readonly number[];
}

const sized = (powers: number[], sizes: Record<string, number>): [string, Unit][] =>
  Object.entries(sizes).map(([name, size]) => [name, { size, powers }]);

const UNITS = new Map([
  ...sized([1, 0, 0, 0, 0], { kg: 1, g: 1e-3 }),
  ...sized([0, 1, 0, 0, 0], { m: 1, micron: 1e-6, angstrom: 1e-10, Angstrom: 1e-10, Å: 1e-10 }),
  ...sized([0, 3, 0, 0, 0], { "m³": 1, cc: 1e-6, l: 1e-3, L: 1e-3, liter: 1e-3 }),
  ...sized([0, 0, 1, 0, 0], { s: 1, min: 60, hr: 3600 }),
  ...sized([0, 0, 0, 1, 0], { mol: 1, gmol: 1, mole: 1, kmol: 1e3, kgmol: 1e3, molec: 1 / AVOGADRO }),
  ...sized([0, 0, 0, 0, 1], { K: 1 }),
  ...sized([1, 2, -2, 0, 0], { J: 1, cal: 4.184, kcal: 4184, erg: 1e-7, eV: 1.602176634e-19 }),
  ...sized([1, -1, -2, 0, 0], {
    Pa: 1,
    bar: P_bar,
    atm: P_atm,
    torr: P_atm / 760,
    psi: 6894.757293,
  }),
  ...sized([1, 1, -2, 0, 0], { N: 1, dyn: 1e-5 }),
  ...sized([0, 0, 0, 0, 0], { 1: 1 }),
]);

const PREFIXES: Readonly<Record<string, number>> = {
  G: 1e9,
  M: 1e6,
  k: 1e3,
  h: 100,
  d: 0.1,
  c: 0.01,
  m: 1e-3,
  u: 1e-6,
  n: 1e-9,
  p: 1e-12,
  f: 1e-15,
};

function named(name: string): Unit | undefined {
  const [base, scale] = [UNITS.get(name.slice(1)), PREFIXES[name[0]]];
  const isPrefixed = base && scale && /^[a-z]/i.test(name.slice(1));
  return UNITS.get(name) ?? (isPrefixed ? { size: scale * base.size, powers: base.powers } : undefined);
}

/** Reads `cm^3/mol/s` and the like. `meanings` gives the units that some words stand for. */
export function unitOf(text: string, site: Site, meanings: Readonly<Record<string, string>> = {}): Unit {
  site.guard(() => checkCount("this unit", text.length, "characters"));
  let [size, powers] = [1, [0, 0, 0, 0, 0]];
  for (const factor of text.split(/(?=[*/])/)) {
    const [, sign, name = factor, exponent = "1"] =
      /^([*/]?)\s*([\wÅ³]+)\s*(?:\^\s*(-?(?:\d*\.)?\d+)\s*)?$/.exec(factor.trim()) ?? [];
    const unit =
      (Object.hasOwn(meanings, name) ? unitOf(meanings[name], site) : named(name)) ??
      site.fail(
        `the unit '${name}' in ${site.name} is not known. Use one such as m, cm, mol, s, J, cal, K, Pa, bar or atm.`,
      );
    const power = (sign === "/" ? -1 : 1) * Number(exponent);
    [size, powers] = [size * unit.size ** power, powers.map((own, n) => own + power * unit.powers[n])];
  }
  if (size > 0 && size < Infinity) return { size, powers };
  return site.fail(`the unit '${text}' in ${site.name} is too large or too small. Check its powers.`);
}

export const isLike = (a: Unit, b: Unit): boolean => a.powers.every((power, n) => Math.abs(power - b.powers[n]) < 1e-9);

/** A number, with the unit that follows it if there is one. */
export function measured(given: unknown, site: Site): { value: number; unit?: Unit } {
  const [, digits, name] =
    typeof given === "string" ? (/^([-+]?[\d.]+(?:[eE][-+]?\d+)?)\s*(.*)$/s.exec(given.trim()) ?? []) : [];
  const value = typeof given === "number" ? given : Number(digits);
  if (!Number.isFinite(value)) mismatch(given, site, "a number, with or without a unit");
  return { value, unit: name ? unitOf(name, site) : undefined };
}

/** The value in SI units. `usual` is the unit of a bare number, and any other must be of its kind. */
export function quantity(given: unknown, usual: Unit, site: Site): number {
  const { value, unit = usual } = measured(given, site);
  if (!isLike(unit, usual)) site.fail(`${site.name} has a unit of the wrong kind. Check it.`);
  return number.read(value * unit.size, site);
}

/** One kelvin, as a temperature, as an energy, and as an energy per mole. */
const KELVINS: readonly Unit[] = [
  { size: 1, powers: [0, 0, 0, 0, 1] },
  { size: BOLTZMANN, powers: [1, 2, -2, 0, 0] },
  { size: BOLTZMANN * AVOGADRO, powers: [1, 2, -2, -1, 0] },
];

/** E/R in K, for an activation energy that is a temperature, or is per mole or per molecule. */
export function activationTemperature(value: number, unit: Unit, site: Site): number {
  const kelvin = KELVINS.find((one) => isLike(unit, one));
  return (value * unit.size) / (kelvin?.size ?? site.fail(`${site.name} must be in a unit such as cal/mol, eV or K.`));
}
