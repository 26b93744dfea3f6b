/** Eilmer's own grid files, as text or binary. Their layout was found from files that Eilmer wrote. */
import { decode } from "../../../core/files/input-file.js";
import type { Grid } from "../grids/grid.js";
import { countOf, FACES, facesIn, type Face } from "../grids/indices.js";
import { StructuredGrid } from "../grids/structured-grid.js";
import type { Group, Listing } from "../grids/unstructured/assembly.js";
import { cornersOf, ElementList } from "../grids/unstructured/elements.js";
import { boundariesByName } from "../grids/unstructured/rebuilding.js";
import {
  cornerCount,
  faceType,
  HEXAHEDRON,
  PRISM,
  PYRAMID,
  QUADRILATERAL,
  SHAPES,
  TETRAHEDRON,
  TRIANGLE,
} from "../grids/unstructured/shapes.js";
import type { UnstructuredGrid } from "../grids/unstructured/unstructured-grid.js";
import { checkedVertex, latticeSize, oneLine, type Contents, type Lattice } from "./contents.js";
import type { Scanner } from "./scanner.js";
import { pointLines } from "./vtk.js";

const CELL_TYPES = [
  { shape: TRIANGLE, word: "triangle", code: 1 },
  { shape: QUADRILATERAL, word: "quad", code: 2 },
  { shape: TETRAHEDRON, word: "tetra", code: 4 },
  { shape: PRISM, word: "wedge", code: 5 },
  { shape: HEXAHEDRON, word: "hexahedron", code: 6 },
  { shape: PYRAMID, word: "pyramid", code: 7 },
];

/** The text form has a label before most things, where the binary form has none. */
class EilmerReader {
  constructor(private readonly scanner: Scanner) {}

  after(label: string): Scanner {
    if (!this.scanner.binary && label) this.scanner.expect(label);
    return this.scanner;
  }

  text(label: string): string {
    const scanner = this.after(label);
    if (!scanner.binary) return scanner.restOfLine();
    const length = scanner.count("letters", 0);
    return decode(scanner.bytes.subarray(scanner.take(length), scanner.at));
  }

  list(label: string): number[] {
    return Array.from({ length: this.after(label).count("numbers", 1) }, () => this.scanner.integer());
  }

  /** With no heading, the file starts at its three sizes. */
  lattice(hasHeading: boolean): Lattice {
    const { scanner } = this;
    const size = latticeSize(scanner, (axis) => this.after(hasHeading ? `n${"ijk"[axis]}v:` : "").integer());
    scanner.within = "its vertices";
    const coordinates = scanner.points(countOf(size));
    const hasTags = hasHeading && (scanner.binary ? scanner.at < scanner.bytes.length : !scanner.ended);
    const tags = FACES.slice(0, hasTags ? this.after("ntags:").integer() : 0).map((face, n) => [
      face,
      this.text(`tag[${n}]:`),
    ]);
    return { size, coordinates, tags: Object.fromEntries(tags) as Lattice["tags"] };
  }

  listing(dimensions: number): Listing {
    const { scanner } = this;
    const early = scanner.binary && [0, 1, 2, 3].map(() => scanner.integer());
    const countOfNext = (things: string): number => {
      scanner.within = `its ${things}`;
      return scanner.fitting(early?.shift() ?? this.after(`${things}:`).integer(), things, 3);
    };
    const coordinates = scanner.points(countOfNext("vertices"));
    const vertices = (label: string): number[] =>
      this.list(label).map((n) => checkedVertex(scanner, n, coordinates.length / 3));
    const faces = Array.from({ length: countOfNext("faces") }, () => vertices(""));
    const cells = new ElementList();
    for (let left = countOfNext("cells"); left > 0; left--) {
      const type = scanner.binary ? scanner.integer() : scanner.word();
      const shape = CELL_TYPES.find(({ word, code }) => type === word || type === code)?.shape;
      const [corners] = [vertices("vtx"), this.list("faces"), this.list("outsigns")];
      if (!shape || corners.length !== cornerCount(shape) || SHAPES[shape].dimensions !== dimensions)
        return scanner.fail(
          `a ${dimensions}D cell of type '${type}' with ${corners.length} vertices is not supported.`,
        );
      cells.add(shape, corners);
    }
    if (cells.length === 0) scanner.fail("this grid has no cells.");
    const groups = Array.from({ length: countOfNext("boundaries") }, () => this.group(faces, dimensions));
    return { coordinates, cells: cells.finished(), groups };
  }

  private group(faces: readonly number[][], dimensions: number): Group {
    const { scanner } = this;
    const name = scanner.binary ? this.text("") : decode(Buffer.from(scanner.word(), "latin1"));
    const list = new ElementList();
    for (const face of this.list("faces")) {
      const corners = (faces[face] as number[] | undefined) ?? [];
      if (!(dimensions === 2 ? [2] : [3, 4]).includes(corners.length))
        scanner.fail(`the boundary '${name}' has a face ${face}, which is none.`);
      list.add(faceType(corners.length), corners);
    }
    this.list("outsigns");
    return { name, faces: list.finished() };
  }
}

export function readEilmer(scanner: Scanner): Contents {
  const reader = new EilmerReader(scanner);
  const [heading, prefix] = /^\s*(un)?structured_grid\s+\d\.\d/.exec(scanner.bytes.toString("latin1", 0, 100)) ?? [];
  if (!heading) return [reader.lattice(false)];
  scanner.at = heading.length;
  if (scanner.bytes[scanner.at + 3] === 0) scanner.binary = { littleEndian: true };
  reader.text("label:");
  const dimensions = reader.after("dimensions:").integer();
  return prefix ? reader.listing(dimensions) : [reader.lattice(true)];
}

/** Eilmer lists each face once, and says for each cell whether the face points out of it. */
function sharedFaces(grid: UnstructuredGrid): { faces: number[]; listsOf: (own: readonly number[]) => number[][] } {
  const isFirst = (face: number): boolean => grid.across[face] < 0 || face < grid.across[face];
  const faces = Array.from(grid.sizes, (_, cell) => grid.facesOf(cell).filter(isFirst)).flat();
  const numbers = new Int32Array(grid.across.length);
  faces.forEach((face, n) => (numbers[face] = n));
  return {
    faces,
    listsOf: (own) => [
      own.map((face) => numbers[isFirst(face) ? face : grid.across[face]]),
      own.map((face) => (isFirst(face) ? 1 : -1)),
    ],
  };
}

type Tags = Partial<Record<Face, string>>;
const typeOf = ({ elements }: UnstructuredGrid, cell: number): (typeof CELL_TYPES)[number] =>
  CELL_TYPES.filter(({ shape }) => shape === elements.types[cell])[0];

export function* eilmerLines(grid: Grid, label: string, tags: Tags): Iterable<string> {
  const heading = [`label: ${oneLine(label)}`, `dimensions: ${grid.dimensions}`];
  if (grid instanceof StructuredGrid) {
    yield* ["structured_grid 1.1", ...heading, ...grid.size.map((count, axis) => `n${"ijk"[axis]}v: ${count}`)];
    yield* pointLines(grid.coordinates);
    yield* [
      `ntags: ${2 * grid.dimensions}`,
      ...facesIn(grid.dimensions).map((face, n) => `tag[${n}]: ${oneLine(tags[face] ?? "")}`),
    ];
    return;
  }
  const { faces, listsOf } = sharedFaces(grid);
  const list = (numbers: ArrayLike<number>): string => [numbers.length, ...Array.from(numbers)].join(" ");
  const signed = (own: readonly number[]): string =>
    listsOf(own)
      .map((numbers, n) => `${["faces", "outsigns"][n]} ${list(numbers)}`)
      .join(" ");
  yield* ["unstructured_grid 1.0", ...heading, `vertices: ${grid.coordinates.length / 3}`];
  yield* pointLines(grid.coordinates);
  yield `faces: ${faces.length}`;
  for (const face of faces) yield list(grid.faceCorners(face));
  yield `cells: ${grid.sizes.length}`;
  for (let cell = 0; cell < grid.sizes.length; cell++)
    yield `${typeOf(grid, cell).word} vtx ${list(cornersOf(grid.elements, cell))} ${signed(grid.facesOf(cell))}`;
  const boundaries = boundariesByName(grid);
  yield `boundaries: ${boundaries.length}`;
  for (const { name, faces: own } of boundaries) yield `${oneLine(name).replace(/[\s,:=]/g, "_")} ${signed([...own])}`;
}

export function* eilmerBytes(grid: Grid, label: string, tags: Tags): Iterable<Uint8Array> {
  const integers = (...numbers: number[]): Buffer => Buffer.from(Int32Array.from(numbers).buffer);
  const text = (words: string): Buffer => Buffer.concat([integers(Buffer.byteLength(words)), Buffer.from(words)]);
  const list = (numbers: ArrayLike<number>): Buffer =>
    Buffer.from(Int32Array.from([numbers.length, ...Array.from(numbers)]).buffer);
  const points = Buffer.from(grid.coordinates.slice().buffer);
  if (grid instanceof StructuredGrid) {
    yield* [Buffer.from("structured_grid 1.1"), text(label), integers(grid.dimensions, ...grid.size), points];
    yield* [integers(2 * grid.dimensions), ...facesIn(grid.dimensions).map((face) => text(tags[face] ?? ""))];
    return;
  }
  const [{ faces, listsOf }, boundaries] = [sharedFaces(grid), boundariesByName(grid)];
  const counts = [grid.dimensions, grid.coordinates.length / 3, faces.length, grid.sizes.length, boundaries.length];
  yield* [Buffer.from("unstructured_grid 1.0"), text(label), integers(...counts), points];
  for (const face of faces) yield list(grid.faceCorners(face));
  for (let cell = 0; cell < grid.sizes.length; cell++)
    yield* [
      integers(typeOf(grid, cell).code),
      ...[cornersOf(grid.elements, cell), ...listsOf(grid.facesOf(cell))].map(list),
    ];
  for (const { name, faces: own } of boundaries) yield* [text(name), ...listsOf([...own]).map(list)];
}
