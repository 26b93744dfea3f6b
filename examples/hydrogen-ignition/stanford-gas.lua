model = 'thermally perfect gas'
species = {'N2', 'H2', 'O2', 'H2O', 'H', 'O', 'OH', 'HO2', 'H2O2'}
