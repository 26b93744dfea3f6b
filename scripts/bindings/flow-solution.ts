/** `FlowSolution`: stored results, for scripts and as an initial state. */
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { choice, instanceOf, integerFrom, oneOrMany, optional, text, type Reader } from "../../core/input/readers.js";
import { record } from "../../core/input/record.js";
import { namedScalars, type FlowCondition } from "../../engine/equations/navier-stokes/flow-condition.js";
import type { CellAddress } from "../../engine/mesh/cell-address.js";
import { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import type { Grid } from "../../engine/mesh/grids/grid.js";
import { countOf, flat, unflat } from "../../engine/mesh/grids/indices.js";
import { FILES } from "../../engine/output/result-folder.js";
import { alongLine } from "../../engine/post/sampling.js";
import { Results, Solution } from "../../engine/post/solution.js";
import { basicVariables, DERIVED_NAMES, derivedVariables, type ReportedVariable } from "../../engine/post/variables.js";
import { NOTHING, type Call } from "../lua/call.js";
import { bindClass, bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { handleOf } from "./grid-handle.js";
import { checkedVertex } from "./grid-methods.js";
import { point } from "./vectors.js";

export class FlowSolution {
  variables: ReportedVariable[];

  constructor(readonly solution: Solution) {
    this.variables = basicVariables(solution.results);
  }

  /** The flow of the nearest cell. Species and scalars that it has none of are left out, so that the new job need not have them. */
  flowAt(x: number, y: number, z: number): FlowCondition {
    const { results } = this.solution;
    const { p, T, vel, massf, scalars } = this.solution.sample(results.locator.nearest(new Vector3(x, y, z))).state;
    const present = (named: Record<string, number>, isKept: (value: number) => boolean): Record<string, number> =>
      Object.fromEntries(Object.entries(named).filter(([, value]) => isKept(value)));
    return {
      ...{ p, T, velx: vel[0], vely: vel[1], velz: vel[2] },
      massf: present(results.gas.species.named(massf), (f) => f > 0),
      scalars:
        scalars.length > 0
          ? present(namedScalars(results.scalarNames, { scalars }), (value) => value !== 0)
          : undefined,
    };
  }
}

const index = integerFrom(0);
const snapshot: Reader<number | undefined> = {
  expects: "a snapshot's number, or 'last'",
  read: (value, site) => (value === "last" || value === 9999 || value === -1 ? undefined : index.read(value, site)),
};
const place = record({ ib: index, i: index, j: optional(index), k: optional(index, 0) }, { inert: ["fmt"] });

function cellData({ solution, variables }: FlowSolution, call: Call): unknown {
  const { ib, i, j, k } = call.read(2, place);
  const sample = solution.sample({
    block: ib,
    cell: j === undefined ? unflat(i, solution.results.block(ib).grid.cells) : [i, j, k],
  });
  const values = Object.fromEntries(variables.map(({ alias, of }) => [alias, of(sample)]));
  if (call.table(2, "a table").get("fmt") !== "FlowState") return { ...values, mu_t: 0, k_t: 0 };
  const { vel, massf, scalars, ...thermo } = sample.state;
  return {
    ...thermo,
    mu: values.mu,
    k: values.k,
    velx: vel[0],
    vely: vel[1],
    velz: vel[2],
    massf: solution.results.gas.species.named(massf),
    scalars: scalars.length > 0 ? namedScalars(solution.results.scalarNames, sample.state) : undefined,
  };
}

export function bindFlowSolution(host: LuaHost): void {
  const found = ({ solution }: FlowSolution, address?: CellAddress): object =>
    address
      ? { ib: BigInt(address.block), i: BigInt(flat(address.cell, solution.results.block(address.block).grid.cells)) }
      : {};
  const gridOf = ({ solution }: FlowSolution, id: number): Grid => solution.results.block(id).grid;
  const count = (axis: number) => (self: FlowSolution, call: Call) =>
    BigInt(gridOf(self, call.read(2, index, "block")).cells[axis]);
  const getters: Record<string, (self: FlowSolution, call: Call) => unknown> = {
    ...{ nic: count(0), njc: count(1), nkc: count(2), cell_data: cellData },
    ncells: (self, call) => BigInt(countOf(gridOf(self, call.read(2, index, "block")).cells)),
    var_names: ({ variables }) => variables.map(({ alias }) => alias),
    sgrid: (self, call) => handleOf(gridOf(self, call.read(2, record({ ib: index })).ib)),
    vtx(self, call) {
      const { ib, i, j = 0, k } = call.read(2, place);
      return checkedVertex(gridOf(self, ib), [i, j, k]);
    },
  };
  bindClass(host, "FlowSolution", FlowSolution, {
    methods: {
      ...getters,
      ...Object.fromEntries(Object.entries(getters).map(([name, get]) => [`get_${name}`, get])),
      sim_time: ({ solution }) => solution.time,
      close: () => NOTHING,
      find_enclosing_cell: (self, call) => found(self, self.solution.results.locator.enclosing(call.read(2, point))),
      find_nearest_cell_centre: (self, call) => found(self, self.solution.results.locator.nearest(call.read(2, point))),
      find_enclosing_cells_along_line(self, call) {
        const { p0, p1, n } = call.read(2, record({ p0: point, p1: point, n: integerFrom(1) }));
        return alongLine(self.solution, p0, p1, n).map((sample) => found(self, sample));
      },
      add_aux_variables(self, call) {
        self.variables = [
          ...self.variables,
          ...derivedVariables(self.solution.results.gas, call.read(2, oneOrMany(choice(DERIVED_NAMES)))),
        ];
        return NOTHING;
      },
    },
    metamethods: { __tostring: (call) => `FlowSolution(sim_time=${(call.value(1) as FlowSolution).solution.time})` },
  });
  const input = record(
    { jobName: text, dir: optional(text, "."), tindx: snapshot, nBlocks: optional(integerFrom(1)) },
    { inert: ["gindx", "make_kdtree", "flow_format"] },
  );
  bindConstructor(host, "FlowSolution", input, ({ jobName, dir, tindx, nBlocks }) => {
    // The folder has the job's name and "-results", unless --out gave it another.
    const folders = [`${jobName}-results`, jobName].map((name) => resolve(host.resolve(dir), name));
    const results = new Results(folders.find((folder) => existsSync(join(folder, FILES.grid))) ?? folders[0], nBlocks);
    return new FlowSolution(new Solution(results, tindx ?? results.snapshotCount - 1));
  });
  host.define({ makeFlowStateFn: (call) => call.read(1, instanceOf(FlowSolution, "a FlowSolution")) });
}
