// Loads on walls, against flows whose answers are exact.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Domain, Job, loadDeck } from "#built/scripts/api";
import { noSlipWall } from "#built/engine/boundaries/walls";
import { Vector3 } from "#built/engine/mesh/geometry/vector3";
import { unstructured } from "#built/engine/mesh/grids/unstructured/rebuilding";
import { readHdf5 } from "#built/engine/output/hdf5-reader";
import { History, HISTORY_FORMAT } from "#built/engine/output/history";
import { appendRows } from "#built/engine/output/journal";
import { directAlongWalls, linesOf } from "#built/engine/output/wall-lines";
import { wallWarnings } from "#built/engine/output/wall-resolution";
import { Results, Solution } from "#built/engine/post/solution";
import { wallWarningsIn, wallQuantity, wallsOf } from "#built/engine/post/walls";
import { ALONE } from "#built/engine/runtime/ranks/ranks";
import { folderWith, inProject } from "../support/files.js";
import { air, contentsOf, mappedGrid, oneBlock, R_AIR, simulate } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";
import { CP, GAMMA, PRANDTL, solidGrid, sutherlandAir } from "../support/viscous.js";

const named = (group, condition = { kind: "slipWall" }) => ({ ...condition, group });
const wallsIn = ({ out }, groups) => wallsOf(new Solution(new Results(out), 0), groups);
const firstRow = ({ history }, group, names) => names.map((name) => history[`forces/${group}/${name}`][0]);
const xyz = (name) => [..."xyz"].map((axis) => `${name}_${axis}`);
const outflow = { kind: "copiedOutflow" };

describe("Couette flow between a cold wall and a warm one that moves", () => {
  const [H, L, U, P, CELLS] = [1e-3, 0.1, 100, 1e4, 8];
  const { gas, viscosity } = sutherlandAir(2e-5);
  const stream = { p: 8e3, T: 350, velx: 200 };
  const [rhoInf, rho, mu] = [stream.p / (R_AIR * stream.T), P / (R_AIR * 300), viscosity(300)];
  const [qInf, tau, q] = [0.5 * rhoInf * stream.velx ** 2, (mu * U) / H, (((mu * CP) / PRANDTL) * 20) / H];

  test.each([
    ["a structured block", (grid) => grid, "south"],
    ["a mesh", (grid) => unstructured(grid), 2],
  ])("has its exact loads on %s", async (_, convert, side) => {
    const result = await simulate(
      oneBlock({
        gas,
        grid: convert(mappedGrid(4, CELLS, (r, s) => [L * r, H * s])),
        initialState: (_, y) => ({ p: P, T: 300 + (20 * y) / H, velx: (U * y) / H }),
        bcList: {
          ...{ west: outflow, east: outflow, south: named("cold", noSlipWall({ T: 300 })) },
          north: named("lid", noSlipWall({ T: 320, velocity: () => new Vector3(U) })),
        },
        config: { viscous: true, max_step: 0, free_stream: stream, reference_length: L, moment_centre: { y: 0.5 } },
      }),
    );
    const stored = (name) => [...result.last[`surfaces/0/${side}/${name}`]];
    const expected = {
      tau,
      y_plus: ((0.5 * H) / CELLS) * (Math.sqrt(tau / rho) / (mu / rho)),
      cell_reynolds: (rho * Math.sqrt(GAMMA * R_AIR * (300 + 10 / CELLS)) * (H / CELLS)) / mu,
      Cp: (P - stream.p) / qInf,
      Cf: tau / qInf,
      St: q / (rhoInf * stream.velx * (CP * (stream.T - 300) + 0.5 * stream.velx ** 2)),
    };
    const walls = wallsIn(result, ["cold"]);
    for (const [name, value] of Object.entries(expected)) {
      expectClose(stored(name), Array(4).fill(value), 1e-9);
      expectClose(walls.walls[0].faces.map(wallQuantity(walls, name).of), Array(4).fill(value), 1e-9);
    }
    expectClose(stored("area"), Array(4).fill(L / 4), 1e-12);
    expectClose(
      [...stored("centres").slice(0, 3), ...stored("normals").slice(0, 3)],
      [L / 8, 0, 0, 0, -1, 0],
      0,
      1e-15,
    );
    // The gas drags the cold wall forward, and holds the lid back.
    const lid = wallsIn(result, ["lid"]);
    expectClose(wallQuantity(lid, "tau").of(lid.walls[0].faces[0]), (-viscosity(320) * U) / H, 1e-9);
    expectClose(
      firstRow(result, "cold", ["force_x", "force_y", "viscous_force_x", "heat", "moment_z", "CD_viscous", "CL"]),
      [tau * L, -P * L, tau * L, q * L, 0.5 * tau * L - 0.5 * P * L * L, expected.Cf, -expected.Cp],
      1e-9,
    );
  });
});

test("a cone's axial force is for the full circle, and its coefficient is its Cp, on the area of its base", async () => {
  const [flowState, p, R] = [{ p: 1e4, T: 300, velx: 900 }, 3e4, 0.3];
  const domain = new Domain();
  // The walls of the two blocks are given from the base forward.
  for (const [from, bcList] of [
    [0.5, { east: outflow }],
    [0, { west: { kind: "supersonicInflow", flowState } }],
  ]) {
    const grid = mappedGrid(3, 2, (r, s) => [from + 0.5 * r, R * (from + 0.5 * r) * (1 - s) + s]);
    domain.addBlock({ grid, initialState: { p, T: 300 }, bcList: { ...bcList, south: named("cone") } });
  }
  const config = { axisymmetric: true, max_step: 0, reference_area: Math.PI * R * R };
  const result = await simulate(new Job({ gas: air, domain, config }));
  const Cp = (p - flowState.p) / (0.5 * (flowState.p / (R_AIR * 300)) * 900 ** 2);
  expectClose(firstRow(result, "cone", ["force_x", "force_y", "CD", "CL"]), [p * Math.PI * R * R, 0, Cp, 0], 1e-12);
  const walls = wallsIn(result, ["cone"]);
  const slant = Math.hypot(1, R);
  expectClose(
    walls.walls.flatMap(({ faces }) => faces.map(({ s }) => s)),
    [1, 3, 5, 7, 9, 11].map((n) => (slant * n) / 12),
    1e-12,
  );
  expect(() => wallQuantity(walls, "Cf")).toThrow(/no Cf, because the flow is inviscid/);
  expect(() => wallQuantity(walls, "Cpp")).toThrow(/Did you mean 'Cp'/);
});

test("forces and moments turn with the body, and drag and lift do not change", async () => {
  const [axis, angle, shift] = [new Vector3(1, 2, 3).unit(), 0.7, new Vector3(5, -1, 2)];
  const turned = (...components) => new Vector3(...components).rotated(axis, angle);
  const [velx, vely, velz] = turned(400, 0, 300).components();
  const stream = { p: 1e4, T: 300, velx, vely, velz };
  const result = await simulate(
    oneBlock({
      grid: solidGrid([2, 3, 2], (r, s, t) =>
        turned(2 * r, s, t)
          .plus(shift)
          .components(),
      ),
      initialState: { p: 3e4, T: 300 },
      bcList: { bottom: named("plate") },
      config: {
        ...{ dimensions: 3, max_step: 0, free_stream: stream, reference_area: 2, reference_length: 4 },
        ...{ moment_centre: shift, lift_direction: turned(0, 0, 1) },
      },
    }),
  );
  // Before it is turned, the plate is 2 by 1 in the plane z = 0, and is pressed down at (1, 0.5).
  const Cp = 2e4 / (0.5 * (1e4 / (R_AIR * 300)) * 500 ** 2);
  expectClose(firstRow(result, "plate", xyz("force")), turned(0, 0, -6e4).components(), 1e-12);
  expectClose(firstRow(result, "plate", xyz("moment")), turned(-3e4, 6e4, 0).components(), 1e-12);
  expectClose(firstRow(result, "plate", xyz("CM")), turned(-Cp / 8, Cp / 4, 0).components(), 1e-12);
  expectClose(firstRow(result, "plate", ["CD", "CL", "CS"]), [-0.6 * Cp, -0.8 * Cp, 0], 1e-12, 1e-14);
  for (const { vertices, outward } of wallsIn(result).walls.flatMap(({ faces }) => faces)) {
    const [a, b, c] = vertices;
    expectClose(b.minus(a).cross(c.minus(b)).unit().components(), outward.components(), 0, 1e-12);
  }
});

describe("the free stream", () => {
  const inflow = (velx) => ({ kind: "supersonicInflow", flowState: { p: 1e4, T: 300, velx } });
  const job = (bcList, config) =>
    oneBlock({ grid: mappedGrid(2, 2), initialState: { p: 1e4, T: 300 }, bcList, config: { max_step: 2, ...config } });

  test("is the inflow only if there is just one state for that", () => {
    expect(job({ west: inflow(900), north: inflow(900) }).reference.stream.vel.x).toBe(900);
    for (const bcList of [{}, { west: inflow(0) }, { west: inflow(900), north: inflow(800) }]) {
      const { reference, cautions } = job(bcList, { reference_area: 1 });
      expect(reference.stream).toBeUndefined();
      expect(cautions).toContainEqual(expect.stringMatching(/reference_area has no effect.*Set config.free_stream/));
    }
  });

  test.each([
    [{ free_stream: { p: 1, T: 300 } }, /free_stream is at rest/],
    [{ free_stream: { p: 1, T: 300, velx: 1, velz: 1 } }, /in config.free_stream, velz is 1/],
    [{ free_stream: { p: 1, T: 300, velx: 1, vely: 1 }, axisymmetric: true }, /must be along the axis/],
    [{ lift_direction: { x: 2 } }, /no part that is normal to the free stream/],
    [{ moment_centre: { z: 1 } }, /no z direction/],
    [{ reference_area: -1 }, /positive/],
  ])("refuses %j", (config, message) => expect(() => job({ west: inflow(900) }, config)).toThrow(message));

  test("may be missing, and a resume that changes it or the groups keeps every earlier row", async () => {
    const every = { dt_history: 1e-9, max_time: 1 };
    const first = await simulate(job({ south: named("old") }, every));
    expect(() => wallQuantity(wallsIn(first), "Cp")).toThrow(/no Cp, because .* Set config.free_stream/);
    const config = { ...every, max_step: 3, free_stream: inflow(900).flowState, reference_area: 1 };
    const { out, history } = await simulate(job({ south: named("new") }, config), {
      out: first.out,
      existing: "resume",
    });
    expect([...history["forces/old/force_y"]]).toEqual([...first.history["forces/old/force_y"], NaN]);
    expect([...history["forces/new/CD"]].map(Number.isNaN)).toEqual([true, true, true, false]);
    expect(contentsOf(join(out, "flow-0002.h5"))["surfaces/0/south/Cp"]).toHaveLength(2);
    expect(wallsOf(new Solution(new Results(out), 2), ["new"]).walls[0].faces).toHaveLength(2);
    expect(readFileSync(join(out, "surfaces.xdmf"), "utf8")).not.toContain("flow-0001.h5");
  });
});

test("a history and a journal from before there were forces are taken up whole", () => {
  const stored = inProject("test/engine/stored/version-1");
  const [path, journal] = [join(stored, "results/history.h5"), join(folderWith(), "history.journal")];
  const job = loadDeck(join(stored, "job.lua"));
  const old = contentsOf(path);
  const [rows, arrays] = [Number(old.scheduled_rows), Object.values(old).filter((one) => one instanceof Float64Array)];
  // A journal always had the three rates of entropy. Its first columns are the time and the step.
  const width = arrays.length + ("entropy_rates/inflow" in old ? 0 : 3);
  appendRows(journal, rows, [Array(width).fill(99)]);
  const [history, out] = [new History(job), join(folderWith(), "history.h5")];
  readHdf5(path, HISTORY_FORMAT, (file) => history.resume(file, journal, 99));
  history.write(out, ALONE);
  const now = contentsOf(out);
  expect([...now["totals/energy"]]).toEqual([...old["totals/energy"].slice(0, rows), 99]);
  const force = Object.keys(now).find((name) => name.endsWith("/force_x"));
  expect([...now[force]]).toEqual(Array(rows + 1).fill(NaN));
});

describe("a wall is too coarse", () => {
  const { gas } = sutherlandAir(2e-5);
  const free_stream = { p: 1e4, T: 600, velx: 500 };
  /** The cells are 0.1 m high, and the layer on the wall has this thickness at each x. */
  async function warningsOf(thickness, wall = noSlipWall({ T: 300 }), scheme = {}) {
    const warnings = [];
    const job = oneBlock({
      gas,
      grid: mappedGrid(20, 10),
      initialState: (x, y) => ({ p: 1e4, T: 300 + 300 * Math.tanh(y / thickness(x)) }),
      bcList: { south: named("plate", wall) },
      config: { viscous: true, max_step: 0, free_stream, ...scheme },
    });
    const result = await simulate(job, { onWarning: (warning) => warnings.push(warning) });
    expect(wallWarningsIn(new Solution(new Results(result.out), 0), wallsIn(result))).toEqual(warnings);
    return warnings;
  }

  test("if its first cell holds the whole layer, and the warning says where", async () =>
    // The second cell is no warmer than the first.
    expect(await warningsOf((x) => 1e-3 + 0.01 * x)).toEqual([
      expect.stringMatching(/'plate' is too coarse.* 100% of its area. At \(0.025, 0\).* by 100%.* 1e-1 m high/),
    ]));

  test("but not for its leading edge alone, nor if it is adiabatic", async () => {
    expect(await warningsOf((x) => 0.3 * Math.sqrt(x))).toEqual([]);
    expect(await warningsOf(() => 1e-3, noSlipWall({}))).toEqual([]);
  });

  test("on elements only if they do not resolve the layer", async () => {
    const warningsAt = (thickness) =>
      warningsOf(() => thickness, undefined, { discretization: "dg", polynomial_degree: 2, dg_nodes: "gauss" });
    expect([(await warningsAt(0.1)).length, (await warningsAt(0.005)).length]).toEqual([0, 1]);
  });

  test("if only its nose is", () => {
    const face = { group: "body", place: "(0, 0)", height: 1, cellReynolds: 1 };
    const faces = [
      { ...face, area: 1, isHeadOn: true, misfit: 0.6 },
      { ...face, area: 99, isHeadOn: false, misfit: 0.1 },
    ];
    expect(wallWarnings(faces)).toEqual([expect.stringMatching(/100% of the part that faces the stream/)]);
  });
});

describe("the heat flux at a nose", () => {
  /** Faces 1° apart on a sphere, with Newton's pressure and Lees's heat flux, roughly. */
  const sphere = (factor = () => 1, offset = 0) =>
    Array.from({ length: 90 }, (_, n) => {
      const angle = ((n + 0.5) * Math.PI) / 180;
      return {
        ...{ group: "body", place: `${n}°`, position: [offset - Math.cos(angle), Math.sin(angle), 0] },
        ...{
          area: 1,
          misfit: 0,
          isHeadOn: n < 25,
          p: Math.cos(angle) ** 2,
          q: 1e6 * Math.cos(angle) ** 1.5 * factor(n),
        },
      };
    });

  test.each([2.4, 0.25])("is warned of if the face on the axis has %f times its share", (factor) =>
    expect(wallWarnings(sphere((n) => (n === 0 ? factor : 1)))).toEqual([
      expect.stringMatching(/'body' is uneven at its stagnation point: .* at 0°.*carbuncle/),
    ]),
  );

  test("is not if it is smooth, or scatters a little, or is higher on another nose", () => {
    for (const faces of [sphere(), sphere((n) => 1 + 0.1 * (-1) ** n), [...sphere(), ...sphere(() => 3, 10)]])
      expect(wallWarnings(faces)).toEqual([]);
  });
});

test("the faces of any outline come out in order, downstream if it is open and from its nose if it is closed", () => {
  for (let trial = 0; trial < 50; trial++) {
    const count = 6 + 2 * Math.floor(20 * Math.random());
    // Clockwise from the nose, with ends that meet only as well as those of two blocks.
    const point = (n) => new Vector3(-Math.cos((2 * Math.PI * n) / count), 0.3 * Math.sin((2 * Math.PI * n) / count));
    const all = Array.from({ length: count }, (_, n) => ({ n, key: Math.random() })).sort((a, b) => a.key - b.key);
    const orderOf = (faces) => {
      const segments = faces.map(({ n, key }) => [point(n), point(n + 1).plus(new Vector3(1e-7 * key))]);
      return linesOf(directAlongWalls(segments)).map(({ members }) => members.map((at) => faces[at].n));
    };
    const numbers = [...all.keys()];
    expect(orderOf(all)).toEqual([numbers]);
    expect(orderOf(all.filter(({ n }) => n >= count / 2))).toEqual([numbers.slice(count / 2).toReversed()]);
  }
});
