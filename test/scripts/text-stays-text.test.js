// Only Lua files run. Names and titles reach every file that Jackdaw writes as they were typed, and do nothing there.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { SvgPath } from "#built/engine/mesh/geometry/svg-path";
import { eilmerLines } from "#built/engine/mesh/readers/eilmer";
import { bytesOfLines } from "#built/engine/mesh/readers/grid-files";
import { su2Lines } from "#built/engine/mesh/readers/su2";
import { Results } from "#built/engine/post/solution";
import { InputError } from "#built/core/input/input-error";
import { GasModel, loadChemistry, loadGasModel, loadMesh } from "#built/scripts/api";
import { preparedGasText } from "#built/scripts/bindings/input-files";
import { post } from "#built/scripts/cli/post";
import { luaLiteral } from "#built/scripts/lua/serialise";
import { command, folderWith, inProject, lacking, script } from "../support/files.js";
import { mappedGrid } from "../support/flows.js";
import { DATA, gridIn, GRIDS, saved } from "../support/inputs.js";

const PYTHON = "/usr/bin/python3";
const RUN = "print('ran')";

test.for([
  ["mechanism.yaml", RUN],
  ["mechanism.YML", RUN],
  ["mechanism.ck", RUN],
  ["both.lua", `${RUN} --[[\n${DATA.YAML.text}]]`],
  ["both.inp", `${RUN} --[[\n${DATA.Chemkin.text.toLowerCase()}]]`],
  ["tagged", `a: !!js/function "${RUN}"\n${DATA.YAML.text}`],
])("%s is not run, although it holds code", ([name, text]) => {
  const [path, onOutput] = [saved(text, name), vi.fn()];
  const air = new GasModel({ model: "IdealGas", species: ["air"] });
  const options = { onOutput, onWarning: () => undefined };
  for (const open of [() => loadGasModel(path, options), () => loadChemistry(air, path, options)]) {
    try {
      open();
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  }
  expect(onOutput).not.toHaveBeenCalled();
});

test("Lua is run as a gas file, but not as a thermo file, a transport file, imported reactions or a mesh", () => {
  const [code, onOutput] = [saved(`${RUN} model='IdealGas' species={'air'}`), vi.fn()];
  const [options, head] = [{ onOutput, onWarning: () => undefined }, saved("SPECIES H2")];
  expect(() => loadGasModel(head, { ...options, thermo: code, transport: code })).toThrow(/no thermodynamic record/);
  const gas = new GasModel({ model: "thermally perfect gas", species: ["N2"] });
  expect(() => loadChemistry(gas, saved(`importReactions[[${code}]]`), options)).toThrow(/neither a Chemkin/);
  expect(() => loadMesh(code, options)).toThrow(/no grid file/);
  expect(onOutput).not.toHaveBeenCalled();
  loadGasModel(code, options);
  expect(onOutput).toHaveBeenCalledOnce();
});

const TEXT = `"quoted" 'é' </Grid> & ]] \\ */ %s $(x)\n=1+1`;
const SPECIES = "Zq{1},*[#$%@~](+-).=&^;";
const GAS = { model: "IdealGasMix", species: ["air", SPECIES], db: { [SPECIES]: { M: 0.03, gamma: 1.3 } } };

test("any text reads back from a prepared file, as a value or as a key", () => {
  const texts = [TEXT, "end", ...fc.sample(fc.string({ unit: "binary-ascii" }), 100)].map((text) => `${text}é`);
  const lines = texts.map((text) => `for k, v in pairs${luaLiteral({ [text]: text })} do io.write(k, v) end`);
  expect(script(lines.join("\n")).output).toBe(texts.map((text) => text + text).join(""));
  for (const gas of [new GasModel(GAS), new GasModel({ model: "thermally perfect gas", species: ["n2", "AR"] })])
    expect(loadGasModel(saved(preparedGasText(gas))).description).toEqual(gas.description);
});

test.for(["a/b", "a!b", 'a"b', "a b", "a<b", "a\nb", "=a", "..", "__proto__"])("%j is no species name", (name) =>
  expect(() => new GasModel({ ...GAS, species: [name] })).toThrow(/must be a species name/),
);

test("a label or a boundary's name cannot add lines to a grid file, or commands to a Gmsh one", () => {
  const grid = mappedGrid(2, 2);
  const text = bytesOfLines(eilmerLines(grid, TEXT, { west: TEXT }));
  expect(gridIn(text).coordinates).toEqual([...grid.coordinates]);
  const mesh = loadMesh(saved(GRIDS["MSH 4.1"].replace("way in", "way in, 5 % open: a=b")));
  expect(gridIn(bytesOfLines(su2Lines(mesh))).names).toContain("way in, 5 % open: a=b");
  expect(gridIn(bytesOfLines(eilmerLines(mesh, "", {}))).names).toContain("way_in__5_%_open__a_b");
  expect(() => new SvgPath("M0,0 h1 v1 Z").toGmsh([0, 0, 0], TEXT, 1)).toThrow(/cannot have a double quote/);
});

describe("a job with awkward names", () => {
  let folder, results;
  beforeAll(() => {
    folder = folderWith({
      "gas.lua": preparedGasText(new GasModel(GAS)),
      "job.lua": `local text = ${luaLiteral(TEXT)}
        setGasModel('gas.lua')
        local patch = CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=0}, p11={x=1, y=1}, p01={x=0, y=1}}
        FluidBlock:new{grid=StructuredGrid:new{psurface=patch, niv=4, njv=4}, label=text,
          initialState=FlowState:new{p=1e5, T=300, massf={air=1}}, bcList={south=WallBC_WithSlip:new{label=text, group=text}}}
        config{title=text, max_step=1}`,
      // A compiler that keeps the sources that it is given, and fails.
      "cc.sh": 'case "$*" in *.c) cat ./*.c >> "$(dirname "$0")/sources"; exit 1;; esac; exec cc "$@"',
    });
    vi.stubEnv("CC", `sh ${join(folder, "cc.sh")}`);
    expect(command(folder, "jackdaw", "run", "job.lua", "--threads", "1").status).toBe(0);
    vi.unstubAllEnvs();
    results = join(folder, "job-results");
  });

  test.skipIf(lacking("cc", "--version"))("has none of them in its C", () => {
    const sources = readFileSync(join(folder, "sources"), "utf8");
    expect(sources).toContain("frame_bytes");
    expect(sources).not.toMatch(/Zq|quoted/);
  });

  test.skipIf(lacking(PYTHON, "-c", "import h5py"))("keeps them in HDF5, XDMF, VTK, CSV and Tecplot", () => {
    post(results, { export: "vtk,csv,tecplot" });
    const found = JSON.parse(execFileSync(PYTHON, [inProject("test/support/read-text.py"), results]));
    expect(found).toMatchObject({ title: TEXT, label: TEXT, faces: { south: { group: TEXT } } });
    expect(found.species.sort()).toEqual([SPECIES, "air"]);
    expect(found.grids).toContain(`0 ${TEXT.replace("\n", " ")}`);
    for (const names of found.variables) expect(names).toContain(`massf_${SPECIES}`);
  });

  test("stores its gas as data: code in its place is refused, and not run", () => {
    const [path, marker] = [join(results, "grid.h5"), join(folder, "ran")];
    const bytes = readFileSync(path);
    const stored = JSON.stringify(new Results(results).gas.description);
    bytes.write(`io.open([[${marker}]], 'w')`.padEnd(stored.length), bytes.indexOf(stored));
    writeFileSync(path, bytes);
    expect(() => new Results(results)).toThrow(/JSON|damaged/);
    expect(existsSync(marker)).toBe(false);
  });
});
