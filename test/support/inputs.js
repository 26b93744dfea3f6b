// A small file of each kind that Jackdaw reads, and what it reads from one.
import { join } from "node:path";
import { readGridFile } from "#built/engine/mesh/readers/grid-files";
import { GasModel, loadChemistry, loadGasModel } from "#built/scripts/api";
import { profileOf, timeTableOf } from "#built/scripts/bindings/inflow-files";
import { numberFileOf } from "#built/scripts/bindings/number-file";
import { SourceFile } from "#built/scripts/lua/source-file";
import { deck, folderWith, script } from "./files.js";
import { textOf } from "./mechanisms.js";

const FOLDER = "mes données (copy 2)";
const quiet = { onWarning: () => undefined };
const AIR = new GasModel({ model: "IdealGas", species: ["air"] });

export const saved = (content, name = "input") => join(folderWith({ [`${FOLDER}/${name}`]: content }), FOLDER, name);
const numbers = (content) => numberFileOf(new SourceFile(saved(content)));

export function mechanismIn(content, name) {
  const path = saved(content, name);
  const gas = loadGasModel(path, quiet);
  return { gas: gas.description, reactions: loadChemistry(gas, path, quiet).mechanism.reactions };
}

export function gridIn(content) {
  const { mesh, blocks } = readGridFile({ name: "input", bytes: Buffer.from(content) }, () => undefined);
  return { coordinates: [...(mesh ?? blocks[0].grid).coordinates], names: mesh?.boundaries.map(({ name }) => name) };
}

const [, HEAD, THERMO, TRANSPORT] = /([^]*)^(THERMO[^]*)^REACTIONS[^]*^TRANSPORT\n([^]*)END/m.exec(textOf("inp"));
const speciesWith = (head, key, content) => loadGasModel(saved(head), { [key]: saved(content), ...quiet }).description;
const printed = (text, content) => script(text, { [`${FOLDER}/input.lua`]: content }).output;

const NINE = `THERMO
XE                made up
 1 test   XE  1.00    0.00    0.00    0.00    0.00 0  131.0000000          0.000
    200.000   6000.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0         6197.428
 1.000000000D+05-2.000000000D+02 3.000000000D+00 1.000000000D-04 0.000000000D+00
 0.000000000D+00 0.000000000D+00                 5.000000000D+02-4.000000000D+00
END
`;
const CEA_TRANSPORT = `transport property coefficients
H2                                V1C1  made up
 V  200.0   1000.0   0.70000000E 00 0.40000000E 02-0.30000000E 04 0.10000000E 00
 C  200.0   1000.0   0.10000000E 01 0.30000000E 03-0.30000000E 05 0.10000000E 01
end
`;

const POINTS = "0 0 0\n1.5 0 0\n0 1 0\n1.5 1 -0.0\n";
const TRIANGLE = "0 0 0\n0 -1.5 0\n1 0 0\n";
const MSH_NAMES = '$PhysicalNames\n1\n1 1 "way in"\n$EndPhysicalNames\n';

export const GRIDS = {
  "MSH 2.2": `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${MSH_NAMES}$Nodes\n3\n1 0 0 0\n2 0 -1.5 0\n3 1 0 0\n$EndNodes
$Elements\n2\n1 1 2 1 1 1 2\n2 2 2 2 1 1 2 3\n$EndElements\n`,
  "MSH 4.1": `$MeshFormat\n4.1 0 8\n$EndMeshFormat\n${MSH_NAMES}$Entities\n0 1 1 0\n1 0 0 0 1 1 0 1 1 0\n1 0 0 0 1 1 0 1 2 0
$EndEntities\n$Nodes\n1 3 1 3\n2 1 0 3\n1\n2\n3\n${TRIANGLE}$EndNodes
$Elements\n2 2 1 2\n1 1 1 1\n1 1 2\n2 1 2 1\n2 1 2 3\n$EndElements\n`,
  SU2: "NDIME= 2\nNELEM= 1\n5 0 1 2\nNPOIN= 3\n0 0\n0 -1.5\n1 0\nNMARK= 1\nMARKER_TAG= inlet\nMARKER_ELEMS= 1\n3 0 1\n",
  VTK: `# vtk DataFile Version 2.0\na grid\nASCII\nDATASET STRUCTURED_GRID\nDIMENSIONS 2 2 1\nPOINTS 4 double\n${POINTS}`,
  Plot3D: "1\n2 2\n-1 1.5 -1 1.5\n2*0 1 1\n",
  "Eilmer's grid": `structured_grid 1.1\nlabel: a\ndimensions: 2\nniv: 2\nnjv: 2\nnkv: 1\n${POINTS}ntags: 1\ntag[0]: a\n`,
  "Eilmer's mesh": `unstructured_grid 1.0\nlabel: a\ndimensions: 2\nvertices: 3\n${TRIANGLE}faces: 3\n2 0 1\n2 1 2\n2 2 0
cells: 1\ntriangle vtx 3 0 1 2 faces 3 0 1 2 outsigns 3 1 1 1\nboundaries: 1\ninlet faces 1 0 outsigns 1 1\n`,
};

/** Files that never run. `comment` starts a comment, and `columns` marks those where a space counts. */
export const DATA = {
  Chemkin: { text: textOf("inp"), comment: "!", columns: true, read: mechanismIn },
  YAML: { text: textOf("yaml"), comment: "#", read: mechanismIn },
  thermo: { text: THERMO, comment: "!", columns: true, read: (content) => speciesWith(HEAD, "thermo", content) },
  "NASA-9": {
    text: NINE,
    comment: "!",
    columns: true,
    read: (content) => speciesWith("SPECIES XE", "thermo", content),
  },
  transport: { text: TRANSPORT, comment: "!", read: (content) => speciesWith(HEAD + THERMO, "transport", content) },
  "CEA transport": {
    ...{ text: CEA_TRANSPORT, comment: "!", columns: true },
    read: (content) => speciesWith(HEAD + THERMO, "transport", content),
  },
  "time table": {
    ...{ text: "time,velx,vely,velz,p,T\n0,1000.5,-2.5,0,1e5,300\n0.25,1200,3,0,2e5,310.5\n", comment: "#" },
    read: (content) => timeTableOf(numbers(content), AIR).table,
  },
  profile: {
    ...{ text: "# pos.x pos.y vel.x p T\n-0.5 0.5 1000.5 1e5 300\n0 1.5 1200 2e5 310.5\n", comment: "#" },
    read: (content) => profileOf(numbers(content), AIR),
  },
  ...Object.fromEntries(
    Object.entries(GRIDS).map(([kind, text]) => [kind, { text, comment: kind === "SU2" && "%", read: gridIn }]),
  ),
};

const NITROGEN = new GasModel({ model: "thermally perfect gas", species: ["N2", "N"] });
const PROPERTIES = "1 blocks\nB 1 -1 1 2 0 2 0 3 0 2 0\n2 2D properties\n2 wall (E3:WALL)\n3 in (E3:SUP_IN)\n";
const GRIDPRO = "2 2 1\n-1 0 0\n-1 1 0\n0 0 0\n0 1 0\n";

export const BLOCK = `setGasModel('air.lua')
  local state = FlowState:new{p=1e5, T=300}
  local block = FluidBlock:new{grid=importGridproGrid('grid')[1], initialState=state}`;

function gridproBlock(grid, properties) {
  const text = `${BLOCK}
    applyGridproBoundaryConditions('pty', {block}, {WALL=WallBC_WithSlip:new{}, SUP_IN=InFlowBC_Supersonic:new{flowState=state}})`;
  const [block] = deck(text, { grid, pty: properties }).result.blocks;
  return [[...block.grid.coordinates], Object.values(block.boundaries).map(({ kind }) => kind)];
}

const VALUES = "x = -1.5\nname = 'é'\n";
const lua = (text, read) => ({ text, read, comment: "--", isLua: true });

export const KINDS = {
  ...DATA,
  GridPro: { text: GRIDPRO, comment: "#", read: (content) => gridproBlock(content, PROPERTIES) },
  "GridPro's properties": { text: PROPERTIES, comment: "#", read: (content) => gridproBlock(GRIDPRO, content) },
  script: lua(`${VALUES}print(x, name)\n`, (content) => script(content).output),
  dofile: lua(VALUES, (content) => printed(`dofile('${FOLDER}/input.lua') print(x, name)`, content)),
  require: lua(VALUES, (content) => printed(`require('${FOLDER}/input') print(x, name)`, content)),
  gas: lua(
    "model = 'IdealGas'\nspecies = {'air'}\ndb.air.gamma.value = 13e-1\n",
    (content) => loadGasModel(saved(content)).description,
  ),
  reactions: lua(
    "Reaction{'N2 + M <=> 2 N + M',\n  fr={'Arrhenius', A=7e21, n=-1.6, C=113200}}\n",
    (content) => loadChemistry(NITROGEN, saved(content)).mechanism.reactions,
  ),
};
