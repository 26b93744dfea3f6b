/** `Vector3` and its arithmetic. Wherever a point is taken, a table with x, y and z will do. */
import { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import { cellShape, cellWidth } from "../../engine/mesh/grids/cell-geometry.js";
import { quadrilateral } from "../../engine/mesh/grids/polyhedra.js";
import { CORNERS } from "../../engine/mesh/interfaces/face-pairing.js";
import { ORIGIN } from "../../engine/mesh/grids/indices.js";
import { StructuredGrid } from "../../engine/mesh/grids/structured-grid.js";
import {
  anyTable,
  converted,
  isTable,
  listOf,
  mismatch,
  number,
  optional,
  type Reader,
} from "../../core/input/readers.js";
import { record } from "../../core/input/record.js";
import type { Call } from "../lua/call.js";
import { bindClass, bindConstructor, type Field } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { floatText } from "../lua/runtime/printf.js";

const coordinates = record({ x: optional(number), y: optional(number), z: optional(number) });

export const point: Reader<Vector3> = {
  expects: "a point: a Vector3 or {x=…, y=…}",
  read(value, site) {
    if (value instanceof Vector3) return Vector3.from(value);
    if (Array.isArray(value) && value.length > 1) return new Vector3(...listOf(number, 2, 3).read(value, site));
    return isTable(value) || Array.isArray(value)
      ? Vector3.from(coordinates.read(value, site))
      : mismatch(value, site, this.expects);
  },
};

/** `Vector3:new{other}` is a copy. */
const vectorInput = converted(anyTable, (table, site) => {
  const copies = Object.keys(table).length === 1 && typeof table[1] === "object";
  return Vector3.from(copies ? point.read(table[1], site.at(1)) : coordinates.read(table, site));
});

const vectorAt = (call: Call, n: number): Vector3 => call.read(n, point, "operand");
const frameOf = (call: Call): Vector3[] => [2, 3, 4].map((n) => call.read(n, point, "axis"));

function coordinate(axis: "x" | "y" | "z"): Field<Vector3> {
  return { get: (self) => self[axis], set: (self, call) => (self[axis] = call.read(3, number, axis)) };
}

const OPERATIONS = {
  add: (call: Call) => vectorAt(call, 1).plus(vectorAt(call, 2)),
  dot: (call: Call) => vectorAt(call, 1).dot(vectorAt(call, 2)),
  cross: (call: Call) => vectorAt(call, 1).cross(vectorAt(call, 2)),
  unit: (call: Call) => vectorAt(call, 1).unit(),
  vabs: (call: Call) => vectorAt(call, 1).abs(),
};

function quadProperties(call: Call): object {
  const { p0, p1, p2, p3 } = call.read(1, record({ p0: point, p1: point, p2: point, p3: point }));
  const { centre, area } = quadrilateral(p0, p1, p2, p3);
  const [n, t1] = [area.unit(), p1.minus(p0).plus(p2.minus(p3)).unit()];
  return { centroid: centre, area: area.abs(), n, t1, t2: n.cross(t1) };
}

function hexCellProperties(call: Call): object {
  const names = CORNERS.map((_, n) => `p${n}`);
  const given = call.read(1, record(Object.fromEntries(names.map((name) => [name, point]))));
  const cell = StructuredGrid.of(
    [2, 2, 2],
    (vertex) => given[names[CORNERS.findIndex((corner) => corner.join() === vertex.join())]],
  );
  const { centre, size } = cellShape(cell, ORIGIN);
  const [iLen, jLen, kLen] = [0, 1, 2].map((axis) => cellWidth(cell, axis, ORIGIN));
  return { centroid: centre, volume: size, iLen, jLen, kLen };
}

export function bindVectors(host: LuaHost): void {
  bindClass(host, "Vector3", Vector3, {
    fields: { x: coordinate("x"), y: coordinate("y"), z: coordinate("z") },
    methods: {
      abs: (self) => self.abs(),
      unit: (self) => self.unit(),
      dot: (_, call) => OPERATIONS.dot(call),
      cross: (_, call) => OPERATIONS.cross(call),
      // These change the vector itself.
      transformToLocalFrame: (self, call) =>
        Object.assign(self, new Vector3(...frameOf(call).map((axis) => self.dot(axis)))),
      transformToGlobalFrame(self, call) {
        const [n, t1, t2] = frameOf(call);
        return Object.assign(self, n.times(self.x).plus(t1.times(self.y)).plus(t2.times(self.z)));
      },
      normalize: (self) => Object.assign(self, self.unit()),
      mirrorImage(self, call) {
        return Object.assign(self, self.mirrored(call.read(2, point, "point"), call.read(3, point, "normal").unit()));
      },
      rotateAboutZAxis(self, call) {
        return Object.assign(self, self.rotated(new Vector3(0, 0, 1), call.read(2, number, "angle")));
      },
    },
    metamethods: {
      __add: OPERATIONS.add,
      __sub: (call) => vectorAt(call, 1).minus(vectorAt(call, 2)),
      __unm: (call) => vectorAt(call, 1).times(-1),
      __div: (call) => vectorAt(call, 1).times(1 / call.read(2, number, "divisor")),
      __mul(call) {
        const vector = call.value(1) instanceof Vector3 ? 1 : 2;
        return vectorAt(call, vector).times(call.read(3 - vector, number, "factor"));
      },
      __tostring(call) {
        const { x, y, z } = vectorAt(call, 1);
        return `Vector3(${[x, y, z].map(floatText).join(", ")})`;
      },
    },
  });
  bindConstructor(host, "Vector3", vectorInput, (vector) => vector);
  const closeEnough = (call: Call): boolean =>
    vectorAt(call, 1).distanceTo(vectorAt(call, 2)) <= call.read(3, optional(number, 1e-4), "tolerance");
  host.define({ ...OPERATIONS, quadProperties, hexCellProperties, closeEnough });
}
