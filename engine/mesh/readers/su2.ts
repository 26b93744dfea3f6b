/** SU2's text format, for one zone. */
import type { Group, Listing } from "../grids/unstructured/assembly.js";
import { cornersOf, ElementList, type Elements } from "../grids/unstructured/elements.js";
import { boundariesByName, groupsOf } from "../grids/unstructured/rebuilding.js";
import { SHAPES } from "../grids/unstructured/shapes.js";
import type { UnstructuredGrid } from "../grids/unstructured/unstructured-grid.js";
import { checkedVertex, oneLine, STRAIGHTENED, type Note } from "./contents.js";
import type { Scanner } from "./scanner.js";
import { su2Element, type Su2Element } from "./su2-elements.js";

/** The next keyword, without its `=`. */
function keyword(scanner: Scanner): string {
  const word = scanner.word();
  if (!/^[a-z_]\w*=?$/i.test(word)) scanner.stray(word, "a keyword such as NELEM=");
  if (!word.endsWith("=")) scanner.expect("=");
  return word.replace("=", "").toUpperCase();
}

/** Each item is a line, which may end with numbers that are not needed. */
function eachLine(scanner: Scanner, things: string, count: number, read: (next: () => Scanner) => void): void {
  scanner.within = `its ${things}`;
  const next = (): Scanner => (scanner.lineEnded ? (scanner.ended ? scanner.cutShort() : shortLine()) : scanner);
  let start = 0;
  const shortLine = (): never => {
    scanner.at = start;
    return scanner.fail(`this line is too short for one of ${scanner.within}. Check it, and NDIME.`);
  };
  for (let n = 0; n < count; n++) {
    scanner.skipLine();
    if (scanner.ended) scanner.cutShort();
    start = scanner.at;
    read(next);
  }
  scanner.skipLine();
}

class Su2Reader {
  private dimensions = 0;
  private cellDimensions?: number;
  private isCurved = false;
  /** The highest vertex that an element has, and where. The points may come after the elements. */
  private highest = { vertex: 0, at: 0 };

  constructor(private readonly scanner: Scanner) {}

  read(note: Note): Listing {
    const { scanner } = this;
    let [coordinates, cells, groups]: [Float64Array?, Elements?, Group[]?] = [];
    // After the mesh there may be sections for design and periodicity.
    while (!(coordinates && cells && groups) && !scanner.ended) {
      const key = keyword(scanner);
      if (key === "NDIME") this.dimensions = scanner.integer();
      else if (key === "NZONE" && scanner.integer() > 1)
        scanner.fail("this file has several zones. Save each in a file of its own.");
      else if (!["NELEM", "NPOIN", "NMARK"].includes(key)) scanner.skipLine();
      else if (![2, 3].includes(this.dimensions)) scanner.fail("NDIME= 2 or NDIME= 3 must come before this.");
      else if (key === "NELEM") cells = this.elements("cells", true);
      else if (key === "NPOIN") coordinates = this.points();
      else groups = Array.from({ length: scanner.count("markers", 4) }, () => this.marker());
    }
    if (!cells || !coordinates)
      return scanner.fail(`the file has no ${cells ? "NPOIN" : "NELEM"}. It is cut short: save or copy it again.`);
    if (cells.types.length === 0)
      scanner.fail("this mesh has no cells. In Gmsh, define a Physical Surface (or in 3D a Physical Volume).");
    scanner.at = this.highest.at;
    checkedVertex(scanner, this.highest.vertex, coordinates.length / 3);
    if (this.isCurved) note(STRAIGHTENED);
    return { coordinates, cells, groups: groups ?? [] };
  }

  private points(): Float64Array {
    const { scanner, dimensions } = this;
    const coordinates = new Float64Array(3 * scanner.count("points", dimensions));
    let at = 0;
    eachLine(scanner, "points", coordinates.length / 3, (next) => {
      for (let d = 0; d < dimensions; d++) coordinates[at + d] = next().number();
      at += 3;
    });
    return coordinates;
  }

  /** The first cell decides between 2D and 3D, since some programs write a 2D mesh with NDIME= 3. */
  private elements(things: string, areCells: boolean): Elements {
    const { scanner } = this;
    const [list, corners, kinds] = [new ElementList(), new Int32Array(8), new Map<number, Su2Element | undefined>()];
    eachLine(scanner, things, scanner.count(things, 3), (next) => {
      const type = scanner.integer();
      const kind = kinds.get(type) ?? kinds.set(type, su2Element(type)).get(type);
      const dimensions = kind && SHAPES[kind.shape].dimensions;
      if (areCells && list.length === 0 && dimensions === 2) this.cellDimensions = 2;
      if (!kind || dimensions !== (this.cellDimensions ?? this.dimensions) - Number(!areCells))
        return scanner.fail(
          `the ${things} of a mesh with NDIME= ${this.dimensions} cannot have the element type ${type}.`,
        );
      for (let n = 0, last = Math.max(...kind.cornerNodes); n <= last; n++) {
        const vertex = next().integer();
        if (vertex < 0) scanner.fail(`there is no vertex ${vertex}: they count from 0.`);
        if (vertex > this.highest.vertex) this.highest = { vertex, at: scanner.at };
        if (kind.cornerNodes.includes(n)) corners[kind.cornerNodes.indexOf(n)] = vertex;
      }
      // Gmsh writes an element above second order with the linear type, so it is known by its extra nodes. After its
      // corners, a linear element has at most its own index.
      this.isCurved ||=
        kind.isCurved ||
        (areCells && list.length === 0 && scanner.restOfLine().split("%")[0].trim().split(/\s+/).length > 2);
      list.add(kind.shape, corners);
    });
    return list.finished();
  }

  private marker(): Group {
    const { scanner } = this;
    const expect = (key: string): void => {
      const found = keyword(scanner);
      if (found !== key) scanner.stray(found, `${key}=`);
    };
    scanner.within = "its markers";
    expect("MARKER_TAG");
    const name = scanner.boundaryName();
    expect("MARKER_ELEMS");
    return { name, faces: this.elements(`faces of '${name}'`, false) };
  }
}

export const readSu2 = (scanner: Scanner, note: Note): Listing => new Su2Reader(scanner).read(note);

export function* su2Lines(grid: UnstructuredGrid): Iterable<string> {
  const { dimensions, elements, coordinates } = grid;
  const line = (list: Elements, n: number): string => `${list.types[n]} ${cornersOf(list, n).join(" ")}`;
  yield* [`NDIME= ${dimensions}`, `NELEM= ${elements.types.length}`];
  for (let n = 0; n < elements.types.length; n++) yield `${line(elements, n)} ${n}`;
  yield `NPOIN= ${coordinates.length / 3}`;
  for (let n = 0; n < coordinates.length / 3; n++) yield `${grid.vertex(n).components(dimensions).join(" ")} ${n}`;
  const groups = groupsOf(grid, boundariesByName(grid));
  yield `NMARK= ${groups.length}`;
  for (const { name, faces } of groups) {
    yield* [
      `MARKER_TAG= ${/\s%/.test(name) ? `"${oneLine(name)}"` : oneLine(name)}`,
      `MARKER_ELEMS= ${faces.types.length}`,
    ];
    for (let n = 0; n < faces.types.length; n++) yield line(faces, n);
  }
}
