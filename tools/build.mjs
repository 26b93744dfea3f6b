// Builds `dist`. It is plain JavaScript because it must run in a bare clone, where it first installs the dependencies.
// Only what has changed since the last build is made again. With --if-needed it also installs what the lock file has gained,
// with --clean it starts from nothing, and with --watch it builds again whenever a source file is saved.
import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  watch,
  writeFileSync,
} from "node:fs";
import { posix, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";

/** A hash of each file that the last whole build was made from. */
const STAMP = "dist/sources.json";
/** It is there from the start of a build until that succeeds. While the build runs, it holds the number of its process. */
const UNFINISHED = "dist/unfinished";
/** In ms. After that, the number is taken to have passed to another process. */
const LONGEST_BUILD = 600_000;
const COMPILER = "node_modules/typescript/bin/tsc";

/** @param {string} command @param {string[]} args */
function run(command, args) {
  const { status } = spawnSync(command, args, {
    stdio: "inherit",
    shell: command === "npm" && process.platform === "win32",
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** @param {string[]} args @returns {Promise<boolean>} Whether Node ran them without a failure. */
const node = (...args) =>
  new Promise((resolve) =>
    spawn(process.execPath, args, { stdio: "inherit" }).on("close", (status) => resolve(status === 0)),
  );

/** @param {string} file */
const jsonIn = (file) => /** @type {Record<string, string & string[]>} */ (JSON.parse(readFileSync(file, "utf8")));

function sourceHashes() {
  const listed = jsonIn("tsconfig.json").include.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => posix.join(folder, ...name.split(sep))),
  );
  const files = ["tsconfig.json", "package-lock.json", ...listed.filter((name) => /\.(ts|json)$/.test(name))];
  return Object.fromEntries(files.map((file) => [file, createHash("sha256").update(readFileSync(file)).digest("hex")]));
}

/** Whether another process is building, as `npm run watch` may be when a test starts. */
function isBeingBuilt() {
  try {
    const builder = Number(readFileSync(UNFINISHED, "utf8"));
    const isRecent = Date.now() - statSync(UNFINISHED).mtimeMs < LONGEST_BUILD;
    return builder > 0 && builder !== process.pid && isRecent && process.kill(builder, 0);
  } catch {
    return false;
  }
}

/** @param {boolean} onlyFluxes @returns {Promise<boolean>} Whether every step succeeded. */
async function compile(onlyFluxes) {
  // Without the last option, an edit to a comment has the whole engine checked again. With it, a far module's types may be
  // left stale, so `npm test` checks them all, and `npm pack` builds from nothing.
  const incremental = ["--incremental", "--tsBuildInfoFile", "dist/tsbuildinfo"];
  if (!(await node(COMPILER, ...incremental, "--assumeChangesOnlyAffectDirectDependencies"))) return false;
  const trials = ["--enable-source-maps", "dist/tools/trial-traces.js", ...(onlyFluxes ? ["--fluxes"] : [])];
  const traced = node("dist/tools/build-twins.js").then((isMade) => isMade && node(...trials));
  return !(await Promise.all([traced, node("dist/tools/write-lua-annotations.js")])).includes(false);
}

/** @returns {Promise<boolean>} Whether `dist` is now up to date. */
async function build() {
  while (isBeingBuilt()) await setTimeout(200);
  const [before, now] = [existsSync(STAMP) ? jsonIn(STAMP) : {}, sourceHashes()];
  const changed = Object.keys({ ...before, ...now }).filter((file) => before[file] !== now[file]);
  const wasCutShort = existsSync(UNFINISHED);
  if (changed.length === 0 && !wasCutShort) return true;
  console.log("Building…");
  // The compiler never deletes anything, so a source that has gone would leave its script behind.
  if (changed.some((file) => !(file in now) || !file.includes("/"))) rmSync("dist", { recursive: true, force: true });
  mkdirSync("dist", { recursive: true });
  writeFileSync(UNFINISHED, String(process.pid));
  if (!(await compile(changed.every((file) => file.includes("/fluxes/")) && !wasCutShort))) {
    writeFileSync(UNFINISHED, "");
    return false;
  }
  // `npm link` points at these, and they must still run after a rebuild.
  for (const name of readdirSync("dist/scripts/bin")) chmodSync(`dist/scripts/bin/${name}`, 0o755);
  writeFileSync(STAMP, JSON.stringify(now));
  rmSync(UNFINISHED);
  return true;
}

/** Builds run one at a time, and one waits for any number of saves. */
function keepBuilding() {
  let [last, isWaiting] = [Promise.resolve(), false];
  const again = () => {
    if (isWaiting) return;
    isWaiting = true;
    last = last.then(async () => {
      // An editor saves a file in several steps.
      await setTimeout(100);
      isWaiting = false;
      console.log((await build()) ? "Up to date. Watching for changes…" : "The build failed. Watching for changes…");
    });
  };
  // Folders are watched one by one, because Node's recursive watch loses a file that an editor has replaced.
  for (const top of jsonIn("tsconfig.json").include) {
    const inner = readdirSync(top, { recursive: true, encoding: "utf8" }).map((name) => `${top}/${name}`);
    for (const folder of [top, ...inner].filter((path) => statSync(path).isDirectory()))
      watch(folder, (_, name) => /\.(ts|json)$/.test(name ?? "") && again());
  }
  again();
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
if (process.argv.includes("--clean")) rmSync("dist", { recursive: true, force: true });
if (process.argv.includes("--watch")) keepBuilding();
else if (!(await build())) process.exitCode = 1;
