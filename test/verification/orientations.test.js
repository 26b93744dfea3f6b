import { beforeAll, expect, test } from "vitest";
import { Domain, Job } from "#built/scripts/api";
import { noSlipWall } from "#built/engine/boundaries/walls";
import { simulate } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";
import { centresOf, solidGrid, sutherlandAir } from "../support/viscous.js";

const FACES = ["west", "east", "south", "north", "bottom", "top"];
const CELLS = [3, 4, 5];
const { gas } = sutherlandAir(2);

/** The 24 ways to turn a block. Index n runs along `axes[n]` of space, backwards if `flips[n]`. */
const ROTATIONS = ["012", "120", "201", "021", "102", "210"].flatMap((order, n) =>
  ["000", "011", "101", "110"].map((bits) => ({
    axes: [...order].map(Number),
    flips: [...bits].map((bit) => (bit === "1") !== n >= 3),
  })),
);

/** A duct whose faces are all curved, so that no two cells are alike. */
const bent = ([x, y, z]) => [x + 0.1 * y * z, y + 0.08 * Math.sin(2 * x + z), z + 0.1 * x * y - 0.05 * y * y];

const CONDITIONS = {
  west: { kind: "supersonicInflow", flowState: { p: 3e5, T: 400, velx: 700, vely: 40, velz: -60 } },
  east: { kind: "simpleOutflow" },
  south: noSlipWall({ T: 350 }),
  top: noSlipWall({}),
};

/** Adds one half of the duct. `joined` is the side of it that meets the other. */
function addHalf(domain, start, joined, { axes, flips }) {
  const position = (...at) => {
    const point = [start, 0, 0];
    axes.forEach((axis, n) => (point[axis] += flips[n] ? 1 - at[n] : at[n]));
    return bent(point);
  };
  const sides = FACES.map((face, n) => [face, FACES[2 * axes[n >> 1] + ((n % 2) ^ flips[n >> 1])]]);
  domain.addBlock({
    grid: solidGrid(
      axes.map((axis) => CELLS[axis]),
      position,
    ),
    initialState: (x, y, z) => ({ p: 1e5 + 2e4 * y * z, T: 300 + 30 * x, velx: 200, vely: 60 * z, velz: -50 * x * y }),
    bcList: Object.fromEntries(sides.flatMap(([face, side]) => (side === joined ? [] : [[face, CONDITIONS[side]]]))),
  });
}

async function flowIn(addBlocks) {
  const domain = new Domain();
  addBlocks(domain);
  domain.identifyConnections();
  const config = { dimensions: 3, viscous: true, fixed_time_step: true, dt_init: 4e-5, max_time: 1, max_step: 40 };
  const result = await simulate(new Job({ gas, domain, config }));
  const keys = centresOf(result).map(([x, y, z]) => x + Math.E * y + Math.PI * z);
  const order = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  return ["p", "T", "vel_x", "vel_y", "vel_z"].map(result.field).map((values) => order.map((cell) => values[cell]));
}

const halves = (first, second) => (domain) => {
  addHalf(domain, 0, "east", ROTATIONS[first]);
  addHalf(domain, 1, "west", ROTATIONS[second]);
};

let aligned;
beforeAll(async () => void (aligned = await flowIn(halves(0, 0))));

test("the shock from the inflow crosses the join", () => {
  // The gas starts below 1.3e5 Pa, and half of the cells lie before the join.
  expect(aligned[0].filter((p) => p > 1.5e5).length).toBeGreaterThan(0.6 * aligned[0].length);
});

test.each([...ROTATIONS.keys()])("a viscous 3D flow is the same with its blocks in orientation %i", async (n) => {
  const turned = await flowIn(halves((7 * n + 5) % 24, n));
  turned.forEach((values, variable) => expectClose(values, aligned[variable], 1e-10, 1e-8));
});
