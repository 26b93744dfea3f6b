/** Derivatives of what an iteration finds. */
import { solveLinear } from "./dense-solve.js";
import { isDifferentiating, linearised, variationOf, withoutDerivatives } from "./intrinsics.js";

/**
 * Gives a root of `residual` the derivatives that the implicit function theorem asks for: (∂r/∂x) dx = −dr, where dr is the
 * change of the residual at a fixed x. So the iteration that found the root is never differentiated.
 * @param root Found `withoutDerivatives`.
 */
export function implicitRoot(
  root: readonly number[],
  residual: (x: readonly number[]) => readonly number[],
): readonly number[] {
  if (!isDifferentiating()) return root;
  const slopes = withoutDerivatives(() =>
    linearised(residual, root, root).jacobian.map((row) => root.map((_, c) => row.get(c) ?? 0)),
  );
  const steps = solveLinear(residual(root).map((value, r) => [...slopes[r], variationOf(value)]));
  return root.map((x, n) => x - steps[n][0]);
}
