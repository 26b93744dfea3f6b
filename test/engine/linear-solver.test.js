import fc from "fast-check";
import { expect, test } from "vitest";
import { solveLinear } from "#built/core/numerics/dense-solve";
import { HessenbergProblem } from "#built/core/numerics/hessenberg";
import { faceValues } from "#built/core/numerics/muscl";
import { faceColours } from "#built/engine/discretisations/cell-graph";
import { twistedOrder } from "#built/engine/integrators/linear/ordering";
import { between, expectClose, total } from "../support/numbers.js";

/** Any graph whose cells have at most four neighbours. It may be in several pieces. */
const graphs = fc
  .tuple(fc.integer({ min: 1, max: 60 }), fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 200, size: "max" }))
  .map(([count, pairs]) => {
    const lists = Array.from({ length: count }, () => []);
    for (const [a, b] of pairs.map((pair) => pair.map((n) => n % count)))
      if (a !== b && lists[a].length < 4 && lists[b].length < 4) (lists[a].push(b), lists[b].push(a));
    return {
      lists,
      slots: 4,
      neighbours: Int32Array.from(lists.flatMap((own) => [0, 1, 2, 3].map((n) => own[n] ?? -1))),
    };
  });

test("no two cells that share a face have one colour", () =>
  fc.assert(
    fc.property(graphs, (graph) => {
      const colours = faceColours(graph);
      return graph.lists.every((own, cell) => own.every((other) => colours[other] !== colours[cell]));
    }),
  ));

test("the sweeps take each cell once, and never two neighbours in one vector or in the two halves", () =>
  fc.assert(
    fc.property(graphs, (graph) => {
      const places = new Map();
      twistedOrder(graph).forEach((items, part) =>
        items.forEach((cell, item) => {
          expect(places.has(cell)).toBe(false);
          if (cell >= 0) places.set(cell, { part, vector: item >> 3 });
        }),
      );
      expect(places.size).toBe(graph.lists.length);
      const mayTouch = (a, b) => (a.part === b.part ? a.vector !== b.vector : a.part === 2 || b.part === 2);
      return graph.lists.every((own, cell) => own.every((other) => mayTouch(places.get(cell), places.get(other))));
    }),
  ));

test("Givens rotations solve GMRES's least squares as the normal equations do", () =>
  fc.assert(
    fc.property(fc.array(between(-1, 1), { minLength: 14, maxLength: 14 }), (numbers) => {
      const columns = [0, 1, 2, 3].map((c) => numbers.splice(0, c + 2).map((value, r) => value + (r === c ? 5 : 0)));
      const problem = new HessenbergProblem(2);
      for (const column of columns) problem.add(column);
      const product = (a, b) => total(a.map((value, r) => value * (b[r] ?? 0)));
      const y = solveLinear(columns.map((a) => [...columns.map((b) => product(a, b)), 2 * a[0]])).flat();
      expectClose(problem.solution(), y, 1e-9, 1e-12);
      const left = [2, 0, 0, 0, 0].map((known, r) => known - total(columns.map((one, c) => (one[r] ?? 0) * y[c])));
      expectClose(problem.residual, Math.hypot(...left), 1e-9, 1e-12);
    }),
  ));

test("a limiter that is frozen at some values gives them the same faces, and is linear in any others", () => {
  const cells = fc.array(between(-1, 1), { minLength: 4, maxLength: 4 });
  const spacing = { inverseGaps: [1, 0.7, 1.2], halfWidths: [0.6, 0.8], reaches: [0.15, 0.2] };
  fc.assert(
    fc.property(cells, cells, cells, fc.boolean(), (frozen, a, b, extrema_clipping) => {
      const limiting = { apply_limiter: true, epsilon_van_albada: 1e-3, extrema_clipping };
      const at = (q) => faceValues(limiting, spacing, q, frozen);
      expectClose(at(frozen), faceValues(limiting, spacing, frozen), 0, 1e-14);
      expectClose(
        at(a.map((value, n) => value + b[n])),
        at(a).map((value, side) => value + at(b)[side]),
        0,
        1e-14,
      );
    }),
  );
});
