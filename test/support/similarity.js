const [POINTS, STEP] = [2001, 0.005];

/** The running integral, by the trapezium rule. */
function integral(values) {
  let area = 0;
  return values.map((value, n) => (n === 0 ? 0 : (area += 0.5 * STEP * (value + values[n - 1]))));
}

/** Solves (a w′)′ + f w′ + source = 0, with w going from `wall` to 1. It gives w, and a w′. */
function diffused(a, f, source, wall) {
  const decay = integral(f.map((value, n) => value / a[n])).map((exponent) => Math.exp(-exponent));
  const forced = integral(source.map((value, n) => value / decay[n])).map((value, n) => -value * decay[n]);
  const [free, driven] = [decay, forced].map((flux) => integral(flux.map((value, n) => value / a[n])));
  const atWall = (1 - wall - driven.at(-1)) / free.at(-1);
  return [
    free.map((value, n) => wall + atWall * value + driven[n]),
    decay.map((value, n) => atWall * value + forced[n]),
  ];
}

/**
 * The laminar layer of a gas with γ = 1.4 on a flat plate, in Illingworth's variables (White, Viscous Fluid Flow,
 * chapter 7): (C f″)′ + f f″ = 0 and (C g′/Pr)′ + f g′ + (γ − 1) M² C f″² = 0, with g = T/T∞ and C = ρμ/(ρμ)∞.
 * Lengths are in units of √(ν∞ x/U), and all else is relative to the free stream. `shear` is μ ∂u/∂y at the wall, and
 * `heat` is k ∂T/∂y.
 */
export function flatPlate({ mach, wallRatio, prandtl, viscosityRatio }) {
  let u = Array.from({ length: POINTS }, (_, n) => Math.tanh(0.5 * n * STEP));
  let [g, stress, conduction] = [u.map(() => 1), [], []];
  for (let pass = 0; pass < 60; pass++) {
    const [f, C] = [integral(u), g.map((ratio) => viscosityRatio(ratio) / ratio)];
    [u, stress] = diffused(C, f, new Array(POINTS).fill(0), 0);
    const friction = stress.map((value, n) => (0.4 * (mach * value) ** 2) / C[n]);
    [g, conduction] = diffused(
      C.map((value) => value / prandtl),
      f,
      friction,
      wallRatio,
    );
  }
  const heights = integral(g).map((height) => Math.SQRT2 * height);
  const at = (height) => {
    const n = heights.findIndex((one) => one >= height);
    return n < 0 ? { u: 1, T: 1 } : { u: u[n], T: g[n] };
  };
  return { shear: stress[0] / Math.SQRT2, heat: (prandtl * conduction[0]) / Math.SQRT2, at };
}
