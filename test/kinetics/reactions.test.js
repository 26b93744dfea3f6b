import fc from "fast-check";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { GasModel, loadChemistry, loadGasModel, P_atm, R_universal } from "#built/scripts/api";
import { rateCoefficient } from "#built/kinetics/rate-laws";
import { preparedChemistryText, readReactionFile } from "#built/scripts/bindings/input-files";
import { Workspace } from "#built/scripts/lua/workspace";
import { folderWith, inProject } from "../support/files.js";
import { between, expectClose, fractions, total } from "../support/numbers.js";

const gas = new GasModel({ model: "ThermallyPerfectGas", species: ["N2", "N", "Ar", "N+", "e-"] });
const fileOf = (text) => join(folderWith({ "r.lua": text }), "r.lua");
const load = (text, options) => loadChemistry(gas, fileOf(text), options);
const rate = (A, n = 0, C = 0) => `{'Arrhenius', A=${A}, n=${n}, C=${C}}`;
const SPLIT = `Reaction{'N2 => 2 N', fr=${rate(1)}}`;

/** The concentrations before and after reacting. */
function reacted(text, massf, T, duration, steps = 1) {
  const [reactor, state] = [load(text), Object.assign(gas.createGasState(), { p: P_atm, T, massf })];
  gas.updateThermoFromPT(state);
  const before = gas.massf2conc(state);
  for (let n = 0, step; n < steps; n++) step = reactor.updateState(state, duration / steps, step);
  return { before, after: gas.massf2conc(state), state };
}

describe.each(["{method='rkf', errTol=1e-7}", "{method='alpha-qss', eps1=1e-7}"])("with odeStep=%s", (odeStep) => {
  const config = `Config{odeStep=${odeStep}, maxSubcycles=100000}\n`;
  const dilute = { N2: 1e-3, N: 1e-3, Ar: 0.998 };

  test("a first-order reaction decays exponentially, at Arrhenius's rate", () => {
    // The reaction cools the gas, and the exact solution is for one temperature.
    const text = `${config}Config{tempLimits={lower=2000}} Reaction{'N2 => 2 N', fr=${rate(30, 0.5, 4000)}}`;
    const { before, after } = reacted(text, dilute, 2000, 0.01);
    expectClose(after.N2, before.N2 * Math.exp(-0.01 * 30 * Math.sqrt(2000) * Math.exp(-2)), 1e-5);
  });

  test("a third body counts by its efficiency, and rates are in mol and cm³", () => {
    const text = `${config}Reaction{'2N + M => N2 + M', fr=${rate(1e15)}, efficiencies={Ar=3, N=0, N2=0}}`;
    const { before, after } = reacted(text, dilute, 1000, 1e-3);
    expectClose(1 / after.N, 1 / before.N + 2 * 1e3 * 3 * before.Ar * 1e-3, 1e-5);
  });

  test("a forward and a backward rate balance at their ratio", () => {
    const { after } = reacted(`${config}Reaction{'N2 <=> 2 N', fr=${rate(1e3)}, br=${rate(1e11)}}`, dilute, 1000, 0.02);
    expectClose(after.N ** 2 / after.N2, 1e3 / 1e5, 1e-5);
  });
});

test.each(["fr", "br"])("with only %s, ionisation ends at Saha's equilibrium", (given) => {
  const text = `Config{tightTempCoupling=true, standardPressure=1e5}
    Reaction{'N <=> N+ + e-', ${given}=${rate(given === "fr" ? 1e3 : 1e18)}, ec='from thermo'}`;
  const { after, state } = reacted(text, { N: 1 }, 6000, 2e-6, 20);
  const [k, h, electron, Avogadro] = [1.380649e-23, 6.62607e-34, 9.10938e-31, 6.02214e23];
  // Partition functions from the lowest terms of N and N+, whose levels are in K. N ionises at 14.534 eV.
  const sum = (levels) => total(levels.map(([weight, level]) => weight * Math.exp(-level / state.T)));
  const atom = sum([
    [4, 0],
    [10, 27665],
    [6, 41493],
  ]);
  const ion = sum([
    [1, 0],
    [3, 70],
    [5, 188],
    [5, 22037],
  ]);
  const Saha =
    ((2 * ion) / atom) * ((2 * Math.PI * electron * k * state.T) / h ** 2) ** 1.5 * Math.exp(-168660 / state.T);
  expectClose((after["N+"] * after["e-"]) / after.N, Saha / Avogadro, 0.01);
});

test("fall-off is half of the high-pressure rate at its centre, and Troe's broadening is F_cent at its own", () => {
  const law = { model: "pressure dependent", kInf: { A: 8, n: 0, C: 0 }, k0: { A: 2, n: 0, C: 0 } };
  expectClose(
    [1e-9, 4, 1e12].map((M) => rateCoefficient(law, { T: 1000, thirdBody: M })),
    [2e-9, 4, 8],
    1e-8,
  );
  const forms = [
    [{ F_cent: 0.6 }, 0.6],
    [{ a: 0.25, T1: 500, T3: 1000 }, 0.75 / Math.E + 0.25 / Math.E ** 2],
    [{ a: 0.25, T1: 500, T2: 3000, T3: 1000 }, 0.75 / Math.E + 0.25 / Math.E ** 2 + Math.E ** -3],
  ];
  for (const [Troe, centre] of forms) {
    const Pr = 10 ** (0.4 + 0.67 * Math.log10(centre));
    expectClose(rateCoefficient({ ...law, Troe }, { T: 1000, thirdBody: 4 * Pr }), (8 * centre * Pr) / (1 + Pr), 1e-13);
  }
});

test("(+ M) enters the rate law, in mol and cm³", () => {
  const M = P_atm / (R_universal * 1000);
  const text = `Reaction{'N2 (+ M) => 2 N (+ M)', fr={'pressure dependent', kInf={A=200, n=0, C=0}, k0={A=${2e8 / M}, n=0, C=0}}}`;
  const { before, after } = reacted(text, { N2: 1e-6, Ar: 1 - 1e-6 }, 1000, 0.01);
  expectClose(after.N2, before.N2 / Math.E, 1e-3);
});

test("rates are held at the limits of tempLimits", () => {
  const text = `Config{tempLimits={upper=1000}} Reaction{'N2 => 2 N', fr=${rate(0.1, 1)}}`;
  const { before, after } = reacted(text, { N2: 1e-3, Ar: 0.999 }, 3000, 0.01);
  expectClose(after.N2, before.N2 / Math.E, 1e-3);
});

test.each([false, true])(
  "with tightTempCoupling=%s, the rates follow the temperature within one long update",
  (tight) => {
    const endBy = (options) =>
      reacted(`Config{${options}} Reaction{'N2 => 2 N', fr=${rate(1e7, 0, 5e4)}}`, { N2: 1 }, 6000, 3e-5).state.T;
    const converged = endBy("odeStep={method='rosenbrock', errTol=1e-9}");
    expect(converged).toBeLessThan(5200);
    expectClose(endBy(`tightTempCoupling=${tight}`), converged, 1.5e-3);
  },
);

test("a scheme that is too stiff for maxSubcycles says what to do", () => {
  const text = `Config{maxSubcycles=50} Reaction{'N2 <=> 2 N', fr=${rate(1e9)}, br=${rate(1e18)}}`;
  expect(() => reacted(text, { N2: 1e-3, Ar: 0.999 }, 1000, 1)).toThrow(/maxSubcycles.*rosenbrock/);
});

test.each(["rkf", "alpha-qss"])(
  "%s leaves fractions that are not negative and sum to one, from any mixture",
  (method) => {
    const hydrogen = new GasModel({
      model: "ThermallyPerfectGas",
      species: ["N2", "H2", "O2", "H2O", "H", "O", "OH", "HO2"],
    });
    const scheme = inProject("examples/hydrogen-ignition/evans-schexnayder.lua");
    const reactor = loadChemistry(
      hydrogen,
      fileOf(`dofile[[${scheme}]] Config{odeStep={method='${method}'}, tightTempCoupling=true}`),
    );
    fc.assert(
      fc.property(fractions(8), between(300, 4000), (parts, T) => {
        const state = Object.assign(hydrogen.createGasState(), { p: 1e4, T, massf: hydrogen.species.named(parts) });
        hydrogen.updateThermoFromPT(state);
        reactor.updateState(state, 1e-6);
        expect(Math.min(...Object.values(state.massf))).toBeGreaterThanOrEqual(0);
        expectClose(total(Object.values(state.massf)), 1, 1e-14);
      }),
      { numRuns: 300 },
    );
  },
);

test.each([
  ["removeReaction(2)", [1, 3, 4]],
  ["selectOnlyReactions{1, 4}", [1, 4]],
  ["removeAllReactionsWithLabel('odd')", [2, 4]],
  ["selectOnlyReactionsWithLabel{'odd'}", [1, 3]],
])("%s leaves reactions %j", (call, kept) => {
  const text = `for n = 1, 4 do Reaction{'N2 => 2 N', fr=${rate("n")}, label=n % 2 == 1 and 'odd' or 'even'} end ${call}`;
  expect(load(text).mechanism.reactions.map(({ forward }) => forward.A)).toEqual(kept);
});

test("a reaction that is removed may name species that the gas lacks", () => {
  expect(load(`${SPLIT} Reaction{'O2 => 2 O', fr=${rate(1)}} removeReaction(2)`).mechanism.reactions).toHaveLength(1);
});

test.each(["stanford", "rogers-schexnayder", "evans-schexnayder"])(
  "the prepared %s scheme reads back exactly",
  (name) => {
    const path = inProject(`examples/hydrogen-ignition/${name}`);
    const model = loadGasModel(`${path}-gas.lua`);
    const scheme = readReactionFile(`${path}.lua`, model, new Workspace());
    expect(loadChemistry(model, fileOf(preparedChemistryText(scheme))).mechanism).toEqual(scheme.mechanism);
  },
);

test.each([
  [`\nReaction{'N2 => N', fr=${rate(1)}}`, /r.lua:2: .*left side has 1 more N/],
  [`Reaction{'N => N+', fr=${rate(1)}}`, /r.lua:1: .*more charge/],
  [`Reaction{'O2 => 2 O', fr=${rate(1)}}`, /r.lua:1: species 'O2' is not in the gas model/],
  [`Reaction{'N2 + M => 2 N + M', fr=${rate(1)},\n efficiencias={N=2}}`, /r.lua:2: .*Did you mean 'efficiencies'/],
  [`Reaction{'N2 <=> 2 N',\n fr={'Arrhenius', n=0, C=0},\n br=${rate(1)}}`, /r.lua:2: Reaction.fr.A is missing/],
  [`Reaction{'N2 <=> 2 N', rf=${rate(1)}, br=${rate(1)}}`, /Did you mean 'fr'/],
  ["Reaction{'N2 => 2 N', fr={'Park', A=1}}", /'Park' is not supported/],
  [`Reaction{'N2 (+ M) => 2 N (+ M)', fr=${rate(1)}}`, /pressure dependent/],
  [`${SPLIT}\nConfig{tightTempCupling=true}`, /r.lua:2: .*Did you mean 'tightTempCoupling'/],
  [`${SPLIT}\nremoveReaction(2)`, /r.lua:2: there is no reaction 2/],
  [`${SPLIT}\nselectOnlyReactionsWithLabel{'a'}`, /r.lua:2: no reaction has the label 'a'/],
  ["-- nothing", /no reactions/],
  ["", /r.lua: this file is empty/],
])("refuses %j with its place and cause", (text, message) => expect(() => load(text)).toThrow(message));

test("a rate that an equation cannot use is warned of", () => {
  const warnings = [];
  load(`Reaction{'N2 => 2 N', fr=${rate(1)},\n br=${rate(1)}}`, { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringMatching(/r.lua:2: br has no effect/)]);
});
