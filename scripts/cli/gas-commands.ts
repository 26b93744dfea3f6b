/** The commands for gases and reactors that stand alone. */
import { InputError } from "../../core/input/input-error.js";
import { file, valued, withExamples, type Command } from "./command.js";
import { LANGUAGE_FOLDERS } from "./installed.js";

const MECHANISM_OPTIONS = {
  thermo: valued("A Chemkin mechanism's thermo file"),
  transport: valued("A Chemkin mechanism's transport file"),
  phase: valued("The phase of a Cantera YAML file", "its first"),
};

const IGNITION_OPTIONS = {
  mix: { ...valued("Moles of each species, as CH4:1,O2:2,N2:7.52"), demandOption: true },
  T: { ...valued("Temperatures in K, as 1000 or 900,1000 or first:last:step"), demandOption: true },
  p: valued("Pressures likewise, in Pa or with a unit, as 1atm,20bar", "1atm"),
  criterion: valued("dT/dt, T+400, 'T>2000', 'peak OH', or 'OH>5e-3' in mol/m³", "dT/dt"),
  reactor: valued("constant-volume or constant-pressure", "constant-volume"),
  "max-time": valued("How long to wait for ignition, in s or with a unit", "1000"),
  tolerance: valued("The relative error of a step", "the reactor's errTol"),
  gas: valued("The gas file that goes with a Lua reaction file"),
  thermo: MECHANISM_OPTIONS.thermo,
  phase: MECHANISM_OPTIONS.phase,
  model: valued("Redlich-Kwong or thermally-perfect", "the file's own"),
  threads: valued("Threads to use", "all cores"),
  output: { ...valued("A file for the table", "standard output"), alias: "out" },
} as const;

export const GAS_COMMANDS = {
  "prep-gas": {
    operands: "[input] [output]",
    summary: "Check a gas file and write it out with all its data",
    add: (parser, spelling, summary) =>
      parser.command(
        spelling,
        summary,
        (command) =>
          withExamples(command, spelling, {
            "Write out a short gas file in full": "gas.inp gas.lua",
            "Take the gas from a Chemkin mechanism": "chem.inp gas.lua --thermo therm.dat",
          })
            .positional("input", { type: "string", describe: "A gas file, or a published mechanism" })
            .positional("output", { type: "string", describe: "The prepared file to write" })
            .option("list-available-species", { type: "boolean", describe: "Print the built-in species" })
            .options(MECHANISM_OPTIONS),
        async ({ input, output, listAvailableSpecies, thermo, transport, phase }) => {
          const { listSpecies, prepareGas } = await import("./prepare.js");
          if (listAvailableSpecies) listSpecies();
          if (input !== undefined && output !== undefined) prepareGas(input, output, { thermo, transport, phase });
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
          withExamples(command, spelling, {
            "Check that the reactions balance and suit the gas": "gas.lua reactions.lua chem.lua",
          })
            .positional("gas", file("A gas file, prepared or not"))
            .positional("reactions", file("A reaction file, or a published mechanism"))
            .positional("output", file("The prepared file to write"))
            .options({ thermo: MECHANISM_OPTIONS.thermo, phase: MECHANISM_OPTIONS.phase }),
        async ({ gas, reactions, output, thermo, phase }) =>
          (await import("./prepare.js")).prepareChemistry(gas, reactions, output, { thermo, phase }),
      ),
  },
  chemkin2eilmer: {
    operands: "<mechanism> <gas> <reactions>",
    summary: "Write a published mechanism out as a gas file and a reaction file",
    add: (parser, spelling, summary) =>
      parser.command(
        spelling,
        summary,
        (command) =>
          withExamples(command, spelling, {
            "Convert a Chemkin mechanism": "chem.inp gas.lua reactions.lua --thermo therm.dat",
          })
            .positional("mechanism", file("A Chemkin or Cantera YAML file"))
            .positional("gas", file("The gas file to write"))
            .positional("reactions", file("The reaction file to write"))
            .options(MECHANISM_OPTIONS),
        async ({ mechanism, gas, reactions, thermo, transport, phase }) =>
          (await import("./prepare.js")).convertMechanism(mechanism, [gas, reactions], { thermo, transport, phase }),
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
          withExamples(command, spelling, {
            "Run a script, with 1500 in its arg[1]": "reactor.lua 1500",
          })
            .positional("script", file("The Lua script"))
            .positional("args", { type: "string", array: true, describe: "Passed to it in arg" }),
        async ({ script, args }) => (await import("../bindings/gas-script.js")).runGasScript(script, args),
      ),
  },
  ignition: {
    operands: "<mechanism>",
    summary: "Tabulate ignition delays over temperature and pressure",
    add: (parser, spelling, summary) =>
      parser.command(
        spelling,
        summary,
        (command) =>
          withExamples(command, spelling, {
            "Methane in air, from 1200 to 1600 K": "gri30.yaml --mix CH4:1,O2:2,N2:7.52 --T 1200:1600:50",
            "Hydrogen at two pressures": "h2.lua --gas gas.lua --mix H2:2,O2:1 --T 1000 --p 1atm,5atm",
          })
            .positional("mechanism", file("A Chemkin, Cantera YAML or Lua reaction file"))
            .options(IGNITION_OPTIONS),
        async (given) => (await import("./ignition/table.js")).tabulateIgnition(given),
      ),
  },
  path: {
    operands: "<language>",
    summary: "Print the folder for PYTHONPATH, RUBYLIB or a Lua editor",
    add: (parser, spelling, summary) =>
      parser.command(
        spelling,
        summary,
        (command) =>
          withExamples(command, spelling, {
            "For PYTHONPATH, so that Python can import gdtk.gas": "python",
            "For workspace.library in an editor's .luarc.json": "lua",
          }).positional("language", { choices: ["python", "ruby", "lua"] as const, demandOption: true }),
        ({ language }) => console.log(LANGUAGE_FOLDERS[language]),
      ),
  },
} satisfies Record<string, Command>;
