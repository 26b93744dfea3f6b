/** Readers as types of the Lua language server (LuaLS). */
import { InputError } from "../../core/input/input-error.js";
import { programSite, Site, type Fields, type Reader } from "../../core/input/readers.js";
import type { BoundClass } from "../../scripts/lua/classes.js";
import { luaLiteral } from "../../scripts/lua/serialise.js";
import { formsOf } from "./vocabulary.js";

export const typeName = (name: string): string => `jackdaw.${name.replace(/\W/g, "_")}`;

export const sentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}.`;

/** What a reader gives for a missing value, if it allows one. */
function whenMissing(reader: Reader<unknown>): { value: unknown } | undefined {
  try {
    return { value: reader.read(undefined, programSite("")) };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export class LuaTypes {
  /** The names of the classes of tables, by their fields' lines. */
  private readonly tables = new Map<string, string>();

  constructor(private readonly classes: readonly BoundClass[]) {}

  get declarations(): string[] {
    return [...this.tables].map(([fields, name]) => `---@class ${name}\n${fields}`);
  }

  /** @param name What to call the class of a table, if it takes one that has no class yet. */
  of(reader: Reader<unknown>, name: string): string {
    const { shape } = reader;
    switch (shape?.kind) {
      case undefined: {
        const forms = formsOf((table, origin) => reader.read(table, new Site("", origin)));
        const noun = /^a (?!table)(\w+)/.exec(reader.expects)?.[1];
        return forms.length > 0 ? `${this.table(forms, noun ? typeName(noun) : name, false)}|any` : "any";
      }
      // Other spellings of a name are accepted too.
      case "choice":
        return [...shape.names.map((one) => `"${one}"`), "string"].join("|");
      case "list":
        return `(${this.of(shape.item, name)})[]`;
      case "dictionary":
        return `table<string|integer, ${this.of(shape.item, name)}>|any`;
      case "record":
        return this.table([shape.fields], name);
      case "instance": {
        const bound = this.classes.find(({ prototype }) => prototype === shape.prototype);
        return bound ? typeName(bound.name) : "any";
      }
      default:
        return shape?.kind ?? "any";
    }
  }

  /** One class for all the forms of a table. A field is required if every form needs it. */
  table(forms: readonly Fields[], name: string, canRequire = true): string {
    const lines = Object.entries(Object.assign({}, ...forms) as Fields).map(([key, reader]) => {
      const isRequired = canRequire && forms.every((form) => key in form && !whenMissing(form[key]));
      const usual = whenMissing(reader)?.value;
      const isPlain = usual !== undefined && typeof usual !== "object";
      const about = reader.expects.startsWith("a table") ? "" : ` # ${sentence(reader.expects)}`;
      const field = `${/^\d+$/.test(key) ? `[${key}]` : key}${isRequired ? "" : "?"}`;
      const types = new Set(forms.filter((form) => key in form).map((form) => this.of(form[key], `${name}.${key}`)));
      return `---@field ${field} ${[...types].join("|")}${about}${isPlain ? ` The default is ${luaLiteral(usual)}.` : ""}`;
    });
    const fields = lines.join("\n");
    if (!this.tables.has(fields)) this.tables.set(fields, name);
    return this.tables.get(fields) as string;
  }
}
