/** The least-squares problem of GMRES, min ‖βe₁ − H y‖, which Givens rotations keep triangular as H gains columns. */
export class HessenbergProblem {
  private readonly columns: number[][] = [];
  private readonly rotations: { cos: number; sin: number }[] = [];
  private readonly known: number[];

  constructor(beta: number) {
    this.known = [beta];
  }

  /** The least residual that the columns so far allow. */
  get residual(): number {
    return Math.abs(this.known[this.columns.length]);
  }

  /** @param entries Those of a column, down to the one below the diagonal. */
  add(entries: readonly number[]): void {
    const [column, last] = [[...entries], this.columns.length];
    this.rotations.forEach(({ cos, sin }, n) => {
      [column[n], column[n + 1]] = [cos * column[n] + sin * column[n + 1], cos * column[n + 1] - sin * column[n]];
    });
    const length = Math.hypot(column[last], column[last + 1]);
    const [cos, sin] = [column[last] / length, column[last + 1] / length];
    this.rotations.push({ cos, sin });
    this.columns.push(column.slice(0, last + 1).with(last, length));
    this.known.splice(last, 1, cos * this.known[last], -sin * this.known[last]);
  }

  solution(): number[] {
    const y = this.known.slice(0, -1);
    for (let c = y.length - 1; c >= 0; c--) {
      y[c] /= this.columns[c][c];
      for (let r = 0; r < c; r++) y[r] -= this.columns[c][r] * y[c];
    }
    return y;
  }
}
