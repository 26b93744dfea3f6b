/** The calls that a reaction file makes (Gollan & Jacobs 2020, §4.1), gathered into a mechanism. */
import type { GasModel } from "../../gas/gas-model.js";
import { InputError } from "../../core/input/input-error.js";
import { checkCount } from "../../core/input/limits.js";
import { anyTable, integerFrom, oneOrMany, programSite, type Site } from "../../core/input/readers.js";
import { suggestion } from "../../core/input/spelling.js";
import type { StoredFormat } from "../../core/input/stored-format.js";
import type { Mechanism } from "../mechanism.js";
import { withFactors } from "../rates.js";
import { chemistrySettings } from "./chemistry-settings.js";
import { negativeRates } from "./negative-rates.js";
import { REACTION_FILE_UNITS, type RateUnits } from "./rate-entry.js";
import {
  conservedAmounts,
  label,
  reactionEntry,
  resolveReaction,
  tableOfEntry,
  type ReactionEntry,
} from "./reaction-entry.js";

export const CHEMISTRY_FORMAT: StoredFormat = { format: "jackdaw-chemistry", format_version: 1 };

interface Declaration {
  readonly entry: ReactionEntry;
  readonly units: RateUnits;
  readonly site: Site;
}

/** A mechanism that has been read and checked against a gas. */
export class CheckedScheme {
  /** @param tables The `Reaction{}` tables of the reactions in use, as a prepared file holds them. */
  constructor(
    readonly mechanism: Mechanism,
    readonly tables: readonly Record<string, unknown>[],
  ) {}
}

export class ReactionScheme {
  private declarations: Declaration[] = [];
  private options: Record<string, unknown> = {};
  private settings = chemistrySettings.read({}, programSite("Config"));

  get isEmpty(): boolean {
    return this.declarations.length === 0;
  }

  declare(table: unknown, site: Site, units = REACTION_FILE_UNITS): void {
    site.guard(() => checkCount("with this one, the mechanism", this.declarations.length + 1, "reactions"));
    this.declarations.push({ entry: reactionEntry.read(table, site), units, site });
  }

  /** Options that a call leaves out keep their values. */
  configure(table: unknown, site: Site): void {
    this.options = { ...this.options, ...anyTable.read(table, site) };
    this.settings = chemistrySettings.read(this.options, site);
  }

  /** Gives the options that no call has given. */
  prefer(defaults: Record<string, unknown>, site: Site): void {
    this.configure({ ...defaults, ...this.options }, site);
  }

  /** Keeps, or removes, the reactions with these numbers. The rest are then numbered from 1 again. */
  filterByNumber(action: "keep" | "remove", numbers: unknown, site: Site): void {
    const chosen = oneOrMany(integerFrom(1)).read(numbers, site);
    const count = this.declarations.length;
    const beyond = chosen.find((n) => n > count);
    if (beyond) site.fail(`there is no reaction ${beyond}: the list has ${count} at this point.`);
    this.declarations = this.declarations.filter((_, r) => chosen.includes(r + 1) === (action === "keep"));
  }

  filterByLabel(action: "keep" | "remove", labels: unknown, site: Site): void {
    const chosen = oneOrMany(label).read(labels, site).map(String);
    const inUse = this.declarations.map(({ entry }) => String(entry.label ?? ""));
    const absent = chosen.find((name) => !inUse.includes(name));
    if (absent !== undefined) {
      const advice = suggestion(absent, inUse, " Make this call after the reactions that it names.");
      site.at(absent).fail(`no reaction has the label '${absent}'.${advice}`);
    }
    this.declarations = this.declarations.filter((_, r) => chosen.includes(inUse[r]) === (action === "keep"));
  }

  /** Species are checked here, after selection, so that a file may list more reactions than the gas allows. */
  resolve(gas: GasModel): CheckedScheme {
    if (this.isEmpty) throw new InputError("there are no reactions. Declare one with Reaction{…}.");
    const mixture = gas.reactive("reactions need");
    const resolved = this.declarations.map(({ entry, units, site }) => resolveReaction(entry, units, gas, site));
    const reactions = resolved.map(({ reaction }) => reaction);
    for (const [r, fault] of negativeRates(reactions))
      this.declarations[r].site.caution(`'${resolved[r].entry[1]}' ${fault}. Check its factors A.`);
    const { settings } = this;
    const elements =
      settings.odeStep.method === "alpha-qss" ? conservedAmounts(gas.description.species, reactions) : undefined;
    return new CheckedScheme(
      withFactors(mixture, { reactions, settings, elements }),
      resolved.map(({ entry }) => tableOfEntry(entry)),
    );
  }
}
