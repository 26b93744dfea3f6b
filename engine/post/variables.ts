/** What can be reported of a cell. */
import { InputError } from "../../core/input/input-error.js";
import { R_universal } from "../../gas/constants.js";
import type { GasModel } from "../../gas/gas-model.js";
import { GasDynamics } from "../../gas/relations/gas-dynamics.js";
import { pitot_p1 } from "../../gas/relations/ideal-flow.js";
import { equationOfState } from "../../gas/thermo/equation-of-state.js";
import { concentrations, gasConstant, moleFractions } from "../../gas/thermo/mixture.js";
import type { WholeThermo } from "../../gas/thermo/properties.js";
import { transport } from "../../gas/transport/mixing.js";
import { totalEnthalpy, type State } from "../equations/navier-stokes/state.js";
import { AXIS_NAMES } from "../equations/variables.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import type { Sample, StoredMedium } from "./solution.js";

export interface ReportedVariable {
  readonly name: string;
  /** Its name in Eilmer's tables. */
  readonly alias: string;
  readonly of: (sample: Sample) => number;
}

export const variable = (name: string, of: ReportedVariable["of"], alias = name): ReportedVariable => ({
  name,
  alias,
  of,
});

function bySpecies(
  gas: Pick<GasModel, "speciesNames">,
  kind: string,
  values: (state: State) => readonly number[],
): ReportedVariable[] {
  return gas.speciesNames.map((name, s) =>
    variable(`${kind}_${name}`, ({ state }) => values(state)[s], `${kind}[${s}]-${name}`),
  );
}

/** The variables that every report has, in Eilmer's order. */
export function basicVariables({ gas, scalarNames }: StoredMedium): ReportedVariable[] {
  const stored = (key: keyof WholeThermo): ReportedVariable => variable(key, ({ state }) => state[key]);
  return [
    ...AXIS_NAMES.map((axis) => variable(axis, ({ centre }) => centre[axis], `pos.${axis}`)),
    variable("volume", ({ volume }) => volume),
    stored("rho"),
    ...AXIS_NAMES.map((axis, d) => variable(`vel_${axis}`, ({ state }) => state.vel[d], `vel.${axis}`)),
    stored("p"),
    stored("a"),
    ...(["mu", "k"] as const).map((key) =>
      variable(key, ({ state }) => transport(gas.description, gas.mixture, state, state.massf)[key]),
    ),
    ...bySpecies(gas, "massf", ({ massf }) => massf),
    stored("u"),
    stored("T"),
    ...scalarNames.map((name, n) => variable(`scalars_${name}`, ({ state }) => state.scalars[n])),
  ];
}

const speedOf = ({ vel }: State): number => Math.hypot(...vel);
const stagnated = ({ mixture }: GasModel, state: State): WholeThermo =>
  new GasDynamics(equationOfState(mixture, state.massf)).stagnated(state, speedOf(state));

function pitot({ mixture }: GasModel, state: State): number {
  if (!mixture.constantHeats)
    return new GasDynamics(equationOfState(mixture, state.massf)).pitot(state, speedOf(state)).p;
  return state.p * pitot_p1(speedOf(state) / state.a, state.a ** 2 / (gasConstant(mixture, state.massf) * state.T));
}

function cylindrical(): ReportedVariable[] {
  const angle = ({ centre }: Sample): number => Math.atan2(centre.y, centre.x);
  const along = (sample: Sample, turn: number): number =>
    sample.state.vel[0] * Math.cos(angle(sample) + turn) + sample.state.vel[1] * Math.sin(angle(sample) + turn);
  return [
    variable("r", ({ centre }) => Math.hypot(centre.x, centre.y)),
    variable("theta", angle),
    variable("vel_r", (sample) => along(sample, 0), "vel.r"),
    variable("vel_theta", (sample) => along(sample, Math.PI / 2), "vel.theta"),
  ];
}

/** Whether a variable needs the cells around its own. */
export const isFromGradients = ({ name }: Pick<ReportedVariable, "name">): boolean =>
  /^(schlieren$|vorticity_)/.test(name);

function gradientsAt(sample: Sample, of: (state: State) => readonly number[]): Vector3[] {
  if (sample.solution) return sample.solution.gradients(sample, of).gradients;
  throw new InputError("schlieren and vorticity need a snapshot, because a history point keeps only its own cell.");
}

/** ∇ × v, in 1/s. In axisymmetric flow its z component is the one about the axis. */
function vorticity(): ReportedVariable[] {
  let last: { sample: Sample; curl: Vector3 } | undefined;
  const curlAt = (sample: Sample): Vector3 => {
    if (last?.sample === sample) return last.curl;
    const [u, v, w] = gradientsAt(sample, ({ vel }) => vel);
    last = { sample, curl: new Vector3(w.y - v.z, u.z - w.x, v.x - u.y) };
    return last.curl;
  };
  return [
    ...AXIS_NAMES.map((axis) => variable(`vorticity_${axis}`, (sample) => curlAt(sample)[axis])),
    variable("vorticity_magnitude", (sample) => curlAt(sample).abs()),
  ];
}

/** The variables that can be added, in the order of Eilmer's columns. A mixture's composition is frozen in all of them. */
export const DERIVED = {
  cyl: cylindrical,
  mach: () => [variable("mach", ({ state }) => speedOf(state) / state.a, "M_local")],
  pitot: (gas) => [variable("pitot_p", ({ state }) => pitot(gas, state))],
  "total-p": (gas) => [variable("total_p", ({ state }) => stagnated(gas, state).p)],
  "total-h": () => [variable("total_h", ({ state }) => totalEnthalpy(state))],
  "total-T": (gas) => [variable("total_T", ({ state }) => stagnated(gas, state).T)],
  enthalpy: () => [variable("enthalpy", ({ state }) => totalEnthalpy({ ...state, vel: [] }))],
  entropy: (gas) => [variable("entropy", ({ state }) => equationOfState(gas.mixture, state.massf).entropy(state))],
  molef: (gas) => bySpecies(gas, "molef", ({ massf }) => moleFractions(gas.mixture, massf)),
  conc: ({ mixture, speciesNames }) =>
    bySpecies({ speciesNames }, "conc", ({ rho, massf, p, T }) =>
      mixture.table ? [p / (R_universal * T)] : concentrations(mixture, rho, massf),
    ),
  schlieren: () => [variable("schlieren", (sample) => gradientsAt(sample, ({ rho }) => [rho])[0].abs())],
  vorticity,
} satisfies Record<string, (gas: GasModel) => ReportedVariable[]>;

export type DerivedName = keyof typeof DERIVED;
export const DERIVED_NAMES = Object.keys(DERIVED) as DerivedName[];

export function derivedVariables(gas: GasModel, names: readonly DerivedName[]): ReportedVariable[] {
  return DERIVED_NAMES.filter((name) => names.includes(name)).flatMap((name) => DERIVED[name](gas));
}

/** The variables less those of a reference solution. It gives what it knows at a point, under either name. */
export function lessReference(
  variables: readonly ReportedVariable[],
  reference: (sample: Sample) => Readonly<Record<string, number>>,
): ReportedVariable[] {
  const known = new WeakMap<Sample, Readonly<Record<string, number>>>();
  return variables.map(({ name, alias, of }) => {
    const keys = referenceKeys({ name, alias, of });
    const difference = (sample: Sample): number => {
      const values = known.get(sample) ?? reference(sample);
      known.set(sample, values);
      return of(sample) - (values[keys.find((key) => key in values) ?? ""] ?? 0);
    };
    return variable(name, difference, alias);
  });
}

/** The names by which a reference solution may give a variable. */
export function referenceKeys({ name, alias }: ReportedVariable): string[] {
  return [name, alias, alias.replace(".", "")];
}
