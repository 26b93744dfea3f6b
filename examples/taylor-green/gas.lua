model = 'IdealGas'
IdealGas = {mMass=0.02896, gamma=1.4, viscosity={model='constant', mu=1/1600},
            thermCondModel={model='constPrandtl', Prandtl=0.71}}
