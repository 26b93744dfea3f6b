/** Positions, boxes and faces in the index space of a structured block. A 2D block has one layer in k. */

/** [i, j, k]. */
export type Index = readonly [number, number, number];

export interface Box {
  readonly from: Index;
  readonly size: Index;
}

export const ORIGIN: Index = [0, 0, 0];

/** The faces of a block. Face 2·axis is at the low end of that axis, and the next at the high end. */
export const FACES = ["west", "east", "south", "north", "bottom", "top"] as const;
export type Face = (typeof FACES)[number];

export const facesIn = (dimensions: number): Face[] => FACES.slice(0, 2 * dimensions);
export const axisOf = (face: Face): number => FACES.indexOf(face) >> 1;
export const isHigh = (face: Face): boolean => FACES.indexOf(face) % 2 === 1;

export function indexFrom(entry: (axis: number) => number): Index {
  return [entry(0), entry(1), entry(2)];
}

/** `index` with one entry replaced. */
export function withEntry(index: Index, axis: number, value: number): Index {
  return [axis === 0 ? value : index[0], axis === 1 ? value : index[1], axis === 2 ? value : index[2]];
}

export const moved = (index: Index, axis: number, by: number): Index => withEntry(index, axis, index[axis] + by);
export const countOf = (size: Index): number => size[0] * size[1] * size[2];

/** `box`, grown along one axis by `before` and `after`. */
export function widened({ from, size }: Box, axis: number, before: number, after: number): Box {
  return { from: moved(from, axis, -before), size: moved(size, axis, before + after) };
}

/** The layer of a box that lies at one of its faces. */
export function layerAt({ from, size }: Box, face: Face): Box {
  const axis = axisOf(face);
  return { from: moved(from, axis, isHigh(face) ? size[axis] - 1 : 0), size: withEntry(size, axis, 1) };
}

export function indicesIn(box: Box): Index[] {
  const indices: Index[] = [];
  forEachIn(box, (index) => indices.push(index));
  return indices;
}

export function contains({ from, size }: Box, index: Index): boolean {
  for (let axis = 0; axis < 3; axis++)
    if (!(index[axis] >= from[axis] && index[axis] < from[axis] + size[axis])) return false;
  return true;
}

/** Visits a box with i changing fastest, which is the order of arrays in results. */
export function forEachIn({ from, size }: Box, visit: (index: Index) => void): void {
  for (let k = from[2]; k < from[2] + size[2]; k++) {
    for (let j = from[1]; j < from[1] + size[1]; j++) {
      for (let i = from[0]; i < from[0] + size[0]; i++) visit([i, j, k]);
    }
  }
}

/** A cell as a message shows it. */
export function cellName(cell: Index, dimensions: number): string {
  return `(${["i", "j", "k"].slice(0, dimensions).join(", ")}) = (${cell.slice(0, dimensions).join(", ")})`;
}

/** The place of `index` in an array of this size. */
export function flat(index: Index, size: Index): number {
  return index[0] + size[0] * (index[1] + size[1] * index[2]);
}

export function unflat(place: number, [ni, nj]: Index): Index {
  return [place % ni, Math.floor(place / ni) % nj, Math.floor(place / (ni * nj))];
}

/** `box` cut into `parts` along each axis, with k changing fastest. Where they cannot be equal, later parts are larger. */
export function partition({ from, size }: Box, parts: Index): Box[] {
  const [is, js, ks] = parts.map((count, axis) => {
    const [small, larger] = [Math.floor(size[axis] / count), size[axis] % count];
    const start = (n: number): number => from[axis] + n * small + Math.max(0, n - (count - larger));
    return Array.from({ length: count }, (_, n) => ({ from: start(n), size: start(n + 1) - start(n) }));
  });
  return is.flatMap((i) =>
    js.flatMap((j) => ks.map((k): Box => ({ from: [i.from, j.from, k.from], size: [i.size, j.size, k.size] }))),
  );
}
