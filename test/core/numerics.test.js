import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solveLinear } from "#built/core/numerics/dense-solve";
import { solveTridiagonal } from "#built/core/numerics/tridiagonal";
import { between, expectClose, total } from "../support/numbers.js";

const listOf = (length, item) => fc.array(item, { minLength: length, maxLength: length });
const entry = fc.oneof(fc.constant(0), between(-1, 1));
const sign = fc.constantFrom(-1, 1);

describe("solveLinear", () => {
  /** A known X, and the rows of [A | A X]. A is diagonally dominant until its rows are shuffled, so it needs pivoting. */
  const systems = fc
    .tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 4 }))
    .chain(([size, columns]) =>
      fc.record({
        entries: listOf(size, listOf(size, entry)),
        signs: listOf(size, sign),
        order: fc.shuffledSubarray([...Array(size).keys()], { minLength: size }),
        X: listOf(size, listOf(columns, between(-10, 10))),
      }),
    )
    .map(({ entries, signs, order, X }) => {
      const A = order.map((r) => entries[r].with(r, signs[r] * (X.length + 1)));
      return { X, rows: A.map((row) => [...row, ...X[0].map((_, c) => total(row.map((a, n) => a * X[n][c])))]) };
    });

  test("recovers X from A X, whatever the order of the rows", () => {
    fc.assert(
      fc.property(systems, ({ X, rows }) => {
        const found = solveLinear(rows);
        expect(found).toHaveLength(X.length);
        found.forEach((row, n) => expectClose(row, X[n], 0, 1e-12));
      }),
    );
  });

  test("leaves its rows as they were", () => {
    fc.assert(
      fc.property(systems, ({ rows }) => {
        const before = rows.map((row) => [...row]);
        solveLinear(rows);
        expect(rows).toEqual(before);
      }),
    );
  });

  test("pivots on the largest entry, and not on the first that is not zero", () => {
    // x = 1/(1 − ε) and y = (1 − 2ε)/(1 − ε). Pivoting on ε gives x = 0.
    const rows = [
      [1e-20, 1, 1],
      [1, 1, 2],
    ];
    expectClose(solveLinear(rows).flat(), [1, 1], 1e-15);
  });

  test("gives no finite answer to equations that contradict each other", () => {
    const rows = [
      [1, 2, 1],
      [2, 4, 1],
    ];
    expect(solveLinear(rows).flat().map(Number.isFinite)).toEqual([false, false]);
  });
});

describe("solveTridiagonal", () => {
  test("recovers x from A x, for a diagonally dominant A", () => {
    const row = fc.record({ lower: entry, upper: entry, sign, size: between(2.5, 5), x: between(-10, 10) });
    fc.assert(
      fc.property(fc.array(row, { minLength: 1, maxLength: 40, size: "max" }), (given) => {
        const x = given.map((one) => one.x);
        const rows = given.map((one, n) => {
          const [lower, diagonal, upper] = [
            n > 0 ? one.lower : 0,
            one.sign * one.size,
            n + 1 < x.length ? one.upper : 0,
          ];
          return { lower, diagonal, upper, rhs: lower * (x[n - 1] ?? 0) + diagonal * x[n] + upper * (x[n + 1] ?? 0) };
        });
        expectClose(solveTridiagonal(rows), x, 0, 1e-12);
      }),
    );
  });

  test("solves −u″ = 2 between zero ends exactly, as second differences do for a parabola", () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 100 }), (cells) => {
        const nodes = Array.from({ length: cells - 1 }, (_, n) => n + 1);
        const rows = nodes.map((i) => ({ lower: i > 1 ? -1 : 0, diagonal: 2, upper: i < cells - 1 ? -1 : 0, rhs: 2 }));
        expectClose(
          solveTridiagonal(rows),
          nodes.map((i) => i * (cells - i)),
          1e-12,
        );
      }),
    );
  });
});
