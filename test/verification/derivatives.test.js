// The compiler's J·v and block Jacobian, against central differences of R itself.
import { describe, expect, test } from "vitest";
import { ChemistryUpdate, Domain, GasModel, Job } from "#built/scripts/api";
import { BOUNDARY_RULES } from "#built/engine/boundaries/rules";
import { stagnationInflow } from "#built/engine/boundaries/stagnation-inflow";
import { noSlipWall } from "#built/engine/boundaries/walls";
import { FLUX_CALCULATORS } from "#built/engine/equations/navier-stokes/fluxes/calculators";
import { INTERPOLATOR_NAMES } from "#built/engine/equations/navier-stokes/reconstruction";
import { air, mappedGrid, oneBlock, warp } from "../support/flows.js";
import { mixedCube, simplices } from "../support/meshes.js";
import { expectClose, total } from "../support/numbers.js";
import { bent, DG, rough } from "../support/periodic.js";
import { discrepancy, product, withResidual } from "../support/residuals.js";
import { solidGrid } from "../support/viscous.js";

const nitrogen = new GasModel({ model: "ThermallyPerfectGas", species: ["N2", "N"] });
const row = (n) => [700 + 90 * n, 720 + 100 * n, 290 + 10 * n, 1000, 1.4 - 0.03 * n, 2e-5 * (1 + n), 0.03 * (1 + n)];
const axes = { with_entropy: 1, iesteps: 2, irsteps: 1, emin: 1e5, de: 2e6, lrmin: -3, dlr: 4 };

/** Each with the species that its flow is to have, and its pressure. */
const GASES = {
  "an ideal gas": () => [air],
  "a mixture of ideal gases": () => [new GasModel({ model: "IdealGasMix", species: ["air", "He"] }), ["air", "He"]],
  "a thermally perfect gas": () => [new GasModel({ model: "ThermallyPerfectGas", species: ["CO2"] })],
  "a thermally perfect mixture": () => [nitrogen, ["N2", "N"]],
  "a Redlich–Kwong mixture": () => [
    new GasModel({ model: "Redlich-Kwong", species: ["N2", "CO2"] }),
    ["N2", "CO2"],
    5e7,
  ],
  "a gas at equilibrium": () => [
    new GasModel({ model: "CEAGas", CEAGas: { speciesList: ["O2", "O"], reactants: { O2: 1 } } }),
  ],
  "a look-up table": () => [
    new GasModel({ model: "look-up table", ...axes, data: [0, 1, 2].map((e) => [row(e), row(e + 0.4)]) }),
  ],
  "the one-step gas": () => [
    new GasModel({ model: "IdealGasAB", IdealGasAB: { R: 287, gamma: 1.3, q: 3e5, alpha: 1e3, Ti: 400 } }),
    ["A", "B"],
  ],
};

/** Cells of about a micrometre, in which diffusion is as strong as convection. */
const SIZE = 1e-5;
const small =
  (position) =>
  (...at) =>
    position(...at).map((x, d) => SIZE * (x + (d === 1 ? 0.5 : 0)));
const sheet = (...cells) => mappedGrid(...cells, small(warp));
const DIFFUSIVE = {
  viscous: true,
  mass_diffusion_model: "ficks_first_law",
  diffusion_coefficient_type: "constant_lewis_number",
};

function jobOf({ gas = air, species, p = 1e5, grid = sheet(5, 4), config, ...rest }) {
  const { dimensions } = grid;
  const flow = rough(dimensions, species, p);
  const initialState = (...at) => {
    // Askew, so that no two cells share a value: there a limiter has a kink, and R has no derivative.
    const [x, y, z] = at.map(
      (value, d) => (0.37 * value + 0.0713 * at[(d + 1) % 3] + 0.0291 * at[(d + 2) % 3]) / SIZE + 0.1 * d,
    );
    return { ...flow(x, y, z), scalars: { dye: Math.sin(5 * x + 3 * y + z) } };
  };
  const flowState = initialState(0, 0, 0);
  const conditions = {
    west: { kind: "supersonicInflow", flowState },
    east: { kind: "fixedPressure", parameters: () => ({ p }) },
    south: noSlipWall({ T: 1800 }),
  };
  const sides = grid.boundaries ? { bcDict: conditions } : { bcList: conditions };
  return oneBlock({
    gas,
    grid,
    initialState,
    ...sides,
    config: { dimensions, passive_scalars: ["dye"], gravity: { x: 1e9 }, ...config },
    ...rest,
  });
}

/** J·v is the derivative of R, and the assembled blocks give the same product. */
const expectDerivatives = (job, options) =>
  withResidual(
    job,
    ({ direction, times, differenced, jacobian }) => {
      const exact = times(direction);
      expect(discrepancy(exact, differenced(direction))).toBeLessThan(1e-6);
      jacobian.assemble();
      expect(discrepancy(product(jacobian, direction), exact)).toBeLessThan(1e-10);
    },
    options,
  );

describe.each(Object.entries(GASES))("in %s", (_, make) => {
  const [gas, species, p] = make();

  test.each(INTERPOLATOR_NAMES)("J·v matches differences, reconstructing %s", (thermo_interpolator) =>
    expectDerivatives(jobOf({ gas, species, p, config: { ...DIFFUSIVE, thermo_interpolator } })),
  );

  test("each column of the block Jacobian matches differences, and none has an entry outside the stencil", () =>
    withResidual(jobOf({ gas, species, p, config: DIFFUSIVE }), ({ jacobian, scales, differenced }) => {
      jacobian.assemble();
      for (const [cell, own] of scales.entries()) {
        for (const variable of own.keys()) {
          const unit = scales.map((all, n) => all.map((scale, c) => (n === cell && c === variable ? scale : 0)));
          const [actual, expected] = [product(jacobian, unit), differenced(unit, 1e-6)].map((column) =>
            column.flatMap((all, n) => all.map((value, c) => value / scales[n][c])),
          );
          expectClose(actual, expected, 0, 1e-6 * Math.max(...expected.map(Math.abs)));
        }
      }
    }));

  test("R does not depend on where it was last found", () =>
    withResidual(jobOf({ gas, species, p, config: DIFFUSIVE }), ({ rate, differenced, direction }) => {
      const first = rate();
      differenced(direction, 1e-4);
      expect(rate()).toEqual(first);
    }));

  test("J·v matches differences on elements", () =>
    expectDerivatives(
      jobOf({ gas, species, p, grid: sheet(3, 3), config: { ...DIFFUSIVE, ...DG, polynomial_degree: 2 } }),
    ));
});

test.each(Object.keys(FLUX_CALCULATORS))(
  "the flux %s has its derivative, which is finite in a uniform stream too",
  async (flux_calculator) => {
    await expectDerivatives(jobOf({ config: { flux_calculator } }));
    for (const velx of [0, 900]) {
      const job = oneBlock({ grid: sheet(4, 4), initialState: { p: 1e5, T: 300, velx }, config: { flux_calculator } });
      expect((await withResidual(job, ({ times, direction }) => times(direction))).flat().every(Number.isFinite)).toBe(
        true,
      );
    }
  },
);

test.each(Object.keys(BOUNDARY_RULES).filter((kind) => !kind.startsWith("given")))(
  "the rule %s has its derivative",
  (kind) => {
    const flowState = { p: 1.4e5, T: 2600, velx: 50, scalars: { dye: 2 } };
    const condition =
      kind === "reservoirInflow"
        ? stagnationInflow({ stagnationState: flowState, direction_type: "normal", mass_flux: 0 })
        : { kind, ...(BOUNDARY_RULES[kind].parameters && { flowState }) };
    const bcList = { west: condition, east: condition, south: condition, north: condition };
    return expectDerivatives(jobOf({ gas: nitrogen, species: ["N2", "N"], bcList, config: DIFFUSIVE }));
  },
);

const dissociation = [{ equation: "N2 + M <=> 2 N + M", fr: { model: "Arrhenius", A: 7e27, n: -1.6, C: 113200 } }];
const triangles = () => simplices(4, 2, { place: small((x, y) => [x, y]) });

test.each([
  ["a 3D block", () => ({ grid: solidGrid([4, 3, 3], small(bent)), config: DIFFUSIVE })],
  ["axisymmetric flow", () => ({ config: { ...DIFFUSIVE, axisymmetric: true } })],
  ["first order", () => ({ config: { interpolation_order: 1 } })],
  ["TeCNO of order 5", () => ({ grid: sheet(12, 6), config: { flux_calculator: "ranocha", interpolation_order: 5 } })],
  ["a periodic block", () => ({ grid: sheet(6, 5), periodic: [["west", "east"]], config: DIFFUSIVE })],
  ["triangles", () => ({ grid: triangles(), config: DIFFUSIVE })],
  [
    "triangles with Barth's limiter",
    () => ({ grid: triangles(), config: { unstructured_limiter: "barth", use_extended_stencil: true } }),
  ],
  ["cells of every 3D shape", () => ({ grid: mixedCube(3, { place: small((...at) => at) }), config: DIFFUSIVE })],
  [
    "Gauss's nodes, blended at shocks",
    () => ({
      grid: sheet(4, 3),
      config: { ...DIFFUSIVE, ...DG, polynomial_degree: 2, dg_nodes: "gauss", shock_capturing: true },
    }),
  ],
  [
    "reactions in the residual",
    () => ({
      ...{ gas: nitrogen, species: ["N2", "N"], chemistry: new ChemistryUpdate(nitrogen, { reactions: dissociation }) },
      config: { chemistry_update: "integral" },
    }),
  ],
])("the derivatives hold for %s", (_, make) => expectDerivatives(jobOf(make())));

test.each(["native", "js"])("the derivatives hold on the %s back end", (backend) =>
  expectDerivatives(jobOf({ gas: nitrogen, species: ["N2", "N"], grid: sheet(4, 3), config: DIFFUSIVE }), { backend }),
);

test("they hold across a rotated join, between arenas, and on two threads", () => {
  const domain = new Domain();
  const flow = rough(2);
  const sector = (first) =>
    domain.addBlock({
      grid: mappedGrid(5, 18, (r, s) => [Math.cos, Math.sin].map((f) => SIZE * (1 + r) * f(0.6 * (first + s)))),
      initialState: (x, y) => flow((0.3 * x) / SIZE, (0.3 * y) / SIZE, 0),
    });
  const [a, b] = [sector(0), sector(1)];
  domain.connect(a, "north", b, "south");
  domain.connect(b, "north", a, "south");
  return expectDerivatives(new Job({ gas: air, domain, config: { viscous: true } }), { threads: 2, arenaBytes: 1 });
});

test("R of a linear shear is its viscous heating, and norms and dot products are sums over the cells", () => {
  const [mu, shear] = [0.5, 200];
  const gas = new GasModel({
    model: "IdealGas",
    IdealGas: {
      mMass: 0.029,
      gamma: 1.4,
      viscosity: { model: "constant", mu },
      thermCondModel: { model: "constant", k: 1 },
    },
  });
  const job = oneBlock({
    ...{ gas, grid: mappedGrid(3, 40), periodic: [["west", "east"]], config: { viscous: true } },
    initialState: (x, y) => ({ p: 1e5, T: 300, velx: shear * y }),
    bcList: {
      south: noSlipWall({}),
      north: noSlipWall({ velocity: (at) => at.times(0).plus({ x: shear, y: 0, z: 0 }) }),
    },
  });
  return withResidual(job, ({ rate, residual, times, direction }) => {
    const R = rate();
    for (const cell of R) expectClose(cell, [0, 0, 0, mu * shear ** 2], 1e-8, 1e-6);
    expectClose(residual.norms(residual.R).energy, Math.sqrt(120) * mu * shear ** 2, 1e-8);
    const Jv = times(direction);
    expectClose(
      residual.dot(residual.v, residual.Jv),
      total(Jv.flatMap((cell, n) => cell.map((value, c) => value * direction[n][c]))),
      1e-12,
    );
  });
});
