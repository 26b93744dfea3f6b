// Builds `dist`. It is plain JavaScript because it must run in a bare clone, where it first installs the dependencies.
// With --if-needed it does nothing when no source file has changed since the last build.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const STAMP = "dist/sources.sha256";
const COMPILER = "node_modules/typescript/bin/tsc";

/** @param {string} command @param {string[]} args */
function run(command, args) {
  const { status } = spawnSync(command, args, {
    stdio: "inherit",
    shell: command === "npm" && process.platform === "win32",
  });
  if (status !== 0) process.exit(status ?? 1);
}

function sourcesHash() {
  const { include } = /** @type {{ include: string[] }} */ (JSON.parse(readFileSync("tsconfig.json", "utf8")));
  const listed = include.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
  );
  const hash = createHash("sha256");
  for (const file of [
    "tsconfig.json",
    "package-lock.json",
    ...listed.filter((name) => /\.(ts|json)$/.test(name)).sort(),
  ]) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest("hex");
}

/** Whether npm has installed the dependencies since the lock file last changed. */
function installed() {
  const record = statSync("node_modules/.package-lock.json", { throwIfNoEntry: false });
  return existsSync(COMPILER) && record !== undefined && record.mtimeMs + 1000 >= statSync("package-lock.json").mtimeMs;
}

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
// npm would report success, and leave a link to a clone that it then deletes.
const { _PACOTE_NO_PREPARE_: gitUrl, npm_config_global: isGlobal, npm_config_install_links: copies } = process.env;
if (gitUrl && isGlobal === "true" && copies !== "true") {
  console.error("To install Jackdaw globally from git, add --install-links to the npm command.");
  process.exit(1);
}
const ifNeeded = process.argv.includes("--if-needed");
if (ifNeeded ? !installed() : !existsSync(COMPILER)) {
  console.log("Installing dependencies…");
  // A global install from a git URL passes its own settings on.
  run("npm", ["ci", "--global=false", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}
const hash = sourcesHash();
// npm prepares the package when it packs it, and twice when it installs from git. None of those need a fresh build.
const mayKeep = ifNeeded || process.env.npm_lifecycle_event === "prepare";
if (!(mayKeep && existsSync(STAMP) && readFileSync(STAMP, "utf8") === hash)) {
  console.log("Building…");
  rmSync("dist", { recursive: true, force: true });
  run(process.execPath, [COMPILER]);
  run(process.execPath, ["dist/tools/build-twins.js"]);
  run(process.execPath, ["--enable-source-maps", "dist/tools/trial-traces.js"]);
  run(process.execPath, ["dist/tools/write-lua-annotations.js"]);
  // `npm link` points at these, and they must still run after a rebuild.
  for (const name of readdirSync("dist/scripts/bin")) chmodSync(join("dist/scripts/bin", name), 0o755);
  writeFileSync(STAMP, hash);
}
