/** Fills the geometric fields of a patch of elements. */
import { InputError } from "../../../core/input/input-error.js";
import { dot } from "../../../core/numerics/sums.js";
import { metricsOf } from "../../elements/metrics.js";
import { Vector3 } from "../../mesh/geometry/vector3.js";
import { cellName, FACES, indicesIn, ORIGIN, type Index } from "../../mesh/grids/indices.js";
import { put, putVector } from "../../solver/bound-values.js";
import type { ElementPatch } from "./patch.js";
import { borrows } from "./wiring.js";

/** A node whose Jacobian is less than this fraction of the largest in its element has no volume to speak of. */
const FLAT = 1e-9;

function refuse({ job: { settings } }: ElementPatch, element: Index, position: Vector3, isFlat: boolean): never {
  const where = `the element ${cellName(element, settings.dimensions)}`;
  throw new InputError(
    isFlat
      ? `${where} has no volume at its node ${position.toString()}, as on an axis or a collapsed edge. Set config.dg_nodes = 'gauss'.`
      : `${where} folds over itself at ${position.toString()}. Use more cells there, or put a vertex at each corner of its edges.`,
    ["grid"],
  );
}

export function measureElements(
  patch: ElementPatch,
  place: (at: number, position: Vector3, volume: number) => void,
): void {
  const { elements, fields, block, room } = patch;
  const { numbers } = patch.arena;
  const { weights, toEnds } = elements.line;
  const measure = metricsOf(elements, patch.job.settings.axisymmetric);
  const nodes = indicesIn({ from: ORIGIN, size: elements.size });
  const nodeWeights = nodes.map((node) =>
    node.slice(0, elements.dimensions).reduce((product, i) => product * weights[i], 1),
  );

  patch.forEachElement((element, first) => {
    const { position, jacobian, areas, plane } = measure(element);
    const [start, least] = [patch.offsetOf(first), FLAT * Math.max(...jacobian)];
    nodes.forEach((node, n) => {
      const at = start + n * patch.renumbering.tileSize;
      const point = new Vector3(position[0][n], position[1][n], position[2][n]);
      if (!(jacobian[n] > least)) refuse(patch, element, point, jacobian[n] > -least);
      place(at, point, nodeWeights[n] * jacobian[n]);
      if (plane) put(numbers, fields.planeArea, at, nodeWeights[n] * plane[n]);
      areas.forEach((components, axis) => {
        const [i, across] = [node[axis], nodeWeights[n] / weights[node[axis]]];
        const own = new Vector3(...components.map((values) => values[n]));
        putVector(numbers, fields.areas[axis], at, own.times(across));
        put(numbers, fields.widths[axis], at, (2 * jacobian[n]) / own.abs());
        if (i > 0 && i < elements.degree) return;
        const [end, stride] = [Number(i > 0), weights.length ** axis];
        const atEnd = (values: Float64Array): number =>
          dot(
            toEnds[end],
            weights.map((_, j) => values[n + (j - i) * stride]),
          );
        const outward = new Vector3(...components.map(atEnd)).times((2 * end - 1) * across);
        const isOuter = element[axis] === end * (elements.counts[axis] - 1);
        const isCondition = isOuter && block.boundaries[FACES[2 * axis + end]].kind !== "join";
        // A face of no area carries no flux, so any direction serves.
        putVector(numbers, fields.faces.normal, at + axis * room, outward.abs() > 0 ? outward.unit() : new Vector3(1));
        put(numbers, fields.faces.area, at + axis * room, outward.abs());
        put(numbers, fields.sense, at + axis * room, borrows(block, element, axis) ? -1 : 1);
        put(numbers, fields.faces.share, at + axis * room, isCondition ? 1 : 0.5);
      });
    });
  });
}
