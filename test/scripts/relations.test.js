// The tabulated values are for γ = 1.4, from NACA Report 1135 and Anderson's Modern Compressible Flow.
import fc from "fast-check";
import { expect, test } from "vitest";
import { AIR, NITROGEN, numbersIn, script } from "../support/files.js";
import { R_AIR } from "../support/flows.js";
import { between, expectClose } from "../support/numbers.js";

const DEGREE = Math.PI / 180;
const SOUND = Math.sqrt(1.4 * R_AIR * 300);

const ideal = (...calls) => numbersIn(script(calls.map((call) => `print(idealgasflow.${call})`).join("\n")).output);

/** The results of a process that starts from gas at 1e5 Pa. A state among them gives its p, T, rho and u. */
function process(name, args, { gas = AIR, T = 300, massf = "air=1" } = {}) {
  const text = `local gm = GasModel:new{'gas.lua'}
    local Q = GasState:new{gm}
    Q.p, Q.T, Q.massf = 1e5, ${T}, {${massf}}
    gm:updateThermoFromPT(Q)
    for _, one in ipairs{gasflow.${name}(Q, ${args})} do
      if type(one) == 'number' then print(one) else print(one.p, one.T, one.rho, one.u) end
    end`;
  return numbersIn(script(text, { "gas.lua": gas }).output);
}

test.each([
  ["T0_T(2)", 1.8],
  ["T0_T(3, 5/3)", 4],
  ["p0_p(2)", 7.824],
  ["r0_r(2)", 4.347],
  ["A_Astar(2)", 1.6875],
  ["A_Astar(0.5)", 1.34],
  ["p2_p1(2)", 4.5],
  ["r2_r1(2)", 2.667],
  ["u2_u1(2)", 0.375],
  ["T2_T1(2)", 1.6875],
  ["m2_shock(2)", 0.5774],
  ["p02_p01(2)", 0.7209],
  ["DS_Cv(2)", Math.log(4.5 * 0.375 ** 1.4)],
  ["pitot_p(10, 2)", 56.4],
  ["pitot_p(10, 0.5)", 11.86],
  ["p_pstar(2)", 0.3636],
  ["T_Tstar(2)", 0.5289],
  ["r_rstar(2)", 0.6875],
  ["T0_T0star(2)", 0.7934],
  ["p0_p0star(2)", 1.503],
  ["M_Rayleigh(0.7934)", 2],
  ["PM1(2)", 26.38 * DEGREE],
  ["PM2(math.rad(49.76))", 3],
  ["MachAngle(2)", 30 * DEGREE],
  ["beta_obl(2, math.rad(10))", 39.31 * DEGREE],
  ["beta_obl(3, math.rad(20))", 37.76 * DEGREE],
  ["beta_obl2(4, 4.5)", 30 * DEGREE],
  ["theta_obl(3, math.rad(37.764))", 20 * DEGREE],
  ["p2_p1_obl(4, math.rad(30))", 4.5],
  ["M2_obl(2, math.rad(39.314), math.rad(10))", 1.6405],
  ["V2_V1_obl(4, math.rad(30))", Math.sqrt(0.75 + (0.375 / 2) ** 2)],
  ["beta_cone2(2, math.rad(20))", 37.8 * DEGREE],
])("idealgasflow.%s has its tabulated value", (call, value) => {
  expectClose(ideal(call), value, 5e-4);
});

test("a 20° cone at Mach 2 has the surface flow of Taylor and Maccoll", () => {
  const stream = `${2 * Math.sqrt(1.4 * 287.1 * 300)}, 1e5, 300`;
  const [beta] = ideal(`beta_cone(${stream}, math.rad(20))`);
  const [angle, speed, p, T] = ideal(`theta_cone(${stream}, ${beta})`);
  expectClose([angle, speed / Math.sqrt(1.4 * 287.1 * T), p], [20 * DEGREE, 1.568, 1.912e5], 1e-3);
});

test("each inverse relation undoes its own", () => {
  fc.assert(
    fc.property(between(1.5, 8), between(0.01, 0.12), between(1.1, 1.67), (M, theta, g) => {
      const calls = [
        `PM2(idealgasflow.PM1(${M}, ${g}), ${g})`,
        `M_Rayleigh(idealgasflow.T0_T0star(${M}, ${g}), ${g})`,
        `theta_obl(${M}, idealgasflow.beta_obl(${M}, ${theta}, ${g}), ${g})`,
      ];
      expectClose(ideal(...calls), [M, M, theta], 1e-7);
    }),
    { numRuns: 30 },
  );
});

test.each([
  ["p2_p1(0.5)", /script.lua:1: .*Mach number of 1 or more, not 0.5/],
  ["beta_obl(2, math.rad(24))", /script.lua:1: .*no shock stays attached/],
  ["PM2(3)", /script.lua:1: .*no supersonic flow/],
])("idealgasflow.%s is refused", (call, message) => {
  expect(() => ideal(call)).toThrow(message);
});

// Each row gives the pressure and temperature ratios, and then speeds over the first speed of sound.
test.each([
  ["normal_shock", `${2 * SOUND}`, [4.5, 1.6875, 0.75, 1.25]],
  ["reflected_shock", `${1.25 * SOUND}`, [4.5, 1.6875, 0.75]],
  ["expand_to_mach", "2", [1 / 7.824, 1 / 1.8, 2 / Math.sqrt(1.8)]],
  ["expand_from_stagnation", "0.5283", [0.5283, 0.8333, Math.sqrt(0.8333)]],
  ["total_condition", `${2 * SOUND}`, [7.824, 1.8]],
  ["pitot_condition", `${2 * SOUND}`, [5.64, 1.8]],
  ["steady_flow_with_area_change", `${2 * SOUND}, 4.235/1.6875`, [7.824 / 36.73, 1.8 / 2.8, 3 * Math.sqrt(1.8 / 2.8)]],
  // The Riemann invariant u + 5a is kept, so the speed of sound falls to 0.8.
  ["finite_wave_dv", `0, 'cplus', ${SOUND}`, [0.8 ** 7, 0.64, 1]],
  ["finite_wave_dp", `0, 'cminus', ${1e5 * 0.8 ** 7}`, [0.8 ** 7, 0.64, -1]],
])("gasflow.%s in ideal air has the tabulated values", (name, args, expected) => {
  const [p, T, , , ...speeds] = process(name, args);
  expectClose([p / 1e5, T / 300, ...speeds.map((speed) => speed / SOUND)], expected, 5e-4);
});

test("gasflow finds a shock from its pressure ratio, and an oblique one from its turn", () => {
  expectClose(process("normal_shock_p2p1", "4.5"), [2 * SOUND, 0.75 * SOUND, 1.25 * SOUND], 1e-6);
  expectClose(process("beta_oblique", `${2 * SOUND}, math.rad(10)`), 39.31 * DEGREE, 5e-4);
  const [p, , , , theta] = process("theta_oblique", `${2 * SOUND}, math.rad(39.314)`);
  expectClose([p, theta], [1.7066e5, 10 * DEGREE], 5e-4);
});

test("a shock in thermally perfect nitrogen conserves mass, momentum and energy", () => {
  const nitrogen = { gas: NITROGEN, T: 400, massf: "N2=0.9, N=0.1" };
  const fluxes = ([p, , rho, u], speed) => [rho * speed, p + rho * speed ** 2, u + p / rho + speed ** 2 / 2];
  const before = process("total_condition", "0", nitrogen);
  fc.assert(
    fc.property(between(600, 5000), (speed) => {
      const after = process("normal_shock", speed, nitrogen);
      expect(after[0]).toBeGreaterThan(1.5 * before[0]);
      expectClose(fluxes(after, after[4]), fluxes(before, speed), 1e-7);
    }),
    { numRuns: 20 },
  );
});
