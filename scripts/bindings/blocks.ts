/** Blocks, their joins, and history points. */
import { countOf, FACES, type Face } from "../../engine/grids/indices.js";
import { StructuredGrid } from "../../engine/grids/structured-grid.js";
import { Block } from "../../engine/job/block.js";
import type { BlockInput, Domain } from "../../engine/job/domain.js";
import type { InitialState } from "../../engine/job/flow-condition.js";
import {
  anyTable,
  choice,
  instanceOf,
  integerFrom,
  listOf,
  number,
  numberThat,
  optional,
  positive,
  text,
} from "../../gas/input/readers.js";
import type { Reader, Site } from "../../gas/input/readers.js";
import { record, type Values } from "../../gas/input/record.js";
import { NOTHING, type Call } from "../lua/call.js";
import { bindClass, bindConstructor, type Field } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { Boundary, boundaryCondition } from "./boundary-conditions.js";
import { flowCondition } from "./flow-state.js";
import { byFace } from "./grids.js";

const block = instanceOf(Block, "a FluidBlock (those of an FBArray are in its blockArray)");
const face = choice(FACES, { lacking: ["top", "bottom"] });

const initialState: Reader<InitialState> = {
  expects: "a FlowState, or a function of x, y and z that returns one",
  read(value, site) {
    if (typeof value !== "function") return flowCondition.read(value, site);
    const result = site.about("the result of the initialState function");
    return (x, y, z) => flowCondition.read((value as (...position: number[]) => unknown)(x, y, z), result);
  },
};

const BLOCK_FIELDS = {
  grid: instanceOf(StructuredGrid, "a StructuredGrid"),
  initialState: optional(initialState),
  /** Its name in older decks. */
  fillCondition: optional(initialState),
  bcList: byFace(boundaryCondition),
  label: optional(text),
};

const FOREIGN = {
  inert: ["may_be_turbulent"],
  refused: {
    active: { feature: "an inactive block", harmless: true },
    omegaz: { feature: "a rotating frame", harmless: 0 },
    nkb: { feature: "three dimensions", harmless: 1 },
    bcDict: { feature: "an unstructured grid" },
    hcellList: { feature: "history cells by list (use setHistoryPoint)", harmless: [] },
  },
};

function blockInput(input: Values<typeof BLOCK_FIELDS>, site: Site): BlockInput {
  const state = input.initialState ?? input.fillCondition ?? initialState.read(undefined, site.at("initialState"));
  return { ...input, initialState: state };
}

/** `block.bcList`, which a deck may change after it has made the block. */
class BoundaryList {
  constructor(readonly block: Block) {}
}

function bindBlockMembers(host: LuaHost): void {
  const entry = (side: Face): Field<BoundaryList> => ({
    get: ({ block }) => new Boundary(block.boundaries[side]),
    set: ({ block }, call) => (block.boundaries[side] = call.read(3, boundaryCondition, side)),
  });
  bindClass(host, "bcList", BoundaryList, { fields: Object.fromEntries(FACES.map((side) => [side, entry(side)])) });
  const cells = (axis: number): Field<Block> => ({ get: ({ grid }) => BigInt(grid.cells[axis]) });
  bindClass(host, "FluidBlock", Block, {
    fields: {
      id: { get: ({ id }) => BigInt(id) },
      label: { get: ({ label }) => label, set: (self, call) => (self.label = call.read(3, text, "label")) },
      grid: { get: ({ grid }) => grid },
      bcList: { get: (self) => new BoundaryList(self) },
      ...{ nic: cells(0), njc: cells(1), nkc: cells(2), ncells: { get: ({ grid }) => BigInt(countOf(grid.cells)) } },
    },
  });
}

function setHistoryPoint(domain: Domain, call: Call): void {
  const index = integerFrom(0);
  if (call.read(1, anyTable).ib === undefined) {
    domain.addHistoryPoint(call.read(1, record({ x: number, y: optional(number), z: optional(number) })));
  } else {
    const { ib, i, j, k } = call.read(1, record({ ib: index, i: index, j: optional(index, 0), k: optional(index, 0) }));
    domain.addHistoryCell(ib, [i, j, k]);
  }
}

export function bindBlocks(host: LuaHost, domain: Domain): void {
  bindBlockMembers(host);
  for (const name of [...FACES, "top", "bottom"]) host.globals.set(name, name).set(name.toUpperCase(), name);
  const fluidBlocks = host.table();
  host.globals.set("fluidBlocks", fluidBlocks);
  const listed = (one: Block): Block => {
    fluidBlocks.set(one.id + 1, one);
    return one;
  };
  const domainAt = (site: Site): Domain => Object.assign(domain, { site });

  bindConstructor(host, "FluidBlock", record(BLOCK_FIELDS, FOREIGN), (input, site) =>
    listed(domainAt(site).addBlock(blockInput(input, site))),
  );
  const arrayInput = record(
    { ...BLOCK_FIELDS, nib: optional(integerFrom(1), 1), njb: optional(integerFrom(1), 1) },
    FOREIGN,
  );
  const makeArray = (input: ReturnType<typeof arrayInput.read>, site: Site): Block[][] =>
    domainAt(site)
      .addBlockArray(blockInput(input, site), input.nib, input.njb)
      .map((column) => column.map(listed));
  bindConstructor(host, "FBArray", arrayInput, (input, site) => {
    const blockArray = makeArray(input, site);
    const gridArray = blockArray.map((column) => column.map(({ grid }) => grid));
    return {
      blockArray,
      gridArray,
      blockCollection: blockArray.flat(),
      nib: BigInt(input.nib),
      njb: BigInt(input.njb),
      nkb: 1n,
    };
  });

  const action = (act: (domain: Domain, call: Call) => void) => (call: Call) => {
    act(domainAt(call.site), call);
    return NOTHING;
  };
  host.define({
    FluidBlockArray: (call) => makeArray(call.read(1, arrayInput), call.site),
    setHistoryPoint: action(setHistoryPoint),
    connectBlocks: action((here, call) => {
      call.read(
        5,
        optional(numberThat("0, because faces in 2D can meet in only one way", (turn) => turn === 0)),
        "orientation",
      );
      here.connect(
        call.read(1, block, "first block"),
        call.read(2, face, "first face"),
        call.read(3, block, "second block"),
        call.read(4, face, "second face"),
      );
    }),
    identifyBlockConnections: action((here, call) =>
      here.identifyConnections({
        blocks: call.read(1, optional(listOf(block)), "list of blocks"),
        exclude: call.read(2, optional(listOf(listOf(block, 2, 2))), "list of excluded pairs"),
        tolerance: call.read(3, optional(positive), "tolerance"),
      }),
    ),
  });
}
