model = 'Redlich-Kwong'
species = {'H2', 'CH4', 'C2H2', 'C2H4', 'C2H6', 'C3H6', 'C3H8', 'C4H8', 'C4H10', 'C6H6',
           'H2O', 'CO', 'CO2', 'CH2O', 'CH3OH', 'C(gr)'}
