import type { Bound, Port } from "../../compiler/ports.js";
import type { FaceGeometry } from "../../equations/frames.js";
import type { Primitive } from "../../equations/values.js";
import type { Field } from "../../runtime/field.js";
import { gather, type Call, type Gather } from "../../runtime/operations.js";
import { several } from "../../runtime/port-structures.js";
import { gradientsIn } from "../fields.js";
import { boundaryViscousFlux } from "../finite-volume/viscous-kernels.js";
import { TileBoundary, type States } from "../tile-boundary.js";
import type { BoundaryOffsets } from "./connectivity.js";
import { boundaryFallbackFlux, ghostCell, outerSide } from "./kernels.js";
import type { SlotPatch, UnstructuredArrays } from "./slots.js";

/** The faces of an unstructured tile that are on one boundary. */
export class UnstructuredBoundary extends TileBoundary {
  protected readonly face: Bound<FaceGeometry & { side: number }>;
  protected readonly fluxes: TileBoundary["fluxes"];
  /** One for each of its faces' offsets. */
  private readonly gathers: Record<Exclude<keyof BoundaryOffsets, "place">, Gather>;

  /** @param own The tile's arrays of faces, and its fluxes. */
  constructor(
    private readonly patch: SlotPatch,
    side: number,
    faces: readonly BoundaryOffsets[],
    private readonly own: Pick<UnstructuredArrays, "faces" | "sides"> & { fluxes: TileBoundary["fluxes"] },
  ) {
    super({ patch, block: patch.block, side, places: faces.map(({ place }) => place) }, patch.job.model);
    const [cell, ghost, surface, near, far] = (["cell", "ghost", "surface", "near", "far"] as const).map((key) =>
      gather(
        patch.arena,
        faces.map((face) => face[key]),
      ),
    );
    this.gathers = { cell, ghost, surface, near, far };
    this.face = near({ normal: own.faces.normal, area: own.faces.area, side: 1 });
    this.fluxes = near(own.fluxes);
  }

  fillGhosts(states: States): Call[] {
    return [this.call(ghostCell, this.at(this.cells(states)), this.gathers.ghost(states.on(this.patch)))];
  }

  override fillFarSides(states: States): Call[] {
    const [{ cell, ghost, far }, state] = [this.gathers, states.on(this.patch)];
    const inputs = { face: this.at(this.nearSides()), cell: cell(state), ghost: ghost(state) };
    return [this.call(outerSide, inputs, far(this.patch.arrays.sides.state))];
  }

  override fallBack(states: States, marks: Field<number>): Call[] {
    const [flux, troubled] = [this.fluxes.convective, [this.gathers.cell(marks.on(this.patch))]];
    return [this.call(boundaryFallbackFlux, { face: this.at(this.cells(states)), troubled, flux }, flux)];
  }

  imposeViscousFlux(states: States, strength: Port, isCompact: boolean): Call[] {
    const { cell, near } = this.gathers;
    const viscous = cell(gradientsIn(this.patch.arrays, isCompact));
    const inputs = { face: this.at(this.cells(states)), viscous, metrics: near(this.own.faces), strength };
    return [this.call(boundaryViscousFlux, inputs, this.viscousOutcome)];
  }

  /** There is no line of cells, so the second is the first again. */
  protected cells(states: States): Bound<Primitive>[] {
    return several(2, () => this.gathers.cell(states.on(this.patch)));
  }

  protected override nearSides(): Bound<Primitive>[] {
    return several(2, () => this.gathers.near(this.own.sides.state));
  }

  protected surface(states: States): Bound<Primitive> {
    return this.gathers.surface(states.on(this.patch));
  }
}
