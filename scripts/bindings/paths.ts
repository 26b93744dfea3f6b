/** Paths. */
import { arcThrough, helix, movedPath, subRange } from "../../engine/mesh/geometry/derived-paths.js";
import { nurbs } from "../../engine/mesh/geometry/nurbs.js";
import { crossing, nearestOn } from "../../engine/mesh/geometry/path-searches.js";
import {
  Arc,
  ArcLengthParameterizedPath,
  Bezier,
  FunctionPath,
  Line,
  Path,
  Polyline,
  Spline,
} from "../../engine/mesh/geometry/paths.js";
import { SvgPath } from "../../engine/mesh/geometry/svg-path.js";
import { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import { xSpline } from "../../engine/mesh/geometry/x-spline.js";
import {
  instanceOf,
  integerFrom,
  listOf,
  number,
  optional,
  positive,
  text,
  type Site,
} from "../../core/input/readers.js";
import { record, type Fields, type Values } from "../../core/input/record.js";
import { Results, type Call } from "../lua/call.js";
import { bindClass, bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { namedFunction } from "./named-function.js";
import { readNumberFile } from "./number-file.js";
import { point } from "./vectors.js";

export const path = instanceOf(Path, "a path, such as a Line");

function intersect2D(self: Path, call: Call): Results {
  const { ps, d, nseg } = call.read(2, record({ ps: point, d: point, nseg: optional(integerFrom(1), 20) }));
  const t = crossing(self, ps, d, nseg);
  return new Results(t !== undefined, t ?? NaN);
}

function closestDistance(self: Path, call: Call): Results {
  const target = call.read(2, point, "point");
  const t = nearestOn(self, target);
  return new Results(self.eval(t).distanceTo(target), t);
}

function toGmshString(_: Path, call: Call): Results {
  const [point, curve, loop] = [2, 3, 4].map((n) => call.read(n, integerFrom(0), "last tag"));
  const { tags, text: geometry } = call
    .read(1, instanceOf(SvgPath, "an SVGPath"), "path")
    .toGmsh([point, curve, loop], call.read(5, text, "label"), call.read(6, positive, "size of cells"));
  return new Results(...tags.map(BigInt), geometry);
}

export function bindPaths(host: LuaHost): void {
  const evaluate = (self: Path, call: Call): unknown => self.eval(call.read(2, number, "parameter t"));
  bindClass(host, "path", Path, {
    // A path never changes, so it is its own copy.
    methods: {
      eval: evaluate,
      length: (self) => self.length(),
      copy: (self) => self,
      intersect2D,
      closestDistance,
      toGmshString,
    },
    metamethods: { __call: (call) => evaluate(call.value(1) as Path, call) },
  });
  const bind = <F extends Fields>(name: string, fields: F, make: (input: Values<F>, site: Site) => Path): void =>
    bindConstructor(host, name, record(fields, { inert: ["tolerance"] }), make);
  const points = listOf(point, 2);

  bind("Line", { p0: point, p1: point }, ({ p0, p1 }) => new Line(p0, p1));
  bind("Arc", { p0: point, p1: point, centre: point }, ({ p0, p1, centre }) => new Arc(p0, p1, centre));
  bind("Arc3", { p0: point, pmid: point, p1: point }, ({ p0, pmid, p1 }) => arcThrough(p0, pmid, p1));
  bind("Helix", { a0: point, a1: point, xlocal: point, r0: number, r1: number, dtheta: number }, helix);
  bind("Bezier", { points }, (input) => new Bezier(input.points));
  bind("NURBS", { points, weights: listOf(positive), knots: listOf(number), degree: integerFrom(1) }, nurbs);
  bind("Spline", { points }, (input) => new Spline(input.points));
  bind(
    "Spline2",
    { filename: text },
    ({ filename }) => new Spline(readNumberFile(host, filename).rows.map(([x, y, z]) => ({ x, y, z }))),
  );
  bind("XSpline", { xs: listOf(number, 2), ys: listOf(number, 2) }, ({ xs, ys }) => xSpline(xs, ys));
  bind("XSpline2", { filename: text }, ({ filename }) => {
    const { rows } = readNumberFile(host, filename);
    return xSpline(
      rows.map(([x]) => x),
      rows.map(([, y]) => y),
    );
  });
  bind("SVGPath", { path: text }, (input) => new SvgPath(input.path));
  bind("Polyline", { segments: listOf(path, 1) }, ({ segments }) => new Polyline(segments));
  bind(
    "LuaFnPath",
    { luaFnName: text },
    ({ luaFnName }, site) => new FunctionPath(namedFunction(host, luaFnName, point, site)),
  );

  bind(
    "ArcLengthParameterizedPath",
    { underlying_path: path },
    (input) => new ArcLengthParameterizedPath(input.underlying_path),
  );
  bind("SubRangedPath", { underlying_path: path, t0: optional(number, 0), t1: optional(number, 1) }, (input) =>
    subRange(input.underlying_path, input.t0, input.t1),
  );
  bind("ReversedPath", { underlying_path: path }, (input) => subRange(input.underlying_path, 1, 0));
  bind("TranslatedPath", { original_path: path, shift: point }, (input) =>
    movedPath(input.original_path, (p) => p.plus(input.shift)),
  );
  bind("MirrorImagePath", { original_path: path, point, normal: point }, (input) =>
    movedPath(input.original_path, (p) => p.mirrored(input.point, input.normal.unit())),
  );
  bind("RotatedAboutZAxisPath", { original_path: path, angle: number }, (input) =>
    movedPath(input.original_path, (p) => p.rotated(new Vector3(0, 0, 1), input.angle)),
  );
}
