/** Paths and patches. */
import { billigPatch } from "../../engine/geometry/billig-patch.js";
import {
  Arc,
  ArcLengthParameterizedPath,
  Bezier,
  FunctionPath,
  Line,
  Path,
  Polyline,
  Spline,
} from "../../engine/geometry/paths.js";
import { CoonsPatch, Surface } from "../../engine/geometry/surfaces.js";
import {
  anyTable,
  boolean,
  choice,
  converted,
  instanceOf,
  listOf,
  nonNegative,
  number,
  optional,
  positive,
  text,
} from "../../gas/input/readers.js";
import type { Site } from "../../gas/input/readers.js";
import { record } from "../../gas/input/record.js";
import { suggestion } from "../../gas/input/spelling.js";
import type { Call } from "../lua/call.js";
import { alias, bindClass, bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { point } from "./vectors.js";

const path = instanceOf(Path, "a path, such as a Line");
const EDGES = { north: path, east: path, south: path, west: path };

function functionPath(host: LuaHost, name: string, site: Site): Path {
  const position = host.globals.get(name);
  if (typeof position !== "function") {
    const advice = suggestion(name, host.globals.names(), " Define it before the path, and without 'local'.");
    return site.at("luaFnName").fail(`there is no global function '${name}'.${advice}`);
  }
  return new FunctionPath((t) =>
    point.read((position as (t: number) => unknown)(t), site.about(`the result of ${name}(${t})`)),
  );
}

function bindPaths(host: LuaHost): void {
  const evaluate = (self: Path, call: Call): unknown => self.eval(call.read(2, number, "parameter t"));
  bindClass(host, "path", Path, {
    // A path never changes, so it is its own copy.
    methods: { eval: evaluate, length: (self) => self.length(), copy: (self) => self },
    metamethods: { __call: (call) => evaluate(call.value(1) as Path, call) },
  });
  const points = record({ points: listOf(point, 2) });
  bindConstructor(host, "Line", record({ p0: point, p1: point }), ({ p0, p1 }) => new Line(p0, p1));
  bindConstructor(
    host,
    "Arc",
    record({ p0: point, p1: point, centre: point }),
    ({ p0, p1, centre }) => new Arc(p0, p1, centre),
  );
  bindConstructor(host, "Bezier", points, (input) => new Bezier(input.points));
  bindConstructor(host, "Spline", points, (input) => new Spline(input.points));
  bindConstructor(host, "Polyline", record({ segments: listOf(path, 1) }), ({ segments }) => new Polyline(segments));
  bindConstructor(
    host,
    "ArcLengthParameterizedPath",
    record({ underlying_path: path }),
    (input) => new ArcLengthParameterizedPath(input.underlying_path),
  );
  bindConstructor(host, "LuaFnPath", record({ luaFnName: text }), ({ luaFnName }, site) =>
    functionPath(host, luaFnName, site),
  );
}

const outline = converted(anyTable, (table, site) => {
  const byCorners = Object.keys(table).some((key) => /^p\d\d$/.test(key));
  return byCorners
    ? record({ p00: point, p10: point, p11: point, p01: point }).read(table, site)
    : record(EDGES).read(table, site);
});

/** The edges are named, or are the first four entries in the order north, east, south, west. */
const patchInput = converted(anyTable, ({ 1: north, 2: east, 3: south, 4: west, ...named }, site) =>
  record({ ...EDGES, gridType: optional(choice(["tfi"], { lacking: ["ao"] })) }).read(
    { north, east, south, west, ...named },
    site,
  ),
);

const bluntBody = record({
  Minf: number,
  R: positive,
  xc: optional(number),
  yc: optional(number),
  scale: optional(positive),
  x_scale: optional(positive),
  y_scale: optional(positive),
  axisymmetric: optional(boolean),
  theta: optional(nonNegative),
});

function bindPatches(host: LuaHost): void {
  const evaluate = (self: Surface, call: Call): unknown =>
    self.eval(call.read(2, number, "parameter r"), call.read(3, number, "parameter s"));
  bindClass(host, "patch", Surface, {
    methods: { eval: evaluate },
    metamethods: { __call: (call) => evaluate(call.value(1) as Surface, call) },
  });
  bindConstructor(host, "CoonsPatch", outline, (input) => new CoonsPatch(input));
  alias(host, "CoonsPatch", "CoonsSurface");
  host.define({ makePatch: (call) => new CoonsPatch(call.read(1, patchInput)) });
  alias(host, "makePatch", "makeSurface");

  const billig = host.define({ make_patch: (call) => billigPatch(call.read(1, bluntBody)) }, host.table());
  const require = (): unknown => {
    host.globals.set("billig_patch", billig);
    return billig;
  };
  host.define({ billig_patch: require }, host.globals.table("package").table("preload"));
}

export function bindShapes(host: LuaHost): void {
  bindPaths(host);
  bindPatches(host);
}
