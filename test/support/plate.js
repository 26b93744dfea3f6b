// A laminar boundary layer on a flat plate, which is at the stream's temperature.
import { noSlipWall } from "#built/engine/boundaries/walls";
import { mappedGrid, oneBlock, R_AIR } from "./flows.js";
import { flatPlate } from "./similarity.js";
import { GAMMA, PRANDTL, sutherlandAir } from "./viscous.js";

/** The job and its similarity solution. The plate is 1 m long, and the grid's `height` is a function of √x. */
export function plateFlow({ mach, reynolds, p, T, cells: [ni, nj], height, config }) {
  const [rho, velx] = [p / (R_AIR * T), mach * Math.sqrt(GAMMA * R_AIR * T)];
  const mu = (rho * velx) / reynolds;
  const { gas, viscosity } = sutherlandAir(mu);
  const inflow = { kind: "supersonicInflow", flowState: { p, T, velx } };
  // The grid widens with the layer. The wave from the leading edge leaves through its top.
  const position = (r, s) => [r ** 2, (height(r) * Math.sinh(3.5 * s)) / Math.sinh(3.5)];
  const job = oneBlock({
    gas,
    grid: mappedGrid(ni, nj, position),
    initialState: inflow.flowState,
    bcList: {
      west: inflow,
      north: { kind: "copiedOutflow" },
      east: { kind: "simpleOutflow" },
      south: noSlipWall({ T }),
    },
    config,
  });
  const layer = flatPlate({ mach, wallRatio: 1, prandtl: PRANDTL, viscosityRatio: (g) => viscosity(g * T) / mu });
  return { job, layer, velx, mu };
}
