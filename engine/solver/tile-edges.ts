/** Before a tile reads its ghost cells it fills them itself, so that a stage needs few barriers. */
import { BOUNDARY_RULES } from "../boundaries/rules.js";
import type { BoundaryRule, Given } from "../boundaries/boundary-rule.js";
import type { Bound, Port } from "../compiler/ports.js";
import type { Condition } from "../conditions/condition.js";
import type { Conserved } from "../fluxes/state.js";
import {
  axisOf,
  indicesIn,
  isHigh,
  layerAt,
  moved,
  ORIGIN,
  type Box,
  type Face,
  type Index,
} from "../grids/indices.js";
import type { Edge as EdgeInputs } from "../kernels/face-kernels.js";
import type { Loads } from "../kernels/viscous-kernels.js";
import type { Call, Copy } from "../parallel/program.js";
import { dropped, positionsOf, shifted } from "./bound-values.js";
import { rowOf, type CallWriter } from "./call-writer.js";
import { conservedPorts, several, statePorts, type Fields } from "./fields.js";
import { CARGOES, type Cargo, type Delivery, type Halo, type Reach } from "./halo.js";
import { GHOST_LAYERS, type Mesh, type Patch, type Tile } from "./mesh.js";

/** A ghost cell, and the axis along which it lies past the patch. */
interface Ghost {
  readonly ghost: Index;
  readonly axis: number;
}

/** Ghost cells that are copies of cells in one patch, or in the inbox from one rank. */
interface Link {
  readonly source: Patch | number;
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** The part of a block's face that a tile has, with its condition. */
export interface Edge {
  readonly patch: Patch;
  readonly face: Face;
  readonly condition: Condition;
  readonly cells: readonly Index[];
  /** These have one number for each of `cells`. */
  readonly given: Bound<Given>;
  readonly loads?: Bound<Loads>;
  /** Turns streams that start at the tile's first cell into ports for the cells along the edge. */
  readonly along: <T>(bound: T) => T;
}

export class TileEdges {
  readonly edges: Edge[] = [];
  /** The patch's fields, starting at the tile's first cell. */
  private readonly fields: Fields;
  private readonly links: Record<Reach, Link[]>;
  /** The last vector of a row may mark a shock beyond a condition, so the marks there are copied from the cells inside. */
  private readonly mirrors: Link[];

  constructor(
    private readonly mesh: Mesh,
    private readonly tile: Tile,
    private readonly writer: CallWriter,
    private readonly halo: Halo,
  ) {
    const { patch, box } = tile;
    this.fields = shifted(patch.fields, patch.offsetOf(box.from));
    const ghosts: Record<Reach, Ghost[][]> = { deep: [], near: [] };
    const mirrored: Ghost[][] = [];
    for (const face of patch.block.faces) {
      const axis = axisOf(face);
      const reaches = (outer: Box): boolean => layerAt(box, face).from[axis] === layerAt(outer, face).from[axis];
      if (!reaches(patch.box)) continue;
      const cells = indicesIn(layerAt(box, face));
      const ghostsAt = (depth: number): Ghost[] =>
        cells.map((cell) => ({ ghost: moved(cell, axis, isHigh(face) ? depth : -depth), axis }));
      const beyond = patch.block.boundaries[face];
      if (beyond.kind !== "join" && reaches({ from: ORIGIN, size: patch.block.grid.cells })) {
        this.edges.push(this.edgeOf(face, beyond, cells));
        if (axis === 0) mirrored.push(ghostsAt(1));
      } else {
        ghosts.near.push(ghostsAt(1));
        for (let depth = 1; depth <= GHOST_LAYERS; depth++) ghosts.deep.push(ghostsAt(depth));
      }
    }
    this.links = { deep: this.linksOf("deep", ghosts.deep.flat()), near: this.linksOf("near", ghosts.near.flat()) };
    this.mirrors = this.linksOf("near", mirrored.flat());
  }

  /** Fills the ghost cells that stand for real ones, in one of the two sets of states. */
  copyStates(set: number): (Copy | Delivery)[] {
    return this.copies(set === 0 ? "states0" : "states1");
  }

  copies(cargo: Cargo): (Copy | Delivery)[] {
    const { reach, of } = CARGOES[cargo];
    const toFields = positionsOf(of(this.tile.patch.fields));
    return [...this.links[reach], ...(cargo === "shocks" ? this.mirrors : [])].map(({ source, from, to }) =>
      typeof source === "number"
        ? { source: this.mesh.lastArena.id, from, to, fromFields: this.halo.inbox(cargo, source), toFields, cargo }
        : { source: source.arena.id, from, to, fromFields: positionsOf(of(source.fields)), toFields },
    );
  }

  /** Fills the ghost cells beyond conditions. */
  fillGhosts(set: number): Call[] {
    return this.edges.map((edge) => {
      const inputs = this.inputsOf(edge, set);
      const outputs = [1, 2].map((depth) => shifted(inputs.inside[0], depth * this.outward(edge)));
      return this.writer.call("ghostCells", rowOf(edge.cells.length), {
        inputs,
        outputs,
        variant: edge.condition.kind,
      });
    });
  }

  /** Puts the gas at each condition's surface in its nearest ghost cell, which is where gradients look for it. */
  fillSurfaces(set: number): Call[] {
    return this.edges.map((edge) => {
      const inputs = this.inputsOf(edge, set);
      const ghost = shifted(inputs.inside[0], this.outward(edge));
      const outputs = { ...dropped(ghost), vel: ghost.vel, T: ghost.T, massf: ghost.massf };
      return this.writer.call("surfaceState", rowOf(edge.cells.length), {
        inputs,
        outputs,
        variant: edge.condition.kind,
      });
    });
  }

  /** Replaces the fluxes, which are by axis and start at the tile's first cell, where a condition has its own. */
  imposeFluxes(set: number, fluxes: readonly Bound<Conserved>[]): Call[] {
    return this.edges.flatMap((edge) => {
      const rule: BoundaryRule = BOUNDARY_RULES[edge.condition.kind];
      if (!rule.flux) return [];
      const binding = {
        inputs: this.inputsOf(edge, set),
        outputs: this.atFaces(edge, fluxes),
        variant: edge.condition.kind,
      };
      return this.writer.call("boundaryFlux", rowOf(edge.cells.length), binding);
    });
  }

  /** Replaces the viscous fluxes at every condition, and notes the loads there. */
  imposeViscousFluxes(set: number, fluxes: readonly Bound<Conserved>[], strength: Port): Call[] {
    const { viscous, faces } = this.fields;
    return this.edges.flatMap((edge) => {
      if (!viscous || !edge.loads) return [];
      const inputs = {
        edge: this.inputsOf(edge, set),
        known: edge.along(viscous.known),
        face: this.atFaces(edge, faces),
        strength,
      };
      const outputs = { flux: this.atFaces(edge, fluxes), loads: edge.loads };
      return this.writer.call("boundaryViscousFlux", rowOf(edge.cells.length), {
        inputs,
        outputs,
        variant: edge.condition.kind,
      });
    });
  }

  /** The distance in memory from a cell at the edge to its ghost. */
  private outward({ face }: Edge): number {
    return (isHigh(face) ? 1 : -1) * this.tile.patch.strides[axisOf(face)];
  }

  private atFaces<T>(edge: Edge, byAxis: readonly T[]): T {
    return edge.along(shifted(byAxis[axisOf(edge.face)], Math.max(this.outward(edge), 0)));
  }

  private inputsOf(edge: Edge, set: number): Bound<EdgeInputs> {
    const { box } = this.tile.patch;
    const near = edge.along(this.fields.states[set]);
    const { normal, area } = this.atFaces(
      edge,
      this.fields.faces.map(({ normal, area }) => ({ normal, area })),
    );
    const inside = [near, box.size[axisOf(edge.face)] > 1 ? shifted(near, -this.outward(edge)) : near];
    return { inside, normal, area, side: isHigh(edge.face) ? 1 : -1, given: edge.given };
  }

  private edgeOf(face: Face, condition: Condition, cells: readonly Index[]): Edge {
    const { writer } = this;
    const { job } = this.mesh;
    const { patch, box } = this.tile;
    const { takes }: BoundaryRule = BOUNDARY_RULES[condition.kind];
    const stream = (): Port => writer.stream(cells.length);
    const given = {
      states: several(takes?.states ?? 0, () => statePorts(job, stream)),
      flux: takes?.flux ? conservedPorts(job, stream) : undefined,
    };
    const loads = job.settings.viscous
      ? { T: stream(), stress: several(job.settings.dimensions, stream), heat: stream(), conduction: stream() }
      : undefined;
    const along = writer.picking(cells.map((cell) => patch.offsetOf(cell) - patch.offsetOf(box.from)));
    return { patch, face, condition, cells, given, loads, along };
  }

  private linksOf(reach: Reach, ghosts: readonly Ghost[]): Link[] {
    const { mesh } = this;
    const { patch } = this.tile;
    const bySource = new Map<Link["source"], { from: number[]; to: number[] }>();
    for (const { ghost, axis } of ghosts) {
      const address = mesh.sourceOf(patch.block, ghost, axis);
      const source = mesh.patchAt(address) ?? mesh.layout.tileAt(address).rank;
      const offsets = bySource.get(source) ?? { from: [], to: [] };
      bySource.set(source, offsets);
      offsets.from.push(
        typeof source === "number" ? this.halo.order(reach, source, address) : source.offsetOf(address.cell),
      );
      offsets.to.push(patch.offsetOf(ghost));
    }
    return [...bySource].map(([source, { from, to }]) => ({
      source,
      from: Int32Array.from(from),
      to: Int32Array.from(to),
    }));
  }
}
