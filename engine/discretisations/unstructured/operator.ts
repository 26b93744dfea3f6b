import { WIDEST_VECTOR, type Bound } from "../../compiler/ports.js";
import type { CellGradients } from "../../equations/equations.js";
import type { Conservative } from "../../equations/values.js";
import { vectorsIn } from "../../equations/variables.js";
import type { Field } from "../../runtime/field.js";
import { Interface } from "../../runtime/interface.js";
import { copied } from "../../runtime/kernels.js";
import { isSteady } from "../../job/steady-settings.js";
import { BARRIER, call, rowOf, type Call, type Extent, type Gather, type Operation } from "../../runtime/operations.js";
import type { Tile } from "../../runtime/patch.js";
import { portsIn, shifted, type Optional } from "../../runtime/port-structures.js";
import type { ByProcess, FaceFlux } from "../cell-residual.js";
import { sideFlux } from "../face-flux.js";
import { gradientsIn, gradientVectors, type FaceSide } from "../fields.js";
import type { CompactStencil } from "../finite-volume/compact-residual.js";
import { fallbackFlux, signalRate } from "../finite-volume/convective-kernels.js";
import { viscousFlux } from "../finite-volume/viscous-kernels.js";
import type { States, TileBoundary } from "../tile-boundary.js";
import { TileOperator, type Planning } from "../tile-operator.js";
import { UnstructuredBoundary } from "./boundary.js";
import type { Connectivity } from "./connectivity.js";
import type { PatchVertices } from "./geometry.js";
import { cloudGradients, reconstruct, slotMetrics, type Cloud } from "./kernels.js";
import type { SlotPatch, UnstructuredArrays } from "./slots.js";

/** The kernel calls of an unstructured tile. */
export class UnstructuredOperator extends TileOperator {
  readonly boundaries: readonly TileBoundary[];
  /** Those of faces start at the tile's first face. */
  readonly arrays: UnstructuredArrays;
  readonly cells: Extent;
  protected readonly start: number;
  private readonly patch: SlotPatch;
  /** Its offsets count from the start of the patch. */
  private readonly connectivity: Omit<Connectivity, "ghosts">;
  private readonly interfaces: Record<keyof Connectivity["ghosts"], Interface>;
  /** A row for each slot. */
  private readonly faces: Extent;
  /** In scratch space. */
  private readonly fluxesOut: { convective: Bound<Conservative>; diffusive?: Bound<Conservative> };

  constructor(
    tile: Tile<SlotPatch>,
    planning: Planning,
    private readonly vertices: PatchVertices,
  ) {
    super(tile, planning);
    const { patch, box, number } = tile;
    const [{ slots }, { tileSize }] = [patch.block.grid, patch.renumbering];
    const connectivity = (this.connectivity = patch.connectivities.get(number) as Connectivity);
    [this.patch, this.start] = [patch, box.from[0] - patch.box.from[0]];
    const { sides, faces, ...ofCells } = patch.arrays;
    this.arrays = { ...shifted(ofCells, this.start), ...shifted({ sides, faces }, this.start * slots) };
    this.cells = rowOf(box.size[0]);
    this.faces = { size: [box.size[0], slots, 1], strides: [1, tileSize, 0] };
    const length = slots * tileSize + WIDEST_VECTOR;
    const fluxes = (this.fluxesOut = {
      convective: this.fluxPorts(length),
      diffusive: this.arrays.viscous && this.fluxPorts(length, true),
    });
    const interfaceOf = (layer: keyof Connectivity["ghosts"]): Interface =>
      new Interface(planning.halo, patch, `unstructured ${layer}`, connectivity.ghosts[layer].splice(0));
    this.interfaces = { deep: interfaceOf("deep"), near: interfaceOf("near"), sides: interfaceOf("sides") };
    this.boundaries = [...connectivity.boundaryFaces].map(
      ([side, offsets]) => new UnstructuredBoundary(patch, side, offsets, { ...this.arrays, fluxes }),
    );
  }

  computeMetrics(): Operation[] {
    const { centre, triangleSide, viscous } = this.arrays;
    return this.bySlot(this.arrays.faces).map(
      ({ normal, area, centreToCentre, weight, inverseRadius, centreToFace, halfWidth }, slot) =>
        call(slotMetrics, this.cells, {
          inputs: {
            corners: this.vertices.cornersOf(this.tile.box, slot),
            centre,
            triangleSide,
            beyond: viscous && this.connectivity.viscousStencil[slot](this.patch.arrays.centre),
          },
          outputs: { normal, area, centreToCentre, weight, inverseRadius, centreToFace, halfWidth },
          exact: true,
        }),
    );
  }

  signalRate(states: States, outputs: Optional[]): Call {
    const { normal, halfWidth } = this.arrays.faces;
    const [normals, halfWidths] = [this.bySlot({ low: normal, high: normal }), this.bySlot(halfWidth)];
    return call(signalRate, this.cells, {
      inputs: { state: this.at(states), normals, halfWidths, strength: this.controls.viscousStrength },
      outputs,
    });
  }

  override compactStencil(states: States): Bound<CompactStencil> {
    const { patch, connectivity } = this;
    const neighbours = this.bySlot(this.arrays.faces).map((face, slot) => ({
      side: 1,
      state: connectivity.stencil[slot](states.on(patch)),
      shocked: connectivity.opposite(patch.arrays.sides.shocked, slot * this.faces.strides[1]),
      face,
    }));
    return { shocked: this.arrays.shocked, neighbours };
  }

  protected gatherNeighbours(states: States): Operation[] {
    return [this.interfaces.deep.fill(states)];
  }

  protected gradients(states: States): Operation[] {
    const inputs = this.cloud(states, this.connectivity.viscousStencil);
    return [call(cloudGradients, this.cells, { inputs, outputs: this.arrays.viscous as Bound<CellGradients> })];
  }

  protected prepareFaces(states: States, detectsShocks: boolean, frozen?: States): Operation[] {
    const { faces, sides, smoothing, reconstructs, shocked } = this.arrays;
    const inputs = {
      ...this.cloud(states, this.connectivity.stencil),
      limitedBy: frozen && this.cloud(frozen, this.connectivity.stencil),
      centreToFace: this.bySlot(faces.centreToFace),
      smoothing,
      reconstructs: [reconstructs, this.reconstructsYet],
      flattening: isSteady(this.job.settings) ? this.controls.flattening : undefined,
      normals: detectsShocks ? this.bySlot(faces.normal) : undefined,
      shocked,
    };
    const outputs = {
      sides: this.bySlot({ ...sides, shocked: detectsShocks ? sides.shocked : 0 }),
      shocked: detectsShocks ? shocked : 0,
    };
    return [call(reconstruct, this.cells, { inputs, outputs }), ...this.sharedSides()];
  }

  protected override firstOrderFluxes(states: States): Operation[] {
    const [inputs, sides] = [portsIn(this.at(states)), this.bySlot(this.arrays.sides.state)];
    return [
      ...sides.map((side) => call(copied, this.cells, { inputs, outputs: portsIn(side) })),
      ...this.sharedSides(),
      ...this.atBoundaries((boundary) => boundary.fillFarSides?.(states)),
      ...this.convectiveFluxes(),
    ];
  }

  protected convectiveFluxes(): Operation[] {
    const { sides, faces } = this.arrays;
    const inputs = {
      sides: [sides, this.connectivity.opposite(this.patch.arrays.sides)],
      normal: faces.normal,
      area: faces.area,
    };
    return [call(sideFlux, this.faces, { inputs, outputs: this.fluxesOut.convective })];
  }

  protected override fallbackFluxes(states: States, marks: Field<number>): Operation[] {
    const { normal, area } = this.arrays.faces;
    const calls = this.bySlot({ normal, area, flux: this.fluxesOut.convective }).map((face, slot) => {
      const across = this.connectivity.stencil[slot];
      const inputs = {
        ...face,
        cells: this.withNeighbour(states, across),
        troubled: this.withNeighbour(marks, across),
      };
      return call(fallbackFlux, this.cells, { inputs, outputs: face.flux });
    });
    return [this.interfaces.deep.fill(marks), ...calls];
  }

  protected viscousFluxes(states: States, isCompact = false): Operation[] {
    const field: Field<CellGradients> = {
      name: "gradients",
      on: (patch) => gradientsIn((patch as SlotPatch).arrays, isCompact),
      vectors: (ports) => gradientVectors(this.equations, ports),
    };
    const calls = this.bySlot({ face: this.arrays.faces, flux: this.fluxesOut.diffusive as Bound<Conservative> }).map(
      ({ face, flux }, slot) => {
        const across = this.connectivity.viscousStencil[slot];
        const inputs = {
          cells: this.withNeighbour(states, across),
          viscous: this.withNeighbour(field, across),
          face,
          strength: this.controls.viscousStrength,
        };
        return call(viscousFlux, this.cells, { inputs, outputs: flux });
      },
    );
    return isCompact ? calls : [this.interfaces.near.fill(field), ...calls];
  }

  protected faceFluxes(): ByProcess<Bound<FaceFlux[]>> {
    const { convective, diffusive } = this.fluxesOut;
    return {
      convective: this.bySlot({ side: 1, flux: convective }),
      diffusive: diffusive ? this.bySlot({ side: 1, flux: diffusive }) : [],
    };
  }

  private sharedSides(): Operation[] {
    const field: Field<FaceSide> = {
      name: "sides",
      on: (patch) => (patch as SlotPatch).arrays.sides,
      vectors: ({ state }) => vectorsIn(this.equations.variables.state, state),
    };
    return [BARRIER, this.interfaces.sides.fill(field)];
  }

  /** Arrays of faces, as those of each cell's first face, its second, and so on. */
  private bySlot<T>(bound: T): T[] {
    return Array.from({ length: this.faces.size[1] }, (_, slot) => shifted(bound, slot * this.faces.strides[1]));
  }

  private withNeighbour<T>(field: Field<T>, across: Gather): Bound<T>[] {
    return [this.at(field), across(field.on(this.patch))];
  }

  private cloud(states: States, stencil: readonly Gather[]): Bound<Cloud> {
    const whole = {
      state: states.on(this.patch),
      centre: this.patch.arrays.centre.slice(0, this.job.settings.dimensions),
    };
    return { cell: shifted(whole, this.start), stencil: stencil.map((pick) => pick(whole)) };
  }
}
