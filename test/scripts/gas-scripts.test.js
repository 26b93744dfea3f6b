import { expect, test } from "vitest";
import { NITROGEN, numbersIn, script } from "../support/files.js";
import { expectClose } from "../support/numbers.js";

const START =
  "gm = GasModel:new{'n.lua'}; Q = GasState:new{gm}; Q.p = 1e5; Q.T = 1000; Q.massf = {N=1}; gm:updateThermoFromPT(Q)\n";
const run = (text) =>
  script(START + text, { "n.lua": NITROGEN, "r.lua": "Reaction{'2 N => N2', fr={'Arrhenius', A=1e6, n=0, C=0}}" });
const [M, R] = [0.0140067, 8.31451 / 0.0140067];

// At 1000 K, nitrogen atoms are a monatomic ideal gas.
test.each([
  ["Q.rho, gm:R(Q), gm:molMass(Q), gm:molMasses().N, gm:dpdrhoConstT(Q)", [100 / R, R, M, M, 1000 * R]],
  ["gm:Cp(Q), gm:Cv(Q), gm:gamma(Q), gm:dhdTConstP(Q), gm:dudTConstV(Q)", [2.5 * R, 1.5 * R, 5 / 3, 2.5 * R, 1.5 * R]],
  ["gm:enthalpy(Q) - gm:intEnergy(Q), gm:enthalpy(Q, 1) - Q.u", [1000 * R, 1000 * R]],
  [
    "gm:updateSoundSpeed(Q) or Q.a, gm:updateTransCoeffs(Q) or Q.mu * gm:Cp(Q) / Q.k / gm:Prandtl(Q)",
    [Math.sqrt((5000 * R) / 3), 1],
  ],
  ["gm:nSpecies(), gm:nModes(), gm:speciesIndex(gm:speciesName(1)), P_atm, R_universal", [2, 0, 1, 101325, 8.31451]],
  [
    "gm:molef2massf{N2=1, N=2}.N, gm:massf2molef(Q).N, gm:massf2conc(Q).N, gm:conc2massf{N2=3, N=2}.N",
    [0.5, 1, 100 / 8.31451, 0.25],
  ],
])("gives %s", (expressions, expected) => expectClose(numbersIn(run(`print(${expressions})`).output), expected, 1e-3));

test.each([
  ["Q.u = Q.u - 1.5 * gm:R(Q) * 500; gm:updateThermoFromRHOU(Q)", [5e4, 500]],
  ["Q.u = Q.u - 1.5 * gm:R(Q) * 500; gm:updateThermoFromRHOE(Q)", [5e4, 500]],
  ["Q.T = 500; gm:updateThermoFromRHOT(Q)", [5e4, 500]],
  ["Q.p = 5e4; gm:updateThermoFromRHOP(Q)", [5e4, 500]],
  ["s = gm:entropy(Q); Q.p = 1e5 / 32; gm:updateThermoFromPS(Q, s)", [1e5 / 32, 250]],
  ["gm:updateThermoFromHS(Q, gm:enthalpy(Q) - 2.5 * gm:R(Q) * 750, gm:entropy(Q))", [1e5 / 32, 250]],
])("%s", (text, expected) => expectClose(numbersIn(run(`${text}; print(Q.p, Q.T)`).output), expected, 1e-3));

test.each([":updateState", ""])("a reactor%s(…) changes the state that it is given", (method) => {
  const text = `ChemistryUpdate:new{gasmodel=gm, filename='r.lua'}${method}(Q, 1e-3, 1e-11, gm); print(1 / Q.massf.N - 1)`;
  expectClose(numbersIn(run(text).output), [(2 * 1e-3 * 100) / 8.31451], 1e-4);
});

test.each([
  ["Q.massf = {N=0.5}; gm:updateThermoFromPT(Q)", /script.lua:2: .*sum to 0.5/],
  ["Q.T = -1; gm:updateThermoFromPT(Q)", /script.lua:2: the temperature T is -1/],
  ["gm:updateThermoFromPt(Q)", /script.lua:2: .*Did you mean 'updateThermoFromPT'/],
  ["gm.Cp(Q)", /script.lua:2: .*with a colon/],
  ["local function f() return 1 + f() end f()", /script.lua.*stack/],
  ["local x <close> = nil", /script.lua:2: .*<close> is not supported/],
  ["print(‘a’)", /script.lua:2: .*curly quote/],
  ["error('my own words')", /script.lua:2: my own words/],
])("refuses %s", (text, message) => expect(() => run(text)).toThrow(message));

test("a script can catch our errors", () => {
  expect(run("print(pcall(gm.speciesIndex, gm, 'O2'))").output).toMatch(/^false\t.*species 'O2' is not in/);
});
