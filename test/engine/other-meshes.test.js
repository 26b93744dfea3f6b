// Meshes as other programs write them.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Vector3 } from "#built/engine/mesh/geometry/vector3";
import { readGridFile } from "#built/engine/mesh/readers/grid-files";
import { cornersOf } from "#built/engine/mesh/grids/unstructured/elements";
import { vtkElements } from "#built/engine/mesh/grids/unstructured/rebuilding";
import { deck } from "../support/files.js";
import { lacksGmsh, meshed, mixedCube } from "../support/meshes.js";
import { expectClose, total } from "../support/numbers.js";

function read(content, name = "grid") {
  const notes = [];
  return { ...readGridFile({ name, bytes: Buffer.from(content, "latin1") }, (note) => notes.push(note)), notes };
}

/** A rectangle of 2 by 1, whose points are put in space by `place`. */
const rectangle = (place = (a, b) => [a, b, 0]) => `
  Point(1)={${place(0, 0)},0.5}; Point(2)={${place(2, 0)},0.5}; Point(3)={${place(2, 1)},0.5}; Point(4)={${place(0, 1)},0.5};
  Line(1)={1,2}; Line(2)={2,3}; Line(3)={3,4}; Line(4)={4,1}; Curve Loop(1)={1:4}; Plane Surface(1)={1};
  Physical Curve("wall")={1:4}; Physical Surface("gas")={1};
`;
const fromGmsh = (...args) => read(readFileSync(meshed(...args)));

describe.skipIf(lacksGmsh)("from Gmsh", () => {
  test.each(["msh22", "msh41", "su2"])("cells that are in two groups are read once from %s", (format) => {
    const once = fromGmsh(rectangle(), "-2", "-format", format).mesh;
    const twice = fromGmsh(
      `${rectangle()}Physical Surface("again")={1}; Physical Surface("flipped")={-1};\n`,
      "-2",
      "-format",
      format,
    ).mesh;
    expect(twice.cells).toEqual(once.cells);
    expectClose(total([...twice.sizes]), 2, 1e-12);
  });

  test.each([
    ["x–z", (a, b) => [a, 3, b]],
    ["y–z", (a, b) => [-1, a, b]],
  ])("a mesh in the %s plane is laid in x–y, with a note", (plane, place) => {
    const { mesh, notes } = fromGmsh(rectangle(place), "-2");
    expect(notes.join()).toContain(plane);
    const moment = (d) => total([...mesh.sizes].map((size, n) => size * mesh.centres[3 * n + d]));
    expectClose([0, 1, 2].map(moment), [2, 1, 0], 1e-12);
  });

  test("a mesh in a tilted plane is refused", () => {
    expect(() =>
      fromGmsh(
        rectangle((a, b) => [a, b, b]),
        "-2",
      ),
    ).toThrow(/do not lie in a plane of two axes/);
  });

  const BOX =
    'SetFactory("OpenCASCADE"); Box(1)={0,0,0,2,1,1}; Physical Surface("wall")={1:6}; Physical Volume("gas")={1}; Mesh.MeshSizeMin=0.7;\n';
  test.each([
    ["triangles", rectangle(), "-2", "2"],
    ["quadrilaterals", `${rectangle()}Recombine Surface{1};\n`, "-2", "2"],
    ["triangles", rectangle(), "-2", "3"],
    ["tetrahedra", BOX, "-3", "2"],
  ])("curved %s in SU2's format are read by their corners, with a note", (_, geometry, dimensions, order) => {
    const { mesh, notes } = fromGmsh(geometry, dimensions, "-order", order, "-format", "su2");
    expect(notes.join()).toMatch(/second or higher order/);
    expectClose(total([...mesh.sizes]), 2, 1e-12);
  });
});

// The nodes of a unit element of degree 2, row by row, are those of a 3 by 3 by 3 lattice that lie in it.
test.each([
  [105, 1 / 2, (i, j, k) => k === 0 && i + j <= 2],
  [109, 1, (i, j, k) => k === 0],
  [110, 1 / 6, (i, j, k) => i + j + k <= 2],
  [112, 1, () => true],
  [40113, 1 / 2, (i, j) => i + j <= 2],
  [114, 1 / 3, (i, j, k) => Math.max(i, j) + k <= 2],
])("an element of type %i from SU2's DG solver has its size", (type, size, holds) => {
  const points = Array.from({ length: 27 }, (_, n) => [n % 3, Math.floor(n / 3) % 3, Math.floor(n / 9)]).filter((at) =>
    holds(...at),
  );
  const lines = points.map((at) => at.map((n) => n / 2).join(" "));
  const { mesh } = read(
    [
      "NDIME= 3",
      "NELEM= 1",
      `${type} ${[...points.keys()].join(" ")} 0`,
      `NPOIN= ${points.length}`,
      ...lines,
      "NMARK= 0",
      "",
    ].join("\n"),
  );
  expectClose([...mesh.sizes], [size], 1e-14);
});

describe("rows of three numbers", () => {
  const rows = (size, isKFastest) => {
    const vertices = Array.from({ length: size[0] * size[1] }, (_, n) =>
      isKFastest ? [Math.floor(n / size[1]), n % size[1]] : [n % size[0], Math.floor(n / size[0])],
    );
    return [`${size.join(" ")} 1`, ...vertices.map(([i, j]) => `${2 * i} ${j} 0`), ""].join("\n");
  };

  test.each([[[4, 3]], [[3, 3]]])("of %j vertices are told apart as GridPro's or Eilmer's", (size) => {
    for (const [format, isKFastest] of [
      ["gridpro", true],
      ["eilmer", false],
    ]) {
      const file = read(rows(size, isKFastest));
      expect(file.format).toBe(format);
      expect(file.blocks[0].grid.vertex([2, 1, 0]).components()).toEqual([4, 1, 0]);
    }
  });

  test("may be several blocks of GridPro's, after a comment", () => {
    const { blocks } = read(`# two blocks\n${rows([4, 3], true)}${rows([2, 5], true)}`);
    expect(blocks.map(({ grid }) => grid.size)).toEqual([
      [4, 3, 1],
      [2, 5, 1],
    ]);
  });
});

test("a structured grid in the y–z plane runs in x–y, with a warning", () => {
  const vtk =
    "# vtk DataFile Version 2.0\ng\nASCII\nDATASET STRUCTURED_GRID\nDIMENSIONS 1 2 2\nPOINTS 4 float\n5 0 0\n5 2 0\n5 0 1\n5 2 1\n";
  const text =
    "setGasModel('air.lua') FluidBlock:new{grid=StructuredGrid:new{filename='g.vtk'}, initialState=FlowState:new{p=1e5, T=300}}";
  const { result, warnings } = deck(text, { "g.vtk": vtk });
  expect(warnings.join()).toMatch(/y–z plane/);
  expect(result.blocks[0].grid.vertex([1, 1, 0]).components()).toEqual([2, 1, 0]);
});

test.each([
  ["wing.msh", '(0 "written by a mesher")\n(2 3)\n', /Fluent.*gmsh mesh.cgns/],
  ["wing.ugrid", "4 4 0 1 0 0 0\n0 0 0\n", /UGRID.*meshio convert wing.ugrid/],
  ["wing.lb8.ugrid", "\x04\0\0\0\x04\0\0\0", /UGRID/],
  ["wing.cgns", "\x89HDF\r\n\x1a\n\0\0", /CGNS.*gmsh wing.cgns/],
  ["wing.dat", "    -1\n  2411\n", /I-deas/],
  ["wing.dat", 'TITLE = "wing"\n', /Tecplot/],
  ["wing.vtu", '<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid">', /VTK XML/],
  ["points", "/*--*/\nFoamFile\n{", /OpenFOAM/],
  ["wing.mesh", `${"#".repeat(72)}\nMeshVersionFormatted 2\n`, /Medit/],
  ["wing.stl", "solid wing\n", /a surface, and not a mesh/],
])("%s is named for what it is, with a way to convert it", (name, content, expected) => {
  expect(() => read(content, name)).toThrow(expected);
});

test("as in VTK 9.7, the first face of a prism that is written out points towards its second", () => {
  const grid = mixedCube(4);
  const elements = vtkElements(grid);
  const signs = [...elements.types.keys()]
    .filter((n) => elements.types[n] === 13)
    .map((n) => {
      const [a, b, c, d] = Array.from(cornersOf(elements, n), (vertex) => Vector3.at(grid.coordinates, vertex));
      return Math.sign(b.minus(a).cross(c.minus(a)).dot(d.minus(a)));
    });
  expect(new Set(signs)).toEqual(new Set([1]));
});
