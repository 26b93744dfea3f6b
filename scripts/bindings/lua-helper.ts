/** Eilmer's module `lua_helper`: copying, showing and saving tables. */
import { sleep } from "../../core/sleep.js";
import { nonNegative } from "../../core/input/readers.js";
import { NOTHING, type Call } from "../lua/call.js";
import type { LuaHost } from "../lua/host.js";
import type { LuaTable } from "../lua/runtime/values.js";

/** These are there without `require`, as they are in Eilmer's decks. */
const ALWAYS = `
function deepclone(original, copies)
  if type(original) ~= 'table' then return original end
  copies = type(copies) == 'table' and copies or {}
  if copies[original] then return copies[original] end
  local copy = {}
  copies[original] = copy
  for key, value in pairs(original) do copy[key] = deepclone(value, copies) end
  return setmetatable(copy, getmetatable(original))
end
function checkAllowedNames(given, names)
  local allowed, fits = {}, true
  for _, name in ipairs(names) do allowed[name] = true end
  for key in pairs(given) do
    if not allowed[key] then print('The name ' .. tostring(key) .. ' is not allowed here.'); fits = false end
  end
  return fits
end`;

/**
 * A saved file returns a list of tables, of which the first is the one that was saved. Within them, {n} stands for the
 * nth, so that tables may be shared or hold each other. Eilmer's files have the same form.
 */
const ON_REQUIRE = `
function table.save(root, path)
  local tables, places, lines = {root}, {[root] = 1}, {'return {'}
  local function literal(value)
    if math.type(value) == 'float' and value - value == 0 then
      local digits = ('%.17g'):format(value)
      return digits:find('[.e]') and digits or digits .. '.0'
    end
    if type(value) == 'table' then
      if not places[value] then tables[#tables + 1] = value; places[value] = #tables end
      return '{' .. places[value] .. '}'
    end
    if type(value) == 'number' or type(value) == 'string' or type(value) == 'boolean' then return ('%q'):format(value) end
  end
  for _, one in ipairs(tables) do
    lines[#lines + 1] = '{'
    for key, value in pairs(one) do
      local name, text = literal(key), literal(value)
      if name and text then lines[#lines + 1] = '   [' .. name .. ']=' .. text .. ','
      else warn('table.save leaves out ', tostring(key), ', because a ', type(name and value or key), ' cannot be saved.') end
    end
    lines[#lines + 1] = '},'
  end
  local file, cause = io.open(path, 'w')
  if not file then
    warn('table.save has not written ', cause, '.')
    return cause
  end
  assert(file:write(table.concat(lines, '\\n'), '\\n}\\n'))
  file:close()
end
function table.load(path)
  local chunk, cause = loadfile(path, 't', {})
  if not chunk then return nil, cause end
  local saved, tables = chunk(), {}
  for n in ipairs(saved) do tables[n] = {} end
  local function restored(value) return type(value) == 'table' and tables[value[1]] or value end
  for n, one in ipairs(saved) do
    for key, value in pairs(one) do tables[n][restored(key)] = restored(value) end
  end
  return tables[1]
end
function dump(value)
  if type(value) ~= 'table' then return tostring(value) end
  local parts = {}
  for key, item in pairs(value) do
    parts[#parts + 1] = (type(key) == 'number' and '[%s] = %s,' or '["%s"] = %s,'):format(key, dump(item))
  end
  return '{ ' .. table.concat(parts) .. '} '
end
local function printEntries(entries, indent)
  for key, value in pairs(entries) do
    print(indent .. 'key: ', key, ' var: ', value)
    if type(value) == 'table' then printEntries(value, indent .. '    ') end
  end
end
function print_var(entries) printEntries(entries, '') end`;

function pause(call: Call): unknown {
  sleep(1000 * call.read(1, nonNegative, "time in seconds"));
  return NOTHING;
}

/** @param loaders `package.preload`. */
export function bindLuaHelper(host: LuaHost, loaders: LuaTable): void {
  host.evaluate(ALWAYS);
  const load = (): boolean => {
    host.evaluate(ON_REQUIRE);
    host.define({ sleep: pause });
    return true;
  };
  host.define({ lua_helper: load }, loaders);
}
