/** The kernel calls that find what flows out of each node of a tile of elements. */
import type { Bound, Port } from "../../compiler/ports.js";
import type { Conservative, Primitive, Vector } from "../../equations/values.js";
import { vectorsIn } from "../../equations/variables.js";
import { Interface } from "../../runtime/interface.js";
import { copied } from "../../runtime/kernels.js";
import {
  BARRIER,
  call,
  rowOf,
  type Call,
  type Extent,
  type GhostFill,
  type Operation,
} from "../../runtime/operations.js";
import type { Patch, Tile } from "../../runtime/patch.js";
import type { Optional } from "../../runtime/port-structures.js";
import { allCycled, along, cycled } from "../cartesian.js";
import type { ByProcess, FaceFlux } from "../cell-residual.js";
import { sideFlux } from "../face-flux.js";
import type { FaceSide } from "../fields.js";
import type { States, TileBoundary } from "../tile-boundary.js";
import { TileOperator, type Planning } from "../tile-operator.js";
import { ElementBoundary } from "./boundary.js";
import { lineFluxes, lineTraces, nodeSignalRate, shockIndicator, STEP_FACTORS } from "./convective-kernels.js";
import { ElementDiffusion } from "./diffusion.js";
import { TileLines } from "./lines.js";
import { metricCalls } from "./metrics.js";
import type { ElementArrays, NodePatch } from "./nodes.js";
import { positivityLimiter } from "./positivity.js";

/** What convection along one axis reads and writes. */
interface AlongAxis {
  readonly nodes: Bound<Primitive>;
  readonly areas: Bound<Vector>;
  /** At the low end of each line and at the high one, from the tile's first node. */
  readonly faces: { normal: Bound<Vector>; area: Optional; flux: Bound<Conservative>; near: Bound<FaceSide> }[];
  /** The patch's traces and fluxes. */
  readonly traces: Bound<FaceSide>;
  readonly fluxes: Bound<Conservative>;
  readonly outflows: Bound<Conservative>;
}

const arraysOf = (patch: Patch): ElementArrays => (patch as NodePatch).arrays;

export class ElementOperator extends TileOperator {
  readonly boundaries: readonly TileBoundary[];
  readonly arrays: ElementArrays;
  readonly cells: Extent;
  protected readonly start: number;
  private readonly lines: TileLines;
  /** To the faces of other patches' elements, and on Lobatto's nodes to the nodes there. */
  private readonly toFaces: Interface;
  private readonly toNodes?: Interface;
  /** By axis, in scratch space. */
  private readonly outflows: Bound<Conservative>[];
  /** Each element's blend for shocks. */
  private readonly blend: Port;
  private readonly diffusion?: ElementDiffusion;

  constructor(tile: Tile<NodePatch>, planning: Planning) {
    super(tile, planning);
    const [{ settings }, { halo, scratch }] = [this.job, planning];
    const lines = (this.lines = new TileLines(tile));
    const { start, ghosts, boundaryNodes } = lines.connectivity;
    [this.arrays, this.cells, this.start] = [lines.arrays, lines.nodes, start];
    this.toFaces = new Interface(halo, tile.patch, "element faces", ghosts);
    if (!this.arrays.sides)
      this.toNodes = new Interface(
        halo,
        tile.patch,
        "element nodes",
        ghosts.map((ghost) => ({ ...ghost, slot: undefined })),
      );
    ghosts.length = 0;
    const byAxis = (areViscous = false): Bound<Conservative>[] =>
      lines.axes.map(() => this.fluxPorts(lines.length, areViscous));
    this.outflows = byAxis();
    this.blend = scratch.array(lines.tileSize);
    if (settings.viscous)
      this.diffusion = new ElementDiffusion(lines, this.controls.viscousStrength, byAxis(true), byAxis(true));
    if (settings.positivity_limiter) this.positivity = positivityLimiter(this.equations, lines, scratch);
    this.boundaries = [...boundaryNodes].map(
      ([side, nodes]) => new ElementBoundary(lines, side, nodes, this.diffusion?.fluxes ?? []),
    );
  }

  computeMetrics(): Operation[] {
    return metricCalls(this.lines, this.planning.scratch);
  }

  signalRate(states: States, outputs: Optional[]): Call {
    const { areas, widths } = this.arrays;
    const stepFactor = STEP_FACTORS[this.job.settings.gasdynamic_update_scheme] ?? 1;
    const inputs = { state: this.at(states), areas, widths, strength: this.controls.viscousStrength, stepFactor };
    return call(nodeSignalRate, this.cells, { inputs, outputs });
  }

  /** Each element first finds its blend for shocks and its traces, which are what its neighbours read. */
  protected gatherNeighbours(states: States): Operation[] {
    const { lines, blend, toFaces, toNodes } = this;
    const { shocked } = this.arrays;
    const [own, nodesAlong] = [
      lines.ofElement(blend),
      (axis: number): Bound<Primitive>[] => lines.atNodes(this.at(states), axis),
    ];
    const indicate = (): Call[] => [
      call(copied, rowOf(lines.nodes.size[0]), { inputs: [0], outputs: [blend] }),
      ...lines.axes.map((axis) =>
        call(shockIndicator, lines.along(axis), { inputs: { nodes: nodesAlong(axis), sofar: own }, outputs: own }),
      ),
      call(copied, lines.nodes, { inputs: [own], outputs: [shocked] }),
    ];
    if (toNodes) {
      const shocks = toNodes.fill<number>({ name: "shocks", on: (patch) => arraysOf(patch).shocked });
      return [...(shocked === 0 ? [] : ([...indicate(), BARRIER, shocks] as const)), toNodes.fill(states)];
    }
    const project = (axis: number): Call =>
      call(lineTraces, lines.along(axis), {
        inputs: { nodes: nodesAlong(axis), shocked },
        outputs: lines.atEnds(lines.traces(states, axis), axis),
      });
    const traces = toFaces.fill<FaceSide>({
      name: "traces",
      on: (patch) => arraysOf(patch).sides as Bound<FaceSide>,
      vectors: ({ state }) => vectorsIn(this.equations.variables.state, state),
    });
    return [...(shocked === 0 ? [] : indicate()), ...lines.axes.map(project), BARRIER, traces];
  }

  protected gradients(states: States): Operation[] {
    return this.diffusion?.gradients(states) ?? [];
  }

  protected prepareFaces(states: States): Operation[] {
    return this.diffusion?.traces(states) ?? [];
  }

  /** Only high faces find their fluxes, and the few low ones that meet no high one. */
  protected convectiveFluxes(states: States): Operation[] {
    const { lines } = this;
    return lines.axes.flatMap((axis) => {
      const {
        faces: [low, high],
        traces,
      } = this.alongAxis(states, axis);
      const between = (extent: Extent, { near, flux, ...face }: typeof low, far: typeof traces): Call =>
        call(sideFlux, extent, { inputs: { sides: [near, far], ...face }, outputs: flux });
      const { count, near, far } = lines.lone[axis];
      return [
        between(lines.along(axis), high, lines.beyond(traces, axis, "traces")[1]),
        ...(count > 0 ? [between(rowOf(count), near(low), far(traces))] : []),
      ];
    });
  }

  protected viscousFluxes(): Operation[] {
    return [BARRIER, this.fillFluxes("diffusion"), ...(this.diffusion?.shared() ?? [])];
  }

  protected override volumeTerms(states: States): Operation[] {
    return [
      ...(this.diffusion?.volumeTerms(states) ?? ([BARRIER] as const)),
      this.fillFluxes("convection"),
      ...this.lines.axes.map((axis) => this.lineFluxes(this.alongAxis(states, axis), axis)),
    ];
  }

  protected faceFluxes(): ByProcess<Bound<FaceFlux[]>> {
    const [convective, diffusive] = [this.outflows, this.diffusion?.outflows ?? []].map((byAxis) =>
      byAxis.map((flux) => ({ side: 1, flux })),
    );
    return { convective, diffusive };
  }

  private fillFluxes(name: "convection" | "diffusion"): GhostFill {
    return this.toFaces.fill<Conservative>({
      name,
      on: (patch) => arraysOf(patch)[name] as Bound<Conservative>,
      vectors: (flux) => vectorsIn(this.equations.variables.conserved, flux),
    });
  }

  /** On a Cartesian block, vectors have the axis first, and their other components are compiled in. */
  private alongAxis(states: States, axis: number): AlongAxis {
    const [{ lines }, { variables }, { areas, faces, convection }] = [this, this.equations, this.arrays];
    const { rectilinear } = lines.patch.elements;
    const first = rectilinear ? axis : 0;
    const fluxOf = (flux: Bound<Conservative>): Bound<Conservative> => allCycled(variables.conserved, flux, first);
    const side = ({ state, shocked }: Bound<FaceSide>): Bound<FaceSide> => ({
      state: allCycled(variables.state, state, first),
      shocked,
    });
    const own = {
      ...lines.across({ normal: faces.normal, area: faces.area, flux: fluxOf(convection) }, axis),
      near: side(lines.traces(states, axis)),
    };
    return {
      nodes: allCycled(variables.state, this.at(states), first),
      areas: rectilinear ? along(0, cycled(areas[axis], axis)) : areas[axis],
      faces: lines.atEnds(own, axis).map((face, end) => ({
        ...face,
        normal: rectilinear
          ? along(
              0,
              face.normal.map(() => 2 * end - 1),
            )
          : face.normal,
      })),
      traces: side(lines.allTraces(states)),
      fluxes: fluxOf(lines.patch.arrays.convection),
      outflows: fluxOf(this.outflows[axis]),
    };
  }

  private lineFluxes({ nodes, areas, faces, traces, fluxes, outflows }: AlongAxis, axis: number): Call {
    const { lines } = this;
    const { shocked, sense } = this.arrays;
    const beyond = lines.beyond(traces.shocked, axis, "traces");
    const [low, high] = faces.map(({ near, ...face }, end) => ({ ...face, state: near.state, shocked: beyond[end] }));
    const inputs = {
      nodes: lines.atNodes(nodes, axis),
      areas: lines.atNodes(areas, axis),
      ends: [{ ...low, flux: lines.lowFaces[axis](fluxes) }, high],
      sense: lines.across(sense, axis),
      shocked,
    };
    return call(lineFluxes, lines.along(axis), { inputs, outputs: lines.atNodes(outflows, axis) });
  }
}
