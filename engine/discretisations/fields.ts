/** Arrays for the variables of a system of equations, and those that every patch has. */
import type { Bound, Port } from "../compiler/ports.js";
import type { CellGradients, Equations } from "../equations/equations.js";
import { eachValue, type Conservative, type Each, type Primitive } from "../equations/values.js";
import { eachComponent, partWith, vectorsIn, zeros, type Variable } from "../equations/variables.js";
import type { Job } from "../job/job.js";
import { cellField, type StoredField } from "../runtime/field.js";
import { portsLike, several, withoutTangents, type Allocate, type Optional } from "../runtime/port-structures.js";

export const statePorts = ({ variables }: Equations, allocate: Allocate): Bound<Primitive> =>
  eachComponent<Optional>(variables.state, ({ constant }) => constant ?? allocate());

export const conservedPorts = ({ variables }: Equations, allocate: Allocate): Bound<Conservative> =>
  eachComponent<Optional>(variables.conserved, () => allocate());

/** What diffusion does not carry has a flux of 0. */
export const viscousFluxPorts = ({ variables }: Equations, allocate: Allocate): Bound<Conservative> =>
  eachComponent<Optional>(variables.conserved, ({ diffuses }) => (diffuses ? allocate() : 0));

/** The variables of a state that diffuse. */
export const diffusing = <T>({ variables }: Equations, state: Each<T>): Each<T> =>
  partWith("diffuses", variables.state, state);

export const stateField = (equations: Equations, name: string): StoredField<Primitive> =>
  cellField<Primitive>(
    name,
    (allocate) => statePorts(equations, allocate),
    (ports) => vectorsIn(equations.variables.state, ports),
  );

export const conservedField = (equations: Equations, name: string): StoredField<Conservative> =>
  cellField<Conservative>(name, (allocate) => conservedPorts(equations, allocate));

function gradientPorts({ model: { equations }, settings }: Job, allocate: Allocate): Bound<CellGradients> | undefined {
  if (!equations.diffusion) return undefined;
  const gradients = eachValue(diffusing(equations, zeros(equations.variables.state)), () =>
    several(settings.dimensions, allocate),
  );
  return { gradients, coefficients: portsLike(equations.diffusion.shapes.coefficients, allocate) };
}

/** Every gradient is a vector. That of a vector is a tensor, which is rotated by its rows and then by its columns. */
export function gradientVectors(equations: Equations, { gradients }: Bound<CellGradients>): (readonly Optional[])[] {
  const rows = (key: string, kind: Variable["kind"]): (readonly Optional[])[] =>
    (kind === "scalar" ? [gradients[key]] : gradients[key]) as (readonly Optional[])[];
  return equations.variables.state
    .filter(({ diffuses }) => diffuses)
    .flatMap(({ key, kind }) => {
      const own = rows(key, kind);
      return kind === "vector" ? [...own, ...own.map((_, d) => own.map((row) => row[d]))] : own;
    });
}

/** A patch's gradients, which compact fluxes take for constants. */
export const gradientsIn = ({ viscous }: CellArrays, isCompact: boolean): Bound<CellGradients> =>
  (isCompact ? withoutTangents(viscous) : viscous) as Bound<CellGradients>;

/** What every discretisation has for each cell. */
export interface CellArrays {
  readonly centre: readonly Port[];
  readonly volume: Port;
  readonly inverseVolume: Port;
  /** In axisymmetric flow, its area in the x–y plane. */
  readonly planeArea: Optional;
  /** 1 at a shock and 0 elsewhere or, for an element, its blend with finite volumes. */
  readonly shocked: Optional;
  readonly reactionZone: Optional;
  readonly igniter: Optional;
  readonly viscous?: Bound<CellGradients>;
  /** The user's sources, per volume. */
  readonly source?: Bound<Conservative>;
}

export function cellArraysOf(job: Job, allocate: Allocate, detectsShocks: boolean): CellArrays {
  const { settings, zones, mechanism } = job;
  const arrayIf = (needed: unknown, otherwise = 0): Optional => (needed ? allocate() : otherwise);
  return {
    centre: several(3, allocate),
    volume: allocate(),
    inverseVolume: allocate(),
    planeArea: arrayIf(settings.axisymmetric),
    shocked: arrayIf(detectsShocks),
    reactionZone: arrayIf(mechanism && zones.reaction.length > 0, 1),
    igniter: arrayIf(mechanism && zones.ignition.length > 0),
    viscous: gradientPorts(job, allocate),
    source: job.hooks.sources && conservedPorts(job.model.equations, allocate),
  };
}

/** The state on one side of a face, and what `shocked` is in the cell there. */
export interface FaceSide {
  readonly state: Primitive;
  readonly shocked: number;
}

export const sidePorts = (equations: Equations, allocate: Allocate, detectsShocks: boolean): Bound<FaceSide> => ({
  state: statePorts(equations, allocate),
  shocked: detectsShocks ? allocate() : 0,
});
