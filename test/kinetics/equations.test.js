import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "#built/scripts/api";
import { parseEquation } from "#built/kinetics/input/equation";

function parsed(text) {
  const { reactants, products, ...rest } = parseEquation(text);
  return { left: Object.fromEntries(reactants), right: Object.fromEntries(products), ...rest };
}

test.each([
  ["H2O2 (+ M) <=> 2OH (+M)", { left: { H2O2: 1 }, right: { OH: 2 }, reversible: true, collider: "(M)" }],
  ["M + H2 => H + H + M", { left: { H2: 1 }, right: { H: 2 }, reversible: false, collider: "M" }],
  ["NO+ + e- <=> N + O", { left: { "NO+": 1, "e-": 1 }, right: { N: 1, O: 1 }, reversible: true }],
  ["N+N=>N2++e-", { left: { N: 2 }, right: { "N2+": 1, "e-": 1 }, reversible: false }],
  ["H2 + 0.5 O2 => H2O", { left: { H2: 1, O2: 0.5 }, right: { H2O: 1 }, reversible: false }],
])("reads %s", (text, expected) => expect(parsed(text)).toEqual(expected));

test.each([
  ["H2 = 2 H", /one arrow/],
  ["H2 + M <=> 2 H", /M must stand on both sides/],
  ["H2 <=> ", /species is missing/],
  ["H2 (+ Ar) <=> 2 H (+ M)", /written the same way/],
  ["H2 <=> H H", /cannot be read/],
])("refuses %s", (text, message) => expect(() => parseEquation(text)).toThrow(message));

test("any equation reads back as it was written, however it is spaced", () => {
  const side = fc.dictionary(fc.constantFrom("H", "O2", "N2+", "e-", "CH2(S)", "O-"), fc.integer({ min: 1, max: 12 }), {
    minKeys: 1,
  });
  const gap = fc.constantFrom("", " ", "\t ");
  fc.assert(
    fc.property(side, side, gap, gap, fc.boolean(), (left, right, inner, outer, reversible) => {
      const written = (terms) =>
        Object.entries(terms)
          .map(([name, count]) => (count > 1 ? count + inner : "") + name)
          .join(`${outer}+${outer}`);
      const text = [written(left), reversible ? "<=>" : "=>", written(right)].join(outer);
      expect(parsed(text)).toEqual({ left: { ...left }, right: { ...right }, reversible });
    }),
  );
});

test("any text gives an equation with two sides, or an input error", () => {
  const pieces = fc.array(fc.constantFrom("H", "2", "+", " ", "(", ")", "M", "=>", "<=>", "-", ".", "é"), {
    maxLength: 10,
  });
  const outcome = (text) => {
    try {
      const { reactants, products } = parseEquation(text);
      return reactants.size > 0 && products.size > 0;
    } catch (error) {
      return error instanceof InputError;
    }
  };
  fc.assert(
    fc.property(pieces, (parts) => outcome(parts.join(""))),
    { numRuns: 3000 },
  );
});
