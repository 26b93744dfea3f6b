/** The metrics of a patch of elements. They start from Lobatto's points, which wait in the arrays of the nodes' places. */
import { InputError } from "../../../core/input/input-error.js";
import { derivativeMatrix, lobattoRule, type Matrix } from "../../../core/numerics/quadrature.js";
import { Port } from "../../compiler/ports.js";
import { axisOf, cellName, indicesIn, ORIGIN, unflat } from "../../mesh/grids/indices.js";
import { call, gather, type Call } from "../../runtime/operations.js";
import { put, several } from "../../runtime/port-structures.js";
import type { Scratch } from "../../runtime/scratch.js";
import type { TileLines } from "./lines.js";
import {
  curlAreas,
  curlPotentials,
  endMetrics,
  matrixTimesLine,
  nodeMetrics,
  planarAreas,
  relativePoint,
} from "./metric-kernels.js";
import type { NodePatch } from "./nodes.js";

export function loadPoints(patch: NodePatch): void {
  const [{ elements, arrays, slotLength }, { numbers }, { tileSize }] = [patch, patch.arena, patch.renumbering];
  patch.forEachElement((element, start) =>
    elements.pointsOf(element).forEach((values, d) => {
      for (let n = 0; n < values.length; n++) numbers[arrays.centre[d].at + start + n * tileSize] = values[n];
    }),
  );
  const {
    sense,
    faces: { weight },
  } = arrays;
  const length = elements.dimensions * slotLength;
  numbers.fill(-1, sense.at, sense.at + length);
  if (weight instanceof Port) numbers.fill(0.5, weight.at, weight.at + length);
  for (const { start, lone, boundaryNodes } of patch.connectivities.values()) {
    lone.forEach((offsets, axis) =>
      offsets.forEach((offset) => put(numbers, sense, start + offset + axis * slotLength, 1)),
    );
    for (const [face, nodes] of boundaryNodes)
      for (const { near } of nodes) put(numbers, weight, start + near + axisOf(face) * slotLength, 1);
  }
}

export function metricCalls(lines: TileLines, scratch: Scratch): Call[] {
  const { patch, arrays, axes, nodes } = lines;
  const { line, degree, toNodes, handedness, size } = patch.elements;
  const { axisymmetric } = patch.job.settings;
  const vector = (length = axes.length): Port[] => several(length, () => scratch.array(lines.length));
  const apply = (matrix: Matrix, axis: number, from: readonly Port[], to: readonly Port[]): Call =>
    call(matrixTimesLine, lines.along(axis), {
      inputs: { matrix, nodes: lines.atNodes(from, axis) },
      outputs: lines.atNodes(to, axis),
    });
  const derivative = derivativeMatrix(lobattoRule(degree).nodes);
  const [point, relative, slopes, { areas }] = [
    arrays.centre.slice(0, axes.length),
    vector(),
    axes.map(() => vector()),
    arrays,
  ];
  const curl = (): Call[] => {
    const [potentials, derivatives] = [axes.map(() => vector()), axes.map(() => vector(9))];
    return [
      call(curlPotentials, nodes, { inputs: { point: relative, slopes }, outputs: potentials }),
      ...axes.map((axis) => apply(derivative, axis, potentials.flat(), derivatives[axis])),
      call(curlAreas, nodes, { inputs: derivatives, outputs: areas }),
    ];
  };
  const interpolated = line.hasEnds ? [arrays.centre, ...slopes, ...areas] : [];
  const divergence = axisymmetric ? vector() : [];
  const weights = axes.map((axis) => {
    const places = new Int32Array(lines.length).map((_, n) => unflat(Math.floor(n / lines.tileSize), size)[axis]);
    const table = patch.arena.array(line.weights.length);
    patch.arena.numbers.set(line.weights, table.at);
    return gather(patch.arena, places)(table);
  });
  const { volume, inverseVolume, planeArea, widths, faces } = arrays;
  const calls = [
    call(relativePoint, nodes, { inputs: { point, first: lines.ofElement(point) }, outputs: relative }),
    ...axes.map((axis) =>
      apply(
        derivative,
        axis,
        relative,
        slopes.map((row) => row[axis]),
      ),
    ),
    ...(axes.length === 3 ? curl() : [call(planarAreas, nodes, { inputs: { slopes, y: point[1] }, outputs: areas })]),
    ...interpolated.flatMap((own) => axes.map((axis) => apply(toNodes, axis, own, own))),
    ...divergence.map((term, axis) => apply(derivativeMatrix(line.nodes), axis, [areas[axis][1]], [term])),
    call(nodeMetrics, nodes, {
      inputs: { slopes, areas, divergence, weights, handedness: patch.arena.uniforms(handedness) },
      outputs: { volume, inverseVolume, planeArea, areas, widths },
    }),
    ...axes.map((axis) => {
      const outputs = lines.atEnds(lines.across({ normal: faces.normal, area: faces.area }, axis), axis);
      return call(endMetrics, lines.along(axis), { inputs: lines.atNodes(areas[axis], axis), outputs });
    }),
  ];
  return calls.map((one) => ({ ...one, exact: true }));
}

/** A node whose Jacobian is less than this fraction of the largest in its element has no volume to speak of. */
const FLAT = 1e-9;

/** Refuses an element that is folded or flat. */
export function checkElements(patch: NodePatch): void {
  const [{ size, line, dimensions }, { numbers }, { tileSize }] = [patch.elements, patch.arena, patch.renumbering];
  const weights = indicesIn({ from: ORIGIN, size }).map((node) =>
    node.slice(0, dimensions).reduce((product, i) => product * line.weights[i], 1),
  );
  patch.forEachElement((element, start) => {
    const jacobians = weights.map((weight, n) => numbers[patch.arrays.volume.at + start + n * tileSize] / weight);
    const least = FLAT * Math.max(...jacobians);
    const bad = jacobians.findIndex((jacobian) => !(jacobian > least));
    if (bad < 0) return;
    const [where, position] = [
      `the element ${cellName(element, dimensions)}`,
      patch.centreAt(start + bad * tileSize).toString(),
    ];
    throw new InputError(
      jacobians[bad] > -least
        ? `${where} has no volume at its node ${position}, as on an axis or a collapsed edge. Set config.dg_nodes = 'gauss'.`
        : `${where} folds over itself at ${position}. Use more cells there, or put a vertex at each corner of its edges.`,
      ["grid"],
    );
  });
}
