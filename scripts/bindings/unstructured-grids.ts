/** Unstructured grids. */
import { bytesOfLines } from "../../engine/mesh/readers/grid-files.js";
import { su2Lines } from "../../engine/mesh/readers/su2.js";
import { sideNamed } from "../../engine/mesh/grids/grid.js";
import { FACES } from "../../engine/mesh/grids/indices.js";
import { NO_FACE } from "../../engine/mesh/grids/unstructured/connections.js";
import { cornersOf } from "../../engine/mesh/grids/unstructured/elements.js";
import { merged, displaced, unstructured } from "../../engine/mesh/grids/unstructured/rebuilding.js";
import type { UnstructuredGrid } from "../../engine/mesh/grids/unstructured/unstructured-grid.js";
import { InputError } from "../../core/input/input-error.js";
import { anyTable, instanceOf, optional, text, type Site } from "../../core/input/readers.js";
import { record } from "../../core/input/record.js";
import { NOTHING, type Call } from "../lua/call.js";
import { bindClass, bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { MeshHandle, structuredHandle } from "./grid-handle.js";
import { FILE_FIELDS, onlyBlock, readGrids } from "./grid-input.js";
import { cellNumber, gridMethods, refusals, rotation, writeNamed } from "./grid-methods.js";

function made(host: LuaHost, table: Record<string, unknown>, site: Site): MeshHandle {
  if ("sgrid" in table) {
    const { sgrid, label = sgrid.label } = record({ sgrid: structuredHandle, label: optional(text) }).read(table, site);
    return new MeshHandle(unstructured(sgrid.grid, sgrid.tags, sgrid.label && `${sgrid.label}-`), label);
  }
  const input = record(FILE_FIELDS, {
    refused: { boundary: { feature: "a grid that is paved within a boundary" } },
  }).read(table, site);
  const file = readGrids(host, input, site);
  if (file.mesh) return new MeshHandle(file.mesh, input.label);
  const { grid, tags } = onlyBlock(file, site);
  return new MeshHandle(unstructured(grid, tags), input.label);
}

const sideIn = (grid: UnstructuredGrid, call: Call): number =>
  sideNamed(grid, typeof call.value(2) === "number" ? String(call.value(2)) : call.read(2, text, "boundary")) as number;

export function bindUnstructuredGrids(host: LuaHost): void {
  bindClass(host, "UnstructuredGrid", MeshHandle, {
    methods: {
      ...gridMethods(host),
      copy: ({ grid, label }) => new MeshHandle(grid, label),
      get_nvertices: ({ grid }) => BigInt(grid.coordinates.length / 3),
      get_nfaces: ({ grid }) => BigInt(grid.across.filter((other, face) => other !== NO_FACE && other < face).length),
      get_nboundaries: ({ grid }) => BigInt(grid.boundaries.length),
      get_boundaryset_tag: ({ grid }, call) => grid.boundaries[sideIn(grid, call)].name,
      is_boundaryset_empty: ({ grid }, call) => grid.boundaries[sideIn(grid, call)].faces.length === 0,
      get_vtx_id_list_for_cell: ({ grid }, call) =>
        Array.from(cornersOf(grid.elements, cellNumber(grid, call)), BigInt),
      get_connected_cell_ids_for_cell: ({ grid }, call) =>
        grid
          .facesOf(cellNumber(grid, call))
          .flatMap((face) => (grid.across[face] >= 0 ? BigInt(grid.cellOf(grid.across[face])) : [])),
      set_boundaryset_tag(self, call) {
        const [{ boundaries }, side] = [self.grid, sideIn(self.grid, call)];
        self.grid = self.grid.withBoundaries(
          boundaries.with(side, { name: call.read(3, text, "name"), faces: boundaries[side].faces }),
        );
        return NOTHING;
      },
      joinGrid(self, call) {
        const { grid } = call.read(2, instanceOf(MeshHandle, "an UnstructuredGrid"), "other grid");
        if (grid.dimensions !== self.grid.dimensions) throw new InputError("a 2D grid and a 3D one cannot be joined.");
        if (call.count > 2)
          call.site.warn("joinGrid's tolerance has no effect: vertices are joined within a hundredth of a cell.");
        self.grid = merged(self.grid, grid);
        return self;
      },
      rotate(self, call) {
        self.grid = displaced(self.grid, call.read(2, rotation));
        return self;
      },
      write_to_su2_file(self, call) {
        if (call.count > 2) call.site.warn("write_to_su2_file takes only the file's name, and the rest has no effect.");
        return writeNamed(host, call, 2, () => bytesOfLines(su2Lines(self.grid)));
      },
      ...refusals({
        writeOpenFoamPolyMesh: "OpenFOAM's files",
        add_boundaryset_faces_to_table: "numbers for faces",
        splitTriangleCell: "the splitting of cells",
        writeStats: "that report (run jackdaw mesh on the file)",
      }),
    },
  });
  bindConstructor(host, "UnstructuredGrid", anyTable, (table, site) => made(host, table, site));
  const numbers = FACES.map((face, n) => [face, BigInt(n)] as const);
  const byIndex = numbers.map(([, n], place) => [`${"ijk"[place >> 1]}${place % 2 ? "plus" : "minus"}`, n] as const);
  host.globals.assign({
    Face: Object.fromEntries([...numbers, ...byIndex]),
    ...Object.fromEntries(numbers.map(([face, n]) => [`${face}_face_indx`, n])),
  });
}
