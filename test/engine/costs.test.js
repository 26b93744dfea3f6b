// Costs that must stay linear. They are counted here in bytes and in steps, and never timed.
import { appendFileSync, cpSync, existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Vector3 } from "#built/engine/mesh/geometry/vector3";
import { PointTree } from "#built/engine/mesh/grids/point-tree";
import { Domain, Job } from "#built/scripts/api";
import { folderWith } from "../support/files.js";
import { air, mappedGrid, simulate } from "../support/flows.js";
import { hashesIn } from "../support/processes.js";

/** A row of history at every step, for many points, and a snapshot at every tenth. */
function chattyJob(max_step) {
  const domain = new Domain();
  domain.addBlock({ grid: mappedGrid(3, 3), initialState: (x) => ({ p: 1e5 * (1 + x), T: 300 }) });
  for (let n = 0; n < 30; n++) domain.addHistoryPoint({ x: n / 30, y: 0.5 });
  const config = { max_step, max_time: 1, fixed_time_step: true, dt_init: 1e-6, dt_history: 0.9e-6, dt_plot: 1e-5 };
  return new Job({ gas: air, domain, config });
}

test("the history is not written whole for each snapshot, and a kill between its writings loses no row", async () => {
  const [out, killed] = ["results", "killed"].map((name) => join(folderWith(), name));
  const sizes = new Set();
  const onProgress = ({ steps }) => {
    sizes.add(statSync(join(out, "history.h5")).size);
    if (steps > 500 && existsSync(join(out, "history.journal")) && !existsSync(killed))
      cpSync(out, killed, { recursive: true });
  };
  await simulate(chattyJob(1000), { out, onProgress });
  // Written for each of the 100 snapshots, it would take about 50 times its last size.
  expect([...sizes].reduce((a, b) => a + b) / Math.max(...sizes)).toBeLessThan(15);
  expect(readdirSync(out)).not.toContain("history.journal");

  const gapped = join(folderWith(), "gapped");
  rmSync(join(killed, "run.lock"));
  cpSync(killed, gapped, { recursive: true });
  appendFileSync(join(killed, "history.journal"), Buffer.alloc(5000));
  await simulate(chattyJob(1000), { out: killed, existing: "resume" });
  expect(hashesIn(killed)).toEqual(hashesIn(out));

  const warnings = [];
  rmSync(join(gapped, "history.journal"));
  await simulate(chattyJob(700), { out: gapped, existing: "resume", onWarning: (text) => warnings.push(text) });
  expect(warnings.join()).toMatch(/history has a gap/);
});

test("a tree finds the nearest point, and those in reach, as a search of all does", () => {
  const coordinate = fc.integer({ min: -20, max: 20 });
  const point = fc.tuple(coordinate, coordinate, coordinate);
  fc.assert(
    fc.property(fc.array(point, { minLength: 1, maxLength: 300, size: "max" }), point, (points, at) => {
      const reaches = Float32Array.from(points, (_, n) => 0.5 + (n % 17));
      const tree = new PointTree(Float64Array.from(points.flat()), reaches);
      const squares = points.map((one) => one.reduce((sum, x, d) => sum + (x - at[d]) ** 2, 0));
      expect(tree.nearest(new Vector3(...at))).toBe(squares.indexOf(Math.min(...squares)));
      expect(tree.reaching(new Vector3(...at))).toEqual([...points.keys()].filter((n) => squares[n] < reaches[n] ** 2));
    }),
  );
});

test("a search from far outside looks at few of the points", () => {
  const points = Float64Array.from(
    { length: 3 * 40_000 },
    (_, n) => [Math.floor(n / 3) % 200, Math.floor(n / 600), 0][n % 3],
  );
  let reads = 0;
  const counted = new Proxy(points, { get: (target, key) => (reads++, target[key]) });
  const tree = new PointTree(counted);
  const far = new Vector3(900, 70.2);
  tree.nearest(far);
  reads = 0;
  expect(tree.nearest(far)).toBe(70 * 200 + 199);
  expect(reads).toBeLessThan(300);
});
