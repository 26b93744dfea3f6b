/** A path in the notation of SVG 1.1, §8.3, and its Gmsh geometry. */
import { InputError } from "../../../core/input/input-error.js";
import { pastedIn, withPlainSpaces } from "../../../core/input/pasted.js";
import { Bezier, Polyline } from "./paths.js";
import { Vector3 } from "./vector3.js";

/** How many numbers each command takes. */
const COUNTS: Readonly<Record<string, number | undefined>> = { M: 2, L: 2, H: 1, V: 1, Q: 4, C: 6, Z: 0 };
const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi;

/** The control points of each piece. Commands may also be separated by semicolons. */
function piecesOf(text: string): Vector3[][] {
  const pasted = pastedIn(withPlainSpaces(text));
  if (pasted) throw new InputError(`in the path, ${pasted}`);
  const pieces: Vector3[][] = [];
  let [start, here] = [new Vector3(), new Vector3()];
  for (const [whole, letter, rest] of text.matchAll(/([^\s;])([-+.,\d\se]*)/g)) {
    const [name, numbers] = [letter.toUpperCase(), (rest.match(NUMBER) ?? []).map(Number)];
    const isClean = /^[\s,]*$/.test(rest.replace(NUMBER, "")) && numbers.every(Number.isFinite);
    if (!isClean || numbers.length !== COUNTS[name] || (name === "M" && pieces.length > 0))
      throw new InputError(
        `cannot read '${whole.trim()}' in the path. Start with M, and go on with L, H, V, Q, C or Z, each with its own numbers.`,
      );
    const origin = letter === name ? new Vector3() : here;
    if (name === "H") numbers.push(here.y - origin.y);
    if (name === "V") numbers.unshift(here.x - origin.x);
    const points = numbers.flatMap((x, n) => (n % 2 ? [] : origin.plus(new Vector3(x, numbers[n + 1]))));
    if (name === "Z" && here.distanceTo(start) > 1e-12 * (1 + start.abs())) points.push(start);
    if (name === "M") start = points[0];
    else if (points.length > 0) pieces.push([here, ...points]);
    here = points.at(-1) ?? here;
  }
  if (pieces.length === 0)
    throw new InputError("this path draws nothing. Start with M, and go on with L, H, V, Q or C.");
  return pieces;
}

/** The last numbers that a Gmsh file has given to a point, a curve and a loop. */
export type GmshTags = readonly [number, number, number];

export class SvgPath extends Polyline {
  private readonly pieces: Vector3[][];

  constructor(text: string) {
    const pieces = piecesOf(text);
    super(pieces.map((points) => new Bezier(points)));
    this.pieces = pieces;
  }

  /** The path as a loop that is the physical curve `label`, with cells of `size`. */
  toGmsh([point, curve, loop]: GmshTags, label: string, size: number): { tags: GmshTags; text: string } {
    if (this.eval(0).distanceTo(this.eval(1)) > 1e-9 * this.length())
      throw new InputError("only a closed path makes a loop for Gmsh. End it with Z.");
    // Gmsh has no escapes, so a quote would end the name and start a command.
    if (/["\\\0-\x1f]/.test(label))
      throw new InputError("a label for Gmsh cannot have a double quote, a backslash or a line break. Remove it.");
    const points = this.pieces.flatMap((piece) => piece.slice(0, -1));
    let first = 0;
    const curves = this.pieces.map((piece, n) => {
      const tags = piece.map((_, m) => point + 1 + ((first + m) % points.length));
      first += piece.length - 1;
      return `${piece.length > 2 ? "Bezier" : "Line"}(${curve + n + 1}) = {${tags.join(", ")}};`;
    });
    const all = `{${curve + 1}:${curve + curves.length}}`;
    const lines = [
      ...points.map(({ x, y }, n) => `Point(${point + n + 1}) = {${x}, ${y}, 0, ${size}};`),
      ...curves,
      `Curve Loop(${loop + 1}) = ${all};`,
      `Physical Curve(${JSON.stringify(label)}) = ${all};\n`,
    ];
    return { tags: [point + points.length, curve + curves.length, loop + 1], text: lines.join("\n") };
  }
}
