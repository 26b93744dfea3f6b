/** Essentially non-oscillatory interpolation on even spacing. Its jump at a face has the sign of the jump between the cells. */

const minmod = (a: number, b: number): number => Math.max(Math.min(a, b), 0) + Math.min(Math.max(a, b), 0);

/**
 * The rise from a cell's centre to the face ahead, as Newton's series. `differences` are those of the next order, equally many
 * on each side of a stencil of `count` cells that starts at the cell `first`. The sign is kept only if both
 * cells of a face break ties towards the same end of the line.
 */
function rise(differences: readonly number[], first: number, count: number, factor: number, tiesBack: boolean): number {
  const half = differences.length / 2;
  const [behind, ahead] = [Math.abs(differences[half - 1]), Math.abs(differences[half])];
  const back = tiesBack ? behind <= ahead : behind < ahead;
  const window = differences.slice(1).map((later, n) => (back ? differences[n] : later));
  const term = factor * window[half - 1];
  if (half === 1) return term;
  const added = back ? first - 1 : first + count;
  const next = window.slice(1).map((later, n) => later - window[n]);
  return term + rise(next, Math.min(first, added), count + 1, (factor * (0.5 - added)) / (count + 1), tiesBack);
}

/** The jump at the middle one of 2k − 1 `jumps` between cells, after a reconstruction of order k and of this `strength`. */
export function enoJump(jumps: readonly number[], strength = 1): number {
  const own = jumps[(jumps.length - 1) / 2];
  if (jumps.length === 1) return own;
  const rises = [jumps.slice(0, -1), jumps.slice(1).toReversed()].map((side, n) =>
    side.length === 2 ? 0.5 * minmod(side[0], side[1]) : rise(side, 0, 1, 0.5, n === 0),
  );
  return own - strength * (rises[0] + rises[1]);
}
