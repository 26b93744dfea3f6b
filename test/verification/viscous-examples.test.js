// The hollow cylinder, the heat-flux probe and the wedge corner. The last two have coarser grids than in their decks.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { deck, inProject } from "../support/files.js";
import { simulate } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";

function coarse(folder, name, cells) {
  const [text, air] = [name, "air"].map((file) => readFileSync(inProject(`examples/${folder}/${file}.lua`), "utf8"));
  const { result, warnings } = deck(text.replace(/local cells = \d+/, `local cells = ${cells}`), { "air.lua": air });
  expect(warnings).toEqual([]);
  return simulate(result, { backend: "auto" });
}

/** Solves below[j] f[j − 1] + middle[j] f[j] + above[j] f[j + 1] = right[j], by Thomas's elimination. */
function tridiagonal(rows) {
  const reduced = [];
  for (const [below, middle, above, right] of rows) {
    const [c, d] = reduced.at(-1) ?? [0, 0];
    reduced.push([above / (middle - below * c), (right - below * d) / (middle - below * c)]);
  }
  return reduced.reduceRight((f, [c, d]) => [d - c * (f[0] ?? 0), ...f], []);
}

/**
 * The boundary-layer equations on the hollow cylinder, marched implicitly to `end` on nodes that spread as √x. The layer
 * is thicker than the radius, so a flat plate's solution would not do. The gas is that of MB_CNS, appendix B.1.
 */
function cylinderLayer(end, nodes = 100, steps = 300) {
  const [radius, p, Te, ue, R, Cp, Prandtl] = [0.005, 257, 222, 597.3, 287, 1004.5, 0.72];
  const mu = (T) => (1.458e-6 * T ** 1.5) / (T + 110.4);
  const eta = Array.from({ length: nodes + 1 }, (_, j) => 0.035 * (j / nodes) ** 2);
  let now = { x: 0, u: eta.map((_, j) => (j ? ue : 0)), T: eta.map(() => Te), mass: eta.map(() => 0) };
  for (let step = 1; step <= steps; step++) {
    const [old, x] = [now, end * (step / steps) ** 2];
    const [dx, r] = [x - old.x, eta.map((e) => radius + e * Math.sqrt(x))];
    const between = r.slice(1).map((outer, j) => (outer + r[j]) / 2);
    let { u, T, mass } = old;
    let link;
    for (let pass = 0; pass < (step < 10 ? 30 : 4); pass++) {
      // Per radian: the mass flow along each node's ring, and out of it; and the viscous conductance to the next.
      mass = u.map(
        (speed, j) => ((p / (R * T[j])) * speed * ((between[j] ?? r[j]) ** 2 - (between[j - 1] ?? r[j]) ** 2)) / 2,
      );
      const out = [];
      mass.forEach((m, j) => out.push((out.at(-1) ?? 0) - (m - old.mass[j]) / dx));
      link = between.map((middle, j) => (mu((T[j] + T[j + 1]) / 2) * middle) / (r[j + 1] - r[j]));
      const solved = (before, wall, edge, diffusion, source) =>
        tridiagonal(
          before.map((value, j) => {
            if (j === 0 || j === nodes) return [0, 1, 0, j ? edge : wall];
            const [below, above] = [diffusion * link[j - 1] + out[j - 1] / 2, diffusion * link[j] - out[j] / 2];
            return [-below, old.mass[j] / dx + below + above, -above, (old.mass[j] * value) / dx + source(j)];
          }),
        );
      u = solved(old.u, 0, ue, 1, () => 0);
      const friction = (j) => (link[j] * (u[j + 1] - u[j]) ** 2) / (2 * Cp);
      T = solved(old.T, Te, Te, 1 / Prandtl, (j) => friction(j - 1) + friction(j));
    }
    const [tau, q] = [link[0] * u[1], (Cp / Prandtl) * link[0] * (T[1] - Te) + (link[0] * u[1] ** 2) / 2];
    now = { x, r, u, T, mass, tau: tau / radius, q: q / radius };
  }
  const at = (values) => (y) => {
    const j = now.r.findIndex((r) => r > y);
    return j < 0
      ? values.at(-1)
      : values[j - 1] + ((values[j] - values[j - 1]) * (y - now.r[j - 1])) / (now.r[j] - now.r[j - 1]);
  };
  return { tau: now.tau, q: now.q, u: at(now.u), T: at(now.T) };
}

test("the hollow cylinder example follows the boundary-layer equations", async () => {
  const cells = 50;
  const result = await coarse("hollow-cylinder", "hollow-cylinder", cells);
  const i = result.x.findIndex((x) => x > 0.85);
  const column = (values) => values.filter((_, n) => n % cells === i);
  const theory = cylinderLayer(result.x[i]);
  const wall = (name) => result.last[`surfaces/0/south/${name}`][i];
  expectClose([wall("tau_x"), wall("q")], [theory.tau, theory.q], 0.03);
  expectClose(column(result.field("vel_x")), column(result.y).map(theory.u), 0, 0.02 * 597.3);
  expectClose(column(result.field("T")), column(result.y).map(theory.T), 0.02);
});

test("the probe example's tip sees the reflected shock", async () => {
  const { history } = await coarse("heat-flux-probe", "probe", 40);
  const [times, p] = [history.time, history["points/0/p"]];
  const [still, shocked] = [101e3, 393.1e3];
  // The shock has 20 mm to go at 640 m/s (MB_CNS, §3.4).
  expectClose(times[p.findIndex((value) => value > shocked)], 0.02 / 640, 0.02);
  // A plane wall would reflect it to this pressure. The nose falls away, so a cell of finite size sees a little less.
  const reflected = (shocked * (8 * shocked - still)) / (shocked + 6 * still);
  expect(Math.max(...p)).toBeLessThan(reflected);
  expectClose(Math.max(...p), reflected, 0.1);
});

test("the corner example has each wedge's oblique shock, and more pressure where they meet", async () => {
  const cells = 24;
  const result = await coarse("wedge-corner", "corner", cells);
  const p = result.field("p");
  const outlet = (j, k) => p[cells - 1 + cells * (j + cells * k)] / 10e3;
  // Mach 3 turned by 10°, from the oblique-shock relations: the shock lies at 27.383°.
  const wedge = 1 + (7 / 6) * ((3 * Math.sin((27.383 * Math.PI) / 180)) ** 2 - 1);
  expectClose([outlet(0, cells - 1), outlet(cells - 1, 0)], [wedge, wedge], 0.01);
  expectClose(outlet(cells - 1, cells - 1), 1, 1e-6);
  expect(outlet(0, 0)).toBeGreaterThan(1.4 * wedge);
  // The two wedges are alike, so the flow is symmetric about the plane y = z.
  const pairs = Array.from({ length: cells ** 2 }, (_, n) => [n % cells, Math.floor(n / cells)]);
  expectClose(
    pairs.map(([j, k]) => outlet(j, k)),
    pairs.map(([j, k]) => outlet(k, j)),
    1e-6,
  );
});
