model = 'Redlich-Kwong'
species = {'CO2'}
