/** The options of `jackdaw run`. */
import type { RunOptions } from "../../engine/run.js";
import { file, valued, type Command } from "./command.js";
import { countIn } from "./counts.js";

const EXAMPLES = {
  "jackdaw run cone.lua": "Write the results to cone-results",
  "jackdaw run cone.lua --resume": "Go on after Ctrl-C, a kill or a full disk",
  "jackdaw run cone.lua --resume --set config.max_time=1e-2": "Extend a finished run",
  "jackdaw run cone.lua --set config.flux_calculator=efm --out efm": "One case of a sweep",
  "mpirun -np 8 jackdaw run cone.lua --resume --max-wall-clock 11:50:00": "Start or go on, in a queue's 12 hours",
};

export const RUN_COMMAND: Command = {
  operands: "<deck>",
  summary: "Run a Lua deck and write its results",
  add: (parser, spelling, summary) =>
    parser.command(
      spelling,
      summary,
      (command) =>
        command
          .positional("deck", file("The job's Lua file"))
          .options({
            out: valued("Folder for the results", "<deck>-results"),
            set: valued("config.name=value, in place of the deck's; repeatable"),
            threads: valued("Threads to use", "all cores, or 1 for each MPI rank"),
            backend: valued("auto, native, wasm, or js (slow, for debugging)", "auto"),
            resume: { type: "boolean", describe: "Go on from the last snapshot or checkpoint", conflicts: "overwrite" },
            overwrite: { type: "boolean", describe: "Replace earlier results" },
            "max-wall-clock": valued("Stop with a checkpoint after these seconds, or hh:mm:ss"),
            "checkpoint-interval": valued("Seconds between checkpoints, or 0 for none", "600"),
          })
          .epilogue(
            ["Examples:", ...Object.entries(EXAMPLES).map(([line, what]) => `  # ${what}\n  ${line}`)].join("\n"),
          ),
      async (given) => {
        const { deck, out, threads, backend, resume, overwrite, set = [] } = given;
        const existing = resume ? "resume" : overwrite ? "overwrite" : undefined;
        const options = {
          out: out || undefined,
          threads: threads === undefined ? undefined : countIn("threads", threads),
          backend,
          existing,
        } as Partial<RunOptions>;
        await (await import("./run.js")).run(deck, options, [set].flat(), given);
      },
    ),
};
