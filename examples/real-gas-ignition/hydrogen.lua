-- The rates of hydrogen and oxygen are figures from GRI-Mech 3.0 (Smith et al.), in mol, cm, s and cal.
Config{odeStep={method='rosenbrock'}, standardPressure='data'}

local R = 1.987204
local function rate(A, n, E) return {'Arrhenius', A=A, n=n, C=E/R} end

Reaction{'2 O + M <=> O2 + M', fr=rate(1.2e17, -1, 0), efficiencies={H2=2.4, H2O=15.4}}
Reaction{'O + H + M <=> OH + M', fr=rate(5e17, -1, 0), efficiencies={H2=2, H2O=6}}
Reaction{'O + H2 <=> H + OH', fr=rate(3.87e4, 2.7, 6260)}
Reaction{'O + HO2 <=> OH + O2', fr=rate(2e13, 0, 0)}
Reaction{'O + H2O2 <=> OH + HO2', fr=rate(9.63e6, 2, 4000)}
Reaction{'H + O2 + M <=> HO2 + M', fr=rate(2.8e18, -0.86, 0), efficiencies={O2=0, H2O=0, N2=0}}
Reaction{'H + 2 O2 <=> HO2 + O2', fr=rate(2.08e19, -1.24, 0)}
Reaction{'H + O2 + H2O <=> HO2 + H2O', fr=rate(1.126e19, -0.76, 0)}
Reaction{'H + O2 + N2 <=> HO2 + N2', fr=rate(2.6e19, -1.24, 0)}
Reaction{'H + O2 <=> O + OH', fr=rate(2.65e16, -0.6707, 17041)}
Reaction{'2 H + M <=> H2 + M', fr=rate(1e18, -1, 0), efficiencies={H2=0, H2O=0}}
Reaction{'2 H + H2 <=> 2 H2', fr=rate(9e16, -0.6, 0)}
Reaction{'2 H + H2O <=> H2 + H2O', fr=rate(6e19, -1.25, 0)}
Reaction{'H + OH + M <=> H2O + M', fr=rate(2.2e22, -2, 0), efficiencies={H2=0.73, H2O=3.65}}
Reaction{'H + HO2 <=> O + H2O', fr=rate(3.97e12, 0, 671)}
Reaction{'H + HO2 <=> O2 + H2', fr=rate(4.48e13, 0, 1068)}
Reaction{'H + HO2 <=> 2 OH', fr=rate(8.4e13, 0, 635)}
Reaction{'H + H2O2 <=> HO2 + H2', fr=rate(1.21e7, 2, 5200)}
Reaction{'H + H2O2 <=> OH + H2O', fr=rate(1e13, 0, 3600)}
Reaction{'OH + H2 <=> H + H2O', fr=rate(2.16e8, 1.51, 3430)}
Reaction{'2 OH <=> O + H2O', fr=rate(3.57e4, 2.4, -2110)}
Reaction{'OH + HO2 <=> O2 + H2O', fr=rate(1.45e13, 0, -500)}
Reaction{'OH + HO2 <=> O2 + H2O', fr=rate(5e15, 0, 17330)}
Reaction{'OH + H2O2 <=> HO2 + H2O', fr=rate(2e12, 0, 427)}
Reaction{'OH + H2O2 <=> HO2 + H2O', fr=rate(1.7e18, 0, 29410)}
Reaction{'2 HO2 <=> O2 + H2O2', fr=rate(1.3e11, 0, -1630)}
Reaction{'2 HO2 <=> O2 + H2O2', fr=rate(4.2e14, 0, 12000)}
Reaction{'2 OH (+ M) <=> H2O2 (+ M)', efficiencies={H2=2, H2O=6},
         fr={'pressure dependent', kInf={A=7.4e13, n=-0.37, C=0}, k0={A=2.3e18, n=-0.9, C=-1700/R},
             Troe={a=0.7346, T3=94, T1=1756, T2=5182}}}
