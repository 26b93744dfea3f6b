model = 'CEAGas'
CEAGas = {mixtureName='nitrogen', speciesList={'N2', 'N'}, reactants={N2=1}, inputUnits='moles'}
