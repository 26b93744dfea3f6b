/** Gmsh's MSH 2.2 and 4.1, as text or binary (Gmsh reference manual, "File formats"). */
import { InputError } from "../../../core/input/input-error.js";
import type { Listing } from "../grids/unstructured/assembly.js";
import { ElementList } from "../grids/unstructured/elements.js";
import {
  cornerCount,
  HEXAHEDRON,
  LINE,
  PRISM,
  PYRAMID,
  QUADRILATERAL,
  SHAPES,
  TETRAHEDRON,
  TRIANGLE,
} from "../grids/unstructured/shapes.js";
import { STRAIGHTENED, type Note } from "./contents.js";
import type { Binary, Scanner } from "./scanner.js";

const POINT = 1;

/** For each shape, Gmsh's types of it and their numbers of nodes. Corners always come first. */
const TYPES: Readonly<Record<number, Readonly<Record<number, number>>>> = {
  [POINT]: { 15: 1 },
  [LINE]: { 1: 2, 8: 3, 26: 4, 27: 5, 28: 6 },
  [TRIANGLE]: { 2: 3, 9: 6, 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21 },
  [QUADRILATERAL]: { 3: 4, 10: 9, 16: 8, 36: 16, 37: 25, 38: 36, 39: 12 },
  [TETRAHEDRON]: { 4: 4, 11: 10, 29: 20, 30: 35, 31: 56 },
  [HEXAHEDRON]: { 5: 8, 12: 27, 17: 20, 92: 64, 93: 125 },
  [PRISM]: { 6: 6, 13: 18, 18: 15, 90: 40 },
  [PYRAMID]: { 7: 5, 14: 14, 19: 13, 118: 30 },
};

interface Kind {
  readonly shape: number;
  readonly nodes: number;
  readonly dimensions: number;
}

const KINDS = new Map<number, Kind>(
  Object.entries(TYPES).flatMap(([shape, types]) =>
    Object.entries(types).map(([type, nodes]) => {
      const dimensions = Number(shape) === POINT ? 0 : SHAPES[Number(shape)].dimensions;
      return [Number(type), { shape: Number(shape), nodes, dimensions }] as const;
    }),
  ),
);

const SAVING = "Gmsh saves only the elements of physical groups, once there are any";

class MshReader {
  private isLegacy = false;
  private binary?: Binary;
  /** The keys of these two are a dimension and a tag, with a space between. */
  private readonly names = new Map<string, string>();
  private readonly physicals = new Map<string, number[]>();
  private hasVolumes = false;
  private coordinates = new Float64Array(0);
  private vertexOf: (tag: number) => number | undefined = () => undefined;
  /** By dimension: all the elements, and those of each physical group. */
  private readonly elements = [0, 1, 2, 3].map(() => new ElementList());
  private readonly groups = [0, 1, 2, 3].map(() => new Map<number, ElementList>());
  private readonly corners = new Int32Array(8);
  private isCurved = false;

  constructor(private readonly scanner: Scanner) {}

  read(note: Note): Listing {
    const { scanner, elements } = this;
    while (!scanner.ended) this.section();
    const dimensions = elements[3].length > 0 ? 3 : 2;
    const refuse = (cause: string): never => {
      throw new InputError(cause, [], { file: scanner.name });
    };
    if (this.hasVolumes && dimensions === 2)
      refuse(
        `this model has volumes, but no cells were saved for them. ${SAVING}: define a Physical Volume, and mesh with gmsh -3.`,
      );
    if (elements[dimensions].length === 0)
      refuse(
        `this mesh has no cells. ${SAVING}: define a Physical Surface (or in 3D a Physical Volume), and mesh with gmsh -2 (or -3).`,
      );
    if (this.isCurved) note(STRAIGHTENED);
    const groups = [...this.groups[dimensions - 1]]
      .sort(([a], [b]) => a - b)
      .map(([tag, list]) => ({
        name: this.names.get(`${dimensions - 1} ${tag}`) || String(tag),
        faces: list.finished(),
      }));
    const lost = [...this.names].filter(([key]) => key.startsWith(`${dimensions - 1} `));
    if (groups.length === 0 && lost.length > 0)
      refuse(
        "this file names its boundaries, but no element is in them. In MSH 2.2, that comes of 'Save all elements' (Mesh.SaveAll): turn it off.",
      );
    return { coordinates: this.coordinates, cells: elements[dimensions].finished(), groups };
  }

  private section(): void {
    const { scanner } = this;
    const heading = scanner.word();
    if (!heading.startsWith("$")) scanner.stray(heading, "the start of a section");
    const end = `$End${heading.slice(1)}`;
    scanner.within = heading;
    const readers: Readonly<Record<string, (() => void) | undefined>> = {
      $MeshFormat: () => this.format(),
      $PhysicalNames: () => this.physicalNames(),
      $Entities: () => this.entities(false),
      $PartitionedEntities: () => this.entities(true),
      $Nodes: () => (this.isLegacy ? this.legacyNodes(false) : this.nodes()),
      $ParametricNodes: () => this.legacyNodes(true),
      $Elements: () => (this.isLegacy ? this.legacyElements() : this.blocksOfElements()),
    };
    const reader = readers[heading];
    if (reader) reader();
    else
      scanner.at = scanner.bytes.includes(end, scanner.at)
        ? scanner.bytes.indexOf(end, scanner.at)
        : scanner.bytes.length;
    scanner.binary = undefined;
    scanner.expect(end);
    scanner.within = `what follows ${end}`;
  }

  /** In a binary file, the numbers start on the next line. */
  private startData(): void {
    if (this.binary) this.scanner.skipLine();
    this.scanner.binary = this.binary;
  }

  private format(): void {
    const { scanner } = this;
    const [version, isBinary, width] = [scanner.number(), scanner.integer() === 1, scanner.integer()];
    this.isLegacy = version >= 2 && version < 3;
    if (!this.isLegacy && version !== 4.1)
      scanner.fail(`MSH version ${version} is not supported. Save the mesh as version 4.1 or 2.2: gmsh -format msh41.`);
    if (!isBinary) return;
    scanner.skipLine();
    const littleEndian = scanner.bytes[scanner.take(4)] === 1;
    this.binary = { littleEndian, sizeBytes: this.isLegacy ? 4 : width };
  }

  private physicalNames(): void {
    const { scanner } = this;
    for (let left = scanner.count("names", 3); left > 0; left--)
      this.names.set(`${scanner.integer()} ${scanner.integer()}`, scanner.boundaryName());
  }

  private integers(things: string): number[] {
    return Array.from({ length: this.scanner.count(things, 1) }, () => this.scanner.integer());
  }

  private entities(arePartitioned: boolean): void {
    const { scanner } = this;
    this.startData();
    if (arePartitioned) {
      scanner.size();
      for (let left = 2 * scanner.count("ghost entities", 2); left > 0; left--) scanner.integer();
    }
    const counts = [0, 1, 2, 3].map(() => scanner.count("entities", 5));
    this.hasVolumes ||= counts[3] > 0;
    counts.forEach((count, dimensions) => {
      for (let n = 0; n < count; n++) {
        const tag = scanner.integer();
        const [parent] = arePartitioned
          ? [scanner.integer(), scanner.integer(), this.integers("partitions")]
          : [dimensions];
        // Gmsh gives an entity that is not meshed a box of infinite size.
        for (let left = dimensions === 0 ? 3 : 6; left > 0; left--)
          void (this.binary ? scanner.take(8) : scanner.word());
        // A tag is negative where the group takes the entity the other way round.
        const tags = this.integers("physical tags").map(Math.abs);
        // The interface between two partitions inherits the groups of the volume that it cuts, and must not keep them.
        this.physicals.set(`${dimensions} ${tag}`, parent === dimensions ? tags : []);
        if (dimensions > 0) this.integers("bounding entities");
      }
    });
  }

  /** Tags may be any numbers, in any order. */
  private setNodes(tags: Float64Array, coordinates: Float64Array<ArrayBuffer>): void {
    this.coordinates = coordinates;
    const isDense = tags.every((tag) => tag >= 0 && tag < 8 * tags.length);
    const [dense, sparse] = [new Int32Array(isDense ? 8 * tags.length : 0), new Map<number, number>()];
    this.vertexOf = isDense ? (tag) => (dense[tag] > 0 ? dense[tag] - 1 : undefined) : (tag) => sparse.get(tag);
    tags.forEach((tag, n) => {
      if (this.vertexOf(tag) !== undefined) this.scanner.fail(`two nodes have the tag ${tag}. Save the mesh again.`);
      if (isDense) dense[tag] = n + 1;
      else sparse.set(tag, n);
    });
  }

  private legacyNodes(areParametric: boolean): void {
    const { scanner } = this;
    const count = scanner.count("nodes", 4);
    const [tags, coordinates] = [new Float64Array(count), new Float64Array(3 * count)];
    this.startData();
    for (let n = 0; n < count; n++) {
      tags[n] = scanner.integer();
      for (let d = 0; d < 3; d++) coordinates[3 * n + d] = scanner.number();
      const [dimensions] = areParametric ? [scanner.integer(), scanner.integer()] : [0];
      for (let left = dimensions % 3; left > 0; left--) scanner.number();
    }
    this.setNodes(tags, coordinates);
  }

  /** Reads a section of blocks. `block` is given the number of items before it, and returns its own. */
  private blocks(things: string, numbers: number, start: (total: number) => (before: number) => number): void {
    const { scanner } = this;
    this.startData();
    const [blocks, total] = [
      scanner.count("blocks", 4),
      scanner.count(things, numbers),
      scanner.size(),
      scanner.size(),
    ];
    const block = start(total);
    let found = 0;
    for (let n = 0; n < blocks; n++) found += block(found);
    if (found !== total)
      scanner.fail(`${scanner.within} promises ${total} ${things}, but its blocks hold ${found}. Save the mesh again.`);
  }

  private nodes(): void {
    const { scanner } = this;
    let [tags, coordinates] = [new Float64Array(0), new Float64Array(0)];
    this.blocks("nodes", 4, (total) => {
      [tags, coordinates] = [new Float64Array(total), new Float64Array(3 * total)];
      return (before) => {
        const [dimensions, , areParametric] = [scanner.integer(), scanner.integer(), scanner.integer()];
        const count = scanner.count("nodes", 4);
        for (let n = before; n < before + count; n++) tags[n] = scanner.size();
        for (let n = before; n < before + count; n++) {
          for (let d = 0; d < 3; d++) coordinates[3 * n + d] = scanner.number();
          for (let left = areParametric ? dimensions : 0; left > 0; left--) scanner.number();
        }
        return count;
      };
    });
    this.setNodes(tags, coordinates);
  }

  private kindOf(type: number): Kind {
    return KINDS.get(type) ?? this.scanner.fail(`Gmsh's element type ${type} is not supported. Mesh with -order 1.`);
  }

  private element({ shape, nodes, dimensions }: Kind, physicals: readonly number[]): void {
    const { scanner, corners } = this;
    const count = shape === POINT ? 0 : cornerCount(shape);
    for (let n = 0; n < nodes; n++) {
      const tag = scanner.size();
      if (n >= count) continue;
      corners[n] =
        this.vertexOf(tag) ??
        scanner.fail(`an element has the node ${tag}, which is not in $Nodes. Save the mesh again.`);
    }
    if (shape === POINT) return;
    this.isCurved ||= nodes > count;
    if (dimensions > 1) this.elements[dimensions].add(shape, corners);
    for (let n = 0; dimensions < 3 && n < physicals.length; n++) {
      const list = this.groups[dimensions].get(physicals[n]) ?? new ElementList();
      this.groups[dimensions].set(physicals[n], list);
      list.add(shape, corners);
    }
  }

  private legacyElements(): void {
    const { scanner } = this;
    const total = scanner.count("elements", 2);
    const rest = (kind: Kind, tagCount: number): void => {
      const [physical] = Array.from({ length: scanner.fitting(tagCount, "tags", 1) }, () => scanner.integer());
      this.element(kind, physical ? [Math.abs(physical)] : []);
    };
    this.startData();
    for (let found = 0; found < total;) {
      if (!this.binary) scanner.integer();
      const kind = this.kindOf(scanner.integer());
      const [count, tagCount] = [this.binary ? scanner.count("elements", 2) : 1, scanner.integer()];
      for (let n = 0; n < count; n++, found++) {
        if (this.binary) scanner.integer();
        rest(kind, tagCount);
      }
    }
  }

  private blocksOfElements(): void {
    const { scanner } = this;
    this.blocks("elements", 2, () => () => {
      const physicals = this.physicals.get(`${scanner.integer()} ${scanner.integer()}`) ?? [];
      const kind = this.kindOf(scanner.integer());
      const count = scanner.count("elements", 1 + kind.nodes);
      for (let n = 0; n < count; n++) {
        scanner.size();
        this.element(kind, physicals);
      }
      return count;
    });
  }
}

export const readGmsh = (scanner: Scanner, note: Note): Listing => new MshReader(scanner).read(note);
