-- Hydrogen and oxygen, with nitrogen inert: reactions 3 to 18 of Evans and Schexnayder (1980, AIAA Journal 18, 188),
-- as Gollan and Jacobs (2020, Appendix A.2) give them.
Config{odeStep={method='alpha-qss'}}

-- A in mol, cm and s, n, and C in K: forward, and then backward.
for _, row in ipairs{
   {'H2 + M <=> 2 H + M',     5.5e18, -1,   51987, 1.8e18, -1,   0},
   {'O2 + M <=> 2 O + M',     7.2e18, -1,   59340, 4e17,   -1,   0},
   {'H2O + M <=> OH + H + M', 5.2e21, -1.5, 59386, 4.4e20, -1.5, 0},
   {'OH + M <=> O + H + M',   8.5e18, -1,   50830, 7.1e18, -1,   0},
   {'HO2 + M <=> H + O2 + M', 1.7e16, 0,    23100, 1.1e16, 0,    -440},
   {'H2O + O <=> 2 OH',       5.8e13, 0,    9059,  5.3e12, 0,    503},
   {'H2O + H <=> OH + H2',    8.4e13, 0,    10116, 2e13,   0,    2600},
   {'O2 + H <=> OH + O',      2.2e14, 0,    8455,  1.5e13, 0,    0},
   {'H2 + O <=> OH + H',      7.5e13, 0,    5586,  3e13,   0,    4429},
   {'H2 + O2 <=> 2 OH',       1.7e13, 0,    24232, 5.7e11, 0,    14922},
   {'H2 + O2 <=> H + HO2',    1.9e13, 0,    24100, 1.3e13, 0,    0},
   {'2 OH <=> H + HO2',       1.7e11, 0.5,  21137, 6e13,   0,    0},
   {'H2O + O <=> H + HO2',    5.8e11, 0.5,  28686, 3e13,   0,    0},
   {'OH + O2 <=> O + HO2',    3.7e11, 0.64, 27840, 1e13,   0,    0},
   {'H2O + O2 <=> OH + HO2',  2e11,   0.5,  36296, 1.2e13, 0,    0},
   {'H2O + OH <=> H2 + HO2',  1.2e12, 0.21, 39815, 1.7e13, 0,    12582},
} do
   local equation, Af, nf, Cf, Ab, nb, Cb = table.unpack(row)
   Reaction{equation, fr={'Arrhenius', A=Af, n=nf, C=Cf}, br={'Arrhenius', A=Ab, n=nb, C=Cb}}
end
