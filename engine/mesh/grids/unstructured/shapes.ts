/** The shapes of cells and of their faces, by VTK's numbers and with SU2's order of corners. */

export const [LINE, TRIANGLE, QUADRILATERAL, TETRAHEDRON, HEXAHEDRON, PRISM, PYRAMID] = [3, 5, 9, 10, 12, 13, 14];

export interface Shape {
  readonly plural: string;
  readonly dimensions: number;
  /** The corners of each face: with the cell on the left in 2D, and anticlockwise as seen from outside in 3D. */
  readonly faces: readonly (readonly number[])[];
  /** The order of its corners that turns it inside out. */
  readonly mirror: readonly number[];
}

const digits = (word: string): number[] => Array.from(word, Number);

function shape(plural: string, dimensions: number, mirror: string, ...faces: string[]): Shape {
  return { plural, dimensions, faces: faces.map(digits), mirror: digits(mirror) };
}

/** The faces of a quadrilateral and a hexahedron are in the order of a structured block's. */
export const SHAPES: Readonly<Record<number, Shape>> = {
  [LINE]: shape("lines", 1, "10"),
  [TRIANGLE]: shape("triangles", 2, "021", "01", "12", "20"),
  [QUADRILATERAL]: shape("quadrilaterals", 2, "0321", "30", "12", "01", "23"),
  [TETRAHEDRON]: shape("tetrahedra", 3, "0213", "021", "013", "123", "203"),
  [HEXAHEDRON]: shape("hexahedra", 3, "03214765", "3047", "1265", "0154", "2376", "1032", "4567"),
  [PRISM]: shape("prisms", 3, "021354", "012", "354", "0341", "1452", "2530"),
  [PYRAMID]: shape("pyramids", 3, "03214", "0321", "014", "124", "234", "304"),
};

export const cornerCount = (type: number): number => SHAPES[type].mirror.length;

/** The shape of a face that has this many corners. */
export const faceType = (corners: number): number => [LINE, TRIANGLE, QUADRILATERAL][corners - 2];
