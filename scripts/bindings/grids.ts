/** Cluster functions and structured grids. */
import { Surface } from "../../engine/geometry/surfaces.js";
import { ClusterFunction, RobertsFunction } from "../../engine/grids/clustering.js";
import { contains, FACES, indexFrom, ORIGIN, type Face } from "../../engine/grids/indices.js";
import { StructuredGrid } from "../../engine/grids/structured-grid.js";
import { InputError } from "../../gas/input/input-error.js";
import { boolean, instanceOf, integerFrom, number, optional, type Reader } from "../../gas/input/readers.js";
import { optionalRecord, record } from "../../gas/input/record.js";
import type { Call } from "../lua/call.js";
import { bindClass, bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";

const THREE_DIMENSIONS = { feature: "three dimensions" };

/** A table with an optional entry for each face. */
export function byFace<T>(reader: Reader<T>): Reader<Partial<Record<Face, T>>> {
  const fields = Object.fromEntries(FACES.map((face) => [face, optional(reader)]));
  return optionalRecord(fields, { refused: { top: THREE_DIMENSIONS, bottom: THREE_DIMENSIONS } });
}

const gridInput = record(
  {
    psurface: instanceOf(Surface, "a patch, such as makePatch{…} makes"),
    niv: integerFrom(2),
    njv: integerFrom(2),
    cfList: byFace(instanceOf(ClusterFunction, "a cluster function, such as a RobertsFunction")),
  },
  {
    inert: ["label"],
    refused: {
      pvolume: THREE_DIMENSIONS,
      nkv: { ...THREE_DIMENSIONS, harmless: 1 },
      path: { feature: "a grid along a path" },
      filename: { feature: "a grid from a file" },
      interpolation: { feature: "another blending of cluster functions", harmless: "linear" },
    },
  },
);

function vertexOf(grid: StructuredGrid, call: Call): unknown {
  const index = indexFrom((axis) => call.read(axis + 2, optional(integerFrom(0), 0), "index"));
  if (contains({ from: ORIGIN, size: grid.size }, index)) return grid.vertex(index);
  throw new InputError(
    `the grid has no vertex (${index.join(", ")}): it has ${grid.size.join(" by ")}, counted from 0.`,
  );
}

export function bindGrids(host: LuaHost): void {
  const evaluate = (self: ClusterFunction, call: Call): number => self.eval(call.read(2, number, "parameter t"));
  bindClass(host, "cluster function", ClusterFunction, {
    methods: { eval: evaluate, copy: (self) => self },
    metamethods: { __call: (call) => evaluate(call.value(1) as ClusterFunction, call) },
  });
  const roberts = record({ end0: optional(boolean, false), end1: optional(boolean, false), beta: number });
  bindConstructor(host, "RobertsFunction", roberts, (shape) => new RobertsFunction(shape));

  const count = (axis: number) => (grid: StructuredGrid) => BigInt(grid.size[axis]);
  bindClass(host, "StructuredGrid", StructuredGrid, {
    methods: { get_niv: count(0), get_njv: count(1), get_nkv: count(2), get_vtx: vertexOf },
  });
  bindConstructor(host, "StructuredGrid", gridInput, ({ psurface, niv, njv, cfList }) =>
    StructuredGrid.onSurface(psurface, niv, njv, cfList),
  );
}
