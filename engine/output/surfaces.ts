/** What the gas does to the boundaries, in snapshots and files of loads: pressure, and in viscous flow stress and heat. */
import { createHash } from "node:crypto";
import type { StoredFormat } from "../../core/input/stored-format.js";
import type { Loads } from "../equations/navier-stokes/diffusion.js";
import { AXIS_NAMES } from "../equations/variables.js";
import type { Clock } from "../integrators/clock.js";
import { loadGroups } from "../job/cautions.js";
import type { Job } from "../job/job.js";
import { arrayShape } from "../mesh/grids/grid.js";
import type { Hdf5Reader } from "./hdf5-reader.js";
import { writeHdf5, type Hdf5Writer } from "./hdf5-writer.js";
import { perDepth } from "./quantities.js";
import type { Recorded } from "./recorded.js";
import { putReference } from "./stored-reference.js";
import { surfacePath, type Surface } from "./surface-faces.js";
import { surfaceQuantities, viscosityOf, type LoadedFace, type SurfaceQuantity } from "./surface-quantities.js";

export const LOADS_FORMAT: StoredFormat = { format: "jackdaw-loads", format_version: 1 };

type Column = Omit<SurfaceQuantity, "label">;

/** The gas at the surface, for Eilmer's text files. In inviscid flow it is that of the cell. */
function gasColumns({ flow }: Recorded, { block, side }: Surface): Column[] {
  const loads = flow.semi.boundaryData.loadsOn(block, side) as (Loads | undefined)[];
  const at = ({ place, inside }: LoadedFace): Pick<Loads, "rho" | "vel"> => loads[place] ?? inside;
  return [
    { name: "rho", units: "kg/m^3", of: (face) => at(face).rho },
    ...AXIS_NAMES.map((axis, d): Column => ({ name: `vel_${axis}`, units: "m/s", of: (face) => at(face).vel[d] ?? 0 })),
    { name: "mu", units: "Pa s", of: ({ gas }) => viscosityOf(flow.semi.job.gas, gas) },
    { name: "a", units: "m/s", of: ({ inside }) => inside.a },
  ];
}

export const quantitiesOnSurfaces = ({ settings, reference }: Job): SurfaceQuantity[] =>
  surfaceQuantities(settings.viscous, reference.stream);

/** Tells whether two files have the same arrays of surfaces. */
export function surfaceLayout(job: Job, surfaces: readonly Surface[]): string {
  const names = [...surfaces.map(surfacePath), ...quantitiesOnSurfaces(job).map(({ name }) => name)];
  return createHash("sha256").update(names.join()).digest("hex").slice(0, 16);
}

export const storedLayout = (file: Hdf5Reader): unknown => file.has("/surfaces") && file.attributes("/surfaces").layout;

function putSurface(file: Hdf5Writer, { flow, probes }: Recorded, surface: Surface, more: readonly Column[]): void {
  const [{ job }, path, shape] = [flow.semi, surfacePath(surface), arrayShape(surface.grid, surface.side)];
  const faces = probes.surfaces.ownFaces(surface);
  const area: Column = { name: "area", units: perDepth(job, "m^2"), of: (face) => face.area };
  file.describe(path, { group: surface.group, kind: surface.note.kind });
  for (const { name, units, of } of [...quantitiesOnSurfaces(job), area, ...more])
    file.put(`${path}/${name}`, shape, units, (write) => faces.forEach((face) => write(face.place, [of(face)])));
  for (const [name, units, key] of [
    ["centres", "m", "centre"],
    ["normals", "1", "outward"],
  ] as const) {
    file.put(`${path}/${name}`, [...shape, 3], units, (write) =>
      faces.forEach((face) => write(3 * face.place, face[key].components())),
    );
  }
}

/** Writes `/surfaces/<block>/<side>`, by default for every wall and group. A structured block's arrays are one cell thick. */
export function putSurfaces(
  file: Hdf5Writer,
  run: Recorded,
  surfaces = run.probes.surfaces.all,
  more: (surface: Surface) => Column[] = () => [],
): void {
  if (surfaces.length === 0) return;
  run.probes.surfaces.findLoads();
  putReference(file, run.flow.semi.job.reference);
  file.describe("/surfaces", { layout: surfaceLayout(run.flow.semi.job, surfaces) });
  for (const surface of surfaces) putSurface(file, run, surface, more(surface));
}

export function writeLoads(path: string, run: Recorded, { time, step }: Clock): void {
  const groups = loadGroups(run.flow.semi.job);
  const surfaces = run.probes.surfaces.all.filter(({ group }) => groups.includes(group));
  writeHdf5(path, LOADS_FORMAT, run.flow.semi.ranks, (file) => {
    file.describe("", { time, step: BigInt(step) });
    putSurfaces(file, run, surfaces, (surface) => gasColumns(run, surface));
  });
}
