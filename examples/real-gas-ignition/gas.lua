model = 'thermally perfect gas'
species = {'H2', 'O2', 'N2', 'H2O', 'H', 'O', 'OH', 'HO2', 'H2O2'}
