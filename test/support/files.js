// Scratch files, and the commands that users run on them.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadDeck } from "#built/scripts/bindings/deck";
import { runGasScript } from "#built/scripts/bindings/gas-script";

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** A new folder that holds these files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(process.env.JACKDAW_TEST_FOLDER, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs one of the installed commands. */
export function command(folder, name, ...args) {
  const entry = inProject(`dist/scripts/bin/${name}.js`);
  return spawnSync(process.execPath, [entry, ...args], { cwd: folder, encoding: "utf8", timeout: 100_000 });
}

/** The same on several ranks, however few the cores. */
export const commandOn = (launch, folder, name, ...args) =>
  programOn(launch, folder, inProject(`dist/scripts/bin/${name}.js`), ...args);

export function programOn({ ranks, launcher = "mpirun.openmpi" }, folder, program, ...args) {
  const env = {
    ...process.env,
    OMPI_MCA_rmaps_base_oversubscribe: "1",
    OMPI_ALLOW_RUN_AS_ROOT: "1",
    OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: "1",
  };
  const line = ["-np", String(ranks), process.execPath, program, ...args];
  return spawnSync(launcher, line, { cwd: folder, env, encoding: "utf8", timeout: 100_000 });
}

/** Whether a test that needs another program has to be skipped. In CI it never is. */
export const lacking = (program, ...args) => !process.env.CI && spawnSync(program, args).status !== 0;

function listening(work) {
  const [printed, warnings] = [[], []];
  const result = work({ onOutput: (bytes) => printed.push(bytes), onWarning: (message) => warnings.push(message) });
  return { result, output: Buffer.concat(printed).toString(), warnings };
}

export const runScript = (path) => listening((options) => runGasScript(path, [], options));

/** Runs the text of a gas script, beside other files. */
export const script = (text, files) => runScript(join(folderWith({ ...files, "script.lua": text }), "script.lua"));

export const AIR = "model = 'IdealGas'\nspecies = {'air'}\n";
export const NITROGEN = "model = 'thermally perfect gas'\nspecies = {'N2', 'N'}\n";

/** Loads the text of a deck. Its job is the `result`. */
export function deck(text, files) {
  const folder = folderWith({ "air.lua": AIR, "nitrogen.lua": NITROGEN, ...files, "job.lua": text });
  return listening((options) => loadDeck(join(folder, "job.lua"), options));
}

/** The numbers in some printed text. */
export const numbersIn = (text) => text.trim().split(/\s+/).map(Number);
