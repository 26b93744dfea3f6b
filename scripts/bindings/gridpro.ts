/** Grids and boundary properties from GridPro's text files. */
import { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import { gridproOrder } from "../../engine/mesh/readers/gridpro.js";
import { StructuredGrid } from "../../engine/mesh/grids/structured-grid.js";
import { Block } from "../../engine/job/block.js";
import type { Domain } from "../../engine/job/domain.js";
import { InputError } from "../../core/input/input-error.js";
import { withPlainSpaces } from "../../core/input/pasted.js";
import { dictionaryOf, instanceOf, listOf, optional, positive, text } from "../../core/input/readers.js";
import { NOTHING, type Call } from "../lua/call.js";
import type { LuaHost } from "../lua/host.js";
import { SourceFile } from "../lua/source-file.js";
import { boundaryCondition } from "./boundary-conditions.js";
import { GridHandle } from "./grid-handle.js";
import { readNumberFile, type NumberFile } from "./number-file.js";

/** Each block is a row of its three sizes, and then its vertices with k changing fastest. */
function gridsIn({ rows, refuse }: NumberFile, scale: number): GridHandle[] {
  const grids: GridHandle[] = [];
  const odd = rows.findIndex((row) => row.length !== 3);
  if (odd >= 0) refuse(odd, `this row has ${rows[odd].length} numbers. Give three: a block's sizes, or x, y and z.`);
  for (let start = 0; start < rows.length;) {
    const [ni, nj, nk] = rows[start];
    const first = start + 1;
    if (
      ![ni, nj, nk].every((count) => Number.isInteger(count) && count > 0) ||
      Math.min(ni, nj) < 2 ||
      first + ni * nj * nk > rows.length
    )
      refuse(start, "this should be a block's three sizes, with that many vertices after it. Is the file cut short?");
    grids.push(
      new GridHandle(
        StructuredGrid.of([ni, nj, nk], (vertex) =>
          new Vector3(...rows[first + gridproOrder(vertex, [ni, nj, nk])]).times(scale),
        ),
      ),
    );
    start = first + ni * nj * nk;
  }
  return grids;
}

export function bindGridpro(host: LuaHost, domain: Domain): void {
  const blocksOf = (call: Call): Block[] =>
    call.read(2, listOf(instanceOf<Block>(Block, "a FluidBlock")), "list of blocks");
  const fileOf = (call: Call): SourceFile => new SourceFile(host.resolve(call.read(1, text, "file name")));
  host.define({
    importGridproGrid: (call) =>
      gridsIn(readNumberFile(host, call.read(1, text, "file name")), call.read(2, optional(positive, 1), "scale")),
    applyGridproConnectivity(call) {
      call.site.warn(
        `blocks are joined where their faces meet, and ${fileOf(call).name} is not read. Join periodic faces with connectBlocks.`,
      );
      domain.identifyConnections({ blocks: blocksOf(call) });
      return NOTHING;
    },
    applyGridproBoundaryConditions(call) {
      const [source, blocks, conditions] = [
        fileOf(call),
        blocksOf(call),
        call.read(3, dictionaryOf(boundaryCondition), "map of conditions"),
      ];
      host.workspace.inputs[source.name] = source.sha256;
      const [surfaces] = withPlainSpaces(source.text).split(/^.*3D properties/m);
      if (!/^[ \t]*B\s/m.test(surfaces))
        throw new InputError("this file has no blocks. Give GridPro's .pty file.", [], source.placeOf(undefined));
      const names = new Map(
        [...surfaces.matchAll(/^[ \t]*(\d+)[ \t].*\(\w+:(\w+)\)/gm)].map(([, id, name]) => [id, name]),
      );
      surfaces.split("\n").forEach((line, n) => {
        const [mark, id, , , ...properties] = line.trim().split(/\s+/);
        const block = blocks.at(Number(id) - 1);
        for (const [f, face] of mark === "B" && block ? block.sides.entries() : []) {
          const name = names.get(properties[2 * f]) ?? properties[2 * f];
          if (name === "INTERBLK" || !block) continue;
          if (!Object.hasOwn(conditions, name))
            throw new InputError(`the map of conditions has no '${name}'. Add it.`, [], source.placeOf(n + 1));
          block.boundaries[face] = conditions[name];
        }
      });
      return NOTHING;
    },
  });
}
