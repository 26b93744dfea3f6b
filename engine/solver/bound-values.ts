/** Working with structures of ports. */
import { Port, type Bound } from "../compiler/ports.js";
import { mapLeaves, visitLeaves } from "../compiler/structure.js";
import type { Conserved, State } from "../equations/navier-stokes/state.js";
import type { Vector3 } from "../mesh/geometry/vector3.js";

export function mapPorts<T>(bound: T, change: (port: Port) => Port | number): T {
  return mapLeaves(bound, (leaf) => (leaf instanceof Port ? change(leaf) : leaf)) as T;
}

/** The same ports for the item `offset` further on. */
export const shifted = <T>(bound: T, offset: number): T => mapPorts(bound, (port) => port.shifted(offset));

/** Stands for results that are not wanted. */
export const dropped = <T>(bound: T): T => mapPorts(bound, () => 0);

/** The positions of a structure's ports, in order. */
export function positionsOf(bound: unknown): number[] {
  const positions: number[] = [];
  visitLeaves(bound, undefined, (leaf) => leaf instanceof Port && positions.push(leaf.at));
  return positions;
}

/** Stores each number of `values` at its port, `offset` further on. */
export function write<T>(numbers: Float64Array, bound: Bound<T>, values: T, offset = 0): void {
  visitLeaves(bound, values, (leaf, value) => leaf instanceof Port && (numbers[leaf.at + offset] = value as number));
}

/** The numbers at some ports, `offset` further on. */
export function read<T>(numbers: Float64Array, bound: Bound<T>, offset = 0): T {
  return mapPorts(bound, (port) => numbers[port.at + offset]) as T;
}

/** Stores one number, if the job has a field for it. */
export function put(numbers: Float64Array, port: Port | number, offset: number, value: number): void {
  if (port instanceof Port) numbers[port.at + offset] = value;
}

/** Stores as many components as there are ports. */
export function putVector(
  numbers: Float64Array,
  ports: readonly (Port | number)[],
  offset: number,
  { x, y, z }: Vector3,
): void {
  put(numbers, ports[0], offset, x);
  put(numbers, ports[1], offset, y);
  if (ports.length > 2) put(numbers, ports[2], offset, z);
}

/** {@link read} for a state, quick enough to use at every step. */
export function readState(numbers: Float64Array, { rho, u, p, T, a, vel, massf }: Bound<State>, offset: number): State {
  const at = (port: Port | number): number => (port instanceof Port ? numbers[port.at + offset] : port);
  return { rho: at(rho), u: at(u), p: at(p), T: at(T), a: at(a), vel: vel.map(at), massf: massf.map(at) };
}

/** {@link write} for a state, likewise. */
export function writeState(numbers: Float64Array, ports: Bound<State>, state: State, offset: number): void {
  put(numbers, ports.rho, offset, state.rho);
  put(numbers, ports.u, offset, state.u);
  put(numbers, ports.p, offset, state.p);
  put(numbers, ports.T, offset, state.T);
  put(numbers, ports.a, offset, state.a);
  ports.vel.forEach((port, d) => put(numbers, port, offset, state.vel[d]));
  ports.massf.forEach((port, s) => put(numbers, port, offset, state.massf[s]));
}

/** {@link write} for conserved quantities, likewise. */
export function writeConserved(
  numbers: Float64Array,
  ports: Bound<Conserved>,
  values: Conserved,
  offset: number,
): void {
  put(numbers, ports.mass, offset, values.mass);
  put(numbers, ports.energy, offset, values.energy);
  ports.momentum.forEach((port, d) => put(numbers, port, offset, values.momentum[d]));
  ports.species.forEach((port, s) => put(numbers, port, offset, values.species[s]));
}
