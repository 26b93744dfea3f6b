/** The kernel calls of the positivity limiter. Each sweeps a tile's nodes, and gathers into a number for each element. */
import { Port, type Bound } from "../../compiler/ports.js";
import type { Conserved } from "../../equations/navier-stokes/state.js";
import type { Job } from "../../job/job.js";
import { positionsOf } from "../../solver/bound-values.js";
import { rowOf, type CallWriter } from "../../solver/call-writer.js";
import { conservedPorts, type Allocate } from "../../solver/fields.js";
import type { Limiter } from "../../solver/tile-plan.js";
import type { TileLines } from "./lines.js";

/** @param ofElements Gives scratch space for a number of each element. */
export function positivityLimiter(
  job: Job,
  lines: TileLines,
  writer: CallWriter,
  staging: Bound<Conserved>,
  ofElements: Allocate,
): Limiter {
  const [contents, shares] = [
    { amounts: conservedPorts(job, ofElements), volume: ofElements() },
    [ofElements(), ofElements()],
  ];
  const sums = positionsOf(contents).map((at) => new Port("stream", at, true));
  const [element, kept] = [lines.ofElement(contents), lines.ofElement(shares)];
  const { nodes, fields } = lines;
  return {
    staging,
    calls(T, outputs) {
      const { conserved } = outputs;
      const inputs = { conserved, element, kept };
      return [
        writer.call("copied", rowOf(nodes.size[0]), {
          inputs: [1, 1, ...sums.map(() => 0)],
          outputs: [...shares, ...sums],
        }),
        writer.call("elementContents", nodes, {
          inputs: { sofar: element, conserved, volume: fields.volume },
          outputs: element,
        }),
        ...(conserved.species.length > 0 ? [writer.call("keptComposition", nodes, { inputs, outputs: kept[0] })] : []),
        writer.call("keptDeparture", nodes, { inputs, outputs: kept[1] }),
        writer.call("limitedNode", nodes, { inputs: { ...inputs, T }, outputs }),
      ];
    },
  };
}
