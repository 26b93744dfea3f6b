/** Conditions that are given to an unstructured grid's boundaries by name. */
import { InputError } from "../../core/input/input-error.js";
import { quoted, suggestion } from "../../core/input/spelling.js";
import type { Condition } from "../boundaries/rules.js";
import { outwardFace } from "../mesh/grids/cell-geometry.js";
import type { UnstructuredGrid } from "../mesh/grids/unstructured/unstructured-grid.js";
import { DEFAULT_WALL, isUnstructured, type Block, type UnstructuredBlock } from "./block.js";

const isAlike = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** The boundary's name that a key stands for: itself, or else the one that differs only in case. */
function meantBy(key: string, keys: readonly string[], { boundaries }: UnstructuredGrid): string | undefined {
  const names = [...new Set(boundaries.map(({ name }) => name))].filter((name) => isAlike(name, key));
  if (names.includes(key)) return key;
  const rivals = keys.filter((other) => isAlike(other, key));
  if (names.length === 0 || names.every((name) => rivals.includes(name))) return undefined;
  if (names.length === 1 && rivals.length === 1) return names[0];
  throw new InputError(
    `bcDict has ${quoted(rivals)}, and the mesh has ${quoted(names)}. Write the names in the mesh's own case.`,
    ["bcDict", key],
  );
}

export function applyByName(
  block: UnstructuredBlock,
  conditions: Readonly<Record<string, Block["boundaries"][number]>>,
): void {
  const { grid } = block;
  for (const [key, condition] of Object.entries(conditions)) {
    const name = meantBy(key, Object.keys(conditions), grid);
    if (
      name !== undefined &&
      grid.innerNames.includes(name) &&
      !block.sides.some((side) => grid.boundaries[side].name === name)
    )
      throw new InputError(
        `the faces of '${name}' lie between cells, where there can be no condition. Leave it out of bcDict.`,
        ["bcDict", key],
      );
    block.names.set(key, { isFound: name !== undefined, kind: condition.kind });
    for (const side of block.sides.filter((one) => grid.boundaries[one].name === name)) {
      if (block.boundaries[side] !== DEFAULT_WALL)
        throw new InputError(`'${name}' has a condition in both bcList and bcDict. Keep one.`, ["bcDict", key]);
      block.boundaries[side] = condition;
    }
  }
}

/**
 * One dictionary often serves many blocks, so a name is a mistake only if none of them has it. Such a dictionary may
 * also carry a spare slip wall, which is harmless: a boundary that it was meant for is a slip wall anyway.
 */
export function checkNames(blocks: readonly Block[]): void {
  const meshes = blocks.filter(isUnstructured);
  const known = [...new Set(meshes.flatMap(({ grid, sides }) => sides.map((side) => grid.boundaries[side].name)))];
  for (const { names, site } of meshes) {
    for (const [key, { kind }] of names) {
      const place = site.at("bcDict").at(key);
      if (known.includes(key) || meshes.some((other) => other.names.get(key)?.isFound)) {
        if (!known.some((name) => isAlike(name, key)))
          place.warn(`the condition of '${key}' has no effect, because that boundary has no faces.`);
        continue;
      }
      const hint = suggestion(key, known);
      const message = `no mesh of this job has a boundary '${key}'.${hint} Their boundaries are ${quoted(known)}.`;
      if (meshes.length > 1 && kind === "slipWall") place.warn(message);
      else place.fail(message);
    }
  }
}

/**
 * Leaves each face in one boundary: the one with a condition, if it is in several.
 */
export function settleBoundaries(block: UnstructuredBlock): void {
  const { grid, boundaries } = block;
  const isGiven = (side: number): boolean => boundaries[side] !== DEFAULT_WALL;
  const owners = new Map<number, number>();
  for (const side of block.sides.toSorted((a, b) => Number(isGiven(b)) - Number(isGiven(a)))) {
    for (const face of grid.boundaries[side].faces) {
      const owner = owners.get(face) ?? side;
      owners.set(face, owner);
      if (!isGiven(side) || boundaries[owner] === boundaries[side]) continue;
      const [first, second] = [owner, side].map((one) => grid.boundaries[one].name);
      throw new InputError(
        `'${first}' and '${second}' both have a condition, and share the face at ${outwardFace(grid, face).centre.toString()}. Give only one of them a condition.`,
        ["bcDict"],
      );
    }
  }
  block.grid = grid.withBoundaries(
    grid.boundaries.map((boundary, side) => ({
      ...boundary,
      faces: boundary.faces.filter((face) => owners.get(face) === side),
    })),
  );
}

/** The group of a side: its condition's, or else the name that it has in the mesh. */
export function groupOf(block: Block, side: Block["sides"][number]): string | undefined {
  const { group } = block.boundaries[side] as Condition;
  return group || (isUnstructured(block) ? block.grid.boundaries[side as number].name : undefined);
}
