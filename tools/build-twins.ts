/** The second half of the build: writes a twin of each module that the kernels reach into `dist/twin`, and tries them. */
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { twinOf } from "../engine/compiler/twin/lift.js";

const TWINS = "dist/twin";
const COMPILER = "dist/engine/compiler";

/** Returns the text of each twin. */
function writeTwins(): string[] {
  const modules = new Set(["engine/kernels/catalogue.ts"]);
  const twins: string[] = [];
  for (const source of modules) {
    const target = posix.join(TWINS, source.replace(/\.ts$/, ".js"));
    const runtime = posix.relative(posix.dirname(target), `${COMPILER}/twin`);
    const twin =
      source === "core/numerics/intrinsics.ts"
        ? `export * from "${runtime}/intrinsics.js";`
        : twinOf(source, readFileSync(source, "utf8"), `${runtime}/lifted.js`);
    mkdirSync(posix.dirname(target), { recursive: true });
    writeFileSync(target, twin);
    twins.push(twin);
    // Imports of types are gone by now, and the first import is the runtime's.
    for (const { fileName } of ts.preProcessFile(twin).importedFiles.slice(1)) {
      if (!/^\..*\.js$/.test(fileName))
        throw new Error(`${source}: cannot be traced: physics may import only physics, not '${fileName}'`);
      modules.add(posix.join(posix.dirname(source), fileName.replace(/\.js$/, ".ts")));
    }
  }
  return twins;
}

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
try {
  // All that can change what the cache holds: kernels, and the tables of equilibrium gases.
  const makers = [COMPILER, "dist/gas/equilibrium"].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => `${folder}/${name}`),
  );
  const texts = [
    ...writeTwins(),
    ...makers
      .filter((name) => name.endsWith(".js"))
      .sort()
      .map((name) => readFileSync(name, "utf8")),
  ];
  writeFileSync(`${TWINS}/build-id`, createHash("sha256").update(texts.join("\n")).digest("hex"));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
