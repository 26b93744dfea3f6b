"""Gas models, states and reactors with the interface of Eilmer's. Units are SI. See Jackdaw's docs/python-ruby.md."""

from __future__ import annotations

import itertools
import os
from math import nan
from typing import Callable, Dict, Mapping, Sequence, Union

from ._server import GasError, GasWarning, Remote

__all__ = ["GasModel", "GasState", "ThermochemicalReactor", "Reactor", "GasFlow", "GasError", "GasWarning"]

Amounts = Union[Mapping[str, float], Sequence[float]]
FileName = Union[str, "os.PathLike[str]"]
Named = Dict[str, float]


def _found(name: FileName | None) -> str | None:
    """A file's whole path, so that it does not depend on the folder of the moment."""
    if name is None:
        return None
    os.stat(name)
    return os.path.abspath(name)


def _given(**options: object) -> dict:
    return {key: value for key, value in options.items() if value is not None}


def _call(remote: Remote, name: str, state: GasState, args: Sequence[object], result: GasState | None = None) -> object:
    """Asks something about `state`, and stores what became of it in `result`."""
    given = (state.p, state.T, state.rho, state.u, state.a, state.mu, state.k, *state._massf)
    answer, numbers = remote.ask(name, args, given)
    if result is not None:
        result.p, result.T, result.rho, result.u, result.a, result.mu, result.k = numbers[:7]
        result._massf = list(numbers[7:]) or result._massf
        result.ceaSavedData = answer.get("ceaSavedData", result.ceaSavedData)
    return answer.get("value")


def _method(name: str, doc: str, *parameters: str, updates: bool = False) -> Callable:
    def method(gmodel: GasModel, gstate: GasState, *args: float, **named: float) -> float | None:
        args += tuple(named.pop(key) for key in parameters[len(args) :] if key in named)
        if named or len(args) != len(parameters):
            raise TypeError(f"expected the arguments ({', '.join(('gstate', *parameters))})")
        return _call(gmodel._remote, name, gmodel._own(gstate), args, gstate if updates else None)

    method.__doc__ = doc
    return method


class GasModel:
    """The gas of a gas file, or of a Chemkin or Cantera mechanism."""

    n_modes = 0

    def __init__(
        self,
        file_name: FileName,
        *,
        thermo: FileName | None = None,
        transport: FileName | None = None,
        phase: str | None = None,
        model: str | None = None,
    ) -> None:
        options = _given(thermo=_found(thermo), transport=_found(transport), phase=phase, model=model)
        self._remote = Remote("gas", _found(file_name), options)
        self._remote.open()
        self.file_name = file_name
        self.id = self._remote.id
        self.species_names: list[str] = self._remote.description
        self.n_species = len(self.species_names)

    def __repr__(self) -> str:
        return f'GasModel(file="{self.file_name}", id={self.id}, species={self.species_names})'

    def _own(self, gstate: GasState) -> GasState:
        if not isinstance(gstate, GasState):
            raise TypeError(f"expected a GasState, not {type(gstate).__name__}")
        if gstate.gmodel is not self and gstate.gmodel.species_names != self.species_names:
            raise GasError("the gas state is of a gas model with other species.")
        return gstate

    def _converted(self, name: str, amounts: Amounts) -> list[float]:
        plain = dict(amounts) if isinstance(amounts, Mapping) else list(amounts)
        return self._remote.ask(name, (plain,))[0]["value"]

    @property
    def mol_masses(self) -> list[float]:
        return self._remote.ask("molMasses")[0]["value"]

    def massf2molef(self, massf: Amounts) -> list[float]:
        return self._converted("massf2molef", massf)

    def molef2massf(self, molef: Amounts) -> list[float]:
        return self._converted("molef2massf", molef)

    def equilibrate(
        self,
        gstate: GasState,
        held: str,
        *,
        products: Sequence[str] | None = None,
        h: float | None = None,
        s: float | None = None,
    ) -> Named:
        """Takes the state to equilibrium at fixed TP, HP, SP, UV or TV. Returns its equilibrium Cp, Cv, gamma, a, h and s."""
        return _call(self._remote, "equilibrate", self._own(gstate), (held, _given(products=products, h=h, s=s)), gstate)

    update_thermo_from_pT = _method("PT", "Completes the state from p, T and massf.", updates=True)
    update_thermo_from_rhou = _method("RHOU", "Completes the state from rho, u and massf.", updates=True)
    update_thermo_from_rhoT = _method("RHOT", "Completes the state from rho, T and massf.", updates=True)
    update_thermo_from_rhop = _method("RHOP", "Completes the state from rho, p and massf.", updates=True)
    update_thermo_from_ps = _method("PS", "Completes the state from p, massf and the entropy s.", "s", updates=True)
    update_thermo_from_hs = _method("HS", "Completes the state from massf, h and s.", "h", "s", updates=True)
    update_sound_speed = _method("updateSoundSpeed", "Sets a.", updates=True)
    update_trans_coeffs = _method("updateTransCoeffs", "Sets mu and k.", updates=True)
    Cp = _method("Cp", "In J/(kg K).")
    Cv = _method("Cv", "In J/(kg K).")
    R = _method("R", "In J/(kg K).")
    gamma = _method("gamma", "The ratio of specific heats.")
    Prandtl = _method("Prandtl", "The Prandtl number.")
    dpdrho_const_T = _method("dpdrhoConstT", "In m²/s².")
    internal_energy = _method("intEnergy", "In J/kg.")
    enthalpy = _method("enthalpy", "In J/kg.")
    entropy = _method("entropy", "In J/(kg K), without the entropy of mixing.")
    molecular_mass = _method("molMass", "In kg/mol.")
    compressibility = _method("compressibility", "p/(rho R T).")
    fugacities = _method("fugacities", "In Pa, by species name.")
    enthalpy_isp = _method("enthalpy", "Of species number isp, in J/kg.", "isp")
    entropy_isp = _method("entropy", "Of species number isp, in J/(kg K).", "isp")
    gibbs_free_energy_isp = _method("gibbsFreeEnergy", "Of species number isp, in J/kg.", "isp")


def _of_model(method: Callable) -> Callable:
    def own(gstate: GasState, *args: object, **named: object) -> object:
        return method(gstate.gmodel, gstate, *args, **named)

    own.__doc__ = method.__doc__
    return own


def _modes(_: GasState) -> list[float]:
    return []


def _refuse_modes(_: GasState, values: Sequence[float]) -> None:
    if len(values) > 0:
        raise GasError("Jackdaw lacks gases with more than one temperature.")


class GasState:
    """Set two of p, T, rho and u, and massf or molef, and then call an update."""

    _ids = itertools.count()

    def __init__(self, gmodel: GasModel) -> None:
        if not isinstance(gmodel, GasModel):
            raise TypeError(f"expected a GasModel, not {type(gmodel).__name__}")
        self.gmodel = gmodel
        self.id = next(self._ids)
        self.p = self.T = self.rho = self.u = self.a = self.mu = self.k = nan
        self.ceaSavedData: dict | None = None
        self._massf = [1.0] + [0.0] * (gmodel.n_species - 1)

    def __repr__(self) -> str:
        text = ", ".join(f"{key}={getattr(self, key):g}" for key in ("rho", "p", "T", "u", "a"))
        massf = f", massf={self._massf}" if self.gmodel.n_species > 1 else ""
        return f"GasState({text}{massf}, id={self.id}, gmodel.id={self.gmodel.id})"

    def _named(self, values: Sequence[float]) -> Named:
        return dict(zip(self.gmodel.species_names, values))

    def copy_values(self, gstate: GasState) -> None:
        """Takes the other state's values."""
        for key in ("p", "T", "rho", "u", "a", "mu", "k", "ceaSavedData"):
            setattr(self, key, getattr(self.gmodel._own(gstate), key))
        self._massf = list(gstate._massf)

    @property
    def massf(self) -> list[float]:
        return self._massf

    @massf.setter
    def massf(self, massf: Amounts) -> None:
        self._massf = self.gmodel._converted("massf", massf)

    @property
    def molef(self) -> list[float]:
        return _call(self.gmodel._remote, "molef", self, ())

    @molef.setter
    def molef(self, molef: Amounts) -> None:
        self._massf = self.gmodel.molef2massf(molef)

    @property
    def conc(self) -> list[float]:
        """In mol/m³."""
        return _call(self.gmodel._remote, "conc", self, ())

    massf_as_dict = property(lambda self: self._named(self.massf))
    molef_as_dict = property(lambda self: self._named(self.molef))
    conc_as_dict = property(lambda self: self._named(self.conc))
    n_species = property(lambda self: self.gmodel.n_species)
    n_modes = 0
    u_modes = T_modes = k_modes = property(_modes, _refuse_modes)


# A state has its model's methods too, and those that take nothing and return something are properties.
for _name in """equilibrate update_thermo_from_pT update_thermo_from_rhou update_thermo_from_rhoT update_thermo_from_rhop
        update_thermo_from_ps update_thermo_from_hs update_sound_speed update_trans_coeffs
        enthalpy_isp entropy_isp gibbs_free_energy_isp""".split():
    setattr(GasState, _name, _of_model(getattr(GasModel, _name)))
for _name in """Cp Cv R gamma Prandtl dpdrho_const_T internal_energy enthalpy entropy molecular_mass
        compressibility fugacities""".split():
    setattr(GasState, _name, property(_of_model(getattr(GasModel, _name))))


class _Reacting:
    def __init__(self, gmodel: GasModel, file_name: FileName, phase: str | None, options: dict | None) -> None:
        if not isinstance(gmodel, GasModel):
            raise TypeError(f"expected a GasModel, not {type(gmodel).__name__}")
        self.gmodel = gmodel
        self._remote = Remote("reactor", _found(file_name), _given(phase=phase), gmodel._remote, options)
        self._remote.open()
        self.id = self._remote.id

    def update_state(self, gstate: GasState, t_interval: float, dt_suggest: float = -1.0) -> float:
        """Lets the gas react for `t_interval` seconds. Returns the step to suggest next time."""
        return _call(self._remote, "updateState", self.gmodel._own(gstate), (t_interval, dt_suggest), gstate)


class ThermochemicalReactor(_Reacting):
    """The chemistry of a flow's cell: it starts from the state's rho and u, and holds them."""

    def __init__(self, gmodel: GasModel, filename1: FileName, filename2: str = "", *, phase: str | None = None) -> None:
        if filename2:
            raise GasError("filename2 is not supported: Jackdaw lacks energy exchange between temperatures.")
        super().__init__(gmodel, filename1, phase, None)


class Reactor(_Reacting):
    """A 'constant volume', 'constant pressure' or 'plug flow' reactor. It starts from the state's p and T."""

    def __init__(
        self,
        gmodel: GasModel,
        filename: FileName,
        type: str = "constant volume",
        *,
        isothermal: bool = False,
        err_tol: float | None = None,
        abs_tol: float | None = None,
        phase: str | None = None,
    ) -> None:
        super().__init__(gmodel, filename, phase, _given(type=type, isothermal=isothermal, errTol=err_tol, absTol=abs_tol))

    def flow(self, gstate: GasState, velocity: float, length: float) -> tuple[float, float]:
        """Carries the gas along a duct. Returns its speed at the end, and the time that it took."""
        return tuple(_call(self._remote, "flow", self.gmodel._own(gstate), (velocity, length), gstate))

    def ignition_delay(self, gstate: GasState, criterion: str | None = None, max_time: float | None = None) -> float | None:
        """The seconds until the gas ignites, or None if it has not by `max_time`. The state is left as it is."""
        options = _given(criterion=criterion, maxTime=max_time)
        return _call(self._remote, "ignitionDelay", self.gmodel._own(gstate), (options,))


class GasFlow:
    """Shocks and isentropic processes. Each starts from its first state, and fills in its last."""

    def __init__(self, gmodel: GasModel) -> None:
        self.gmodel = gmodel

    def _process(self, name: str, start: GasState, end: GasState | None, *args: object) -> object:
        own = self.gmodel._own
        values = _call(self.gmodel._remote, "gasflow", own(start), (name, *args), end and own(end))
        return values if len(values) > 1 else values[0] if values else None

    def normal_shock(self, state1: GasState, vs: float, state2: GasState) -> list[float]:
        return self._process("normal_shock", state1, state2, vs)

    def normal_shock_p2p1(self, state1: GasState, p2p1: float, state2: GasState) -> list[float]:
        vs = self._process("normal_shock_p2p1", state1, None, p2p1)[0]
        return [vs, *self.normal_shock(state1, vs, state2)]

    def reflected_shock(self, state2: GasState, vg: float, state5: GasState) -> float:
        return self._process("reflected_shock", state2, state5, vg)

    def expand_from_stagnation(self, state0: GasState, p_over_p0: float, state1: GasState) -> float:
        return self._process("expand_from_stagnation", state0, state1, p_over_p0)

    def expand_to_mach(self, state0: GasState, mach: float, state1: GasState) -> float:
        return self._process("expand_to_mach", state0, state1, mach)

    def total_condition(self, state1: GasState, v1: float, state0: GasState) -> None:
        self._process("total_condition", state1, state0, v1)

    def pitot_condition(self, state1: GasState, v1: float, state2pitot: GasState) -> None:
        self._process("pitot_condition", state1, state2pitot, v1)

    def steady_flow_with_area_change(self, state1: GasState, v1: float, area2_over_area1: float, state2: GasState) -> float:
        return self._process("steady_flow_with_area_change", state1, state2, v1, area2_over_area1)

    def finite_wave_dp(self, state1: GasState, v1: float, characteristic: str, p2: float, state2: GasState) -> float:
        return self._process("finite_wave_dp", state1, state2, v1, characteristic, p2)

    def finite_wave_dv(self, state1: GasState, v1: float, characteristic: str, v2_target: float, state2: GasState) -> float:
        return self._process("finite_wave_dv", state1, state2, v1, characteristic, v2_target)

    def theta_oblique(self, state1: GasState, v1: float, beta: float, state2: GasState) -> list[float]:
        return self._process("theta_oblique", state1, state2, v1, beta)

    def beta_oblique(self, state1: GasState, v1: float, theta: float) -> float:
        return self._process("beta_oblique", state1, None, v1, theta)
