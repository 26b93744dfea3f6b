model = 'IdealGasMix'
species = {'air', 'He'}
