import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, loadChemistry, loadGasModel } from "#built/scripts/api";
import { command, folderWith, script } from "../support/files.js";
import { charged } from "../support/gases.js";
import { CANTERA, everyForm, opened, ratesIn, textOf, written } from "../support/mechanisms.js";
import { expectClose } from "../support/numbers.js";

const [CHEMKIN, YAML] = ["inp", "yaml"].map(textOf);
const usual = ratesIn(opened(everyForm("yaml"))).sources;
const expectUsual = (update) => expectClose(ratesIn(update).sources, usual, 1e-7);

// Our gas constant is CEA's, which is 6e-6 above Cantera's.
test.for(CANTERA.states)("every form of rate is Cantera's in the $phase phase at $T K and $p Pa", (known) => {
  const update = opened(everyForm("yaml"), { phase: known.phase });
  const { forward, backward } = ratesIn(update, known.T, known.p);
  expectClose([...forward, ...backward], [...known.forward, ...known.backward], 4e-5);
  const gas = update.gasModel;
  const state = charged(gas, CANTERA.moles, known.T, known.p);
  gas.updateSoundSpeed(state);
  expectClose([state.rho, state.u, gas.Cp(state), gas.Cv(state), state.a], known.properties, 2e-5);
  gas.updateTransCoeffs(state);
  if (known.transport) expectClose([state.mu, state.k], known.transport, 0.01);
  expect(update.warnings).toEqual([]);
  expect(update.mechanism.settings.odeStep.method).toBe("rosenbrock");
});

test.for(CANTERA.states.slice(0, 3))("the Chemkin form gives the same rates and species at $T K", ({ T, p }) => {
  const [chemkin, yaml] = ["inp", "yaml"].map((extension) => opened(everyForm(extension)));
  expectClose(ratesIn(chemkin, T, p).sources, ratesIn(yaml, T, p).sources, 1e-7);
  expect(chemkin.gasModel.description).toEqual(yaml.gasModel.description);
  expect(chemkin.warnings).toEqual([]);
});

const inReactions = (change) => (text) => text.replace(/^REACTIONS[^]*?^END/m, change);
const UNTIDY = {
  "Windows line ends": (text) => text.replaceAll("\n", "\r\n"),
  "lower case": (text) => text.toLowerCase(),
  tabs: inReactions((part) => part.replace(/ +/g, "\t")),
  "Fortran exponents": (text) => text.replace(/(\d)E([-+]\d\d)/g, "$1D$2"),
  "comments everywhere": (text) => text.replace(/\r?\n/g, " ! a = b / c$&! END$&$&"),
  "spaces in equations": inReactions((part) => part.replace(/(?<![ED])\+(?=[A-Z])/gi, " + ")),
  "short keywords": (text) => text.replace(/^(ELEM|SPEC|REAC)[A-Z]+/gim, "$1"),
  "no last END": (text) => text.replace(/END\s*$/, ""),
};

test("a Chemkin file reads the same however untidily it was saved", () => {
  const changes = fc.subarray(Object.keys(UNTIDY).toReversed());
  fc.assert(
    fc.property(changes, fc.constantFrom("latin1", "utf8", "utf16le"), (names, encoding) => {
      const text = names.reduce((before, name) => UNTIDY[name](before), `! Größen in Å\n${CHEMKIN}`);
      const update = written(Buffer.from(text, encoding));
      expectUsual(update);
      expect(update.warnings).toEqual([]);
    }),
    { numRuns: 60 },
  );
});

test.for([
  ["CAL/MOLE", 1, 4.184],
  ["KCAL/MOLE", 1, 4184],
  ["JOULES/MOLE MOLES", 1, 1],
  ["KELVINS", 1, 8.314462618],
  ["EVOLTS", 1, 96485.33212],
  ["MOLECULES KJOULES/MOLE", 6.02214076e23, 1000],
  ["", 1, 4.184],
])("REACTIONS %s has its units", ([units, molecules, joules]) => {
  const line = `H+O2=>O+OH ${1e14 / molecules} 0 ${64000 / joules}`;
  const update = written(inReactions(`REACTIONS ${units}\n${line}\nEND`)(CHEMKIN));
  expectClose(ratesIn(update).forward, CANTERA.states[1].forward[0], 4e-5);
});

test("thermo and transport may stand in files of their own, in a call or in a gas file", () => {
  const [, head, thermo, reactions, transport] = /([^]*)^(THERMO[^]*)^(REACTIONS[^]*)^TRANSPORT\n([^]*)END/m.exec(
    CHEMKIN,
  );
  const { description, speciesNames } = opened(everyForm("inp")).gasModel;
  const lua = `model='thermally perfect gas' species={'${speciesNames.join("','")}'} thermo='t' transport='r'`;
  const folder = folderWith({ m: head + reactions, t: thermo, r: transport, lua });
  expect(loadGasModel(`${folder}/m`, { thermo: `${folder}/t`, transport: `${folder}/r` }).description).toEqual(
    description,
  );
  expect(loadGasModel(`${folder}/lua`).description).toEqual(description);
  expect(() => loadGasModel(`${folder}/m`)).toThrow(/m:3: there is no thermodynamic record of 'H2'.*thermo=/);
});

test("a record of nine coefficients gives their Cp, h and s, at 1 bar", () => {
  const record = `THERMO NASA9
XE                made up
 1 test   XE  1.00    0.00    0.00    0.00    0.00 0  131.0000000          0.000
    200.000   6000.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0         6197.428
 1.000000000D+05-2.000000000D+02 3.000000000D+00 1.000000000D-04 0.000000000D+00
 0.000000000D+00 0.000000000D+00                 5.000000000D+02-4.000000000D+00
END`;
  const gas = loadGasModel(`${folderWith({ m: `ELEMENTS XE END\nSPECIES XE END\n${record}` })}/m`);
  const [state, R, lnT] = [charged(gas, { XE: 1 }, 1000, 1e5), 8.31451 / 0.131, Math.log(1000)];
  const { h, s } = gas.equilibrate({ ...state }, "TP");
  const exact = [0.1 - 0.2 + 3 + 0.1, -100 - 200 * lnT + 3000 + 50 + 500, -0.05 + 0.2 + 3 * lnT + 0.1 - 4];
  expectClose([gas.Cp(state) / R, h / R, s / R], exact, 1e-10);
});

test.for([
  [CHEMKIN, "  DUPLICATE", "  LT / 1 2 /", /:\d+: the keyword LT is not supported: Jackdaw lacks Landau–Teller/],
  [CHEMKIN, "H2/2.5/", "H20/2.5/", /'H20' is neither a keyword nor a species.*Did you mean/],
  [CHEMKIN, "H+O2=O+OH", "H+O2=O+H2O", /:\d+: .*balance/],
  [CHEMKIN, "0.0   64.0", "0.0", /three numbers/],
  [CHEMKIN, "KJOULES/MOLE", "BTU", /the unit 'BTU' is not known/],
  [CHEMKIN, "  LOW / 6.0E+20 -1.7 2.0 /\n", "", /TROE needs LOW or HIGH/],
  [YAML, "type: Chebyshev", "type: Blowers-Masel", /:\d+: .*Blowers-Masel.* not supported/],
  [YAML, "thermo: ideal-gas", "thermo: Peng-Robinson", /:\d+: .*Peng-Robinson.* not supported/],
  [YAML, "reactions:\n", "reactions: [\n", /:\d+: this is not valid YAML/],
])("fault %# is refused with its line and cause", ([text, right, wrong, message]) => {
  expect(text).toContain(right);
  expect(() => written(text.replace(right, wrong))).toThrow(message);
});

test("an unmarked duplicate is warned of, and a phase that is misspelt is suggested", () => {
  expect(written(CHEMKIN.replace(/ {2}DUP\w*\n/g, "")).warnings).toEqual([expect.stringMatching(/given twice/)]);
  expect(() => opened(everyForm("yaml"), { phase: "dens" })).toThrow(/Did you mean 'dense'/);
});

test.for(["inp", "yaml"])("a damaged .%s file is either read or refused as input", (extension) => {
  const words = textOf(extension).split(/(?<=[\s/])(?=\S)/);
  const junk = fc.constantFrom("", "\n", "/ ", "END\n", "0 ", "-1 ", "x ", "[] ", "= ", "1e999 ", "null ", "& ");
  fc.assert(
    fc.property(fc.noBias(fc.nat(words.length - 1)), junk, (n, word) => {
      try {
        expect(written(words.with(n, word).join("")).mechanism.reactions.length).toBeGreaterThan(0);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/mechanism(:\d+)?: /);
      }
    }),
    { numRuns: 100 },
  );
});

test.for([
  ["inp", []],
  ["yaml", ["--phase", "dense"]],
])("chemkin2eilmer keeps all of a .%s file, through prep-gas and prep-chem too", ([extension, options]) => {
  const folder = folderWith();
  expect(command(folder, "chemkin2eilmer", everyForm(extension), "g.inp", "r.inp", ...options).stderr).toBe("");
  command(folder, "prep-gas", "g.inp", "g.lua");
  command(folder, "prep-chem", "g.lua", "r.inp", "r.lua");
  const gas = loadGasModel(`${folder}/g.lua`);
  const [converted, direct] = [
    loadChemistry(gas, `${folder}/r.lua`),
    opened(everyForm(extension), { phase: options[1] }),
  ];
  expect(gas.description).toEqual(direct.gasModel.description);
  expect(converted.mechanism).toEqual(direct.mechanism);
});

test("an empty transport file is refused, and not taken to have no species", () => {
  const files = {
    "gas.lua": "model = 'thermally perfect gas'; species = {'N2'}; transport = 'tran.dat'",
    "tran.dat": "\n",
  };
  expect(() => script("GasModel:new{'gas.lua'}", files)).toThrow(/tran\.dat.*this file is empty/);
});
