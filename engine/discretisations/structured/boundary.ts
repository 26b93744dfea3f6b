/** The faces of a structured tile that are on one block's boundary. */
import type { Bound, Port } from "../../compiler/ports.js";
import type { FaceGeometry } from "../../equations/frames.js";
import type { Conservative, Primitive } from "../../equations/values.js";
import type { StructuredBlock } from "../../job/block.js";
import { stencilDepth } from "../../job/scheme-settings.js";
import { axisOf, flat, indicesIn, isHigh, withEntry, type Box, type Face } from "../../mesh/grids/indices.js";
import { copied } from "../../runtime/kernels.js";
import { call, gather, rowOf, type Call, type Gather } from "../../runtime/operations.js";
import type { Tile } from "../../runtime/patch.js";
import { dropped, shifted } from "../../runtime/port-structures.js";
import { ghostCells } from "../boundary-kernels.js";
import type { ByProcess } from "../cell-residual.js";
import { gradientsIn } from "../fields.js";
import type { ViscousFace } from "../finite-volume/face-metrics.js";
import { boundaryViscousFlux } from "../finite-volume/viscous-kernels.js";
import { TileBoundary, type States } from "../tile-boundary.js";
import type { RowPatch } from "./rows.js";

export class StructuredBoundary extends TileBoundary {
  protected readonly face: Bound<FaceGeometry & { side: number }>;
  protected readonly fluxes: TileBoundary["fluxes"];
  private readonly axis: number;
  /** The distance in memory from a cell at the boundary to its ghost. */
  private readonly outward: number;
  /** Turns arrays that start at the tile's first cell into ports for the cells along the boundary. */
  private readonly along: Gather;
  /** The offset of that first cell. */
  private readonly start: number;

  /**
   * @param cells Those along it, with the block's own indices.
   * @param fluxes The tile's, by axis.
   */
  constructor(
    private readonly tile: Tile<RowPatch>,
    { block, side, cells }: { block: StructuredBlock; side: Face; cells: Box },
    fluxes: ByProcess<readonly Bound<Conservative>[]>,
  ) {
    const [{ patch }, axis, indices] = [tile, axisOf(side), indicesIn(cells)];
    const size = withEntry(block.grid.cells, axis, 1);
    super({ patch, block, side, places: indices.map((cell) => flat(withEntry(cell, axis, 0), size)) }, patch.job.model);
    [this.axis, this.start] = [axis, patch.offsetAt(tile.box.from)];
    this.outward = (isHigh(side) ? 1 : -1) * patch.strides[axis];
    this.along = gather(
      patch.arena,
      indices.map((cell) => patch.offsetOf({ block: block.id, cell }) - this.start),
      "indexed",
    );
    const { normal, area } = this.metrics;
    this.face = { normal, area, side: isHigh(side) ? 1 : -1 };
    this.fluxes = {
      convective: this.atFaces(fluxes.convective[axis]),
      diffusive: this.atFaces(fluxes.diffusive.at(axis)),
    };
  }

  /** Past the second ghost cell, a mirror goes on reflecting, and any other rule repeats. */
  fillGhosts(states: States): Call[] {
    const { job, box } = this.tile.patch;
    const inside = this.cells(states);
    const cellAt = (depth: number): Bound<Primitive> => shifted(inside[0], depth * this.outward);
    const deeper = (layer: number): Call => {
      const image = cellAt(1 - Math.min(layer, box.size[this.axis]));
      return this.call(ghostCells, this.at(this.rule.isMirror ? [image, image] : inside), [
        dropped(image),
        cellAt(layer),
      ]);
    };
    return [
      this.call(ghostCells, this.at(inside), [cellAt(1), cellAt(2)]),
      ...Array.from({ length: stencilDepth(job.settings) - 2 }, (_, n) => deeper(n + 3)),
    ];
  }

  imposeViscousFlux(states: States, strength: Port, isCompact: boolean): Call[] {
    const viscous = this.atCells(gradientsIn(this.tile.patch.arrays, isCompact));
    const inputs = { face: this.at(this.cells(states)), viscous, metrics: this.metrics, strength };
    return [this.call(boundaryViscousFlux, inputs, this.viscousOutcome)];
  }

  /** Zeroes the ghost cells' centre-to-face vectors, since the point that stands for each is on the face. */
  placeGhostsOnFaces(): Call {
    const { patch } = this.tile;
    const outputs = shifted(
      this.atCells(patch.slot(patch.arrays.byFace, 2 * this.axis + Number(this.outward < 0))),
      this.outward,
    );
    return call(copied, rowOf(this.part.places.length), { inputs: dropped(outputs), outputs });
  }

  protected cells(states: States): Bound<Primitive>[] {
    const near = this.atCells(states.on(this.tile.patch));
    return [near, this.tile.patch.box.size[this.axis] > 1 ? shifted(near, -this.outward) : near];
  }

  /** That is the nearest ghost cell, until the gradients are found. */
  protected surface(states: States): Bound<Primitive> {
    return shifted(this.cells(states)[0], this.outward);
  }

  private get metrics(): Bound<ViscousFace> {
    const { normal, area, centreToCentre, weight, inverseRadius } = this.tile.patch.arrays.faces[this.axis];
    return this.atFaces(shifted({ normal, area, centreToCentre, weight, inverseRadius }, this.start));
  }

  /** @param bound Arrays of the patch. */
  private atCells<T>(bound: T): T {
    return this.along(shifted(bound, this.start));
  }

  /** @param bound Arrays that start at the tile's first cell. */
  private atFaces<T>(bound: T): T {
    return this.along(shifted(bound, Math.max(this.outward, 0)));
  }
}
