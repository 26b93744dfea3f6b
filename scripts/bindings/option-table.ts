import { anyTable, type Reader, type Site } from "../../core/input/readers.js";
import { NOTHING } from "../lua/call.js";
import type { LuaHost } from "../lua/host.js";

/** A global such as `SteadyStateSolver`, whose keys are given by `Name{key=value}` or `Name.key = value`. */
export class OptionTable {
  /** Each `site` is that of the key itself. */
  readonly given = new Map<string, { value: unknown; site: Site }>();
  /** Where the deck first used it. */
  site?: Site;

  constructor(host: LuaHost, name: string, reader: Reader<Record<string, unknown>>) {
    const take = (table: unknown, site: Site): typeof NOTHING => {
      for (const [key, value] of Object.entries(reader.read(table, site)))
        if (value !== undefined) this.given.set(key, { value, site: site.at(key) });
      this.site ??= site;
      return NOTHING;
    };
    const metatable = host.table({
      __call: host.fn(name, (call) => take(call.read(2, anyTable), call.site)),
      __newindex: host.fn(name, (call) => take({ [call.text(2)]: call.value(3) }, call.site)),
      __index: host.fn(name, (call) => this.given.get(call.text(2))?.value),
    });
    host.globals.set(name, host.table().withMetatable(metatable));
  }
}
