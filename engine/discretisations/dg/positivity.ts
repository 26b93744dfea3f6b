/** Zhang and Shu's limiter (2010). An element's nodes are drawn towards its mean, just far enough for all to keep each constraint. */
import type { Port } from "../../compiler/ports.js";
import type { Equations } from "../../equations/equations.js";
import { combination, type Conservative, type Primitive } from "../../equations/values.js";
import type { Model } from "../../job/model.js";
import { copied } from "../../runtime/kernels.js";
import { call, rowOf } from "../../runtime/operations.js";
import { dropped, portsIn } from "../../runtime/port-structures.js";
import type { Scratch } from "../../runtime/scratch.js";
import { conservedPorts } from "../fields.js";
import type { PositivityLimiter, Updated } from "../tile-operator.js";
import type { TileLines } from "./lines.js";

interface ElementContents {
  readonly amounts: Conservative;
  readonly volume: number;
}

/** Adds a node to its element's contents. */
export function elementContents(
  _: Model,
  { sofar, conserved, volume }: { sofar: ElementContents; conserved: Conservative; volume: number },
): ElementContents {
  return { amounts: combination([1, volume], [sofar.amounts, conserved]), volume: sofar.volume + volume };
}

interface LimitedNode {
  readonly conserved: Conservative;
  readonly element: ElementContents;
  /** For each constraint that has been applied, the fraction of their departures that the element's nodes keep. */
  readonly kept: readonly number[];
}

const meanOf = ({ amounts, volume }: ElementContents): Conservative => combination([1 / volume], [amounts]);

const limited = ({ equations }: Model, { conserved, element, kept }: LimitedNode): Conservative =>
  kept.reduce((own, fraction, n) => equations.constraints[n].limited(own, meanOf(element), fraction), conserved);

/** Lowers the element's fraction for the next constraint to what this node needs. */
export function keptFraction(model: Model, node: LimitedNode & { sofar: number }): number {
  return Math.min(
    node.sofar,
    model.equations.constraints[node.kept.length].fraction(limited(model, node), meanOf(node.element)),
  );
}

export function limitedNode(model: Model, node: LimitedNode & { near: Primitive }): Updated {
  const conserved = limited(model, node);
  const { state, fault } = model.equations.decode(conserved, node.near);
  return { conserved, state, fault: [fault, fault] };
}

/** Each call sweeps a tile's nodes, and gathers into a number for each element. */
export function positivityLimiter(equations: Equations, lines: TileLines, scratch: Scratch): PositivityLimiter {
  const ofElements = (): Port => scratch.array(lines.tileSize);
  const contents = { amounts: conservedPorts(equations, ofElements), volume: ofElements() };
  const [fractions, sums] = [equations.constraints.map(ofElements), portsIn(contents)];
  const [element, kept] = [lines.ofElement(contents), lines.ofElement(fractions)];
  const { nodes, arrays } = lines;
  return {
    staging: conservedPorts(equations, () => scratch.array(lines.length)),
    calls(near, outputs) {
      const { conserved } = outputs;
      return [
        call(copied, rowOf(nodes.size[0]), {
          inputs: [...fractions.map(() => 1), ...dropped(sums)],
          outputs: [...fractions, ...sums],
        }),
        call(elementContents, nodes, {
          inputs: { sofar: element, conserved, volume: arrays.volume },
          outputs: element,
        }),
        ...kept.map((sofar, n) =>
          call(keptFraction, nodes, { inputs: { conserved, element, kept: kept.slice(0, n), sofar }, outputs: sofar }),
        ),
        call(limitedNode, nodes, { inputs: { conserved, element, kept, near }, outputs }),
      ];
    },
  };
}
