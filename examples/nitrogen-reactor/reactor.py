"""Partly dissociated nitrogen recombines in a closed, insulated box."""

from pathlib import Path

from eilmer.gas import GasModel, GasState, ThermochemicalReactor

here = Path(__file__).parent
nitrogen = GasModel(here / "nitrogen.lua")
box = ThermochemicalReactor(nitrogen, here / "dissociation.lua")

gas = GasState(nitrogen)
gas.p, gas.T = 100e3, 4000
gas.molef = {"N2": 2, "N": 1}
gas.update_thermo_from_pT()

print("#  t/us       T/K     p/kPa  massf N2")
subcycle = -1
for microseconds in range(301):
    if microseconds % 10 == 0:
        print(f"{microseconds:7d} {gas.T:9.2f} {gas.p / 1e3:9.2f} {gas.massf[0]:9.5f}")
    subcycle = box.update_state(gas, 1e-6, subcycle)

check = GasState(GasModel(here / "equilibrium-nitrogen.lua"))
check.p, check.T = gas.p, gas.T
check.update_thermo_from_pT()
print(f"# At this T and p, equilibrium has massf N2 = {check.ceaSavedData['massf']['N2']:.5f}")
