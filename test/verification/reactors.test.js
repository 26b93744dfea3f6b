import { expect, test } from "vitest";
import { ChemistryUpdate, GasModel, loadChemistry, loadGasModel, P_atm } from "#built/scripts/api";
import { folderWith, inProject, numbersIn, runScript } from "../support/files.js";
import { expectClose, total } from "../support/numbers.js";

const rowsOf = (example) =>
  runScript(inProject(`examples/${example}`))
    .output.trim()
    .split("\n")
    .slice(1);

test("the nitrogen reactor example follows Eilmer 4, and ends where Gollan and Jacobs's does", () => {
  const rows = new Map(
    rowsOf("nitrogen-reactor/reactor.lua")
      .map(numbersIn)
      .map(([t, ...state]) => [t, state]),
  );
  expectClose(
    [10, 50, 100].map((t) => rows.get(t)[0]),
    [4445.29, 5416.3, 5946.0],
    0.002,
  );
  const [T, p, N2] = rows.get(300);
  expectClose(T, 6177.35, 0, 0.5);
  expectClose([p, N2], [145.5, 0.86928], 0, 0.05);
  expectClose(N2, 0.86928, 0, 2e-5);
});

test("with a standard pressure of 1 bar the nitrogen reactor ends at 6181.2 K", () => {
  const gas = new GasModel({ model: "ThermallyPerfectGas", species: ["N2", "N"] });
  const fr = { model: "Arrhenius", A: 7e21, n: -1.6, C: 113200 };
  const reactions = [{ equation: "N2 + M <=> 2 N + M", fr, efficiencies: { N: 30 / 7 } }];
  const reactor = new ChemistryUpdate(gas, { reactions, config: { standardPressure: 1e5 } });
  const state = Object.assign(gas.createGasState(), { p: 1e5, T: 4000, massf: { N2: 0.8, N: 0.2 } });
  gas.updateThermoFromPT(state);
  for (let n = 0; n < 300; n++) reactor.updateState(state, 1e-6);
  expectClose(state.T, 6181.2, 0, 0.5);
  expectClose(state.massf.N2, 0.86941, 0, 2e-5);
});

test("the hydrogen example gives Cantera's ignition delays by all three schemes", () => {
  // Cantera 3.2.0 on CEA data, in µs, at 950, 1000, 1050, 1100, 1200 and 1300 K.
  const cantera = {
    "evans-schexnayder": "- - - 153.5 36.14 17.83",
    "rogers-schexnayder": "482.8 140.8 76.7 48.87 24.26 13.92",
    stanford: "- - - - 170.5 37.2",
  };
  const rows = rowsOf("hydrogen-ignition/ignition.lua").map((row) => row.split(/\s+/));
  expect(rows.map(([name]) => name)).toEqual(Object.keys(cantera));
  const delays = (words) => words.map((word) => (word === "-" ? 0 : Number(word)));
  for (const [name, ...words] of rows) expectClose(delays(words), delays(cantera[name].split(" ")), 0.02);
});

// docs/reactions.md quotes the drifts.
test.for([
  ["{method='rkf'}", 1e-12],
  ["{method='alpha-qss'}", 1e-12],
  ["{method='alpha-qss', eps1=1e-5}", 1e-12],
])("through a hydrogen explosion, odeStep=%s keeps each element within %d", async ([odeStep, limit], { annotate }) => {
  const scheme = inProject("examples/hydrogen-ignition/evans-schexnayder");
  const gas = loadGasModel(`${scheme}-gas.lua`);
  const folder = folderWith({ "r.lua": `dofile[[${scheme}.lua]] Config{odeStep=${odeStep}}` });
  const reactor = loadChemistry(gas, `${folder}/r.lua`);
  const massf = gas.molef2massf({ H2: 2, O2: 1, N2: 3.76 });
  const state = Object.assign(gas.createGasState(), { p: P_atm, T: 1300, massf });
  gas.updateThermoFromPT(state);
  const atoms = () => {
    const { H2, O2, H2O, H, O, OH, HO2, N2 } = gas.massf2conc(state);
    return [total([2 * H2, 2 * H2O, H, OH, HO2]), total([2 * O2, H2O, O, OH, 2 * HO2]), N2];
  };
  const before = atoms();
  for (let n = 0, step; n < 1000; n++) step = reactor.updateState(state, 1e-7, step);
  expect(state.T).toBeGreaterThan(2500);
  await annotate(`drift ${Math.max(...atoms().map((amount, n) => Math.abs(amount / before[n] - 1)))}`);
  expectClose(atoms(), before, limit);
});
