/** The files of `InFlowBC_StaticProfile` and `InFlowBC_Transient`. */
import { Vector3 } from "../../engine/geometry/vector3.js";
import type { FlowCondition } from "../../engine/job/flow-condition.js";
import type { TimeTable } from "../../engine/job/schedules.js";
import type { GasModel } from "../../gas/gas-model.js";
import { normalised } from "../../gas/sums.js";
import type { NumberFile } from "./number-file.js";

export function timeTableOf({ rows, refuse }: NumberFile, gas: GasModel): TimeTable {
  return rows.map((row, n) => {
    const whole = gas.nSpecies() === 1 && row.length === 6 ? [...row, 1] : row;
    if (whole.length !== 6 + gas.nSpecies())
      refuse(
        n,
        `a row needs time, velx, vely, velz, p, T and ${gas.nSpecies()} mass fractions, but this has ${row.length} numbers.`,
      );
    if (n > 0 && row[0] < rows[n - 1][0]) refuse(n, "the times must rise.");
    if (!(row[4] > 0 && row[5] > 0)) refuse(n, "p and T must be positive.");
    return [...whole.slice(0, 6), ...normalised(whole.slice(6))];
  });
}

/** Columns are found by their names, as a slice or line of Jackdaw's or Eilmer's has them. */
export function profileOf(
  { heading, rows, refuse }: NumberFile,
  gas: GasModel,
): { position: Vector3; flow: FlowCondition }[] {
  const names = heading
    .filter((word) => !word.endsWith(":"))
    .map((word) => word.replace(/^\d+:|"/g, "").replace("T[0]", "T"));
  const column = (...spellings: string[]): number => names.findIndex((name) => spellings.includes(name));
  const [places, speeds] = [
    ["pos.", ""],
    ["vel.", "vel_"],
  ].map((forms) => ["x", "y", "z"].map((axis) => column(...forms.map((form) => form + axis))));
  const species = gas.speciesNames.map((name, s) => column(`massf[${s}]-${name}`, `massf[${s}]`, `massf_${name}`));
  const [p, T] = [column("p"), column("T")];
  if ([places[0], places[1], speeds[0], p, T, ...(species.length > 1 ? species : [])].includes(-1))
    refuse(
      0,
      "the line before the numbers must name the columns, with pos.x, pos.y, vel.x, p, T and each species' massf among them.",
    );
  return rows.map((row, n) => {
    if (row.length !== names.length)
      refuse(n, `this row has ${row.length} numbers, but ${names.length} columns are named.`);
    const [velx, vely, velz] = speeds.map((c) => row[c]);
    const massf = gas.species.named(normalised(species.map((c) => row[c])));
    return {
      position: new Vector3(...places.map((c) => row[c])),
      flow: { p: row[p], T: row[T], velx, vely, velz, massf },
    };
  });
}
