/** Readers turn a value of unknown shape into a typed one, or say exactly what is wrong with it. */
import { InputError, placed, type Origin } from "./input-error.js";
import { plainSpelling, quoted, suggestion } from "./spelling.js";

/**
 * An origin that is told the fields of each table that is read. The build uses one to write annotations for editors.
 */
export interface InspectingOrigin extends Origin {
  onRecord?(fields: Fields, trail: readonly string[]): void;
}

/** Where a value sits in the user's input. */
export class Site {
  /** @param owner What the value was given to, such as `FlowState`. */
  constructor(
    readonly owner: string,
    private readonly origin: InspectingOrigin,
    readonly trail: readonly string[] = [],
  ) {}

  /** The value's name as a user would write it, such as `Reaction.fr.A`. */
  get name(): string {
    const steps = this.trail.map((key) => (/^\d+$/.test(key) ? `[${key}]` : `.${key}`));
    return (this.owner + steps.join("")).replace(/^\./, "");
  }

  at(key: string | number): Site {
    return new Site(this.owner, this.origin, [...this.trail, String(key)]);
  }

  /** The same place, for a value with another name. */
  about(owner: string): Site {
    return new Site(owner, this.origin);
  }

  fail(message: string): never {
    throw new InputError(message, this.trail, this.origin.locate(this.trail));
  }

  warn(message: string): void {
    this.origin.warn(message, this.trail);
  }

  /** Warns of something that is read as it was written, but whose physics is doubtful. It never stops a program. */
  caution(message: string): void {
    if (this.origin.caution) this.origin.caution(message);
    else this.warn(message);
  }

  /** Tells an {@link InspectingOrigin} which fields are about to be read here. */
  announce(fields: Fields): void {
    this.origin.onRecord?.(fields, this.trail);
  }

  /** A message with this site's file and line. */
  placed(message: string): string {
    return placed(message, this.origin.locate(this.trail));
  }

  /** Runs `work`, and gives this site's place to an input error that has none. */
  guard<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError) || error.place) throw error;
      const trail = [...this.trail, ...error.trail];
      throw new InputError(error.reason, trail, this.origin.locate(trail));
    }
  }
}

/** The site of a value that a program passed in. With no file to point to, a doubtful key is an error. */
export function programSite(owner: string): Site {
  return new Site(owner, {
    locate: () => undefined,
    caution: (message) => process.emitWarning(message, "JackdawWarning"),
    warn(message, trail) {
      throw new InputError(message, trail);
    },
  });
}

export type Fields = Readonly<Record<string, Reader<unknown>>>;

/** The type that a reader takes, from which the annotations for editors are written. */
export type Shape =
  | { readonly kind: "number" | "boolean" | "string" }
  | { readonly kind: "choice"; readonly names: readonly string[] }
  | { readonly kind: "list" | "dictionary"; readonly item: Reader<unknown> }
  | { readonly kind: "instance"; readonly prototype: unknown }
  | { readonly kind: "record"; readonly fields: Fields };

export interface Reader<T> {
  /** What it takes, in words: "a positive number". */
  readonly expects: string;
  readonly shape?: Shape;
  read(value: unknown, site: Site): T;
}

export type Read<R> = R extends Reader<infer T> ? T : never;

/** A table of keys, as opposed to an instance of a class. Lua's positional entries have the keys 1, 2, …. */
export function isTable(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

function shown(value: unknown): string {
  if (typeof value === "string") return `the text '${value}'`;
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  if (typeof value === "function") return "a function";
  if (isTable(value) || Array.isArray(value)) return "a table";
  return typeof value === "object" && value ? `a ${value.constructor.name}` : "nil";
}

/** Refuses a value that is not what `expects` describes. */
export function mismatch(value: unknown, site: Site, expects: string): never {
  if (value === undefined) site.fail(`${site.name} is missing or nil. Give ${expects}.`);
  return site.fail(`${site.name} must be ${expects}, not ${shown(value)}.`);
}

/** A reader of the values that pass `test`. */
export function matching<T>(expects: string, test: (value: unknown) => value is T, shape?: Shape): Reader<T> {
  return { expects, shape, read: (value, site) => (test(value) ? value : mismatch(value, site, expects)) };
}

export function numberThat(expects: string, test: (value: number) => boolean): Reader<number> {
  return matching(expects, (value): value is number => Number.isFinite(value) && test(value as number), {
    kind: "number",
  });
}

export const number = numberThat("a number", () => true);
export const positive = numberThat("a positive number", (value) => value > 0);
export const nonNegative = numberThat("a number that is not negative", (value) => value >= 0);
export const boolean = matching("true or false", (value) => typeof value === "boolean", { kind: "boolean" });
export const text = matching("text in quotes", (value) => typeof value === "string", { kind: "string" });

export function integerFrom(least: number): Reader<number> {
  return numberThat(`a whole number, ${least} or more`, (value) => Number.isInteger(value) && value >= least);
}

export function instanceOf<T>(type: { prototype: T }, expects: string): Reader<T> {
  const { prototype } = type;
  const isOne = (value: unknown): value is T => Object.prototype.isPrototypeOf.call(prototype, value as object);
  return matching(expects, isOne, { kind: "instance", prototype });
}

/** A reader that gives `fallback` for a missing value. */
export function optional<T>(reader: Reader<T>): Reader<T | undefined>;
export function optional<T>(reader: Reader<T>, fallback: NoInfer<T>): Reader<T>;
export function optional<T>(reader: Reader<T>, fallback?: T): Reader<T | undefined> {
  return {
    expects: reader.expects,
    shape: reader.shape,
    read: (value, site) => (value === undefined ? fallback : reader.read(value, site)),
  };
}

/** A reader that passes what `reader` gives through `convert`, which may refuse it. */
export function converted<T, U>(reader: Reader<T>, convert: (value: T, site: Site) => U): Reader<U> {
  return {
    expects: reader.expects,
    shape: reader.shape,
    read: (value, site) => convert(reader.read(value, site), site),
  };
}

/**
 * One of some names, whatever its case, spaces, hyphens and underscores.
 * `lacking` holds names that are valid in Eilmer and that we do not offer. `refused` holds more of them, under
 * the physics that they ask for.
 */
export function choice<const T extends string>(
  names: readonly T[],
  {
    aliases = {},
    lacking = [],
    refused = {},
  }: {
    aliases?: Record<string, NoInfer<T>>;
    lacking?: readonly string[];
    refused?: Record<string, readonly string[]>;
  } = {},
): Reader<T> {
  const spellings = new Map<string, T>(names.map((name) => [plainSpelling(name), name]));
  for (const [alias, name] of Object.entries(aliases)) spellings.set(plainSpelling(alias), name);
  const expects = names.length > 1 ? `one of ${quoted(names)}` : quoted(names);
  return {
    expects,
    shape: { kind: "choice", names },
    read(value, site) {
      if (typeof value !== "string") return mismatch(value, site, expects);
      const name = spellings.get(plainSpelling(value));
      if (name !== undefined) return name;
      const advice = ` Use ${expects}.`;
      const among = (list: readonly string[]): boolean => list.map(plainSpelling).includes(plainSpelling(value));
      const feature = Object.keys(refused).find((key) => among(refused[key]));
      if (feature ?? among(lacking)) {
        site.fail(`${site.name} = '${value}' is not supported${feature ? `: Jackdaw lacks ${feature}` : ""}.${advice}`);
      }
      return site.fail(`${site.name} cannot be '${value}'.${suggestion(value, names, advice)}`);
    },
  };
}

export function listOf<T>(item: Reader<T>, least = 0, most = Infinity): Reader<T[]> {
  const size = least === most ? `${least} entries` : least > 0 ? `${least} or more entries` : "entries";
  const expects = `a list of ${size}, each ${item.expects}`;
  return {
    expects,
    shape: { kind: "list", item },
    read(value, site) {
      if (!Array.isArray(value)) return mismatch(value, site, expects);
      if (value.length < least || value.length > most) {
        site.fail(`${site.name} has ${value.length} entries. Give ${expects}.`);
      }
      return value.map((entry, index) => item.read(entry, site.at(index + 1)));
    },
  };
}

/** One item or a list of them. */
export function oneOrMany<T>(item: Reader<T>): Reader<T[]> {
  return {
    expects: `${item.expects}, or a list of them`,
    read: (value, site) => (Array.isArray(value) ? listOf(item).read(value, site) : [item.read(value, site)]),
  };
}

/** Any table. A list's entries get the keys 1, 2, …, as in Lua. */
export function aTable(expects: string): Reader<Record<string, unknown>> {
  return {
    expects,
    read(value, site) {
      if (Array.isArray(value)) return Object.fromEntries(value.map((entry, index) => [index + 1, entry]));
      return isTable(value) ? value : mismatch(value, site, expects);
    },
  };
}

export const anyTable = aTable("a table");

/** A table whose keys the user chooses. */
export function dictionaryOf<T>(item: Reader<T>): Reader<Record<string, T>> {
  const reader = converted(anyTable, (table, site) =>
    Object.fromEntries(Object.entries(table).map(([key, entry]) => [key, item.read(entry, site.at(key))])),
  );
  return { ...reader, shape: { kind: "dictionary", item } };
}
