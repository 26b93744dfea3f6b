"""Prints a gas's number of species, and the microseconds of a call from Python: at first, and once Node has warmed up."""

import sys
from timeit import timeit

from eilmer.gas import GasModel, GasState

gas = GasModel(sys.argv[1], thermo=sys.argv[2] if len(sys.argv) > 2 else None)
state = GasState(gas)
state.p, state.T, state.molef = 1e5, 1500, [1] * gas.n_species
print(gas.n_species, *(1e6 * timeit(state.update_thermo_from_pT, number=calls) / calls for calls in (2000, 20000)))
