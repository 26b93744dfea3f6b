-- Five-species air with Park's (1993) rates, at one temperature. Backward rates follow from equilibrium.
Reaction{'N2 + M <=> 2 N + M', fr={'Arrhenius', A=7.0e21, n=-1.6, C=113200}, efficiencies={N=30/7, O=30/7}}
Reaction{'O2 + M <=> 2 O + M', fr={'Arrhenius', A=2.0e21, n=-1.5, C=59500}, efficiencies={N=5, O=5}}
Reaction{'NO + M <=> N + O + M', fr={'Arrhenius', A=5.0e15, n=0, C=75500}, efficiencies={NO=22, N=22, O=22}}
Reaction{'N2 + O <=> NO + N', fr={'Arrhenius', A=6.4e17, n=-1, C=38400}}
Reaction{'NO + O <=> O2 + N', fr={'Arrhenius', A=8.4e12, n=0, C=19450}}
