/** Before a tile reads its ghost cells it fills them itself, so that a stage needs only one barrier. */
import type { BoundaryRule } from "../boundaries/boundary-rule.js";
import { BOUNDARY_RULES } from "../boundaries/rules.js";
import type { Bound } from "../compiler/ports.js";
import type { Conserved, State } from "../fluxes/state.js";
import { axisOf, FACES, forEachIn, isHigh, moved, withEntry, type Face, type Index } from "../grids/indices.js";
import type { BoundaryCondition } from "../job/block.js";
import { planeStateOf } from "../job/flow-condition.js";
import type { Call, Copy } from "../parallel/program.js";
import type { Binding, CallWriter, Extent } from "./call-writer.js";
import { positionsOf, shifted, statePorts, write, type Fields } from "./fields.js";
import { GHOST_LAYERS, type Mesh, type Patch, type Tile } from "./mesh.js";

/** A ghost cell, and the axis along which it lies past the patch. */
interface Ghost {
  readonly ghost: Index;
  readonly axis: number;
}

interface EdgeBinding {
  readonly extent: Extent;
  readonly inputs: Binding<"ghostCells">["inputs"];
  /** The distances in memory from a cell at the edge to its ghost, and to its face. */
  readonly outward: number;
  readonly toFace: number;
}

/** Ghost cells that are copies of cells in one patch. */
interface Link {
  readonly source: Patch;
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** The part of a block's face that a tile has, with its condition. */
interface Edge {
  readonly face: Face;
  readonly condition: BoundaryCondition;
  readonly count: number;
  /** Turns streams that start at the tile's first cell into ports for the cells along the edge. */
  readonly along: <T>(bound: T) => T;
  readonly given?: Bound<State>;
}

export class TileEdges {
  private readonly edges: Edge[] = [];
  /** Ghost cells that stand for real cells. */
  private readonly links: Link[];
  /** The nearest ghost cells of every kind. Beyond a condition they stand for the cell inside. */
  private readonly nearLinks: Link[];

  constructor(
    private readonly mesh: Mesh,
    private readonly tile: Tile,
    private readonly writer: CallWriter,
  ) {
    const { patch, box } = tile;
    const [linked, nearest]: Ghost[][] = [[], []];
    for (const face of FACES) {
      const axis = axisOf(face);
      const layerOf = ({ from, size }: typeof box): number => (isHigh(face) ? from[axis] + size[axis] - 1 : from[axis]);
      if (layerOf(box) !== layerOf(patch.box)) continue;
      const cells: Index[] = [];
      forEachIn({ from: withEntry(box.from, axis, layerOf(box)), size: withEntry(box.size, axis, 1) }, (cell) =>
        cells.push(cell),
      );
      const ghostsAt = (depth: number): Ghost[] =>
        cells.map((cell) => ({ ghost: moved(cell, axis, isHigh(face) ? depth : -depth), axis }));
      nearest.push(...ghostsAt(1));
      const beyond = patch.block.boundaries[face];
      const outermost = layerOf(box) === (isHigh(face) ? patch.block.grid.cells[axis] - 1 : 0);
      if (outermost && beyond.kind !== "join") this.edges.push(this.edgeOf(face, beyond, cells));
      else for (let depth = 1; depth <= GHOST_LAYERS; depth++) linked.push(...ghostsAt(depth));
    }
    this.links = this.linksOf(linked);
    this.nearLinks = this.linksOf(nearest);
  }

  /** Fills the ghost cells of one of the two sets of states. */
  fillStates(set: number): (Call | Copy)[] {
    const conditions = this.edges.map((edge) => {
      const { extent, inputs, outward } = this.bindingOf(edge, set);
      const outputs = [1, 2].map((depth) => shifted(inputs.inside[0], depth * outward));
      return this.writer.call("ghostCells", extent, { inputs, outputs, variant: edge.condition.kind });
    });
    return [...this.copies(this.links, (fields) => fields.states[set]), ...conditions];
  }

  fillShockFlags(): Copy[] {
    return this.copies(this.nearLinks, (fields) => fields.shocked);
  }

  /** Replaces the fluxes, which are by axis and start at the tile's first cell, where a condition has its own. */
  imposeFluxes(set: number, fluxes: readonly Bound<Conserved>[]): Call[] {
    return this.edges.flatMap((edge) => {
      const rule: BoundaryRule = BOUNDARY_RULES[edge.condition.kind];
      if (!rule.flux) return [];
      const { extent, inputs, toFace } = this.bindingOf(edge, set);
      const outputs = edge.along(shifted(fluxes[axisOf(edge.face)], toFace));
      return this.writer.call("boundaryFlux", extent, { inputs, outputs, variant: edge.condition.kind });
    });
  }

  private bindingOf({ face, count, along, given }: Edge, set: number): EdgeBinding {
    const { patch, box } = this.tile;
    const axis = axisOf(face);
    const side = isHigh(face) ? 1 : -1;
    const outward = side * patch.strides[axis];
    const toFace = Math.max(outward, 0);
    const first = patch.offsetOf(box.from);
    const near = along(shifted(patch.fields.states[set], first));
    const { normal, area } = along(shifted(patch.fields.faces[axis], first + toFace));
    const inside = [near, patch.box.size[axis] > 1 ? shifted(near, -outward) : near];
    return { extent: { count, rows: 1, pitch: 0 }, inputs: { inside, normal, area, side, given }, outward, toFace };
  }

  private edgeOf(face: Face, condition: BoundaryCondition, cells: readonly Index[]): Edge {
    const { writer, mesh } = this;
    const { patch, box } = this.tile;
    const along = writer.picking(cells.map((cell) => patch.offsetOf(cell) - patch.offsetOf(box.from)));
    if (!("flowState" in condition)) return { face, condition, count: cells.length, along };
    const given = statePorts(mesh.job, () => writer.single("uniform"));
    write<State>(writer.arena.numbers, given, planeStateOf(mesh.job.gas, condition.flowState));
    return { face, condition, count: cells.length, along, given };
  }

  private linksOf(ghosts: readonly Ghost[]): Link[] {
    const { patch } = this.tile;
    const bySource = new Map<Patch, { from: number[]; to: number[] }>();
    for (const { ghost, axis } of ghosts) {
      const address = this.mesh.sourceOf(patch.block, ghost, axis);
      const source = this.mesh.patchAt(address);
      const offsets = bySource.get(source) ?? { from: [], to: [] };
      bySource.set(source, offsets);
      offsets.from.push(source.offsetOf(address.cell));
      offsets.to.push(patch.offsetOf(ghost));
    }
    return [...bySource].map(([source, { from, to }]) => ({
      source,
      from: Int32Array.from(from),
      to: Int32Array.from(to),
    }));
  }

  private copies(links: readonly Link[], pick: (fields: Fields) => unknown): Copy[] {
    const toFields = positionsOf(pick(this.tile.patch.fields));
    return links.map(({ source, from, to }) => ({
      source: source.arena.id,
      from,
      to,
      fromFields: positionsOf(pick(source.fields)),
      toFields,
    }));
  }
}
