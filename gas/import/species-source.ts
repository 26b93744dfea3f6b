import type { Site } from "../../core/input/readers.js";
import { firstOnly } from "./text-file.js";

/** Data by species name. A record is read only when it is asked for, since large databases have some that are faulty. */
export class SpeciesSource<T> {
  readonly names: string[] = [];
  private readonly exact = new Map<string, () => T>();
  private readonly caseless = new Map<string, (() => T) | undefined>();
  /** Where each name has its second record. */
  private readonly repeats = new Map<string, Site>();
  private readonly warnOfRepeat = firstOnly();

  /** As in Chemkin, the first record of a name is the one that counts. */
  add(name: string, readFirst: () => T, site?: Site): void {
    if (this.exact.has(name)) {
      if (site && !this.repeats.has(name)) this.repeats.set(name, site);
      return;
    }
    const read = (): T => {
      const repeat = this.repeats.get(name);
      if (repeat) this.warnOfRepeat(repeat, `this duplicate record of '${name}' has no effect: the first one counts.`);
      return readFirst();
    };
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
