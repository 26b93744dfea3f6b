import type { Bound, Port } from "../../compiler/ports.js";
import type { Conservative } from "../../equations/values.js";
import { call, type Call } from "../../runtime/operations.js";
import { dropped } from "../../runtime/port-structures.js";
import type { States } from "../tile-boundary.js";
import type { TileLines } from "./lines.js";
import {
  lineDiffusion,
  lineDiffusionTraces,
  lineGradients,
  nodeGradients,
  sharedDiffusion,
} from "./viscous-kernels.js";

/** The kernel calls that find what diffuses out of each node of a tile of elements. */
export class ElementDiffusion {
  /** `fluxes` out through the faces and `outflows` from the nodes are by axis, in scratch space. */
  constructor(
    private readonly lines: TileLines,
    private readonly strength: Port,
    readonly fluxes: readonly Bound<Conservative>[],
    readonly outflows: readonly Bound<Conservative>[],
  ) {}

  gradients(states: States): Call[] {
    const { lines } = this;
    const { areas, faces, inverseVolume } = lines.arrays;
    const { state, viscous } = lines.viscousNode(states);
    const add = (axis: number): Call => {
      const far = lines.beyond(lines.allTraces(states).state, axis, "traces");
      const ends = lines.atEnds({ ...lines.across(faces, axis), near: lines.traces(states, axis).state }, axis);
      const sums = lines.atNodes(viscous.gradients, axis);
      const inputs = {
        nodes: lines.atNodes(state, axis),
        areas: lines.atNodes(areas[axis], axis),
        ends: ends.map((face, end) => ({ ...face, far: far[end] })),
        sofar: axis > 0 ? sums : dropped(sums),
      };
      return call(lineGradients, lines.along(axis), { inputs, outputs: sums });
    };
    const inputs = { state, sums: viscous.gradients, inverseVolume };
    return [...lines.axes.map(add), call(nodeGradients, lines.nodes, { inputs, outputs: viscous })];
  }

  /** Leaves each element's own fluxes at its faces, for its neighbours. */
  traces(states: States): Call[] {
    const { lines, strength } = this;
    return lines.axes.map((axis) => {
      const ends = lines.atEnds(lines.across(lines.arrays.faces, axis), axis);
      const inputs = { nodes: lines.atNodes(lines.viscousNode(states), axis), ends, strength };
      return call(lineDiffusionTraces, lines.along(axis), { inputs, outputs: this.ownTraces(axis) });
    });
  }

  /** Finds the flux through each face from its two elements' own. */
  shared(): Call[] {
    const { lines } = this;
    return lines.axes.flatMap((axis) => {
      const [near, far] = [
        this.ownTraces(axis),
        lines.beyond(lines.patch.arrays.diffusion as Bound<Conservative>, axis, "faces"),
      ];
      return lines
        .atEnds(this.fluxes[axis], axis)
        .map((outputs, end) => call(sharedDiffusion, lines.along(axis), { inputs: [near[end], far[end]], outputs }));
    });
  }

  volumeTerms(states: States): Call[] {
    const { lines, strength } = this;
    return lines.axes.map((axis) => {
      const inputs = {
        nodes: lines.atNodes(lines.viscousNode(states), axis),
        areas: lines.atNodes(lines.arrays.areas[axis], axis),
        ends: lines.atEnds(this.fluxes[axis], axis),
        strength,
      };
      return call(lineDiffusion, lines.along(axis), { inputs, outputs: lines.atNodes(this.outflows[axis], axis) });
    });
  }

  private ownTraces(axis: number): Bound<Conservative>[] {
    return this.lines.atEnds(this.lines.across(this.lines.arrays.diffusion as Bound<Conservative>, axis), axis);
  }
}
