/** YAML as people save it, within limits, as plain data. */
import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import { InputError } from "../../core/input/input-error.js";
import { checkCount, counted, LIMITS } from "../../core/input/limits.js";
import { CURLY_QUOTES, DASHES, pastedIn, withPlainSpaces } from "../../core/input/pasted.js";
import { expandTabs, fortranNumber, siteOf, type TextFile } from "./text-file.js";

export interface YamlDocument {
  readonly contents: unknown;
  /** Follows keys to their line. Items of lists count from 1. */
  lineOf(trail: readonly string[]): number | undefined;
}

const library = (): typeof Yaml => createRequire(import.meta.url)("yaml") as typeof Yaml;

/** The core schema holds whatever version a file declares, for in YAML 1.1 the species NO is false. */
const OPTIONS = { schema: "core", merge: true, uniqueKeys: false, resolveKnownTags: false, logLevel: "error" } as const;
const FREE_TEXT = /^(name|note|id|description)$/;
const SWITCH = /^(duplicate|skip-.*)$/;
const PASTED_VALUE = new RegExp(`^[${CURLY_QUOTES}]|^[${DASHES}][\\s\\d.]`);
/** Towards the limit on aliases, a long value counts as one copy for each run of this many characters. */
const COPY_CHARACTERS = 4000;
const TAB_INDENT = /^ *\t[ \t]*/gm;
const TAB_WIDTHS = [2, 4, 8];

class Reading implements YamlDocument {
  readonly contents: unknown;
  private readonly yaml = library();
  private readonly lines = new this.yaml.LineCounter();
  private readonly document: Yaml.Document.Parsed;

  constructor(
    text: string,
    private readonly file: TextFile,
  ) {
    const [document, second] = new this.yaml.Composer(OPTIONS).compose(this.tokens(text), true, text.length);
    this.document = document;
    for (const { message, pos } of document.errors) this.invalid(message, pos[0]);
    if (second && !this.yaml.isScalar(second.contents))
      this.refuse("a second YAML document starts here. Keep one in a file.", second.range[0]);
    this.tidy();
    this.checkAliases();
    try {
      this.contents = document.toJS({ maxAliasCount: -1 });
    } catch (error) {
      this.invalid((error as Error).message);
    }
  }

  lineOf(trail: readonly string[]): number | undefined {
    const { yaml } = this;
    let [node, offset]: [unknown, number?] = [this.document.contents];
    for (const key of trail) {
      const inner = yaml.isCollection(node) ? node.get(yaml.isSeq(node) ? Number(key) - 1 : key, true) : undefined;
      if (yaml.isNode(inner)) [node, offset] = [inner, inner.range?.[0]];
    }
    return this.lineAt(offset);
  }

  private lineAt(offset?: number): number | undefined {
    return offset === undefined ? undefined : this.lines.linePos(offset).line;
  }

  private refuse(cause: string, offset?: number): never {
    throw new InputError(cause, [], this.file.placeOf(this.lineAt(offset)));
  }

  private invalid(cause: string, offset?: number): never {
    return this.refuse(`this is not valid YAML: ${cause.slice(0, 200).replace(/\.$/, "")}. Correct it.`, offset);
  }

  /** Limits the copies that aliases expand to. The library's own count is slow, and misses copies of empty tables. */
  private checkAliases(): void {
    const { yaml } = this;
    const [anchors, copies] = [new Map<string, Yaml.Node>(), new Map<unknown, number>()];
    let total = 0;
    yaml.visit(this.document, {
      Node: (_, node) => void (node.anchor && anchors.set(node.anchor, node)),
      Alias: (_, { source, range }, path) => {
        const target = anchors.get(source) ?? this.invalid(`there is no anchor &${source} before this`, range?.[0]);
        if (path.includes(target))
          this.refuse(`the alias *${source} is inside its own anchor. Write its value out.`, range?.[0]);
        const [start, end] = target.range ?? [0, 0];
        const made = 1 + Math.floor((end - start) / COPY_CHARACTERS) + (copies.get(target) ?? 0);
        for (const outer of path) copies.set(outer, made + (copies.get(outer) ?? 0));
        if ((total += made) > LIMITS.aliases)
          this.refuse(
            `this file's aliases make more than the limit of ${counted(LIMITS.aliases)} copies. Write the values out.`,
            range?.[0],
          );
      },
    });
  }

  /** The parser is fed piece by piece, so that it stops as soon as the nesting is too deep. */
  private *tokens(text: string): Iterable<Yaml.CST.Token> {
    const parser = new this.yaml.Parser(this.lines.addNewLine);
    this.lines.addNewLine(0);
    for (const piece of new this.yaml.Lexer().lex(text)) {
      for (const token of parser.next(piece)) {
        if (token.type === "error") this.invalid(token.message, token.offset);
        yield token;
      }
      // The document and the value in hand are on the stack too.
      if (parser.stack.length > LIMITS.nesting + 2)
        this.refuse(
          `this is nested more than the limit of ${LIMITS.nesting} deep. Check its brackets.`,
          parser.offset - 1,
        );
    }
    yield* parser.end();
  }

  /** Reads numbers and switches that are written as text, and refuses what would be misread later. */
  private tidy(): void {
    const { yaml } = this;
    yaml.visit(this.document, {
      Map: (_, map) => this.checkKeys(map),
      Scalar: (role, scalar, path) => {
        const [{ value }, pair] = [scalar, path.findLast((outer) => yaml.isPair(outer))];
        if (role === "key" || typeof value !== "string") return;
        const key = yaml.isScalar(pair?.key) ? String(pair.key.value) : "";
        if ((key === "name" || !FREE_TEXT.test(key)) && PASTED_VALUE.test(value)) this.checkPasted(scalar);
        if (SWITCH.test(key) && /^(true|yes|false|no)$/i.test(value)) scalar.value = /^[ty]/i.test(value);
        else if (!FREE_TEXT.test(key) && !/\d[-+]/.test(value) && !Number.isNaN(fortranNumber(value)))
          scalar.value = fortranNumber(value);
      },
    });
  }

  private checkPasted({ value, range }: Yaml.Scalar): void {
    const cause = pastedIn(String(value));
    if (cause) this.refuse(cause, range?.[0]);
  }

  /** The library's own search for a repeated key takes a time that grows as the square of their number. */
  private checkKeys({ items, range }: Yaml.YAMLMap): void {
    const seen = new Set<unknown>();
    for (const { key } of items) {
      if (!this.yaml.isScalar(key)) return this.invalid("a key must be a plain name", range?.[0]);
      if (seen.has(key.value)) this.invalid(`the key '${String(key.value)}' is given twice`, key.range?.[0]);
      // JavaScript could not show such a mapping in a message.
      if (key.value === "toString") this.invalid("'toString' cannot be a key", key.range?.[0]);
      this.checkPasted(key);
      seen.add(key.value);
    }
  }
}

function attempt(text: string, file: TextFile): Reading | InputError {
  try {
    return new Reading(text, file);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** YAML forbids indenting by tabs. A file that does so is read if every usual width that makes it valid agrees. */
function withTabsExpanded(text: string, file: TextFile, fault: InputError): Reading {
  const expanded = (width: number): string => text.replace(TAB_INDENT, (indent) => expandTabs(indent, width));
  const attempts = TAB_WIDTHS.map((width) => attempt(expanded(width), file));
  const readings = attempts.filter((one) => one instanceof Reading);
  const meanings = new Set(readings.map(({ contents }) => JSON.stringify(contents).replaceAll(" ", "")));
  if (meanings.size === 1) return readings[0];
  // Where no width will do, the fault to report is the one that lies farthest on.
  const faults = readings.length > 0 ? [] : attempts.filter((one) => one instanceof InputError);
  const [farthest] = [fault, ...faults].sort((a, b) => (b.place?.line ?? 0) - (a.place?.line ?? 0));
  if (readings.length === 0 && (farthest !== fault || !/\btabs?\b/i.test(fault.reason))) throw farthest;
  throw new InputError(
    "this line is indented with a tab, which YAML forbids, and its depth is not clear. Indent it with spaces.",
    [],
    fault.place,
  );
}

export function readYaml(file: TextFile): YamlDocument {
  const text = withPlainSpaces(file.text);
  // Parsing is slow, so these are counted before it.
  siteOf(file, undefined, () => undefined).guard(() => {
    checkCount("this file", text.match(/\bcomposition:/g)?.length ?? 0, "species");
    checkCount("this file", text.match(/\bequation:/g)?.length ?? 0, "reactions");
  });
  const reading = attempt(text, file);
  if (reading instanceof Reading) return reading;
  if (!/not valid YAML/.test(reading.reason) || text.search(TAB_INDENT) < 0) throw reading;
  return withTabsExpanded(text, file, reading);
}
