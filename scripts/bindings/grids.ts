/** Structured grids. */
import { writeAtomically } from "../../engine/files/atomic-write.js";
import { Vector3 } from "../../engine/geometry/vector3.js";
import { cellShape, type CellShape } from "../../engine/grids/cell-geometry.js";
import {
  contains,
  countOf,
  FACES,
  facesIn,
  flat,
  indexFrom,
  ORIGIN,
  unflat,
  type Face,
  type Index,
} from "../../engine/grids/indices.js";
import { joined, smoothed, thickened, transformed } from "../../engine/grids/reshaping.js";
import { EDGES, StructuredGrid } from "../../engine/grids/structured-grid.js";
import { InputError } from "../../gas/input/input-error.js";
import {
  anyTable,
  boolean,
  choice,
  converted,
  integerFrom,
  listOf,
  number,
  numberThat,
  optional,
  positive,
  text,
  type Reader,
} from "../../gas/input/readers.js";
import { optionalRecord, record } from "../../gas/input/record.js";
import { NOTHING, Results, type Call } from "../lua/call.js";
import { bindClass, bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { clusterFunction } from "./clustering.js";
import { GridHandle, structuredGrid } from "./grid-handle.js";
import { surface } from "./patches.js";
import { point } from "./vectors.js";
import { volume } from "./volumes.js";

function byName<K extends string, T>(names: readonly K[], reader: Reader<T>): Reader<Partial<Record<K, T>>> {
  return optionalRecord(Object.fromEntries(names.map((name) => [name, optional(reader)]))) as Reader<
    Partial<Record<K, T>>
  >;
}

/** A table with an optional entry for each face. */
export const byFace = <T>(reader: Reader<T>): Reader<Partial<Record<Face, T>>> => byName(FACES, reader);

const FOREIGN = {
  inert: ["label"],
  refused: {
    path: { feature: "a grid along a path" },
    filename: { feature: "a grid from a file" },
    fileName: { feature: "a grid from a file" },
    fmt: { feature: "a grid from a file" },
    interpolation: { feature: "another blending of cluster functions", harmless: "linear" },
    r_grid: { feature: "a grid of parameters" },
    s_grid: { feature: "a grid of parameters" },
  },
};
const count = integerFrom(2);

const LACKING_METHODS = {
  write_to_gzip_file: "Eilmer's grid files (write_to_vtk_file works)",
  write_to_raw_binary_file: "Eilmer's grid files (write_to_vtk_file works)",
  write_to_su2_file: "unstructured grids",
  write_to_stl_file: "STL files",
  set_tags: "tags on a grid (give bcTags to registerFluidGrid)",
  get_tag: "tags on a grid (give bcTags to registerFluidGrid)",
  get_boundary_grid: "the grid of a face",
  rotateGrid: "the renumbering of a grid",
  measure_of_badness: "measures of a grid's quality",
  determine_rs_grids: "grids of parameters",
};
const refusal = (name: string, feature: string) => (): never => {
  throw new InputError(`${name} is not supported: Jackdaw lacks ${feature}.`);
};

const madeGrid = converted(anyTable, (table, site) => {
  if ("pvolume" in table) {
    const fields = {
      pvolume: volume,
      niv: count,
      njv: count,
      nkv: count,
      cfList: byName(EDGES.flat(), clusterFunction),
    };
    const { pvolume, niv, njv, nkv, cfList } = record(fields, FOREIGN).read(table, site);
    return StructuredGrid.inVolume(pvolume, niv, njv, nkv, cfList);
  }
  const nkv = optional(numberThat("1 on a patch; a 3D grid needs pvolume", (n) => n === 1));
  const fields = { psurface: surface, niv: count, njv: count, nkv, cfList: byName(facesIn(2), clusterFunction) };
  const { psurface, niv, njv, cfList } = record(fields, FOREIGN).read(table, site);
  return StructuredGrid.onSurface(psurface, niv, njv, cfList);
});

export function checkedVertex(grid: StructuredGrid, index: Index): Vector3 {
  if (contains({ from: ORIGIN, size: grid.size }, index)) return grid.vertex(index);
  throw new InputError(
    `the grid has no vertex (${index.join(", ")}): it has ${grid.size.join(" by ")}, counted from 0.`,
  );
}

function numberedCell(grid: StructuredGrid, call: Call): CellShape {
  const [n, cells] = [call.read(2, integerFrom(0), "cell"), countOf(grid.cells)];
  if (n >= cells) throw new InputError(`the grid has no cell ${n}: it has ${cells}, counted from 0.`);
  return cellShape(grid, unflat(n, grid.cells));
}

/** Gives the cell's number and its distance. */
function nearestCell(grid: StructuredGrid, call: Call): Results {
  const target = call.read(2, point);
  const distances = Array.from({ length: countOf(grid.cells) }, (_, n) =>
    cellShape(grid, unflat(n, grid.cells)).centre.distanceTo(target),
  );
  const least = distances.reduce((a, b) => Math.min(a, b));
  return new Results(BigInt(distances.indexOf(least)), least);
}

/** Takes the first vertex and the number of them, along each axis in turn. */
function subgrid(grid: StructuredGrid, call: Call): StructuredGrid {
  const from = indexFrom((axis) => call.read(2 * axis + 2, optional(integerFrom(0), 0), "first vertex"));
  const size = indexFrom((axis) =>
    call.read(2 * axis + 3, optional(integerFrom(axis < 2 ? 2 : 1), grid.size[axis]), "number of vertices"),
  );
  return StructuredGrid.of(size, (vertex) =>
    checkedVertex(
      grid,
      indexFrom((axis) => from[axis] + vertex[axis]),
    ),
  );
}

const rotation = converted(anyTable, (table, site) => {
  const about = (centre: Vector3, axis: Vector3, angle: number) => (p: Vector3) =>
    centre.plus(p.minus(centre).rotated(axis, angle));
  const rotation_centre = optional(point, new Vector3());
  if (!("q" in table)) {
    const input = record({ rotation_angle: number, rotation_axis: point, rotation_centre }).read(table, site);
    return about(input.rotation_centre, input.rotation_axis.unit(), input.rotation_angle);
  }
  const input = record({ q: listOf(number, 4, 4), rotation_centre }).read(table, site);
  const axis = new Vector3(...input.q.slice(1));
  return about(input.rotation_centre, axis.abs() > 0 ? axis.unit() : axis, 2 * Math.atan2(axis.abs(), input.q[0]));
});

/** VTK's legacy format. */
function vtkText({ size, coordinates }: StructuredGrid): string {
  const points = Array.from({ length: countOf(size) }, (_, n) => coordinates.subarray(3 * n, 3 * n + 3).join(" "));
  const heading = [
    "# vtk DataFile Version 2.0",
    "grid",
    "ASCII",
    "",
    "DATASET STRUCTURED_GRID",
    `DIMENSIONS ${size.join(" ")}`,
  ];
  return [...heading, `POINTS ${points.length} double`, ...points, ""].join("\n");
}

export function bindGrids(host: LuaHost): void {
  const reading = (work: (grid: StructuredGrid, call: Call) => unknown) => (self: GridHandle, call: Call) =>
    work(self.grid, call);
  const making = (work: (grid: StructuredGrid, call: Call) => StructuredGrid): ReturnType<typeof reading> =>
    reading((grid, call) => new GridHandle(work(grid, call)));
  const changing = (work: (grid: StructuredGrid, call: Call) => StructuredGrid) => (self: GridHandle, call: Call) => {
    self.grid = work(self.grid, call);
    return self;
  };
  const symmetric = optional(boolean, true);
  const joinAt = choice(["east", "north", "top"], { aliases: { imax: "east", jmax: "north", kmax: "top" } });
  const methods = {
    ...Object.fromEntries(
      ["niv", "njv", "nkv"].map((name, axis) => [`get_${name}`, reading(({ size }) => BigInt(size[axis]))]),
    ),
    get_vtx: reading((grid, call) =>
      checkedVertex(
        grid,
        indexFrom((axis) => call.read(axis + 2, optional(integerFrom(0), 0), "index")),
      ),
    ),
    get_corner_vtx: reading((grid, call) =>
      checkedVertex(
        grid,
        indexFrom((axis) => Number(call.text(2)[axis] ?? 0) * (grid.size[axis] - 1)),
      ),
    ),
    get_dimensions: reading(({ dimensions }) => BigInt(dimensions)),
    get_ncells: reading(({ cells }) => BigInt(countOf(cells))),
    cellVolume: reading((grid, call) => numberedCell(grid, call).size),
    cellCentroid: reading((grid, call) => numberedCell(grid, call).centre),
    find_nearest_cell_centre: reading(nearestCell),
    set_vtx: changing((grid, call) => {
      const index = indexFrom((axis) => (axis + 2 < call.count ? call.read(axis + 2, integerFrom(0), "index") : 0));
      const [moved, place] = [call.read(call.count, point, "point"), flat(index, grid.size)];
      checkedVertex(grid, index);
      return StructuredGrid.of(grid.size, (vertex) =>
        flat(vertex, grid.size) === place ? moved : grid.vertex(vertex),
      );
    }),
    get_type: () => "structured_grid",
    copy: making((grid) => grid),
    subgrid: making(subgrid),
    makeSlabGrid: making((grid, call) => {
      const input = call.read(2, record({ dz: positive, symmetric }, FOREIGN));
      return thickened(grid, (p, layer) => p.plus(new Vector3(0, 0, input.dz * (layer - (input.symmetric ? 0.5 : 0)))));
    }),
    makeWedgeGrid: making((grid, call) => {
      const input = call.read(2, record({ dtheta: positive, symmetric }, FOREIGN));
      return thickened(grid, (p, layer) =>
        p.rotated(new Vector3(1), input.dtheta * (layer - (input.symmetric ? 0.5 : 0))),
      );
    }),
    joinGrid: changing((grid, call) =>
      joined(grid, call.read(2, structuredGrid, "other grid"), FACES.indexOf(call.read(3, joinAt, "place")) >> 1),
    ),
    rotate: changing((grid, call) => transformed(grid, call.read(2, rotation))),
    smooth: changing((grid, call) =>
      smoothed(grid, call.read(2, optionalRecord({ passes: optional(integerFrom(0), 20) })).passes),
    ),
    ...Object.fromEntries(Object.entries(LACKING_METHODS).map(([name, feature]) => [name, refusal(name, feature)])),
    write_to_vtk_file: reading((grid, call) => {
      host.workspace.once(() => writeAtomically(host.resolve(call.read(2, text, "file name")), vtkText(grid)));
      return NOTHING;
    }),
  };
  bindClass(host, "StructuredGrid", GridHandle, { methods });
  bindConstructor(host, "StructuredGrid", madeGrid, (grid) => new GridHandle(grid));
}
