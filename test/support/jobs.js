import { GasModel, loadChemistry, loadGasModel } from "#built/scripts/api";
import { folderWith, inProject } from "./files.js";
import { mappedGrid, oneBlock, warp } from "./flows.js";

/** A shock that enters a box of mixed gas. It has every kind of face, and several tiles. */
export function shockedBox({ cells = [9, 26], outflow = "simpleOutflow", ...config } = {}) {
  const gas = new GasModel({ model: "IdealGasMix", species: ["air", "He"] });
  const flowState = { p: 5e5, T: 500, velx: 900, vely: 50 };
  return oneBlock({
    gas,
    grid: mappedGrid(...cells, warp),
    initialState: (x, y) => ({ p: 1e5, T: 300 + 100 * x, velx: 300, massf: { air: 1 - 0.3 * y, He: 0.3 * y } }),
    bcList: { west: { kind: "supersonicInflow", flowState }, east: { kind: outflow } },
    config: { max_time: 1, max_step: 25, ...config },
  });
}

/** Hydrogen and air that ignite from one corner, by a scheme of the example's, with `options` for its Config{}. */
export function burningBox({ scheme = "evans-schexnayder", options = "", ...config } = {}) {
  const path = inProject(`examples/hydrogen-ignition/${scheme}`);
  const gas = loadGasModel(`${path}-gas.lua`);
  const massf = gas.molef2massf({ H2: 2, O2: 1, N2: 3.76 });
  return oneBlock({
    gas,
    chemistry: loadChemistry(gas, `${folderWith({ "r.lua": `dofile[[${path}.lua]] Config{${options}}` })}/r.lua`),
    grid: mappedGrid(5, 12, (r, s) => warp(r, s).map((x) => 0.02 * x)),
    initialState: (x, y) => ({ p: 1e5, T: 2200 - 5e4 * (x + y), massf }),
    config: { max_step: 15, ...config },
  });
}
