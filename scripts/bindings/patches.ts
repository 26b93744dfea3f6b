/** Patches. */
import { areaOrthogonalPatch } from "../../engine/mesh/geometry/area-orthogonal.js";
import { movedPath } from "../../engine/mesh/geometry/derived-paths.js";
import {
  ChannelPatch,
  controlPointPatch,
  cubeFace,
  evenControlPoints,
  meshPatch,
  nozzleExpansion,
  ontoSphere,
  type CubeFace,
} from "../../engine/mesh/geometry/patches.js";
import { Bezier } from "../../engine/mesh/geometry/paths.js";
import { CoonsPatch, FunctionSurface, Surface, type Corners, type Edges } from "../../engine/mesh/geometry/surfaces.js";
import { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import { FACES } from "../../engine/mesh/grids/indices.js";
import {
  anyTable,
  boolean,
  choice,
  converted,
  instanceOf,
  integerFrom,
  listOf,
  number,
  optional,
  positive,
  text,
} from "../../core/input/readers.js";
import type { Site } from "../../core/input/readers.js";
import { record, type Fields, type Values } from "../../core/input/record.js";
import type { Call } from "../lua/call.js";
import { alias, bindClass, bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { structuredGrid } from "./grid-handle.js";
import { namedFunction } from "./named-function.js";
import { path } from "./paths.js";
import { point } from "./vectors.js";

export const surface = instanceOf(Surface, "a patch, such as makePatch{…} makes");
const EDGES = { north: path, east: path, south: path, west: path };

function outline(table: Record<string, unknown>, site: Site): Edges | Corners {
  const byCorners = Object.keys(table).some((key) => /^p\d\d$/.test(key));
  return byCorners
    ? record({ p00: point, p10: point, p11: point, p01: point }).read(table, site)
    : record(EDGES).read(table, site);
}

function areaOrthogonal({ nx, ny, ...rest }: Record<string, unknown>, site: Site): Surface {
  const cells = optional(integerFrom(2));
  return areaOrthogonalPatch(outline(rest, site), cells.read(nx, site.at("nx")), cells.read(ny, site.at("ny")));
}

/** The edges are named, or are the first four entries in the order north, east, south, west. */
const madePatch = converted(
  anyTable,
  ({ 1: north, 2: east, 3: south, 4: west, 5: type, gridType = type, ...named }, site) => {
    const edges = { north, east, south, west, ...named };
    const kind = optional(choice(["tfi", "ao"])).read(gridType, site.at("gridType"));
    return kind === "ao" ? areaOrthogonal(edges, site) : new CoonsPatch(outline(edges, site));
  },
);

const GUIDES = {
  coons: (edges: Edges) => new CoonsPatch(edges),
  aopatch: (edges: Edges) => areaOrthogonalPatch(edges),
  channel: ({ south, north }: Edges) => new ChannelPatch(south, north),
  "channel-e2w": ({ east, west }: Edges) => {
    const channel = new ChannelPatch(east, west);
    return new FunctionSurface((r, s) => channel.eval(s, 1 - r));
  },
};

const controlled = converted(anyTable, (table, site) => {
  if ("control_points" in table) {
    const { control_points, ...edges } = record({ ...EDGES, control_points: listOf(listOf(point, 3), 3) }).read(
      table,
      site,
    );
    return controlPointPatch(edges, control_points);
  }
  const guide = optional(choice(Object.keys(GUIDES) as (keyof typeof GUIDES)[]), "coons");
  const { ncpi, ncpj, guide_patch, ...edges } = record({
    ...EDGES,
    ncpi: integerFrom(3),
    ncpj: integerFrom(3),
    guide_patch: guide,
  }).read(table, site);
  return controlPointPatch(edges, evenControlPoints(GUIDES[guide_patch](edges), ncpi, ncpj));
});

const halves = converted(text, (part, site): CubeFace[] =>
  part
    .split("-")
    .filter(Boolean)
    .map((name) => choice(FACES).read(name, site)),
);
const CUBE = { centre: optional(point, new Vector3()), face_name: choice(FACES), which_part: optional(halves, []) };

function bindSimplePatches(host: LuaHost): void {
  const bind = <F extends Fields>(
    name: string,
    fields: F,
    make: (input: Values<F>, site: Site) => Surface | ((r: number, s: number) => Vector3),
  ): void =>
    bindConstructor(host, name, record(fields), (input, site) => {
      const made = make(input, site);
      return made instanceof Surface ? made : new FunctionSurface(made);
    });
  const flag = optional(boolean, false);
  const flattened = ({ x, y, z }: Vector3, pure2D: boolean): Vector3 => new Vector3(x, y, pure2D ? 0 : z);

  bind("ChannelPatch", { south: path, north: path, ruled: flag, pure2D: flag }, ({ south, north, ruled, pure2D }) => {
    const [low, high] = [south, north].map((wall) => movedPath(wall, (p) => flattened(p, pure2D)));
    return new ChannelPatch(low, high, ruled);
  });
  const ruled_direction = optional(choice(["r", "s"], { aliases: { i: "r", j: "s" } }), "s");
  bind("RuledSurface", { edge0: path, edge1: path, ruled_direction, pure2D: flag }, (input) => (r, s) => {
    const [along, across] = input.ruled_direction === "s" ? [r, s] : [s, r];
    return flattened(input.edge0.eval(along).towards(input.edge1.eval(along), across), input.pure2D);
  });
  bind(
    "SweptPathPatch",
    { west: path, south: path },
    ({ west, south }) =>
      (r, s) =>
        south.eval(r).plus(west.eval(s).minus(west.eval(0))),
  );
  bind("NozzleExpansionPatch", { north: path }, ({ north }) => nozzleExpansion(north));
  bind("MeshPatch", { sgrid: structuredGrid }, ({ sgrid }) =>
    meshPatch(
      Array.from({ length: sgrid.size[0] }, (_, i) =>
        Array.from({ length: sgrid.size[1] }, (_, j) => sgrid.vertex([i, j, 0])),
      ),
    ),
  );
  bind(
    "BezierPatch",
    { points: listOf(listOf(point, 2), 2) },
    ({ points }) =>
      (r, s) =>
        new Bezier(points.map((column) => new Bezier(column).eval(s))).eval(r),
  );
  bind("LuaFnSurface", { luaFnName: text }, ({ luaFnName }, site) => namedFunction(host, luaFnName, point, site));
  const [from, to] = [optional(number, 0), optional(number, 1)];
  bind(
    "SubRangedSurface",
    { underlying_psurface: surface, r0: from, r1: to, s0: from, s1: to },
    ({ underlying_psurface: whole, r0, r1, s0, s1 }) =>
      (r, s) =>
        whole.eval(r0 + r * (r1 - r0), s0 + s * (s1 - s0)),
  );
  bind("CubePatch", { ...CUBE, a: positive }, ({ a, centre, face_name, which_part }) => {
    const face = cubeFace(face_name, which_part);
    return (r, s) => centre.plus(face(r, s).times(a));
  });
  bind("SpherePatch", { ...CUBE, radius: positive }, ({ radius, centre, face_name, which_part }) => {
    const face = cubeFace(face_name, which_part);
    return (r, s) => centre.plus(ontoSphere(face(r, s)).times(radius));
  });
}

export function bindPatches(host: LuaHost): void {
  const evaluate = (self: Surface, call: Call): unknown =>
    self.eval(call.read(2, number, "parameter r"), call.read(3, number, "parameter s"));
  const metamethods = { __call: (call: Call) => evaluate(call.value(1) as Surface, call) };
  bindClass(host, "patch", Surface, { methods: { eval: evaluate }, metamethods });
  bindClass(host, "ChannelPatch", ChannelPatch, {
    methods: { eval: evaluate, make_bridging_path: (self, call) => self.bridge(call.read(2, number, "parameter r")) },
    metamethods,
  });
  bindConstructor(host, "CoonsPatch", anyTable, (table, site) => new CoonsPatch(outline(table, site)));
  bindConstructor(host, "AOPatch", anyTable, areaOrthogonal);
  bindConstructor(host, "ControlPointPatch", controlled, (made) => made);
  bindSimplePatches(host);
  for (const kind of ["Coons", "AO", "ControlPoint", "Channel", "SweptPath", "Mesh", "Bezier", "Cube", "Sphere"])
    alias(host, `${kind}Patch`, `${kind}Surface`);
  host.define({ makePatch: (call) => call.read(1, madePatch), isSurface: (call) => call.value(1) instanceof Surface });
  alias(host, "makePatch", "makeSurface");
}
