/** The table of a system's variables. Memory, halos, gradients, result files and reports are all made by loops over it. */
import type { Each, Values } from "./values.js";

/** One number of a variable. */
export interface Component {
  /** Its path in results, such as `vel_x` or `massf/N2`. */
  readonly name: string;
  readonly units: string;
  readonly positive?: boolean;
}

interface Traits {
  /** Whether viscous fluxes need its gradient or, for a conserved variable, carry it. */
  readonly diffuses?: boolean;
  /** Whether a step of split chemistry changes it. */
  readonly reacts?: boolean;
  /** Whether users give it. The rest of a state follows from those that they do. */
  readonly given?: boolean;
  /** The value of every component, if that never changes. Then it takes no memory. */
  readonly constant?: number;
}

export interface Variable extends Traits {
  /** Its key in a state, or in a set of conserved amounts. */
  readonly key: string;
  /** A vector turns with the frame of a face or across a join. A list is just several scalars. */
  readonly kind: "scalar" | "vector" | "list";
  readonly components: readonly Component[];
}

export interface VariableTable {
  readonly state: readonly Variable[];
  readonly conserved: readonly Variable[];
}

export const AXIS_NAMES = ["x", "y", "z"] as const;

export const scalarVariable = (
  key: string,
  units: string,
  traits: Traits & Pick<Component, "positive"> = {},
): Variable => ({
  ...traits,
  key,
  kind: "scalar",
  components: [{ name: key, units, positive: traits.positive }],
});

export const vectorVariable = (key: string, units: string, dimensions: number, traits: Traits = {}): Variable => ({
  ...traits,
  key,
  kind: "vector",
  components: AXIS_NAMES.slice(0, dimensions).map((axis) => ({ name: `${key}_${axis}`, units })),
});

export const listVariable = (key: string, components: readonly Component[], traits: Traits = {}): Variable => ({
  ...traits,
  key,
  kind: "list",
  components,
});

/** A set with what `make` gives for each component. */
export function eachComponent<T>(variables: readonly Variable[], make: (variable: Variable, n: number) => T): Each<T> {
  const entryOf = (variable: Variable): T | T[] =>
    variable.kind === "scalar" ? make(variable, 0) : variable.components.map((_, n) => make(variable, n));
  return Object.fromEntries(variables.map((variable) => [variable.key, entryOf(variable)]));
}

export const zeros = (variables: readonly Variable[]): Values => eachComponent(variables, () => 0);

/** A variable's nth component in a set. */
export const componentOf = <T>(set: Each<T>, { key, kind }: Variable, n: number): T =>
  kind === "scalar" ? (set[key] as T) : (set[key] as readonly T[])[n];

/** The part of a set whose variables have a trait. The other lists are there, and empty. */
export function partWith<T>(
  trait: "diffuses" | "reacts" | "given",
  variables: readonly Variable[],
  set: Each<T>,
): Each<T> {
  const kept = variables.filter((variable) => variable[trait] === true || variable.kind === "list");
  return Object.fromEntries(kept.map((variable) => [variable.key, variable[trait] ? set[variable.key] : []]));
}

export const vectorsIn = <T>(variables: readonly Variable[], set: Each<T>): (readonly T[])[] =>
  variables.filter(({ kind }) => kind === "vector").map(({ key }) => set[key] as readonly T[]);

/** The set with `change` applied to each of its vectors. */
export function mapVectors<T, S extends Each<T>>(
  variables: readonly Variable[],
  set: S & Each<T>,
  change: (vector: readonly T[]) => readonly T[],
): S {
  const changed: Record<string, T | readonly T[]> = { ...set };
  for (const { key, kind } of variables) if (kind === "vector") changed[key] = change(set[key] as readonly T[]);
  return changed as S;
}

/** Whether every component that must be positive is so, and finite. */
export function isPositive(variables: readonly Variable[], set: Values): boolean {
  const checked = variables.flatMap((variable) =>
    variable.components.flatMap(({ positive }, n) => (positive ? [componentOf(set, variable, n)] : [])),
  );
  return checked.reduce((all, value) => all && value > 0 && value < Infinity, true);
}
