/** Presents the surfaces of the snapshots to ParaView: `surfaces.xdmf`, and the vertices and faces that it names. */
import { writeAtomically } from "../../core/files/atomic-write.js";
import type { StoredFormat } from "../../core/input/stored-format.js";
import { ALONE } from "../runtime/ranks/ranks.js";
import { readUnlessDamaged } from "./hdf5-reader.js";
import { writeHdf5 } from "./hdf5-writer.js";
import type { Recorded } from "./recorded.js";
import { SURFACE_FILES, type ResultFolder } from "./result-folder.js";
import { forceGroups } from "./side-notes.js";
import { FLOW_FORMAT } from "./snapshot.js";
import { cornersOfFace, surfacePath, type Surface } from "./surface-faces.js";
import { surfaceMesh } from "./surface-mesh.js";
import { quantitiesOnSurfaces, storedLayout, surfaceLayout } from "./surfaces.js";
import { cellAttribute, mixedTopology, seriesOf, uniformGrid, xdmfCells, type Frame } from "./xdmf.js";

const SURFACE_GRID_FORMAT: StoredFormat = { format: "jackdaw-surface-grid", format_version: 1 };

/** The lengths of a surface's lists of vertices and of faces. */
interface Sizes {
  readonly vertices: number;
  readonly list: number;
}

export class SurfaceSeries {
  private readonly surfaces: readonly Surface[];
  private sizes?: Sizes[];
  /** The snapshots of earlier legs that have other surfaces or quantities. */
  private unlike = new Set<Frame>();

  constructor(
    private readonly folder: ResultFolder,
    private readonly run: Recorded,
  ) {
    const groups = forceGroups(run.flow.semi.job);
    this.surfaces = run.probes.surfaces.all.filter(({ group }) => groups.includes(group));
  }

  /** Those that `run.json` must list before they are written. */
  get files(): string[] {
    return this.surfaces.length > 0 ? Object.values(SURFACE_FILES) : [];
  }

  resume(earlier: readonly Frame[]): void {
    const { folder, run } = this;
    if (this.surfaces.length === 0 || !run.flow.semi.ranks.leads) return;
    const layout = surfaceLayout(run.flow.semi.job, run.probes.surfaces.all);
    this.unlike = new Set(
      earlier.filter(({ file }) => readUnlessDamaged(folder.pathOf(file), FLOW_FORMAT, storedLayout) !== layout),
    );
  }

  /** The leader does it alone. */
  write(frames: readonly Frame[]): void {
    const { job, ranks } = this.run.flow.semi;
    const alike = frames.filter((frame) => !this.unlike.has(frame));
    if (this.surfaces.length === 0 || alike.length === 0 || !ranks.leads) return;
    const sizes = (this.sizes ??= this.writeGeometry());
    const names = [...quantitiesOnSurfaces(job).map(({ name }) => name), "area"];
    const grids = ({ file }: Frame): string[] =>
      this.surfaces.flatMap((surface, n) => {
        const [{ group, block, side, faces }, path] = [surface, surfacePath(surface)];
        const { vertices, list } = sizes[n];
        const topology = mixedTopology(faces.length, list, SURFACE_FILES.grid, path);
        return uniformGrid(`${group} ${block} ${side}`, topology, [vertices], SURFACE_FILES.grid, path, [
          ...names.map((name) => cellAttribute(name, [faces.length], file, `${path}/${name}`)),
          cellAttribute("normals", [faces.length, 3], file, `${path}/normals`, "Vector"),
        ]);
      });
    writeAtomically(this.folder.pathOf(SURFACE_FILES.series), seriesOf("surfaces", alike, grids));
  }

  /** Every leg of a run writes it, since the walls may have changed. */
  private writeGeometry(): Sizes[] {
    const meshes = this.surfaces.map((surface) => {
      const { coordinates, elements } = surfaceMesh(surface.faces.map(cornersOfFace));
      return { path: surfacePath(surface), coordinates, list: xdmfCells(elements) };
    });
    writeHdf5(this.folder.pathOf(SURFACE_FILES.grid), SURFACE_GRID_FORMAT, ALONE, (file) => {
      for (const { path, coordinates, list } of meshes) {
        file.put(`${path}/vertices`, [coordinates.length / 3, 3], "m", (write) => write(0, coordinates));
        file.putIntegers(`${path}/xdmf_cells`, list);
      }
    });
    return meshes.map(({ coordinates, list }) => ({ vertices: coordinates.length / 3, list: list.length }));
  }
}
