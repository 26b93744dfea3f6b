// Mechanisms as people publish them. Each is every-form with one change, and must read as Cantera has it, or say why not.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { ChemistryUpdate, loadGasModel } from "#built/scripts/api";
import { folderWith, script } from "../support/files.js";
import { charged, mixture } from "../support/gases.js";
import { CANTERA, everyForm, opened, ratesIn, textOf, written } from "../support/mechanisms.js";
import { expectClose } from "../support/numbers.js";

const [CHEMKIN, YAML] = ["inp", "yaml"].map(textOf);
const known = CANTERA.states[1];

function changed(text, right, wrong) {
  const result = text.replace(right, wrong);
  expect(result).not.toBe(text);
  return written(result);
}

function expectCanteras(update) {
  const { forward } = ratesIn(update, known.T, known.p);
  expectClose(forward, ratesIn(opened(everyForm("inp")), known.T, known.p).forward, 1e-9);
  expectClose(forward[0], known.forward[0], 4e-5);
}

test.for([
  ["THERM ALL, as RMG writes", "THERMO ALL", "THERM ALL"],
  ["keywords cut anywhere", /^(ELEME|SPECI|REACT|TRANSP)[A-Z]+/gm, "$1"],
  ["a last efficiency without its slash", "AR/0/\n2H", "AR/0\n2H"],
  ["LOW without its last slash", "-1.7 2.0 /", "-1.7 2.0"],
  ["no letter for the phase", /G( {3}200\.000)/g, " $1"],
  ["DUPL", "  DUP\n", "  DUPL\n"],
  ["a unit with a slash in UNITS", "1.0E+14   0.0   64.0", "1.0E+14 0.0 64000\n UNITS / JOULES/MOLE /"],
  ["a coefficient with an exponent", "0.5O2", "5.0E-1O2"],
  ["PLOG with (+M)", "H+HO2=H2+O2 ", "H+HO2(+M)=H2+O2(+M) "],
])("Chemkin's %s changes nothing", ([, right, wrong]) => {
  const update = changed(CHEMKIN, right, wrong);
  expectCanteras(update);
  expect(update.warnings).toEqual([]);
});

test.for([
  ["H+HO2=H2+O2 ", "H+HO2+M=H2+O2+M ", /:69: the M of .* has no effect/],
  ["1E-30 1E+30", "1E-30 1+30", /:56: '1\+30' in TROE has no E/],
  ["SPECIES H2 H", "SPECIES H2 H H", /:3: species 'H' is declared twice/],
  ["ELEMENTS H O AR", "ELEMENTS H O", /:3: .*element Ar, which is not under ELEMENTS/],
  [/^H2O +TEST.*\n.*\n.*\n.*\n/m, (one) => one + one.replaceAll("E+04", "E+05"), /:30: this duplicate record of 'H2O'/],
  ["\nO2    1", "\nO     0   80.0  9.80  0.0  0.0    0.0\nO2    1", /:86: this duplicate record of 'O'/],
  ["-1.11000000E+03-5", "-1.11000000E+03 -5", /:8: the coefficients of H2 are out of their columns/],
  ["H     0  145.0", "H     2  145.0", /call it nonlinear, but it has 1 atoms/],
  ["38.0  2.90", "38.0  290.", /:83: .*diameter of 290/],
  ["  TCHEB / 300 3000 /", "", null],
  ["TRANSPORT\n", "", /:82: this line is outside every section/],
  ["2.4E+13   0.0   17.0", "$&\n DUP", /:80: .*marked as a duplicate, but has none/],
])("Chemkin with slip %# reads, and is warned of", ([right, wrong, warning]) => {
  const update = changed(CHEMKIN, right, wrong);
  if (warning) expectCanteras(update);
  // The file is read once for its gas and once for its reactions.
  expect([...new Set(update.warnings)]).toEqual([expect.stringMatching(warning ?? /this CHEB has no TCHEB/)]);
});

test.for([
  ["written backwards", "O+OH=H+O2 1E13 0 0", /repeats 'H\+O2<=>O\+OH'/],
  ["as a multiple", "2H+2O2=2O+2OH 1E13 0 0", /repeats 'H\+O2<=>O\+OH'/],
  ["marked on one side only", "H+O2=O+OH 1E13 0 0\n DUP", /not both marked as duplicates/],
  ["by a third body that M counts too", "2O+H2=O2+H2 1E13 0 0", /both have H2 as a third body/],
  ["by a third body that M leaves out", "2O+AR=O2+AR 1E13 0 0", null],
  ["one way each", "H2O+OH=>H2O2+H 1E13 0 0", null],
  ["with a negative rate", "H2O2+O=OH+HO2 -1E13 0 0", /negative rate at 300, .* 10000 K/],
  [
    "whose terms sum below zero",
    "H2O2+O=OH+HO2 1 0 0\nPLOG/1 1E13 0 40/\nPLOG/1 -5E10 0 0/",
    /negative rate at 300, 500 K/,
  ],
  ["with orders and an equilibrium constant", "H2O2+O=OH+HO2 1E13 0 0\nFORD/O 0.5/", /will not settle at equilibrium/],
  ["with two efficiencies for one species", "H+O+M=OH+M 1E13 0 0\nH2/2/ H2/3/", /gives H2 two values/],
])("a reaction %s", ([, added, warning]) => {
  const { warnings } = changed(CHEMKIN, "END\nTRANSPORT", `${added}\n$&`);
  expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

test.for([
  [CHEMKIN, "38.0  2.90", "38.0  2. 90", /:83: the transport record of H2 needs 6 numbers, and has 7/],
  [CHEMKIN, "-1.11000000E+03", "-1.11000000E+  ", /:8: .*needs 5 whole coefficients/],
  [
    YAML,
    "[2.0e+8,",
    "[2.0e+8 cm^6/mol^2/s,",
    /:89: .*wrong units for a rate of order 2. Use units such as cm\^3\/mol\/s/,
  ],
  [YAML, "[6.0e+20,", "[6.0e+20 cm^3/mol/s,", /wrong units for a rate of order 3/],
  [YAML, "length: cm", "length: mol", /:2: units.length cannot be 'mol'/],
  [YAML, "kinetics: gas,", "$& rate-multipliers: {0: 2},", /rate-multipliers is not supported/],
  [YAML, "species: all,", "species: [gri30.yaml/species: all],", /'gri30.yaml' is not beside.*CANTERA_DATA/],
])("mistake %# is refused", ([text, right, wrong, message]) =>
  expect(() => changed(text, right, wrong)).toThrow(message),
);

test.for([
  ["kinetics: gas,", "$& reaction: none,", /Did you mean 'reactions'/],
  ["kinetics: gas,", "$& elements: [H, O],", /element Ar, which its phase does not list/],
  [/,\s+negative-A: true/, "", /negative A/],
  ["[3.4, 0.0004,", "[3.4, 0.004,", /the fit of H2 jumps at 1000 K/],
])("YAML with %s as %s is warned of", ([right, wrong, warning]) => {
  expect(changed(YAML, right, wrong).warnings).toEqual([expect.stringMatching(warning)]);
});

const speciesOf = (formulas) =>
  Object.entries(formulas).map(
    ([name, formula]) =>
      `- {name: '${name}', composition: {${formula}}, thermo: {model: constant-cp, cp0: 30 J/mol/K}}`,
  );
const yamlOf = (formulas, reactions, phase = "", top = "") =>
  [
    `units: {length: cm, quantity: mol}\n${top}\nphases:\n- {name: gas, thermo: ideal-gas, kinetics: gas${phase}}`,
    ...["species:", ...speciesOf(formulas), "reactions:", ...reactions.map((one) => `- {equation: ${one}}`)],
  ].join("\n");
const HYDROGEN = { H: "H: 1", H2: "H: 2", AR: "Ar: 1" };
const coefficientOf = ({ mechanism }, r = 0) => mechanism.reactions[r].forward.A;

test("names may hold equals signs and brackets, and the arrow is still found", () => {
  const formulas = { "C=C(4)": "C: 2, H: 4", "C#C(5)": "C: 2, H: 2", H2: "H: 2", "SP)X": "Ar: 1" };
  const limits = "type: falloff, low-P-rate-constant: [1, 0, 0], high-P-rate-constant: [1, 0, 0]";
  const { mechanism } = written(yamlOf(formulas, [`C=C(4) (+ SP)X) = C#C(5) + H2 (+ SP)X), ${limits}`]));
  expect(mechanism.reactions[0].change.map(({ count }) => count)).toEqual([-1, 1, 1]);
  expect(mechanism.reactions[0].colliders).toEqual({ usual: 0, excess: [{ species: 3, count: 1 }] });
  const renamed = written(
    CHEMKIN.replace(/H2O2( {3})?/g, (_, pad) => (pad ? "HO=OH  " : "HO=OH")).replace("AR/0/", "$& HO=OH/1/"),
  );
  expect(renamed.gasModel.speciesNames).toContain("HO=OH");
  expect(renamed.mechanism).toEqual(opened(everyForm("inp")).mechanism);
});

test("a phase takes its atomic weights from the sections that it names", () => {
  const top = "heavy:\n- {symbol: H, atomic-weight: 2.014}\nelements:\n- {symbol: H, atomic-weight: 3}";
  const massWith = (phase) => written(yamlOf(HYDROGEN, ["2 H => H2, rate-constant: [1, 0, 0]"], phase, top));
  const masses = [", elements: [heavy: [H], default: [Ar]]", ", elements: [H, Ar]", ""].map(massWith);
  expectClose(
    masses.map(({ gasModel }) => gasModel.description.species[1].M),
    [4.028e-3, 6e-3, 2.016e-3],
    1e-12,
  );
  expect(masses[2].warnings).toEqual([expect.stringMatching(/H has its standard weight/)]);
});

test("a rate has the units of its own mapping, and a third body that is written out has its efficiency", () => {
  const update = written(
    yamlOf(HYDROGEN, [
      "2 H => H2, rate-constant: {A: 5, b: 0, Ea: 0, units: {length: m, quantity: kmol}}",
      "2 H + AR => H2 + AR, rate-constant: [7 mm^6/umol^2/ms, 0, 0], efficiencies: {AR: 0.5}",
    ]),
  );
  expectClose([coefficientOf(update), coefficientOf(update, 1)], [5e-3, 3.5e-3], 1e-12);
  expect(update.warnings).toEqual([]);
});

test("modify-efficiency takes a third body that has its own reaction out of M", () => {
  const reactions = ["2 H + M => H2 + M", "2 H + AR => H2 + AR"].map((one) => `${one}, rate-constant: [1, 0, 0]`);
  const { mechanism, warnings } = written(
    yamlOf(HYDROGEN, reactions, ", explicit-third-body-duplicates: modify-efficiency"),
  );
  expect(mechanism.reactions[0].colliders).toEqual({ usual: 1, excess: [{ species: 2, count: -1 }] });
  expect(warnings).toEqual([]);
});

test("a lumped reaction may miss balance by its rounding, and no more", () => {
  const lumped = (count) => yamlOf({ H2: "H: 2", H3: "H: 3" }, [`H2 => ${count} H3, rate-constant: [1e3, 0, 0]`]);
  const text = `gm = GasModel:new{'m.yaml'}; Q = GasState:new{gm}; Q.p, Q.T, Q.massf = 3e4, 700, {H2=1}
    gm:updateThermoFromPT(Q); Reactor:new{gasmodel=gm, filename='m.yaml', isothermal=true, errTol=1e-7}:updateState(Q, 1e-4)
    print(Q.massf.H3)`;
  expectClose(Number(script(text, { "m.yaml": lumped(0.6666) }).output), 1 - Math.exp(-0.1), 2e-4);
  expect(() => written(lumped(0.666))).toThrow(/does not balance/);
});

test("a Chebyshev series goes on beyond its range", () => {
  const series = "type: Chebyshev, temperature-range: [500, 1000], pressure-range: [1e4, 1e6], data: [[2, 0], [1, 0]]";
  const { gasModel: gas, mechanism } = written(yamlOf(HYDROGEN, [`H2 => 2 H, ${series}`]));
  const state = charged(gas, { H2: 1 }, 2000, 1e5);
  // At 2000 K the reduced temperature is 2, so k is 1e4 /s.
  new ChemistryUpdate(gas, { reactions: [{ equation: "H2 => 2 H", fr: mechanism.reactions[0].forward }] }).updateState(
    state,
    1e-9,
  );
  expectClose(state.massf.H, 1e-5, 1e-3);
});

test("a file that a YAML file names is looked for in CANTERA_DATA", () => {
  const path = join(folderWith(), "m.yaml");
  writeFileSync(path, "phases:\n- {name: gas, thermo: ideal-gas, species: [other.yaml/species: [H2]]}");
  vi.stubEnv("CANTERA_DATA", folderWith({ "other.yaml": YAML }));
  expect(loadGasModel(path).speciesNames).toEqual(["H2"]);
  vi.unstubAllEnvs();
});

test("a program is warned of a negative rate, and goes on", () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => undefined);
  new ChemistryUpdate(mixture("N2 N"), {
    reactions: [{ equation: "N2 => 2 N", fr: { model: "Arrhenius", A: -1, n: 0, C: 0 } }],
  });
  expect(warn.mock.calls[0][0]).toMatch(/negative rate/);
  warn.mockRestore();
});
