/** The `---@meta` file that gives editors completion in decks, and in gas, reaction and users' files. */
import { SETTINGS } from "../../engine/job/settings.js";
import { VERSION } from "../../core/version.js";
import type { BoundClass } from "../../scripts/lua/classes.js";
import type { LuaHost } from "../../scripts/lua/host.js";
import { luaLiteral } from "../../scripts/lua/serialise.js";
import { LuaTypes, sentence, typeName } from "./lua-types.js";
import { formsOfCall, vocabulary } from "./vocabulary.js";

/** The class of what a constructor makes, where that has another name. */
const PRODUCTS: Readonly<Record<string, RegExp>> = {
  path: /^(Line|Arc3?|Helix|Bezier|NURBS|X?Spline2?|Polyline|\w+Path)$/,
  patch: /(Patch|Surface)$/,
  volume: /Volume$/,
  "cluster function": /(Function|Clustering)$/,
  "boundary condition": /BC(_|$)|^BoundaryCondition$/,
};

function productOf(maker: string, classes: readonly BoundClass[]): string {
  const name =
    classes.find((one) => one.name === maker)?.name ?? Object.keys(PRODUCTS).find((key) => PRODUCTS[key].test(maker));
  return name === undefined || /^is[A-Z]/.test(maker) ? "any" : typeName(name);
}

function classLines({ name, prototype, members }: BoundClass, classes: readonly BoundClass[]): string[] {
  const { methods = {}, fields = {}, metamethods = {} } = members;
  const [type, parent] = [typeName(name), classes.find((one) => one.prototype === Object.getPrototypeOf(prototype))];
  const operators = ["add", "sub", "mul", "div", "unm"].filter((operator) => `__${operator}` in metamethods);
  return [
    `---@class ${type}${parent ? `: ${typeName(parent.name)}` : ""}`,
    ...Object.keys(fields).map((key) => `---@field ${key} any`),
    ...Object.keys(methods).map((key) => `---@field ${key} fun(self: ${type}, ...): ...`),
    ...operators.map((operator) => `---@operator ${operator}${operator === "unm" ? "" : "(any)"}: ${type}`),
    ...("__call" in metamethods ? ["---@overload fun(...): any"] : []),
  ];
}

function configLines(types: LuaTypes): string[] {
  return [
    "---@class jackdaw.config",
    ...Object.entries(SETTINGS).map(
      ([key, { reader, meaning, default: value }]) =>
        `---@field ${key} ${types.of(reader, `jackdaw.config.${key}`)} # ${meaning} ${sentence(reader.expects)} The default is ${luaLiteral(value)}.`,
    ),
    "---@overload fun(settings: jackdaw.settings)",
    "",
    "---@class (partial) jackdaw.settings: jackdaw.config",
    "",
    "---@type jackdaw.config",
    "config = nil",
  ];
}

function globalLines(name: string, host: LuaHost, types: LuaTypes, classes: readonly BoundClass[]): string[] {
  const callable = (callee: string, isConstructor: boolean): string[] => {
    const forms = formsOfCall(host, callee);
    const table = forms.length > 0 && types.table(forms, `${typeName(name)}.input`);
    const product = productOf(name, classes);
    return [
      ...(table ? [`---@param input ${table}${isConstructor ? "" : "|any"}`] : []),
      `---@return ${product === "any" && !isConstructor ? "any ..." : product}`,
      `function ${callee}(${table ? (isConstructor ? "input" : "input, ...") : "..."}) end`,
    ];
  };
  const [type] = host.evaluate(`return type(${name})`) as string[];
  if (name === "config") return configLines(types);
  if (type === "function") return callable(name, false);
  if (type !== "table") {
    const bound = classes.find(({ prototype }) => prototype === Object.getPrototypeOf(host.globals.get(name)));
    return [`---@type ${bound ? typeName(bound.name) : type}`, `${name} = nil`];
  }
  const table = host.globals.table(name);
  const [isCallable] = host.evaluate(`return (getmetatable(${name}) or {}).__call ~= nil and next(${name}) == nil`);
  const forms = isCallable ? formsOfCall(host, name) : [];
  // A table of options takes its keys in a call, or one by one.
  if (forms.length > 0) {
    const options = types.table(forms, `${typeName(name)}.input`);
    return [`---@type ${options}|fun(input: ${options})`, `${name} = nil`];
  }
  const functions = table.names().filter((key) => table.rawGet(key).ttisfunction());
  if (functions.length === 0) return ["---@type table", `${name} = nil`];
  return [
    `${name} = {}`,
    ...functions.flatMap((key) =>
      key === "new" ? callable(`${name}:new`, true) : ["---@return any ...", `function ${name}.${key}(...) end`],
    ),
  ];
}

export async function metaFile(): Promise<string> {
  const { classes, globals } = await vocabulary();
  const types = new LuaTypes(classes);
  const parts = [
    ...classes.map((one) => classLines(one, classes)),
    ...[...globals].map(([name, host]) => globalLines(name, host, types, classes)),
  ];
  const head = `---@meta\n-- Jackdaw ${VERSION}. Its build writes this file from the declarations that check users' input.`;
  return `${[head, ...parts.map((lines) => lines.join("\n")), ...types.declarations].join("\n\n")}\n`;
}
