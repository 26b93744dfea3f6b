/** What users' functions can ask about the flow while it runs. */
import { InputError } from "../../core/input/input-error.js";
import { integerFrom, optional } from "../../core/input/readers.js";
import type { StageContext } from "../../engine/boundaries/stage-context.js";
import { namedScalars } from "../../engine/equations/navier-stokes/flow-condition.js";
import { checkCell, type CellAddress } from "../../engine/mesh/cell-address.js";
import type { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import { cellShape, cellVolume, cellWidth } from "../../engine/mesh/grids/cell-geometry.js";
import { countOf, indexFrom, unflat } from "../../engine/mesh/grids/indices.js";
import { StructuredGrid } from "../../engine/mesh/grids/structured-grid.js";
import { CORNERS } from "../../engine/mesh/interfaces/face-pairing.js";
import type { MeshBlock } from "../../engine/mesh/mesh-block.js";
import { transport } from "../../gas/transport/mixing.js";
import type { Call } from "../lua/call.js";
import type { LuaHost } from "../lua/host.js";
import type { LuaTable } from "../lua/runtime/values.js";
import { checkedVertex } from "./grid-methods.js";

/** The properties that cost more, and that few functions read. */
function rarer({ job, stateAt }: StageContext, address: CellAddress): Record<string, unknown> {
  const { grid } = job.blocks[address.block];
  const state = stateAt(address);
  const [iLength, jLength, kLength] = indexFrom((axis) =>
    axis < grid.dimensions ? cellWidth(grid, axis, address.cell) : 0,
  );
  const vol = cellVolume(cellShape(grid, address.cell), job.settings.axisymmetric);
  return {
    ...transport(job.gas.description, job.gas.mixture, state, state.massf),
    vol,
    iLength,
    jLength,
    kLength,
    mu_t: 0,
    k_t: 0,
    T_modes: [],
  };
}

/** A cell as Eilmer's functions see it. If it is `indexed` it has its place, and then `k` is an index. */
export function cellTable(
  host: LuaHost,
  context: StageContext,
  address: CellAddress & { centre: Vector3; indexed?: boolean },
): LuaTable {
  const { scalarNames } = context.job;
  const { p, T, rho, u, a, vel, massf, scalars } = context.stateAt(address);
  const { x, y, z } = address.centre;
  const table = host.table({
    x,
    y,
    z,
    p,
    T,
    rho,
    u,
    a,
    velx: vel[0],
    vely: vel[1],
    velz: vel[2] ?? 0,
    massf: context.job.gas.species.named(massf),
  });
  if (scalars.length > 0) table.assign({ scalars: namedScalars(scalarNames, { scalars }) });
  const [i, j, k] = address.cell.map(BigInt);
  if (address.indexed) table.assign({ blkId: BigInt(address.block), i, j, k });
  return table.withMetatable(host.table({ __index: host.fn("cell", (call) => rarer(context, address)[call.text(2)]) }));
}

export function bindFlowSampling(host: LuaHost, now: () => StageContext): void {
  const blockOf = (call: Call): MeshBlock => {
    const [id, { blocks }] = [call.read(1, integerFrom(0), "block"), now().job];
    if (id < blocks.length) return blocks[id];
    throw new InputError(`there is no block ${id}: they count from 0 to ${blocks.length - 1}.`);
  };
  const indexOf = (call: Call): CellAddress["cell"] =>
    indexFrom((axis) => call.read(axis + 2, optional(integerFrom(0), 0), "index"));
  const sample = (call: Call): LuaTable => {
    const { id, grid } = blockOf(call);
    const cell = call.count === 2 ? unflat(indexOf(call)[0], grid.cells) : indexOf(call);
    checkCell(grid, { block: id, cell });
    return cellTable(host, now(), { block: id, cell, centre: cellShape(grid, cell).centre });
  };
  host.define({
    sampleFluidCell: sample,
    sampleFlow: sample,
    getVtxPosition: (call) => ({ ...checkedVertex(blockOf(call).grid, indexOf(call)) }),
    getVtxPositionVector3: (call) => checkedVertex(blockOf(call).grid, indexOf(call)),
    infoFluidBlock(call) {
      const { grid, label } = blockOf(call);
      const counts = {
        label,
        dimensions: BigInt(grid.dimensions),
        ncells: BigInt(countOf(grid.cells)),
        nvertices: BigInt(grid.coordinates.length / 3),
      };
      if (!(grid instanceof StructuredGrid)) return { ...counts, grid_type: "unstructured_grid" };
      const ranges = ["i", "j", "k"].map((axis, n) => ({
        [`${axis}min`]: 0n,
        [`${axis}max`]: BigInt(grid.cells[n] - 1),
        [`n${axis}cell`]: BigInt(grid.cells[n]),
      }));
      const corners = CORNERS.slice(0, 2 ** grid.dimensions).map((corner, n) => ({
        [`p${corner.slice(0, grid.dimensions).join("")}`]: { ...grid.corner(n) },
      }));
      return Object.assign({ ...counts, grid_type: "structured_grid" }, ...ranges, ...corners) as object;
    },
  });
}
