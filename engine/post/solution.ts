/** Stored results, read back. */
import { InputError } from "../../core/input/input-error.js";
import { CheckedGas, GasModel } from "../../gas/gas-model.js";
import type { GasDescription } from "../../gas/species/species.js";
import type { Medium } from "../equations/navier-stokes/flow-condition.js";
import type { State } from "../equations/navier-stokes/state.js";
import { cachingTables } from "../job/thermochemistry.js";
import { checkCell, type CellAddress } from "../mesh/cell-address.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import type { Grid, Side } from "../mesh/grids/grid.js";
import { flat, type Index } from "../mesh/grids/indices.js";
import { Locator } from "../mesh/grids/locator.js";
import { GRID_FORMAT, readGrid, storedScalars } from "../output/grid-file.js";
import { readHdf5, type Hdf5Reader } from "../output/hdf5-reader.js";
import { FILES, ResultFolder } from "../output/result-folder.js";
import { FLOW_FORMAT } from "../output/snapshot.js";
import type { SideNote } from "../output/side-notes.js";
import { GradientStencils } from "./gradients.js";

export interface StoredBlock {
  readonly id: number;
  readonly grid: Grid;
  readonly centres: Float64Array;
  readonly volumes: Float64Array;
  readonly notes: Partial<Record<Side, SideNote>>;
}

/** One cell of a snapshot. Its velocity has three components. */
export interface Sample extends CellAddress {
  readonly centre: Vector3;
  readonly volume: number;
  readonly state: State;
  /** The flow around it, which a history point lacks. */
  readonly solution?: Solution;
}

function readBlock(file: Hdf5Reader, id: number): StoredBlock {
  const [centres, volumes] = ["centres", "volume"].map((name) => file.numbers(`/blocks/${id}/${name}`));
  return { id, ...readGrid(file, id), centres, volumes };
}

/** What the names of a state's arrays follow from. */
export type StoredMedium = Pick<Medium, "gas" | "scalarNames">;

/** The state at each place of the arrays below `group`. */
export function statesIn(file: Hdf5Reader, group: string, { gas, scalarNames }: StoredMedium): (n: number) => State {
  const arrays = (names: readonly string[]): Float64Array[] => names.map((name) => file.numbers(`${group}/${name}`));
  const [rho, p, T, u, a, ...vel] = arrays(["rho", "p", "T", "u", "a", "vel_x", "vel_y", "vel_z"]);
  const massf = arrays(gas.speciesNames.map((name) => `massf/${name}`));
  const scalars = arrays(scalarNames.map((name) => `scalars/${name}`));
  return (n) => ({
    rho: rho[n],
    p: p[n],
    T: T[n],
    u: u[n],
    a: a[n],
    vel: vel.map((v) => v[n]),
    massf: massf.map((f) => f[n]),
    scalars: scalars.map((values) => values[n]),
  });
}

/** What all of a run's snapshots share. */
export class Results {
  readonly folder: ResultFolder;
  readonly gas: GasModel;
  readonly scalarNames: readonly string[];
  readonly axisymmetric: boolean;
  readonly blocks: StoredBlock[] = [];
  private located?: Locator;
  private stencils?: GradientStencils;

  /** @param blockCount Limits it to the first blocks. */
  constructor(path: string, blockCount = Infinity) {
    this.folder = new ResultFolder(path);
    if (this.snapshotCount === 0) throw new InputError(`there are no results in ${path}. Check the folder's name.`);
    const { description, axisymmetric, scalarNames } = readHdf5(this.folder.pathOf(FILES.grid), GRID_FORMAT, (file) => {
      for (let id = 0; id < blockCount && file.has(`/blocks/${id}`); id++) this.blocks.push(readBlock(file, id));
      const { gas, axisymmetric } = file.attributes();
      return { description: JSON.parse(String(gas)) as GasDescription, axisymmetric, scalarNames: storedScalars(file) };
    });
    this.gas = cachingTables(new GasModel(new CheckedGas(description)));
    this.scalarNames = scalarNames;
    this.axisymmetric = Boolean(axisymmetric);
  }

  get snapshotCount(): number {
    return this.folder.series("flow").length;
  }

  get locator(): Locator {
    return (this.located ??= new Locator(this.blocks));
  }

  get gradientStencils(): GradientStencils {
    return (this.stencils ??= new GradientStencils(this.blocks));
  }

  block(id: number): StoredBlock {
    if (Number.isInteger(id) && id >= 0 && id < this.blocks.length) return this.blocks[id];
    throw new InputError(`there is no block ${id}: they count from 0 to ${this.blocks.length - 1}.`);
  }

  snapshotPath(index: number): string {
    const file = index >= 0 ? this.folder.series("flow").at(index) : undefined;
    if (file) return this.folder.pathOf(file);
    throw new InputError(
      `there is no snapshot ${index} in ${this.folder.path}: the last is ${this.snapshotCount - 1}.`,
    );
  }
}

/** The flow at one time. */
export class Solution {
  readonly time: number;
  readonly step: number;
  readonly path: string;
  private readonly states: ((n: number) => State)[];

  constructor(
    readonly results: Results,
    readonly index: number,
  ) {
    this.path = results.snapshotPath(index);
    [this.time, this.step, this.states] = readHdf5(this.path, FLOW_FORMAT, (file) => [
      Number(file.attributes().time),
      Number(file.attributes().step),
      results.blocks.map(({ id }) => statesIn(file, `/blocks/${id}`, results)),
    ]);
  }

  sample({ block, cell }: { block: number; cell: Index }): Sample {
    const { grid, centres, volumes } = this.results.block(block);
    checkCell(grid, { block, cell });
    const n = flat(cell, grid.cells);
    const state = this.states[block](n);
    return { block, cell, centre: Vector3.at(centres, n), volume: volumes[n], state, solution: this };
  }

  /** The gradient at a cell of each of some quantities, and their values in the cells that it is fitted to. */
  gradients(
    address: CellAddress,
    of: (state: State) => readonly number[],
  ): { gradients: Vector3[]; around: (readonly number[])[] } {
    const valuesAt = ({ block, cell }: CellAddress): readonly number[] =>
      of(this.states[block](flat(cell, this.results.blocks[block].grid.cells)));
    const [own, terms] = [valuesAt(address), this.results.gradientStencils.termsAt(address)];
    const around = terms.map(({ neighbour }) => valuesAt(neighbour));
    const gradients = own.map((value, q) =>
      terms.reduce((sum, { weight }, n) => sum.plus(weight.times(around[n][q] - value)), new Vector3()),
    );
    return { gradients, around };
  }
}
