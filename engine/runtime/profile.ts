/** Where the main thread's time goes. */
export class Profile {
  /** By the name of a kernel, or of other work. */
  readonly seconds: Record<string, number> = {};

  /** What it has sent to other ranks for their ghost cells. */
  readonly sent = { messages: 0, bytes: 0 };

  /** @param start What `performance.now()` gave when the work began. */
  add(name: string, start: number): void {
    this.seconds[name] = (this.seconds[name] ?? 0) + (performance.now() - start) / 1000;
  }
}

export function timed<T>(profile: Profile | undefined, name: string, work: () => T): T {
  const start = performance.now();
  const result = work();
  profile?.add(name, start);
  return result;
}
