// Measured points, residuals, and several results in one chart.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { writeHdf5 } from "#built/engine/output/hdf5-writer";
import { HISTORY_FORMAT } from "#built/engine/output/history";
import { pointCharts } from "#built/engine/post/pictures/histories";
import { labelOf, TIME } from "#built/engine/post/pictures/labels";
import { convergenceOf, residualCharts, residualsOf, steeringCharts } from "#built/engine/post/pictures/residuals";
import { Subject } from "#built/engine/post/pictures/subject";
import { ALONE } from "#built/engine/runtime/ranks/ranks";
import { runJob } from "#built/scripts/api";
import { measuredCurves } from "#built/scripts/cli/pictures/measured";
import { conversion } from "#built/scripts/cli/pictures/units";
import { deck, folderWith, inProject, NITROGEN } from "../support/files.js";
import { between, expectClose } from "../support/numbers.js";
import { drawn, KINDS, plotIn, resultsOf, sheet, temperature, textsIn } from "../support/pictures.js";

let results, warnings;
beforeAll(async () => void (results = await resultsOf(...KINDS.blocks())));
beforeEach(() => {
  warnings = [];
  vi.spyOn(console, "log").mockImplementation(() => undefined);
  vi.spyOn(console, "error").mockImplementation((line) => warnings.push(line));
});

const fileWith = (text) => join(folderWith({ "shot.csv": text }), "shot.csv");
const chartOf = (y, x = labelOf("x")) => ({ x, y, curves: [{ name: "", x: [0, 1], y: [0, 1] }] });
const [PRESSURE, HEAT] = [labelOf("p"), { name: "Heat flux", units: "W/m²", keys: ["q"] }];

describe("measured points", () => {
  test.each([
    "0.25 2e4 1e3\n0.5 4e4 2e3",
    "x,q,q_err\n0.25,2e4,1e3\n0.5,4e4,2e3",
    "\ufeffRun 12\r\nx (mm);Heat flux (kW/m²);±\r\n250;20,0;1,0\r\n500;40,0;2,0\r\n",
    "# q[W/cm^2] x[cm] dq[%]\n2 25 5\n4 50 5",
    "Distance/m\tqdot/MW m-2\t+/-\n0.25\t0.02\t0.001\n0.5\t0.04\t0.002",
    "X,Q,uncertainty\nmm,W/cm2,kW/m2\n250,2,1\n500,4,2",
  ])("are read in SI units, with their errors, from %j", (text) => {
    const [[{ x, y, errors }]] = measuredCurves(fileWith(text), [chartOf(HEAT)]);
    expectClose([...x, ...y, ...errors.y], [0.25, 0.5, 2e4, 4e4, 1e3, 2e3], 1e-12);
    expect(warnings).toEqual([]);
  });

  test("go to the chart that they are named for, and t is not T", () => {
    const charts = [PRESSURE, labelOf("T"), labelOf("rho")].map((y) => chartOf(y, TIME));
    const [[p], [T], none] = measuredCurves(fileWith("T (°C),t (ms),dt (ms),P (bar),q\n20,500,2,1.5,7"), charts);
    expectClose([...p.x, ...p.errors.x, ...p.y, ...T.y], [0.5, 2e-3, 1.5e5, 293.15], 1e-12);
    expect([none, warnings]).toEqual([[], [expect.stringMatching(/no chart is of 'q'/)]]);
  });

  test("convert between any two units of a kind, and back", () => {
    expectClose(
      [conversion("PSIA", "KPa").factor, conversion("Btu/(ft^2 s)", "W/m²").factor],
      [6.894757, 11356.53],
      1e-6,
    );
    const kinds = [
      ["m", "mm", "in", "ft"],
      ["K", "°C", "R"],
      ["Pa", "MPa", "Torr", "atm"],
      ["s", "µs", "us"],
    ];
    const convert = (value, from, to) => value * conversion(from, to).factor + conversion(from, to).offset;
    const pairs = fc
      .constantFrom(...kinds)
      .chain((kind) => fc.tuple(fc.constantFrom(...kind), fc.constantFrom(...kind)));
    fc.assert(
      fc.property(pairs, between(1, 1e3), ([a, b], x) => expectClose(convert(convert(x, a, b), b, a), x, 1e-12)),
    );
  });

  test("are drawn where they belong, with their bars", async () => {
    const measured = fileWith(`x,T,T_err\n0.5,${temperature(0.5, 0.3)},20\n1.5,${temperature(1.5, 0.3)},`);
    const svg = await drawn(results, { line: "0,0.3,2,0.3", field: "T", span: "0,2", range: "400,600", measured });
    const { width, height } = plotIn(svg);
    const numbersIn = (pattern) => [...svg.matchAll(pattern)].flatMap((match) => match.slice(1).map(Number));
    const placeOf = (x, T) => [(width * x) / 2, (height * (600 - T)) / 200];
    expectClose(numbersIn(/<path d="M([\d.]+) ([\d.]+)m-3.5/g), [...placeOf(0.5, 410), ...placeOf(1.5, 510)], 0, 0.01);
    expectClose(
      numbersIn(/"errors" d="M(\S+) (\S+)L(\S+) ([\d.]+)/g),
      [...placeOf(0.5, 390), ...placeOf(0.5, 430)],
      0,
      0.01,
    );
    expect(textsIn(svg)).toContain("shot");
  });

  test.each([
    ["x/L,p\n0.1,3", /'x\/L' is in 'L', which cannot be converted for the axis 'x \(m\)'/],
    ["x,p/p0\n0.1,3", /is in 'p0'/],
    ["x,p (MPA)\n0.1,3", /Give it in Pa/],
    ["x,p (K)\n0.1,3", /Give it in Pa/],
    ["y,p\n0.1,3", /the chart is against x, and this table has no such column/],
    ["x,T\n0.1,3", /no column is named for what is plotted. Head one with 'p'/],
    ["x,cp\n0.1,3", /no column is named for what is plotted/],
    ["s,p\n0.1,3", /the chart is against x/],
    ["x,p,err\n0.1,3,-1", /'err' has a value below 0/],
  ])("are refused from %j", (text, message) =>
    expect(() => measuredCurves(fileWith(text), [chartOf(PRESSURE)])).toThrow(message),
  );

  test("warn when they all miss the curves, as millimetres without their unit do", () => {
    measuredCurves(fileWith("x,p\n250,3"), [chartOf(PRESSURE)]);
    expect(warnings).toEqual([expect.stringMatching(/Check the units/)]);
  });
});

/** Results that say they are of a steady run. */
function steadyResults(status, history) {
  const folder = join(folderWith(), "results");
  cpSync(results, folder, { recursive: true });
  const record = JSON.parse(readFileSync(join(folder, "run.json"), "utf8"));
  Object.assign(record.settings, { solver_mode: "steady", stop_on_relative_residual: 1e-8 });
  writeFileSync(join(folder, "run.json"), JSON.stringify({ ...record, status }));
  if (history)
    writeHdf5(join(folder, "history.h5"), HISTORY_FORMAT, ALONE, (file) => {
      for (const [path, values] of Object.entries(history))
        file.put(path, [values.length], "1", (write) => write(0, values));
    });
  return folder;
}

describe("residuals", () => {
  const history = {
    ...{ "/step": [0], "/residuals/step": [1, 2, 3], "/residuals/global": [1, 1e-14, 2e-3] },
    ...{ "/residuals/mass": [50, 200, 2], "/residuals/momentum_y": [0, 0, 0], "/residuals/energy": [8e9, 4e6, 8] },
  };

  test("are each relative to their own largest, on a scale that holds them all and the tolerance", async () => {
    const subject = new Subject(steadyResults("stalled", history));
    const [{ curves, range }] = residualCharts(subject, residualsOf(subject));
    expect(curves.map(({ name, y }) => [name, ...y])).toEqual([
      ["mass", 0.25, 1, 0.01],
      ["energy", 1, 5e-4, 1e-9],
      ["global", 1, 1e-14, 2e-3],
      ["tolerance", 1e-8, 1e-8],
    ]);
    expect([range.log, range.low < 1e-14, range.high > 1]).toEqual([true, true, true]);
    expect(textsIn(await drawn(subject.folder.path, { residuals: true })).join(" ")).toMatch(
      /stalled.*2.0e-3.*1 2 3 Step 10⁻¹²/,
    );
  });

  test.each([
    ["converged", /^The run converged. At step 3 the global residual was 2.0e-3, against a tolerance of 1e-8/],
    ["reached max_step", /^The run has not converged: its status is 'reached max_step'/],
  ])("come with a verdict on a run that %s", (status, verdict) => {
    const subject = new Subject(steadyResults(status, history));
    expect(convergenceOf(subject, residualsOf(subject))).toMatch(verdict);
  });

  test("are found for every equation of a run, species and scalars too", async () => {
    const { result: job } = deck(
      `setGasModel('gas.lua') config{max_step=2, dt_init=1e-6, passive_scalars={'dye'}}
       function start(x, y) return FlowState:new{p=1e5*(1 + x + y), T=300, massf={N2=1 - x/4, N=x/4}, scalars={dye=y}} end
       FluidBlock:new{grid=${sheet(4, 4)}, initialState=start}`,
      { "gas.lua": NITROGEN },
    );
    const out = join(folderWith(), "results");
    await runJob(job, { out, backend: "js", threads: 1, onWarning: () => undefined });
    const subject = new Subject(out);
    const names = residualCharts(subject, residualsOf(subject))[0].curves.map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(["x momentum", "y momentum", "energy", "N2", "N", "dye", "global"]));
    expect(steeringCharts(residualsOf(subject))).toEqual([]);
  });

  test("are missed with advice in the results of an earlier release", () =>
    expect(drawn(inProject("test/engine/stored/version-1/results"), { residuals: true })).rejects.toThrow(
      /has no residuals/,
    ));
});

test("a steady run is drawn against its steps", async () => {
  const subject = new Subject(steadyResults("converged"));
  const [{ x, curves }] = pointCharts(subject, subject.variablesNamed(["T"])).charts;
  expect([x.name, curves[0].x]).toEqual(["Step", [0, 1]]);
  expect(textsIn(await drawn(subject.folder.path, {}))).toContain("step 1");
});

describe("several results", () => {
  test("share a chart, with a curve named for each", async () => {
    const other = join(folderWith(), "results");
    cpSync(results, other, { recursive: true });
    const texts = textsIn(await drawn([results, other], { line: "0,0.3,2,0.3", field: "T" }));
    expect(texts).toEqual(expect.arrayContaining([results, other]));
  });

  test("are refused for a field, or against different abscissas", async () => {
    await expect(drawn([results, results], {})).rejects.toThrow(/can share a chart, but not a field/);
    const steady = steadyResults("converged");
    await expect(drawn([results, steady], { history: true })).rejects.toThrow(/against Time \(s\).*against Step/);
  });
});
