import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { eilmerBytes, eilmerLines } from "#built/engine/mesh/readers/eilmer";
import { bytesOfLines, readGridFile } from "#built/engine/mesh/readers/grid-files";
import { plot3dLines } from "#built/engine/mesh/readers/plot3d";
import { su2Lines } from "#built/engine/mesh/readers/su2";
import { vtkLines } from "#built/engine/mesh/readers/vtk";
import { outwardFace } from "#built/engine/mesh/grids/cell-geometry";
import { ungroupedFaces } from "#built/engine/mesh/grids/unstructured/assembly";
import { mappedGrid, warp } from "../support/flows.js";
import { lacksGmsh, meshed, mixedCube, MSH_FORMS, simplices } from "../support/meshes.js";
import { expectClose, total } from "../support/numbers.js";
import { solidGrid } from "../support/viscous.js";

function read(content, ...options) {
  const notes = [];
  return {
    ...readGridFile({ name: "grid", bytes: Buffer.from(content) }, (note) => notes.push(note), ...options),
    notes,
  };
}

const areasOf = (mesh) =>
  Object.fromEntries(
    mesh.boundaries.map(({ name, faces }) => [name, total([...faces].map((face) => outwardFace(mesh, face).area))]),
  );

function expectAreas(mesh, expected) {
  expect(Object.keys(areasOf(mesh))).toEqual(Object.keys(expected));
  expectClose(Object.values(areasOf(mesh)), Object.values(expected), 1e-12);
}

/** Two unit squares side by side. The second is wound the other way, is of quadrilaterals, and is in two groups. */
const SQUARES = `
  Point(1)={0,0,0,0.4}; Point(2)={1,0,0,0.4}; Point(3)={2,0,0,0.4}; Point(4)={2,1,0,0.4}; Point(5)={1,1,0,0.4}; Point(6)={0,1,0,0.4};
  Line(1)={1,2}; Line(2)={2,3}; Line(3)={3,4}; Line(4)={4,5}; Line(5)={5,6}; Line(6)={6,1}; Line(7)={2,5};
  Curve Loop(1)={1,7,5,6}; Plane Surface(1)={1};
  Curve Loop(2)={7,-4,-3,-2}; Plane Surface(2)={2}; Recombine Surface{2};
`;
const CURVES = `Physical Curve("way in")={6}; Physical Curve("wall")={1,-2,4,5}; Physical Curve(30)={3}; Physical Curve("middle")={7};\n`;
const SURFACES = `Physical Surface("gas")={1,2}; Physical Surface("again")={2};\n`;

/** Layers of prisms and hexahedra, under tetrahedra that meet them through pyramids. */
const SOLID = `${SQUARES}
  low[] = Extrude{0,0,0.5}{Surface{1,2}; Layers{2}; Recombine;};
  high[] = Extrude{0,0,1}{Surface{low[0],low[6]};};
`;
const VOLUMES = `Physical Surface("skin") = CombinedBoundary{Volume{:};}; Physical Volume("gas") = Volume{:};\n`;

describe.skipIf(lacksGmsh)("what Gmsh writes", () => {
  const load = (geometry, ...options) => read(readFileSync(meshed(geometry, ...options)));
  const FORMS = [
    ...MSH_FORMS,
    ["-format", "msh41", "-save_parametric", "-save_all", "-part", "3"],
    ["-format", "msh22", "-bin", "-save_parametric", "-part", "2"],
  ];

  test.each(FORMS.map((form) => [form.join(" "), form]))("a plane mesh is read whole from %s", (_, form) => {
    const { mesh, notes } = load(SQUARES + CURVES + SURFACES, "-2", ...form);
    expect([...new Set(mesh.elements.types)].sort()).toEqual([5, 9]);
    expectClose(total(mesh.sizes), 2, 1e-12);
    expectAreas(mesh, { "way in": 1, wall: 4, 30: 1, middle: 0 });
    expect([mesh.innerNames, notes]).toEqual([["middle"], []]);
  });

  test.each([...MSH_FORMS, ["-format", "su2"]].map((form) => [form.join(" "), form]))(
    "all four solids are read from %s",
    (_, form) => {
      const { mesh } = load(SOLID + VOLUMES, "-3", ...form);
      expect([...new Set(mesh.elements.types)].sort()).toEqual([10, 12, 13, 14]);
      expectClose(total(mesh.sizes), 3, 1e-12);
      expectAreas(mesh, { skin: 13 });
    },
  );

  test.each(["0", "1"])(
    "second-order elements are read by their corners, with a note (incomplete: %s)",
    (incomplete) => {
      const [first, second] = ["1", "2"].map((order) =>
        load(`${SOLID + VOLUMES} Mesh.SecondOrderIncomplete=${incomplete};\n`, "-3", "-order", order),
      );
      expectClose(second.mesh.sizes, first.mesh.sizes, 1e-12);
      expect(second.mesh.coordinates).toHaveLength(first.mesh.coordinates.length);
      expect(second.notes).toEqual([expect.stringMatching(/second.*order.*corners/)]);
    },
  );

  test.each([
    ["no physical surface", SQUARES + CURVES, ["-2"], /has no cells.*Physical Surface/],
    ["no physical volume", SOLID + SURFACES, ["-3"], /volumes, but no cells.*Physical Volume/],
    [
      "only a solid's skin",
      `${SOLID} Physical Surface(1) = Surface{:};\n`,
      ["-3", "-format", "msh22"],
      /only surface elements.*Physical Volume/,
    ],
    [
      "a surface left out",
      `${SQUARES + CURVES} Physical Surface(1)={1};\n`,
      ["-2"],
      /faces of the boundary 'wall' belong to no cell/,
    ],
    ["its groups lost", SQUARES + CURVES + SURFACES, ["-2", "-format", "msh22", "-save_all"], /Mesh.SaveAll/],
    ["an old version", SQUARES, ["-2", "-format", "msh40"], /grid:2: MSH version 4 is not supported/],
  ])("a mesh with %s is refused", (_, geometry, options, message) =>
    expect(() => load(geometry, ...options)).toThrow(message),
  );

  test.each(MSH_FORMS.map((form) => [form.join(" "), form]))(
    "a file of %s that is cut anywhere is refused",
    (_, form) => {
      const bytes = readFileSync(meshed(SQUARES + CURVES + SURFACES, "-2", ...form));
      const cut = fc.integer({ min: 12, max: bytes.length - 2 });
      fc.assert(
        fc.property(
          cut,
          (length) => void expect(() => read(bytes.subarray(0, length))).toThrow(/cut short|has no cells/),
        ),
      );
    },
  );
});

const msh = ({
  nodes = ["7 0 0 0", "900000000 1 0 0", "3 1 1 0", "12 0 1 0"],
  count = nodes.length,
  cells = ["2 2 1 1 7 900000000 3", "2 2 1 1 7 12 3"],
}) =>
  [
    "$MeshFormat",
    "2.2 0 8",
    "$EndMeshFormat",
    "$Nodes",
    count,
    ...nodes,
    "$EndNodes",
    "$Elements",
    cells.length,
    ...cells.map((cell, n) => `${n} ${cell}`),
    "$EndElements",
  ].join("\n");

test("node tags may be sparse and in any order, and lengths are scaled", () => {
  const { mesh } = read(msh({}), 0.1);
  expectClose(mesh.centres, [0.2 / 3, 0.1 / 3, 0, 0.1 / 3, 0.2 / 3, 0], 1e-14);
  expect(ungroupedFaces(mesh)).toHaveLength(4);
});

test.each([
  [msh({ count: 4000000000 }), /grid:5: this promises 4000000000 nodes, which the \d+ bytes after it cannot hold/],
  [msh({ count: 5 }), /grid:10: a whole number should come here, in \$Nodes, but there is '\$EndNodes'/],
  [msh({ count: 3 }), /grid:9: '\$EndNodes' should come here/],
  [msh({ cells: ["2 2 1 1 7 3 99"] }), /grid:13: an element has the node 99/],
  [msh({ cells: ["140 2 1 1 7 3 12"] }), /grid:13: .*type 140 is not supported/],
  [
    msh({ nodes: ["7 0 0 0", "900000000 1 0 0", "3 1 1 0", "12 1 0.5 0"] }),
    /tangled: cells fold over each other in 1 place, the first near/,
  ],
  [msh({ nodes: ["7 0 0 0", "900000000 1 0 0", "3 1 1 0", "12 2 2 0"] }), /tangled: a cell is flat or twisted/],
  [
    msh({ nodes: ["1 0 0 0", "2 2 0 0", "3 0 1 0", "4 1 1 0"], cells: ["3 2 1 1 1 2 3 4"] }),
    /tangled: a cell is flat or twisted/,
  ],
  [msh({ nodes: ["7 0 0 0", "7 1 0 0"] }), /two nodes have the tag 7/],
  [msh({ nodes: ["7 0 nan 0"] }), /grid:6: a number should come here/],
  ["Point(1) = {0, 0, 0};", /a Gmsh geometry, and not a mesh/],
  ["", /empty/],
  ["NDIME= 2\nNELEM= 1\n5 0 1 3\nNPOIN= 3\n0 0\n1 0\n0 1\n", /grid:3: there is no vertex 3/],
  ["NDIME= 3\nNPOIN= 2\n0.000 0.000\n1 0 0\n", /grid:3: this line is too short/],
  ["NDIME= 2\nNELEM= 1\n10 0 1 2 3\n", /grid:3: .*NDIME= 2 cannot have the element type 10/],
  ["NZONE= 2\nIZONE= 1\n", /several zones/],
  ["1\n3 3\n0 1 2 0 1 2\n", /Plot3D file.*cut short/],
])("%j is refused with its place and cause", (text, message) => expect(() => read(text)).toThrow(message));

const asPeopleSave = (text) => [
  text,
  `\ufeff${text.replaceAll("\n", "\r\n")}`,
  Buffer.from(`\ufeff${text}`, "utf16le"),
  text.replaceAll(" ", " \t").replaceAll("\n", "  \n\n").trimEnd(),
  gzipSync(text),
];

test.each([2, 3])(
  "a %dD mesh reads back from each format that it is written in, however the text is saved",
  (dimensions) => {
    const grid = dimensions === 2 ? simplices(3, 2) : mixedCube(3);
    const texts = [su2Lines(grid), eilmerLines(grid, "a label", {})].map((lines) => String(bytesOfLines(lines)));
    for (const content of [...texts.flatMap(asPeopleSave), Buffer.concat([...eilmerBytes(grid, "", {})])]) {
      const { mesh } = read(content);
      expect([mesh.coordinates, mesh.elements, mesh.boundaries.map(({ name, faces }) => [name, faces])]).toEqual([
        grid.coordinates,
        grid.elements,
        grid.boundaries.map(({ name, faces }) => [name, faces]),
      ]);
    }
  },
);

const LATTICES = {
  2: mappedGrid(4, 3, warp),
  3: solidGrid([3, 2, 2], (r, s, t) => [r + 0.25 * t, s, t + 0.5 * r * s]),
};

test.each([2, 3])("a %dD structured grid reads back from each format, which is known by its content", (dimensions) => {
  const grid = LATTICES[dimensions];
  const points = [...vtkLines(grid)].slice(7);
  const byThrees = [...plot3dLines([grid], 3)]
    .slice(2)
    .join(" ")
    .replace(/((\S+ ){3})/g, "$1\n");
  const contents = [
    ...[plot3dLines([grid], dimensions), eilmerLines(grid, "", {})].flatMap((lines) =>
      asPeopleSave(String(bytesOfLines(lines))),
    ),
    bytesOfLines(vtkLines(grid)),
    Buffer.concat([...eilmerBytes(grid, "label", {})]),
    [grid.size.join(" "), ...points].join("\n"),
    `${grid.size.join(" ")}\n${byThrees}`,
    Buffer.concat([
      Buffer.from([...vtkLines(grid)].slice(0, 7).join("\n").replace("ASCII", "BINARY") + "\n"),
      Buffer.from(grid.coordinates.slice().buffer).swap64(),
    ]),
  ];
  for (const content of contents)
    expect(read(content).blocks.map((block) => [block.grid.size, block.grid.coordinates])).toEqual([
      [grid.size, grid.coordinates],
    ]);
});

test("binary Plot3D is read in every form", () => {
  const flag = fc.boolean();
  const forms = fc.record({
    dimensions: fc.constantFrom(2, 3),
    blocks: fc.nat(2),
    fortran: flag,
    single: flag,
    swapped: flag,
    blanked: flag,
  });
  const check = ({ dimensions, blocks, fortran, single, swapped, blanked }) => {
    const grid = LATTICES[dimensions];
    const bytes = (Type, values) => {
      const buffer = Buffer.from(Type.from(values).buffer);
      return swapped ? buffer[`swap${8 * Type.BYTES_PER_ELEMENT}`]() : buffer;
    };
    const record = (...parts) => {
      const marker = bytes(Int32Array, fortran ? [total(parts.map(({ length }) => length))] : []);
      return [marker, ...parts, marker];
    };
    const each = Array.from({ length: Math.max(blocks, 1) });
    const values = [...plot3dLines([grid], dimensions)].slice(2).map(Number);
    const blanks = bytes(Int32Array, blanked ? values.slice(0, values.length / dimensions).fill(1) : []);
    const file = [
      ...(blocks > 0 ? record(bytes(Int32Array, [blocks])) : []),
      ...record(
        bytes(
          Int32Array,
          each.flatMap(() => grid.size.slice(0, dimensions)),
        ),
      ),
      ...each.flatMap(() => record(bytes(single ? Float32Array : Float64Array, values), blanks)),
    ];
    const found = read(Buffer.concat(file)).blocks;
    expect(found).toHaveLength(each.length);
    expectClose(found.at(-1).grid.coordinates, grid.coordinates, 1e-7);
  };
  fc.assert(fc.property(forms, check), { numRuns: 200 });
});

test("Fortran's repeat counts and exponents are read, and a grid in the x–z plane is turned into x–y", () => {
  const [{ grid }] = read("2,1,2\n0 1.0D0 0 1\n4*0.5\n2*0 2*2d0").blocks;
  expect([grid.size, [...grid.coordinates]]).toEqual([
    [2, 2, 1],
    [0, 0, 0, 1, 0, 0, 0, 2, 0, 1, 2, 0],
  ]);
});
