import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { command, folderWith, inProject, lacking, runScript } from "../support/files.js";

const NITROGEN = inProject("examples/nitrogen-reactor");
const folderOf = (language) => command(NITROGEN, "jackdaw", "path", language).stdout.trim();

function run(line, env) {
  const [program, ...args] = line;
  const options = { cwd: NITROGEN, encoding: "utf8", timeout: 100_000 };
  const { status, stdout, stderr } = spawnSync(program, args, {
    ...options,
    env: { ...process.env, PYTHONDONTWRITEBYTECODE: "1", ...env },
  });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

function isRunning(pid) {
  const { stdout } = spawnSync("ps", ["-o", "stat=", "-p", pid], { encoding: "utf8" });
  return /^\s*[^Z\s]/.test(stdout);
}

describe.for([
  {
    language: "python",
    program: "python3",
    variable: "PYTHONPATH",
    extension: "py",
    inline: [
      "-c",
      "import eilmer.gas as g, os; print(g.GasModel('nitrogen.lua')._remote.open().child.pid, flush=True); ",
    ],
    abrupt: "os._exit(0)",
  },
  {
    language: "ruby",
    program: "ruby",
    variable: "RUBYLIB",
    extension: "rb",
    inline: [
      "-e",
      "require 'eilmer/gas'; GasModel.new('nitrogen.lua'); p Jackdaw::Server.current.instance_variable_get(:@pipe).pid; $stdout.flush; ",
    ],
    abrupt: "exit!(0)",
  },
])("$language", ({ language, program, variable, extension, inline: [flag, start], abrupt }) => {
  const isMissing = lacking(program, "--version");
  if (isMissing) console.warn(`${program} is not installed, so the ${language} wrapper is not tested.`);
  const interpreted = (...args) => run([program, ...args], { [variable]: folderOf(language) });

  test.skipIf(isMissing)("prints what Lua does for the nitrogen reactor", () =>
    expect(interpreted(`reactor.${extension}`)).toBe(runScript(`${NITROGEN}/reactor.lua`).output),
  );

  test.skipIf(isMissing)("passes its own checks", () =>
    expect(interpreted(inProject(`test/scripts/wrappers/checks.${extension}`))).toBe("done\n"),
  );

  test.skipIf(isMissing).for(["", abrupt])("leaves no process behind when it ends with %j", async (ending) => {
    const pid = interpreted(flag, start + ending).trim();
    expect(pid).toMatch(/^\d+$/);
    await expect.poll(() => isRunning(pid)).toBe(false);
  });
});

test.skipIf(lacking("python3", "-m", "pip", "--version"))("pip installs the wrapper without a network", () => {
  const target = folderWith();
  run(["python3", "-m", "pip", "install", "--no-index", "--target", target, folderOf("python")]);
  expect(run(["python3", "reactor.py"], { PYTHONPATH: target })).toMatch(/massf N2 = 0\.8702/);
});
