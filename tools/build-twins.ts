/** Writes into `dist/twin` a twin of each function that kernels can reach. Only those whose source has changed are made again. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { twinOf } from "../engine/compiler/twin/lift.js";
import { outlineOfModule, reduced, type Outline } from "../engine/compiler/twin/reach.js";

const CATALOGUES = ["engine/catalogue.ts", "kinetics/reactors/kernels.ts"];
const INTRINSICS = "core/numerics/intrinsics.ts";
const TWINS = "dist/twin";
const COMPILER = "dist/engine/compiler";
/** What the last build made, each under a hash of all that it was made from. */
const RECORD = "dist/twins.json";

const hashOf = (...texts: string[]): string => createHash("sha256").update(texts.join("\n")).digest("hex");

const scriptsIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".js"))
    .sort()
    .map((name) => readFileSync(`${folder}/${name}`, "utf8"));

class Memo {
  private readonly maker = hashOf(...scriptsIn(`${COMPILER}/twin`));
  private readonly before = existsSync(RECORD)
    ? (JSON.parse(readFileSync(RECORD, "utf8")) as Record<string, unknown>)
    : {};
  private readonly now: Record<string, unknown> = {};

  of<T>(inputs: string[], make: () => T): T {
    const key = hashOf(this.maker, ...inputs);
    return (this.now[key] ??= this.before[key] ?? make()) as T;
  }

  save(): void {
    writeFileSync(RECORD, JSON.stringify(this.now));
  }
}

/** For each module that the catalogues reach, its text and the names in it that they do. */
function reached(memo: Memo): Map<string, { text: string; outline: Outline; names: Set<string> }> {
  const modules: ReturnType<typeof reached> = new Map();
  const visit = (source: string, name: string): void => {
    if (!modules.has(source)) {
      const text = readFileSync(source, "utf8");
      modules.set(source, {
        text,
        outline: memo.of(["outline", text], () => outlineOfModule(source, text)),
        names: new Set(),
      });
    }
    const { outline, names } = modules.get(source) as { outline: Outline; names: Set<string> };
    if (names.has(name) || source === INTRINSICS) return;
    names.add(name);
    for (const read of outline.statements.find(({ declares }) => declares.includes(name))?.reads ?? [])
      visit(source, read);
    if (!Object.hasOwn(outline.imports, name)) return;
    const [from, exported] = outline.imports[name];
    if (!/^\..*\.js$/.test(from) || ["default", "*"].includes(exported))
      throw new Error(
        `${source}: cannot be traced: physics may use only named imports of other physics, not ${name} from '${from}'`,
      );
    visit(posix.join(posix.dirname(source), from.replace(/\.js$/, ".ts")), exported);
  };
  for (const catalogue of CATALOGUES) visit(catalogue, "kernelOf");
  return modules;
}

/** Returns the text of each twin. */
function writeTwins(): string[] {
  const memo = new Memo();
  const twins = [...reached(memo)].map(([source, { text, names }]) => {
    const target = posix.join(TWINS, source.replace(/\.ts$/, ".js"));
    const runtime = posix.relative(posix.dirname(target), `${COMPILER}/twin`);
    const twin =
      source === INTRINSICS
        ? `export * from "${runtime}/intrinsics.js";`
        : memo.of([source, text, ...[...names].sort()], () =>
            twinOf(source, reduced(source, text, names), `${runtime}/lifted.js`),
          );
    mkdirSync(posix.dirname(target), { recursive: true });
    writeFileSync(target, twin);
    return twin;
  });
  memo.save();
  return twins;
}

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
try {
  // All that can change what the cache holds: kernels, and the tables of equilibrium gases.
  writeFileSync(`${TWINS}/build-id`, hashOf(...writeTwins(), ...[COMPILER, "dist/gas/equilibrium"].flatMap(scriptsIn)));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
