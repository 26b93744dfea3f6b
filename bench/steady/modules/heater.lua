-- A spot that heats the gas towards 900 K.
function sourceTerms(_, cell)
   local strength = math.exp(-((cell.x + 0.7)^2 + cell.y^2)/0.15^2)
   return {total_energy=1.5e6*strength*cell.rho*(900 - cell.T)}
end
