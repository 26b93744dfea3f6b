-- Gives the Eilmer 4 deck job.lua to Eilmer 5, as the job of both `lmr prep-grid` and `lmr prep-sim`.
-- Eilmer 5 registers grids with tags in the first stage, and gives the tags their meanings in the second.
-- The two versions have the same numerical defaults, so none is set here.
local FACES = {"west", "east", "south", "north", "bottom", "top"}
local boundaries, initialStates = {}, {}

-- Tags are numbered in the deck's order, so both stages arrive at the same ones.
local tagCount = 0
local function tag(meanings, meaning)
   tagCount = tagCount + 1
   local name = "tag" .. tagCount
   meanings[name] = meaning
   return name
end

-- An Eilmer 4 block constructor. Its other fields go to `register` as they are.
local function constructor(register)
   local function new(_, block)
      local fields = {fsTag=tag(initialStates, block.initialState), bcTags={}}
      for _, face in ipairs(FACES) do
         local condition = block.bcList and block.bcList[face]
         if condition then fields.bcTags[face] = tag(boundaries, condition) end
      end
      for key, value in pairs(block) do
         if key ~= "initialState" and key ~= "bcList" then fields[key] = value end
      end
      register(fields)
   end
   return {new=new}
end

-- Only the deck sees these names, because Eilmer 5 has a FluidBlock of its own.
local eilmer4 = setmetatable({
   FluidBlock=constructor(registerFluidGrid),
   FBArray=constructor(registerFluidGridArray),
   identifyBlockConnections=identifyGridConnections,
}, {__index=_G})

config.solver_mode = "transient"
assert(loadfile("job.lua", "t", eilmer4))()
makeFluidBlocks(boundaries, initialStates)
