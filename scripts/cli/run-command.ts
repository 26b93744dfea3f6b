/** The options of `jackdaw run`. */
import type { RunOptions } from "../../engine/run.js";
import { file, valued, type Command } from "./command.js";
import { countIn } from "./counts.js";

export const RUN_COMMAND: Command = {
  operands: "<deck>",
  summary: "Run a Lua deck and write its results",
  add: (parser, spelling, summary) =>
    parser.command(
      spelling,
      summary,
      (command) =>
        command.positional("deck", file("The job's Lua file")).options({
          out: valued("Folder for the results", "<deck>-results"),
          threads: valued("Threads to use", "all cores, or 1 for each MPI rank"),
          backend: valued("auto, native, wasm, or js (slow, for debugging)", "auto"),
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
};
