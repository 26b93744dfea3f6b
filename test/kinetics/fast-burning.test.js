// Gas that burns out within one update, on the default settings. It must end at its equilibrium, and keep its elements.
import fc from "fast-check";
import { describe, test } from "vitest";
import { ChemistryUpdate } from "#built/scripts/api";
import { mappedGrid, oneBlock, simulate } from "../support/flows.js";
import { charged, elementsIn, mixture } from "../support/gases.js";
import { between, expectClose } from "../support/numbers.js";

const gas = mixture("H2 O2 H2O OH H O N2");
const reactions = [
  ["H2 + O2 <=> 2 OH", 2e13, 0, 24000],
  ["H + O2 <=> OH + O", 1e14, 0, 7700],
  ["O + H2 <=> OH + H", 5e13, 0, 5500],
  ["OH + H2 <=> H2O + H", 3e13, 0, 2600],
  ["H + OH + M <=> H2O + M", 2e22, -2, 0],
].map(([equation, A, n, C]) => ({ equation, fr: { model: "Arrhenius", A, n, C } }));
const AIR = { H2: 2, O2: 1, N2: 3.76 };

function equilibriumOf(state) {
  const burnt = { ...state };
  gas.equilibrate(burnt, "UV");
  return burnt.T;
}

describe.each(["rkf", "alpha-qss"])("%s", (method) => {
  const chemistry = new ChemistryUpdate(gas, { reactions, config: { odeStep: { method }, standardPressure: "data" } });

  test.each([1e5, 5e6])("one long call at %d Pa ends at equilibrium", (p) => {
    const state = charged(gas, AIR, 1200, p);
    const burnt = equilibriumOf(state);
    chemistry.updateState(state, 1e-3);
    expectClose(state.T, burnt, 5e-4);
  });

  test("a closed box that burns within a few steps never passes equilibrium", async () => {
    const { p, T, massf } = charged(gas, AIR, 1200, 5e6);
    const grid = mappedGrid(2, 2, (r, s) => [0.002 * r, 0.002 * s]);
    const config = { max_time: 6e-6, max_step: 1e6, dt_history: 1e-9 };
    const job = oneBlock({ gas, chemistry, grid, initialState: { p, T, massf }, config });
    job.historyCells = [{ block: 0, cell: [0, 0, 0] }];
    const { history } = await simulate(job);
    expectClose(Math.max(...history["points/0/T"]), equilibriumOf(charged(gas, AIR, T, p)), 1e-3);
  });

  test("any mixture keeps its elements", () => {
    const amount = fc.oneof(fc.constant(0), between(0.01, 3));
    fc.assert(
      fc.property(amount, amount, between(0.01, 3), between(1200, 3500), (H2, O2, H2O, T) => {
        const state = charged(gas, { H2, O2, H2O }, T, 2e5);
        const before = elementsIn(gas, state);
        for (let n = 0, step; n < 5; n++) step = chemistry.updateState(state, 2e-6, step);
        expectClose(elementsIn(gas, state), before, 1e-9);
      }),
      { numRuns: 20 },
    );
  });
});
