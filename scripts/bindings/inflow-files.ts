/** The files of `InFlowBC_StaticProfile` and `InFlowBC_Transient`. */
import { spelledAs } from "../../core/input/spelling.js";
import { normalised, sum } from "../../core/numerics/sums.js";
import type { InflowHistory } from "../../engine/boundaries/inflow.js";
import type { FlowCondition } from "../../engine/equations/navier-stokes/flow-condition.js";
import { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import type { GasModel } from "../../gas/gas-model.js";
import type { NumberFile } from "./number-file.js";

interface Heading {
  readonly width: number;
  /** The name and place of each column of a scalar, as in `scalars_dye`. */
  readonly scalars: readonly (readonly [string, number])[];
  /** The place of the column that has one of these names, or −1. Case matters only among names that differ in it. */
  readonly column: (...spellings: string[]) => number;
}

function headingsOf({ headings }: NumberFile): Heading[] {
  return headings.toReversed().map((words) => {
    const names = words
      .filter((word) => !word.endsWith(":"))
      .map((word) => word.replace(/^\d+:/, "").replace(/^T\[0\]$/i, "T"));
    const column = (...spellings: string[]): number =>
      spellings.map((one) => names.indexOf(spelledAs(one, names) ?? one)).find((place) => place >= 0) ?? -1;
    const scalars = names.flatMap((name, place) =>
      name.startsWith("scalars_") ? [[name.slice("scalars_".length), place] as const] : [],
    );
    return { width: names.length, column, scalars };
  });
}

const AXES = ["x", "y", "z"];

/** Where the state is in a row. */
function stateColumns(
  { column }: Heading,
  gas: GasModel,
): Record<"speeds" | "species", number[]> & Record<"p" | "T", number> {
  return {
    speeds: AXES.map((axis) => column(`vel.${axis}`, `vel_${axis}`, `vel${axis}`)),
    species: gas.speciesNames.map((name, s) => column(`massf[${s}]-${name}`, `massf[${s}]`, `massf_${name}`)),
    p: column("p"),
    T: column("T"),
  };
}

/** The rows in their usual order, if a heading names every column, and the scalars that it names. */
function inUsualOrder(file: NumberFile, gas: GasModel): { rows: NumberFile["rows"]; scalars: Heading["scalars"] } {
  for (const heading of headingsOf(file)) {
    const { speeds, species, p, T } = stateColumns(heading, gas);
    const fractions = species.map((place, s) => (place < 0 ? heading.column(gas.speciesNames[s]) : place));
    const order = [heading.column("time", "t"), ...speeds, p, T, ...(species.length > 1 ? fractions : [])];
    if (order.includes(-1) || new Set(order).size < order.length) continue;
    if (file.rows.every((row) => row.length === heading.width))
      return { rows: file.rows.map((row) => order.map((c) => row[c])), scalars: heading.scalars };
  }
  return { rows: file.rows, scalars: [] };
}

export function timeTableOf(file: NumberFile, gas: GasModel): InflowHistory {
  const [{ rows, scalars }, { refuse }] = [inUsualOrder(file, gas), file];
  const table = rows.map((row, n) => {
    const whole = gas.nSpecies() === 1 && row.length === 6 ? [...row, 1] : row;
    if (whole.length !== 6 + gas.nSpecies())
      refuse(
        n,
        `a row needs time, velx, vely, velz, p, T and ${gas.nSpecies()} mass fractions, but this has ${row.length} numbers.`,
      );
    if (n > 0 && row[0] < rows[n - 1][0]) refuse(n, "the times must rise.");
    if (!(row[4] > 0 && row[5] > 0)) refuse(n, "p and T must be positive.");
    if (!(Math.min(...whole.slice(6)) >= 0 && sum(whole.slice(6)) > 0))
      refuse(n, "mass fractions cannot be negative, or all be zero.");
    return [...whole.slice(0, 6), ...normalised(whole.slice(6)), ...scalars.map(([, c]) => file.rows[n][c])];
  });
  return { table, scalarNames: scalars.map(([name]) => name) };
}

/** Columns are found by their names, as a slice or line of Jackdaw's or Eilmer's has them. */
export function profileOf(file: NumberFile, gas: GasModel): { position: Vector3; flow: FlowCondition }[] {
  const { rows, refuse } = file;
  const layouts = headingsOf(file).map((heading) => ({
    ...stateColumns(heading, gas),
    places: AXES.map((axis) => heading.column(`pos.${axis}`, axis)),
    width: heading.width,
    scalars: heading.scalars,
  }));
  const complete = layouts.filter(
    ({ places, speeds, species, p, T }) =>
      ![places[0], places[1], speeds[0], p, T, ...(species.length > 1 ? species : [])].includes(-1),
  );
  const { places, speeds, species, p, T, width, scalars } =
    complete.find((layout) => layout.width === rows[0].length) ??
    complete.at(0) ??
    refuse(
      0,
      "a line before the numbers must name the columns, with pos.x, pos.y, vel.x, p, T and each species' massf among them.",
    );
  return rows.map((row, n) => {
    if (row.length !== width) refuse(n, `this row has ${row.length} numbers, but ${width} columns are named.`);
    const [velx, vely, velz] = speeds.map((c) => row[c]);
    const massf = gas.species.named(normalised(species.map((c) => row[c])));
    return {
      position: new Vector3(...places.map((c) => row[c])),
      flow: {
        p: row[p],
        T: row[T],
        velx,
        vely,
        velz,
        massf,
        scalars: Object.fromEntries(scalars.map(([name, c]) => [name, row[c]])),
      },
    };
  });
}
