/** Eilmer's two-stage preparation: one file registers grids with tags, and another gives the tags their meanings. */
import { anyTable, dictionaryOf, integerFrom, optional, text, type Site } from "../../gas/input/readers.js";
import { record } from "../../gas/input/record.js";
import { NOTHING, type Call } from "../lua/call.js";
import type { LuaHost } from "../lua/host.js";
import { GridHandle, structuredGrid } from "./grid-handle.js";
import { byFace } from "./grids.js";

const parts = optional(integerFrom(1), 1);
const registration = record({
  grid: structuredGrid,
  fsTag: text,
  bcTags: byFace(text),
  tag: optional(text),
  nib: parts,
  njb: parts,
  nkb: parts,
});

/** @param build Makes an array of blocks from the table that `FBArray:new` takes. */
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
      for (const { grid, fsTag, bcTags, tag, ...counts } of registered) {
        const bcList = Object.fromEntries(
          Object.entries(bcTags).flatMap(([face, name]) => (name ? [[face, meaning(conditions, name)]] : [])),
        );
        build(
          { grid: new GridHandle(grid), initialState: meaning(states, fsTag), bcList, label: tag, ...counts },
          call.site,
        );
      }
      if (connects) connect(call.site);
      return NOTHING;
    },
  });
}
