import { expect, test } from "vitest";
import { Domain } from "#built/scripts/api";
import { mappedGrid } from "../support/flows.js";
import { errorsIn, exactBoundary, exactState, ordersOf, skewed } from "../support/manufactured.js";
import { simplices } from "../support/meshes.js";
import { solidGrid } from "../support/viscous.js";

const PAIRS = [
  ["west", "east"],
  ["south", "north"],
  ["bottom", "top"],
];

function errors(n, { bounded, ...config }) {
  const { dimensions } = config;
  const [domain, pairs] = [new Domain(), PAIRS.slice(0, dimensions)];
  const block = domain.addBlock({
    grid: dimensions === 2 ? mappedGrid(n, n, skewed) : solidGrid([n, n, n], skewed),
    initialState: exactState(dimensions),
    bcList: bounded && Object.fromEntries(pairs.flat().map((face) => [face, exactBoundary])),
  });
  if (!bounded) for (const [a, b] of pairs) domain.connect(block, a, block, b);
  // Every grid stops at the same time, after steps that are short enough for diffusion.
  return errorsIn(domain, { steps: Math.round(n ** 2 / 8), ...config });
}

const orders = (sizes, config) => ordersOf(sizes, (n) => errors(n, config));

const FLOWS = [
  ["a periodic plane", [32, 64], { dimensions: 2 }],
  ["a plane with given boundaries", [24, 48], { dimensions: 2, bounded: true }],
  ["an axisymmetric ring", [36, 54], { dimensions: 2, bounded: true, axisymmetric: true }],
  ["a periodic cube", [16, 24], { dimensions: 3 }],
];

for (const spatial_deriv_calc of ["least_squares", "divergence"]) {
  test.each(FLOWS)(`viscous flow in %s is second order with ${spatial_deriv_calc}`, async (_, sizes, flow) => {
    expect(Math.min(...(await orders(sizes, { ...flow, spatial_deriv_calc })))).toBeGreaterThan(1.85);
  });
}

test("the manufactured flow is not approached without the viscous terms", async () => {
  expect(Math.max(...(await orders([16, 32], { dimensions: 2, viscous: false })))).toBeLessThan(0.5);
});

test.each([
  ["inviscid flow on irregular triangles", [24, 48], { dimensions: 2, inviscid: true, duration: 2e-3 }],
  ["viscous flow on irregular triangles", [24, 48], { dimensions: 2 }],
  [
    "viscous axisymmetric flow on irregular triangles",
    [24, 48],
    { dimensions: 2, axisymmetric: true, use_extended_stencil: true },
  ],
  ["inviscid flow on irregular tetrahedra", [10, 16], { dimensions: 3, inviscid: true }],
  ["viscous flow on irregular tetrahedra", [10, 16], { dimensions: 3, duration: 2e-4 }],
])("%s converges at about second order", async (_, sizes, config) => {
  const { dimensions, inviscid, duration = 5e-4 } = config;
  const found = await ordersOf(sizes, (n) => {
    const domain = new Domain();
    const grid = simplices(n, dimensions, { place: skewed });
    domain.addBlock({
      grid,
      initialState: exactState(dimensions),
      bcList: { ...grid.boundaries.map(() => exactBoundary) },
    });
    return errorsIn(domain, {
      steps: Math.ceil(duration * (inviscid ? 1500 * n : 700 * n ** 2) * (dimensions - 1)),
      ...config,
    });
  });
  const [pressure, ...others] = found;
  expect(Math.min(...others)).toBeGreaterThan(1.8);
  // On irregular cells a stress is only of first order, and where viscosity rules, pressure has to balance that error.
  expect(pressure).toBeGreaterThan(inviscid ? 1.8 : 1.6);
});
