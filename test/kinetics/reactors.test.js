import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { reactorStep } from "#built/kinetics/reactors/equations";
import { ChemistryUpdate, loadChemistry, loadGasModel, Reactor } from "#built/scripts/api";
import { inProject } from "../support/files.js";
import { charged, elementsIn, mixture } from "../support/gases.js";
import { CANTERA, everyForm, opened } from "../support/mechanisms.js";
import { between, expectClose } from "../support/numbers.js";

const PHASES = Object.fromEntries(["ideal", "dense"].map((phase) => [phase, opened(everyForm("yaml"), { phase })]));
const DILUTE = { H2: 2, O2: 1, AR: 12 };

test.for(CANTERA.ignitions)("the $phase phase at $type ignites when Cantera's does, by each criterion", (known) => {
  const reactor = new Reactor(PHASES[known.phase], { type: known.type });
  const state = charged(reactor.gasModel, DILUTE, known.T, known.p);
  const delays = Object.keys(known.delays).map((criterion) => reactor.ignitionDelay(state, { criterion }));
  expectClose(delays, Object.values(known.delays), 0.01);
  expect(state.T).toBe(known.T);
});

test("a mixture that does not ignite has no delay", () => {
  const reactor = new Reactor(PHASES.ideal);
  for (const criterion of ["dT/dt", "T+400", "peak OH"]) {
    expect(
      reactor.ignitionDelay(charged(reactor.gasModel, DILUTE, 400, 1e5), { criterion, maxTime: 1 }),
    ).toBeUndefined();
    expect(reactor.ignitionDelay(charged(reactor.gasModel, { AR: 1 }, 2000, 1e5), { criterion })).toBeUndefined();
  }
});

/** It is reversible throughout, as equilibrium needs. */
function hydrogen(model) {
  const gas = loadGasModel(inProject("examples/real-gas-ignition/gas.lua"), { model });
  return loadChemistry(gas, inProject("examples/real-gas-ignition/hydrogen.lua"));
}
const HYDROGEN = ["thermally perfect gas", "Redlich-Kwong"].map(hydrogen);

test.for([
  ["constant volume", false, "UV"],
  ["constant pressure", false, "HP"],
  ["constant volume", true, "TV"],
  ["constant pressure", true, "TP"],
])("a long run at %s, isothermal %s, keeps its elements and ends at the %s equilibrium", ([type, isothermal, held]) => {
  fc.assert(
    fc.property(fc.nat(1), between(0.3, 3), between(1500, 2800), between(4, 7.5), (n, O2, T, decade) => {
      const gas = HYDROGEN[n].gasModel;
      const state = charged(gas, { H2: 2, O2, N2: 4 }, T, 10 ** decade);
      const [settled, atoms] = [{ ...state }, elementsIn(gas, state)];
      gas.equilibrate(settled, held);
      new Reactor(HYDROGEN[n], { type, isothermal }).updateState(state, 1e5);
      expectClose(elementsIn(gas, state), atoms, 1e-7);
      expectClose([state.T, state.p], [settled.T, settled.p], 1e-4);
      expectClose(Object.values(state.massf), Object.values(settled.massf), 2e-3, 1e-9);
    }),
    { numRuns: 20 },
  );
});

test.for([0, 1])("plug flow keeps its fluxes of mass, momentum and energy (gas %d)", (n) => {
  const [gas, duct] = [HYDROGEN[n].gasModel, new Reactor(HYDROGEN[n], { type: "plug flow", errTol: 1e-7 })];
  const charge = () => charged(gas, { H2: 2, O2: 1, N2: 8 }, 1300, 5e6);
  const fluxes = ({ rho, p, u }, speed) => [rho * speed, p + rho * speed ** 2, u + p / rho + 0.5 * speed ** 2];
  for (const speed of [100, 3000]) {
    const state = charge();
    const { velocity } = duct.flow(state, speed, 1);
    expect(state.T).toBeGreaterThan(2200);
    expectClose(fluxes(state, velocity), fluxes(charge(), speed), 1e-5);
  }
  expect(() => duct.flow(charge(), 700, 1)).toThrow(/the flow chokes after/);

  // A slow flow is a parcel at constant pressure.
  const [carried, still] = [charge(), charge()];
  const { time } = duct.flow(carried, 0.1, 3e-6);
  new Reactor(HYDROGEN[n], { type: "constant pressure", errTol: 1e-7 }).updateState(still, time);
  expect(carried.T).toBeGreaterThan(1500);
  expectClose(carried.T, still.T, 1e-5);
});

test("Rosenbrock's error falls with its tolerance, against the exact solution of A + A → B", () => {
  const gas = mixture("N N2");
  const reactions = [{ equation: "2 N => N2", fr: { model: "Arrhenius", A: 1e9, n: 0, C: 0 } }];
  const update = new ChemistryUpdate(gas, { reactions });
  for (const errTol of [1e-3, 1e-6, 1e-9]) {
    const state = charged(gas, { N: 1, N2: 1 }, 1000, 1e5);
    const first = gas.massf2conc(state).N;
    new Reactor(update, { isothermal: true, errTol, absTol: 1e-15 }).updateState(state, 0.01);
    expectClose(gas.massf2conc(state).N, first / (1 + 2e3 * first * 0.01), 2 * errTol);
  }
});

// Called directly, a step takes its Jacobian from differences. Compiled, it has the derivatives of the expressions.
test.for(["ideal", "dense"])("a long step is the same with analytic derivatives as with differences (%s)", (phase) => {
  const update = PHASES[phase];
  const compiled = update.stiffStep();
  fc.assert(
    fc.property(between(1050, 2800), between(4.1, 6.6), fc.boolean(), (T, decade, moves) => {
      const state = charged(update.gasModel, CANTERA.moles, T, 10 ** decade);
      const input = {
        vessel: { adiabatic: 1, rateTemperature: 0, rho: state.rho, speed: 0, errTol: 1e-4, absTol: 1e-12 },
        parcel: { moles: Object.values(update.gasModel.massf2conc(state)), T, motion: moves ? [1, 0] : [] },
        plan: { suggested: 1e-3 / 10 ** decade, remaining: 1, failures: 0 },
      };
      const [exact, differenced] = [compiled(input), reactorStep(update.chemistry, input)].map(({ parcel }) => [
        ...parcel.moles.map((n, s) => n - input.parcel.moles[s]),
        parcel.T - T,
      ]);
      expectClose(exact, differenced, 1e-5, 1e-7 * Math.max(...input.parcel.moles));
    }),
    { numRuns: 30 },
  );
});

test("a native reactor agrees with Cantera, and outlives a collection of garbage", async () => {
  const reactor = new Reactor(Object.assign(opened(everyForm("yaml")), { backend: "native" }));
  const [{ T, p, delays }] = CANTERA.ignitions;
  setFlagsFromString("--expose-gc");
  for (let round = 0; round < 3; round++) {
    expectClose(reactor.ignitionDelay(charged(reactor.gasModel, DILUTE, T, p)), delays["dT/dt"], 0.01);
    runInNewContext("gc")();
    await setImmediate();
  }
});

test("an explosion that grows from far below absTol is not stepped over", () => {
  const gas = mixture("aC3H4 pC3H4");
  const state = charged(gas, { aC3H4: 1 }, 1000, 1e5);
  const [all, seeding] = [gas.massf2conc(state).aC3H4, 1e-17];
  const reactions = [
    { equation: "aC3H4 => pC3H4", fr: { model: "Arrhenius", A: seeding, n: 0, C: 0 } },
    { equation: "aC3H4 + pC3H4 => 2 pC3H4", fr: { model: "Arrhenius", A: 1e6 / all, n: 0, C: 0 } },
  ];
  const reactor = new Reactor(new ChemistryUpdate(gas, { reactions }), { isothermal: true });
  // x′ = (k₀ + x)(1 − x) reaches a half at −ln k₀.
  expectClose(reactor.ignitionDelay(state, { criterion: `pC3H4>${all / 2}` }), -Math.log(seeding), 0.01);
});
