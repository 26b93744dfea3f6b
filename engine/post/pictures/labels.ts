/** What quantities are called in pictures, and the units that they are shown in. */

export interface Label {
  readonly name: string;
  readonly units?: string;
  /** What a table's column of this quantity may be called, besides `name`. */
  readonly keys?: readonly string[];
  /** Whether it takes only whole values. */
  readonly isCount?: boolean;
}

const LABELS: Readonly<Record<string, readonly [name: string, units?: string]>> = {
  ...{ x: ["x", "m"], y: ["y", "m"], z: ["z", "m"], r: ["r", "m"], theta: ["θ", "rad"], volume: ["Cell volume", "m³"] },
  ...{ rho: ["Density", "kg/m³"], p: ["Pressure", "Pa"], T: ["Temperature", "K"], a: ["Speed of sound", "m/s"] },
  ...{ u: ["Internal energy", "J/kg"], enthalpy: ["Enthalpy", "J/kg"], entropy: ["Entropy", "J/(kg K)"] },
  ...{ mu: ["Viscosity", "Pa s"], k: ["Conductivity", "W/(m K)"], mach: ["Mach number"] },
  ...{ pitot_p: ["Pitot pressure", "Pa"], total_p: ["Total pressure", "Pa"] },
  ...{ total_T: ["Total temperature", "K"], total_h: ["Total enthalpy", "J/kg"] },
  schlieren: ["Density gradient", "kg/m⁴"],
};

/** Variables with a name such as `massf_N2`. */
const FAMILIES: Readonly<Record<string, Label>> = {
  vel: { name: "Velocity", units: "m/s" },
  vorticity: { name: "Vorticity", units: "1/s" },
  massf: { name: "Mass fraction" },
  scalars: { name: "Scalar" },
  molef: { name: "Mole fraction" },
  conc: { name: "Concentration", units: "mol/m³" },
};

export const TIME: Label = { name: "Time", units: "s", keys: ["t", "time"] };
export const STEP: Label = { name: "Step", keys: ["step"], isCount: true };

export function familyOf(variable: string): { label: Label; member: string } | undefined {
  const [, family, member] = /^([a-z]+)(?:\[\d+\]-|[_ .])(.+)$/.exec(variable) ?? [];
  return Object.hasOwn(FAMILIES, family) ? { label: FAMILIES[family], member } : undefined;
}

/** The label of one of the variables of `jackdaw post`. Any other name stands for itself. */
export function labelOf(variable: string): Label {
  const keys = [variable];
  if (Object.hasOwn(LABELS, variable)) return { name: LABELS[variable][0], units: LABELS[variable][1], keys };
  const family = familyOf(variable);
  return family ? { ...family.label, name: `${family.label.name}, ${family.member}`, keys } : { name: variable };
}

/** Whether a name stands for a quantity that has a label. */
export const isLabelled = (name: string): boolean => Object.hasOwn(LABELS, name) || familyOf(name) !== undefined;

/** The powers of 1000 that units are commonly given with. */
const POWERS: Readonly<Record<string, readonly [least: number, most: number]>> = {
  m: [-2, 0],
  s: [-3, 0],
  Pa: [0, 3],
  "Pa s": [-2, 0],
  "J/kg": [0, 2],
  "W/m²": [0, 3],
};
const PREFIXES = ["n", "µ", "m", "", "k", "M", "G"];

/** The multiple of some units that suits numbers up to `size`. */
export function prefixed(units: string | undefined, size: number): { units?: string; factor: number } {
  if (units === undefined || !Object.hasOwn(POWERS, units) || !(size > 0)) return { units, factor: 1 };
  const [least, most] = POWERS[units];
  // Decks give lengths in metres, so those are kept down to 0.2 m.
  const power = Math.min(Math.max(Math.floor(Math.log10(units === "m" ? 5 * size : size) / 3), least), most);
  return { units: PREFIXES[power + 3] + units, factor: 1000 ** power };
}

/** The units of a stored array, as a picture shows them. */
export const shownUnits = (stored: string): string | undefined =>
  stored === "1"
    ? undefined
    : stored.replace(" per m of depth", " per m").replace("radian", "rad").replace("m^2", "m²");

export const titleOf = ({ name, units }: Label): string => (units ? `${name} (${units})` : name);

/** Such as `20.1 µs`. */
export function amount(value: number, given: string): string {
  const { units, factor } = prefixed(given, Math.abs(value));
  return `${Number((value / factor).toPrecision(4))} ${units}`;
}
