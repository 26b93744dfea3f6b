import { describe, expect, test } from "vitest";
import { GasModel, loadGasModel } from "#built/scripts/api";
import { deck, script } from "../support/files.js";
import { simulate } from "../support/flows.js";
import { BLOCK, DATA, gridIn, GRIDS, KINDS, mechanismIn, saved } from "../support/inputs.js";

const BOM = "\ufeff";
const western = (text) =>
  Buffer.from(text.replaceAll("“", "\x93").replaceAll("”", "\x94").replaceAll("–", "\x96"), "latin1");

const WAYS = {
  "a byte-order mark and CRLF": ({ text }) => BOM + text.replaceAll("\n", "\r\n"),
  "UTF-16": ({ text }) => Buffer.from(BOM + text, "utf16le"),
  "big-endian UTF-16 and CR": ({ text }) => Buffer.from(BOM + text.replaceAll("\n", "\r"), "utf16le").swap16(),
  "a Latin-1 comment in UTF-8": ({ text, comment }) =>
    Buffer.concat([Buffer.from(BOM), western(comment ? `${comment} Größe “a” – b\n` : ""), Buffer.from(text)]),
  "blank lines and Ctrl-Z": ({ text }) => `\n \n${text.replaceAll("\n", " \n\n")}\x1a`,
  tabs: ({ text, columns }) => (columns ? text.replaceAll("\n", "\t\n") : text.replace(/(?<=[\d,=]) /g, "\t")),
  "no-break spaces": ({ text, isLua }) => (isLua ? text : text.replaceAll(" ", "\u00a0")),
};

describe.each(Object.entries(KINDS))("%s", (name, kind) => {
  test("reads the same however it was saved", () => {
    const clean = kind.read(kind.text);
    expect(clean).toBeTruthy();
    for (const [way, save] of Object.entries(WAYS)) expect(kind.read(save(kind)), way).toEqual(clean);
  });

  const at = kind.text.search(/-[\d.]/);
  if (at < 0 || name === "GridPro's properties") return;
  test("has a pasted minus sign named, with its line", () => {
    const line = kind.text.slice(0, at).split("\n").length;
    const pasted = (sign) => kind.text.slice(0, at) + sign + kind.text.slice(at + 1);
    expect(() => kind.read(pasted("−"))).toThrow(new RegExp(`:${line}: .*'−' is a Unicode minus`));
    expect(() => kind.read(western(pasted("–")))).toThrow(new RegExp(`:${line}: .*'–' is a typographic dash`));
  });
});

test.for([
  ["script", "'é'", "“é”", 2],
  ["gas", "'air'", "“air”", 2],
  ["reactions", "'Arrhenius'", "“Arrhenius”", 2],
  ["YAML", "name: H2\n", "name: “H2”\n", 9],
  ["Chemkin", "SPECIES H2", "SPECIES “H2”", 3],
  ["MSH 4.1", '"way in"', "“way in”", 6],
  ["SU2", "inlet", "“inlet”", 9],
  ["time table", "0.25", "“0.25”", 3],
])("a curly quote in %s is named, in UTF-8 or Windows-1252", ([kind, plain, curly, line]) => {
  const text = KINDS[kind].text.replace(plain, curly);
  for (const content of [text, western(text)])
    expect(() => KINDS[kind].read(content)).toThrow(new RegExp(`:${line}: .*'“' is a curly quote`));
});

test("a file of user functions is read as any other Lua file", async () => {
  const run = (content) => {
    const text = `${BLOCK} config{udf_supervisor_file='dépôt 1/hooks', max_step=1}`;
    return simulate(deck(text, { grid: KINDS.GridPro.text, "dépôt 1/hooks": content }).result, { backend: "js" });
  };
  const text = "-- Größe\r\nfunction atTimestepStart()\r\n\terror('é at ' .. -1)\r\nend\r\n";
  await expect(run(Buffer.from(BOM + text, "utf16le"))).rejects.toThrow(/hooks:3: é at -1/);
  await expect(run(text.replace("-1", "−1"))).rejects.toThrow(/hooks:3: '−' is a Unicode minus/);
});

test("a dash inside a name or an equation is named, and one in a comment is not blamed", () => {
  const { reactions, gas } = KINDS;
  expect(() => reactions.read(reactions.text.replace("2 N", "N + N+ + e−"))).toThrow(/:1: .*Unicode minus/);
  expect(() => gas.read("model = 'Redlich–Kwong'")).toThrow(/:1: .*typographic dash/);
  expect(() => mechanismIn(DATA.YAML.text.replace("well-depth", "well–depth"))).toThrow(/:16: '–' is a typo/);
  expect(() => script("error('stop') -- it’s “so”")).toThrow(/:1: stop\n/);
});

describe("YAML", () => {
  const { text } = DATA.YAML;
  test.for([
    ["tabs for indents", text.replace(/^( {2})+/gm, (spaces) => "\t".repeat(spaces.length / 2))],
    ["one tab for four spaces", text.replace("    type: three-body", "\ttype: three-body")],
    ["quoted numbers", text.replace(/(?<=[[ ])-?\d[\d.e+-]*(?=[,\]]| \})/g, '"$&"')],
    ["yes for true", text.replaceAll("duplicate: true", "duplicate: yes")],
    ["a Markdown fence", `\`\`\`yaml\n${text}\`\`\`\n`],
    ["names in other cases", text.replaceAll("ideal-gas", "Ideal_Gas").replaceAll("species: all", "species: ALL")],
    [
      "an anchor used 200 times",
      `one: &one {b: 0}\nmany: [${"*one, ".repeat(200)}]\n${text.replace("b: 0,", "<<: *one,")}`,
    ],
  ])("with %s is read the same", ([, changed]) => {
    expect(changed).not.toBe(text);
    expect(mechanismIn(changed)).toEqual(mechanismIn(text));
  });

  test("keeps NO as a species, even in version 1.1", () => {
    const nitric = text.replace("name: AR", "name: NO").replace("species: all", "species: [NO, h2]");
    expect(loadGasModel(saved(`%YAML 1.1\n---\n${nitric}`)).speciesNames).toEqual(["NO", "H2"]);
  });

  test("refuses a tab whose depth is unclear, and a repeated key", () => {
    expect(() => mechanismIn(`a:\n  b:\n\tc: 1\n${text}`)).toThrow(/:3: this line is indented with a tab/);
    expect(() => mechanismIn(`${text}units: {}`)).toThrow(/:135: .*'units' is given twice/);
  });
});

describe("a table of numbers", () => {
  const { text, read } = DATA["time table"];
  const semicolons = text.replaceAll(",", ";");
  const eachLine = (change) => text.trim().split("\n").map(change).join("\n");

  test.for([
    ["semicolons and decimal commas", `sep=;\n${semicolons.replaceAll(".", ",")};;;\n`],
    ["tabs and decimal commas", text.replaceAll(",", "\t").replaceAll(".", ",")],
    ["quotes", text.replace(/[^,\n]+/g, '"$&"')],
    ["a title and units", `Run 12\n\n${text.replace("\n", "\ns,m/s,m/s,m/s,Pa,K\n")}`],
    ["columns in another order", eachLine((line) => line.split(",").reverse().join())],
    ["a column of remarks", eachLine((line, n) => `${line},${n ? "as measured" : "my remarks"}`)],
    ["no heading", text.replace(/.*\n/, "").replaceAll(",", " ")],
  ])("is read with %s", ([, changed]) =>
    expect(read(changed)).toEqual([
      [0, 1000.5, -2.5, 0, 1e5, 300, 1],
      [0.25, 1200, 3, 0, 2e5, 310.5, 1],
    ]),
  );

  test.for([
    [text.replace("\n0,", "\nNaN,"), /:2: 'NaN' is not a number/],
    [text.replace("\n0,", "\n#DIV/0!,"), /:2: '#DIV\/0!' is not a number/],
    [text.replace("\n0,", "\nabout 0,"), /:2: 'about 0' is not a number/],
    [text.replace("1000.5", "none"), /:2: 'none' is not a number/],
    [text.replace(",3,", ",,"), /:3: a cell of this row is empty/],
    [text.replace("2e5", "2e999"), /:3: '2e999' is not a number/],
    [semicolons.replace("1200", "1,200"), /:3: the comma in '1,200' could mark/],
  ])("loses no row silently: fault %#", ([changed, message]) => expect(() => read(changed)).toThrow(message));
});

test("a VTK file's title may be empty, or be the word BINARY", () => {
  for (const title of ["", "BINARY"]) expect(gridIn(GRIDS.VTK.replace("a grid", title))).toEqual(gridIn(GRIDS.VTK));
});

describe("names", () => {
  const gasOf = (species, db) => new GasModel({ model: "Thermally_Perfect-GAS", species, db });

  test("of species ignore case, and keep the user's spelling", () => {
    const [loose, exact] = [gasOf(["n2", "AR", "no+"]), gasOf(["N2", "Ar", "NO+"])];
    expect(loose.speciesNames).toEqual(["n2", "AR", "no+"]);
    const unnamed = (gas) => gas.description.species.map((one) => ({ ...one, name: "" }));
    expect(unnamed(loose)).toEqual(unnamed(exact));
    expect(exact.species.fractions({ n2: 0.75, AR: 0.25 }, "massf")).toEqual([0.75, 0.25, 0]);
    expect(gasOf(["AR"], { Ar: { Lewis: 2 } }).description.species[0].Lewis).toBe(2);
  });

  test("of an equilibrium gas's reactants ignore case", () => {
    const air = (reactants) => new GasModel({ model: "CEAGas", CEAGas: { reactants } }).description;
    expect(air({ n2: 0.79, o2: 0.21 })).toEqual(air({ N2: 0.79, O2: 0.21 }));
  });

  test("of species keep their case where it tells them apart", () => {
    expect(() => gasOf(["Co"])).toThrow(/species 'Co' is not known/);
    expect(() => gasOf(["Ar", "AR"])).toThrow(/'Ar' is listed twice/);
    const { species } = new GasModel({
      model: "IdealGasMix",
      species: ["CO", "Co"],
      db: { Co: { M: 0.059, gamma: 1.6 } },
    });
    expect(species.fractions({ Co: 1 }, "massf")).toEqual([0, 1]);
    expect(() => species.fractions({ co: 1 }, "massf")).toThrow(/species 'co' is not in/);
  });

  test("of fluxes and schemes ignore case, and hyphen against underscore", () => {
    const { settings } = deck(
      `setGasModel('air.lua')
      config.flux_calculator, config.gasdynamic_update_scheme = 'Adaptive-Hanel-AUSMDV', 'CLASSIC_RK3'
      local grid = importGridproGrid('grid')[1]
      FluidBlock:new{grid=grid, initialState=FlowState:new{p=1e5, T=300}}`,
      { grid: KINDS.GridPro.text },
    ).result;
    expect(settings.flux_calculator).toBe("adaptive_hanel_ausmdv");
    expect(settings.gasdynamic_update_scheme).toMatch(/^classic.rk3$/);
  });
});
