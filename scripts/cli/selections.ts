/** The lists that post-processing options take. Semicolons separate items, and commas separate their parts. */
import { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import { indexFrom, type Box } from "../../engine/mesh/grids/indices.js";
import type { Results } from "../../engine/post/solution.js";
import { InputError } from "../../core/input/input-error.js";
import { isNamed } from "../../core/input/spelling.js";

export const wordsIn = (list = "", mark = ","): string[] =>
  list
    .replaceAll('"', "")
    .split(mark)
    .map((word) => word.trim())
    .filter(Boolean);

/** Each item's numbers. `form` shows how one is written, and `counts` how many numbers it may have. */
export function numbersIn(list: string | undefined, form: string, ...counts: number[]): number[][] {
  return wordsIn(list, ";").map((item) => {
    const numbers = item
      .replace(/,$/, "")
      .split(",")
      .map((word) => (word.trim() === "" ? NaN : Number(word)));
    if (counts.includes(numbers.length) && numbers.every(Number.isFinite)) return numbers;
    throw new InputError(`'${item}' cannot be read. Write ${form}.`);
  });
}

export const pointsIn = (list?: string): Vector3[] =>
  numbersIn(list, "x,y,z", 2, 3).map((numbers) => new Vector3(...numbers));

/** `3`, `2:5`, `:` or `$`, among `count` things. As in Eilmer, a range stops short of its end, unless that is `$`. */
function rangeOf(text: string, count: number): { from: number; size: number } {
  const [first, end] = text.split(":");
  const from = first === "$" ? count - 1 : Number(first);
  const to = end === undefined ? from + 1 : end === "" || end === "$" ? count : Math.min(Number(end), count);
  if (/^(\d+|\$)?(:(\d+|\$)?)?$/.test(text) && from < to && to <= count) return { from, size: to - from };
  throw new InputError(
    `the range '${text}' does not fit 0 to ${count - 1}. Write an index, first:end, : for all, or $ for the last.`,
  );
}

export function slicesIn(list: string | undefined, results: Results): { block: number; box: Box }[] {
  return wordsIn(list, ";").flatMap((item) => {
    const [blocks, ...indices] = wordsIn(item);
    if (indices.length < 2 || indices.length > 3)
      throw new InputError(`the slice '${item}' cannot be read. Write block,i,j,k, such as 0,:,$,0.`);
    const { from, size } = rangeOf(blocks, results.blocks.length);
    return results.blocks.slice(from, from + size).map(({ id, grid }) => {
      const ranges = grid.cells.map((count, axis) => rangeOf(indices[axis] ?? "0", count));
      return {
        block: id,
        box: { from: indexFrom((axis) => ranges[axis].from), size: indexFrom((axis) => ranges[axis].size) },
      };
    });
  });
}

/** `last`, `all`, or some numbers. Eilmer's 9999 is the last. */
export function snapshotsIn(list: string, count: number): number[] {
  if (isNamed(list, "all")) return Array.from({ length: count }, (_, n) => n);
  return wordsIn(list).map((word) => {
    if (isNamed(word, "last") || word === "9999") return count - 1;
    if (/^\d{1,9}$/.test(word)) return Number(word);
    throw new InputError(`the snapshot '${word}' cannot be read. Give its number, last or all.`);
  });
}
