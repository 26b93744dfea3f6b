/** `prep-gas` and `prep-chem`. */
import { existsSync, statSync } from "node:fs";
import { writeAtomically } from "../../engine/files/atomic-write.js";
import { InputError } from "../../gas/input/input-error.js";
import { gasNames } from "../../gas/species/species-table.js";
import { preparedChemistryText, preparedGasText, readGasFile, readReactionFile } from "../bindings/input-files.js";
import { Workspace } from "../lua/workspace.js";

function writePrepared(output: string, text: string, { inputs }: Workspace): void {
  const identity = (path: string): string => `${statSync(path).dev} ${statSync(path).ino}`;
  if (existsSync(output) && Object.keys(inputs).some((input) => identity(input) === identity(output))) {
    throw new InputError(`${output} is one of the inputs, and would be lost. Give the output another name.`);
  }
  writeAtomically(output, text);
}

export function listSpecies(): void {
  console.log(gasNames().join("\n"));
}

export function prepareGas(input: string, output: string): void {
  const workspace = new Workspace();
  const gas = readGasFile(input, workspace);
  writePrepared(output, preparedGasText(gas), workspace);
  console.log(`${output}: ${gas.description.model} of ${gas.speciesNames.join(", ")}`);
}

export function prepareChemistry(gasFile: string, reactions: string, output: string): void {
  const workspace = new Workspace();
  const scheme = readReactionFile(reactions, readGasFile(gasFile, workspace), workspace);
  writePrepared(output, preparedChemistryText(scheme), workspace);
  const { length } = scheme.tables;
  console.log(
    `${output}: ${length} reaction${length === 1 ? "" : "s"}, integrated by ${scheme.mechanism.settings.odeStep.method}`,
  );
}
