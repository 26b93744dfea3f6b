/** Follows the uses of variables through some code, and fits them into as few slots as their lives allow. */
export class Lifetimes<V> {
  private now = 0;
  private readonly lives = new Map<V, { first: number; last: number }>();
  /** The open loops, each with the variables from before it that it uses. */
  private readonly loops: { start: number; borrowed: Set<{ last: number }> }[] = [];

  use(variable: V): void {
    const life = this.lives.get(variable) ?? { first: this.now, last: 0 };
    this.lives.set(variable, life);
    life.last = this.now++;
    this.loops.find(({ start }) => start > life.first)?.borrowed.add(life);
  }

  /** The uses that `body` makes are repeated. */
  loop(body: () => void): void {
    const loop = { start: this.now, borrowed: new Set<{ last: number }>() };
    this.loops.push(loop);
    body();
    this.loops.pop();
    // The next pass needs them too, so they live to the loop's end.
    for (const life of loop.borrowed) life.last = this.now;
  }

  /** Linear scan, over the variables that are `wanted`. */
  slots(wanted: (variable: V) => boolean): { slots: Map<V, number>; count: number } {
    const starting = [...this.lives].filter(([variable]) => wanted(variable));
    const ending = starting.toSorted(([, a], [, b]) => a.last - b.last);
    const slots = new Map<V, number>();
    const free: number[] = [];
    let [count, ended] = [0, 0];
    for (const [variable, { first }] of starting) {
      while (ending[ended][1].last < first) free.push(slots.get(ending[ended++][0]) ?? 0);
      slots.set(variable, free.pop() ?? count++);
    }
    return { slots, count };
  }
}
