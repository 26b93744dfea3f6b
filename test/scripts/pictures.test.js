// `jackdaw plot` and `jackdaw report`, on flows and tables that are known exactly.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { rgb } from "d3-color";
import { interpolateInferno } from "d3-scale-chromatic";
import fc from "fast-check";
import { PNG } from "pngjs";
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { Vector3 } from "#built/engine/mesh/geometry/vector3";
import { StructuredGrid } from "#built/engine/mesh/grids/structured-grid";
import { edgesOf, FieldFrame, fieldPanel } from "#built/engine/post/pictures/field-picture";
import { pointCharts, totalCharts } from "#built/engine/post/pictures/histories";
import { profileCharts } from "#built/engine/post/pictures/profiles";
import { sectionOf } from "#built/engine/post/pictures/section";
import { Subject } from "#built/engine/post/pictures/subject";
import { View } from "#built/engine/post/pictures/view";
import { Solution } from "#built/engine/post/solution";
import { viewFor } from "#built/scripts/cli/pictures/options";
import { plot } from "#built/scripts/cli/pictures/plot";
import { report } from "#built/scripts/cli/pictures/report";
import { ignitionChart } from "#built/scripts/cli/pictures/table-charts";
import { readTable } from "#built/scripts/cli/pictures/table-file";
import { command, folderWith, lacking } from "../support/files.js";
import { expectClose } from "../support/numbers.js";
import { drawn, KINDS, plotIn, resultsOf, sheet, temperature, textsIn, TITLE } from "../support/pictures.js";

const results = {};
beforeAll(async () => {
  for (const [kind, blocks] of Object.entries(KINDS)) results[kind] = await resultsOf(...blocks());
});

let warnings;
beforeEach(() => {
  warnings = [];
  vi.spyOn(console, "log").mockImplementation(() => undefined);
  vi.spyOn(console, "error").mockImplementation((line) => warnings.push(line));
});

const INFERNO = Array.from({ length: 256 }, (_, n) => rgb(interpolateInferno((n + 0.5) / 256)));

/** How far through the colour map a dot is. */
function fractionAt({ data, width }, x, y) {
  const [r, g, b] = data.subarray(4 * (Math.floor(y) * width + Math.floor(x)));
  const misses = INFERNO.map((colour) => Math.hypot(colour.r - r, colour.g - g, colour.b - b));
  expect(Math.min(...misses)).toBeLessThan(3);
  return (misses.indexOf(Math.min(...misses)) + 0.5) / 256;
}

describe("a field", () => {
  test.each(Object.keys(KINDS))(
    "has its true shape, and at each cell the colour of its value, for %s",
    async (kind) => {
      const options = { snapshot: "0", range: "300,750" };
      const svg = await drawn(results[kind], options);
      const image = PNG.sync.read(
        await drawn(results[kind], { ...options, width: /width="(\d+)"/.exec(svg)[1] }, "picture.png"),
      );
      const { left, top, width, height } = plotIn(svg);
      expect(width / height).toBe(2);
      expect(textsIn(svg)).toEqual(
        expect.arrayContaining(["x (m)", kind === "axisymmetric" ? "r (m)" : "y (m)", "Temperature (K)"]),
      );
      // Nodes lie on the edges of elements, and a slice misses centres, so those are a part of a cell out.
      const tolerance = { elements: 8, solids: 40 }[kind] ?? 2;
      const { points, polygons } = sectionOf(new Subject(results[kind]).blocks);
      const middles = polygons
        .map(({ corners }) => [0, 1].map((d) => corners.reduce((sum, n) => sum + points[n][d] / corners.length, 0)))
        .filter(([x, y]) => Math.abs(x - 1) < 0.98 && Math.abs(y - 0.5) < 0.48);
      const seen = middles.map(
        ([x, y]) => 300 + 450 * fractionAt(image, left + (width * x) / 2, top + height * (1 - y)),
      );
      expect(seen.length).toBeGreaterThan(20);
      expectClose(
        seen,
        middles.map(([x, y]) => temperature(x, y, kind === "solids" ? 0.25 : 0)),
        0,
        tolerance,
      );
    },
  );

  test("with very many cells is an image, the right way up", () => {
    const grid = StructuredGrid.of([202, 201, 1], ([i, j]) => new Vector3(i, j / 10));
    const view = new View(sectionOf([{ grid, centres: new Float64Array(3 * 201 * 200) }]));
    const label = { name: "" };
    const field = {
      label,
      values: view.section.polygons.map(({ cell }) => Math.floor(cell / 201)),
      colouring: { map: "inferno", range: { low: 0, high: 200 } },
    };
    const { body } = fieldPanel(view, new FieldFrame(view, [label, label]), edgesOf(view), field);
    const image = PNG.sync.read(Buffer.from(/base64,([^"]*)/.exec(body)[1], "base64"));
    expectClose(
      [0.1, 0.7].map((down) => fractionAt(image, 10, down * image.height)),
      [0.9, 0.3],
      0,
      0.01,
    );
  });

  test("is drawn and named with no option, with lettering that needs no font of the machine's", async () => {
    await plot(results.blocks, {});
    expect(console.log).toHaveBeenLastCalledWith(`The picture is ${join(results.blocks, "plot", "T-0001.png")}`);
    const { data, width } = PNG.sync.read(readFileSync(join(results.blocks, "plot", "T-0001.png")));
    expect(data.subarray(0, 4 * width * 60).filter((byte) => byte < 100).length).toBeGreaterThan(3000);
  });

  test("keeps a title as text", async () => {
    const svg = await drawn(results.blocks, {});
    expect(textsIn(svg)[0]).toBe(TITLE);
    expect(svg).not.toMatch(/<(img|b|\/script)\b/);
    await expect(drawn(results.blocks, { title: "bell\x07 \ud800", width: "50" }, "a.png")).resolves.toBeInstanceOf(
      Buffer,
    );
  });

  test("has every edge of its grid, with the borders of elements apart", async () => {
    const paths = (await drawn(results.elements, { grid: true })).matchAll(
      /<path d="([^"]*)" stroke="[^"]*" stroke-width/g,
    );
    // 24 by 12 nodes, in 6 by 3 elements.
    const [all, borders, outline] = [23 * 12 + 11 * 24, 5 * 12 + 2 * 24, 2 * (24 + 12)];
    expect([...paths].map(([, d]) => d.split("M").length - 1)).toEqual([all - borders, borders, outline]);
  });

  test("has contours at round values", async () => {
    const svg = await drawn(results.blocks, { snapshot: "0", contours: "4" });
    const { width, height } = plotIn(svg);
    const lines = [...svg.matchAll(/<path d="([^"]*)" stroke="(?:white|black)"/g)].map(([, d]) =>
      d.split("M").slice(1),
    );
    expect(lines).toHaveLength(3);
    lines.forEach((segments, n) => {
      const starts = segments.map((segment) => segment.split(" ").map(Number));
      const values = starts.map(([x, y]) => temperature((2 * x) / width, 1 - y / height));
      expectClose(
        values,
        values.map(() => 400 + 100 * n),
        0,
        0.5,
      );
    });
  });

  test.each([
    ["blocks", -10],
    ["axisymmetric", 10],
  ])("in a mirror, for %s, has a cross flow of %d m/s", (kind, speed) => {
    const subject = new Subject(results[kind]);
    const { section } = viewFor(subject, { mirror: true });
    const values = subject.valuesOn(section, new Solution(subject, 0), subject.variablesNamed(["vel_y"])[0]);
    expectClose(
      values,
      section.polygons.map(({ centre }) => (centre[1] < 0 ? speed : 10)),
      1e-12,
    );
  });

  test("has one scale for a series of snapshots", async () => {
    const folder = folderWith();
    await plot(results.blocks, { field: "p", snapshot: "all", output: join(folder, "p.svg") });
    const [first, second] = ["p-0000.svg", "p-0001.svg"].map((name) =>
      textsIn(readFileSync(join(folder, name), "utf8")),
    );
    expect([first[1], second[1]]).toEqual(["t = 0 s", "t = 1 µs"]);
    expect(first.slice(2)).toEqual(second.slice(2));
  });
});

test("a snapshot's file is refused in favour of its folder", () =>
  expect(drawn(join(results.blocks, "flow-0001.h5"), {})).rejects.toThrow(/name the folder .*results, and not/));

describe("charts of results", () => {
  test("a tube is drawn along its length, and a line has every cell that it crosses, however thin", async () => {
    const packed = sheet(40, 2, 0.1).replace(/}$/, ", cfList={north=wall, south=wall}}");
    const tube = await resultsOf(`wall = RobertsFunction:new{end0=true, end1=false, beta=1.0001}
      FluidBlock:new{grid=${packed}, initialState=start}`);
    expect(textsIn(await drawn(tube, { snapshot: "0" }))).toContain("t = 0 s, from (0, 0.05) m to (2, 0.05) m");

    const subject = new Subject(tube);
    const line = [new Vector3(3, 0.03), new Vector3(-1, 0.03)];
    const [{ x, y }] = profileCharts(subject, line, [0], subject.variablesNamed(["T"]))[0].curves;
    expect(x).toHaveLength(40);
    expect(x[0]).toBeLessThan(1e-4);
    expectClose(
      y,
      x.map((place) => temperature(place, 0.025)),
      1e-12,
    );
  });

  test("a history starts from its cell's initial state, and a closed box keeps its mass", () => {
    const subject = new Subject(results.blocks);
    const { charts, points } = pointCharts(subject, subject.variablesNamed(["T"]));
    expect(points).toEqual(["point 0 at (0.3125, 0.3125) m"]);
    expectClose([...charts[0].curves[0].x, charts[0].curves[0].y[0]], [0, 1e-6, temperature(0.3125, 0.3125)], 1e-12);
    // The integral of p/(RT) over the box.
    const twice = (T) => T * Math.log(T);
    const mass = ((1e5 / (8.31451 / 0.02896)) * (twice(700) - 2 * twice(500) + twice(300))) / (100 * 200);
    const totals = totalCharts(subject);
    expectClose(totals.totals[0].first, mass, 1e-3);
    expectClose(totals.charts[0].curves[0].y, [0, 0], 0, 1e-13);
    expect(totals.charts.at(-1).curves.map(({ name }) => name)).toEqual(["inflow", "viscous", "scheme"]);
  });
});

const fileWith = (content, name = "table.txt") => join(folderWith({ [name]: content }), name);
const SWEEP = "# format jackdaw-ignition, version 1\n# 1:T(K) 2:p(Pa) 3:delay(s)\n";

describe("a table", () => {
  test("reads the same however it was saved", () => {
    const forms = fc.constantFrom(
      ["# 1:t(s) 2:T(K) 3:massf N2", " "],
      ["#  t/s    T/K   massf N2", "   "],
      ["##  t/s    T/K   massf N2", "   "],
      ["t [s]\tT [K]\tmassf N2", "\t"],
      ['"t (s)","T (K)","massf N2"', ","],
      ["t(s);T(K);massf N2", ";"],
      ["t,T,massf N2\n[s],(K),[]", ","],
      ["t\tT\tmassf N2\ns\tK\t-", "\t"],
      ["t（s）,T（K）,massf N2", ","],
    );
    const rows = fc.array(fc.array(fc.double({ noDefaultInfinity: true }), { minLength: 3, maxLength: 3 }), {
      minLength: 1,
    });
    const path = fileWith("");
    const isKept = ([heading, mark], numbers, end, encoding) => {
      const lines = numbers
        .map((row) => row.join(mark))
        .map((line) => (mark === ";" ? line.replaceAll(".", ",") : line));
      writeFileSync(path, ["\ufeff# A reactor", heading, ...lines, "", "# The end"].join(end), encoding);
      const { columns } = readTable(path);
      expect(columns.map(({ name, units }) => [name, units])).toEqual([
        ["t", "s"],
        ["T", "K"],
        ["massf N2", undefined],
      ]);
      expect(columns.map(({ values }) => values)).toEqual([0, 1, 2].map((c) => numbers.map((row) => row[c] + 0)));
    };
    fc.assert(
      fc.property(forms, rows, fc.constantFrom("\n", "\r\n", "\r"), fc.constantFrom("utf8", "utf16le"), isKept),
    );
  });

  test("leaves gaps where a spreadsheet or a script has no value, and passes over a column of remarks", () => {
    const { columns } = readTable(fileWith("t,note,T,p\n0,cold,n/a,\n1,warm,#N/A,2\nt,note,T,p\n2,hot,5,-\n"));
    expect(columns.map(({ name, values }) => [name, values])).toEqual([
      ["t", [0, 1, NaN, 2]],
      ["T", [NaN, NaN, NaN, 5]],
      ["p", [NaN, 2, NaN, NaN]],
    ]);
    expect(readTable(fileWith("t T\nnan 1\n2 3\n")).columns[0].values).toEqual([NaN, 2]);
  });

  test("of a reactor has its units, and one chart for its species, whose names stay text", () => {
    const folder = folderWith({ "table.txt": "# t/us T/K massf_<N2> massf_C(gr)\n0 300 1 0\n5 400 0.5 0.5\n" });
    const outcome = command(folder, "jackdaw", "plot", "table.txt", "--range", "-1,400", "--output", "a.svg");
    expect(outcome).toMatchObject({ status: 0, stdout: "The picture is a.svg\n", stderr: "" });
    const texts = textsIn(readFileSync(join(folder, "a.svg"), "utf8"));
    expect(texts.filter((text) => /[a-z]/i.test(text))).toEqual([
      "table.txt",
      "Time (µs)",
      "Temperature (K)",
      "Time (µs)",
      "Mass fraction",
      "<N2>",
      "C(gr)",
    ]);
  });

  test("of delays that follow Arrhenius's law gives a straight line for each pressure", async () => {
    const rows = [1, 20].flatMap((atm) =>
      [1250, 1000, 2000].map((T) => `${T} ${101325 * atm} ${(1e-9 * Math.exp(15000 / T)) / atm}`),
    );
    const path = fileWith(`${SWEEP}${rows.join("\n")}\n500 101325 nan`);
    expect(ignitionChart(readTable(path)).curves.map(({ name, x }) => [name, x])).toEqual([
      ["1 atm", [0.5, 0.8, 1, 2]],
      ["20 atm", [0.5, 0.8, 1]],
    ]);
    expect(warnings).toEqual(["warning: 1 of 7 cases have no delay, and are left out."]);
    const [x0, y0, x1, y1, x2, y2] = /d="M(\S+) (\S+)L(\S+) (\S+)L(\S+) (\S+)"/.exec(await drawn(path, {})).slice(1);
    expectClose((y1 - y0) / (x1 - x0), (y2 - y0) / (x2 - x0), 1e-3);
  });

  test.each([
    ["t T\n0 300\n1 3O0\n", {}, /table.txt:3: '3O0' is not a number/],
    ["t T\n0 300\n1\n", {}, /table.txt:3: this row has 1 columns, and the first has 2/],
    ["config.title = 'a deck'\n", {}, /no rows of numbers/],
    ["t Temp\n0 300\n", { field: "Tmep" }, /no column 'Tmep'. Did you mean 'Temp'\?/],
    ["t T\n0 300\n", { grid: true }, /--grid does not apply to a table/],
    [`${SWEEP}300 1e5 nan`, {}, /no case ignited/],
    [`${SWEEP.replace("version 1", "version 2")}300 1e5 1`, {}, /table.txt: .*version/],
  ])("%j is refused with %j", (text, options, message) =>
    expect(drawn(fileWith(text), options)).rejects.toThrow(message),
  );

  test("does not replace a picture that Jackdaw did not draw", async () => {
    const path = fileWith("0 1\n1 2\n");
    const picture = path.replace(".txt", ".png");
    for (let n = 0; n < 2; n++) await plot(path, { width: "40" });
    writeFileSync(picture, "a photograph");
    await expect(plot(path, { width: "40" })).rejects.toThrow(/table.png is in the way/);
    expect(readFileSync(picture, "utf8")).toBe("a photograph");
  });
});

test.each([
  ["blocks", { field: "mcah" }, /no field 'mcah'. Did you mean 'mach'\?/],
  ["blocks", { field: "air" }, /Did you mean 'massf_air'\?/],
  ["blocks", { snapshot: "0,7" }, /no snapshot 7/],
  ["blocks", { plane: "z" }, /--plane slices 3D results/],
  ["solids", { plane: "z=3" }, /cuts no cell. The grid lies between z = 0 and 0.5 m/],
  ["solids", { plane: "z=3mm" }, /--plane 'z=3mm' cannot be read/],
  ["blocks", { region: "5,5,6,6" }, /no cells in that --region. The grid covers x = 0 to 2 and y = 0 to 1 m/],
  ["blocks", { range: "2,1" }, /from a lower value to a higher/],
  ["blocks", { field: "vel_z", log: true }, /--log needs values above 0/],
  ["blocks", { colours: "jet" }, /viridis/],
  ["blocks", { line: "5,5,6,6" }, /has no point in the grid/],
  ["blocks", { line: "0,0,1,1", contours: "" }, /--contours does not apply to a plot along a line/],
  ["blocks", { history: true, totals: true }, /--history does not apply to --totals/],
  ["blocks", { width: "100" }, /--width is for a PNG/],
  ["triangles", { history: true }, /no history point/],
])("for %s, %j is refused, and nothing is written", async (kind, options, message) => {
  const output = join(folderWith(), "a.svg");
  await expect(plot(results[kind], { ...options, output })).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
  expect(existsSync(output)).toBe(false);
});

describe.skipIf(lacking("chromium", "--version"))("a report in Chromium", () => {
  let browser, page, events;
  beforeAll(async () => {
    const { chromium } = await import("playwright-core");
    const executablePath = spawnSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).stdout.trim();
    browser = await chromium.launch({ executablePath });
    page = await browser.newPage({ viewport: { width: 1200, height: 700 }, offline: true });
    page.on("request", (request) => events.push(request.url()));
    page.on("pageerror", (error) => events.push(error.message));
    page.on("console", (message) => events.push(message.text()));
  });
  afterAll(() => browser?.close());

  async function open(kind) {
    report(results[kind], {});
    const url = pathToFileURL(join(results[kind], "report.html")).href;
    events = [];
    await page.goto(url);
    await shows("t = 1 µs");
    // It asked for nothing else, and nothing went wrong.
    expect(events).toEqual([url]);
  }
  const shows = (time) => page.waitForSelector(`#time:has-text("${time}")`);
  async function rewind() {
    await page.press("#snapshot", "ArrowLeft");
    await shows("t = 0 s");
  }
  async function pointAt(x, y) {
    const box = await page.locator("#cells").boundingBox();
    await page.mouse.move(box.x + (box.width * x) / 2, box.y + box.height * (1 - y));
  }

  test("gives the values under the pointer in a slice of mixed cells", async () => {
    await open("solids");
    await rewind();
    await pointAt(1.4, 0.3);
    const centre = /at \((.*)\) m/
      .exec(await page.textContent("#cell"))[1]
      .split(",")
      .map(Number);
    expectClose(centre, [1.4, 0.3, 0.25], 0, 0.25);
    expectClose(parseFloat(await page.textContent("#value-0")), temperature(...centre), 1e-5);
  });

  test("follows its slider and its menu, and keeps a user's words as text", async () => {
    await open("blocks");
    expect([await page.title(), await page.textContent("h1"), await page.locator("img, b").count()]).toEqual([
      TITLE,
      TITLE,
      0,
    ]);
    expect(await page.locator("h2").allTextContents()).toEqual([
      "Fields",
      "Convergence",
      "Wall loads",
      "Histories",
      "Conservation",
      "Run",
      "Settings",
    ]);
    expect(await page.locator("#settings tr", { hasText: /^max_step/ }).textContent()).toBe("max_step1");

    // The gas is moving towards the north wall, and is compressed there.
    await pointAt(1.3, 0.95);
    expect(parseFloat(await page.textContent("#value-1"))).toBeGreaterThan(1e5);
    await rewind();
    const readings = await page.locator("#cell, #value-0, #value-1").allTextContents();
    expect(readings).toEqual(["Block 1, cell 2, 7\nat (1.3125, 0.9375) m", "618.75 K", "100000 Pa"]);

    const dot = await page.$eval("#cells", (canvas) => [
      ...canvas.getContext("2d").getImageData(0.65 * canvas.width, 0.05 * canvas.height, 1, 1).data,
    ]);
    const [low, high] = [temperature(0.0625, 0.0625), temperature(1.9375, 0.9375)];
    const { r, g, b } = rgb(interpolateInferno((618.75 - low) / (high - low)));
    expectClose(dot, [r, g, b, 255], 0, 2);

    await page.selectOption("#field", "Pressure");
    await expect.poll(() => page.textContent("#bar"), { timeout: 20_000 }).toContain("Pressure (kPa)");
  });
});
