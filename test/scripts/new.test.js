import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { copyExample, listExamples } from "#built/scripts/cli/examples";
import { command, folderWith, inProject } from "../support/files.js";

const EXAMPLES = readdirSync(inProject("examples"));
let log;
beforeEach(() => void (log = vi.spyOn(console, "log").mockImplementation(() => undefined)));
afterEach(() => log.mockRestore());

test("every example is listed with a title", () => {
  listExamples();
  for (const name of EXAMPLES) expect(log.mock.lastCall[0]).toMatch(RegExp(`^  ${name}  +\\S`, "m"));
});

test.each(EXAMPLES)("the copy of %s has the files that its commands name, and links that lead somewhere", (name) => {
  const folder = join(folderWith(), "my job's folder");
  copyExample(name, folder);
  const [, commands] = log.mock.lastCall[0].split(/^ {2}cd .*/m);
  const named = commands.match(/[\w-]+\.(lua|msh|py|rb)\b/g);
  for (const file of named)
    expect(readFileSync(join(folder, file), "utf8")).toBe(readFileSync(inProject(`examples/${name}/${file}`), "utf8"));
  for (const [, link] of readFileSync(join(folder, "README.md"), "utf8").matchAll(/\]\((?!http)([^)#]+)/g))
    expect(existsSync(link.startsWith("file:") ? fileURLToPath(link) : join(folder, link)), link).toBe(true);
});

test("the copy's editor settings lead to the annotations", () => {
  const folder = folderWith();
  expect(command(folder, "jackdaw", "new", "Cone").status).toBe(0);
  const [library] = JSON.parse(readFileSync(join(folder, "cone/.luarc.json"), "utf8"))["workspace.library"];
  expect(readFileSync(join(library, "jackdaw.lua"), "utf8")).toMatch(/^---@meta\n/);
});

test("nothing is replaced, and after a clash nothing is copied", () => {
  const [taken, linked] = [folderWith({ "cone.lua": "mine" }), folderWith()];
  symlinkSync(join(taken, "absent"), join(linked, "cone.lua"));
  for (const folder of [taken, linked]) {
    expect(() => copyExample("cone", folder)).toThrow(/already has cone.lua/);
    expect(readdirSync(folder)).toEqual(["cone.lua"]);
  }
  expect(() => copyExample("cone", join(taken, "cone.lua"))).toThrow(/cannot copy into .*not a directory/);
  expect(readFileSync(join(taken, "cone.lua"), "utf8")).toBe("mine");
  const settled = folderWith({ ".luarc.json": "{}" });
  copyExample("cone", settled);
  expect(readFileSync(join(settled, ".luarc.json"), "utf8")).toBe("{}");
});

test.each([
  ["nitrogen-cylnder", /Did you mean 'nitrogen-cylinder'\?/],
  ["cylinder.lua", /Did you mean one of .*'hollow-cylinder'.*'nitrogen-cylinder'/],
  ["..", /no example '..'. 'jackdaw new' lists/],
])("%s is not an example", (name, message) => expect(() => copyExample(name, folderWith())).toThrow(message));
