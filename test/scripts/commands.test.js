import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { command, folderWith, inProject, NITROGEN } from "../support/files.js";

function cylinder(edit) {
  const source = inProject("examples/nitrogen-cylinder");
  const folder = folderWith({ "a déck/job.lua": edit(readFileSync(join(source, "cylinder.lua"), "utf8")) });
  cpSync(source, join(folder, "a déck"), { recursive: true });
  return folder;
}

test("prepared files run, a run that ends at max_step says so, and it can be resumed", () => {
  const folder = cylinder((text) =>
    text.replace("nitrogen.lua", "../n.gas").replace("dissociation.lua", "../n.chem").replace("40000", "20"),
  );
  expect(command(folder, "prep-gas", "a déck/nitrogen.lua", "n.gas").status).toBe(0);
  expect(command(folder, "prep-chem", "n.gas", "a déck/dissociation.lua", "n.chem").stdout).toMatch(/2 reactions/);
  for (const file of ["n.gas", "n.chem"])
    expect(readFileSync(join(folder, file), "utf8")).toMatch(/format_version = 1/);
  const run = (...options) => command(folder, "jackdaw", "run", "a déck/job.lua", ...options);
  expect(run()).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/100% +step 20 [^]*Stopped at config.max_step = 20/),
  });
  expect(readdirSync(join(folder, "job-results"))).toContain("flow-0001.h5");
  expect(run()).toMatchObject({ status: 1, stderr: expect.stringMatching(/--overwrite/) });
  expect(run("--resume", "--threads", "1").stdout).toMatch(/Resuming from step 20/);
});

test("a bad deck gets its line quoted, a failing exit, no stack trace and no results", () => {
  const folder = cylinder((text) => text.replace("reacting", "reactiving"));
  expect(command(folder, "jackdaw", "run", "a déck/job.lua")).toMatchObject({
    status: 1,
    stderr:
      "a déck/job.lua:3: config.reactiving is not known. Did you mean 'reacting'?\n  3 | config.reactiving = true\n",
  });
  expect(existsSync(join(folder, "job-results"))).toBe(false);
});

test.each([
  [["run"], /name is missing/],
  [["run", "absent.lua"], /cannot read 'absent.lua'/],
  [["run", "a déck/job.lua", "--threads", "0"], /--threads must be/],
  [["run", "a déck/job.lua", "--backend", "cuda"], /backend.*cuda/],
  [["run", "a déck/job.lua", "--resume", "--overwrite"], /mutually exclusive/],
  [["run", "a déck/job.lua", "--out", "a déck/job.lua/results"], /cannot keep results/],
  [["rum"], /Did you mean run/],
])("jackdaw %j is refused in one line", (args, message) => {
  const { status, stderr } = command(cylinder(String), "jackdaw", ...args);
  expect([status, stderr.trim().split("\n")]).toEqual([1, [expect.stringMatching(message)]]);
});

test("prep-gas lists its species, and does not write over its input", () => {
  const folder = folderWith({ "n.inp": NITROGEN });
  const listed = command(folder, "prep-gas", "--list-available-species").stdout.split("\n");
  expect(listed).toEqual(expect.arrayContaining(["air", "e-", "N2+", "Ar", "CO2", "CH4", "HCN"]));
  expect(command(folder, "prep-gas", "n.inp", "./n.inp").stderr).toMatch(/would be lost/);
  expect(readFileSync(join(folder, "n.inp"), "utf8")).toBe(NITROGEN);
});

test("gas-calc passes its arguments and the script's exit code", () => {
  const folder = folderWith({ "s.lua": "print(arg[1], arg[2] * 2) os.exit(3)" });
  expect(command(folder, "gas-calc", "s.lua", "a", "4")).toMatchObject({ status: 3, stdout: "a\t8\n" });
});

test("the version is answered without loading any dependency", () => {
  const copy = folderWith({ "package.json": '{ "type": "module", "version": "9.8.7" }' });
  for (const path of ["dist/scripts/bin/jackdaw.js", "dist/scripts/cli/start.js", "dist/core/version.js"])
    cpSync(inProject(path), join(copy, path));
  const { stdout } = spawnSync(process.execPath, [join(copy, "dist/scripts/bin/jackdaw.js"), "--version"]);
  expect(String(stdout)).toBe("9.8.7\n");
});

test("a command's examples are under the name that it was called by", () => {
  const folder = folderWith();
  expect(command(folder, "jackdaw", "gas-calc", "--help").stdout).toMatch(
    /Examples:[^]*^ {2}jackdaw gas-calc \w+\.lua/m,
  );
  expect(command(folder, "gas-calc", "--help").stdout).toMatch(/Examples:[^]*^ {2}gas-calc \w+\.lua/m);
});
