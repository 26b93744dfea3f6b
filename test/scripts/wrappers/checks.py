"""Run in examples/nitrogen-reactor. The figures are CEA's (Gollan and Jacobs 2020, §5.1.4) and NACA Report 1135's."""

import multiprocessing
import signal
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from gdtk.gas import GasError, GasFlow, GasModel, GasState, GasWarning, Reactor, ThermochemicalReactor

nitrogen = GasModel("nitrogen.lua")


def state_at(T, gas=nitrogen, p=145.5e3):
    state = GasState(gas)
    state.p, state.T = p, T
    state.update_thermo_from_pT()
    return state


def density(state):
    state.update_thermo_from_pT()
    return state.rho


class Checks(unittest.TestCase):
    def close(self, values, expected, tolerance=1e-4):
        self.assertEqual(len(values), len(expected))
        for value, wanted in zip(values, expected):
            self.assertAlmostEqual(value, wanted, delta=tolerance * abs(wanted))

    def test_equilibrium(self):
        state = state_at(6177.42)
        found = state.equilibrate("TP")
        self.close([state.massf_as_dict["N2"], state.rho, found["a"], found["Cp"]], [0.87024, 0.070243, 1530.8, 8483.7])

    def test_properties(self):
        state = state_at(1000)
        state.molef = [1, 1]
        state.update_thermo_from_ps(state.entropy)
        self.close(state.massf, [2 / 3, 1 / 3])
        self.close([state.T, sum(state.conc), state.a**2], [1000, 145.5 / 8.31451, state.gamma * state.R * 1000])
        self.close([nitrogen.enthalpy(state)], [sum(f * state.enthalpy_isp(n) for n, f in enumerate(state.massf))])

    def test_shock(self):
        air = GasModel("../cone/air.lua")
        ahead, behind = state_at(300, air), GasState(air)
        v2, vg = GasFlow(air).normal_shock(ahead, 2 * ahead.a, behind)
        self.close([behind.p / ahead.p, (v2 + vg) / v2], [4.5, 8 / 3])

    def test_errors_leave_the_state_as_it_was(self):
        state = state_at(300)
        with self.assertRaisesRegex(GasError, "Did you mean 'N2'"):
            state.massf = {"N22": 1}
        self.assertRaisesRegex(ValueError, "sum to 0.5", setattr, state, "massf", [0.25, 0.25])
        self.assertRaisesRegex(GasError, "must be finite", state.update_thermo_from_ps, float("nan"))
        self.assertRaisesRegex(GasError, "entropy", state.update_thermo_from_ps, "high")
        self.assertRaisesRegex(GasError, "has no pressure", GasState(nitrogen).update_thermo_from_pT)
        self.assertRaisesRegex(GasError, "reactor.lua:2", ThermochemicalReactor, nitrogen, "reactor.lua")
        self.assertRaisesRegex(GasError, "has no flow", Reactor(nitrogen, "dissociation.lua").flow, state, 1, 1)
        self.assertRaises(FileNotFoundError, GasModel, "missing.lua")
        self.assertEqual((state.T, state.massf), (300, [1, 0]))
        state.T = None
        self.assertRaises(TypeError, state.update_thermo_from_pT)

    def test_warnings(self):
        with tempfile.TemporaryDirectory() as folder, self.assertWarnsRegex(GasWarning, "gas:2: .*colour"):
            Path(folder, "gas").write_text("model='IdealGas' species={'air'}\ncolour='blue'")
            GasModel(Path(folder, "gas"))

    def test_threads_and_processes(self):
        states = [state_at(300 + n) for n in range(200)]
        with ThreadPoolExecutor(4) as threads:
            self.assertEqual(list(threads.map(density, states)), [state.rho for state in states])
        with multiprocessing.get_context("fork").Pool(2) as pool:
            self.assertEqual(pool.map(density, states), [state.rho for state in states])

    def test_interruption(self):
        state, before = state_at(300), state_at(400).rho
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.setitimer(signal.ITIMER_REAL, 0.05)
        with self.assertRaises(KeyboardInterrupt):
            while True:
                state.update_thermo_from_pT()
        self.assertEqual(state_at(400).rho, before)


if __name__ == "__main__" and unittest.main(exit=False).result.wasSuccessful():
    print("done")
else:
    raise SystemExit(1)
