/** Files that are given as grids but cannot be read, each with a way to get one that can. */

interface Foreign {
  readonly title: string;
  /** Tested on the start of the file. */
  readonly content?: RegExp;
  /** Tested on its name, for the formats that have no mark of their own. */
  readonly name?: RegExp;
  readonly way: string;
}

const EXPORT = "Export it from its mesher for SU2 or Gmsh";
const BY_GMSH = `${EXPORT}, or convert it with: gmsh FILE -save -o mesh.msh`;
const IN_GMSH = `${EXPORT}. Or open it in Gmsh, put its boundaries in physical groups, and save it as .msh`;
const BY_MESHIO = `${EXPORT}, or convert it with meshio: meshio convert FILE mesh.msh -o gmsh22, and name its boundaries in Gmsh`;
const BY_CGNS = `${EXPORT}. Or export it as CGNS, and convert that with: gmsh mesh.cgns -save -o mesh.msh`;
const MESH_IT = "Open it in Gmsh, name its boundaries, and mesh it";

/** The first that matches is the one. */
const FOREIGN: readonly Foreign[] = [
  {
    title: "a Gmsh geometry, and not a mesh",
    content: /\b(Point|SetFactory|Rectangle|Box)\s*\(/,
    way: "Mesh it with gmsh -2 (or -3), and give the .msh file",
  },
  { title: "a Gmsh mesh of version 1", content: /^\s*\$NOD\s/, way: BY_GMSH },
  { title: "an Ansys Fluent mesh", content: /^\s*\((0|1|2|4|10)\s/, name: /\.(msh|cas)\.h5$/, way: BY_CGNS },
  { title: "an AFLR UGRID mesh", name: /\.ugrid$/, way: BY_MESHIO },
  { title: "a STAR-CCM+ mesh", name: /\.(ccm|ccmg|sim)$/, way: BY_CGNS },
  { title: "a CGNS file", content: /^.{0,8}ADF Database|^\x89HDF[^]*CGNS/, name: /\.cgns$/, way: BY_GMSH },
  { title: "a Salome MED mesh", name: /\.r?med$/, way: BY_GMSH },
  { title: "an Exodus or other NetCDF file", content: /^CDF[\x01\x02\x05]/, name: /\.(e|exo|ex2)$/, way: BY_MESHIO },
  {
    title: "an HDF5 file",
    content: /^\x89HDF/,
    way: `If it holds Jackdaw's results, open their folder with FlowSolution. If it is a mesh: ${EXPORT}`,
  },
  { title: "a Gambit neutral file", content: /^\s*CONTROL INFO/, way: BY_GMSH },
  { title: "an I-deas universal file", content: /^\s*-1\s+\d{2,4}\s/, way: BY_GMSH },
  { title: "a Medit mesh", content: /^\s*MeshVersionFormatted/m, way: IN_GMSH },
  { title: "a Nastran mesh", content: /^(BEGIN BULK|GRID[ *,])/m, way: IN_GMSH },
  { title: "an Abaqus mesh", content: /^\*(heading|node)\b/im, way: BY_MESHIO },
  { title: "a Netgen mesh", content: /^mesh3d\s/m, way: "In Netgen, export it in the Gmsh2 format" },
  { title: "a TetGen or Triangle mesh", name: /\.(node|ele)$/, way: BY_MESHIO },
  { title: "a Tecplot file", content: /^#!(TDV|SZPLT)|^\s*(TITLE|VARIABLES)\s*=/im, way: `${EXPORT}, or as Plot3D` },
  { title: "a VTK XML file", content: /<VTKFile\b/, way: BY_MESHIO },
  { title: "an XDMF file", content: /<Xdmf\b/, way: BY_MESHIO },
  {
    title: "part of an OpenFOAM mesh",
    content: /\bFoamFile\b/,
    way: `${EXPORT}. Or run foamToVTK -legacy, open the result in Gmsh, and name its boundaries`,
  },
  { title: "a Pointwise project", name: /\.pw$/, way: "Export it for SU2, or as Plot3D" },
  {
    title: "a CAD geometry, and not a mesh",
    content: /^\s*ISO-10303|^DBRep_/,
    name: /\.(iges|igs|brep)$/,
    way: MESH_IT,
  },
  {
    title: "a surface, and not a mesh of the gas",
    content: /^\s*(solid\b|ply\s|OFF\s)/,
    name: /\.(stl|obj)$/,
    way: MESH_IT,
  },
];

/** What to say of a file that could not be read, if it is in another format. */
export function foreignFormat(file: string, start: string): string | undefined {
  const plainName = file.toLowerCase().replace(/\.gz$/, "");
  const found = FOREIGN.find(({ content, name }) => content?.test(start) === true || name?.test(plainName));
  if (!found) return undefined;
  const refusal = found.title.includes(", and not") ? "" : ", which Jackdaw cannot read";
  return `this is ${found.title}${refusal}. ${found.way.replace("FILE", () => file)}.`;
}
