/** Loads in Eilmer's text files, with its columns and signs. */
import { Vector3 } from "../../../engine/mesh/geometry/vector3.js";
import { cellShape, cellWidth } from "../../../engine/mesh/grids/cell-geometry.js";
import { sideNumber, sidesOf, type Side } from "../../../engine/mesh/grids/grid.js";
import { StructuredGrid } from "../../../engine/mesh/grids/structured-grid.js";
import { fourDigits } from "../../../engine/post/exports.js";
import { loadsOn, surfaceArrays } from "../../../engine/post/loads.js";
import type { Results, StoredBlock } from "../../../engine/post/solution.js";
import { readHdf5, type Hdf5Reader } from "../../../engine/output/hdf5-reader.js";
import { cellReynolds, tangentialPart, yPlus } from "../../../engine/output/surface-quantities.js";
import { LOADS_FORMAT } from "../../../engine/output/surfaces.js";
import { writeFiles } from "../post.js";
import { long, numbered, text } from "./tables.js";

const COLUMNS =
  "pos.x pos.y pos.z n.x n.y n.z area cellWidthNormalToSurface outsign p rho T velx vely velz mu a Re y+ tau_wall_x tau_wall_y tau_wall_z q_total q_cond q_diff";

/** Eilmer gives the viscous flux of momentum along the face's own normal, and the heat flux against it. */
function rowsOf(results: Results, file: Hdf5Reader, { id, grid, notes }: StoredBlock, side: Side): number[][] {
  const columns = surfaceArrays(file, id, side, ["rho", "vel_x", "vel_y", "vel_z", "mu", "a"]);
  const isViscous = file.has(`/surfaces/${id}/${side}/q`);
  return loadsOn(results, file, id, side).map(
    ({ centre, normal, area, cell, outsign, p, T, tau, q, conduction }, n) => {
      // The earliest files of loads lack these.
      const [rho, velx, vely, velz, mu, a] = columns.map((values) => values?.[n] ?? NaN);
      const along = (vector: Vector3): Vector3 => tangentialPart(vector, normal);
      const vel = new Vector3(velx, vely, velz);
      const width =
        grid instanceof StructuredGrid
          ? cellWidth(grid, sideNumber(side) >> 1, cell)
          : 2 * centre.minus(cellShape(grid, cell).centre).dot(normal);
      const resolution = isViscous
        ? [cellReynolds(width, rho, mu, a), yPlus(width, rho, mu, along(tau).abs())]
        : [0, 0];
      return [
        ...[...centre.components(), ...normal.components(), area, width, outsign],
        ...[p, rho, T, ...(notes[side]?.wall && !isViscous ? along(vel) : vel).components(), mu, a, ...resolution],
        ...tau.times(outsign).components(),
        ...[q, conduction, q - conduction].map((heat) => -outsign * heat),
      ];
    },
  );
}

export function writeLoadsFiles(results: Results, name: string): void {
  const times = results.folder.series("loads").map((stored, index) =>
    readHdf5(results.folder.pathOf(stored), LOADS_FORMAT, (file) => {
      const [time, tag] = [Number(file.attributes().time), `t${fourDigits(index)}`];
      for (const block of results.blocks) {
        const { id, grid, notes } = block;
        for (const side of sidesOf(grid).filter((one) => file.has(`/surfaces/${id}/${one}`))) {
          const rows = rowsOf(results, file, block, side).map((row) => row.map(long).join(" "));
          const fileName = `b${fourDigits(id)}.bc${fourDigits(sideNumber(side))}.${tag}.${notes[side]?.group?.replace(/[/\\]/g, "_")}.dat`;
          writeFiles(`loads/${tag}`, {
            [fileName]: text([`# t = ${time}`, `# ${numbered(COLUMNS.split(" "))}`, ...rows]),
          });
        }
      }
      return `${fourDigits(index)} ${long(time)}`;
    }),
  );
  if (times.length > 0)
    writeFiles("loads", { [`${name}-loads.times`]: text(["# 1:loads_index 2:sim_time", ...times]) });
}
