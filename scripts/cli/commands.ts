/** The command line. Each command loads its own code when it is run, to keep start-up short. */
import yargs, { type Argv } from "yargs";
import { VERSION } from "../../core/version.js";
import { InputError } from "../../core/input/input-error.js";
import { file, valued, withExamples, type Command } from "./command.js";
import { addEilmerOptions, addSteadyOptions } from "./eilmer/command.js";
import { GAS_COMMANDS } from "./gas-commands.js";
import { PICTURE_COMMANDS } from "./picture-commands.js";
import type { PostOptions } from "./post.js";
import { reportOf } from "./reports.js";
import { RUN_COMMAND } from "./run-command.js";
import { CHECK_COMMAND, NEW_COMMAND } from "./starting-commands.js";

const POST_OPTIONS: Required<PostOptions> = {
  snapshot: "Numbers, all, or last (the default)",
  add: "mach, pitot, total-p, total-h, total-T, enthalpy, entropy, molef, conc, cyl",
  probe: "x,y,z;…",
  slice: "block,i,j,k;… each an index, first:end, : or $",
  line: "x0,y0,z0,x1,y1,z1,n;…",
  streamline: "x,y,z;…",
  loads: "Groups of boundaries, or nothing for all walls",
  walls: "The same, in order along each wall, with y+, Cp, Cf and the Stanton number",
  forces: "The same, for each group's force, moment and heat, and their coefficients",
  "force-history": "The same, at each row of the history",
  "reference-area": "For --forces, in place of the deck's",
  "reference-length": "For --forces, in place of the deck's",
  "moment-centre": "x,y,z: for --forces, in place of the deck's",
  norms: "Variables to give the norms of",
  region: "x0,y0,z0,x1,y1,z1: a box that limits the norms",
  reference: "A Lua file whose refSoln(t, x, y, z) is subtracted",
  output: "A file for the report, in place of standard output",
  export: "vtk, tecplot or csv",
  folder: "Where exports go; by default <results>/plot",
};

const eilmerCommand = (summary: string, examples: Record<string, string>, add = addEilmerOptions): Command => ({
  operands: "",
  summary,
  add: (parser, spelling) => withExamples(add(parser, spelling, summary), spelling, examples),
});

const COMMANDS = {
  new: NEW_COMMAND,
  check: CHECK_COMMAND,
  run: RUN_COMMAND,
  mesh: {
    operands: "<file>",
    summary: "Report a grid file's cells, boundaries, extent and quality",
    add: (parser, spelling, summary) =>
      parser.command(
        spelling,
        summary,
        (command) =>
          withExamples(command, spelling, {
            "Find the boundary names of a mesh in millimetres": "inlet.msh --scale 0.001",
          })
            .positional("file", file("Gmsh, SU2, Plot3D, legacy VTK, or Eilmer's own"))
            .options({ scale: valued("Metres in the file's unit of length", "1") }),
        async (given) => (await import("./mesh.js")).describeMesh(given.file, given.scale),
      ),
  },
  ...GAS_COMMANDS,
  post: {
    operands: "<results>",
    summary: "Report on results, or export them",
    add: (parser, spelling, summary) =>
      parser.command(
        spelling,
        summary,
        (command) =>
          withExamples(command, spelling, {
            "The flow at a point, with its Mach number": "job-results --probe 0.9,0.4 --add mach",
            "A row of cells of block 0, into a file": "job-results --slice 0,:,0,0 --output row.dat",
            "Drag and lift on the group 'body'": "job-results --forces body --reference-area 0.01",
            "Every snapshot as VTK": "job-results --snapshot all --export vtk",
          })
            .positional("results", file("A folder of results"))
            .options(
              Object.fromEntries(
                Object.entries(POST_OPTIONS).map(([name, describe]) => [
                  name,
                  {
                    type: "string",
                    describe,
                    requiresArg: !["loads", "walls", "forces", "force-history"].includes(name),
                  },
                ]),
              ),
            ),
        async (given) => (await import("./post.js")).post(String(given.results), given as PostOptions),
      ),
  },
  ...PICTURE_COMMANDS,
  e4shared: eilmerCommand("Eilmer's command line", {
    "Prepare and run job.lua": "--prep --run --job=job",
    "Export its last snapshot": "--post --job=job --vtk-xml",
  }),
  e4mpi: eilmerCommand("Eilmer's command line, for mpirun", {
    "Run a prepared job, with mpirun -np 8 before this": "--run --job=job",
  }),
  "e4-nk-shared": eilmerCommand(
    "Eilmer 4's command for its Newton–Krylov solver",
    { "Solve a job that e4shared has prepared": "--job=job" },
    addSteadyOptions,
  ),
  "e4-nk-dist": eilmerCommand(
    "Eilmer 4's command for its Newton–Krylov solver, for mpirun",
    { "Solve a prepared job, with mpirun -np 8 before this": "--job=job" },
    addSteadyOptions,
  ),
  ugrid_partition: {
    operands: "[args..]",
    summary: "Cut MESH into blocks, as Eilmer's decks expect: MESH MAPPED_CELLS BLOCKS DIMENSIONS",
    add: (parser, spelling, summary) =>
      withExamples(parser, spelling, { "Cut a 2D mesh into four blocks": "inlet.su2 mapped_cells 4 2" })
        .strict(false)
        .command(spelling, summary, {}, async () => (await import("./mesh.js")).partitionMesh(process.argv.slice(2))),
  },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;

/** These are installed as programs of their own, and are not subcommands of `jackdaw`. */
const EILMERS = ["e4shared", "e4mpi", "e4-nk-shared", "e4-nk-dist", "ugrid_partition"];

function parserFor(only: CommandName | undefined): Argv {
  const name = only ?? "jackdaw";
  const parser = yargs(process.argv.slice(2))
    .scriptName(name)
    .locale("en")
    .version(VERSION)
    .alias("help", "h")
    .strict()
    .parserConfiguration({ "nargs-eats-options": true })
    .fail((complaint: string | null, error: Error | undefined) => {
      const missing = process.argv[2] === "path" && !only ? "Name python, ruby or lua" : "A file's name is missing";
      const message = (complaint ?? "").replace(/^Not enough non-option arguments.*/, missing).replace(/\s+/g, " ");
      throw error && error.name !== "YError"
        ? error
        : new InputError(`${message.replace(/\.$/, "")}. See '${name} --help'.`);
    })
    .check((given) => {
      const repeated = Object.keys(given).find(
        (key) => !["_", "args", "set", "others"].includes(key) && Array.isArray(given[key]),
      );
      if (repeated) throw new InputError(`--${repeated} is given more than once. Give it once.`);
      return true;
    });
  if (only) return COMMANDS[only].add(parser, `$0 ${COMMANDS[only].operands}`.trim(), COMMANDS[only].summary);
  for (const [word, command] of Object.entries<Command>(COMMANDS))
    if (!EILMERS.includes(word)) command.add(parser, `${word} ${command.operands}`, command.summary);
  return withExamples(parser, "$0", {
    "Copy an example into this folder": "new cone .",
    "Check it": "check cone.lua",
    "Run it": "run cone.lua",
    "See a command's own options and examples": "post --help",
  })
    .demandCommand(1, "Name a command")
    .recommendCommands();
}

/** Runs `jackdaw`, or one of its commands under its own name. */
export async function main(only?: CommandName): Promise<void> {
  // A closed pipe, as when `head` has read enough, is no reason to fail.
  process.stdout.on("error", () => undefined);
  try {
    await parserFor(only).parseAsync();
  } catch (error) {
    console.error(reportOf(error, only ?? "jackdaw"));
    process.exitCode = 1;
  }
}
