/** Blocks, their joins, and history points. */
import { countOf, FACES, facesIn, type Face } from "../../engine/grids/indices.js";
import { CORNERS, pairedCorners } from "../../engine/grids/face-pairing.js";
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
  optional,
  positive,
  text,
} from "../../gas/input/readers.js";
import type { Reader, Site } from "../../gas/input/readers.js";
import { record, type Values } from "../../gas/input/record.js";
import { NOTHING, type Call } from "../lua/call.js";
import { bindClass, bindConstructor, type Field } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { Boundary, boundaryCondition, orientation } from "./boundary-conditions.js";
import { flowCondition } from "./flow-state.js";
import { FlowSolution } from "./flow-solution.js";
import { GridHandle, structuredGrid } from "./grid-handle.js";
import { bindStagedGrids } from "./staged-grids.js";
import { point } from "./vectors.js";
import { byFace } from "./grids.js";

const block = instanceOf(Block, "a FluidBlock (those of an FBArray are in its blockArray)");
const face = choice(FACES);

const initialState: Reader<InitialState> = {
  expects: "a FlowState, a FlowSolution, or a function of x, y and z that returns a FlowState",
  read(value, site) {
    if (value instanceof FlowSolution) return (x, y, z) => value.flowAt(x, y, z);
    if (typeof value !== "function") return flowCondition.read(value, site);
    const result = site.about("the result of the initialState function");
    return (x, y, z) => flowCondition.read((value as (...position: number[]) => unknown)(x, y, z), result);
  },
};

const BLOCK_FIELDS = {
  grid: structuredGrid,
  initialState: optional(initialState),
  /** Its name in older decks. */
  fillCondition: optional(initialState),
  bcList: byFace(boundaryCondition),
  label: optional(text),
};

const FOREIGN = {
  inert: ["may_be_turbulent"],
  waived: { xforceList: { feature: "forces by list (use config.write_loads)", harmless: [] } },
  refused: {
    active: { feature: "an inactive block", harmless: true },
    omegaz: { feature: "a rotating frame", harmless: 0 },
    bcDict: { feature: "an unstructured grid" },
    hcellList: { feature: "history cells by list (use setHistoryPoint)", harmless: [] },
  },
};

function blockInput(input: Values<typeof BLOCK_FIELDS>, site: Site): BlockInput {
  const state = input.initialState ?? input.fillCondition ?? initialState.read(undefined, site.at("initialState"));
  // Decks have more conditions than programs do.
  return { ...input, bcList: input.bcList as BlockInput["bcList"], initialState: state };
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
      grid: { get: ({ grid }) => new GridHandle(grid) },
      p: {
        get: ({ grid }) =>
          CORNERS.slice(0, 2 ** grid.dimensions).reduce((table, _, n) => table.set(n, grid.corner(n)), host.table()),
      },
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

const rowsOf = <T>(items: T[], length: number): T[][] =>
  Array.from({ length: items.length / length }, (_, n) => items.slice(n * length, (n + 1) * length));

/** Eilmer's table of the corners that meet, by a key such as `eastwest0`. */
function vertexPairs(call: Call): bigint[][] | undefined {
  const [, from, to, turns] = new RegExp(`^(${FACES.join("|")})(${FACES.join("|")})([0-3])`).exec(call.text(2)) ?? [];
  return turns
    ? pairedCorners({ from: from as Face, to: to as Face, orientation: Number(turns) }).map((pair) => pair.map(BigInt))
    : undefined;
}

function bindZones(host: LuaHost, zones: Domain["zones"]): void {
  const bind = <Z>(name: string, reader: Reader<Z>, list: Z[]): void =>
    bindConstructor(host, name, reader, (zone) => list[list.push(zone) - 1]);
  const corners = { p0: point, p1: point };
  bind("ReactionZone", record(corners), zones.reaction);
  bind("IgnitionZone", record({ ...corners, T: positive }), zones.ignition);
  bind("SuppressReconstructionZone", record(corners), zones.firstOrder);
}

export function bindBlocks(host: LuaHost, domain: Domain): void {
  bindBlockMembers(host);
  for (const name of FACES) host.globals.set(name, name).set(name.toUpperCase(), name);
  const [fluidBlocks, fluidBlocksDict] = [host.table(), host.table()];
  host.globals.assign({ fluidBlocks, fluidBlocksDict });
  const listed = (one: Block): Block => {
    fluidBlocks.set(one.id + 1, one);
    if (one.label) fluidBlocksDict.set(one.label, BigInt(one.id));
    return one;
  };
  const domainAt = (site: Site): Domain => Object.assign(domain, { site });

  bindConstructor(host, "FluidBlock", record(BLOCK_FIELDS, FOREIGN), (input, site) =>
    listed(domainAt(site).addBlock(blockInput(input, site))),
  );
  const parts = optional(integerFrom(1), 1);
  const arrayInput = record({ ...BLOCK_FIELDS, nib: parts, njb: parts, nkb: parts }, FOREIGN);
  const makeArray = (input: ReturnType<typeof arrayInput.read>, site: Site): Block[][] =>
    domainAt(site)
      .addBlockArray(blockInput(input, site), input.nib, input.njb, input.nkb)
      .map((column) => column.map(listed));
  bindConstructor(host, "FBArray", arrayInput, (input, site) => {
    const { nib, njb, nkb, grid } = input;
    const columns = makeArray(input, site);
    const arranged = (pick: (one: Block) => unknown): unknown[][] =>
      columns.map((column) => (grid.dimensions === 2 ? column.map(pick) : rowsOf(column.map(pick), nkb)));
    const [niv, njv, nkv] = grid.size.map(BigInt);
    return {
      ...{
        blockArray: arranged((one) => one),
        gridArray: arranged((one) => new GridHandle(one.grid)),
        blockCollection: columns.flat(),
      },
      ...{
        nib: BigInt(nib),
        njb: BigInt(njb),
        nkb: BigInt(nkb),
        niv,
        njv,
        nkv,
        grid: new GridHandle(grid),
        id: BigInt(domain.arrays.length - 1),
      },
    };
  });
  bindStagedGrids(
    host,
    (table, site) => makeArray(arrayInput.read(table, site), site),
    (site) => domainAt(site).identifyConnections(),
  );
  bindZones(host, domain.zones);
  host.globals.set("vtxPairs3D", host.table().withMetatable(host.define({ __index: vertexPairs }, host.table())));

  const action = (act: (domain: Domain, call: Call) => void) => (call: Call) => {
    act(domainAt(call.site), call);
    return NOTHING;
  };
  host.define({
    FluidBlockArray: (call) => makeArray(call.read(1, arrayInput), call.site),
    faceList: (call) => facesIn(call.read(1, integerFrom(2), "number of dimensions")),
    setHistoryPoint: action(setHistoryPoint),
    // Work is shared out by itself, so these cannot change anything.
    mpiDistributeBlocks: () => [],
    mpiDistributeFBArray: () => [],
    connectBlocks: action((here, call) => {
      here.connect(
        call.read(1, block, "first block"),
        call.read(2, face, "first face"),
        call.read(3, block, "second block"),
        call.read(4, face, "second face"),
        call.read(5, orientation, "orientation"),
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
