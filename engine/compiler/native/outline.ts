/** Writes a kernel as C functions. A large one is cut into many, so that it compiles in a time that is linear in its size. */
import { Lifetimes } from "../lifetimes.js";

/** A statement, or a block of them. */
export type CodeBlock = string | { readonly head: string; readonly body: readonly CodeBlock[]; readonly tail: string };

export interface KernelText {
  readonly name: string;
  /** One pass. Only the `body` may leave the kernel's own function. */
  readonly before: readonly string[];
  readonly body: readonly CodeBlock[];
  readonly after: readonly string[];
  /** Puts a pass in the kernel's loops. */
  readonly around: (pass: string) => string;
}

const VARIABLE = /\b[vm]\d+\w*/g;
const PART_LINES = 400;

const linesOf = (code: readonly CodeBlock[]): string[] =>
  code.flatMap((one) => (typeof one === "string" ? one : [one.head, ...linesOf(one.body), one.tail]));

/** Replaces runs of statements by calls, from the inside out, until the rest is short. */
function shortened(code: readonly CodeBlock[], callOf: (part: CodeBlock[]) => string): CodeBlock[] {
  const items = code.map((one) => (typeof one === "string" ? one : { ...one, body: shortened(one.body, callOf) }));
  if (linesOf(items).length <= PART_LINES) return items;
  const parts: CodeBlock[][] = [];
  let length = Infinity;
  for (const item of items) {
    const added = linesOf([item]).length;
    if (length + added > PART_LINES) {
      parts.push([]);
      length = 0;
    }
    parts[parts.length - 1].push(item);
    length += added;
  }
  return shortened(parts.map(callOf), callOf);
}

/** A place in the frame for each of the `shared` variables. Two have the same one only if their lives do not overlap. */
function frameSlots(
  pass: readonly CodeBlock[],
  shared: ReadonlySet<string>,
): { slots: Map<string, number>; count: number } {
  const lifetimes = new Lifetimes<string>();
  const visit = (one: CodeBlock): void => {
    if (typeof one === "string") return one.match(VARIABLE)?.forEach((name) => lifetimes.use(name));
    const inside = (): void => [one.head, ...one.body].forEach(visit);
    if (one.head.startsWith("while")) lifetimes.loop(inside);
    else inside();
  };
  pass.forEach(visit);
  return lifetimes.slots((name) => shared.has(name));
}

export function outlined(
  { name, before, body, after, around }: KernelText,
  isLarge: boolean,
): { functions: string[]; frameVectors: number } {
  const parts: string[] = [];
  const callOf = (part: CodeBlock[]): string => `${name}_${parts.push(linesOf(part).join("\n")) - 1}(frame);`;
  const main = [...before, ...linesOf(isLarge ? shortened(body, callOf) : body), ...after].join("\n");
  const variablesOf = (text: string): string[] => [...new Set(text.match(VARIABLE))];
  const [seen, shared] = [new Set<string>(), new Set<string>()];
  for (const variable of [main, ...parts].flatMap(variablesOf)) (seen.has(variable) ? shared : seen).add(variable);
  const { slots, count } = frameSlots(isLarge ? [...before, ...body, ...after] : [], shared);

  const finished = (text: string): string => {
    const typeOf = (variable: string): string => (variable.startsWith("m") ? "M" : "V");
    const locals = variablesOf(text).filter((variable) => !shared.has(variable));
    const placed = (variable: string): string =>
      shared.has(variable) ? `frame[${slots.get(variable)}].${variable[0]}` : variable;
    return locals.map((variable) => `${typeOf(variable)} ${variable};`).join("") + text.replace(VARIABLE, placed);
  };
  const declared = (text: string): string =>
    (text.match(/^\w+(?=\(frame\);)/gm) ?? []).map((part) => `PART void ${part}(Slot *);\n`).join("");
  return {
    frameVectors: count,
    functions: [
      ...parts.map((text, n) => `${declared(text)}PART void ${name}_${n}(Slot *frame) {\n${finished(text)}\n}`),
      `${declared(main)}void ${name}(char *arena, unsigned table, unsigned scratch, Slot *frame) {\n${around(finished(main))}\n}`,
    ],
  };
}
