-- Rates from Gollan and Jacobs (2020), in mol, cm and s. With no br, recombination follows from equilibrium.
-- An atom splits a molecule 30/7 times as readily as another molecule does.
Reaction{'N2 + M <=> 2 N + M', fr={'Arrhenius', A=7.0e21, n=-1.6, C=113200}, efficiencies={N=30/7}}
