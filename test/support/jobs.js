import { ChemistryUpdate, GasModel, loadChemistry, loadGasModel } from "#built/scripts/api";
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
export function burningBox({ scheme = "evans-schexnayder", options = "", convert = (grid) => grid, ...config } = {}) {
  const path = inProject(`examples/hydrogen-ignition/${scheme}`);
  const gas = loadGasModel(`${path}-gas.lua`);
  const massf = gas.molef2massf({ H2: 2, O2: 1, N2: 3.76 });
  return oneBlock({
    gas,
    chemistry: loadChemistry(gas, `${folderWith({ "r.lua": `dofile[[${path}.lua]] Config{${options}}` })}/r.lua`),
    grid: convert(mappedGrid(5, 12, (r, s) => warp(r, s).map((x) => 0.02 * x))),
    initialState: (x, y) => ({ p: 1e5, T: 2200 - 5e4 * (x + y), massf }),
    config: { max_step: 15, ...config },
  });
}

/** A made-up gas of isomers, with enough reactions between them for its kernels to be cut up. */
export function largeMechanismBox(speciesCount = 20, reactionCount = 160) {
  const species = Array.from({ length: speciesCount }, (_, s) => `S${s}`);
  const isomer = (s) => ({
    M: 0.03,
    thermoCoeffs: { T_break_points: [200, 6000], segment0: [0, 0, 3.5 + 0.01 * s, 1e-4, 0, 0, 0, -20 * s, 0] },
  });
  const gas = new GasModel({
    model: "thermally perfect gas",
    species,
    db: Object.fromEntries(species.map((name, s) => [name, isomer(s)])),
  });
  const reactions = Array.from({ length: reactionCount }, (_, r) => {
    const [a, b, c] = [0, 1 + Math.floor(r / speciesCount), speciesCount - 1].map(
      (step) => species[(r + step) % speciesCount],
    );
    return {
      equation: `${a} + ${a} <=> ${b} + ${c}`,
      fr: { model: "Arrhenius", A: 1e8 + 1e6 * r, n: 0.1, C: 1000 + r },
    };
  });
  return oneBlock({
    gas,
    chemistry: new ChemistryUpdate(gas, { reactions, config: { odeStep: { method: "rkf" } } }),
    grid: mappedGrid(5, 2),
    initialState: (x) => ({ p: 1e5, T: 1000 + 500 * x }),
    config: { max_step: 3, dt_max: 1e-6 },
  });
}
