// Forces on walls in flows that have settled, and in gas at rest under gravity.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { AIR, commandOn, command, folderWith, lacking } from "../support/files.js";
import { mappedGrid, oneBlock, R_AIR, simulate } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";

const last = ({ history }, path) => history[`forces/${path}`].at(-1);

test.each([
  ["finite volumes", [48, 32], {}],
  ["elements", [16, 10], { discretization: "dg", polynomial_degree: 2, shock_capturing: true }],
])("a wedge has the drag, lift and moment of its oblique shock, on %s", async (_, cells, scheme) => {
  // A shock at 30° to a stream at Mach 3 turns it by this angle, and has this Cp behind it.
  const [mach, beta] = [3, Math.PI / 6];
  const excess = (mach * Math.sin(beta)) ** 2 - 1;
  const slope = (2 * excess) / Math.tan(beta) / (mach ** 2 * (1.4 + Math.cos(2 * beta)) + 2);
  const Cp = (4 * excess) / (2.4 * mach ** 2);
  const flowState = { p: 1e4, T: 300, velx: mach * Math.sqrt(1.4 * R_AIR * 300) };
  const inflow = { kind: "supersonicInflow", flowState };
  const coefficients = async (times) => {
    const job = oneBlock({
      grid: mappedGrid(...cells.map((n) => n * times), (r, s) => [r, slope * r + 0.5 * s]),
      initialState: flowState,
      bcList: { west: inflow, north: inflow, east: { kind: "copiedOutflow" } },
      config: { ...scheme, max_time: 4e-3, max_step: 1e4, dt_plot: 1, reference_length: 1 },
    });
    const result = await simulate(job);
    return ["CD", "CL", "CM_z"].map((name) => last(result, `slip_walls/${name}`));
  };
  // The shock is smeared over a cell at the tip. That error is of first order, and two grids remove it.
  const [coarse, fine] = [await coefficients(1), await coefficients(2)];
  expectClose(
    fine.map((value, n) => 2 * value - coarse[n]),
    [Cp * slope, -Cp, -0.5 * Cp * (1 + slope ** 2)],
    0.002,
  );
});

test("the walls of a box bear the weight of its gas, at its centre of mass", async () => {
  const [g, T, rows] = [1e4, 300, 200];
  const scaleHeight = (R_AIR * T) / g;
  const p = (y) => 1e5 * Math.exp(-y / scaleHeight);
  const result = await simulate(
    oneBlock({
      grid: mappedGrid(4, rows, (r, s) => [2 * r, s]),
      initialState: (_, y) => ({ p: p(y), T }),
      config: { gravity: { y: -g }, max_step: 5 },
    }),
  );
  // A wall has the pressure of its cell, so the half cells on the floor and the lid are not felt.
  const weight = 2 * (p(0.5 / rows) - p(1 - 0.5 / rows));
  expectClose([result.history["forces/slip_walls/force_y"][0]], [-weight], 1e-10);
  expectClose([last(result, "slip_walls/force_y")], [-g * result.history["totals/mass"][0]], 1.1 / rows);
  expectClose([last(result, "slip_walls/moment_z")], [last(result, "slip_walls/force_y")], 1e-10);
});

test.skipIf(lacking("mpirun.openmpi", "--version"))(
  "forces and surfaces have the same bytes on any threads and ranks, and across a resume",
  () => {
    const folder = folderWith({
      "air.lua": AIR,
      "job.lua": `setGasModel('air.lua')
        config{viscous=true, max_step=20, dt_history=1e-12, reference_length=0.1}
        stream = FlowState:new{p=1e3, T=250, velx=1000}
        patch = CoonsPatch:new{p00={}, p10={x=0.1, y=0.01}, p11={x=0.1, y=0.05}, p01={y=0.05}}
        FBArray:new{grid=StructuredGrid:new{psurface=patch, niv=81, njv=61}, nib=2, njb=2, initialState=stream,
          bcList={west=InFlowBC_Supersonic:new{flowState=stream}, east=WallBC_NoSlip_FixedT:new{Twall=300, group='body'},
                  south=WallBC_NoSlip_FixedT:new{Twall=300, group='body'}}}`,
    });
    const line = (out, more) => ["jackdaw", ...`run job.lua --backend wasm --out ${out} ${more}`.split(" ")];
    const runs = [
      command(folder, ...line("whole", "--threads 2")),
      commandOn({ ranks: 3 }, folder, ...line("legs", "--set config.max_step=9")),
      commandOn({ ranks: 2 }, folder, ...line("legs", "--resume")),
    ];
    expect(runs.map(({ status }) => status)).toEqual([0, 0, 0]);
    const isSame = (a, b) => readFileSync(join(folder, "whole", a)).equals(readFileSync(join(folder, "legs", b ?? a)));
    expect([isSame("history.h5"), isSame("surface-grid.h5"), isSame("flow-0001.h5", "flow-0002.h5")]).toEqual([
      true,
      true,
      true,
    ]);
    expect(runs[2].stderr.match(/'body' is too coarse/g)).toHaveLength(1);
  },
);
