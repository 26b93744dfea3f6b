/** The kernel calls that find what flows out of each node of a tile of elements. */
import type { Bound, Port } from "../../compiler/ports.js";
import type { Conserved } from "../../fluxes/state.js";
import type { ByProcess } from "../../kernels/budget-kernels.js";
import type { Crossing, Neighbour } from "../../kernels/update-kernels.js";
import type { Call } from "../../parallel/program.js";
import { dropped } from "../bound-values.js";
import { rowOf, type Extent } from "../call-writer.js";
import type { Edge } from "../edges.js";
import type { Tile } from "../patch.js";
import { TilePlan, type Buffers, type Operations, type Planning } from "../tile-plan.js";
import { ElementDiffusion } from "./diffusion.js";
import { TileLines } from "./lines.js";
import type { ElementFields, ElementPatch } from "./patch.js";
import { positivityLimiter } from "./positivity.js";

export class ElementPlan extends TilePlan {
  readonly edges: readonly Edge[];
  protected readonly fields: ElementFields;
  protected readonly cells: Extent;
  private readonly lines: TileLines;
  /** By axis, in scratch space: the fluxes out through the faces, and out of the nodes. */
  private readonly fluxes: Bound<Conserved>[];
  private readonly outflows: Bound<Conserved>[];
  /** Each element's blend for shocks. */
  private readonly blend: Port;
  private readonly diffusion?: ElementDiffusion;

  constructor(tile: Tile<ElementPatch>, planning: Planning) {
    super(tile, planning);
    const { writer, job } = this;
    const lines = (this.lines = new TileLines(tile, writer, planning));
    [this.fields, this.cells, this.edges] = [lines.fields, lines.nodes, lines.borders.map(({ edge }) => edge)];
    const byAxis = (areViscous = false): Bound<Conserved>[] =>
      lines.axes.map(() => this.fluxPorts(lines.length, areViscous));
    [this.fluxes, this.outflows] = [byAxis(), byAxis()];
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
    const convection = [...ghosts, ...lines.axes.flatMap((axis) => this.convect(set, axis))];
    const copies = lines.traceCopies(set);
    const rest = diffusion
      ? [
          [...copies, ...diffusion.gradients(set), ...diffusion.traces(set)],
          [...diffusion.diffuse(set), ...convection],
        ]
      : [[...copies, ...convection]];
    return [this.look(set), ...rest].filter((phase) => phase.length > 0);
  }

  protected crossings(): ByProcess<Bound<Crossing[]>> {
    const [convective, diffusive] = [this.outflows, this.diffusion?.outflows ?? []].map((byAxis) =>
      byAxis.map((flux) => ({ side: 1, flux })),
    );
    return { convective, diffusive };
  }

  protected auditEdges(set: number): Call[] {
    return this.lines.borders.map((at) =>
      at.edge.audit(
        this.lines.surroundings(at, set),
        at.near(this.fluxes[at.axis]),
        at.near(this.diffusion?.fluxes[at.axis]),
      ),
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

  private convect(set: number, axis: number): Call[] {
    const { lines, writer } = this;
    const { states, areas, shocked } = this.fields;
    const { normal, area } = lines.across(this.fields.faces, axis);
    const far = lines.farTraces(set, axis);
    const ends = lines.atEnds({ near: lines.traces(set, axis), normal, area, flux: this.fluxes[axis] }, axis);
    const line = {
      nodes: lines.atNodes(states[set], axis),
      areas: lines.atNodes(areas[axis], axis),
      ends: ends.map(({ near, ...face }, end) => ({ ...face, state: near.state, shocked: far[end].shocked })),
      shocked,
    };
    return [
      ...ends.map(({ near, flux, ...face }, end) =>
        writer.call("sideFlux", lines.along(axis), { inputs: { sides: [near, far[end]], ...face }, outputs: flux }),
      ),
      ...lines.borders.flatMap((at) =>
        at.axis === axis ? at.edge.imposeFlux(lines.surroundings(at, set), at.near(this.fluxes[axis])) : [],
      ),
      writer.call("lineFluxes", lines.along(axis), { inputs: line, outputs: lines.atNodes(this.outflows[axis], axis) }),
    ];
  }
}
