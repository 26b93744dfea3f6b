/** Grids from the files that a deck names. */
import { readInput } from "../../core/files/input-file.js";
import { GRID_FORMATS, readGridFile, type GridFile, type GridFormat } from "../../engine/mesh/readers/grid-files.js";
import { choice, optional, positive, text, type Site } from "../../core/input/readers.js";
import type { Values } from "../../core/input/record.js";
import type { LuaHost } from "../lua/host.js";

const format = choice(Object.keys(GRID_FORMATS) as GridFormat[], {
  aliases: { msh: "gmsh", su2text: "su2", vtktext: "vtk", text: "eilmer", gziptext: "eilmer", rawbinary: "eilmer" },
});

export const FILE_FIELDS = {
  filename: optional(text),
  fileName: optional(text),
  fmt: optional(format),
  scale: optional(positive, 1),
  label: optional(text),
};

export function readGrids(
  host: LuaHost,
  input: Partial<Values<typeof FILE_FIELDS>>,
  site: Site,
): GridFile & { name: string } {
  const file = readInput(host.resolve(input.filename ?? text.read(input.fileName, site.at("filename"))));
  host.workspace.inputs[file.name] = file.sha256;
  const found = readGridFile(file, (note) => host.workspace.warn(note, { file: file.name }), input.scale, input.fmt);
  if (input.fmt && input.fmt !== found.format) {
    const [given, actual] = [input.fmt, found.format].map((name) => GRID_FORMATS[name].title);
    site.at("fmt").warn(`fmt asks for ${given}'s format, but ${file.name} is in ${actual}'s, and is read as that.`);
  }
  return { ...found, name: file.name };
}

/** The one structured grid of a file. */
export function onlyBlock(
  { blocks, name, format }: ReturnType<typeof readGrids>,
  site: Site,
): GridFile["blocks"][number] {
  if (blocks.length === 0) site.fail(`${name} is an unstructured mesh. Read it with UnstructuredGrid:new{filename=…}.`);
  if (blocks.length > 1)
    site.fail(
      `${name} has ${blocks.length} blocks. Read them with ${format === "gridpro" ? "importGridproGrid" : "importPlot3DGrid"}, which gives a list.`,
    );
  return blocks[0];
}
