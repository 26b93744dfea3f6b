/** Reads the loads on a running flow's surfaces. Every rank must call its methods. */
import type { Bound, Port } from "../compiler/ports.js";
import type { TileBoundary } from "../discretisations/tile-boundary.js";
import type { Loads } from "../equations/navier-stokes/diffusion.js";
import type { State } from "../equations/navier-stokes/state.js";
import type { Flow } from "../integrators/flow.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import { addFace, combined, noLoads, type LoadSums } from "./forces.js";
import { forceGroups } from "./side-notes.js";
import { surfacePath, surfacesOfJob, type Surface, type SurfaceFace } from "./surface-faces.js";
import { loadedFace, type LoadedFace } from "./surface-quantities.js";

/** A tile's faces of one surface, and the offsets of their cells. */
interface Part {
  readonly boundary: TileBoundary;
  readonly group: string;
  readonly faces: readonly SurfaceFace[];
  readonly offsets: readonly number[];
}

export class SurfaceProbe {
  private found?: readonly Surface[];
  private planned?: { readonly groups: readonly string[]; readonly byTile: readonly Part[][] };

  /** @param findLoads Brings the loads that the boundary data hold up to date. */
  constructor(
    private readonly flow: Flow,
    readonly findLoads: () => void,
  ) {}

  /** Those of every rank. */
  get all(): readonly Surface[] {
    return (this.found ??= surfacesOfJob(this.flow.semi.job));
  }

  /** This rank's faces of a surface, with the loads that were last found. */
  ownFaces({ block, side, faces }: Surface): LoadedFace[] {
    const { job, boundaryData, subdomain } = this.flow.semi;
    const all = boundaryData.loadsOn(block, side) as (Loads | undefined)[];
    return faces.flatMap((face) => {
      const [address, loads] = [{ block, cell: face.cell }, all[face.place]];
      if (!subdomain.patchAt(address)) return [];
      const viscous = loads && { ...loads, stress: new Vector3(...loads.stress) };
      return loadedFace(job.gas, face, this.flow.stateAt(address, "state") as State, viscous);
    });
  }

  /** The present loads, for each of the {@link forceGroups}. They are added in the order of the tiles. */
  forces(): LoadSums[] {
    const { groups, byTile } = (this.planned ??= this.plan());
    if (groups.length === 0) return [];
    this.findLoads();
    const own = byTile.map((parts) => parts.map((part) => ({ group: part.group, sums: this.sumOver(part) })));
    const all = this.flow.semi.subdomain.inTileOrder(own).flat();
    return groups.map((name) => combined(all.filter(({ group }) => group === name).map(({ sums }) => sums)));
  }

  private plan(): { groups: string[]; byTile: Part[][] } {
    const { job, operators } = this.flow.semi;
    const groups = forceGroups(job);
    const surfaces = new Map(
      this.all.filter(({ group }) => groups.includes(group)).map((surface) => [surfacePath(surface), surface]),
    );
    const partOf = (boundary: TileBoundary): Part[] => {
      const { block, side, patch, places } = boundary.part;
      const surface = surfaces.get(surfacePath({ block: block.id, side }));
      if (!surface) return [];
      const faces = places.map((place) => surface.faces[place]);
      const offsets = faces.map(({ cell }) => patch.offsetOf({ block: block.id, cell }));
      return [{ boundary, group: surface.group, faces, offsets }];
    };
    return { groups, byTile: operators.map(({ boundaries }) => boundaries.flatMap(partOf)) };
  }

  /** A steady run does this at every step, so it reads only the numbers that it needs. */
  private sumOver({ boundary, faces, offsets }: Part): LoadSums {
    const [{ patch }, loads] = [boundary.part, boundary.loads as Bound<Loads> | undefined];
    const [sums, p] = [noLoads(), (this.flow.portsOn(patch).state as Bound<State>).p as Port];
    const { numbers } = patch.arena;
    const [x, y, z] = (loads?.stress ?? []) as (Port | undefined)[];
    const at = (port: Port | undefined, n: number): number => (port ? numbers[port.at + n] : 0);
    faces.forEach((face, n) => {
      const viscous = loads && { stress: new Vector3(at(x, n), at(y, n), at(z, n)), heat: at(loads.heat as Port, n) };
      addFace(sums, this.flow.semi.job.reference, face, at(p, offsets[n]), viscous);
    });
    return sums;
  }
}
