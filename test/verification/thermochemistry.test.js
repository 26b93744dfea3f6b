import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadDeck, Reactor } from "#built/scripts/api";
import { runGasScript } from "#built/scripts/bindings/gas-script";
import { command, folderWith, inProject, numbersIn, runScript } from "../support/files.js";
import { mappedGrid, nearest, oneBlock, simulate } from "../support/flows.js";
import { charged, mixture } from "../support/gases.js";
import { everyForm, opened } from "../support/mechanisms.js";
import { expectClose } from "../support/numbers.js";

const printed = (example) => runScript(inProject(`examples/${example}`)).output;
const figuresIn = (text, pattern) => [...text.matchAll(pattern)].map(([, digits]) => Number(digits));

test("the flame example gives Paolini's temperatures as its products grow", () => {
  const temperatures = figuresIn(printed("flame-temperatures/flames.lua"), /([\d.]+) K {2}CO2/g);
  expectClose(temperatures, [5166, 3842, 3376, 3262, 3122, 3049], 0.005);
});

test("the pyrolysis example gives Dvornikov's Tables 2 and 3", () => {
  const [CH4, C6H6, H2, ...methanol] = figuresIn(
    printed("high-pressure-pyrolysis/pyrolysis.lua"),
    /(?:CH4|C6H6|H2|CO2) ([\d.]+)/g,
  );
  expectClose([CH4, C6H6, ...methanol], [65.27, 21.87, 3.0, 0.998], 0.05);
  // The paper has 12.53, on data that it does not list. This is Cantera 3.2.0's on NASA's.
  expectClose(H2, 14.21, 0.01);
});

test("the real-gas example gives Cantera's delay, by its own scheme and by the user's", () => {
  const rowsOf = (...args) => {
    const parts = [];
    runGasScript(inProject("examples/real-gas-ignition/ignition.lua"), args, {
      onOutput: (bytes) => parts.push(bytes),
    });
    return Buffer.concat(parts).toString().trim().split("\n").slice(1).map(numbersIn);
  };
  const folder = folderWith({
    m: readFileSync(everyForm("yaml"), "utf8").replaceAll("AR", "N2"),
  });
  // Cantera 3.2.0 at 1100 K, in µs, as a real and as a perfect gas: at 100 atm on CEA's data, and then at 10 atm.
  expectClose(rowsOf()[4].slice(3, 5), [244.59, 256.87], 0.01);
  expectClose(rowsOf(`${folder}/m`)[1].slice(3, 5), [5094.6, 5208.1], 0.01);
});

test("the sphere in equilibrium air has its shock where Sawada and Dendou's measurement does", async () => {
  const job = loadDeck(inProject("examples/equilibrium-sphere/sphere.lua"));
  const result = await simulate(job, { threads: 2 });
  const [p, axis] = [result.field("p"), result.x.slice(0, 40)];
  expectClose(-axis.find((_, n) => p[n] > 1e6), 2.59e-3, 0.05);
  // At the nose, the gas has the stream's total enthalpy and is at equilibrium.
  const [stream, nose] = [0, nearest(result, 0, 0)].map((n) =>
    Object.fromEntries(["rho", "p", "u", "T"].map((key) => [key, result.field(key)[n]])),
  );
  expectClose(nose.u + nose.p / nose.rho, stream.u + stream.p / stream.rho + 0.5 * 4680 ** 2, 0.01);
  const air = mixture("N2 O2 NO N O");
  const exact = { ...charged(air, { N2: 79, O2: 21 }, 300, 1e5), rho: nose.rho, u: nose.u };
  air.equilibrate(exact, "UV");
  expectClose([nose.T, nose.p], [exact.T, exact.p], 1e-3);
});

test("a piston's shock in dense carbon dioxide meets the jump conditions of the real fluid", async () => {
  const gas = mixture("CO2", "Redlich-Kwong");
  const ahead = charged(gas, { CO2: 1 }, 330, 1e7);
  const flowState = { p: 1e7, T: 330, velx: 150 };
  const result = await simulate(
    oneBlock({
      gas,
      grid: mappedGrid(200, 2, (r, s) => [r, 0.01 * s]),
      initialState: flowState,
      bcList: { west: { kind: "supersonicInflow", flowState } },
      config: { max_time: 2e-3, max_step: 1e4 },
    }),
  );
  const [rho, p, u, T] = ["rho", "p", "u", "T"].map((name) => result.field(name)[nearest(result, 0.8, 0)]);
  expect(gas.compressibility(ahead)).toBeLessThan(0.6);
  const shrinkage = 1 / ahead.rho - 1 / rho;
  expectClose([(p - ahead.p) * shrinkage, u - ahead.u], [150 ** 2, 0.5 * (p + ahead.p) * shrinkage], 0.005);
  expectClose(charged(gas, { CO2: 1 }, T, p).rho, rho, 1e-8);
});

test.for([
  ["ideal", "native"],
  ["dense", "wasm"],
  ["ideal", "js"],
])("a still %s gas burns in %s flow kernels as it does in a reactor", async ([phase, backend]) => {
  const chemistry = opened(everyForm("yaml"), { phase });
  const gas = chemistry.gasModel;
  const state = charged(gas, { H2: 2, O2: 1, AR: 12 }, 1900, 3e6);
  const initialState = { p: state.p, T: state.T, massf: state.massf };
  const config = { max_step: 4, dt_init: 1e-5, dt_max: 1e-5, chemistry_lag: false };
  const { field, time } = await simulate(oneBlock({ gas, chemistry, grid: mappedGrid(2, 2), initialState, config }), {
    backend,
  });
  new Reactor(chemistry, { errTol: 1e-8 }).updateState(state, time);
  expect(state.T).toBeGreaterThan(2500);
  expectClose(
    ["T", "p", "massf/H2O"].map((name) => field(name)[0]),
    [state.T, state.p, state.massf.H2O],
    1e-3,
  );
});

test("chemkin2eilmer's output gives the same cylinder as the same rates written in Lua", async () => {
  const folder = folderWith({
    "n2.inp": `ELEMENTS N END\nSPECIES N2 N END\nREACTIONS KELVINS
      2N2=2N+N2 7.0E21 -1.6 113200\n REV/1.09E16 -0.5 0/\n N2+N=3N 3.0E22 -1.6 113200\n REV/2.32E21 -1.5 0/\nEND`,
  });
  cpSync(inProject("examples/nitrogen-cylinder"), folder, { recursive: true });
  const deck = `${folder}/short.lua`;
  writeFileSync(deck, "dofile('cylinder.lua') config.max_step = 600");
  appendFileSync(`${folder}/dissociation.lua`, "Config{odeStep={method='rosenbrock'}, tempLimits={lower=200}}");
  const inLua = await simulate(loadDeck(deck), { threads: 2 });
  const { stderr } = command(folder, "chemkin2eilmer", "n2.inp", "nitrogen.lua", "dissociation.lua");
  expect(stderr).toMatch(/take the built-in data/);
  const converted = await simulate(loadDeck(deck), { threads: 2 });
  expect(Math.max(...inLua.field("massf/N"))).toBeGreaterThan(0.01);
  for (const name of ["rho", "T", "massf/N"])
    expectClose(converted.field(name), inLua.field(name), 0, 1e-9 * Math.max(...inLua.field(name)));
});
