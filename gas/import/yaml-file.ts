/** A file in Cantera's YAML format: its sections, its units and its phases. */
import type { Place } from "../../core/input/input-error.js";
import {
  anyTable,
  boolean,
  choice,
  converted,
  isTable,
  listOf,
  optional,
  Site,
  text,
  type Reader,
} from "../../core/input/readers.js";
import { optionalRecord } from "../../core/input/record.js";
import { nearMiss, plainSpelling, quoted, spelledAs, suggestion } from "../../core/input/spelling.js";
import type { TextFile, Warn } from "./text-file.js";
import { isLike, unitOf, type Unit } from "./units.js";
import { readYaml, type YamlDocument } from "./yaml-document.js";

export const isCanteraYaml = (content: string): boolean =>
  /^["']?(phases|species|reactions)["']?[^\S\n]*:(\s|$)/m.test(content);

/** The name of a unit of the same kind as one of these. */
const unitLike = (...usual: string[]): Reader<string | undefined> =>
  optional(
    converted(text, (given, site) =>
      usual.some((one) => isLike(unitOf(given, site), unitOf(one, site)))
        ? given
        : site.fail(`${site.name} cannot be '${given}'. Use a unit such as ${usual[0]}.`),
    ),
  );
const unitNames = optionalRecord(
  {
    ...{ length: unitLike("m"), quantity: unitLike("mol"), time: unitLike("s"), mass: unitLike("kg") },
    ...{ energy: unitLike("J"), pressure: unitLike("Pa"), "activation-energy": unitLike("cal/mol", "K", "eV") },
    temperature: optional(choice(["K"])),
  },
  { inert: ["current"] },
);
type UnitNames = Partial<ReturnType<typeof unitNames.read>>;

/** A cache of parsed units, since every reaction asks for the same few. */
const READ = new WeakMap<UnitNames, Map<string, Unit>>();

/** A mapping of the file, and the units that are in force in it. */
export class Mapping {
  readonly table: Record<string, unknown>;
  private readonly units: UnitNames;

  constructor(
    value: unknown,
    readonly site: Site,
    outer: UnitNames,
  ) {
    this.table = anyTable.read(value, site);
    const own = optional(unitNames).read(this.table.units, site.at("units"));
    this.units = own ? { ...outer, ...Object.fromEntries(Object.entries(own).filter(([, unit]) => unit)) } : outer;
  }

  at(key: string): Mapping {
    return new Mapping(this.table[key], this.site.at(key), this.units);
  }

  /** The mappings of a list. One that holds only `units` gives them to those after it. */
  list(key: string): Mapping[] {
    let { units } = this;
    return listOf(anyTable)
      .read(this.table[key], this.site.at(key))
      .flatMap((item, n) => {
        const mapping = new Mapping(item, this.site.at(key).at(n + 1), units);
        if (Object.keys(item).join() !== "units") return mapping;
        if (n > 0) mapping.site.warn("units should come first in a list. These hold only for the entries after them.");
        units = mapping.units;
        return [];
      });
  }

  /** Cantera lets a file have keys of its own, so only one that is close to a known key is likely to be a misspelling. */
  warnOfMisspellings(known: readonly string[]): void {
    for (const key of Object.keys(this.table).filter((key) => key !== "units" && !known.includes(key))) {
      const guess = nearMiss(key, known);
      if (guess)
        this.site.at(key).warn(`${this.site.at(key).name} is not known, and has no effect. Did you mean '${guess}'?`);
    }
  }

  /** The unit of a bare number, from a formula such as `length^3/quantity`. */
  unit(formula: string): Unit {
    const known = READ.get(this.units) ?? new Map<string, Unit>();
    READ.set(this.units, known);
    if (known.has(formula)) return known.get(formula) as Unit;
    const { length = "m", quantity = "kmol", time = "s", mass = "kg", energy = "J", pressure = "Pa" } = this.units;
    const names: Record<string, string> = {
      length,
      quantity,
      time,
      mass,
      energy,
      pressure,
      activation: this.units["activation-energy"] ?? `${energy}/${quantity}`,
    };
    const unit = unitOf(formula, this.site.about("").at("units"), names);
    known.set(formula, unit);
    return unit;
  }
}

export const isSwitchedOn = ({ table, site }: Mapping, key: string): boolean =>
  optional(boolean, false).read(table[key], site.at(key));

export class YamlFile {
  readonly root: Mapping;

  /**
   * @param open Gives another file that this one names.
   * @param remember A cache of what `make` gives for this text, since parsing is most of the time of loading.
   */
  constructor(
    file: TextFile,
    warn: Warn,
    private readonly open: (name: string) => YamlFile,
    remember: (make: () => unknown) => unknown,
  ) {
    let parsed: YamlDocument | undefined;
    const locate = (trail: readonly string[]): Place => file.placeOf((parsed ??= readYaml(file)).lineOf(trail));
    const site = new Site("", { locate, warn: (message, trail) => warn(message, locate(trail)) });
    this.root = new Mapping(
      remember(() => (parsed = readYaml(file)).contents),
      site,
      {},
    );
  }

  /** The phase of this name, or else the first. */
  phase(wanted?: string): Mapping {
    if (this.root.table.phases === undefined)
      this.root.site.fail("this file has no phases. For its species alone, name it in a gas file as thermo = '…'.");
    const phases = this.root.list("phases");
    const names = phases.map(({ table }) => String(table.name));
    const found = phases[wanted === undefined ? 0 : names.indexOf(spelledAs(wanted, names, plainSpelling) ?? wanted)];
    return (
      found ??
      this.root.site
        .at("phases")
        .fail(
          `there is no phase '${wanted ?? ""}'.${suggestion(wanted ?? "", names, ` The file has ${quoted(names)}.`)}`,
        )
    );
  }

  /** The list that `path` names: a section of this file, or `other.yaml/section`. */
  section(path: string, site: Site): Mapping[] {
    const slash = path.lastIndexOf("/");
    const { root } = slash < 0 ? this : site.guard(() => this.open(path.slice(0, slash)));
    if (root.table[path.slice(slash + 1)] === undefined) site.fail(`there is no section '${path}'. Check its name.`);
    return root.list(path.slice(slash + 1));
  }
}

/** Whether a value is a list such as `[{section: choice}, …]`, and not a plain choice. */
export const namesSections = (value: unknown): value is Record<string, unknown>[] =>
  Array.isArray(value) && value.length > 0 && value.every(isTable);
