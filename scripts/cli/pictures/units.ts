/** The units that measurements come in. */
import { P_atm } from "../../../gas/constants.js";

const [INCH, FOOT, POUND_FORCE, BTU, ICE_POINT] = [0.0254, 0.3048, 4.4482216152605, 1055.05585262, 273.15];
const PSI = POUND_FORCE / INCH ** 2;

/** Multiples of SI units, other than by a prefix. */
const MULTIPLES: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  m: { in: INCH, inch: INCH, ft: FOOT },
  s: { sec: 1, msec: 1e-3 },
  Pa: { "N/m2": 1, bar: 1e5, mbar: 100, atm: P_atm, psi: PSI, psia: PSI, Torr: P_atm / 760 },
  K: { "°C": 1, degC: 1, C: 1, "°R": 5 / 9, R: 5 / 9 },
  "W/m2": { "W/cm2": 1e4, "kW/cm2": 1e7, "Btu/ft2s": BTU / FOOT ** 2 },
  "kg/m3": { "g/m3": 1e-3, "g/cm3": 1e3 },
  "m/s": { "ft/s": FOOT },
  N: { lbf: POUND_FORCE },
  "": { "-": 1, "1": 1, "%": 0.01 },
};
const PREFIXES = { "": 1, n: 1e-9, u: 1e-6, m: 1e-3, c: 1e-2, k: 1e3, M: 1e6, G: 1e9 };

/** One spelling of W/m², W/m^2, W/m**2 and W m-2. */
const plain = (units: string): string =>
  units
    .normalize("NFKC")
    .replace(/\^|\*\*|[{}()]/g, "")
    .replace("μ", "u")
    .replace(/[ .·*]([a-z]+)[-−](\d)$/, (_, base: string, power: string) => `/${base}${power === "1" ? "" : power}`)
    .replace(/(?<=\w)[ .·*-]+(?=\w)/g, "");

/** The size of some units, in the SI units `base`. */
function sizeIn(base: string, units: string): number | undefined {
  const prefixed = Object.entries(base ? PREFIXES : { "": 1 }).map(([prefix, size]) => [prefix + base, size] as const);
  const known = new Map([...prefixed, ...Object.entries(MULTIPLES[base] ?? {})]);
  // KPa can only be kPa, but MPA could be mPa.
  const alike = [...known].filter(([name]) => name.toLowerCase() === units.toLowerCase());
  return known.get(units) ?? (alike.length === 1 ? alike[0][1] : undefined);
}

export const isUnit = (word: string): boolean => Object.keys(MULTIPLES).some((base) => sizeIn(base, plain(word)));

/** What makes a value in some units one in others, if they are of one kind: value × factor + offset. */
export function conversion(from: string, to: string): { factor: number; offset: number } | undefined {
  const [given, wanted] = [from, to].map(plain);
  const zeroOf = (units: string): number => (/^(°|deg)?C$/i.test(units) ? ICE_POINT : 0);
  for (const base of [...Object.keys(MULTIPLES), wanted]) {
    const [a, b] = [given, wanted].map((units) => sizeIn(base, units));
    if (a && b) return { factor: a / b, offset: (zeroOf(given) - zeroOf(wanted)) / b };
  }
  return undefined;
}
