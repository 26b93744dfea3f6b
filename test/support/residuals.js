// R(U) of a job at its initial state, and its derivatives, as lists with a row for each of this rank's cells.
import { BlockJacobian } from "#built/engine/discretisations/block-jacobian";
import { Residual } from "#built/engine/discretisations/residual";
import { listed } from "#built/engine/equations/values";
import { startingClock, timedControls } from "#built/engine/integrators/clock";
import { portsIn } from "#built/engine/runtime/port-structures";
import { simulationOf } from "./flows.js";

export function withResidual(job, work, options) {
  const simulation = simulationOf(job, options);
  return simulation.run(() => {
    const [{ semi, flow }, clock] = [simulation, startingClock(0)];
    simulation.initialCondition.apply();
    simulation.userCode.begin(clock);
    semi.setControls({ ...timedControls(job.settings, clock), dt: 1e-6 });
    const residual = new Residual(semi);
    residual.load(flow.fields.conserved[0], flow.fields.states[0]);
    const jacobian = new BlockJacobian(residual);
    const { rows } = jacobian;
    const get = (field) =>
      rows.map(({ patch, offset }) => portsIn(field.on(patch)).map(({ at }) => patch.arena.numbers[at + offset]));
    const set = (field, values) =>
      rows.forEach(({ patch, offset }, n) =>
        portsIn(field.on(patch)).forEach(({ at }, c) => (patch.arena.numbers[at + offset] = values[n][c])),
      );
    const U = get(residual.U);
    const shape = flow.portsOn(rows[0].patch).conserved;
    const scales = rows.map((row) => listed(semi.equations.scales(flow.stateAt(row)), shape));
    const rateAt = (v, step) => {
      set(
        residual.U,
        U.map((cell, n) => cell.map((value, c) => value + step * v[n][c])),
      );
      residual.evaluate();
      set(residual.U, U);
      return get(residual.R);
    };
    return work({
      residual,
      jacobian,
      scales,
      /** One that changes every amount of every cell, by about its own size. */
      direction: scales.map((own, n) =>
        own.map((scale, c) => scale * Math.sin(1 + 12.9898 * rows[n].number + 78.233 * c)),
      ),
      rate: () => rateAt(U, 0),
      times(v) {
        set(residual.v, v);
        residual.multiply();
        return get(residual.Jv);
      },
      /** The same by central differences. */
      differenced(v, step = 1e-7) {
        const [ahead, behind] = [rateAt(v, step), rateAt(v, -step)];
        return ahead.map((cell, n) => cell.map((value, c) => (value - behind[n][c]) / (2 * step)));
      },
    });
  });
}

/** An assembled Jacobian times a vector that has a row for every cell. */
export function product({ rows, starts, columns, values, size }, v) {
  return rows.map((_, n) =>
    Array.from({ length: size }, (_, equation) => {
      let sum = 0;
      for (let block = starts[n]; block < starts[n + 1]; block++)
        for (let c = 0; c < size; c++) sum += values[(block * size + equation) * size + c] * v[columns[block]][c];
      return sum;
    }),
  );
}

/** The largest difference of two vectors, relative to the largest entry of that equation in the second. */
export function discrepancy(actual, expected) {
  const largest = (values) => Math.max(...values.map(Math.abs));
  return Math.max(
    ...expected[0].map(
      (_, c) =>
        largest(actual.map((cell, n) => cell[c] - expected[n][c])) / (largest(expected.map((cell) => cell[c])) || 1),
    ),
  );
}
