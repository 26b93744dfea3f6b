/** Cluster functions. */
import {
  ClusterFunction,
  FunctionClustering,
  gaussian,
  geometric,
  quadratic,
  reversed,
  RobertsFunction,
  vinokur,
  vinokurBetween,
} from "../../engine/mesh/grids/clustering.js";
import {
  boolean,
  instanceOf,
  integerFrom,
  number,
  numberThat,
  optional,
  positive,
  text,
  type Site,
} from "../../core/input/readers.js";
import { record, type Fields, type Values } from "../../core/input/record.js";
import type { Call } from "../lua/call.js";
import { bindClass, bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { namedFunction } from "./named-function.js";

export const clusterFunction = instanceOf(ClusterFunction, "a cluster function, such as a RobertsFunction");

export function bindClustering(host: LuaHost): void {
  const evaluate = (self: ClusterFunction, call: Call): number => self.eval(call.read(2, number, "parameter t"));
  bindClass(host, "cluster function", ClusterFunction, {
    methods: { eval: evaluate, copy: (self) => self },
    metamethods: { __call: (call) => evaluate(call.value(1) as ClusterFunction, call) },
  });
  const flag = optional(boolean, false);
  bindConstructor(
    host,
    "RobertsFunction",
    record({ end0: flag, end1: flag, beta: number }),
    (shape) => new RobertsFunction(shape),
  );

  const bind = <F extends Fields>(
    name: string,
    fields: F,
    make: (input: Values<F>, site: Site) => (t: number) => number,
  ): void =>
    bindConstructor(host, name, record({ ...fields, reverse: flag }), (input, site) => {
      const map = make(input, site);
      return new FunctionClustering(input.reverse ? reversed(map) : map);
    });
  const [growth, count] = [numberThat("a number above 1", (r) => r > 1), integerFrom(2)];
  const band = { m: numberThat("a number from 0 to 1", (m) => m >= 0 && m <= 1), s: positive, ratio: positive };
  bind(
    "LinearFunction",
    { t0: optional(number, 0), t1: optional(number, 1) },
    ({ t0, t1 }) =>
      (t) =>
        t0 + t * (t1 - t0),
  );
  bind("QuadraticFunction", { ratio: positive }, ({ ratio }) => quadratic(ratio));
  bind("GeometricFunction", { a: positive, r: growth, N: count }, ({ a, r, N }) => geometric(a, r, N));
  bind("GaussianFunction", band, gaussian);
  bind("GaussGeomHybridFunction", { A: positive, R: growth, N: count, ...band }, (input) =>
    geometric(input.A, input.R, input.N, input),
  );
  bind("VinokurFunction", { n: count, s0: positive, s1: positive }, ({ n, s0, s1 }) => vinokur(n, s0, s1));
  const layers = {
    n: count,
    s0: positive,
    n0: integerFrom(0),
    r0: positive,
    s1: positive,
    n1: integerFrom(0),
    r1: positive,
  };
  bind("VinokurGeomHybridFunction", layers, ({ n, s0, n0, r0, s1, n1, r1 }) =>
    vinokurBetween(n, { size: s0, count: n0, ratio: r0 }, { size: s1, count: n1, ratio: r1 }),
  );
  bind("LuaFnClustering", { luaFnName: text }, ({ luaFnName }, site) => namedFunction(host, luaFnName, number, site));
}
