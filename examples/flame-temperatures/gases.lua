model = 'thermally perfect gas'
species = {'H2', 'CH4', 'C2H2', 'C3H8', 'O2', 'N2', 'H2O', 'CO2', 'CO', 'OH', 'H', 'O', 'HO2', 'NO', 'N', 'HCN', 'C(gr)'}
