/** Kernels take and give nested arrays and plain objects. These functions walk such structures. */

function isContainer(value: unknown): value is Record<string, unknown> {
  return (
    Array.isArray(value) ||
    (typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype)
  );
}

/** A structure of the same shape, with `change` applied to each leaf. */
export function mapLeaves(structure: unknown, change: (leaf: unknown) => unknown): unknown {
  if (Array.isArray(structure)) return structure.map((item) => mapLeaves(item, change));
  if (!isContainer(structure)) return change(structure);
  const result: Record<string, unknown> = {};
  for (const key in structure) result[key] = mapLeaves(structure[key], change);
  return result;
}

/** A structure of the same shape as both, with `combine` applied wherever they differ. */
export function zipLeaves(a: unknown, b: unknown, combine: (a: unknown, b: unknown) => unknown): unknown {
  if (Object.is(a, b)) return a;
  if (!isContainer(a) || !isContainer(b)) return combine(a, b);
  if (Array.isArray(a) && Array.isArray(b)) {
    if (a.length !== b.length) throw new Error("two lists that must merge have different lengths");
    return a.map((item, i) => zipLeaves(item, b[i], combine));
  }
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return Object.fromEntries([...keys].map((key) => [key, zipLeaves(a[key], b[key], combine)]));
}

/** Calls `visit` with each leaf of `shape` and whatever `other` holds in the same position. */
export function visitLeaves(
  shape: unknown,
  other: unknown,
  visit: (leaf: unknown, counterpart: unknown) => void,
): void {
  if (!isContainer(shape)) return visit(shape, other);
  for (const key in shape) visitLeaves(shape[key], (other as Record<string, unknown> | undefined)?.[key], visit);
}
