-- Hydrogen and oxygen: Hong, Davidson and Hanson (2011, Combustion and Flame 158, 633), as Gollan and Jacobs (2020,
-- Appendix A.1) give it. Backward rates follow from equilibrium, and the rates of a repeated equation add up.
Config{odeStep={method='alpha-qss'}}

local R = 1.987 -- cal/(mol K)

-- A in mol, cm and s, n, the activation energy in cal/mol, and the efficiencies that are not 1.
for _, row in ipairs{
   {'H + O2 <=> OH + O',       1.04e14, 0,     15286},
   {'OH + H2O2 <=> H2O + HO2', 1.74e12, 0,     318},
   {'OH + H2O2 <=> H2O + HO2', 7.59e13, 0,     7269},
   {'OH + HO2 <=> H2O + O2',   2.89e13, 0,     -500},
   {'2 HO2 <=> H2O2 + O2',     1.3e11,  0,     -1603},
   {'2 HO2 <=> H2O2 + O2',     4.2e14,  0,     11980},
   {'H2O + M <=> H + OH + M',  6.06e27, -3.31, 120770, {O2=1.5, H2=3, H2O=0}},
   {'2 H2O <=> H + OH + H2O',  1e26,    -2.44, 120160},
   {'2 OH <=> H2O + O',        35700,   2.4,   -2111},
   {'O + H2 <=> H + OH',       3.82e12, 0,     7948},
   {'O + H2 <=> H + OH',       8.79e14, 0,     19170},
   {'H2 + OH <=> H2O + H',     2.17e8,  1.52,  3457},
   {'H + HO2 <=> 2 OH',        7.08e13, 0,     300},
   {'H + HO2 <=> H2O + O',     1.45e12, 0,     0},
   {'H + HO2 <=> H2 + O2',     3.66e6,  2.087, -1450},
   {'O + HO2 <=> OH + O2',     1.63e13, 0,     -445},
   {'H2O2 + H <=> HO2 + H2',   1.21e7,  2,     5200},
   {'H2O2 + H <=> H2O + OH',   1.02e13, 0,     3577},
   {'H2O2 + O <=> OH + HO2',   8.43e11, 0,     3970},
   {'H2 + M <=> 2 H + M',      5.84e18, -1.1,  104380, {H2O=14.4, H2O2=14.4, H2=0, O2=0}},
   {'2 H2 <=> 2 H + H2',       9.03e14, 0,     96070},
   {'H2 + O2 <=> 2 H + O2',    4.58e19, -1.4,  104380},
   {'2 O + M <=> O2 + M',      6.16e15, -0.5,  0,      {H2=2.5, H2O=12, H2O2=12}},
   {'O + H + M <=> OH + M',    4.71e18, -1,    0,      {H2=2.5, H2O=12, H2O2=12}},
} do
   local equation, A, n, E, efficiencies = table.unpack(row)
   Reaction{equation, fr={'Arrhenius', A=A, n=n, C=E/R}, efficiencies=efficiencies}
end

local function fallOff(equation, high, low, broadening, efficiencies)
   local function limit(k) return {A=k[1], n=k[2], C=k[3]/R} end
   Reaction{equation, efficiencies=efficiencies,
            fr={'pressure dependent', kInf=limit(high), k0=limit(low), Troe={F_cent=broadening}}}
end

fallOff('H + O2 (+ M) <=> HO2 (+ M)', {5.59e13, 0.2, 0}, {3.7e19, -1, 0}, 0.8,
        {H2O=1, H=0, O2=0, OH=0, O=0, HO2=0, H2O2=0})
fallOff('H + O2 (+ M) <=> HO2 (+ M)', {5.59e13, 0.2, 0}, {5.69e18, -1.1, 0}, 0.7,
        {O2=1, H2O=0, H=0, OH=0, O=0, HO2=0, H2O2=0})
fallOff('H + O2 (+ M) <=> HO2 (+ M)', {5.59e13, 0.2, 0}, {2.65e19, -1.3, 0}, 0.7,
        {H2=2.5, H2O2=12, H2O=0, O2=0})
fallOff('H2O2 (+ M) <=> 2 OH (+ M)', {8.59e14, 0, 48560}, {9.55e15, 0, 42203}, 1,
        {N2=1.5, H2=2.5, H2O=15, H2O2=15})
