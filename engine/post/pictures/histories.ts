/** The charts of `history.h5`. */
import { Vector3 } from "../../mesh/geometry/vector3.js";
import { flat, type Index } from "../../mesh/grids/indices.js";
import { statesIn } from "../solution.js";
import type { ReportedVariable } from "../variables.js";
import { readHdf5, type Hdf5Reader } from "../../output/hdf5-reader.js";
import { HISTORY_FORMAT } from "../../output/history.js";
import { FILES } from "../../output/result-folder.js";
import { chartsOf, type Chart } from "./chart.js";
import type { Curve } from "./curves.js";
import { shownUnits } from "./labels.js";
import { AXES } from "./section.js";
import type { Subject } from "./subject.js";

/** `read` is also given the abscissa of each row: its time, or in a steady run its step. */
export const withHistory = <T>({ folder, isSteady }: Subject, read: (file: Hdf5Reader, x: number[]) => T): T =>
  readHdf5(folder.pathOf(FILES.history), HISTORY_FORMAT, (file) =>
    read(file, [...file.numbers(isSteady ? "/step" : "/time")]),
  );

const unitsIn = (file: Hdf5Reader, path: string): string => shownUnits(String(file.attributes(path).units)) ?? "";

export const placeNote = (point: Vector3, dimensions: number): string =>
  `(${point
    .components(dimensions)
    .map((x) => Number(x.toPrecision(4)))
    .join(", ")}) m`;

/** A curve for each history point, and the names of those points. */
export function pointCharts(
  subject: Subject,
  variables: readonly ReportedVariable[],
): { charts: Chart[]; points: string[] } {
  const points = withHistory(subject, (file, x) => {
    const found = [];
    for (let n = 0; file.has(`/points/${n}`); n++) {
      const { block, i, j, k } = file.attributes(`/points/${n}`) as Record<string, number>;
      const [{ grid, centres, volumes }, cell] = [subject.block(block), [i, j, k] as Index];
      const [centre, volume] = [Vector3.at(centres, flat(cell, grid.cells)), volumes[flat(cell, grid.cells)]];
      const stateAt = statesIn(file, `/points/${n}`, subject);
      const samples = x.map((_, row) => ({ block, cell, centre, volume, state: stateAt(row) }));
      found.push({ name: `point ${n} at ${placeNote(centre, subject.dimensions)}`, x, samples });
    }
    return found;
  });
  const curves = variables.map(({ name, of }) => ({
    name,
    curves: points.map(({ name, x, samples }) => ({ name, x, y: samples.map(of) })),
  }));
  return {
    charts: points.length > 0 ? chartsOf(subject.historyAxis, curves) : [],
    points: points.map(({ name }) => name),
  };
}

export interface Total {
  readonly name: string;
  readonly units: string;
  readonly first: number;
  readonly last: number;
}

/** How the totals of the whole flow change, and the rates that make up the change of its entropy. */
export function totalCharts(subject: Subject): { charts: Chart[]; totals: Total[] } {
  return withHistory(subject, (file, x) => {
    const curve = (name: string, path: string): Curve => ({ name, x, y: [...file.numbers(path)] });
    const totals: Total[] = [];
    const changes = (title: string, paths: (readonly [name: string, path: string])[]): Chart => {
      const units = unitsIn(file, `/totals/${paths[0][1]}`);
      const curves = paths.map(([name, path]) => {
        const { y } = curve(name, `/totals/${path}`);
        totals.push({
          name: paths.length > 1 ? `${title}, ${name}` : title,
          units,
          first: y[0],
          last: y[y.length - 1],
        });
        return { name, x, y: y.map((value) => value - y[0]) };
      });
      return { x: subject.historyAxis, y: { name: `Δ ${title.toLowerCase()}`, units }, curves };
    };
    const { speciesNames } = subject.gas;
    const charts = [
      changes("Mass", [["", "mass"]]),
      changes("Energy", [["", "energy"]]),
      changes(
        "Momentum",
        AXES.slice(0, subject.axisymmetric ? 1 : subject.dimensions).map((axis) => [axis, `momentum_${axis}`]),
      ),
      ...(speciesNames.length > 1
        ? [
            changes(
              "Mass",
              speciesNames.map((name) => [name, `species/${name}`]),
            ),
          ]
        : []),
      ...subject.scalarNames.map((name) => changes(`Scalar ${name}`, [["", `scalars/${name}`]])),
      changes("Entropy", [["", "entropy"]]),
    ];
    if (file.has("/entropy_rates")) {
      const curves = ["inflow", "viscous", "scheme"].map((name) => {
        // A leg of the run that had the budget switched off left NaN.
        const { y } = curve(name, `/entropy_rates/${name}`);
        return { name, x: x.filter((_, row) => !Number.isNaN(y[row])), y: y.filter((value) => !Number.isNaN(value)) };
      });
      charts.push({
        x: subject.historyAxis,
        y: { name: "Entropy rate", units: unitsIn(file, "/entropy_rates/inflow") },
        curves,
      });
    }
    return { charts, totals };
  });
}
