import fc from "fast-check";
import { expect, test } from "vitest";
import { GasModel, P_atm, R_universal } from "#built/scripts/api";
import { charged, mixture } from "../support/gases.js";
import { between, expectClose, fractions } from "../support/numbers.js";

const NAMES = "N2 CO2 H2O CH4";
const [real, ideal] = [mixture(NAMES, "Redlich-Kwong"), mixture(NAMES)];
const amounts = fractions(4).map((x) => real.species.named(x));
/** Above the critical temperature of water, and away from the blend of the fits. */
const states = fc.tuple(amounts, between(1250, 3000), between(1e5, 1e8)).map((given) => charged(real, ...given));

function at(state, changes) {
  const changed = { ...state, ...changes };
  real.updateThermoFromRHOT(changed);
  return changed;
}

test.for([
  ["N2", 1.02],
  ["CO2", 1.0],
  ["H2O", 0.94],
  ["O2", 1.02],
  ["C12H26", 0.72],
])("%s has Kogekar's Z = %d at 850 K and 80 atm", ([name, Z]) => {
  const thermoCoeffs = { T_break_points: [200, 6000], segment0: [0, 0, 50, 0, 0, 0, 0, 0, 0] };
  const db = name === "C12H26" ? { C12H26: { M: 0.17034, thermoCoeffs } } : {};
  const gas = new GasModel({ model: "Redlich-Kwong", species: [name], db });
  expectClose(gas.compressibility(charged(gas, { [name]: 1 }, 850, 80 * P_atm)), Z, 0, 0.005);
});

test("given a and b, or a critical point, make Redlich and Kwong's pressure", () => {
  const pressure = (N2, T, volume) => {
    const gas = new GasModel({ model: "Redlich-Kwong", species: ["N2"], db: { N2 } });
    const state = Object.assign(gas.createGasState(), { T, rho: gas.molMasses().N2 / volume });
    gas.updateThermoFromRHOT(state);
    return state.p;
  };
  const exact = (R_universal * 300) / 7e-5 - 2 / (Math.sqrt(300) * 1e-4 * 1.3e-4);
  expectClose(pressure({ a: 2, b: 3e-5 }, 300, 1e-4), exact, 1e-12);
  // At its critical point the equation has Z = 1/3.
  expectClose(pressure({ Tc: 250, pc: 5e6 }, 250.0001, (R_universal * 250) / 15e6), 5e6, 1e-5);
});

test("it tends to the perfect gas in proportion to the pressure", () => {
  fc.assert(
    fc.property(amounts, between(300, 3000), between(1e-3, 100), (moles, T, p) => {
      const [own, perfect] = [real, ideal].map((gas) => {
        const state = charged(gas, moles, T, p);
        gas.updateSoundSpeed(state);
        return [state.rho, state.a, gas.Cp(state), gas.entropy(state), state.u + 2e7, gas.fugacities(state).H2O];
      });
      expectClose(own, perfect, 1e-6 * p);
    }),
  );
});

test("Cv, Cp, the sound speed and the entropy agree with differences of the energy and pressure", () => {
  fc.assert(
    fc.property(states, (state) => {
      const slope = (key, of) =>
        (of(at(state, { [key]: state[key] * (1 + 1e-5) })) - of(at(state, { [key]: state[key] * (1 - 1e-5) }))) /
        (2e-5 * state[key]);
      const { T, rho } = state;
      const [cv, byT, byRho] = [slope("T", ({ u }) => u), slope("T", ({ p }) => p), slope("rho", ({ p }) => p)];
      const extra = (T * byT ** 2) / rho ** 2;
      real.updateSoundSpeed(state);
      expectClose([real.Cv(state), real.Cp(state), state.a ** 2], [cv, cv + extra / byRho, byRho + extra / cv], 1e-6);
      expectClose(
        ["T", "rho"].map((key) => slope(key, (one) => real.entropy(one))),
        [cv / T, -byT / rho ** 2],
        1e-6,
      );
    }),
  );
});

test("a fugacity is the derivative of the residual Gibbs energy by that species' moles", () => {
  fc.assert(
    fc.property(between(700, 2000), between(1e6, 1e8), (T, p) => {
      const moles = { N2: 1, CO2: 2, H2O: 3, CH4: 4 };
      const residual = (H2O) => {
        const [own, perfect] = [real, ideal].map((gas) => gas.gibbsFreeEnergy(charged(gas, { ...moles, H2O }, T, p)));
        return (own - perfect) * real.molMass(charged(real, { ...moles, H2O }, T, p)) * (7 + H2O);
      };
      const coefficient = Math.exp((residual(3.001) - residual(2.999)) / (0.002 * R_universal * T));
      expectClose(real.fugacities(charged(real, moles, T, p)).H2O, coefficient * 0.3 * p, 1e-6);
    }),
  );
});

test("every update returns to the state that it came from", () => {
  fc.assert(
    fc.property(states, (state) => {
      const [h, s] = [real.enthalpy(state), real.entropy(state)];
      for (const [pair, lost, ...values] of [
        ["RHOU", "p"],
        ["RHOP", "u"],
        ["PU", "rho"],
        ["PS", "rho", s],
        ["HS", "rho", h, s],
      ]) {
        const found = { ...state, T: 500, [lost]: NaN };
        real[`updateThermoFrom${pair}`](found, ...values);
        expectClose([found.T, found.p, found.rho], [state.T, state.p, state.rho], 1e-7);
      }
    }),
  );
});

test("below the critical temperature the stable root is taken, and the spinodal is refused", () => {
  // The equation's own vapour pressure at 0.9 of the critical temperature is 0.538 of the critical pressure.
  const [vapour, liquid] = [0.53, 0.545].map((share) => charged(real, { CO2: 1 }, 0.9 * 304.2, share * 7.39e6));
  expect(liquid.rho).toBeGreaterThan(5 * vapour.rho);
  expect(() => at(vapour, { rho: 400 })).toThrow(/400\.000 kg\/m³ and 273\.780 K .*spinodal/);
});
