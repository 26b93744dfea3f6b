/** Structured grids. */
import { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import { bytesOfLines } from "../../engine/mesh/readers/grid-files.js";
import { plot3dLines } from "../../engine/mesh/readers/plot3d.js";
import { FACES, facesIn, flat, indexFrom, type Face } from "../../engine/mesh/grids/indices.js";
import { joined, smoothed, thickened, transformed } from "../../engine/mesh/grids/reshaping.js";
import { EDGES, StructuredGrid } from "../../engine/mesh/grids/structured-grid.js";
import { InputError } from "../../core/input/input-error.js";
import {
  anyTable,
  boolean,
  choice,
  converted,
  dictionaryOf,
  integerFrom,
  listOf,
  numberThat,
  optional,
  positive,
  text,
  type Reader,
} from "../../core/input/readers.js";
import { optionalRecord, record } from "../../core/input/record.js";
import { NOTHING, type Call } from "../lua/call.js";
import { bindClass, bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { clusterFunction } from "./clustering.js";
import { GridHandle, structuredGrid } from "./grid-handle.js";
import { FILE_FIELDS, onlyBlock, readGrids } from "./grid-input.js";
import { checkedVertex, gridMethods, refusals, rotation, writeNamed } from "./grid-methods.js";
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

/** A table with entries by a face's name, which must be spelt rightly, or by a boundary's number. */
export const byBoundary = <T>(reader: Reader<T>): Reader<Partial<Record<string, T>>> =>
  converted(anyTable, (table, site) => {
    const [numbered, named] = [true, false].map((isNumber) =>
      Object.fromEntries(Object.entries(table).filter(([key]) => /^\d+$/.test(key) === isNumber)),
    );
    return { ...byFace(reader).read(named, site), ...dictionaryOf(reader).read(numbered, site) };
  });

const FOREIGN = {
  inert: ["label"],
  refused: {
    path: { feature: "a grid along a path" },
    interpolation: { feature: "another blending of cluster functions", harmless: "linear" },
    r_grid: { feature: "a grid of parameters" },
    s_grid: { feature: "a grid of parameters" },
  },
};
const count = integerFrom(2);

const LACKING_METHODS = {
  get_boundary_grid: "the grid of a face",
  rotateGrid: "the renumbering of a grid",
  measure_of_badness: "measures of a grid's quality",
  determine_rs_grids: "grids of parameters",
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

/** Takes the first vertex and the number of them, along each axis in turn. */
function subgrid(grid: StructuredGrid, call: Call): StructuredGrid {
  const from = indexFrom((axis) => call.read(2 * axis + 2, optional(integerFrom(0), 0), "first vertex"));
  const size = indexFrom((axis) =>
    call.read(2 * axis + 3, optional(integerFrom(axis < 2 ? 2 : 1), grid.size[axis]), "number of vertices"),
  );
  checkedVertex(
    grid,
    indexFrom((axis) => from[axis] + size[axis] - 1),
  );
  return StructuredGrid.curved(size, (index) => grid.pointAt(indexFrom((axis) => from[axis] + index[axis])));
}

function bindPlot3D(host: LuaHost): void {
  const dimensionsIn = (call: Call, n: number): number | undefined =>
    call.read(n, optional(numberThat("2 or 3", (count) => count === 2 || count === 3)), "number of dimensions");
  host.define({
    importPlot3DGrid(call) {
      const [filename, dimensions] = [call.read(1, text, "file name"), dimensionsIn(call, 2)];
      const file = readGrids(
        host,
        { filename, fmt: "plot3d", scale: call.read(3, optional(positive), "scale") },
        call.site,
      );
      const { grid } = file.blocks[0] ?? onlyBlock(file, call.site);
      if (dimensions && dimensions !== grid.dimensions)
        throw new InputError(`${file.name} is ${grid.dimensions}D, and not ${dimensions}D. Check its name.`);
      return file.blocks.map((block) => new GridHandle(block.grid));
    },
    writeGridsAsPlot3D(call) {
      const grids = call.read(2, listOf(structuredGrid, 1), "list of grids");
      const dimensions = dimensionsIn(call, 3) ?? grids[0].dimensions;
      if (grids.some((grid) => grid.dimensions > dimensions))
        throw new InputError("a 3D grid cannot be written as a 2D one.");
      return writeNamed(host, call, 1, () => bytesOfLines(plot3dLines(grids, dimensions)));
    },
  });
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
    ...gridMethods(host),
    ...Object.fromEntries(
      ["niv", "njv", "nkv"].map((name, axis) => [`get_${name}`, reading(({ size }) => BigInt(size[axis]))]),
    ),
    get_corner_vtx: reading((grid, call) =>
      checkedVertex(
        grid,
        indexFrom((axis) => Number(call.text(2)[axis] ?? 0) * (grid.size[axis] - 1)),
      ),
    ),
    set_vtx: changing((grid, call) => {
      const index = indexFrom((axis) => (axis + 2 < call.count ? call.read(axis + 2, integerFrom(0), "index") : 0));
      const [moved, place] = [call.read(call.count, point, "point"), flat(index, grid.size)];
      checkedVertex(grid, index);
      return StructuredGrid.of(grid.size, (vertex) =>
        flat(vertex, grid.size) === place ? moved : grid.vertex(vertex),
      );
    }),
    copy: ({ grid, label, tags }: GridHandle) => new GridHandle(grid, label, tags),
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
    set_tags(self: GridHandle, call: Call) {
      const given = Object.entries(call.read(2, byFace(text))).filter(([, tag]) => tag !== undefined);
      self.tags = { ...self.tags, ...Object.fromEntries(given) };
      return NOTHING;
    },
    get_tag: ({ tags }: GridHandle, call: Call) => tags[call.read(2, choice(FACES), "face")] ?? "",
    ...refusals(LACKING_METHODS),
  };
  bindClass(host, "StructuredGrid", GridHandle, { methods });
  bindConstructor(host, "StructuredGrid", anyTable, (table, site) => {
    const label = optional(text).read(table.label, site.at("label"));
    if (!("filename" in table || "fileName" in table)) return new GridHandle(madeGrid.read(table, site), label);
    const { grid, tags } = onlyBlock(readGrids(host, record(FILE_FIELDS).read(table, site), site), site);
    return new GridHandle(grid, label, tags);
  });
  bindPlot3D(host);
}
