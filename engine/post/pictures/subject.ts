/** A run's results, as pictures ask for them. */
import { basename, resolve } from "node:path";
import { InputError } from "../../../core/input/input-error.js";
import { isTable } from "../../../core/input/readers.js";
import { suggestion } from "../../../core/input/spelling.js";
import { unflat } from "../../mesh/grids/indices.js";
import { Results, type Solution } from "../solution.js";
import {
  basicVariables,
  DERIVED,
  DERIVED_NAMES,
  derivedVariables,
  type DerivedName,
  type ReportedVariable,
} from "../variables.js";
import { GRID_FORMAT } from "../../output/grid-file.js";
import { readHdf5 } from "../../output/hdf5-reader.js";
import { FILES } from "../../output/result-folder.js";
import { amount, labelOf, STEP, TIME, type Label } from "./labels.js";
import { AXES, type Plane, type Polygon, type Section } from "./section.js";

export const planeNote = ({ axis, at }: Plane): string => `plane ${AXES[axis]} = ${amount(at, "m")}`;

/** What components are called in axisymmetric flow. */
const CYLINDRICAL = new Map([
  ["vel_y", "vel_radial"],
  ["vorticity_z", "vorticity_azimuthal"],
]);

export class Subject extends Results {
  readonly dimensions = this.blocks[0].grid.dimensions;
  /** That of its discontinuous Galerkin elements, if it has them. */
  readonly degree = readHdf5(
    this.folder.pathOf(FILES.grid),
    GRID_FORMAT,
    (file) => file.attributes().polynomial_degree as number | undefined,
  );
  readonly settings = isTable(this.folder.earlier?.settings) ? this.folder.earlier.settings : {};
  readonly folderName = basename(resolve(this.folder.path));
  readonly title = (typeof this.settings.title === "string" && this.settings.title) || this.folderName;

  readonly isSteady = this.settings.solver_mode === "steady";
  readonly historyAxis = this.isSteady ? STEP : TIME;

  /** When a snapshot was made. Time stands still in a steady run. */
  momentOf({ time, step }: Solution): string {
    return this.isSteady ? `step ${step}` : `t = ${amount(time, "s")}`;
  }

  /** The variables of `jackdaw post` by either of their names, or all of a family such as `massf`. */
  variablesNamed(words: readonly string[]): ReportedVariable[] {
    const all = [...basicVariables(this), ...derivedVariables(this.gas, DERIVED_NAMES)];
    const names = all.map(({ name }) => name);
    return words.flatMap((word) => {
      const found = all.find(({ name, alias }) => word === name || word === alias);
      if (found) return { ...found, name: (this.axisymmetric && CYLINDRICAL.get(found.name)) || found.name };
      if (word === "vorticity") return this.variablesNamed([`vorticity_${this.dimensions === 2 ? "z" : "magnitude"}`]);
      if (Object.hasOwn(DERIVED, word)) return DERIVED[word as DerivedName](this.gas);
      if (word === "massf") return all.filter(({ name }) => name.startsWith("massf_"));
      if (word === "scalars" && this.scalarNames.length > 0)
        return all.filter(({ name }) => name.startsWith("scalars_"));
      if (word === "vel") return this.variablesNamed(AXES.slice(0, this.dimensions).map((axis) => `vel_${axis}`));
      const member = ["massf", "scalars"].map((family) => `${family}_${word}`).find((name) => names.includes(name));
      const advice = member && ` Did you mean '${member}'?`;
      throw new InputError(
        `there is no field '${word}'.${advice ?? suggestion(word, names, ` There are ${names.join(", ")}.`)}`,
      );
    });
  }

  axisLabel(axis: number): Label {
    return this.axisymmetric && axis === 1 ? { ...labelOf("r"), keys: ["r", "y"] } : labelOf(AXES[axis]);
  }

  /** The block or the element that a polygon is in. */
  partOf({ block, cell }: Polygon): string {
    const { degree } = this;
    if (degree === undefined) return String(block);
    return `${block} ${unflat(cell, this.blocks[block].grid.cells)
      .map((n) => Math.floor(n / (degree + 1)))
      .join()}`;
  }

  /** What a reader must know of a section, besides its axes. */
  notesOn({ plane }: Section): string[] {
    return [...(plane ? [planeNote(plane)] : []), ...(this.axisymmetric ? ["axisymmetric"] : [])];
  }

  /**
   * A variable at each of some polygons. In a mirror, a vector's component across it changes sign, and vorticity's
   * other two do. Cylindrical components do not.
   */
  valuesOn(
    { axes, polygons }: Pick<Section, "axes" | "polygons">,
    solution: Solution,
    { name, of }: ReportedVariable,
  ): number[] {
    const across = AXES[axes[1]];
    const odd = [across, `vel_${across}`, ...AXES.filter((axis) => axis !== across).map((axis) => `vorticity_${axis}`)];
    const isOdd = !this.axisymmetric && [...odd, ...(across === "y" ? ["theta", "vel_theta"] : [])].includes(name);
    return polygons.map(
      ({ block, cell, image }) =>
        (image && isOdd ? -1 : 1) * of(solution.sample({ block, cell: unflat(cell, this.blocks[block].grid.cells) })),
    );
  }
}
