-- Gas leaves through the floor at a speed that grows with the pressure of the cell above it.
local plenum, porosity = 10e3, 0.05

function ghostCells(args)
   local cell = sampleFluidCell(blkId, args.i, args.j)
   local suction = porosity*(cell.p - plenum)/(cell.rho*cell.a)
   local ghost = {vely=-2*suction - cell.vely}
   return ghost, ghost
end
