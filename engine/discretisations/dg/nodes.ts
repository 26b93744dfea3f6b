/**
 * A run of a block's renumbered elements, followed by its tiles' ghost nodes. A tile holds the first node of each of its elements,
 * then the second of each, and so on, so that a vector spans elements. An array of faces has a slot for each axis, in which
 * the nodes at the ends of a line stand for the faces there.
 */
import { WIDEST_VECTOR, type Bound, type Port } from "../../compiler/ports.js";
import type { FaceGeometry } from "../../equations/frames.js";
import type { Conservative } from "../../equations/values.js";
import type { StructuredBlock } from "../../job/block.js";
import type { Job } from "../../job/job.js";
import type { PartAddress } from "../../mesh/cell-address.js";
import type { ElementGrid } from "../../mesh/grids/element-grid.js";
import { flat, forEachIn, indexFrom, unflat, type Box, type Index } from "../../mesh/grids/indices.js";
import { padded, type Arena } from "../../runtime/arena.js";
import type { TileGroup } from "../../runtime/partition.js";
import type { Piece } from "../../runtime/patch.js";
import { several, type Optional } from "../../runtime/port-structures.js";
import { DiscretePatch } from "../discretisation.js";
import {
  cellArraysOf,
  conservedPorts,
  sidePorts,
  viscousFluxPorts,
  type CellArrays,
  type FaceSide,
} from "../fields.js";
import type { Renumbering } from "../renumbering.js";
import { Connectivity, type PatchUnderConstruction } from "./connectivity.js";

export interface ElementArrays extends CellArrays {
  /** By axis: the area vector, with the weights across that axis, and the element's width. */
  readonly areas: readonly (readonly Port[])[];
  readonly widths: readonly Port[];
  /** Normals point out of the element. `weight` is 1 at a boundary, whose ghost holds the surface itself, and else ½. */
  readonly faces: Bound<FaceGeometry> & { readonly weight: Optional };
  /** On Gauss's nodes, the states at the faces. */
  readonly sides?: Bound<FaceSide>;
  /** The convective flux and the viscous one that an element has out through its faces. */
  readonly convection: Bound<Conservative>;
  readonly diffusion?: Bound<Conservative>;
  /** At a low face: −1 where it takes the flux that the element beyond has found, and 1 where it finds its own. */
  readonly sense: Port;
}

export function elementArrays(job: Job, allocate: (slots?: number) => Port): ElementArrays {
  const [{ dimensions, viscous, dg_nodes, shock_capturing }, { equations }] = [job.settings, job.model];
  const [ofNodes, ofFaces] = [(): Port => allocate(), (): Port => allocate(dimensions)];
  return {
    ...cellArraysOf(job, ofNodes, shock_capturing),
    areas: several(dimensions, () => several(dimensions, ofNodes)),
    widths: several(dimensions, ofNodes),
    faces: { normal: several(dimensions, ofFaces), area: ofFaces(), weight: viscous ? ofFaces() : 0 },
    sides: dg_nodes === "gauss" ? sidePorts(equations, ofFaces, shock_capturing) : undefined,
    convection: conservedPorts(equations, ofFaces),
    diffusion: viscous ? viscousFluxPorts(equations, ofFaces) : undefined,
    sense: ofFaces(),
  };
}

export abstract class NodePatch extends DiscretePatch implements PatchUnderConstruction {
  readonly elements: ElementGrid;
  readonly arrays: ElementArrays;
  readonly extent: number;
  /** By the number of a tile. */
  readonly connectivities = new Map<number, Connectivity>();
  /** The distance between the slots of an array, once the tiles are connected. */
  readonly slotLength: number = 0;
  private ghosts = 0;

  constructor(
    job: Job,
    readonly block: StructuredBlock,
    readonly renumbering: Renumbering,
    { box, tiles }: TileGroup,
    arena: Arena,
  ) {
    super(job, box, arena);
    this.elements = block.elements as ElementGrid;
    this.extent = tiles.length * renumbering.tileSize * renumbering.weight;
    for (const tile of tiles) this.connectivities.set(tile.number, new Connectivity(this, tile.box));
    this.slotLength = padded(this.extent + this.ghosts + WIDEST_VECTOR);
    this.arrays = elementArrays(job, (slots) => this.newArray(slots));
  }

  newArray(slots = 1): Port {
    return this.arena.array(slots * this.slotLength);
  }

  addGhost(): number {
    return this.extent + this.ghosts++;
  }

  startOf(element: Index): number | undefined {
    const { places, tileSize, weight } = this.renumbering;
    const place = places[flat(element, this.elements.counts)] - this.box.from[0];
    const lane = place % tileSize;
    return place >= 0 && place < this.box.size[0] ? (place - lane) * weight + lane : undefined;
  }

  /** The `slot` is an axis. */
  offsetOf({ cell: node, slot = 0 }: PartAddress): number {
    const { elements } = this;
    const inElement = flat(
      indexFrom((axis) => node[axis] % elements.size[axis]),
      elements.size,
    );
    return (
      slot * this.slotLength +
      (this.startOf(elements.elementOf(node)) as number) +
      inElement * this.renumbering.tileSize
    );
  }

  piecesOf(box = this.box): Piece[] {
    return [{ block: this.block.id, box }];
  }

  /** Visits the elements of a box of places, with the offset of each one's first node. */
  forEachElement(
    visit: (element: Index, start: number) => void,
    { from: [from], size: [count] }: Box = this.box,
  ): void {
    for (let place = from; place < from + count; place++) {
      const element = unflat(this.renumbering.cells[place], this.elements.counts);
      visit(element, this.startOf(element) as number);
    }
  }

  forEachCell({ box }: Piece, visit: (node: Index, offset: number) => void): void {
    const [{ size }, { tileSize }] = [this.elements, this.renumbering];
    this.forEachElement((element, start) => {
      let n = 0;
      forEachIn({ from: indexFrom((axis) => element[axis] * size[axis]), size }, (node) =>
        visit(node, start + tileSize * n++),
      );
    }, box);
  }
}
