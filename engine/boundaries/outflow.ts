/** Outflows. */
import { normalised } from "../../core/numerics/sums.js";
import { equationOfState, isState } from "../../gas/thermo/equation-of-state.js";
import { fromFaceFrame, seenFromFace } from "../equations/navier-stokes/fluxes/face-frame.js";
import { convected, withPressure, type State } from "../equations/navier-stokes/state.js";
import { atPT, type BoundaryRule } from "./gas-rule.js";

/** The ghost cells copy the cell at the face. */
export const copiedOutflow: BoundaryRule = {
  ghosts: ({ inside }) => [inside[0], inside[0]],
};

/** The flux is that of the cell at the face while its gas leaves. If it turns back, the face acts as a wall. */
export const simpleOutflow: BoundaryRule = {
  ...copiedOutflow,
  flux({ inside, outward }) {
    const cell = seenFromFace(inside[0], outward);
    return fromFaceFrame(withPressure(convected(cell.rho * Math.max(cell.vel[0], 0), cell), cell.p), outward);
  },
};

/** The ghost cells continue the trend of the last two cells, or copy the last where that would not be a gas. */
export const linearOutflow: BoundaryRule = {
  ghosts: ({ inside: [near, far] }, { gas }) =>
    [1, 2].map((distance) => {
      const trend = (property: (cell: State) => number): number =>
        property(near) + distance * (property(near) - property(far));
      const [rho, u] = [trend((cell) => cell.rho), trend((cell) => cell.u)];
      const vel = near.vel.map((_, d) => trend((cell) => cell.vel[d]));
      const massf = normalised(
        near.massf.map((_, s) =>
          Math.max(
            trend((cell) => cell.massf[s]),
            0,
          ),
        ),
      );
      const scalars = near.scalars.map((_, n) => trend((cell) => cell.scalars[n]));
      const thermo = equationOfState(gas, massf).fromRhoU(rho, u, near.T);
      return rho > 0 && isState(gas, thermo) ? { ...thermo, rho, u, vel, massf, scalars } : near;
    }),
};

/** The ghost cells are the flow's own, at the given pressure. */
export const fixedPressure: BoundaryRule<{ readonly p: number }> = {
  parameters: () => ({ p: 0 }),
  ghosts: ({ inside, parameters: { p } }, { gas }) => inside.map((cell) => atPT(gas, cell, p, cell.T)),
};

/** The same, at the given temperature too. */
export const fixedPressureAndTemperature: BoundaryRule<{ readonly p: number; readonly T: number }> = {
  parameters: () => ({ p: 0, T: 0 }),
  ghosts: ({ inside, parameters: { p, T } }, { gas }) => inside.map((cell) => atPT(gas, cell, p, T)),
};
