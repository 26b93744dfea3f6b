import fc from "fast-check";
import { expect, test } from "vitest";
import { GasModel } from "#built/scripts/api";
import { gordonMcBride } from "#built/gas/transport/mixing";
import { between, expectClose, fractions } from "../support/numbers.js";
import { GAS_NAMES } from "../support/gases.js";

function properties(input, T, massf) {
  const gas = new GasModel(input);
  const state = Object.assign(gas.createGasState(), { T }, massf && { massf });
  gas.updateTransCoeffs(state);
  return { ...state, Prandtl: gas.Prandtl(state) };
}
const perfect = (name, T, db) => properties({ model: "ThermallyPerfectGas", species: [name], db }, T);

test("ideal air follows Sutherland's law", () => {
  const { mu, k } = properties({ model: "IdealGas", species: ["air"] }, 4 * 273);
  expectClose([mu, k], [(1.716e-5 * 8 * 384) / 1203, (0.0241 * 8 * 467) / 1286], 1e-14);
});

test("a user's gas can have a constant Prandtl number", () => {
  const viscosity = { model: "Sutherland", mu_ref: 1e-5, T_ref: 300, S: 100 };
  const IdealGas = { mMass: 0.03, gamma: 1.3, viscosity, thermCondModel: { model: "constPrandtl", Prandtl: 0.72 } };
  const { mu, Prandtl } = properties({ model: "IdealGas", IdealGas }, 300);
  expectClose([mu, Prandtl], [1e-5, 0.72], 1e-14);
});

test("nitrogen and helium have their measured viscosities and conductivities at 300 K", () => {
  // CRC Handbook of Chemistry and Physics.
  const [N2, He] = [perfect("N2", 300), perfect("He", 300)];
  expectClose([N2.mu, N2.k, He.mu, He.k], [17.9e-6, 0.026, 19.9e-6, 0.1557], 0.02);
});

test.each([300, 1000, 2000, 5000])(
  "at %d K the estimate for a species without data is within 7%% for nitrogen",
  (T) => {
    expectClose(perfect("N2", T, { N2: { viscosity: { model: "estimate" } } }).mu, perfect("N2", T).mu, 0.07);
  },
);

test("every species has finite, positive transport properties from 20 K to 50,000 K", () => {
  for (const name of GAS_NAMES) {
    const values = [20, 300, 2000, 50000].flatMap((T) => [perfect(name, T).mu, perfect(name, T).k]);
    expect(
      values.filter((value) => !(value > 0 && value < Infinity)),
      name,
    ).toEqual([]);
  }
});

test("an ideal mixture weights its gases by mass fraction over the root of the molar mass", () => {
  const pure = ["air", "He"].map((name) => properties({ model: "IdealGas", species: [name] }, 500).mu);
  const weights = [0.75 / Math.sqrt(0.02896), 0.25 / Math.sqrt(0.0040026)];
  const { mu } = properties({ model: "IdealGasMix", species: ["air", "He"] }, 500, { air: 0.75, He: 0.25 });
  expectClose(mu, (weights[0] * pure[0] + weights[1] * pure[1]) / (weights[0] + weights[1]), 1e-14);
});

test("Wilke's rule gives Bird, Stewart and Lightfoot's example 1.4-2", () => {
  const { mu } = gordonMcBride([0.133, 0.039, 0.828], [44.01, 32, 28.016], [1462, 2031, 1754], [1, 1, 1]);
  expectClose(mu, 1714, 5e-4);
});

test("a mixture of identical gases has their properties", () => {
  fc.assert(
    fc.property(fractions(3), between(0.002, 0.1), (x, M) => {
      const { mu, k } = gordonMcBride(x, [M, M, M], [2, 2, 2], [5, 5, 5]);
      expectClose([mu, k], [2, 5], 1e-14);
    }),
  );
});
