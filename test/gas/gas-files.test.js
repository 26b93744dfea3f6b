import fc from "fast-check";
import { join } from "node:path";
import { expect, test } from "vitest";
import { GasModel, loadGasModel, R_universal } from "#built/scripts/api";
import { preparedGasText } from "#built/scripts/bindings/input-files";
import { folderWith, NITROGEN } from "../support/files.js";
import { expectClose } from "../support/numbers.js";
import { GAS_NAMES } from "../support/gases.js";

const load = (text, options) => loadGasModel(join(folderWith({ "gas.inp": text }), "gas.inp"), options);

test("a prepared gas reads back exactly, whatever its species and model", () => {
  const species = fc.uniqueArray(fc.constantFrom(...GAS_NAMES), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(species, fc.constantFrom("ThermallyPerfectGas", "IdealGasMix"), (species, model) => {
      const gas = new GasModel({ model, species });
      expect(load(preparedGasText(gas)).description).toEqual(gas.description);
    }),
    { numRuns: 40 },
  );
});

test("a species can be defined in the gas file", () => {
  const gas = load(`model = 'thermally perfect gas'; species = {'N2', 'X'}
    db.X = {M=0.05, thermoCoeffs={T_break_points={200, 6000}, segment0={0, 0, 4, 0, 0, 0, 0, 1000, 0}}}`);
  const state = Object.assign(gas.createGasState(), { T: 750, massf: { X: 1 } });
  expectClose(
    [gas.Cp(state), gas.enthalpy(state)],
    [4, 4 * 750 + 1000].map((x) => (x * R_universal) / 0.05),
    1e-14,
  );
});

test("an ideal gas can have the user's constants", () => {
  const gas = load("model = 'IdealGas'\nIdealGas = {speciesName='mine', mMass=0.02, gamma=1.25}");
  const state = Object.assign(gas.createGasState(), { T: 300 });
  expect(gas.speciesNames).toEqual(["mine"]);
  expectClose([gas.gamma(state), gas.R(state)], [1.25, R_universal / 0.02], 1e-14);
});

test.each([
  [NITROGEN.replace("'N'", "'H02'"), /gas.inp:2: species 'H02' is not known. Did you mean 'HO2'/],
  [NITROGEN.replace("'N'", "'N2'"), /gas.inp:2: species 'N2' is listed twice/],
  [NITROGEN.replace("species", "specie"), /gas.inp:2: .*Did you mean 'species'/],
  ["model = 'IdealGas'\nspecies = {'air', 'He'}", /gas.inp:2: .*IdealGasMix/],
  ["model = 'TwoTemperatureAir'", /gas.inp:1: model = 'TwoTemperatureAir' is not supported/],
  ["model = 'IdealGas'\nIdealGas = {mMass=28.96, gamma=1.4}", /gas.inp:2: .*kg\/mol/],
  ["-- nothing", /gas.inp: model is missing/],
  ["", /gas.inp: this file is empty/],
  ["Reaction{'N2 => 2 N'}", /gas.inp:1: this is a reaction file/],
  [`format = 'jackdaw-gas'\nformat_version = 99\n${NITROGEN}`, /gas.inp:2: .*format version 99.*Upgrade/],
])("refuses %j with its place and cause", (text, message) => {
  expect(() => load(text)).toThrow(message);
});

test("data that would have no effect are warned of", () => {
  const warnings = [];
  load(`${NITROGEN}db.O2 = {M=0.032}\ndb.N = {gamma=1.2}`, { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([
    expect.stringMatching(/:3: db\['O2'\] is not in/),
    expect.stringMatching(/:4: .*gamma has no effect/),
  ]);
});
