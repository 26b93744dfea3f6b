/** `prep-gas`, `prep-chem` and `chemkin2eilmer`. */
import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { writeAtomically } from "../../core/files/atomic-write.js";
import type { GasModel } from "../../gas/gas-model.js";
import { InputError } from "../../core/input/input-error.js";
import { knownNames } from "../../gas/species/species-table.js";
import type { CheckedScheme } from "../../kinetics/input/reaction-scheme.js";
import { preparedChemistryText, preparedGasText, readGasFile, readMechanism } from "../bindings/input-files.js";
import type { MechanismOptions } from "../bindings/published-files.js";
import { Workspace } from "../lua/workspace.js";

/** Refuses an output that would replace a file that has been read. */
export function checkOutput(output: string, { inputs }: Workspace): void {
  const identity = (path: string): string => `${statSync(path).dev} ${statSync(path).ino}`;
  if (existsSync(output) && Object.keys(inputs).some((input) => identity(input) === identity(output))) {
    throw new InputError(`${output} is one of the inputs, and would be lost. Give the output another name.`);
  }
}

export function listSpecies(): void {
  console.log(knownNames().join("\n"));
}

function writeGas(output: string, gas: GasModel): void {
  writeAtomically(output, preparedGasText(gas));
  const names = gas.nSpecies() > 20 ? `${gas.nSpecies()} species` : gas.speciesNames.join(", ");
  console.log(`${output}: ${gas.description.model} of ${names}`);
}

function writeChemistry(output: string, scheme: CheckedScheme): void {
  writeAtomically(output, preparedChemistryText(scheme));
  const { length } = scheme.tables;
  console.log(
    `${output}: ${length} reaction${length === 1 ? "" : "s"}, integrated by ${scheme.mechanism.settings.odeStep.method}`,
  );
}

export function prepareGas(input: string, output: string, options: MechanismOptions): void {
  const workspace = new Workspace();
  const gas = readGasFile(input, workspace, options);
  checkOutput(output, workspace);
  writeGas(output, gas);
}

export function prepareChemistry(gas: string, reactions: string, output: string, options: MechanismOptions): void {
  const workspace = new Workspace();
  const scheme = readMechanism({ ...options, gas, reactions }, workspace).scheme;
  checkOutput(output, workspace);
  writeChemistry(output, scheme);
}

export function convertMechanism(mechanism: string, outputs: readonly string[], options: MechanismOptions): void {
  const workspace = new Workspace();
  const { gas, scheme } = readMechanism({ ...options, builtIn: true, gas: mechanism, reactions: mechanism }, workspace);
  if (resolve(outputs[0]) === resolve(outputs[1]))
    throw new InputError(`the gas and the reactions cannot both go to ${outputs[0]}. Name two files.`);
  for (const output of outputs) checkOutput(output, workspace);
  writeGas(outputs[0], gas);
  writeChemistry(outputs[1], scheme);
}
