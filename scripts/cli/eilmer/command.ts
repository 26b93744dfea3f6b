/** Eilmer's command line, `e4shared` and `e4mpi`, and that of its Newton–Krylov solver. */
import type { Argv } from "yargs";
import { InputError } from "../../../core/input/input-error.js";
import {
  INERT,
  INERT_SWITCHES,
  REFUSED,
  STAGES,
  STEADY_VALUES,
  SWITCHES,
  VALUES,
  WAIVED,
  type EilmerOptions,
} from "./options.js";

const PARSING = { "boolean-negation": false, "duplicate-arguments-array": false };

export function addEilmerOptions(parser: Argv, spelling: string, summary: string): Argv {
  const declare = (command: Argv): Argv => {
    for (const [name, describe] of Object.entries({ ...STAGES, ...SWITCHES }))
      command.option(name, { type: "boolean", describe });
    for (const [name, describe] of Object.entries(VALUES)) command.option(name, { type: "string", describe });
    for (const name of [...INERT, ...REFUSED]) command.option(name, { type: "string", hidden: true });
    for (const name of [...INERT_SWITCHES, ...WAIVED]) command.option(name, { type: "boolean", hidden: true });
    return command.choices("output-format", ["gnuplot", "pretty"]);
  };
  return parser.parserConfiguration(PARSING).command(spelling, summary, declare, async (given) => {
    const refused = REFUSED.find((name) => name in given);
    if (refused) throw new InputError(`--${refused} is not supported. docs/eilmer.md lists what is.`);
    for (const name of WAIVED.filter((one) => one in given)) console.error(`warning: --${name} has no effect.`);
    if (!Object.keys(STAGES).some((stage) => given[stage]))
      throw new InputError("give --prep, --run, --post or --custom-script. See 'e4shared --help'.");
    await (await import("./actions.js")).act(given.$0, given as EilmerOptions);
  });
}

export function addSteadyOptions(parser: Argv, spelling: string, summary: string): Argv {
  const declare = (command: Argv): Argv => {
    for (const [name, describe] of Object.entries(STEADY_VALUES)) command.option(name, { type: "string", describe });
    return command.option("verbosity", { type: "string", hidden: true });
  };
  return parser
    .parserConfiguration(PARSING)
    .command(spelling, summary, declare, async (given) =>
      (await import("./actions.js")).act(given.$0, { ...(given as EilmerOptions), run: true }, "newton-krylov"),
    );
}
