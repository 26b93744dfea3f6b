import fc from "fast-check";
import { expect, test } from "vitest";
import { GasModel, P_atm, R_universal } from "#built/scripts/api";
import { between, expectClose, fractions } from "../support/numbers.js";
import { GAS_NAMES } from "../support/gases.js";

const perfect = (...species) => new GasModel({ model: "ThermallyPerfectGas", species });
const stateOf = (gas, values) => Object.assign(gas.createGasState(), values);
const named = (gas, values) => Object.fromEntries(gas.speciesNames.map((name, s) => [name, values[s]]));

const flame = perfect("N2", "O2", "H2", "H2O", "OH", "N", "CO2");
const anyState = (gas) =>
  fc.tuple(between(2, 8), between(1.5, 4.6), fractions(gas.nSpecies())).map(([logP, logT, massf]) => {
    const state = stateOf(gas, { p: 10 ** logP, T: 10 ** logT, massf: named(gas, massf) });
    gas.updateThermoFromPT(state);
    return state;
  });

test("ideal air has Eilmer 4's energy, enthalpy and entropy, and the textbook's speed of sound", () => {
  const air = new GasModel({ model: "ideal gas", species: ["air"] });
  const state = stateOf(air, { p: 1e5, T: 400 });
  air.updateThermoFromPT(state);
  air.updateSoundSpeed(state);
  expectClose([state.u, air.enthalpy(state), air.entropy(state)], [287103.24586, 401944.5442, 299.07556516], 1e-9);
  expectClose(state.a, Math.sqrt((1.4 * 400 * R_universal) / 0.02896), 1e-14);
});

test("a thermally perfect mixture has Eilmer 4's enthalpies, entropies and Gibbs energy", () => {
  const gas = perfect("N2", "HO2");
  const state = stateOf(gas, { p: 2e4, T: 1500, massf: { N2: 0.7, HO2: 0.3 } });
  expectClose(
    [
      gas.entropy(state),
      gas.entropy(state, 0),
      gas.entropy(state, 1),
      gas.enthalpy(state, 0),
      gas.gibbsFreeEnergy(state, 0),
    ],
    [9218.99754, 9116.04659, 9459.21643, 1370936.63088, -12303133.2615],
    1e-8,
  );
});

// CODATA's key values: the heat of formation in kJ/mol, and the entropy in J/(mol K), at 298.15 K.
test.each([
  ["H2O", -241.826, 188.835],
  ["CO2", -393.51, 213.785],
  ["N", 472.68, 153.301],
  ["O", 249.18, 161.059],
  ["Ar", 0, 154.846],
])("%s has CODATA's heat of formation and entropy", (name, heat, entropy) => {
  const gas = perfect(name);
  const [state, M] = [stateOf(gas, { p: P_atm, T: 298.15 }), gas.molMasses()[name]];
  expectClose([1e-3 * M * gas.enthalpy(state), M * gas.entropy(state)], [heat, entropy], 0, 0.01);
});

test("every species has a continuous enthalpy and entropy that rise with temperature, far beyond its fits", () => {
  for (const name of GAS_NAMES) {
    const gas = perfect(name);
    const at = (T) => stateOf(gas, { p: P_atm, T });
    for (const { lower: T } of gas.mixture.intervals.slice(1)) {
      const [below, above] = [at(T * (1 - 1e-12)), at(T * (1 + 1e-12))];
      for (const property of ["enthalpy", "entropy", "Cp"])
        expectClose(gas[property](above), gas[property](below), 1e-9, 1e-6 * gas.R(below));
    }
    for (let T = 20; T < 1e5; T *= 1.2) {
      expect(gas.intEnergy(at(1.2 * T)), `${name} at ${T} K`).toBeGreaterThan(gas.intEnergy(at(T)));
      expect(gas.entropy(at(1.2 * T)), `${name} at ${T} K`).toBeGreaterThan(gas.entropy(at(T)));
    }
  }
});

test.each([100, 500, 3000, 12000, 30000])("outside the blends, at %d K, Cp is dh/dT and T ds/dT", (T) => {
  const massf = { N2: 0.6, O2: 0.3, N: 0.1 };
  const at = (dT) => stateOf(flame, { p: 1e5, T: T + dT, massf });
  const slope = (property) => (flame[property](at(0.01)) - flame[property](at(-0.01))) / 0.02;
  expectClose([slope("enthalpy"), T * slope("entropy")], [flame.Cp(at(0)), flame.Cp(at(0))], 1e-6);
});

test.each([
  ["a thermally perfect mixture", flame],
  ["an ideal mixture", new GasModel({ model: "IdealGasMix", species: ["air", "He", "Ar"] })],
])("each pair of properties leads %s back to its state, from any first guess", (_, gas) => {
  const guesses = fc.constantFrom(NaN, -5, 1, 300, 1000, 6000, 1e6);
  fc.assert(
    fc.property(anyState(gas), guesses, (known, guess) => {
      const [h, s] = [gas.enthalpy(known), gas.entropy(known)];
      const routes = { RHOU: ["rho", "u"], PU: ["p", "u"], RHOT: ["rho", "T"], RHOP: ["rho", "p"], PS: ["p"], HS: [] };
      for (const [route, kept] of Object.entries(routes)) {
        const state = stateOf(gas, {
          T: guess,
          massf: known.massf,
          ...Object.fromEntries(kept.map((key) => [key, known[key]])),
        });
        gas[`updateThermoFrom${route}`](state, ...(route === "HS" ? [h, s] : [s]));
        expectClose([state.T, state.p, state.rho], [known.T, known.p, known.rho], 1e-6);
      }
    }),
  );
});

test("an energy that no temperature gives is an error", () => {
  expect(() => flame.updateThermoFromRHOU(stateOf(flame, { rho: 1, u: -1e7 }))).toThrow(/no positive temperature/);
});

test("mole fractions and concentrations convert back to the same mass fractions, and obey p = cRT", () => {
  fc.assert(
    fc.property(anyState(flame), (state) => {
      const [massf, concentrations] = [Object.values(state.massf), flame.massf2conc(state)];
      expectClose(Object.values(flame.molef2massf(flame.massf2molef(state))), massf, 1e-14);
      expectClose(Object.values(flame.conc2massf(concentrations)), massf, 1e-14);
      expectClose(Object.values(concentrations).reduce((a, b) => a + b) * R_universal * state.T, state.p, 1e-14);
    }),
  );
});
