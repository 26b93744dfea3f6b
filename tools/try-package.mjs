// Packs the present build, installs it away from the checkout, and uses it as users do. `.ci/run` ends with this.
// Given a tarball or a git URL, it installs that instead.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "jackdaw package "));
const [project, work] = ["project", "work"].map((name) => join(scratch, name));
const installed = join(project, "node_modules/jackdaw");
const { version, bin } = /** @type {{ version: string, bin: object }} */ (
  JSON.parse(readFileSync(join(root, "package.json"), "utf8"))
);

/** @param {string} cwd @param {string[]} line @param {object} [variables] */
function run(cwd, [command, ...args], variables) {
  const PATH = `${join(project, "node_modules/.bin")}:${process.env.PATH}`;
  const env = { ...process.env, PATH, JACKDAW_CACHE: join(scratch, "cache"), ...variables };
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8", timeout: 600_000 });
  assert.equal(status, 0, `${command} ${args.join(" ")} failed: ${error?.message ?? ""}\n${stdout}${stderr}`);
  return stdout;
}

function packed() {
  run(root, ["npm", "pack", "--pack-destination", scratch]);
  return join(scratch, `jackdaw-${version}.tgz`);
}

function checkContents() {
  const files = readdirSync(installed, { recursive: true, encoding: "utf8" });
  const tracked = run(root, ["git", "ls-files", "-z", "examples", "docs", "scripts/wrappers/*/*", "gas/*.json"]);
  const needed = tracked.split("\0").flatMap((file) => file.replace(/^gas\//, "dist/gas/") || []);
  const missing = [...needed, "dist/lua/jackdaw.lua"].filter((file) => !files.includes(file));
  assert.deepEqual(missing, [], "These are missing from the package.");
  const leftover = /^dist\/(bench|tools|sources)|^test|-results(\/|$)|__pycache__|\.(dat|tgz|tsbuildinfo)$/;
  const extra = files.filter(
    (file) => leftover.test(file) && !/^(node_modules|scripts\/wrappers\/\w+\/_build)/.test(file),
  );
  assert.deepEqual(extra, [], "These do not belong in the package.");
}

function checkCommands() {
  for (const name of Object.keys(bin)) assert.equal(run(work, [name, "--version"]).trim(), version);
  run(work, ["jackdaw", "new", "inlet"]);
  assert.match(run(work, ["jackdaw", "mesh", "inlet/inlet.msh"]), /triangles/);
  run(work, ["jackdaw", "new", "helium-air-tube", "tube"]);
  for (const [backend, variables] of Object.entries({ native: {}, wasm: { CC: "no-such-compiler" } })) {
    const cold = { ...variables, JACKDAW_CACHE: join(scratch, backend) };
    assert.match(
      run(work, ["jackdaw", "run", "tube/tube.lua", "--out", backend], cold),
      RegExp(`${backend} kernels[^]*Reached`),
    );
  }
  assert.match(run(work, ["jackdaw", "post", "wasm", "--norms", "p"]), /L2/);
  run(work, ["jackdaw", "new", "nitrogen-reactor", "."]);
  const PYTHONPATH = run(work, ["jackdaw", "path", "python"]).trim();
  // Gollan and Jacobs (2020), §5.1, give this from CEA.
  assert.match(run(work, ["python3", "reactor.py"], { PYTHONPATH }), /N2 = 0\.8702/);
}

/** The manual's programs compile with every check on, the package's own types included, and the first one runs. */
function checkApi() {
  const programs = [...readFileSync(join(installed, "docs/api.md"), "utf8").matchAll(/^```ts\n(.*?)^```/gms)];
  const misuse = `import { GasModel } from "jackdaw";\n// @ts-expect-error: this shows that the types are not \`any\`.\nnew GasModel(1);\n`;
  const texts = [...programs.map(([, text]) => text), misuse];
  texts.forEach((text, n) => writeFileSync(join(project, `program-${n}.ts`), text));
  const options = ["--strict", "--module", "nodenext", "--target", "es2022", "--skipDefaultLibCheck"];
  const compiler = join(root, "node_modules/typescript/bin/tsc");
  run(project, [process.execPath, compiler, ...options, ...texts.map((_, n) => `program-${n}.ts`)]);
  assert.match(run(work, [process.execPath, join(project, "program-0.js")], { CC: "no-such-compiler" }), /cells: 1600/);
}

try {
  for (const folder of [project, work]) mkdirSync(folder);
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  run(project, ["npm", "install", "--prefer-offline", "--no-audit", "--no-fund", process.argv[2] ?? packed()]);
  checkContents();
  checkCommands();
  checkApi();
  console.log("The installed package works.");
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
