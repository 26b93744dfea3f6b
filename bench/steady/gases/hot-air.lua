model = 'thermally perfect gas'
species = {'N2', 'O2', 'NO', 'N', 'O'}
