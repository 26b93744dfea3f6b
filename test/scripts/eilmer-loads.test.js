// The text files of loads, on Couette flow. The signs and the definitions of Re and y+ are those of Eilmer 4's own files.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { AIR, command, folderWith, numbersIn } from "../support/files.js";
import { R_AIR } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";

const [H, U, P, CELLS] = [1e-3, 100, 1e4, 8];
const sutherland = (T) => 1.716e-5 * (T / 273) ** 1.5 * ((273 + 111) / (T + 111));

test.each(["grid", "UnstructuredGrid:new{sgrid=grid}"])(
  "a shear layer between a cold and a warm wall, on %s",
  (grid) => {
    const folder = folderWith({
      "air.lua": AIR,
      "job.lua": `
      setGasModel('air.lua')
      config{viscous=true, write_loads=true, dt_loads=1, max_step=1, dt_init=1e-14}
      local grid = StructuredGrid:new{niv=4, njv=${CELLS + 1}, psurface=CoonsPatch:new{p00={x=0, y=0}, p10={x=0.1, y=0}, p11={x=0.1, y=${H}}, p01={x=0, y=${H}}}}
      FluidBlock:new{grid=${grid}, initialState=function(x, y) return FlowState:new{p=${P}, T=300 + 20*y/${H}, velx=${U}*y/${H}} end,
        bcList={west=OutFlowBC_Simple:new{}, east=OutFlowBC_Simple:new{}, south=WallBC_NoSlip_FixedT:new{Twall=300, group='loads'},
                north=WallBC_TranslatingSurface_FixedT:new{Twall=320, v_trans={x=${U}, y=0}, group='loads'}}}`,
    });
    expect(command(folder, "e4shared", "--prep", "--run", "--job=job").status).toBe(0);
    const files = readdirSync(join(folder, "loads/t0000"));
    expect(files).toHaveLength(2);
    files.forEach((file, top) => {
      const row = numbersIn(
        readFileSync(join(folder, "loads/t0000", file), "utf8")
          .trim()
          .split("\n")
          .at(-2),
      );
      const [ny, width, p, rho, T, velx, mu, a, Re, yPlus, tau, q] = [5, 8, 10, 11, 12, 13, 16, 17, 18, 19, 20, 23].map(
        (n) => row[n - 1],
      );
      const [wall, density] = [300 + 20 * top, P / (R_AIR * (300 + 20 * top))];
      const stress = (sutherland(wall) * U) / H;
      expect(row.some(Number.isNaN)).toBe(false);
      expectClose([width, p, rho, T, velx, mu], [H / CELLS, P, density, wall, U * top, sutherland(wall)], 1e-4);
      expectClose([a, Re], [Math.sqrt(1.4 * R_AIR * wall), (density * a * width) / mu], 5e-3);
      // Momentum and heat both go down the slope, towards −y.
      expectClose([tau * ny, yPlus], [-stress, (0.5 * width * Math.sqrt(density * stress)) / mu], 1e-3);
      expect(q * ny).toBeGreaterThan(0);
    });
  },
);
