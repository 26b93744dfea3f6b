model = 'CEAGas'
CEAGas = {mixtureName='air', speciesList={'N2', 'O2', 'NO', 'N', 'O'}, reactants={N2=0.79, O2=0.21}}
