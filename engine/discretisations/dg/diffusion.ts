/** The kernel calls that find what diffuses out of each node of a tile of elements. */
import type { Bound, Port } from "../../compiler/ports.js";
import type { Conserved } from "../../equations/navier-stokes/state.js";
import type { ViscousNode } from "../../kernels/element-viscous-kernels.js";
import type { Gradients, Loads } from "../../kernels/viscous-kernels.js";
import type { Call } from "../../runtime/program.js";
import { dropped } from "../../solver/bound-values.js";
import type { CallWriter } from "../../solver/call-writer.js";
import type { Operations } from "../../solver/tile-plan.js";
import type { TileLines } from "./lines.js";

export class ElementDiffusion {
  private readonly known: Bound<Gradients>;

  /** `fluxes` out through the faces and `outflows` from the nodes are by axis, in scratch space. */
  constructor(
    private readonly lines: TileLines,
    private readonly writer: CallWriter,
    private readonly strength: Port,
    readonly fluxes: readonly Bound<Conserved>[],
    readonly outflows: readonly Bound<Conserved>[],
  ) {
    this.known = lines.fields.gradients as Bound<Gradients>;
  }

  gradients(set: number): Call[] {
    const { lines, writer, known } = this;
    const { states, areas, faces, inverseVolume } = lines.fields;
    const add = (axis: number): Call => {
      const far = lines.farTraces(set, axis);
      const ends = lines.atEnds({ ...lines.across(faces, axis), near: lines.traces(set, axis).state }, axis);
      const sums = lines.atNodes(known.slopes, axis);
      const inputs = {
        nodes: lines.atNodes(states[set], axis),
        areas: lines.atNodes(areas[axis], axis),
        ends: ends.map((face, end) => ({ ...face, far: far[end].state })),
        sofar: axis > 0 ? sums : dropped(sums),
      };
      return writer.call("lineGradients", lines.along(axis), { inputs, outputs: sums });
    };
    return [
      ...lines.borders.map((at) => at.edge.fillSurface(lines.surroundings(at, set), lines.ghostOf(at, set))),
      ...lines.axes.map(add),
      writer.call("nodeGradients", lines.nodes, {
        inputs: { state: states[set], sums: known.slopes, inverseVolume },
        outputs: known,
      }),
    ];
  }

  /** Leaves each element's own fluxes at its faces, for its neighbours. */
  traces(set: number): Call[] {
    const { lines, strength } = this;
    return lines.axes.map((axis) => {
      const ends = lines.atEnds(lines.across(lines.fields.faces, axis), axis);
      const inputs = { nodes: lines.atNodes(this.node(set), axis), ends, strength };
      return this.writer.call("lineDiffusionTraces", lines.along(axis), { inputs, outputs: this.ownTraces(axis) });
    });
  }

  /** Also notes the loads. */
  atBoundaries(set: number): Call[] {
    const { lines, strength } = this;
    return lines.borders.map((at) =>
      at.edge.call(
        "elementSurfaceDiffusion",
        {
          edge: at.edge.inputs(lines.surroundings(at, set)),
          nodes: lines.line(at.near(this.node(set)), at.inward),
          strength,
        },
        { flux: at.near(this.fluxes[at.axis]), loads: at.edge.loads as Bound<Loads> },
      ),
    );
  }

  diffuse(set: number): Operations {
    const { lines, writer, strength } = this;
    const shared = lines.axes.flatMap((axis) => {
      const [near, far] = [
        this.ownTraces(axis),
        lines.beyond(lines.whole.diffusion as Bound<Conserved>, axis, "faces"),
      ];
      return lines
        .atEnds(this.fluxes[axis], axis)
        .map((outputs, end) =>
          writer.call("sharedDiffusion", lines.along(axis), { inputs: [near[end], far[end]], outputs }),
        );
    });
    const inner = lines.axes.map((axis) => {
      const inputs = {
        nodes: lines.atNodes(this.node(set), axis),
        areas: lines.atNodes(lines.fields.areas[axis], axis),
        ends: lines.atEnds(this.fluxes[axis], axis),
        strength,
      };
      return writer.call("lineDiffusion", lines.along(axis), {
        inputs,
        outputs: lines.atNodes(this.outflows[axis], axis),
      });
    });
    return [...lines.copies("diffusion"), ...shared, ...this.atBoundaries(set), ...inner];
  }

  private node(set: number): Bound<ViscousNode> {
    const { states, planeArea, inverseVolume } = this.lines.fields;
    return { state: states[set], known: this.known, planeArea, inverseVolume };
  }

  private ownTraces(axis: number): Bound<Conserved>[] {
    return this.lines.atEnds(this.lines.across(this.lines.fields.diffusion as Bound<Conserved>, axis), axis);
  }
}
