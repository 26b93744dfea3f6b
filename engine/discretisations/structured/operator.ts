/** The kernel calls of a structured tile, which is whole rows of a patch. */
import { dot } from "../../../core/numerics/sums.js";
import { WIDEST_VECTOR, type Bound, type Port } from "../../compiler/ports.js";
import type { CellGradients } from "../../equations/equations.js";
import type { Conservative, Vector } from "../../equations/values.js";
import { stencilDepth } from "../../job/scheme-settings.js";
import { facesIn, moved } from "../../mesh/grids/indices.js";
import { CELL_FACES, cornerOffset } from "../../mesh/grids/structured-cells.js";
import type { Field } from "../../runtime/field.js";
import { BARRIER, call, type Call, type Extent, type Operation } from "../../runtime/operations.js";
import type { Tile } from "../../runtime/patch.js";
import { shifted, type Optional } from "../../runtime/port-structures.js";
import { allCycled, along, cycled } from "../cartesian.js";
import type { ByProcess, FaceFlux } from "../cell-residual.js";
import { sideFlux } from "../face-flux.js";
import { gradientsIn, gradientVectors } from "../fields.js";
import type { CompactStencil } from "../finite-volume/compact-residual.js";
import { detectShock, fallbackFlux, signalRate } from "../finite-volume/convective-kernels.js";
import { bothEnds, type Ends } from "../finite-volume/gradients.js";
import { viscousFlux } from "../finite-volume/viscous-kernels.js";
import type { States } from "../tile-boundary.js";
import { TileOperator, type Planning } from "../tile-operator.js";
import type { StructuredArrays } from "./arrays.js";
import { StructuredBoundary } from "./boundary.js";
import { faceFlux, gradients, gradientWeights } from "./kernels.js";
import { cellMetrics, faceMetrics, inverseGap } from "./metric-kernels.js";
import type { RowPatch } from "./rows.js";
import { Surroundings } from "./surroundings.js";
import { twoPointFlux } from "./two-point-kernels.js";

/** Of the nth face in a list of {@link bothEnds}: −1 if it is a low one, and 1 if it is a high one. */
const sideOfFace = (n: number): number => 2 * (n % 2) - 1;

/** A field that is some of a structured patch's own arrays. */
const ownField = <T>(
  name: string,
  pick: (arrays: StructuredArrays) => Bound<T>,
  vectors?: Field<T>["vectors"],
): Field<T> => ({
  name,
  vectors,
  on: (patch) => pick((patch as RowPatch).arrays),
});

export class StructuredOperator extends TileOperator {
  readonly boundaries: readonly StructuredBoundary[];
  readonly arrays: StructuredArrays;
  readonly cells: Extent;
  protected readonly start: number;
  private readonly patch: RowPatch;
  private readonly around: Surroundings;
  private readonly isCartesian: boolean;
  /** All these are by axis. On a Cartesian block, the components that are known are numbers. */
  private readonly strides: readonly number[];
  private readonly faces: StructuredArrays["faces"];
  private readonly halfWidths: Port[];
  private readonly weights: Bound<Ends<Vector>>[];
  /** In scratch space. */
  private readonly fluxesByAxis: ByProcess<Bound<Conservative>[]>;

  constructor(tile: Tile<RowPatch>, planning: Planning, isCartesian: boolean) {
    super(tile, planning);
    const { patch, box } = tile;
    const { dimensions, viscous } = this.job.settings;
    [this.patch, this.isCartesian, this.start] = [patch, isCartesian, patch.offsetAt(box.from)];
    const arrays = (this.arrays = shifted(patch.arrays, this.start));
    this.strides = patch.strides.slice(0, dimensions);
    this.cells = { size: box.size, strides: patch.strides };
    const known = (axis: number, vector: readonly Optional[]): readonly Optional[] =>
      isCartesian ? along(axis, vector) : vector;
    this.faces = arrays.faces.map((face, axis) => ({
      ...face,
      normal: isCartesian
        ? along(
            axis,
            face.normal.map(() => 1),
          )
        : face.normal,
      centreToCentre: known(axis, face.centreToCentre),
    }));
    this.halfWidths = this.strides.map((_, axis) => patch.slot(arrays.halfWidth, axis));
    this.weights = this.strides.map((_, axis) => {
      const [low, high] = [0, 1].map((end) => known(axis, patch.slot(arrays.byFace, 2 * axis + end)));
      return { low, high };
    });
    const length = dot(this.strides, box.size) + WIDEST_VECTOR;
    this.fluxesByAxis = {
      convective: this.strides.map(() => this.fluxPorts(length)),
      diffusive: (viscous ? this.strides : []).map(() => this.fluxPorts(length, true)),
    };
    this.around = new Surroundings(tile, planning.halo);
    this.boundaries = this.around.boundaries.map((part) => new StructuredBoundary(tile, part, this.fluxesByAxis));
  }

  /** Cells come first. Then, with their neighbours' widths, come the faces, and from those the weights of gradients. */
  computeMetrics(): Operation[] {
    const { patch, arrays, cells, strides, halfWidths, around } = this;
    const { dimensions, viscous } = this.job.settings;
    const handedness = patch.arena.uniforms(patch.merged.blocks[0].grid.handedness as number);
    const cornersOf = (picks: readonly number[]): Port[][] =>
      picks.map((n) => shifted([...arrays.vertex], cornerOffset(n, patch.strides)));
    const centreToFace = facesIn(dimensions).map((_, n) => patch.slot(arrays.byFace, n));
    const { centre, volume, inverseVolume, planeArea, leastHeight = 0 } = arrays;
    const ofCells = call(cellMetrics, cells, {
      inputs: { corners: cornersOf([...Array(2 ** dimensions).keys()]), handedness },
      outputs: { centre, volume, inverseVolume, planeArea, halfWidths, centreToFace, leastHeight },
      exact: true,
    });
    const ofFaces = arrays.faces.flatMap(
      ({ normal, area, centreToCentre, weight, inverseRadius, reaches, inverseGap: gap }, axis) => [
        call(faceMetrics, this.facesAcross(axis), {
          inputs: {
            corners: cornersOf(CELL_FACES[dimensions][2 * axis]),
            handedness,
            halfWidths: this.stencil(halfWidths[axis], axis, [-2, -1, 0, 1]),
            centreToFace: viscous
              ? [shifted(centreToFace[2 * axis + 1], -strides[axis]), centreToFace[2 * axis]]
              : undefined,
          },
          outputs: { normal, area, centreToCentre, weight, inverseRadius, reaches },
          exact: true,
        }),
        call(
          inverseGap,
          { ...cells, size: moved(cells.size, axis, 3) },
          {
            inputs: this.stencil(halfWidths[axis], axis, [-2, -1]),
            outputs: gap.shifted(-strides[axis]),
          },
        ),
      ],
    );
    const widths = around.widths.fill(ownField<number>("half widths", ({ halfWidth }) => halfWidth));
    if (!viscous) return [ofCells, BARRIER, widths, ...ofFaces];
    const inputs = this.ends(this.faces.map(({ centreToCentre }) => centreToCentre));
    return [
      ...([ofCells, BARRIER, widths] as const),
      around.sharedFaces.fill(
        ownField<Vector>(
          "centre-to-face vectors",
          ({ byFace }) => byFace,
          (vector) => [vector],
        ),
      ),
      ...this.boundaries.map((boundary) => boundary.placeGhostsOnFaces()),
      ...ofFaces,
      BARRIER,
      call(gradientWeights, cells, { inputs, outputs: this.weights }),
    ];
  }

  signalRate(states: States, outputs: Optional[]): Call {
    const { halfWidths, arrays, controls } = this;
    const normals = this.ends(this.faces.map(({ normal }) => normal));
    const inputs = {
      state: this.at(states),
      normals,
      halfWidths,
      leastHeight: arrays.leastHeight,
      strength: controls.viscousStrength,
    };
    return call(signalRate, this.cells, { inputs, outputs });
  }

  override compactStencil(states: States): Bound<CompactStencil> {
    const { shocked } = this.arrays;
    const faces = bothEnds(this.ends(this.faces));
    const cells = bothEnds(this.beside({ state: this.at(states), shocked }));
    return { shocked, neighbours: cells.map((cell, n) => ({ ...cell, side: sideOfFace(n), face: faces[n] })) };
  }

  protected gatherNeighbours(states: States): Operation[] {
    return [this.around.deep.fill(states)];
  }

  protected gradients(states: States): Operation[] {
    const cell = this.at(states);
    const inputs = { cell, neighbours: this.beside(cell), weights: this.weights };
    return [call(gradients, this.cells, { inputs, outputs: this.arrays.viscous as Bound<CellGradients> })];
  }

  protected prepareFaces(states: States, detectsShocks: boolean): Operation[] {
    if (!detectsShocks) return this.arrays.viscous ? [BARRIER] : [];
    const [cell, { near, mirrors }] = [this.at(states), this.around];
    const normals = bothEnds(this.ends(this.faces.map(({ normal }) => normal)));
    const neighbours = bothEnds(this.beside(cell)).map((state, n) => ({
      state,
      normal: normals[n],
      side: sideOfFace(n),
    }));
    const shocks = ownField<number>("shocks", ({ shocked }) => shocked);
    const detection = call(detectShock, this.cells, { inputs: { cell, neighbours }, outputs: this.arrays.shocked });
    return [detection, BARRIER, near.fill(shocks), mirrors.fill(shocks)];
  }

  protected convectiveFluxes(states: States, frozen?: States): Operation[] {
    const { variables, convection } = this.equations;
    const { settings } = this.job;
    return this.faces.map(({ normal, area, inverseGap, reaches, reconstructs }, axis) => {
      const first = this.isCartesian ? axis : 0;
      const state = allCycled(variables.state, this.at(states), first);
      const [extent, outputs] = [
        this.facesAcross(axis),
        allCycled(variables.conserved, this.fluxesByAxis.convective[axis], first),
      ];
      const face = { normal: cycled(normal, first), area };
      const switches = {
        shocked: this.stencil(this.arrays.shocked, axis, [-1, 0]),
        reconstructs: [reconstructs, this.reconstructsYet],
      };
      if (convection.onLines) {
        const steps = (from: number, length: number): number[] => Array.from({ length }, (_, n) => from + n);
        const [depth, order] = [stencilDepth(settings), settings.flux_order];
        const cells = this.stencil(state, axis, steps(-depth, 2 * depth));
        const faces = this.stencil(face, axis, steps(1 - order / 2, order - 1));
        return call(twoPointFlux, extent, { inputs: { cells, faces, ...switches }, outputs });
      }
      const spacing = {
        inverseGaps: this.stencil(inverseGap, axis, [-1, 0, 1]),
        halfWidths: this.stencil(this.halfWidths[axis], axis, [-1, 0]),
        reaches,
      };
      const [cells, dt] = [
        this.stencil(state, axis, [-2, -1, 0, 1]),
        convection.needsGridSpeed ? this.controls.dt : undefined,
      ];
      const limitedBy =
        frozen && this.stencil(allCycled(variables.state, this.at(frozen), first), axis, [-2, -1, 0, 1]);
      return call(faceFlux, extent, { inputs: { cells, limitedBy, spacing, ...switches, ...face, dt }, outputs });
    });
  }

  protected override firstOrderFluxes(states: States): Operation[] {
    return this.faces.map(({ normal, area }, axis) => {
      const sides = this.stencil({ state: this.at(states), shocked: this.arrays.shocked }, axis, [-1, 0]);
      const outputs = this.fluxesByAxis.convective[axis];
      return call(sideFlux, this.facesAcross(axis), { inputs: { sides, normal, area }, outputs });
    });
  }

  protected override fallbackFluxes(states: States, marks: Field<number>): Operation[] {
    const calls = this.faces.map(({ normal, area }, axis) => {
      const flux = this.fluxesByAxis.convective[axis];
      const [cells, troubled] = [
        this.stencil(this.at(states), axis, [-1, 0]),
        this.stencil(this.at(marks), axis, [-1, 0]),
      ];
      return call(fallbackFlux, this.facesAcross(axis), {
        inputs: { cells, troubled, normal, area, flux },
        outputs: flux,
      });
    });
    return [this.around.near.fill(marks), ...calls];
  }

  protected viscousFluxes(states: States, isCompact = false): Operation[] {
    const { equations } = this;
    const pick = (arrays: StructuredArrays): Bound<CellGradients> => gradientsIn(arrays, isCompact);
    const calls = this.faces.map((face, axis) => {
      const [cells, viscous] = [
        this.stencil(this.at(states), axis, [-1, 0]),
        this.stencil(pick(this.arrays), axis, [-1, 0]),
      ];
      const inputs = { cells, viscous, face, strength: this.controls.viscousStrength };
      return call(viscousFlux, this.facesAcross(axis), { inputs, outputs: this.fluxesByAxis.diffusive[axis] });
    });
    if (isCompact) return calls;
    return [
      this.around.near.fill(ownField<CellGradients>("gradients", pick, (ports) => gradientVectors(equations, ports))),
      ...calls,
    ];
  }

  protected faceFluxes(): ByProcess<Bound<FaceFlux[]>> {
    const ofCells = (byAxis: Bound<Conservative>[]): Bound<FaceFlux[]> =>
      bothEnds(this.ends(byAxis)).map((flux, n) => ({ side: sideOfFace(n), flux }));
    return { convective: ofCells(this.fluxesByAxis.convective), diffusive: ofCells(this.fluxesByAxis.diffusive) };
  }

  /** Arrays of faces, by axis, as each cell's two. */
  private ends<T>(byAxis: readonly T[]): Ends<T>[] {
    return byAxis.map((low, axis) => ({ low, high: shifted(low, this.strides[axis]) }));
  }

  /** Arrays of cells, as each cell's neighbours by axis. */
  private beside<T>(bound: T): Ends<T>[] {
    return this.strides.map((stride) => ({ low: shifted(bound, -stride), high: shifted(bound, stride) }));
  }

  /** Arrays of cells, for those at some `steps` from each face along an axis. */
  private stencil<T>(bound: T, axis: number, steps: number[]): T[] {
    return steps.map((step) => shifted(bound, step * this.strides[axis]));
  }

  private facesAcross(axis: number): Extent {
    return { ...this.cells, size: moved(this.cells.size, axis, 1) };
  }
}
