import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ausmdv } from "#built/engine/equations/navier-stokes/fluxes/ausmdv";
import { efm } from "#built/engine/equations/navier-stokes/fluxes/efm";
import { hanel } from "#built/engine/equations/navier-stokes/fluxes/hanel";
import { faceValues, reachBehind } from "#built/core/numerics/muscl";
import { isShock } from "#built/engine/equations/navier-stokes/shock-detector";
import { between, expectClose, fractions, total } from "../support/numbers.js";

function stateOf(rho, p, mach, along = 0, massf = [0.5, 0.5]) {
  const a = Math.sqrt((1.4 * p) / rho);
  return { rho, p, a, T: p / rho, u: (2.5 * p) / rho, vel: [mach * a, along], massf, scalars: [] };
}
const states = (low, high) =>
  fc
    .tuple(between(0.1, 5), between(0.1, 5), between(low, high), between(-2, 2), fractions(2))
    .map((x) => stateOf(...x));
const listed = ({ mass, momentum, energy, species }) => [mass, ...momentum, energy, ...species];

function eulerFlux({ rho, p, u, vel: [vx, vy], massf }) {
  const mass = rho * vx;
  return [mass, mass * vx + p, mass * vy, mass * (u + (vx * vx + vy * vy) / 2) + p * vx, ...massf.map((f) => mass * f)];
}

describe.each(Object.entries({ ausmdv, hanel, efm }))("%s", (_, flux) => {
  test("is the Euler flux between equal states", () => {
    fc.assert(
      fc.property(states(-3, 3), (state) => expectClose(listed(flux(state, state)), eulerFlux(state), 1e-12, 1e-12)),
    );
  });

  test("takes all from upstream in hypersonic flow", () => {
    fc.assert(
      fc.property(states(60, 80), states(60, 80), (left, right) =>
        expectClose(listed(flux(left, right)), eulerFlux(left), 1e-11, 1e-9),
      ),
    );
  });

  test("is the same in a mirror, and its species add up to its mass", () => {
    const mirrored = (state) => ({ ...state, vel: [-state.vel[0], state.vel[1]] });
    fc.assert(
      fc.property(states(-2, 2), states(-2, 2), (left, right) => {
        const direct = flux(left, right);
        const image = listed(flux(mirrored(right), mirrored(left))).map((value, n) => (n === 1 ? value : -value));
        expectClose(image, listed(direct), 1e-12, 1e-12);
        expectClose(total(direct.species), direct.mass, 1e-12, 1e-12);
      }),
    );
  });
});

test("AUSMDV keeps a stationary contact exactly", () => {
  expectClose(listed(ausmdv(stateOf(1, 2, 0, 1), stateOf(7, 2, 0, -1))), [0, 2, 0, 0, 0, 0], 0, 1e-14);
});

test("EFM gives the effusion of kinetic theory into a vacuum", () => {
  expectClose(efm(stateOf(2, 3, 0), stateOf(1e-30, 1e-30, 0)).mass, 2 * Math.sqrt(1.5 / (2 * Math.PI)), 1e-14);
});

describe("reconstruction", () => {
  const four = (arbitrary) => fc.array(arbitrary, { minLength: 4, maxLength: 4 });
  const spacingOf = (w) => ({
    inverseGaps: [0, 1, 2].map((n) => 2 / (w[n] + w[n + 1])),
    halfWidths: [w[1] / 2, w[2] / 2],
    reaches: [reachBehind(w[0], w[1], w[2]), reachBehind(w[3], w[2], w[1])],
  });

  test("is exact for a parabola on cells of any widths, when it is not limited", () => {
    fc.assert(
      fc.property(four(between(0.1, 2)), between(-3, 3), between(-3, 3), (w, b, c) => {
        const centres = [-w[1] - w[0] / 2, -w[1] / 2, w[2] / 2, w[2] + w[3] / 2];
        const q = centres.map((x) => 5 + b * x + c * x * x);
        expectClose(faceValues({ apply_limiter: false, extrema_clipping: false }, spacingOf(w), q), [5, 5], 1e-13);
      }),
    );
  });

  test("makes no new extremum, and keeps the value of a cell that is one", () => {
    const limiting = { apply_limiter: true, extrema_clipping: true, epsilon_van_albada: 1e-30 };
    fc.assert(
      fc.property(four(between(0.1, 2)), four(between(-1, 1)), (w, q) => {
        const values = faceValues(limiting, spacingOf(w), q);
        for (const value of values) expect((value - q[1]) * (value - q[2])).toBeLessThanOrEqual(0);
        if ((q[1] - q[0]) * (q[2] - q[1]) < 0) expectClose(values[0], q[1], 0, 1e-12);
      }),
    );
  });
});

test.each([
  ["a sharp compression", [-31, 0], true],
  ["a gentle compression", [-29, 0], false],
  ["an expansion", [90, 0], false],
  ["a compression with shear", [-90, 21], false],
])("the shock detector judges %s", (_, jump, expected) => {
  const tolerances = { compression_tolerance: -0.3, shear_tolerance: 0.2 };
  expect(isShock(tolerances, { vel: [0, 0], a: 100 }, { vel: jump.toReversed(), a: 200 }, [0, 1])).toBe(expected);
});
