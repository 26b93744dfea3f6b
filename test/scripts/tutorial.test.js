import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, inProject, lacking } from "../support/files.js";

const PYTHON = "/usr/bin/python3";
const COMMANDS = `jackdaw() { "$NODE" "$JACKDAW" "$@"; }; python3() { ${PYTHON} "$@"; }`;
const env = { ...process.env, NODE: process.execPath, JACKDAW: inProject("dist/scripts/bin/jackdaw.js") };
const numbersIn = (text) => text.match(/\d+(\.\d+)?/g).map(Number);

test.skipIf(lacking(PYTHON, "-c", "import h5py"))(
  "the tutorial runs as it is written, and prints what it shows",
  () => {
    const [folder, outputs] = [folderWith(), []];
    const page = readFileSync(inProject("docs/tutorial.md"), "utf8");
    for (const [, language, text] of page.matchAll(/^```(\w+)\n(.*?)^```/gms)) {
      if (language === "sh") {
        const ran = spawnSync("sh", ["-ec", `${COMMANDS}\n${text}`], { cwd: folder, env, encoding: "utf8" });
        expect(ran, text).toMatchObject({ status: 0, stderr: "" });
        outputs.push(ran.stdout);
      } else if (language === "text") {
        const near = (shown) => expect.toSatisfy((value) => Math.abs(value - shown) <= 0.01 * shown + 0.0011);
        expect(numbersIn(outputs.at(-1))).toEqual(numbersIn(text).map(near));
      } else writeFileSync(join(folder, /^(?:--|#) (\S+)\n/.exec(text)[1]), text);
    }
    expect(readFileSync(join(folder, "ramp-results/flow.xdmf"), "utf8")).toMatch(/Name="T"[^]*Name="massf_N"/);

    // The shock relations bound the flow on the ramp, and its total enthalpy is the stream's.
    const [, frozenPressure, frozenTemperature] = numbersIn(outputs[0]);
    const [, p, T, atoms, enthalpy] = numbersIn(outputs.at(-1)).slice(-5);
    expect(Math.abs(p / frozenPressure - 1)).toBeLessThan(0.05);
    expect(T).toBeLessThan(0.85 * frozenTemperature);
    expect(atoms).toBeGreaterThan(0.02);
    expect(enthalpy).toBeCloseTo(1, 2);
  },
);
