/** Eilmer's two-stage preparation: one file registers grids with tags, and another gives the tags their meanings. */
import { FACES } from "../../engine/mesh/grids/indices.js";
import { anyTable, converted, dictionaryOf, integerFrom, optional, text, type Site } from "../../core/input/readers.js";
import { record } from "../../core/input/record.js";
import { NOTHING, type Call } from "../lua/call.js";
import type { LuaHost } from "../lua/host.js";
import { anyHandle, handleOf, MeshHandle } from "./grid-handle.js";
import { byBoundary } from "./grids.js";

const parts = optional(integerFrom(1), 1);
const registration = record({
  grid: converted(anyHandle, ({ grid, tags }) => ({ handle: handleOf(grid), tags })),
  fsTag: text,
  bcTags: optional(byBoundary(text), {}),
  tag: optional(text),
  nib: parts,
  njb: parts,
  nkb: parts,
});

/** @param build Makes blocks from the table that `FBArray:new` takes, or else that of `FluidBlock:new`. */
export function bindStagedGrids(
  host: LuaHost,
  build: (table: object, site: Site) => void,
  connect: (site: Site) => void,
): void {
  const registered: ReturnType<typeof registration.read>[] = [];
  let connects = false;
  const register = (call: Call): bigint => BigInt(registered.push(call.read(1, registration)) - 1);
  host.define({
    ...{
      registerGrid: register,
      registerGridArray: register,
      registerFluidGrid: register,
      registerFluidGridArray: register,
    },
    identifyGridConnections() {
      connects = true;
      return NOTHING;
    },
    makeFluidBlocks(call) {
      const anything = dictionaryOf({ ...anyTable, read: (value: unknown) => value });
      const [conditions, states] = [call.read(1, anything, "bcDict"), call.read(2, anything, "flowDict")];
      const meaning = (table: Record<string, unknown>, tag: string): unknown =>
        table[tag] ?? call.site.fail(`the tag '${tag}' is in neither dictionary. Add it.`);
      for (const {
        grid: { handle, tags },
        fsTag,
        bcTags,
        tag,
        ...counts
      } of registered) {
        const common = { grid: handle, initialState: meaning(states, fsTag), label: tag };
        const bcList = Object.fromEntries(
          [
            ...FACES.map((face) => [face, Object.hasOwn(conditions, tags[face] ?? "") ? tags[face] : ""]),
            ...Object.entries(bcTags),
          ].flatMap(([side = "", name]) => (name ? [[side, meaning(conditions, name)]] : [])),
        );
        // One dictionary serves structured grids too, so a mesh takes only the names that are its own.
        const isOwn = ([name]: [string, unknown]): boolean =>
          handle instanceof MeshHandle &&
          handle.grid.boundaries.some((boundary) => boundary.name.toLowerCase() === name.toLowerCase());
        const bcDict = Object.fromEntries(Object.entries(conditions).filter(isOwn));
        if (handle instanceof MeshHandle && counts.nib * counts.njb * counts.nkb > 1)
          call.site.fail(
            "an unstructured grid is shared among threads and ranks by itself. Leave out nib, njb and nkb.",
          );
        build({ ...common, bcList, ...(handle instanceof MeshHandle ? { bcDict } : counts) }, call.site);
      }
      if (connects) connect(call.site);
      return NOTHING;
    },
  });
}
