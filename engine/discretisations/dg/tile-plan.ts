/** The kernel calls that find what flows out of each node of a tile of elements. */
import type { Bound, Port } from "../../compiler/ports.js";
import type { Conserved, State, Vector } from "../../equations/navier-stokes/state.js";
import type { ByProcess } from "../../kernels/budget-kernels.js";
import type { FaceSide } from "../../kernels/unstructured-kernels.js";
import type { Crossing, Neighbour } from "../../kernels/update-kernels.js";
import type { Call } from "../../runtime/program.js";
import { dropped } from "../../solver/bound-values.js";
import { rowOf, type Extent } from "../../solver/call-writer.js";
import type { Edge } from "../../solver/edges.js";
import type { Tile } from "../../solver/patch.js";
import { along, turned, turnedFlux, turnedState } from "../structured/square-blocks.js";
import { TilePlan, type Buffers, type Operations, type Planning } from "../../solver/tile-plan.js";
import { ElementDiffusion } from "./diffusion.js";
import { TileLines, type Border } from "./lines.js";
import type { ElementFields, ElementPatch } from "./patch.js";
import { positivityLimiter } from "./positivity.js";

/** What convection along one axis reads and writes. */
interface Seen {
  readonly nodes: Bound<State>;
  readonly areas: Bound<Vector>;
  /** At the low end of each line and at the high one, from the tile's first node. */
  readonly faces: { normal: Bound<Vector>; area: Bound<number>; flux: Bound<Conserved>; near: Bound<FaceSide> }[];
  /** The patch's traces and fluxes. */
  readonly traces: Bound<FaceSide>;
  readonly fluxes: Bound<Conserved>;
  readonly outflows: Bound<Conserved>;
}

export class ElementPlan extends TilePlan {
  readonly edges: readonly Edge[];
  protected readonly fields: ElementFields;
  protected readonly cells: Extent;
  private readonly lines: TileLines;
  /** By axis, in scratch space. */
  private readonly outflows: Bound<Conserved>[];
  /** Each element's blend for shocks. */
  private readonly blend: Port;
  private readonly diffusion?: ElementDiffusion;
  private readonly square: boolean;

  constructor(tile: Tile<ElementPatch>, planning: Planning) {
    super(tile, planning);
    const { writer, job } = this;
    const lines = (this.lines = new TileLines(tile, writer, planning));
    [this.fields, this.cells, this.edges] = [lines.fields, lines.nodes, lines.borders.map(({ edge }) => edge)];
    const byAxis = (areViscous = false): Bound<Conserved>[] =>
      lines.axes.map(() => this.fluxPorts(lines.length, areViscous));
    this.outflows = byAxis();
    this.square = tile.patch.elements.rectilinear;
    const ofElements = (): Port => this.scratch(tile.patch.renumbering.tileSize);
    this.blend = ofElements();
    if (job.settings.viscous)
      this.diffusion = new ElementDiffusion(lines, writer, this.controls.viscousStrength, byAxis(true), byAxis(true));
    if (job.settings.positivity_limiter)
      this.limiter = positivityLimiter(job, lines, writer, this.fluxPorts(lines.length), ofElements);
  }

  survey({ state }: Buffers): Operations[] {
    const { diffusion, lines } = this;
    if (!diffusion) return [];
    return [
      this.look(state),
      [...lines.traceCopies(state), ...diffusion.gradients(state), ...diffusion.atBoundaries(state)],
    ];
  }

  signal(now: Buffers): Operations {
    const { reacted, areas, widths, signal } = this.fields;
    const inputs = { state: reacted[now.state], areas, widths, strength: this.controls.viscousStrength };
    return [this.writer.call("nodeSignalRate", this.cells, { inputs, outputs: [signal, this.fastestSignal] })];
  }

  protected findFluxes(set: number): Operations[] {
    const { lines, diffusion } = this;
    const ghosts = lines.borders.map((at) => {
      const ghost = lines.ghostOf(at, set);
      return at.edge.call("ghostCells", at.edge.inputs(lines.surroundings(at, set)), [ghost, dropped(ghost)]);
    });
    const byAxis = lines.axes.map((axis) => this.seen(set, axis));
    const atFaces = [
      ...lines.traceCopies(set),
      ...(diffusion ? [...diffusion.gradients(set), ...diffusion.traces(set)] : []),
      ...ghosts,
      ...byAxis.flatMap((seen, axis) => this.faceFluxes(seen, axis)),
      ...lines.borders.flatMap((at) => at.edge.imposeFlux(lines.surroundings(at, set), this.fluxAt(at))),
    ];
    const inside = [
      ...lines.copies("convection"),
      ...(diffusion?.diffuse(set) ?? []),
      ...byAxis.map((seen, axis) => this.lineFluxes(seen, axis)),
    ];
    return [this.look(set), atFaces, inside].filter((phase) => phase.length > 0);
  }

  protected crossings(): ByProcess<Bound<Crossing[]>> {
    const [convective, diffusive] = [this.outflows, this.diffusion?.outflows ?? []].map((byAxis) =>
      byAxis.map((flux) => ({ side: 1, flux })),
    );
    return { convective, diffusive };
  }

  protected auditEdges(set: number): Call[] {
    return this.lines.borders.map((at) =>
      at.edge.audit(this.lines.surroundings(at, set), this.fluxAt(at), at.near(this.diffusion?.fluxes[at.axis])),
    );
  }

  protected neighbours(): Bound<Neighbour[]> {
    throw new Error("elements take no point-implicit steps");
  }

  /** What each element works out before its neighbours can read it: its blend for shocks, and its traces. */
  private look(set: number): Call[] {
    const { lines, writer, blend } = this;
    const { states, shocked, sides } = this.fields;
    const own = lines.ofElement(blend);
    const indicate = (): Call[] => [
      writer.call("copied", rowOf(lines.nodes.size[0]), { inputs: [0], outputs: [blend] }),
      ...lines.axes.map((axis) =>
        writer.call("shockIndicator", lines.along(axis), {
          inputs: { nodes: lines.atNodes(states[set], axis), sofar: own },
          outputs: own,
        }),
      ),
      writer.call("copied", lines.nodes, { inputs: [own], outputs: [shocked] }),
    ];
    const project = (axis: number): Call =>
      writer.call("lineTraces", lines.along(axis), {
        inputs: { nodes: lines.atNodes(states[set], axis), shocked },
        outputs: lines.atEnds(lines.traces(set, axis), axis),
      });
    return [...(shocked === 0 ? [] : indicate()), ...(sides ? lines.axes.map(project) : [])];
  }

  private fluxAt(at: Border): Bound<Conserved> {
    return at.near(this.lines.across(this.fields.convection, at.axis));
  }

  /** On a rectilinear block, vectors are turned to have the axis first, and their other components are compiled in. */
  private seen(set: number, axis: number): Seen {
    const { lines, square } = this;
    const { states, areas, faces, convection } = this.fields;
    const turns = square ? axis : 0;
    const side = ({ state, shocked }: Bound<FaceSide>): Bound<FaceSide> => ({
      state: turnedState(state, turns),
      shocked,
    });
    const own = {
      ...lines.across({ normal: faces.normal, area: faces.area, flux: turnedFlux(convection, turns) }, axis),
      near: side(lines.traces(set, axis)),
    };
    return {
      nodes: turnedState(states[set], turns),
      areas: square ? along(0, turned(areas[axis], axis)) : areas[axis],
      faces: lines.atEnds(own, axis).map((face, end) => ({
        ...face,
        normal: square
          ? along(
              0,
              face.normal.map(() => 2 * end - 1),
            )
          : face.normal,
      })),
      traces: side(lines.traces(set, 0, lines.whole)),
      fluxes: turnedFlux(lines.whole.convection, turns),
      outflows: turnedFlux(this.outflows[axis], turns),
    };
  }

  private faceFluxes({ faces: [low, high], traces }: Seen, axis: number): Call[] {
    const { lines, writer } = this;
    const between = (extent: Extent, { near, flux, ...face }: typeof low, far: typeof traces): Call =>
      writer.call("sideFlux", extent, { inputs: { sides: [near, far], ...face }, outputs: flux });
    const { count, near, far } = lines.lone[axis];
    return [
      between(lines.along(axis), high, lines.beyond(traces, axis, "traces")[1]),
      ...(count > 0 ? [between(rowOf(count), near(low), far(traces))] : []),
    ];
  }

  private lineFluxes({ nodes, areas, faces, traces, fluxes, outflows }: Seen, axis: number): Call {
    const { lines } = this;
    const { shocked, sense } = this.fields;
    const beyond = lines.beyond(traces.shocked, axis, "traces");
    const [low, high] = faces.map(({ near, ...face }, end) => ({ ...face, state: near.state, shocked: beyond[end] }));
    const inputs = {
      nodes: lines.atNodes(nodes, axis),
      areas: lines.atNodes(areas, axis),
      ends: [{ ...low, flux: lines.lowFaces[axis](fluxes) }, high],
      sense: lines.across(sense, axis),
      shocked,
    };
    return this.writer.call("lineFluxes", lines.along(axis), { inputs, outputs: lines.atNodes(outflows, axis) });
  }
}
