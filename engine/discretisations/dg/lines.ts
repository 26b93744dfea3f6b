import type { Bound } from "../../compiler/ports.js";
import type { CellGradients } from "../../equations/equations.js";
import { gather, type Extent, type Gather } from "../../runtime/operations.js";
import type { Tile } from "../../runtime/patch.js";
import { shifted } from "../../runtime/port-structures.js";
import type { FaceSide } from "../fields.js";
import type { States } from "../tile-boundary.js";
import type { Connectivity } from "./connectivity.js";
import type { ElementArrays, NodePatch } from "./nodes.js";
import type { ViscousNode } from "./viscous-kernels.js";

/** A tile of elements as lines of nodes: the ports at each line's nodes, at its ends, and beyond them. */
export class TileLines {
  readonly axes: number[];
  readonly patch: NodePatch;
  readonly connectivity: Connectivity;
  /** The patch's arrays, from the tile's first node. */
  readonly arrays: ElementArrays;
  readonly nodes: Extent;
  /** The most elements that the tile could have, and the length of an array in it. */
  readonly tileSize: number;
  readonly length: number;
  /** The distances between the nodes of a line, by axis. */
  readonly strides: number[];
  /** Gives each node the number that its element has, in an array with one for each. */
  readonly ofElement: Gather;
  /** By axis: the low faces that find their own fluxes, and where in the patch's fluxes each low face has its. */
  readonly lone: { readonly near: Gather; readonly far: Gather; readonly count: number }[];
  readonly lowFaces: Gather[];
  /** The nodes along a line. */
  private readonly count: number;
  /** By axis: into traces, and into other arrays of faces. */
  private readonly gathers: { traces: Gather[]; faces: Gather[] };

  constructor({ patch, box, number }: Tile<NodePatch>) {
    const { arena, elements, slotLength } = (this.patch = patch);
    const { tileSize, weight } = patch.renumbering;
    const { start, beyond, lone } = (this.connectivity = patch.connectivities.get(number) as Connectivity);
    this.arrays = shifted(patch.arrays, start);
    this.count = elements.degree + 1;
    this.axes = beyond.map((_, axis) => axis);
    this.strides = this.axes.map((axis) => tileSize * this.count ** axis);
    this.nodes = { size: [box.size[0], weight, 1], strides: [1, tileSize, 0] };
    [this.tileSize, this.length] = [tileSize, tileSize * weight];
    this.ofElement = gather(
      arena,
      new Int32Array(this.length).map((_, n) => n % tileSize),
      "indexed",
    );
    const { sides, diffusion } = patch.arrays;
    const shuffled = (offsets: ArrayLike<number>): Gather => gather(arena, offsets);
    const inFaces = beyond.map(({ offsets, axes }) => offsets.map((at, n) => at + axes[n] * slotLength));
    const inTraces = sides ? inFaces : beyond.map(({ offsets }) => offsets);
    this.gathers = { traces: inTraces.map(shuffled), faces: diffusion ? inFaces.map(shuffled) : [] };
    this.lone = lone.map((own, axis) => ({
      count: own.length,
      near: shuffled(own),
      far: shuffled(own.map((n) => inTraces[axis][n])),
    }));
    this.lowFaces = inFaces.map((offsets, axis) => {
      const sources = offsets.slice();
      for (const n of lone[axis]) sources[n] = start + n + axis * slotLength;
      return shuffled(sources);
    });
  }

  /** One item for each line along an axis. */
  along(axis: number): Extent {
    const [first, second = 0] = this.strides.filter((_, other) => other !== axis);
    return { size: [this.nodes.size[0], this.count, second > 0 ? this.count : 1], strides: [1, first, second] };
  }

  /** Arrays of nodes, at each node of a line. */
  line<T>(bound: T, stride: number): T[] {
    return Array.from({ length: this.count }, (_, i) => shifted(bound, i * stride));
  }

  atNodes<T>(bound: T, axis: number): T[] {
    return this.line(bound, this.strides[axis]);
  }

  /** The same, at its first node and its last. */
  atEnds<T>(bound: T, axis: number): T[] {
    return [bound, shifted(bound, (this.count - 1) * this.strides[axis])];
  }

  /** The slot of some arrays of faces that is for one axis. */
  across<T>(bound: T, axis: number): T {
    return shifted(bound, axis * this.patch.slotLength);
  }

  /** The patch's traces, or its other arrays of faces, beyond each end of a line. */
  beyond<T>(bound: T, axis: number, kind: "traces" | "faces"): T[] {
    return [0, this.count - 1].map((i) => this.gathers[kind][axis](bound, i * this.strides[axis]));
  }

  /** The states at all the patch's faces, from its start. On Lobatto's nodes, those are the nodes' own. */
  allTraces(states: States): Bound<FaceSide> {
    const { sides, shocked } = this.patch.arrays;
    return sides ?? { state: states.on(this.patch), shocked };
  }

  /** Those of the tile's faces across one axis. */
  traces(states: States, axis: number): Bound<FaceSide> {
    return this.across(shifted(this.allTraces(states), this.connectivity.start), this.arrays.sides ? axis : 0);
  }

  viscousNode(states: States): Bound<ViscousNode> {
    const { viscous, planeArea, inverseVolume } = this.arrays;
    const state = shifted(states.on(this.patch), this.connectivity.start);
    return { state, viscous: viscous as Bound<CellGradients>, planeArea, inverseVolume };
  }
}
