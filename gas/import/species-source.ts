/** Data by species name. A record is read only when it is asked for, since large databases have some that are faulty. */
export class SpeciesSource<T> {
  readonly names: string[] = [];
  private readonly exact = new Map<string, () => T>();
  private readonly caseless = new Map<string, (() => T) | undefined>();

  /** As in Chemkin, the first record of a name is the one that counts. */
  add(name: string, read: () => T): void {
    if (this.exact.has(name)) return;
    this.names.push(name);
    this.exact.set(name, read);
    this.caseless.set(name.toLowerCase(), this.caseless.has(name.toLowerCase()) ? undefined : read);
  }

  /** Case matters only among names that differ in nothing else. */
  get(name: string): T | undefined {
    return (this.exact.get(name) ?? this.caseless.get(name.toLowerCase()))?.();
  }
}

/** The record of the first source that has one, under the name that was asked for. */
export function firstOf<T>(sources: readonly SpeciesSource<T>[], name: string): (T & { name: string }) | undefined {
  for (const source of sources) {
    const found = source.get(name);
    if (found) return { ...found, name };
  }
  return undefined;
}
