import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { command, folderWith, inProject, numbersIn } from "../support/files.js";
import { CANTERA, everyForm } from "../support/mechanisms.js";
import { expectClose } from "../support/numbers.js";

const ignition = (folder, ...options) =>
  command(folder, "jackdaw", "ignition", everyForm("yaml"), "--mix", "H2:2, o2=1 AR:12", ...options);
const rowsOf = (text) =>
  text
    .split("\n")
    .filter((line) => /^[^#]/.test(line))
    .map(numbersIn);

test("a sweep is the same on any number of threads, and has Cantera's delay", () => {
  const folder = folderWith();
  const options = ["--T", "900:1300:0.5", "--p", "1e5,10:20:10bar", "--criterion", "T+400"];
  const { stdout, stderr } = ignition(folder, ...options, "--threads", "1");
  expect(stderr).toBe("");
  ignition(folder, ...options, "--threads", "3", "--output", "delays.dat");
  expect(readFileSync(`${folder}/delays.dat`, "utf8")).toBe(stdout);
  const rows = rowsOf(stdout);
  expect(rows).toHaveLength(3 * 801);
  expect(rows.at(-1).slice(0, 2)).toEqual([1300, 2e6]);
  expectClose(rows[200], [1000, 1e5, CANTERA.ignitions[0].delays["T+400"]], 0.01);
});

test("it takes a phase and a reactor, and says which cases do not ignite", () => {
  const options = ["--phase", "dense", "--reactor", "constant-pressure", "--max-time", "900ms"];
  const { stdout, stderr, status } = ignition(folderWith(), "--T", "400,1000", "--p", "6MPa", ...options);
  const [cold, hot] = rowsOf(stdout);
  expect([status, cold[2]]).toEqual([0, NaN]);
  expectClose(hot[2], CANTERA.ignitions[3].delays["dT/dt"], 0.01);
  expect(stderr).toMatch(/1 of 2 cases did not ignite within 0.9 s/);
});

test("it takes a Lua scheme with its gas, and gives Cantera's 24.26 µs for Rogers and Schexnayder's", () => {
  const scheme = inProject("examples/hydrogen-ignition/rogers-schexnayder");
  const options = ["--gas", `${scheme}-gas.lua`, "--mix", "H2:2,O2:1,N2:3.76", "--T", "1200", "--criterion", "OH>5e-3"];
  expectClose(
    rowsOf(command(folderWith(), "jackdaw", "ignition", `${scheme}.lua`, ...options).stdout)[0][2],
    24.26e-6,
    0.02,
  );
});

test.for([
  [["--T", "900:1300"], /first:last:step/],
  [["--T", "-5"], /--T must be/],
  [["--T", "900", "--p", "1atom"], /the unit 'atom' in --p/],
  [["--T", "900", "--p", "1K"], /--p has a unit of the wrong kind/],
  [["--T", "900", "--criterion", "peak HO3"], /Did you mean 'HO2'/],
  [["--T", "900", "--output", everyForm("yaml")], /is one of the inputs/],
  [[], /Missing required argument: T/],
])("%j is refused", ([options, message]) => {
  const { status, stderr } = ignition(folderWith(), ...options);
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});
