model = 'IdealGas'
species = {'air'}
options = {Prandtl=0.71} -- as in Fay and Riddell's solutions
