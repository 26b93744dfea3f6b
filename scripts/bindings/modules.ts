/** The modules that Eilmer's scripts `require`. */
import { billigPatch, shockCurvature, shockShape, standOff } from "../../engine/mesh/geometry/billig-patch.js";
import { whereRises } from "../../core/numerics/bisection.js";
import { InputError } from "../../core/input/input-error.js";
import {
  boolean,
  converted,
  matching,
  nonNegative,
  number,
  numberThat,
  optional,
  positive,
} from "../../core/input/readers.js";
import { record } from "../../core/input/record.js";
import { Results, type Call, type Implementation } from "../lua/call.js";
import type { LuaHost } from "../lua/host.js";
import { bindLuaHelper } from "./lua-helper.js";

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
  quadrant: optional(numberThat("2 (above the centre) or 3 (below it)", (n) => n === 2 || n === 3)),
});

const mach = numberThat("a Mach number above 1", (M) => M > 1);
const axisymmetric = optional(boolean, false);

/** The shock's distance upstream of the centre at a height, from the arguments that follow the first. */
function shockOf(call: Call): (y: number) => number {
  const R = call.read(5, optional(positive, 1), "nose radius");
  const shape = shockShape(
    call.read(2, mach, "Mach number"),
    call.read(4, axisymmetric, "fourth argument"),
    call.read(3, optional(nonNegative, 0), "afterbody angle"),
  );
  return (y) => R * shape(y / R);
}

function shockHeight(call: Call): number {
  const [upstream, x] = [shockOf(call), call.read(1, number, "x")];
  if (x > upstream(0)) throw new InputError(`the shock reaches no further upstream than x = ${upstream(0)}.`);
  let above = upstream(0);
  while (upstream(above) > x) above *= 2;
  return whereRises((y) => -upstream(y), -x, 0, above);
}

const correlation = (of: typeof standOff) => (call: Call) =>
  of(call.read(1, mach, "Mach number"), call.read(2, axisymmetric, "second argument"));

const numericFunction = converted(
  matching("a function", (value): value is (x: number) => unknown => typeof value === "function"),
  (f, site) => (x: number) => number.read(f(x), site.about(`the result of ${site.name}`)),
);

/** The secant method. It gives the root, or its last guess and a message. */
function secant(call: Call): Results {
  const MOST_STEPS = 100;
  const f = call.read(1, numericFunction, "function");
  let [x0, x1] = [call.read(2, number, "first guess"), call.read(3, number, "second guess")];
  const tolerance = call.read(4, optional(positive, 1e-11), "tolerance");
  let [f0, f1] = [f(x0), f(x1)];
  if (Math.abs(f0) < Math.abs(f1)) [x0, f0, x1, f1] = [x1, f1, x0, f0];
  for (let step = 0; step < MOST_STEPS; step++) {
    const next = x1 - (f1 * (x1 - x0)) / (f1 - f0);
    if (!Number.isFinite(next)) break;
    [x0, f0, x1, f1] = [x1, f1, next, f(next)];
    if (Math.abs(f1) < tolerance) return new Results(x1);
  }
  return Math.abs(f1) < tolerance ? new Results(x1) : new Results(x1, "the secant method did not converge");
}

const MODULES: Record<string, Record<string, Implementation>> = {
  billig_patch: { make_patch: (call) => billigPatch(call.read(1, bluntBody)) },
  billig: {
    x_from_y: (call) => shockOf(call)(call.read(1, number, "y")),
    y_from_x: shockHeight,
    delta_over_R: correlation(standOff),
    Rc_over_R: correlation(shockCurvature),
  },
  secant: { solve: secant },
};

/** `require` gives each module, and also makes it a global. */
export function bindModules(host: LuaHost): void {
  const loaders = host.globals.table("package").table("preload");
  for (const [name, functions] of Object.entries(MODULES)) {
    const load = (): unknown => host.globals.set(name, host.define(functions, host.table())).table(name);
    host.define({ [name]: load }, loaders);
  }
  bindLuaHelper(host, loaders);
}
