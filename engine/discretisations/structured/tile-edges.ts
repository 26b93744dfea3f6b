/** What lies around a structured tile: ghost cells that are copies, and conditions. */
import { BOUNDARY_RULES } from "../../boundaries/rules.js";
import type { Bound, Port } from "../../compiler/ports.js";
import type { Conserved, State } from "../../equations/navier-stokes/state.js";
import {
  axisOf,
  flat,
  indicesIn,
  isHigh,
  layerAt,
  moved,
  ORIGIN,
  withEntry,
  type Box,
  type Face,
  type Index,
} from "../../mesh/grids/indices.js";
import { stencilDepth } from "../../job/scheme-settings.js";
import type { Call } from "../../runtime/program.js";
import { dropped, shifted } from "../../solver/bound-values.js";
import type { CallWriter, Picker } from "../../solver/call-writer.js";
import { Edge, type Surroundings } from "../../solver/edges.js";
import { CARGOES, type Cargo } from "../../solver/halo.js";
import { Links, type Ghost } from "../../solver/links.js";
import type { Tile } from "../../solver/patch.js";
import type { Operations, Planning } from "../../solver/tile-plan.js";
import type { StructuredFields, StructuredPatch } from "./patch.js";
import { sourceOf } from "../../mesh/interfaces/donors.js";

interface FaceEdge {
  readonly edge: Edge;
  readonly face: Face;
  /** Turns streams that start at the tile's first cell into ports for the cells along the edge. */
  readonly along: Picker;
}

export class TileEdges {
  readonly edges: FaceEdge[] = [];
  /** The patch's fields, starting at the tile's first cell. */
  private readonly fields: StructuredFields;
  private readonly deep: Links;
  private readonly near: Links;
  /** The last vector of a row may mark a shock beyond a condition, so the marks there are copied from the cells inside. */
  private readonly mirrors: Links;

  constructor(
    private readonly tile: Tile<StructuredPatch>,
    private readonly writer: CallWriter,
    { mesh, halo }: Planning,
  ) {
    const { patch, box } = tile;
    const { block, job } = patch;
    this.fields = shifted(patch.fields, patch.offsetOf(box.from));
    const [deep, near, mirrored]: Ghost[][][] = [[], [], []];
    for (const face of block.sides) {
      const axis = axisOf(face);
      const reaches = (outer: Box): boolean => layerAt(box, face).from[axis] === layerAt(outer, face).from[axis];
      if (!reaches(patch.box)) continue;
      const cells = indicesIn(layerAt(box, face));
      const ghostsAt = (depth: number): Ghost[] =>
        cells.map((inner) => {
          const ghost = moved(inner, axis, isHigh(face) ? depth : -depth);
          const source = sourceOf(job.blocks, block, ghost, axis);
          return { block: source.block, cell: source.cell, offset: patch.offsetOf(ghost), turn: source.turn };
        });
      if (block.boundaries[face].kind !== "join" && reaches({ from: ORIGIN, size: block.grid.cells })) {
        this.edges.push(this.edgeOf(face, cells));
        if (axis === 0) mirrored.push(ghostsAt(1));
      } else {
        const layers = Array.from({ length: stencilDepth(job.settings) }, (_, n) => ghostsAt(n + 1));
        near.push(layers[0]);
        deep.push(...layers);
      }
    }
    this.deep = new Links(mesh, halo, patch, "deep", deep.flat());
    [this.near, this.mirrors] = [near, mirrored].map((ghosts) => new Links(mesh, halo, patch, "near", ghosts.flat()));
  }

  /** Fills the ghost cells that stand for real ones. */
  copies(cargo: Cargo): Operations {
    const links = CARGOES[cargo].reach === "deep" ? this.deep : this.near;
    return [...links.copies(cargo), ...(cargo === "shocks" ? this.mirrors.copies(cargo) : [])];
  }

  /** Fills the ghost cells beyond conditions. Past the second, a mirror goes on reflecting, and any other rule repeats. */
  fillGhosts(set: number): Call[] {
    const { job, box } = this.tile.patch;
    const layers = stencilDepth(job.settings);
    return this.edges.flatMap((at) => {
      const around = this.surroundings(at, set);
      const cellAt = (depth: number): Bound<State> => shifted(around.inside[0], depth * this.outward(at));
      const fill = (inside: Surroundings["inside"], ghosts: Bound<State>[]): Call =>
        at.edge.call("ghostCells", at.edge.inputs({ ...around, inside }), ghosts);
      const isMirror = at.edge.rule.ghosts === BOUNDARY_RULES.slipWall.ghosts;
      const deeper = (layer: number): Call => {
        const image = cellAt(1 - Math.min(layer, box.size[axisOf(at.face)]));
        return fill(isMirror ? [image, image] : around.inside, [dropped(image), cellAt(layer)]);
      };
      return [
        fill(around.inside, [cellAt(1), cellAt(2)]),
        ...Array.from({ length: layers - 2 }, (_, n) => deeper(n + 3)),
      ];
    });
  }

  audit(set: number, fluxes: readonly Bound<Conserved>[], viscousFluxes: readonly Bound<Conserved>[]): Call[] {
    return this.edges.map((at) =>
      at.edge.audit(this.surroundings(at, set), this.atFaces(at, fluxes), this.atFaces(at, viscousFluxes)),
    );
  }

  /** Puts the gas at each condition's surface in its nearest ghost cell, which is where gradients look for it. */
  fillSurfaces(set: number): Call[] {
    return this.edges.map((at) => {
      const around = this.surroundings(at, set);
      return at.edge.fillSurface(around, shifted(around.inside[0], this.outward(at)));
    });
  }

  /** `fluxes` are by axis, and start at the tile's first cell. */
  imposeFluxes(set: number, fluxes: readonly Bound<Conserved>[]): Call[] {
    return this.edges.flatMap((at) =>
      at.edge.rule.flux ? at.edge.imposeFlux(this.surroundings(at, set), this.atFaces(at, fluxes)) : [],
    );
  }

  imposeViscousFluxes(set: number, fluxes: readonly Bound<Conserved>[], strength: Port): Call[] {
    const { gradients, faces } = this.fields;
    if (!gradients) return [];
    return this.edges.map((at) =>
      at.edge.imposeViscousFlux(
        this.surroundings(at, set),
        { known: at.along(gradients), face: this.atFaces(at, faces), strength },
        this.atFaces(at, fluxes),
      ),
    );
  }

  /** The distance in memory from a cell at the edge to its ghost. */
  private outward({ face }: FaceEdge): number {
    return (isHigh(face) ? 1 : -1) * this.tile.patch.strides[axisOf(face)];
  }

  private atFaces<T>(at: FaceEdge, byAxis: readonly T[]): T {
    return at.along(shifted(byAxis[axisOf(at.face)], Math.max(this.outward(at), 0)));
  }

  private surroundings(at: FaceEdge, set: number): Surroundings {
    const near = at.along(this.fields.states[set]);
    const { normal, area } = this.atFaces(
      at,
      this.fields.faces.map(({ normal, area }) => ({ normal, area })),
    );
    const inside = [near, this.tile.patch.box.size[axisOf(at.face)] > 1 ? shifted(near, -this.outward(at)) : near];
    return { inside, normal, area, side: isHigh(at.face) ? 1 : -1 };
  }

  private edgeOf(face: Face, cells: readonly Index[]): FaceEdge {
    const { patch, box } = this.tile;
    const size = withEntry(patch.block.grid.cells, axisOf(face), 1);
    const places = cells.map((cell) => flat(withEntry(cell, axisOf(face), 0), size));
    const along = this.writer.picking(cells.map((cell) => patch.offsetOf(cell) - patch.offsetOf(box.from)));
    return { edge: new Edge(patch, face, places, this.writer), face, along };
  }
}
