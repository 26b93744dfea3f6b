/** A tile of elements as lines of nodes: the ports at each line's nodes, at its ends, and beyond them. */
import type { Bound } from "../../compiler/ports.js";
import { axisOf, isHigh } from "../../mesh/grids/indices.js";
import type { FaceSide } from "../../kernels/unstructured-kernels.js";
import { shifted } from "../../solver/bound-values.js";
import { picker, type CallWriter, type Extent, type Picker } from "../../solver/call-writer.js";
import { Edge, type Surroundings } from "../../solver/edges.js";
import { statesIn, type Cargo, type Reach } from "../../solver/halo.js";
import { Links } from "../../solver/links.js";
import type { Tile } from "../../solver/patch.js";
import type { Operations, Planning } from "../../solver/tile-plan.js";
import type { ElementFields, ElementPatch } from "./patch.js";
import type { Wiring } from "./wiring.js";

/** The part of a condition that the tile has. `near` takes ports that start at the tile, and `far` those of the patch. */
export interface Border {
  readonly edge: Edge;
  readonly axis: number;
  /** The distance in memory from one of its nodes to the next one in. */
  readonly inward: number;
  readonly near: Picker;
  readonly far: Picker;
}

export class TileLines {
  readonly axes: number[];
  /** The patch's fields, from their start and from the tile's. */
  readonly whole: ElementFields;
  readonly fields: ElementFields;
  readonly nodes: Extent;
  /** Of a field, in the tile. */
  readonly length: number;
  readonly borders: Border[];
  /** Gives each node the number that its element has, in an array with one for each. */
  readonly ofElement: Picker;
  /** By axis: the low faces that find their own fluxes, and where in the patch's fluxes each low face has its. */
  readonly lone: (Pick<Border, "near" | "far"> & { readonly count: number })[];
  readonly lowFaces: Picker[];
  private readonly patch: ElementPatch;
  /** The nodes along a line, and the distances between them by axis. */
  private readonly count: number;
  private readonly strides: number[];
  /** By axis: into traces, and into other fields of faces. */
  private readonly pickers: { traces: Picker[]; faces: Picker[] };
  private readonly links: Partial<Record<Cargo, Links>>;

  constructor({ patch, box, number }: Tile<ElementPatch>, writer: CallWriter, { mesh, halo }: Planning) {
    const { arena, elements, room } = (this.patch = patch);
    const { tileSize, weight } = patch.renumbering;
    const { start, beyond, ghosts, facets, lone } = patch.wirings.get(number) as Wiring;
    [this.whole, this.fields] = [patch.fields, shifted(patch.fields, start)];
    this.count = elements.degree + 1;
    this.axes = beyond.map((_, axis) => axis);
    this.strides = this.axes.map((axis) => tileSize * this.count ** axis);
    this.nodes = { size: [box.size[0], weight, 1], strides: [1, tileSize, 0] };
    this.length = tileSize * weight;
    this.ofElement = picker(
      arena,
      new Int32Array(this.length).map((_, n) => n % tileSize),
      "indexed",
    );

    const { sides, diffusion, shocked } = patch.fields;
    const linked = (reach: Reach): Links =>
      new Links(
        mesh,
        halo,
        patch,
        reach,
        reach === "sides" ? ghosts : ghosts.map((ghost) => ({ ...ghost, slot: undefined })),
      );
    const [ofNodes, ofFaces] = [sides ? undefined : linked("deep"), linked("sides")];
    const shocks = !sides && shocked !== 0 ? linked("near") : undefined;
    this.links = {
      states0: ofNodes,
      states1: ofNodes,
      shocks,
      sides: sides && ofFaces,
      convection: ofFaces,
      diffusion: ofFaces,
    };

    const shuffled = (offsets: ArrayLike<number>): Picker => picker(arena, offsets, "shuffled");
    const inFaces = beyond.map(({ offsets, axes }) => offsets.map((at, n) => at + axes[n] * room));
    const inTraces = sides ? inFaces : beyond.map(({ offsets }) => offsets);
    this.pickers = { traces: inTraces.map(shuffled), faces: diffusion ? inFaces.map(shuffled) : [] };
    this.lone = lone.map((own, axis) => ({
      count: own.length,
      near: shuffled(own),
      far: shuffled(own.map((n) => inTraces[axis][n])),
    }));
    this.lowFaces = inFaces.map((offsets, axis) => {
      const sources = offsets.slice();
      for (const n of lone[axis]) sources[n] = start + n + axis * room;
      return shuffled(sources);
    });
    this.borders = [...facets].map(([face, list]) => {
      const [near, far] = (["near", "far"] as const).map((key) =>
        picker(
          arena,
          list.map((facet) => facet[key]),
          "shuffled",
        ),
      );
      const edge = new Edge(
        patch,
        face,
        list.map(({ place }) => place),
        writer,
      );
      return { edge, axis: axisOf(face), inward: (isHigh(face) ? -1 : 1) * this.strides[axisOf(face)], near, far };
    });
  }

  /** One item for each line along an axis. */
  along(axis: number): Extent {
    const [first, second = 0] = this.strides.filter((_, other) => other !== axis);
    return { size: [this.nodes.size[0], this.count, second > 0 ? this.count : 1], strides: [1, first, second] };
  }

  /** Fields of nodes, at each node of a line. */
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

  /** The part of some fields of faces that is for one axis. */
  across<T>(bound: T, axis: number): T {
    return shifted(bound, axis * this.patch.room);
  }

  /** The patch's traces, or its other fields of faces, beyond each end of a line. */
  beyond<T>(bound: T, axis: number, kind: "traces" | "faces"): T[] {
    return [0, this.count - 1].map((i) => this.pickers[kind][axis](bound, i * this.strides[axis]));
  }

  /** The gas at the faces across an axis. On Lobatto's nodes, that is the nodes' own. */
  traces(set: number, axis: number, { sides, states, shocked } = this.fields): Bound<FaceSide> {
    return sides ? this.across(sides, axis) : { state: states[set], shocked };
  }

  farTraces(set: number, axis: number): Bound<FaceSide>[] {
    return this.beyond(this.traces(set, 0, this.whole), axis, "traces");
  }

  /** Where the gas beyond a border goes. */
  ghostOf(at: Border, set: number): Bound<FaceSide>["state"] {
    return at.far(this.traces(set, 0, this.whole).state);
  }

  surroundings(at: Border, set: number): Surroundings {
    const { normal, area } = at.near(this.across(this.fields.faces, at.axis));
    const inside = at.near(this.traces(set, at.axis).state);
    return { inside: [inside, inside], normal, area, side: 1 };
  }

  copies(cargo: Cargo): Operations {
    return this.links[cargo]?.copies(cargo) ?? [];
  }

  /** Fetches the traces that other patches have. */
  traceCopies(set: number): Operations {
    return [statesIn(set), "shocks" as const, "sides" as const].flatMap((cargo) => this.copies(cargo));
  }
}
