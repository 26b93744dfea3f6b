/** Volumes. */
import { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import { Volume } from "../../engine/mesh/geometry/volumes.js";
import { anyTable, choice, converted, instanceOf, listOf, number, optional, text } from "../../core/input/readers.js";
import { record } from "../../core/input/record.js";
import type { Call } from "../lua/call.js";
import { bindClass, bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { namedFunction } from "./named-function.js";
import { surface } from "./patches.js";
import { path } from "./paths.js";
import { point } from "./vectors.js";

export const volume = instanceOf(Volume, "a volume, such as a TFIVolume");

const transfinite = converted(anyTable, (table, site) =>
  "vertices" in table
    ? Volume.fromCorners(record({ vertices: listOf(point, 8, 8) }).read(table, site).vertices)
    : Volume.fromFaces(
        record({ north: surface, east: surface, south: surface, west: surface, top: surface, bottom: surface }).read(
          table,
          site,
        ),
      ),
);

export function bindVolumes(host: LuaHost): void {
  const evaluate = (self: Volume, call: Call): unknown =>
    self.eval(
      call.read(2, number, "parameter r"),
      call.read(3, number, "parameter s"),
      call.read(4, number, "parameter t"),
    );
  bindClass(host, "volume", Volume, {
    methods: { eval: evaluate },
    metamethods: { __call: (call) => evaluate(call.value(1) as Volume, call) },
  });

  host.define({ isVolume: (call) => call.value(1) instanceof Volume });
  bindConstructor(host, "TFIVolume", transfinite, (made) => made);
  bindConstructor(
    host,
    "SweptSurfaceVolume",
    record({ face0123: surface, edge04: path }),
    ({ face0123: face, edge04 }) =>
      new Volume((r, s, t) => edge04.eval(t).plus(face.eval(r, s).minus(face.eval(0, 0)))),
  );
  const direction = optional(choice(["i", "j", "k"], { aliases: { r: "i", s: "j", t: "k" } }), "k");
  bindConstructor(
    host,
    "TwoSurfaceVolume",
    record({ face0: surface, face1: surface, ruled_direction: direction }),
    (input) => Volume.between(input.face0, input.face1, "ijk".indexOf(input.ruled_direction)),
  );
  bindConstructor(
    host,
    "SlabVolume",
    record({ face0123: surface, dz: point }),
    ({ face0123, dz }) => new Volume((r, s, t) => face0123.eval(r, s).plus(dz.times(t))),
  );
  bindConstructor(
    host,
    "WedgeVolume",
    record({ face0123: surface, dtheta: number }),
    ({ face0123, dtheta }) => new Volume((r, s, t) => face0123.eval(r, s).rotated(new Vector3(1), t * dtheta)),
  );
  bindConstructor(
    host,
    "LuaFnVolume",
    record({ luaFnName: text }),
    ({ luaFnName }, site) => new Volume(namedFunction(host, luaFnName, point, site)),
  );
  const [from, to] = [optional(number, 0), optional(number, 1)];
  const part = record({ underlying_pvolume: volume, r0: from, r1: to, s0: from, s1: to, t0: from, t1: to });
  bindConstructor(
    host,
    "SubRangedVolume",
    part,
    ({ underlying_pvolume: whole, r0, r1, s0, s1, t0, t1 }) =>
      new Volume((r, s, t) => whole.eval(r0 + r * (r1 - r0), s0 + s * (s1 - s0), t0 + t * (t1 - t0))),
  );
}
