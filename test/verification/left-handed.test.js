// A grid from a file may be left-handed. Its faces keep their names, and its flow is that of the same cells in any other order.
import { test } from "vitest";
import { noSlipWall } from "#built/engine/boundaries/walls";
import { Vector3 } from "#built/engine/mesh/geometry/vector3";
import { unstructured } from "#built/engine/mesh/grids/unstructured/rebuilding";
import { Domain, Job, StructuredGrid } from "#built/scripts/api";
import { simulate } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";
import { centresOf, sutherlandAir } from "../support/viscous.js";

const FACES = ["west", "east", "south", "north", "bottom", "top"];
const { gas } = sutherlandAir(2);
const CONDITIONS = {
  west: { kind: "supersonicInflow", flowState: { p: 2e5, T: 400, velx: 700, vely: 40 } },
  east: { kind: "simpleOutflow" },
  south: noSlipWall({ T: 350 }),
};

/** Half of a bent duct, with its index along the axis `reversed` running backwards. */
function addHalf(domain, half, dimensions, reversed, convert) {
  const cells = [3, 4, dimensions === 3 ? 3 : 0];
  const grid = StructuredGrid.of(
    cells.map((n) => n + 1),
    (index) => {
      const [r, y, z] = index.map((n, axis) => (axis === reversed ? cells[axis] - n : n) / (cells[axis] || 1));
      const x = r + half;
      return new Vector3(x + 0.1 * y * (1 + z), 1 + y + 0.08 * Math.sin(2 * x + z), z * (1 + 0.1 * x * y));
    },
  );
  const sides = FACES.map((face, n) => [face, FACES[n >> 1 === reversed ? n ^ 1 : n]]);
  const given = sides.filter(([, side]) => CONDITIONS[side] && side !== ["east", "west"][half]);
  domain.addBlock({
    grid: convert(grid),
    initialState: (x, y) => ({ p: 1e5 + 2e4 * y, T: 300 + 30 * x, velx: 200, vely: 60 * x }),
    bcList: Object.fromEntries(given.map(([face, side]) => [face, CONDITIONS[side]])),
  });
}

async function flowWith(reversals, { convert = (grid) => grid, ...config }) {
  const domain = new Domain();
  reversals.forEach((reversed, half) => addHalf(domain, half, config.dimensions ?? 2, reversed, convert));
  domain.identifyConnections();
  const settings = { viscous: true, fixed_time_step: true, dt_init: 1e-5, max_time: 1, max_step: 20, ...config };
  const result = await simulate(new Job({ gas, domain, config: settings }));
  const keys = centresOf(result).map(([x, y, z], n) => x + Math.E * y + Math.PI * z + 1e-9 * result.field("T")[n]);
  const order = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  return [result.field("volume", "grid"), ...["p", "T", "vel_x", "vel_y"].map((name) => result.field(name))].map(
    (values) => order.map((cell) => values[cell]),
  );
}

test.each([
  ["planar", {}],
  ["axisymmetric", { axisymmetric: true, spatial_deriv_calc: "divergence" }],
  ["3D", { dimensions: 3 }],
  [
    "axisymmetric, on elements",
    { axisymmetric: true, discretization: "dg", dg_nodes: "gauss", polynomial_degree: 2, dt_init: 2e-6 },
  ],
  ["3D, on elements", { dimensions: 3, discretization: "dg", dg_nodes: "gauss", polynomial_degree: 1, dt_init: 2e-6 }],
  ["on meshes", { convert: (grid) => unstructured(grid) }],
])("left-handed blocks, joined to each other or to right-handed ones, give the same flow: %s", async (_, config) => {
  const expected = await flowWith([-1, -1], config);
  for (const reversals of [
    [1, -1],
    [0, (config.dimensions ?? 2) - 1],
  ])
    (await flowWith(reversals, config)).forEach((values, n) => expectClose(values, expected[n], 1e-9, 1e-7));
});
