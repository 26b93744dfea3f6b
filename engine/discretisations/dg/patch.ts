/**
 * A run of a block's renumbered elements, followed by its tiles' ghost nodes. A tile holds the first node of each of its elements,
 * then the second of each, and so on, so that a vector spans elements. A field of faces is one such field for each axis, in which
 * the nodes at the ends of a line stand for the faces there.
 */
import { Port, WIDEST_VECTOR, type Bound } from "../../compiler/ports.js";
import type { ElementGrid } from "../../mesh/grids/element-grid.js";
import type { Conserved } from "../../equations/navier-stokes/state.js";
import { countOf, flat, forEachIn, indexFrom, unflat, type Box, type Index } from "../../mesh/grids/indices.js";
import type { StructuredBlock } from "../../job/block.js";
import type { Job } from "../../job/job.js";
import type { FaceGeometry } from "../../kernels/face-kernels.js";
import { padded, type Arena } from "../../runtime/arena.js";
import {
  conservedPorts,
  countFields,
  diffusionPorts,
  fieldsOf,
  several,
  sidePorts,
  type Allocate,
  type Fields,
  type Optional,
} from "../../solver/fields.js";
import type { Group, Layout, Renumbering } from "../../solver/layout.js";
import { Patch, type Tile } from "../../solver/patch.js";
import type { Planning } from "../../solver/tile-plan.js";
import { measureElements } from "./metrics.js";
import { ElementPlan } from "./tile-plan.js";
import { Wiring } from "./wiring.js";

export interface ElementFields extends Fields {
  /** By axis: the area vector, with the weights across that axis, and the element's width. */
  readonly areas: readonly (readonly Port[])[];
  readonly widths: readonly Port[];
  /** Normals point out of the element. `share` is 1 at a condition, whose ghost holds the surface itself, and else ½. */
  readonly faces: Bound<FaceGeometry> & { readonly share: Optional };
  readonly convection: Bound<Conserved>;
  /** At a low face: −1 where it takes the flux that the element beyond has found, and 1 where it finds its own. */
  readonly sense: Port;
}

function elementFields(job: Job, ofNodes: Allocate, ofFaces: Allocate): ElementFields {
  const { dimensions, viscous, dg_nodes } = job.settings;
  return {
    ...fieldsOf(job, ofNodes),
    areas: several(dimensions, () => several(dimensions, ofNodes)),
    widths: several(dimensions, ofNodes),
    faces: { normal: several(dimensions, ofFaces), area: ofFaces(), share: viscous ? ofFaces() : 0 },
    sides: dg_nodes === "gauss" ? sidePorts(job, ofFaces) : undefined,
    convection: conservedPorts(job, ofFaces),
    sense: ofFaces(),
    diffusion: viscous ? diffusionPorts(job, ofFaces) : undefined,
  };
}

export class ElementPatch extends Patch {
  readonly block: StructuredBlock;
  readonly elements: ElementGrid;
  readonly fields: ElementFields;
  readonly extent: number;
  readonly renumbering: Renumbering;
  /** By the number of a tile. */
  readonly wirings = new Map<number, Wiring>();
  /** The length of a field of nodes, once the tiles are wired. */
  readonly room: number = 0;
  private ghosts = 0;

  constructor(job: Job, { block, box, tiles }: Group, arena: Arena, layout: Layout) {
    super(job, box, arena);
    this.block = block as StructuredBlock;
    this.elements = block.elements as ElementGrid;
    const { tileSize, weight } = (this.renumbering = layout.renumberings[block.id] as Renumbering);
    this.extent = tiles.length * tileSize * weight;
    for (const tile of tiles) this.wirings.set(tile.number, new Wiring(this, tile.box));
    this.room = padded(this.extent + this.ghosts + WIDEST_VECTOR);
    this.fields = elementFields(
      job,
      () => this.newField(),
      () => this.newField(job.settings.dimensions),
    );
  }

  /** About how many numbers it takes. */
  static sizeOf(job: Job, { block, box }: Group): number {
    const count = countFields((field) => elementFields(job, field, () => several(job.settings.dimensions, field)[0]));
    return 1.3 * count * box.size[0] * countOf((block.elements as ElementGrid).size);
  }

  newField(slots = 1): Port {
    return new Port("stream", this.arena.allocate(slots * this.room));
  }

  /** Makes room for a ghost node, while it is being wired. */
  addGhost(): number {
    return this.extent + this.ghosts++;
  }

  /** Whether a node of its block is its own. */
  holds(node: Index): boolean {
    const place = this.placeOf(node);
    return place >= 0 && place < this.box.size[0];
  }

  /** The `slot` is an axis. */
  offsetOf(node: Index, slot = 0): number {
    const [{ tileSize, weight }, { size }] = [this.renumbering, this.elements];
    const place = this.placeOf(node);
    const lane = place % tileSize;
    const inElement = flat(
      indexFrom((axis) => node[axis] % size[axis]),
      size,
    );
    return slot * this.room + (place - lane) * weight + inElement * tileSize + lane;
  }

  /** Visits the elements of a box of places, with the index of each one's first node. */
  forEachElement(visit: (element: Index, first: Index) => void, { from: [from], size: [count] }: Box = this.box): void {
    const { counts, size } = this.elements;
    for (let place = from; place < from + count; place++) {
      const element = unflat(this.renumbering.cells[place], counts);
      visit(
        element,
        indexFrom((axis) => element[axis] * size[axis]),
      );
    }
  }

  forEachCell(visit: (node: Index, offset: number) => void, box = this.box): void {
    this.forEachElement((_, from) => {
      let offset = this.offsetOf(from);
      forEachIn({ from, size: this.elements.size }, (node) => {
        visit(node, offset);
        offset += this.renumbering.tileSize;
      });
    }, box);
  }

  measure(): void {
    this.block.site.guard(() => measureElements(this, (at, centre, volume) => this.place(at, centre, volume)));
  }

  plan(tile: Tile<this>, planning: Planning): ElementPlan {
    return new ElementPlan(tile, planning);
  }

  private placeOf(node: Index): number {
    return this.renumbering.places[flat(this.elements.elementOf(node), this.elements.counts)] - this.box.from[0];
  }
}
