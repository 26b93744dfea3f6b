/** The commands `jackdaw plot` and `jackdaw report`. Each loads its drawing code only when it is run. */
import { file, type Command } from "./command.js";
import { PLOT_OPTIONS, REPORT_OPTIONS } from "./pictures/option-tables.js";

export const PICTURE_COMMANDS = {
  plot: {
    operands: "<source> [others..]",
    summary: "Draw results or a table, as PNG, SVG or GIF",
    add: (parser, spelling, summary) =>
      parser.command(
        spelling,
        summary,
        (command) =>
          command
            .positional("source", file("A folder of results, or a file with a table"))
            .positional("others", { type: "string", array: true, describe: "More results, for the same chart" })
            .options(PLOT_OPTIONS)
            .example([
              ["$0 plot cone-results", "The last snapshot's temperature"],
              ["$0 plot cone-results --field p,mach --contours --grid", "Two fields"],
              ["$0 plot cone-results --field schlieren --streamlines --animate", "An animation"],
              ["$0 plot cone-results --residuals", "How the run converged"],
              [
                "$0 plot coarse-results fine-results --wall q --measured shot.csv",
                "A grid study, beside an experiment",
              ],
              ["$0 plot corner-results --plane x=0.9 --output slice.svg", "A slice of a 3D flow"],
              ["$0 plot cone-results --line 0,0.5,1,0.5 --snapshot all", "Profiles over time"],
              ["$0 plot cone-results --history --field p", "The history points"],
              ["$0 plot delays.txt", "A table from jackdaw ignition, or from a reactor"],
            ]),
        async (given) => (await import("./pictures/plot.js")).plot(given.source, given, given.others),
      ),
  },
  report: {
    operands: "<results>",
    summary: "Write one HTML page of a run's fields, histories and settings",
    add: (parser, spelling, summary) =>
      parser.command(
        spelling,
        summary,
        (command) =>
          command
            .positional("results", file("A folder of results"))
            .options(REPORT_OPTIONS)
            .example([
              ["$0 report cone-results", "Writes cone-results/report.html"],
              ["$0 report corner-results --plane x=0.9 --field p,pitot", "A slice of a 3D flow"],
            ]),
        async (given) => (await import("./pictures/report.js")).report(given.results, given),
      ),
  },
} satisfies Record<string, Command>;
