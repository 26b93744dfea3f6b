import { expect, test } from "vitest";
import { Domain, Job } from "#built/scripts/api";
import { air, mappedGrid, nearest, oneBlock, simulate, warp } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";

const initialState = (x, y) => ({ p: Math.hypot(x - 0.4, y - 0.3) < 0.2 ? 1e6 : 1e5, T: 300, vely: 100 * x });
const config = { max_time: 1, max_step: 40 };
const whole = () => simulate(oneBlock({ grid: mappedGrid(12, 8, warp), initialState, config }));

function expectSameFlow(result, reference) {
  const order = reference.x.map((x, n) => nearest(result, x, reference.y[n]));
  for (const name of ["rho", "p", "vel_x", "vel_y"]) {
    const values = result.field(name);
    expectClose(
      order.map((n) => values[n]),
      reference.field(name),
      1e-10,
      1e-9,
    );
  }
}

const TURNS = [(r, s) => [r, s], (r, s) => [1 - s, r], (r, s) => [1 - r, 1 - s], (r, s) => [s, 1 - r]];

test.each(TURNS.flatMap((_, a) => TURNS.map((_, b) => [a, b])))(
  "two blocks turned by %d and %d quarters give the flow of one",
  async (...turns) => {
    const domain = new Domain();
    turns.forEach((turn, half) => {
      const position = (...own) => {
        const [r, s] = TURNS[turn](...own);
        return warp((half + r) / 2, s);
      };
      domain.addBlock({ grid: turn % 2 ? mappedGrid(8, 6, position) : mappedGrid(6, 8, position), initialState });
    });
    domain.identifyConnections();
    expectSameFlow(await simulate(new Job({ gas: air, domain, config })), await whole());
  },
);

test.each([
  [5, 3],
  [6, 1],
  [2, 4],
])("an array of %d by %d blocks gives the flow of one", async (nib, njb) => {
  const domain = new Domain();
  domain.addBlockArray({ grid: mappedGrid(12, 8, warp), initialState }, nib, njb);
  expectSameFlow(await simulate(new Job({ gas: air, domain, config })), await whole());
});

test("a block of one cell's thickness may join only itself", () => {
  const domain = new Domain();
  const [a, b] = [1, 2].map((cells) => domain.addBlock({ grid: mappedGrid(cells, 4), initialState }));
  expect(() => domain.connect(a, "east", b, "west")).toThrow(/east face of block 0 has only one cell/);
  expect(() => domain.connect(a, "east", a, "west")).not.toThrow();
  expect(() => domain.addBlockArray({ grid: mappedGrid(5, 4), initialState }, 3, 1)).toThrow(/up to 2/);
});

test.each(["simpleOutflow", "copiedOutflow", "linearOutflow"])(
  "a supersonic stream sweeps a duct clean through %s",
  async (kind) => {
    const flowState = { p: 2e5, T: 400, velx: 1200 };
    const bcList = { west: { kind: "supersonicInflow", flowState }, east: { kind } };
    const block = { grid: mappedGrid(20, 2), initialState: { p: 1e5, T: 300, velx: 900 }, bcList };
    const { field } = await simulate(oneBlock({ ...block, config: { max_time: 1, max_step: 500 } }));
    expectClose(
      [...field("p"), ...field("vel_x")],
      [2e5, 1200].flatMap((value) => new Array(40).fill(value)),
      1e-9,
    );
  },
);

test("gas that moves away from a simple outflow draws none in", async () => {
  const block = {
    grid: mappedGrid(40, 1),
    initialState: { p: 1e5, T: 300, velx: -50 },
    bcList: { east: { kind: "simpleOutflow" } },
  };
  const { history } = await simulate(oneBlock({ ...block, config: { max_step: 5 } }));
  expectClose(history["totals/mass"].at(-1), history["totals/mass"][0], 1e-14);
});
