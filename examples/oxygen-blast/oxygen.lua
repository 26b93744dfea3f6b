model = 'thermally perfect gas'
species = {'O2', 'O'}
