import type { Bound, Port } from "../../compiler/ports.js";
import type { FaceGeometry } from "../../equations/frames.js";
import type { Conservative, Primitive } from "../../equations/values.js";
import { axisOf, isHigh, type Face } from "../../mesh/grids/indices.js";
import { gather, type Call, type Gather } from "../../runtime/operations.js";
import { dropped, several } from "../../runtime/port-structures.js";
import { ghostCells } from "../boundary-kernels.js";
import { TileBoundary, type States } from "../tile-boundary.js";
import type { BoundaryNode } from "./connectivity.js";
import type { TileLines } from "./lines.js";
import { elementSurfaceDiffusion } from "./viscous-kernels.js";

/** The face nodes of a tile of elements that are on one side of its block. A rule sees the trace at each as both of its cells. */
export class ElementBoundary extends TileBoundary {
  protected readonly face: Bound<FaceGeometry & { side: number }>;
  protected readonly fluxes: TileBoundary["fluxes"];
  private readonly axis: number;
  /** `near` takes ports that start at the tile, and `far` those of the patch. */
  private readonly near: Gather;
  private readonly far: Gather;

  /** @param viscousFluxes The tile's, by axis. */
  constructor(
    private readonly lines: TileLines,
    private readonly side: Face,
    nodes: readonly BoundaryNode[],
    viscousFluxes: readonly Bound<Conservative>[],
  ) {
    const { patch, arrays } = lines;
    super({ patch, block: patch.block, side, places: nodes.map(({ place }) => place) }, patch.job.model);
    const axis = (this.axis = axisOf(side));
    [this.near, this.far] = (["near", "far"] as const).map((key) =>
      gather(
        patch.arena,
        nodes.map((node) => node[key]),
      ),
    );
    const { normal, area } = this.near(lines.across(arrays.faces, axis));
    this.face = { normal, area, side: 1 };
    this.fluxes = this.near({ convective: lines.across(arrays.convection, axis), diffusive: viscousFluxes.at(axis) });
  }

  fillGhosts(states: States): Call[] {
    const ghost = this.surface(states);
    return [this.call(ghostCells, this.at(this.cells(states)), [ghost, dropped(ghost)])];
  }

  imposeViscousFlux(states: States, strength: Port): Call[] {
    const { lines } = this;
    const nodes = lines.line(
      this.near(lines.viscousNode(states)),
      (isHigh(this.side) ? -1 : 1) * lines.strides[this.axis],
    );
    return [
      this.call(elementSurfaceDiffusion, { face: this.at(this.cells(states)), nodes, strength }, this.viscousOutcome),
    ];
  }

  protected cells(states: States): Bound<Primitive>[] {
    return several(2, () => this.near(this.lines.traces(states, this.axis).state));
  }

  /** That is the ghost node, until the gradients are found. */
  protected surface(states: States): Bound<Primitive> {
    return this.far(this.lines.allTraces(states).state);
  }
}
