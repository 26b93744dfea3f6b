/** Working with structures of ports. */
import { Port, type Allocation, type Bound } from "../compiler/ports.js";
import { mapLeaves, visitLeaves } from "../compiler/structure.js";
import type { Vector3 } from "../mesh/geometry/vector3.js";

/** Gives a new array. */
export type Allocate = () => Port;

/** A plain number stands for an array that the job does not need. */
export type Optional = Port | number;

export const several = <T>(count: number, make: () => T): T[] => Array.from({ length: count }, make);

/** Planning does this to every structure of every tile, so it is written out for speed. */
export function mapPorts<T>(bound: T, change: (port: Port) => Port | number): T {
  if (typeof bound !== "object" || bound === null) return bound;
  if (bound instanceof Port) return change(bound) as T;
  if (Array.isArray(bound)) return bound.map((item: unknown) => mapPorts(item, change)) as T;
  const result = { ...bound };
  for (const key in bound) result[key] = mapPorts(bound[key], change);
  return result;
}

/** The same ports for the item `offset` further on. */
export const shifted = <T>(bound: T, offset: number): T => mapPorts(bound, (port) => port.shifted(offset));

/** Stands for results that are not wanted. */
export const dropped = <T>(bound: T): T => mapPorts(bound, () => 0);

/** A structure like `sample`, with a new port for each of its numbers. */
export const portsLike = <T>(sample: T, allocate: Allocate): Bound<T> => mapLeaves(sample, allocate) as Bound<T>;

/** A structure's ports, in order. */
export function portsIn(bound: unknown): Port[] {
  const ports: Port[] = [];
  visitLeaves(bound, undefined, (leaf) => leaf instanceof Port && ports.push(leaf));
  return ports;
}

/** How many arrays `make` asks for. */
export function countArrays(make: (allocate: (slots?: number) => Port) => unknown): number {
  let count = 0;
  make((slots = 1) => new Port("stream", (count += slots)));
  return count;
}

/** The ports of the derivatives of these arrays, which are given room for them if they have none. */
export const tangentsOf = <T>(bound: T): T =>
  mapPorts(bound, (port) => port.shifted((port.array as Allocation).addTangent()));

/** The same ports, whose numbers a tangent routine takes for constants. */
export const withoutTangents = <T>(bound: T): T =>
  mapPorts(bound, ({ access, at, scratch, list }) => new Port(access, at, scratch, list));

/** Stores each number of `values` at its port, `offset` further on. */
export function write<T>(numbers: Float64Array, bound: Bound<T>, values: T, offset = 0): void {
  visitLeaves(bound, values, (leaf, value) => leaf instanceof Port && (numbers[leaf.at + offset] = value as number));
}

/** The same as a function, which is quicker where it is used again and again. */
export function writerOf<T>(bound: Bound<T>): (numbers: Float64Array, values: T, offset?: number) => void {
  if (bound instanceof Port) return (numbers, value, offset = 0) => void (numbers[bound.at + offset] = value as number);
  const parts = Object.entries(typeof bound === "object" ? bound : {})
    .filter(([, one]) => portsIn(one).length > 0)
    .map(([key, one]) => ({ key: Array.isArray(bound) ? Number(key) : key, write: writerOf<unknown>(one as object) }));
  return (numbers, values, offset) => {
    for (const { key, write } of parts) write(numbers, (values as Record<string, unknown>)[key], offset);
  };
}

/** The numbers at some ports, `offset` further on. */
export function read<T>(numbers: Float64Array, bound: Bound<T>, offset = 0): T {
  return mapPorts(bound, (port) => numbers[port.at + offset]) as T;
}

/** Stores one number, if the job has a field for it. */
export function put(numbers: Float64Array, port: Optional, offset: number, value: number): void {
  if (port instanceof Port) numbers[port.at + offset] = value;
}

/** Stores as many components as there are ports. */
export function putVector(
  numbers: Float64Array,
  ports: readonly Optional[],
  offset: number,
  { x, y, z }: Vector3,
): void {
  put(numbers, ports[0], offset, x);
  put(numbers, ports[1], offset, y);
  if (ports.length > 2) put(numbers, ports[2], offset, z);
}
