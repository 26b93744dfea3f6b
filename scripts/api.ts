/** Jackdaw for TypeScript programs; see docs/api.md. All that is exported here is kept working in later releases. */
import type { ChemistryUpdate } from "../engine/job/thermochemistry.js";
import { readInput } from "../core/files/input-file.js";
import { readGridFile } from "../engine/mesh/readers/grid-files.js";
import type { UnstructuredGrid } from "../engine/mesh/grids/unstructured/unstructured-grid.js";
import type { GasModel } from "../gas/gas-model.js";
import { InputError } from "../core/input/input-error.js";
import { optional, positive, programSite } from "../core/input/readers.js";
import { readChemistry, readGasFile } from "./bindings/input-files.js";
import type { MechanismOptions } from "./bindings/published-files.js";
import { Workspace, type ScriptOptions } from "./lua/workspace.js";

export type { Composition } from "../gas/composition.js";
export { P_atm, R_universal } from "../gas/constants.js";
export { GasModel, type GasInput } from "../gas/gas-model.js";
export { GasState } from "../gas/gas-state.js";
export { InputError };
export type { ReactionInput, SchemeInput } from "../kinetics/chemistry-update.js";
export { Reactor } from "../kinetics/reactors/reactor.js";
export { ChemistryUpdate } from "../engine/job/thermochemistry.js";

export { Arc, Bezier, Line, Polyline, Spline } from "../engine/mesh/geometry/paths.js";
export { CoonsPatch } from "../engine/mesh/geometry/surfaces.js";
export { Volume } from "../engine/mesh/geometry/volumes.js";
export { RobertsFunction } from "../engine/mesh/grids/clustering.js";
export { StructuredGrid } from "../engine/mesh/grids/structured-grid.js";
export type { UnstructuredGrid };
export type { BoundaryCondition } from "../engine/boundaries/condition.js";
export { Domain, type BlockInput } from "../engine/job/domain.js";
export type { FlowCondition } from "../engine/equations/navier-stokes/flow-condition.js";
export { Job, type JobInput } from "../engine/job/job.js";
export { runJob, type RunOptions, type RunSummary } from "../engine/run.js";
export { loadDeck } from "./bindings/deck.js";
export type { ScriptOptions };

/** The gas model of a gas file, prepared or not, or of a Chemkin or Cantera mechanism. */
export function loadGasModel(path: string, options?: ScriptOptions & MechanismOptions): GasModel {
  return readGasFile(path, new Workspace(options), options);
}

/** The reactor of a reaction file, prepared or not, or of a Chemkin or Cantera mechanism. */
export function loadChemistry(
  gas: GasModel,
  path: string,
  options?: ScriptOptions & Pick<MechanismOptions, "phase">,
): ChemistryUpdate {
  return readChemistry(path, gas, new Workspace(options), options?.phase);
}

/** The mesh of a Gmsh, SU2 or Eilmer file. `scale` is the metres in its unit of length. */
export function loadMesh(
  path: string,
  options?: Pick<ScriptOptions, "onWarning"> & { readonly scale?: number },
): UnstructuredGrid {
  const [file, workspace] = [readInput(path), new Workspace(options)];
  const scale = optional(positive).read(options?.scale, programSite("scale"));
  const { mesh } = readGridFile(file, (note) => workspace.warn(note, { file: file.name }), scale);
  if (!mesh) throw new InputError("this is a structured grid, and not a mesh.", [], { file: file.name });
  return mesh;
}
