/** Ignition, equilibrium, flows of an equilibrium gas, and calls from Python. */
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  GasModel,
  loadChemistry,
  loadGasModel,
  P_atm,
  Reactor,
  type Composition,
  type GasState,
} from "../scripts/api.js";
import { execute, JACKDAW, Jackdaw } from "./contenders.js";
import { perCellStep, type Plan } from "./speed.js";
import { inTurns, printHead, printRow, ratio, spread } from "./tables.js";

const inProject = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

function charged(gas: GasModel, moles: Composition, T: number, p: number): GasState {
  const state = Object.assign(gas.createGasState(), { T, p, massf: gas.molef2massf(moles) });
  gas.updateThermoFromPT(state);
  return state;
}

/** The mean seconds of a call, in each of several batches that follow one for warming up. */
function secondsOf(repeats: number, calls: number, call: (n: number) => unknown): number[] {
  const batch = (): number => {
    const start = performance.now();
    for (let n = 0; n < calls; n++) call(n);
    return (performance.now() - start) / (1000 * calls);
  };
  return inTurns(repeats + 1, [batch])[0].slice(1);
}

const METHANE = { CH4: 1, O2: 2, N2: 7.52 };
/** In K and atm. */
const STARTS = [
  [1400, 1],
  [1600, 1],
  [1200, 20],
  [1500, 20],
];

export function timeIgnition({ scratch, repeats, mechanism, thermo }: Plan): void {
  if (mechanism === undefined) return console.log("\nIgnition is not timed, because there is no --mechanism.");
  const cache = join(scratch, "ignition-cache");
  const files = [mechanism, ...(thermo ? ["--thermo", thermo] : [])];
  const first = (): number =>
    execute([process.execPath, JACKDAW, "ignition", ...files, "--mix", "CH4:1,O2:2", "--T", "1400"], scratch, {
      JACKDAW_CACHE: cache,
    }).seconds;
  printHead("Seconds for a whole `jackdaw ignition` of one case: starting, loading and compiling.", [
    "Cold cache",
    "Warm cache",
  ]);
  printRow(inTurns(repeats, [() => (rmSync(cache, { recursive: true, force: true }), first()), first]).map(spread));

  const gas = loadGasModel(mechanism, { thermo });
  const update = loadChemistry(gas, mechanism);
  const reactors = [{ errTol: 1e-8, absTol: 1e-16 }, {}, { errTol: 1e-2 }].map(
    (options) => new Reactor(update, options),
  );
  const headings = ["K", "atm", "Delay, s", "ms by default", "Error", "ms with errTol = 0.01", "Error"];
  printHead(
    "Methane and air at constant volume, to a rise of 400 K. Errors are from the delay at errTol = 1e-8.",
    headings,
  );
  for (const [T, atm] of STARTS) {
    const state = charged(gas, METHANE, T, atm * P_atm);
    const [converged, ...others] = reactors.map(
      (reactor) => () => reactor.ignitionDelay(state, { criterion: "T+400" }) ?? NaN,
    );
    const exact = converged();
    const figures = others.flatMap((delay) => [
      spread(secondsOf(repeats, 50, delay).map((seconds) => 1e3 * seconds)),
      `${(100 * Math.abs(delay() / exact - 1)).toFixed(3)}%`,
    ]);
    printRow([T, atm, exact.toExponential(4), ...figures]);
  }
}

export function timeEquilibrium({ scratch, repeats }: Plan): void {
  const air = new GasModel({ model: "ThermallyPerfectGas", species: ["N2", "O2", "NO", "N", "O"] });
  const starts = Array.from({ length: 100 }, (_, n) =>
    charged(air, { N2: 79, O2: 21 }, 2000 + 80 * n, 10 ** (3 + (n % 5))),
  );
  const pairs = ["TP", "TV", "HP", "SP", "UV"] as const;
  printHead(
    "Microseconds for the equilibrium of five-species air from a cold start, over 2000 to 10,000 K and 1 kPa to 10 MPa.",
    pairs,
  );
  printRow(
    pairs.map((held) =>
      spread(
        secondsOf(repeats, 20000, (n) => air.equilibrate({ ...starts[n % starts.length] }, held)).map(
          (seconds) => 1e6 * seconds,
        ),
      ),
    ),
  );

  const sphere = new Jackdaw("sphere", join(scratch, "sphere"));
  printHead("Nanoseconds for each cell and step of the flow over a sphere.", [
    "Back end",
    "Ideal air",
    "Equilibrium air",
    "Ratio",
  ]);
  for (const backend of ["native", "wasm"] as const) {
    const runs = [0, 1].map(
      (EQUILIBRIUM) => () => perCellStep(sphere.run({ backend, profiled: true, parameters: { EQUILIBRIUM } })),
    );
    const [ideal, tabulated] = inTurns(repeats, runs);
    printRow([backend, spread(ideal), spread(tabulated), ratio(tabulated, ideal, 2)]);
  }
}

export function timePython({ scratch, repeats, mechanism, thermo }: Plan): void {
  if (spawnSync("python3", ["--version"]).status !== 0)
    return console.log("\nPython is not installed, and is not timed.");
  const gases = [
    [inProject("examples/nitrogen-reactor/nitrogen.lua")],
    ...(mechanism ? [[mechanism, ...(thermo ? [thermo] : [])]] : []),
  ];
  printHead("Microseconds for update_thermo_from_pT in Python.", ["Species", "First 2000 calls", "Next 20,000"]);
  for (const files of gases) {
    const measure = (): number[] =>
      execute(["python3", "-B", inProject("bench/calls.py"), ...files], scratch, {
        PYTHONPATH: inProject("scripts/wrappers/python"),
      })
        .output.split(" ")
        .map(Number);
    const [rows] = inTurns(repeats, [measure]);
    printRow([rows[0][0], ...[1, 2].map((column) => spread(rows.map((row) => row[column])))]);
  }
}
