-- Unstructured meshes, cut from the cells of a structured grid. Their boundaries are named west, east and so on.
local meshes = {}

-- Each kind of cell has its number in SU2's format, and its faces.
local TRIANGLE = {type=5, faces={{1, 2}, {2, 3}, {3, 1}}}
local QUADRILATERAL = {type=9, faces={{1, 2}, {2, 3}, {3, 4}, {4, 1}}}
local TETRAHEDRON = {type=10, faces={{1, 3, 2}, {1, 2, 4}, {2, 3, 4}, {3, 1, 4}}}
local PRISM = {type=13, faces={{1, 2, 3}, {4, 6, 5}, {1, 4, 5, 2}, {2, 5, 6, 3}, {3, 6, 4, 1}}}
local FACE_TYPES = {[2]=3, [3]=5, [4]=9}
local SIDES = {{'west', 'east'}, {'south', 'north'}, {'bottom', 'top'}}

-- cut(i, j) gives the kind of a cell's pieces, and their corners. A corner's bits are its steps along i, j and k.
local function meshOf(grid, cut)
   local dimensions = grid:get_dimensions()
   local size = {grid:get_niv(), grid:get_njv(), dimensions == 3 and grid:get_nkv() or 1}
   local points, cells, boundaries = {}, {}, {}
   local function row(type, index, corners)
      local words = {type}
      for n, c in ipairs(corners) do
         words[n + 1] = index[1] + (c & 1) + size[1]*(index[2] + (c >> 1 & 1) + size[2]*(index[3] + (c >> 2)))
      end
      return table.concat(words, ' ')
   end
   local function addBoundaryFaces(index, kind, corners, axis, far)
      local name = SIDES[axis][far + 1]
      boundaries[name] = boundaries[name] or {}
      for _, face in ipairs(kind.faces) do
         local onSide = {}
         for _, n in ipairs(face) do
            if corners[n] >> (axis - 1) & 1 == far then onSide[#onSide + 1] = corners[n] end
         end
         if #onSide == #face then table.insert(boundaries[name], row(FACE_TYPES[#face], index, onSide)) end
      end
   end
   local function addPieces(index)
      local kind, pieces = cut(index[1], index[2], index[3])
      for _, corners in ipairs(pieces) do
         cells[#cells + 1] = row(kind.type, index, corners)
         for axis = 1, dimensions do
            if index[axis] == 0 then addBoundaryFaces(index, kind, corners, axis, 0) end
            if index[axis] == size[axis] - 2 then addBoundaryFaces(index, kind, corners, axis, 1) end
         end
      end
   end
   for k = 0, size[3] - 1 do
      for j = 0, size[2] - 1 do
         for i = 0, size[1] - 1 do
            local p = dimensions == 3 and grid:get_vtx(i, j, k) or grid:get_vtx(i, j)
            points[#points + 1] = string.format(string.rep('%.17g', dimensions, ' '), p.x, p.y, p.z)
            if i < size[1] - 1 and j < size[2] - 1 and k < math.max(1, size[3] - 1) then addPieces{i, j, k} end
         end
      end
   end

   local name = os.tmpname()
   local file = assert(io.open(name, 'w'))
   local function section(heading, rows) file:write(heading, '= ', #rows, '\n', table.concat(rows, '\n'), '\n') end
   file:write('NDIME= ', dimensions, '\n')
   section('NELEM', cells)
   section('NPOIN', points)
   file:write('NMARK= ', 2*dimensions, '\n')
   for axis = 1, dimensions do
      for _, side in ipairs(SIDES[axis]) do
         file:write('MARKER_TAG= ', side, '\n')
         section('MARKER_ELEMS', boundaries[side])
      end
   end
   file:close()
   local mesh = UnstructuredGrid:new{filename=name, fmt='su2text'}
   os.remove(name)
   return mesh
end

-- Diagonals lean either way in no regular pattern, as a mesher's do.
local function leansForward(i, j) return (i*i*7 + j*j*13 + i*j*5 + i) % 11 < 6 end

-- Triangles, but for the cells for which isWhole(i, j) is true.
function meshes.triangles(grid, isWhole)
   return meshOf(grid, function(i, j)
      if isWhole and isWhole(i, j) then return QUADRILATERAL, {{0, 1, 3, 2}} end
      return TRIANGLE, leansForward(i, j) and {{0, 1, 3}, {0, 3, 2}} or {{0, 1, 2}, {1, 3, 2}}
   end)
end

-- Prisms that stand on the south face.
function meshes.prisms(grid)
   return meshOf(grid, function(i, _, k)
      return PRISM, leansForward(i, k) and {{0, 1, 5, 2, 3, 7}, {0, 5, 4, 2, 7, 6}} or {{0, 1, 4, 2, 3, 6}, {1, 5, 4, 3, 7, 6}}
   end)
end

-- Six tetrahedra about each cell's diagonal.
function meshes.tetrahedra(grid)
   local pieces = {{0, 1, 3, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 6, 4, 7}, {0, 4, 5, 7}, {0, 5, 1, 7}}
   return meshOf(grid, function() return TETRAHEDRON, pieces end)
end

return meshes
