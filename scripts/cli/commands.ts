/** The command line. Each command loads its own code when it is run, to keep start-up short. */
import yargs, { type Argv } from "yargs";
import type { RunOptions } from "../../engine/run.js";
import { VERSION } from "../../engine/version.js";
import { InputError } from "../../gas/input/input-error.js";
import { countIn } from "./counts.js";
import { addEilmerOptions } from "./eilmer/command.js";
import type { PostOptions } from "./post.js";
import { reportOf } from "./reports.js";

interface Command {
  /** Its positional arguments, as yargs writes them. */
  readonly operands: string;
  readonly summary: string;
  /** Adds it to a parser as `spelling`. */
  add(parser: Argv, spelling: string, summary: string): Argv;
}

const file = (describe: string) => ({ type: "string", describe, demandOption: true }) as const;

const POST_OPTIONS: Required<PostOptions> = {
  snapshot: "Numbers, all, or last (the default)",
  add: "mach, pitot, total-p, total-h, total-T, enthalpy, entropy, molef, conc, cyl",
  probe: "x,y,z;…",
  slice: "block,i,j,k;… each an index, first:end, : or $",
  line: "x0,y0,z0,x1,y1,z1,n;…",
  streamline: "x,y,z;…",
  loads: "Groups of boundaries, or nothing for all walls",
  norms: "Variables to give the norms of",
  region: "x0,y0,z0,x1,y1,z1: a box that limits the norms",
  reference: "A Lua file whose refSoln(t, x, y, z) is subtracted",
  output: "A file for the report, in place of standard output",
  export: "vtk, tecplot or csv",
  folder: "Where exports go; by default <results>/plot",
};

const COMMANDS = {
  run: {
    operands: "<deck>",
    summary: "Run a Lua deck and write its results",
    add: (parser, spelling, summary) =>
      parser.command(
        spelling,
        summary,
        (command) =>
          command.positional("deck", file("The job's Lua file")).options({
            out: {
              type: "string",
              requiresArg: true,
              describe: "Folder for the results",
              defaultDescription: "<deck>-results",
            },
            threads: {
              type: "string",
              requiresArg: true,
              describe: "Threads to use",
              defaultDescription: "all cores, or 1 for each MPI rank",
            },
            backend: {
              type: "string",
              requiresArg: true,
              describe: "auto, native, wasm, or js (slow, for debugging)",
              defaultDescription: "auto",
            },
            resume: { type: "boolean", describe: "Go on from the last snapshot", conflicts: "overwrite" },
            overwrite: { type: "boolean", describe: "Replace earlier results" },
          }),
        async ({ deck, out, threads, backend, resume, overwrite }) => {
          const existing = resume ? "resume" : overwrite ? "overwrite" : undefined;
          const options = {
            out: out || undefined,
            threads: threads === undefined ? undefined : countIn("threads", threads),
            backend,
            existing,
          } as Partial<RunOptions>;
          await (await import("./run.js")).run(deck, options);
        },
      ),
  },
  "prep-gas": {
    operands: "[input] [output]",
    summary: "Check a gas file and write it out with all its data",
    add: (parser, spelling, summary) =>
      parser.command(
        spelling,
        summary,
        (command) =>
          command
            .positional("input", { type: "string", describe: "A gas file with model and species" })
            .positional("output", { type: "string", describe: "The prepared file to write" })
            .option("list-available-species", { type: "boolean", describe: "Print the built-in species" }),
        async ({ input, output, listAvailableSpecies }) => {
          const { listSpecies, prepareGas } = await import("./prepare.js");
          if (listAvailableSpecies) listSpecies();
          if (input !== undefined && output !== undefined) prepareGas(input, output);
          else if (input !== undefined || !listAvailableSpecies)
            throw new InputError("prep-gas needs two files: prep-gas INPUT OUTPUT.");
        },
      ),
  },
  "prep-chem": {
    operands: "<gas> <reactions> <output>",
    summary: "Check a reaction file against a gas and write out the reactions in use",
    add: (parser, spelling, summary) =>
      parser.command(
        spelling,
        summary,
        (command) =>
          command
            .positional("gas", file("A gas file, prepared or not"))
            .positional("reactions", file("A reaction file"))
            .positional("output", file("The prepared file to write")),
        async ({ gas, reactions, output }) => (await import("./prepare.js")).prepareChemistry(gas, reactions, output),
      ),
  },
  "gas-calc": {
    operands: "<script> [args..]",
    summary: "Run a Lua script that uses gas models and reactors",
    add: (parser, spelling, summary) =>
      parser.command(
        spelling,
        summary,
        (command) =>
          command
            .positional("script", file("The Lua script"))
            .positional("args", { type: "string", array: true, describe: "Passed to it in arg" }),
        async ({ script, args }) => (await import("../bindings/gas-script.js")).runGasScript(script, args),
      ),
  },
  post: {
    operands: "<results>",
    summary: "Report on results, or export them",
    add: (parser, spelling, summary) =>
      parser.command(
        spelling,
        summary,
        (command) =>
          command
            .positional("results", file("A folder of results"))
            .options(
              Object.fromEntries(
                Object.entries(POST_OPTIONS).map(([name, describe]) => [
                  name,
                  { type: "string", describe, requiresArg: name !== "loads" },
                ]),
              ),
            ),
        async (given) => (await import("./post.js")).post(String(given.results), given as PostOptions),
      ),
  },
  e4shared: { operands: "", summary: "Eilmer's command line", add: addEilmerOptions },
  e4mpi: { operands: "", summary: "Eilmer's command line, for mpirun", add: addEilmerOptions },
} satisfies Record<string, Command>;

function parserFor(only: keyof typeof COMMANDS | undefined): Argv {
  const name = only ?? "jackdaw";
  const parser = yargs(process.argv.slice(2))
    .scriptName(name)
    .locale("en")
    .version(VERSION)
    .alias("help", "h")
    .strict()
    .parserConfiguration({ "nargs-eats-options": true })
    .fail((complaint: string | null, error: Error | undefined) => {
      const message = (complaint ?? "").replace(/^Not enough non-option arguments.*/, "A file's name is missing");
      throw error && error.name !== "YError"
        ? error
        : new InputError(`${message.replace(/\.$/, "")}. See '${name} --help'.`);
    })
    .check((given) => {
      const repeated = Object.keys(given).find((key) => !["_", "args"].includes(key) && Array.isArray(given[key]));
      if (repeated) throw new InputError(`--${repeated} is given more than once. Give it once.`);
      return true;
    });
  if (only) return COMMANDS[only].add(parser, `$0 ${COMMANDS[only].operands}`.trim(), COMMANDS[only].summary);
  for (const [word, command] of Object.entries<Command>(COMMANDS))
    if (command.add !== addEilmerOptions) command.add(parser, `${word} ${command.operands}`, command.summary);
  return parser.demandCommand(1, "Name a command").recommendCommands();
}

/** Runs `jackdaw`, or one of its commands under its own name. */
export async function main(only?: keyof typeof COMMANDS): Promise<void> {
  // A reader that has gone, as `head` does, is no reason to fail.
  process.stdout.on("error", () => undefined);
  try {
    await parserFor(only).parseAsync();
  } catch (error) {
    console.error(reportOf(error, only ?? "jackdaw"));
    process.exitCode = 1;
  }
}
