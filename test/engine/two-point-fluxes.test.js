// Entropy and its variables are worked out here from the gas model's public methods, apart from the fluxes' own.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BOUNDARY_RULES } from "#built/engine/boundaries/rules";
import { dissipation, DISSIPATIONS } from "#built/engine/equations/navier-stokes/entropy/dissipation";
import { enoJump } from "#built/core/numerics/eno";
import { entropyVariables, pointOf } from "#built/engine/equations/navier-stokes/entropy/variables";
import { paired } from "#built/engine/equations/values";
import { FLUX_CALCULATORS } from "#built/engine/equations/navier-stokes/fluxes/calculators";
import { combination, difference, listed as inOrderOf } from "#built/engine/equations/values";
import { conservedOf, eulerFlux } from "#built/engine/equations/navier-stokes/state";
import { stateOf } from "#built/engine/equations/navier-stokes/flow-condition";
import { midway } from "#built/engine/equations/navier-stokes/entropy/midway";
import { RUNGE_KUTTA_SCHEMES } from "#built/core/numerics/runge-kutta";
import { mixingEntropy } from "#built/gas/thermo/mixture";
import { equationOfState } from "#built/gas/thermo/equation-of-state";
import { GasModel } from "#built/scripts/api";
import { air, R_AIR } from "../support/flows.js";
import { mixture } from "../support/gases.js";
import { between, expectClose, fractions, total } from "../support/numbers.js";
import { shockTube } from "../support/riemann.js";

const listed = (amounts) => inOrderOf(amounts, { mass: 0, energy: 0, momentum: [], species: [] });
const [nitrogen, oxygen] = [mixture("N2"), mixture("O2 O N2")];
const heliumAir = new GasModel({ model: "IdealGasMix", species: ["air", "He"] });
const X = [1, 0, 0];
const ideal = (rho, velx, p) => stateOf(air, { p, T: p / (rho * R_AIR), velx });
const dotted = (a, b) => total(a.map((x, n) => x * b[n]));
const entropyOf = ({ mixture: gas }, state) =>
  state.rho * (equationOfState(gas, state.massf).entropy(state) + mixingEntropy(gas, state.massf));

/** The CEA fits of these species are blended about 1000 K and 6000 K. */
const SMOOTH = between(1300, 5400);
const BLENDED = between(850, 1150);
const vectors = (most) => fc.array(between(-most, most), { minLength: 3, maxLength: 3 });

function states(gas, temperatures = SMOOTH) {
  return fc.tuple(between(3, 6), temperatures, vectors(2000), fractions(gas.nSpecies()));
}

const made = (gas, [logP, T, [velx, vely, velz], shares]) =>
  stateOf(gas, {
    p: 10 ** logP,
    T,
    velx,
    vely,
    velz,
    massf: Object.fromEntries(gas.speciesNames.map((name, s) => [name, shares[s]])),
  });

/** Two states: unrelated, or as little as 1e-15 of the way from one to the other. */
function pairs(gas, temperatures) {
  const towards = (a, b, t) => (Array.isArray(a) ? a.map((one, n) => towards(one, b[n], t)) : a + t * (b - a));
  return fc
    .tuple(states(gas, temperatures), states(gas, temperatures), fc.oneof(fc.constant(0), between(-15, 0)))
    .map(([a, b, power]) => [made(gas, a), made(gas, towards(a, b, 10 ** power))]);
}

const twoPoint = (name, gas, left, right, n) =>
  FLUX_CALCULATORS[name].twoPoint(pointOf(gas.mixture, left), pointOf(gas.mixture, right), n, gas.mixture);
const variables = ({ mixture: gas }, state) => entropyVariables(gas, pointOf(gas, state));

/** [w]·f − [ψ], which is minus the entropy that a flux produces, relative to the size of its terms. */
function destroyed(gas, [left, right], flux, n = X) {
  const [l, r] = [left, right].map((state) => variables(gas, state));
  const potential = ({ p, T, vel }) => (p * dotted(vel, n)) / T;
  const sizes = listed(flux).map((f, c) => Math.abs(f) * (Math.abs(listed(l)[c]) + Math.abs(listed(r)[c])));
  const scale = total(sizes) + total([left, right].map(({ p, T, a }) => (p * a) / T));
  return (paired(difference(r, l), flux) - potential(right) + potential(left)) / scale;
}

function expectSameFlux(got, wanted, [left, right], tolerance) {
  const [rho, speed] = [left.rho + right.rho, left.a + right.a + Math.hypot(...left.vel, ...right.vel)];
  const energy = speed ** 2 + Math.abs(left.u) + Math.abs(right.u);
  const scales = listed({ mass: 1, momentum: X.map(() => speed), energy, species: wanted.species.map(() => 1) });
  const scaled = (flux) => listed(flux).map((f, c) => f / (rho * speed * scales[c]));
  expectClose(scaled(got), scaled(wanted), 0, tolerance);
}

test.each([
  ["ideal air", air],
  ["a reacting mixture", oxygen],
  ["a dense mixture", mixture("N2 CO2", "Redlich-Kwong")],
])("the entropy variables of %s are the gradient of −ρs", (_, gas) => {
  const blend = fc
    .tuple(between(0.1, 1), between(0.1, 1), between(0.1, 1))
    .map((parts) => parts.slice(0, gas.nSpecies()));
  fc.assert(
    fc.property(states(gas), blend, blend, ([logP, T, vel], own, other) => {
      const at = (t) => {
        const parts = own.map((part, s) => part + t * other[s]);
        return made(gas, [
          logP + 1 + t,
          T * (1 + t),
          vel.map((v) => v + 500 * t),
          parts.map((part) => part / total(parts)),
        ]);
      };
      const [low, middle, high] = [-1e-6, 0, 1e-6].map(at);
      const change = paired(variables(gas, middle), difference(conservedOf(high), conservedOf(low)));
      expectClose(change, entropyOf(gas, low) - entropyOf(gas, high), 1e-7, 1e-10 * middle.rho);
    }),
  );
});

test.each([
  ["ismail_roe", [-0.0987255, 0.5956303, -0.2757216]],
  ["chandrashekar", [-0.0654814, 0.5450097, -0.1771705]],
  ["ranocha", [-0.0654814, 0.6315481, -0.3358243]],
])("%s has the value of its paper's formula", (name, expected) => {
  const { mass, momentum, energy } = twoPoint(name, air, ideal(1, 0.3, 1), ideal(0.4, -0.5, 0.25), X);
  expectClose([mass, momentum[0], energy], expected, 0, 6e-8);
});

const CONSERVATIVE = [
  ...["ismail_roe", "chandrashekar", "ranocha", "tadmor_zhong"].map((name) => [name, "air", air]),
  ["aiello", "nitrogen", nitrogen],
  ["aiello", "a mixture", oxygen],
  ["oblapenko", "a mixture", oxygen],
  ["oblapenko", "helium and air", heliumAir],
];
const KINETIC = ["shima", "kennedy_gruber"].map((name) => [name, "a mixture", oxygen]);

describe.each([...CONSERVATIVE, ...KINETIC])("%s in %s", (name, _, gas) => {
  test("is consistent", () => {
    fc.assert(
      fc.property(pairs(gas), ([state]) =>
        expectSameFlux(twoPoint(name, gas, state, state, X), eulerFlux(state), [state, state], 1e-14),
      ),
    );
  });

  test("is the same from the other side of its face", () => {
    fc.assert(
      fc.property(pairs(gas), vectors(1), (pair, n) => {
        const opposite = twoPoint(
          name,
          gas,
          ...pair,
          n.map((component) => -component),
        );
        expectSameFlux(combination([-1], [opposite]), twoPoint(name, gas, ...pair, n), pair, 1e-11);
      }),
    );
  });

  test("is symmetric", () => {
    fc.assert(
      fc.property(pairs(gas), vectors(1), ([left, right], n) =>
        expectSameFlux(twoPoint(name, gas, left, right, n), twoPoint(name, gas, right, left, n), [left, right], 1e-11),
      ),
    );
  });
});

describe.each(CONSERVATIVE)("%s in %s", (name, _, gas) => {
  const worst = (temperatures, tolerance) =>
    fc.assert(
      fc.property(pairs(gas, temperatures), vectors(1), (pair, n) => {
        expect(Math.abs(destroyed(gas, pair, twoPoint(name, gas, ...pair, n), n))).toBeLessThan(tolerance);
      }),
      { numRuns: 500 },
    );

  test("meets Tadmor's condition to round-off", () => worst(SMOOTH, 1e-13));
  // There the fits' own h and s disagree by about 1e-4. That enters only across jumps of less than 0.2% in T.
  test("meets it to 1e-6 where the CEA fits are blended", () => worst(BLENDED, 1e-6));

  test.each(DISSIPATIONS.slice(1))("never destroys entropy with %s dissipation", (entropy_dissipation) => {
    fc.assert(
      fc.property(pairs(gas), (pair) => {
        const flux = FLUX_CALCULATORS[name].flux(...pair, { gas: gas.mixture, entropy_dissipation });
        expect(destroyed(gas, pair, flux)).toBeLessThan(1e-13);
      }),
    );
  });
});

test("Tadmor and Zhong's flux is its own, and not the one that stands in for it", () => {
  const pair = [ideal(1, 0.3, 1), ideal(0.7, 0.1, 0.6)];
  expect(
    Math.abs(twoPoint("tadmor_zhong", air, ...pair, X).mass - twoPoint("ranocha", air, ...pair, X).mass),
  ).toBeGreaterThan(1e-3);
});

test.each(["shima", "kennedy_gruber", "ranocha", "aiello"])(
  "%s keeps kinetic energy, by Jameson's condition",
  (name) => {
    fc.assert(
      fc.property(pairs(air), vectors(1), ([left, right], n) => {
        const { mass, momentum } = twoPoint(name, air, left, right, n);
        const expected = n.map((own, d) => 0.5 * (mass * (left.vel[d] + right.vel[d]) + (left.p + right.p) * own));
        expectClose(momentum, expected, 1e-12, 1e-7);
      }),
    );
  },
);

test.each(["shima", "ranocha"])("%s keeps pressure and velocity uniform across a jump in density", (name) => {
  fc.assert(
    fc.property(between(0.1, 9), between(0.1, 9), between(-2, 2), (a, b, v) => {
      const { mass, energy } = twoPoint(name, air, ideal(a, v, 3), ideal(b, v, 3), X);
      expectClose(energy - 0.5 * mass * v * v, 3.5 * 3 * v, 1e-12, 1e-12);
    }),
  );
});

test("a species that neither side has does not move", () => {
  const [left, right] = [3000, 4000].map((T) => stateOf(oxygen, { p: 1e5, T, velx: 300, massf: { O2: 1 } }));
  const { species } = FLUX_CALCULATORS.oblapenko.flux(left, right, {
    gas: oxygen.mixture,
    entropy_dissipation: "matrix",
  });
  expectClose(species.slice(1), [0, 0], 0, 1e-140);
});

test.each(["matrix", "hybrid", "ec1"])(
  "%s dissipation keeps a stationary contact between different gases",
  (entropy_dissipation) => {
    const [left, right] = [
      [2000, { O2: 1 }],
      [5000, { O: 0.3, N2: 0.7 }],
    ].map(([T, massf]) => stateOf(oxygen, { p: 1e5, T, massf }));
    const flux = FLUX_CALCULATORS.aiello.flux(left, right, { gas: oxygen.mixture, entropy_dissipation });
    expectSameFlux(flux, eulerFlux(left), [left, right], 1e-13);
  },
);

test.each([2, 3, 4, 5])("ENO of order %i keeps the sign of a jump, and leaves none in a polynomial", (order) => {
  const lists = fc.array(fc.oneof(between(-1, 1), fc.integer({ min: -1, max: 1 })), {
    minLength: 2 * order - 1,
    maxLength: 2 * order - 1,
  });
  fc.assert(
    fc.property(lists, (jumps) => {
      expect(enoJump(jumps) * jumps[order - 1]).toBeGreaterThanOrEqual(-1e-14);
      const polynomial = (x) => total(jumps.slice(0, order).map((c, power) => c * x ** power));
      expectClose(enoJump(jumps.map((_, n) => polynomial(n + 1) - polynomial(n))), 0, 0, 1e-10);
    }),
    { numRuns: 500 },
  );
});

test.each(DISSIPATIONS.slice(1))("TeCNO's %s dissipation never destroys entropy", (name) => {
  fc.assert(
    fc.property(fc.array(states(oxygen), { minLength: 6, maxLength: 6 }), (drawn) => {
      const cells = drawn.map((one) => pointOf(oxygen.mixture, made(oxygen, one)));
      const jump = difference(variables(oxygen, cells[3]), variables(oxygen, cells[2]));
      const [high, low] = [cells, cells.slice(2, 4)].map((line) =>
        paired(jump, dissipation(oxygen.mixture, name, line)),
      );
      // Where both cells choose one stencil, nothing is left of the jump but round-off.
      expect(high).toBeGreaterThanOrEqual(-1e-10 * low);
    }),
  );
});

test.each([...["godunov", "suliciu", "corrected_roe"].map((name) => [name, air]), ["corrected_roe", oxygen]])(
  "%s is consistent, and never destroys entropy",
  (name, gas) => {
    const flux = (...pair) => FLUX_CALCULATORS[name].flux(...pair, { gas: gas.mixture });
    fc.assert(
      fc.property(pairs(gas), (pair) => {
        expectSameFlux(flux(pair[0], pair[0]), eulerFlux(pair[0]), pair, 1e-13);
        expect(destroyed(gas, pair, flux(...pair))).toBeLessThan(1e-13);
      }),
    );
  },
);

test("Godunov's flux is that of the exact solution, in every part of the fan", () => {
  const [driver, driven] = [
    { rho: 1, p: 1, gamma: 1.4 },
    { rho: 0.125, p: 0.1, gamma: 1.4 },
  ];
  fc.assert(
    fc.property(between(-2, 2), (drift) => {
      const { rho, u, p } = shockTube(driver, driven).at(-drift);
      const flux = FLUX_CALCULATORS.godunov.flux(ideal(1, drift, 1), ideal(0.125, drift, 0.1));
      expectClose(listed(flux), listed(eulerFlux(ideal(rho, u + drift, p))), 1e-10, 1e-12);
    }),
  );
});

test("Svärd and Özcan's far field and wall never destroy entropy", () => {
  fc.assert(
    fc.property(pairs(oxygen), ([inside, far]) => {
      const face = { inside: [inside], outward: X, parameters: { state: far } };
      expect(
        destroyed(oxygen, [inside, far], BOUNDARY_RULES.farField.flux(face, { gas: oxygen.mixture })),
      ).toBeLessThan(1e-13);
      const same = BOUNDARY_RULES.farField.flux({ ...face, parameters: { state: inside } }, { gas: oxygen.mixture });
      expectSameFlux(same, eulerFlux(inside), [inside, far], 1e-13);
      const { momentum } = BOUNDARY_RULES.entropyStableWall.flux(face);
      expect((momentum[0] - inside.p) * inside.vel[0]).toBeGreaterThanOrEqual(0);
    }),
  );
});

test("Gouasmi's middle state turns a change of conserved quantities into that of entropy", () => {
  fc.assert(
    fc.property(states(air), states(air), (a, b) => {
      const [before, after] = [a, b].map((one) => made(air, one));
      const change = paired(
        variables(air, midway(air.mixture, before, after)),
        difference(conservedOf(after), conservedOf(before)),
      );
      expectClose(change, entropyOf(air, before) - entropyOf(air, after), 1e-11, 1e-9);
    }),
  );
});

test.each([
  ["ssp-rk43", 4],
  ["low-storage-rk4", 8],
])("%s meets Butcher's first %i conditions of order", (name, count) => {
  const [rows, b] = [[[], ...RUNGE_KUTTA_SCHEMES[name].slice(0, -1)], RUNGE_KUTTA_SCHEMES[name].at(-1)];
  const c = rows.map(total);
  const A = (values) => rows.map((row) => dotted(row, values));
  const times = (x, y) => x.map((value, n) => value * y[n]);
  const trees = [c.map(() => 1), c, times(c, c), A(c), times(c, times(c, c)), times(c, A(c)), A(times(c, c)), A(A(c))];
  expectClose(
    trees.slice(0, count).map((tree) => 1 / dotted(b, tree)),
    [1, 2, 3, 6, 4, 8, 12, 24].slice(0, count),
    1e-12,
  );
});
