-- Rates from Gollan and Jacobs (2020), in mol, cm and s.
Reaction{'2 N2 <=> 2 N + N2',
         fr={'Arrhenius', A=7.0e21, n=-1.6, C=113200},
         br={'Arrhenius', A=1.09e16, n=-0.5, C=0}}
Reaction{'N2 + N <=> 3 N',
         fr={'Arrhenius', A=3.0e22, n=-1.6, C=113200},
         br={'Arrhenius', A=2.32e21, n=-1.5, C=0}}
