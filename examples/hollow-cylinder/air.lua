-- Air as in Jacobs, MB_CNS, appendix B.1: R = 287 J/(kg K), Sutherland's viscosity and a Prandtl number of 0.72.
model = 'IdealGas'
IdealGas = {
   speciesName='air', mMass=8.31451/287, gamma=1.4,
   viscosity={model='Sutherland', mu_ref=1.458e-6*273^1.5/(273 + 110.4), T_ref=273, S=110.4},
   thermCondModel={model='constPrandtl', Prandtl=0.72},
}
