// Writes R, J·v, a norm and the rows of the block Jacobian of job.lua, each rank to a file of its own.
import { writeFileSync } from "node:fs";
import { loadDeck } from "#built/scripts/bindings/deck";
import { onEveryRank } from "#built/scripts/cli/launch";
import { withResidual } from "./residuals.js";

await onEveryRank("derivatives", (ranks) =>
  withResidual(
    loadDeck("job.lua", {}),
    ({ residual, jacobian, rate, times, direction }) => {
      const [R, Jv] = [rate(), times(direction)];
      const norms = residual.norms(residual.Jv);
      jacobian.assemble();
      const { starts, columns, values, size } = jacobian;
      const rows = jacobian.rows.map(({ number }, n) => ({
        ...{ number, R: R[n], Jv: Jv[n], columns: [...columns.subarray(starts[n], starts[n + 1])] },
        blocks: [...values.subarray(starts[n] * size ** 2, starts[n + 1] * size ** 2)],
      }));
      writeFileSync(`rank-${ranks.rank}.json`, JSON.stringify({ norms, rows }));
    },
    { ranks },
  ),
);
