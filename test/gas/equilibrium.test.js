import fc from "fast-check";
import { expect, test } from "vitest";
import { equationOfState } from "#built/gas/thermo/equation-of-state";
import { GasModel, loadGasModel, R_universal } from "#built/scripts/api";
import { preparedGasText } from "#built/scripts/bindings/input-files";
import { folderWith, script } from "../support/files.js";
import { charged, elementsIn, mixture } from "../support/gases.js";
import { between, expectClose } from "../support/numbers.js";

const AIR = mixture("N2 O2 NO N O Ar N2+ O2+ NO+ N+ O+ Ar+ e-");
const FLAME = mixture("H2 O2 N2 H2O OH H O HO2 CO CO2 CH4 C2H2 NH3 NO N HCN C C(gr) H2O(L)");
/** Its species hold N and O in one ratio, so it has more elements than it has independent ones. */
const DEFICIENT = mixture("NO2 N2O4 H2 H");

const logarithmic = (low, high) => between(Math.log(low), Math.log(high)).map(Math.exp);
const amount = fc.oneof(fc.integer({ min: 1, max: 3 }), between(0.01, 1), logarithmic(1e-14, 1));

/** States from 200 to 20,000 K and from 1 Pa to 100 MPa. Each has some gas to begin with. */
const states = fc.noBias(
  fc.constantFrom(AIR, FLAME, DEFICIENT).chain((gas) => {
    const neutral = gas.speciesNames.filter((name) => !/[-+]/.test(name));
    const some = fc.array(fc.tuple(fc.constantFrom(...neutral), amount), { maxLength: 3 });
    const first = fc.tuple(fc.constantFrom(...neutral.filter((name) => !name.includes("("))), amount);
    return fc.record({
      gas: fc.constant(() => gas),
      moles: fc.tuple(first, some).map(([one, others]) => Object.fromEntries([one, ...others])),
      T: logarithmic(200, 20000),
      p: logarithmic(1, 1e8),
    });
  }),
);

test("10,000 states converge from a cold start, and keep their elements, their charge and what is held", () => {
  const pairs = fc.constantFrom("TP", "HP", "SP", "UV", "TV");
  fc.assert(
    fc.property(states, pairs, ({ gas: model, moles, T, p }, held) => {
      const gas = model();
      const before = charged(gas, moles, T, p);
      const after = { ...before };
      const { h } = gas.equilibrate(after, held);
      const atoms = elementsIn(gas, before);
      expectClose(elementsIn(gas, after), atoms, 1e-7, 1e-12 * Math.max(...atoms));
      const kept = { TP: ["T", "p"], HP: ["p"], SP: ["p"], UV: ["u", "rho"], TV: ["T", "rho"] }[held];
      for (const key of kept) if (after[key] !== before[key]) throw new Error(`${key} has changed`);
      const energy = { HP: [h, gas.enthalpy(before)], UV: [gas.intEnergy(after), before.u] }[held];
      if (energy) expectClose(...energy, 1e-6, 1);
    }),
    { numRuns: 10_000 },
  );
});

test("each gas's potential is the sum of its atoms', however scarce it is", () => {
  fc.assert(
    fc.property(logarithmic(600, 15000), logarithmic(1, 1e8), (T, p) => {
      const state = charged(FLAME, { CH4: 1, O2: 2.5, N2: 7 }, T, p);
      FLAME.equilibrate(state, "TP");
      const [x, masses] = [FLAME.massf2molef(state), FLAME.molMasses()];
      const potential = (name) => {
        const g = FLAME.gibbsFreeEnergy({ ...state, p: 101325 }, FLAME.speciesIndex(name));
        return (g * masses[name]) / (R_universal * T) + Math.log((x[name] * p) / 1e5);
      };
      for (const { name, elements, condensed } of FLAME.description.species) {
        const ofAtoms = Object.entries(elements).reduce((sum, [atom, count]) => sum + count * potential(atom), 0);
        if (!condensed && x[name] > 1e-150) expectClose(potential(name), ofAtoms, 0, 1e-6);
      }
    }),
  );
});

test("the equilibrium Cp and sound speed are the slopes of neighbouring equilibria", () => {
  fc.assert(
    fc.property(logarithmic(1500, 5000), logarithmic(1e2, 1e7), fc.boolean(), (cool, p, ionised) => {
      const [gas, moles, T] = ionised ? [AIR, { N2: 79, O2: 21 }, 5 * cool] : [FLAME, { C2H2: 1, O2: 0.6 }, cool];
      const at = (T, p, held, options) => {
        const state = charged(gas, moles, T, p);
        return { ...gas.equilibrate(state, held, options), ...state, a: undefined };
      };
      const { Cp, a, s } = gas.equilibrate(charged(gas, moles, T, p), "TP");
      const [colder, hotter] = [1 - 1e-6, 1 + 1e-6].map((factor) => at(factor * T, p, "TP"));
      const [lower, higher] = [1 - 1e-5, 1 + 1e-5].map((factor) => at(T, factor * p, "SP", { s }));
      expectClose(Cp, (hotter.h - colder.h) / (2e-6 * T), 1e-3);
      expectClose(a, Math.sqrt((2e-5 * p) / (higher.rho - lower.rho)), 1e-3);
    }),
  );
});

test("water condenses at its vapour pressure, and graphite forms only where there is carbon to spare", () => {
  const wet = charged(FLAME, { H2O: 1, N2: 1 }, 323.15, 1e5);
  FLAME.equilibrate(wet, "TP");
  // The steam tables give 12.352 kPa at 50 °C.
  expectClose(FLAME.fugacities(wet).H2O, 12352, 0.01);
  const graphite = (O2) => {
    const state = charged(FLAME, { C2H2: 1, O2 }, 2000, 1e5);
    FLAME.equilibrate(state, "TP");
    return state.massf["C(gr)"];
  };
  expect(graphite(1.02)).toBe(0);
  expect(graphite(0.98)).toBeGreaterThan(0);
});

test("methane burns to Paolini's 5166 K whether or not CO may form without oxygen", () => {
  for (const products of [
    ["CO2", "H2O"],
    ["CO2", "H2O", "CO"],
  ]) {
    const state = charged(FLAME, { CH4: 1, O2: 2 }, 298.15, 1e5);
    FLAME.equilibrate(state, "HP", { products });
    expectClose(state.T, 5166, 0.005);
  }
});

test.for([
  ["gm:equilibrate(Q, 'HV')", /script.lua:2: .*'HV'/],
  ["gm:equilibrate(Q, 'TP', {h=1})", /h can be given only with 'HP'/],
  ["gm:equilibrate(Q, 'TP', {products={'O2'}})", /no mixture of the products has the elements/],
  ["gm:equilibrate(Q, 'HP', {h=-1e9})", /no temperature gives an equilibrium/],
  ["Q.p = nil; gm:equilibrate(Q, 'TP')", /has no pressure/],
])("%s is refused", ([line, message]) => {
  const start = "gm = GasModel:new{'g'}; Q = GasState:new{gm}; Q.p, Q.T = 1e5, 3000\n";
  expect(() => script(start + line, { g: "model='thermally perfect gas' species={'N2', 'N', 'O2'}" })).toThrow(message);
});

const CEAGas = { mixtureName: "n2-n", speciesList: ["N2", "N"], reactants: { N2: 2 / 3, N: 1 / 3 }, trace: 1e-6 };

test("a CEAGas gives what CEA does for nitrogen (Gollan and Jacobs 2020, §5.1.4), prepared or not", () => {
  const given = new GasModel({ model: "CEAGas", CEAGas });
  for (const gas of [given, loadGasModel(`${folderWith({ g: preparedGasText(given) })}/g`)]) {
    const state = Object.assign(gas.createGasState(), { p: 145.5e3, T: 6177.42 });
    gas.updateThermoFromPT(state);
    const { massf, rho, a, gamma, Cp, s, u, h, Mmass } = state.ceaSavedData;
    const cea = [0.87024, 0.070243, 1530.8, 1.1313, 8483.7, 11208.3, 1.01128e7, 1.21842e7, 0.024796];
    expectClose([massf.N2, rho, a, gamma, Cp, s, u, h, Mmass], cea, 5e-5);
  }
});

test("the table of a CEAGas is as near its equilibria as it says", () => {
  const gas = new GasModel({ model: "CEAGas", CEAGas });
  const [table, { errors }] = [equationOfState(gas.mixture, [1]), gas.mixture.table];
  expect(Math.max(errors.T, errors.p, errors.a)).toBeLessThan(0.01);
  fc.assert(
    fc.property(logarithmic(1e-8, 1e3), logarithmic(60, 20000), (rho, T) => {
      const state = Object.assign(gas.createGasState(), { rho, T });
      gas.updateThermoFromRHOT(state);
      const read = table.fromRhoU(rho, state.u, NaN);
      // The stated errors are the worst of a sample of the cells.
      for (const key of ["T", "p", "a"]) expectClose(read[key], state[key], 1.5 * errors[key]);
    }),
  );
});

test("a look-up table in Eilmer's form gives the ideal gas that it was made from", () => {
  const row = `{${"{718, 718, 287, 1005, 1.4, 2e-5, 0.03},".repeat(3)}}`;
  const text = `model='look-up table' with_entropy=1 p1=1e5 T1=300 s1=6000
    iesteps=1 emin=1e5 de=1e6 irsteps=2 lrmin=-2 dlr=2 data={${row}, ${row}}`;
  const gas = loadGasModel(`${folderWith({ text })}/text`);
  const state = Object.assign(gas.createGasState(), { p: 2e4, T: 900 });
  gas.updateThermoFromPT(state);
  gas.updateSoundSpeed(state);
  gas.updateTransCoeffs(state);
  const exact = [
    2e4 / (287 * 900),
    718 * 900,
    Math.sqrt(1.4 * 287 * 900),
    2e-5,
    6000 + 1005 * Math.log(3) + 287 * Math.log(5),
  ];
  expectClose([state.rho, state.u, state.a, state.mu, gas.entropy(state)], exact, 1e-8);
  expect(loadGasModel(`${folderWith({ g: preparedGasText(gas) })}/g`).description).toEqual(gas.description);
});
