/** The options of the commands that come before a run: `jackdaw new` and `jackdaw check`. */
import { file, valued, withExamples, type Command } from "./command.js";

export const NEW_COMMAND: Command = {
  operands: "[example] [folder]",
  summary: "Copy an example to edit, or list the examples",
  add: (parser, spelling, summary) =>
    parser.command(
      spelling,
      summary,
      (command) =>
        withExamples(command, spelling, {
          "List the examples": "",
          "Start a job of your own from one": "nitrogen-cylinder my-probe",
        })
          .positional("example", { type: "string", describe: "The example's name" })
          .positional("folder", { type: "string", describe: "Where it goes", defaultDescription: "its name" }),
      async ({ example, folder }) => {
        const { copyExample, listExamples } = await import("./examples.js");
        if (example === undefined) listExamples();
        else copyExample(example, folder);
      },
    ),
};

export const CHECK_COMMAND: Command = {
  operands: "<deck>",
  summary: "Check a deck, and describe its grid and the cost of its run",
  add: (parser, spelling, summary) =>
    parser.command(
      spelling,
      summary,
      (command) =>
        withExamples(command, spelling, {
          "Find mistakes, and how long the run will take on four threads": "job.lua --threads 4",
          "Only look at the grid and its conditions": "job.lua --draw grid.svg --seconds 0",
        })
          .positional("deck", file("The job's Lua file"))
          .options({
            draw: valued("An SVG file for a drawing of the grid and its conditions"),
            set: valued("config.name=value, as for the run; repeatable"),
            seconds: valued("How long to take trial steps for; 0 takes none", "1"),
            threads: valued("Threads for the trial steps", "all cores"),
            backend: valued("Their back end: auto, native, wasm or js", "auto"),
          }),
      async (given) => (await import("./check.js")).check(given.deck, given),
    ),
};
