/** Makes fengari's standard library that of Lua 5.4, with the older names that Eilmer's build keeps. */
import { existsSync } from "node:fs";
import { NOTHING, Results, type Call } from "../call.js";
import { LuaHost } from "../host.js";
import { cMath } from "../runtime/c-math.js";
import { fengari } from "../runtime/fengari.js";
import { SourceFile } from "../source-file.js";
import type { Workspace } from "../workspace.js";
import { IoLibrary } from "./io.js";
import { installOs } from "./os.js";
import { installRandom } from "./random.js";
import { installStringFormat } from "./string-format.js";

/** The parts that must be in Lua, so that results pass through untouched. */
const PRELUDE = `
local loadFile, findModule = ...
_VERSION, unpack, fengari = "Lua 5.4", table.unpack, nil

function dofile(name) return loadFile(name)() end
function loadfile(name, _, environment)
  local ok, chunk = pcall(loadFile, name)
  if not ok then return nil, chunk end
  if environment then debug.setupvalue(chunk, 1, environment) end
  return chunk
end

package.path = "./?.lua;./?/init.lua;" .. (os.getenv("LUA_PATH") or "")
package.searchers = {package.searchers[1], function(name)
  local file = findModule(name, package.path)
  if file then return loadFile(file), file end
  return "\\n\\tno file '" .. name:gsub("%.", "/") .. ".lua' in the script's folder or on package.path"
end}

local strings = getmetatable("")
for event, operate in pairs{
  add = function(a, b) return a + b end, sub = function(a, b) return a - b end, mul = function(a, b) return a * b end,
  div = function(a, b) return a / b end, mod = function(a, b) return a % b end, pow = function(a, b) return a ^ b end,
  idiv = function(a, b) return a // b end, unm = function(a) return -a end,
} do
  strings["__" .. event] = function(a, b)
    local x, y = tonumber(a), tonumber(b)
    if x and y then return operate(x, y) end
    local other = type(b) ~= "string" and getmetatable(b)
    if other and other["__" .. event] then return other["__" .. event](a, b) end
    error(("attempt to %s a '%s' with a '%s'"):format(event, type(a), type(b)), 2)
  end
end

math.atan2 = math.atan
function math.pow(x, y) return x ^ y end
function math.log10(x) return math.log(x, 10) end
function math.ldexp(m, e) return m * 2.0 ^ (e // 2) * 2.0 ^ (e - e // 2) end
`;

function installMath(host: LuaHost): void {
  const first = (call: Call): number => fengari.luaL_checknumber(call.L, 1);
  const frexp = (call: Call): Results => {
    const x = first(call);
    if (x === 0 || !Number.isFinite(x)) return new Results(x, 0n);
    const guess = Math.floor(Math.log2(Math.abs(x)));
    const exponent = Math.abs(x) < 2 ** guess ? guess : guess + 1;
    return new Results(x / 2 ** (exponent - 1) / 2, BigInt(exponent));
  };
  const ofFirst = (f: (x: number) => number) => (call: Call) => f(first(call));
  host.define(
    { sinh: ofFirst(cMath.sinh), cosh: ofFirst(cMath.cosh), tanh: ofFirst(cMath.tanh), frexp },
    host.globals.table("math"),
  );
}

function installBase(host: LuaHost): void {
  const [TAB, NEWLINE] = [Buffer.from("\t"), Buffer.from("\n")];
  host.define({
    print(call) {
      const parts = call.from(1).flatMap((n) => (n === 1 ? [call.shown(n)] : [TAB, call.shown(n)]));
      host.workspace.output(Buffer.concat([...parts, NEWLINE]));
      return NOTHING;
    },
    warn(call) {
      const message = call
        .from(1)
        .map((n) => call.text(n))
        .join("");
      if (!message.startsWith("@")) call.site.warn(message);
      return NOTHING;
    },
    // JavaScript collects Lua's garbage with its own.
    collectgarbage(call) {
      const answers: Record<string, unknown> = {
        step: true,
        isrunning: true,
        incremental: "incremental",
        generational: "incremental",
      };
      const option = call.text(1, "collect");
      return option === "count" ? process.memoryUsage().heapUsed / 1024 : (answers[option] ?? 0n);
    },
  });
  const loadFile = host.fn("dofile", (call) => host.load(new SourceFile(host.resolve(call.text(1)))));
  const findModule = host.fn("require", (call) => {
    const candidates = call
      .text(2)
      .split(";")
      .map((pattern) => pattern.replaceAll("?", call.text(1).replaceAll(".", "/")));
    return candidates.find((file) => file !== "" && existsSync(host.resolve(file)));
  });
  host.evaluate(PRELUDE, loadFile, findModule);
}

/** Runs a Lua file, after `prepare` has added to its globals, and gives its host. */
export function runFile(path: string, workspace: Workspace, prepare: (host: LuaHost) => void): LuaHost {
  const host = new LuaHost(path, workspace);
  const io = new IoLibrary(host);
  for (const install of [installStringFormat, installMath, installRandom, installOs, installBase, prepare])
    install(host);
  try {
    host.run();
  } finally {
    io.closeAll();
  }
  return host;
}
