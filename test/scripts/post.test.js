// Reports on a flow that is known exactly: the initial state of a deck, and a stream that stays as it is.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { AIR, command, deck, folderWith, numbersIn } from "../support/files.js";
import { R_AIR, simulate } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";

const SPEED = 2 * Math.sqrt(1.4 * R_AIR * 300);
const pressure = (x, y) => 1e5 + 1e4 * x + 2e3 * y;
const GRID = `setGasModel('air.lua')
  patch = CoonsPatch:new{p00={x=0, y=0}, p10={x=2, y=0}, p11={x=2, y=1}, p01={x=0, y=1}}
  grid = StructuredGrid:new{psurface=patch, niv=9, njv=5}`;

// Two blocks of 4 by 4 cells, each 0.25 m square. After 200 steps the inflow has swept the duct.
const FILES = {
  "air.lua": AIR,
  "duct.lua": `${GRID}
    function start(x, y) return FlowState:new{p=1e5 + 1e4*x + 2e3*y, T=300, velx=${SPEED}} end
    FBArray:new{grid=grid, initialState=start, nib=2, njb=1, bcList={
      west=InFlowBC_Supersonic:new{flowState=FlowState:new{p=8e4, T=300, velx=${SPEED}}},
      east=OutFlowBC_Simple:new{}, south=WallBC_WithSlip:new{group='floor'}}}
    config{fixed_time_step=true, dt_init=1e-4, max_step=200, max_time=1, dt_plot=1}`,
  "misspelt.lua": "function refSoln() return {rh0=1} end",
  "exact.lua": "function refSoln(t, x, y, z) return {p=1e5 + 1e4*x} end",
};

/** The columns of a table, by the names in its first line. */
function columnsOf(text, mark = ",") {
  const [names, ...rows] = text
    .trim()
    .split("\n")
    .map((line) => line.trim().split(mark));
  return Object.fromEntries(names.map((name, n) => [name, rows.map((row) => Number(row[n]))]));
}

function expectRefusal({ status, stderr }, message) {
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(message) });
  expect(stderr).not.toMatch(/^\s+at /m);
}

describe("jackdaw post", () => {
  let folder;
  beforeAll(() => {
    folder = folderWith(FILES);
    expect(command(folder, "jackdaw", "run", "duct.lua", "--threads", "1").status).toBe(0);
  });
  const post = (...options) => command(folder, "jackdaw", "post", "duct-results", ...options);
  const atStart = (...options) => post("--snapshot", "0", ...options);

  test("a probe gives its cell, and the derived variables of Mach 2", () => {
    const { stdout, stderr } = atStart("--probe", "1.3,0.6;0.1,0.1,0", "--add", "mach,pitot,total-p,total-T");
    const { x, y, p, mach, pitot_p, total_p, total_T } = columnsOf(stdout);
    expect(stderr).toBe("");
    expectClose(
      [...x, ...y, ...p],
      [1.375, 0.125, 0.625, 0.125, pressure(1.375, 0.625), pressure(0.125, 0.125)],
      1e-12,
    );
    // NACA Report 1135, table II.
    expectClose([mach[0], pitot_p[0] / p[0], total_p[0] / p[0], total_T[0]], [2, 5.64, 7.824, 540], 1e-4);
  });

  test("a probe outside the grid gives the nearest cell, with a warning", () => {
    const { status, stdout, stderr } = atStart("--probe", "5,-1,0");
    expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringMatching(/warning: .*outside the grid/) });
    expectClose(columnsOf(stdout).p, pressure(1.875, 0.125), 1e-12);
  });

  test.each([
    ["--slice", ":,:,$,0"],
    ["--line", "0.01,0.9,0,1.99,0.9,0,50"],
  ])("%s %s gives the top row of both blocks", (...options) => {
    const exact = Array.from({ length: 8 }, (_, i) => pressure((i + 0.5) / 4, 0.875));
    expectClose(columnsOf(atStart(...options).stdout).p, exact, 1e-12);
  });

  test("a streamline of a uniform stream is straight, and crosses both blocks", () => {
    const { xStreamPos: x, yStreamPos: y } = columnsOf(atStart("--streamline", "0.9,0.4,0").stdout);
    expectClose(
      y,
      y.map(() => 0.4),
      1e-12,
    );
    expectClose([Math.min(...x), Math.max(...x)], [0, 2], 0, 0.25);
  });

  test("norms measure the difference from a reference", () => {
    const { L1, L2, Linf } = columnsOf(atStart("--norms", "p", "--reference", "exact.lua").stdout);
    expectClose([L1[0], L2[0], Linf[0]], [1000, 250 * Math.sqrt((1 + 9 + 25 + 49) / 4), 1750], 1e-9);
  });

  test("--walls and --forces give a group's arc length and coefficients, and --force-history their past", () => {
    const [walls, forces, history] = post(
      ..."--snapshot 0 --walls floor --forces floor --force-history floor --reference-length 2".split(" "),
    )
      .stdout.replace(/^#.*\n/gm, "")
      .split(/^(?=group,|step,)/m)
      .map((table) => columnsOf(table));
    // The inflow is at 80 kPa and Mach 2.
    const Cp = (x) => (pressure(x, 0.125) - 8e4) / (0.7 * 8e4 * 4);
    const places = [...Array(8).keys()].map((n) => 0.125 + 0.25 * n);
    expectClose([...walls.s, ...walls.Cp], [...places, ...places.map(Cp)], 1e-12);
    expectClose([...forces.force_y, ...forces.CL], [-2 * pressure(1, 0.125), -Cp(1)], 1e-12);
    expectClose(history["floor/force_y"].slice(0, 1), forces.force_y, 1e-12);
    expectClose(history["floor/force_y"].slice(-1), [-2 * 8e4], 1e-9);
  });

  test("the load on a group is the pressure over its area, in the last snapshot", () => {
    const [, force] = post("--loads", "floor").stdout.match(/force \(N\): (.*) heat/);
    expectClose(numbersIn(force), [0, -2 * 8e4, 0], 1e-6, 1e-6);
  });

  test("the CSV, VTK and Tecplot exports hold every cell's value at its place", () => {
    expect(atStart("--export", "csv,vtk,tecplot", "--folder", "plots").status).toBe(0);
    const read = (name) => readFileSync(join(folder, "plots", name), "utf8");
    const { x, y, p } = columnsOf(read("flow-t0000.csv"));
    expectClose(
      p,
      Array.from({ length: 32 }, (_, n) => pressure(x[n], y[n])),
      1e-12,
    );

    expect(read("flow.pvd")).toContain('file="flow-t0000.pvtu"');
    expect(read(read("flow-walls.pvd").match(/name="floor" file="(.*?)"/)[1])).toMatch(
      /NumberOfCells="8"[^]*Name="Cp"/,
    );
    const pieces = [...read("flow-t0000.pvtu").matchAll(/Source="(.*?)"/g)].map(([, name]) => read(name));
    expect(pieces).toHaveLength(2);
    for (const piece of pieces) {
      const array = (name, Type) => {
        const bytes = Buffer.from(piece.match(new RegExp(`Name="${name}"[^>]*>([^<]*)`))[1], "base64");
        expect(Number(bytes.readBigUInt64LE())).toBe(bytes.length - 8);
        return [...new Type(Uint8Array.from(bytes.subarray(8)).buffer)];
      };
      const [points, corners] = [array("points", Float64Array), array("connectivity", Int32Array)];
      const atCorners = corners.map((vertex) => pressure(points[3 * vertex], points[3 * vertex + 1]));
      // Opposite corners of a quadrilateral are two apart, and its centre lies between them.
      const exact = Array.from({ length: 16 }, (_, cell) => (atCorners[4 * cell] + atCorners[4 * cell + 2]) / 2);
      expectClose(array("p", Float64Array), exact, 1e-12);
    }

    const [heading, , zone] = read("flow-t0000.tec").split(/^ZONE.*$/m);
    const start = 3 * 25 + 16 * (heading.match(/".*?"/g).indexOf('"p"') - 3);
    expectClose(numbersIn(zone).slice(start, start + 16), p.slice(16), 1e-12);
  });

  test.each([
    [["--probe", "1,x"], /'1,x' cannot be read/],
    [["--slice", "0,9,:,0"], /'9' does not fit 0 to 3/],
    [["--loads", "flor"], /no boundary is in the group 'flor'.*'floor'/],
    [["--forces", "--reference-area", "0"], /--reference-area must be a positive number/],
    [["--add", "mac"], /mach/],
    [["--snapshot", "7"], /snapshot 7/],
    [["--region", "0,0,0,1,1,1"], /Add --norms/],
    [["--line", "0,0,0,1,1,0,-3"], /cannot have -3 points/],
    [["--reference", "misspelt.lua", "--norms", "p"], /misspelt.lua.*Did you mean 'rho'/],
  ])("%j is refused clearly", (options, message) => expectRefusal(post(...options), message));

  test("an export leaves the file of --output alone", () => {
    expect(post("--export", "csv", "--output", "exact.lua").stderr).toMatch(/exact.lua is not written/);
    expect(readFileSync(join(folder, "exact.lua"), "utf8")).toBe(FILES["exact.lua"]);
  });

  test("a FlowSolution starts a job on a finer grid from the nearest cells", async () => {
    const { result } = deck(`${GRID}
      old = FlowSolution:new{jobName='duct', dir=[[${folder}]], tindx=0, nBlocks=2}
      FluidBlock:new{grid=StructuredGrid:new{psurface=patch, niv=17, njv=9}, initialState=old}
      config.max_step = 0`);
    const { x, y, field } = await simulate(result);
    const coarse = (position) => (Math.floor(4 * position) + 0.5) / 4;
    expectClose(
      field("p"),
      x.map((_, n) => pressure(coarse(x[n]), coarse(y[n]))),
      1e-12,
    );
    expectClose(field("vel_x"), new Array(128).fill(SPEED), 1e-12);
  });
});

describe("e4shared", () => {
  const SCRIPT = `local flow = FlowSolution:new{jobName='duct', dir='.', tindx=0, nBlocks=2}
    local cell = flow:find_enclosing_cell{x=1.3, y=0.6}
    print(cell.ib, flow:get_nic(0), flow:get_cell_data{ib=cell.ib, i=cell.i}['p'])`;
  let folder, early, ran;
  const e4shared = (...options) => command(folder, "e4shared", "--job=duct", ...options);
  beforeAll(() => {
    folder = folderWith({ ...FILES, "look.lua": SCRIPT });
    early = e4shared("--run");
    expect(e4shared("--prep").status).toBe(0);
    ran = e4shared("--run", "--verbosity=1", "--max-cpus=1");
  });

  test("--run needs --prep, and ends with the line that scripts parse", () => {
    expectRefusal(early, /has not been prepared.*--prep/);
    expect(ran).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Step= 200 final-t= 0.02$/m) });
  });

  test("--post numbers its columns as Eilmer does", () => {
    const { stdout } = e4shared("--post", "--tindx-plot=last", "--add-vars=mach", "--probe=1.3,0.6,0");
    const columns = columnsOf(stdout, " ");
    const mach = Object.keys(columns).find((name) => name.endsWith(":M_local"));
    expectClose(
      ["1:pos.x", "6:vel.x", "9:p", mach].map((name) => columns[name][0]),
      [1.375, SPEED, 8e4, 2],
      1e-6,
    );
  });

  test("--post writes a slice to a file, and VTK files under the job's name", () => {
    const options = ["--tindx-plot=0", "--slice-list=1,$,:,0", "--output-file=exit.dat", "--vtk-xml"];
    expect(e4shared("--post", ...options).status).toBe(0);
    const table = readFileSync(join(folder, "exit.dat"), "utf8");
    const exact = [0.125, 0.375, 0.625, 0.875].map((y) => pressure(1.875, y));
    expectClose(columnsOf(table.replace(/^# /, ""), " ")["9:p"], exact, 1e-12);
    expect(readFileSync(join(folder, "plot/duct.pvd"), "utf8")).toContain("duct-t0000.pvtu");
  });

  test("--custom-post reads cells from a FlowSolution", () => {
    const { stdout } = e4shared("--custom-post", "--script-file=look.lua");
    expectClose(numbersIn(stdout), [1, 4, pressure(1.375, 0.625)], 1e-12);
  });

  test("an option that is not supported is refused by name", () => {
    expectRefusal(e4shared("--post", "--track-wave=0,0,0"), /--track-wave is not supported/);
  });
});
