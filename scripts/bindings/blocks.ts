/** Blocks, their joins, and history points. */
import { countOf, FACES, facesIn, type Face, type Index } from "../../engine/mesh/grids/indices.js";
import { sideNamed, type Grid, type Side } from "../../engine/mesh/grids/grid.js";
import { StructuredGrid } from "../../engine/mesh/grids/structured-grid.js";
import { CORNERS, pairedCorners } from "../../engine/mesh/interfaces/face-pairing.js";
import { Block, type StructuredBlock } from "../../engine/job/block.js";
import type { BlockInput, Domain } from "../../engine/job/domain.js";
import type { InitialState } from "../../engine/equations/navier-stokes/flow-condition.js";
import {
  anyTable,
  choice,
  converted,
  dictionaryOf,
  instanceOf,
  integerFrom,
  listOf,
  number,
  oneOrMany,
  optional,
  positive,
  text,
} from "../../core/input/readers.js";
import type { Reader, Site } from "../../core/input/readers.js";
import { record, type Values } from "../../core/input/record.js";
import { NOTHING, type Call } from "../lua/call.js";
import { bindClass, bindConstructor, type Field } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { ConditionHandle, boundaryCondition } from "./boundary-conditions.js";
import { orientation } from "./exchange-input.js";
import { flowCondition } from "./flow-state.js";
import { FlowSolution } from "./flow-solution.js";
import { anyGrid, GridHandle, handleOf, structuredGrid } from "./grid-handle.js";
import { bindStagedGrids } from "./staged-grids.js";
import { point } from "./vectors.js";
import { byBoundary } from "./grids.js";

const block = instanceOf<Block>(Block, "a FluidBlock (those of an FBArray are in its blockArray)");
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

const index = integerFrom(0);
const historyCell: Reader<Index> = converted(oneOrMany(index), ([i = 0, j = 0, k = 0]) => [i, j, k]);

const BLOCK_FIELDS = {
  grid: anyGrid,
  initialState: optional(initialState),
  /** Its name in older decks. */
  fillCondition: optional(initialState),
  bcList: optional(byBoundary(boundaryCondition)),
  bcDict: optional(dictionaryOf(boundaryCondition)),
  label: optional(text),
};

const FOREIGN = {
  inert: ["may_be_turbulent"],
  waived: { xforceList: { feature: "forces by list (use config.write_loads)", harmless: [] } },
  refused: {
    active: { feature: "an inactive block", harmless: true },
    omegaz: { feature: "a rotating frame", harmless: 0 },
  },
};

function blockInput<G extends Grid>(input: Values<typeof BLOCK_FIELDS> & { grid: G }, site: Site): BlockInput<G> {
  const state = input.initialState ?? input.fillCondition ?? initialState.read(undefined, site.at("initialState"));
  // Decks have more conditions than programs do.
  return { ...(input as unknown as BlockInput<G>), initialState: state };
}

/** `block.bcList`, which a deck may change after it has made the block. */
class BoundaryList {
  constructor(readonly block: Block) {}
}

function bindBlockMembers(host: LuaHost): void {
  const sideIn = (call: Call): [Block, Side] => {
    const { block } = call.value(1) as BoundaryList;
    return [block, sideNamed(block.grid, call.shown(2).toString())];
  };
  bindClass(host, "bcList", BoundaryList, {
    metamethods: {
      __index(call) {
        const [{ boundaries }, side] = sideIn(call);
        return new ConditionHandle(boundaries[side]);
      },
      __newindex(call) {
        const [{ boundaries }, side] = sideIn(call);
        boundaries[side] = call.read(3, boundaryCondition, String(side));
        return NOTHING;
      },
    },
  });
  const cells = (axis: number): Field<Block> => ({ get: ({ grid }) => BigInt(grid.cells[axis]) });
  bindClass<Block>(host, "FluidBlock", Block, {
    fields: {
      id: { get: ({ id }) => BigInt(id) },
      label: { get: ({ label }) => label, set: (self, call) => (self.label = call.read(3, text, "label")) },
      grid: { get: ({ grid }) => handleOf(grid) },
      p: {
        get: ({ grid }) =>
          grid instanceof StructuredGrid
            ? CORNERS.slice(0, 2 ** grid.dimensions).reduce((table, _, n) => table.set(n, grid.corner(n)), host.table())
            : undefined,
      },
      bcList: { get: (self) => new BoundaryList(self) },
      ...{ nic: cells(0), njc: cells(1), nkc: cells(2), ncells: { get: ({ grid }) => BigInt(countOf(grid.cells)) } },
    },
  });
}

function setHistoryPoint(domain: Domain, call: Call): void {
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
  const bind = <Z>(name: string, reader: Reader<Z>, list: (Z & { site: Site })[]): void =>
    bindConstructor(host, name, reader, (zone, site) => {
      list.push({ ...zone, site });
      return zone;
    });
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
  const listed = <B extends Block>(one: B): B => {
    fluidBlocks.set(one.id + 1, one);
    if (one.label) fluidBlocksDict.set(one.label, BigInt(one.id));
    return one;
  };
  const domainAt = (site: Site): Domain => Object.assign(domain, { site });

  const blockReader = record({ ...BLOCK_FIELDS, hcellList: optional(listOf(historyCell), []) }, FOREIGN);
  const makeBlock = (input: ReturnType<typeof blockReader.read>, site: Site): Block => {
    const made = listed(domainAt(site).addBlock(blockInput(input, site)));
    site.at("hcellList").guard(() => input.hcellList.forEach((cell) => domain.addHistoryCell(made.id, cell)));
    return made;
  };
  bindConstructor(host, "FluidBlock", blockReader, makeBlock);
  const parts = optional(integerFrom(1), 1);
  const arrayInput = record(
    { ...BLOCK_FIELDS, grid: structuredGrid, nib: parts, njb: parts, nkb: parts },
    {
      ...FOREIGN,
      refused: {
        ...FOREIGN.refused,
        hcellList: { feature: "history cells in an array of blocks (use setHistoryPoint)", harmless: [] },
      },
    },
  );
  const makeArray = (input: ReturnType<typeof arrayInput.read>, site: Site): StructuredBlock[][] =>
    domainAt(site)
      .addBlockArray(blockInput(input, site), input.nib, input.njb, input.nkb)
      .map((column) => column.map(listed));
  bindConstructor(host, "FBArray", arrayInput, (input, site) => {
    const { nib, njb, nkb, grid } = input;
    const columns = makeArray(input, site);
    const arranged = (pick: (one: StructuredBlock) => unknown): unknown[][] =>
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
    (table, site) =>
      "nib" in table ? makeArray(arrayInput.read(table, site), site) : makeBlock(blockReader.read(table, site), site),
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
    SBlock2UBlock: action((here, call) => here.unstructure(call.read(1, block, "block"))),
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
