/** Carries a block's cell arrays between patches and files, where they are in the order of the grid. */
import { Port } from "../compiler/ports.js";
import type { DiscretePatch } from "../discretisations/discretisation.js";
import type { Semidiscretisation } from "../discretisations/semidiscretisation.js";
import type { Block } from "../job/block.js";
import { countOf, flat, indicesIn, unflat, withEntry } from "../mesh/grids/indices.js";
import type { Patch } from "../runtime/patch.js";
import type { Optional } from "../runtime/port-structures.js";
import type { Message } from "../runtime/ranks/ranks.js";
import type { Hdf5Reader } from "./hdf5-reader.js";
import type { Contents } from "./hdf5-writer.js";

/** Gives the ports of an array's components. A plain number in place of one is its value everywhere. */
export type Components = (patch: DiscretePatch) => readonly Optional[];

export interface StoredArrays {
  /** Every rank must write the same arrays, in the same order. */
  contents(components: Components): Contents;
  read(file: Hdf5Reader, path: string, portOf: (patch: Patch) => Port | number): void;
}

const valueAt = ({ arena }: Patch, port: Port | number, offset: number): number =>
  port instanceof Port ? arena.numbers[port.at + offset] : port;

/** A structured patch's rows are runs of the file. */
function inRows({ subdomain }: Semidiscretisation, block: Block): StoredArrays {
  const pieces = subdomain.piecesOf(block.id);
  const rowsOf = ({
    patch,
    box,
  }: (typeof pieces)[number]): { patch: DiscretePatch; offset: number; start: number; length: number }[] =>
    indicesIn({ from: box.from, size: withEntry(box.size, 0, 1) }).map((cell) => ({
      patch,
      offset: patch.offsetOf({ block: block.id, cell }),
      start: flat(cell, block.grid.cells),
      length: box.size[0],
    }));
  const rows = pieces.flatMap(rowsOf).sort((a, b) => a.start - b.start);
  return {
    contents: (components) => (write) => {
      const sources = new Map(pieces.map(({ patch }) => [patch, components(patch)]));
      for (const { patch, offset, start, length } of rows) {
        const ports = sources.get(patch) ?? [];
        const [first] = ports;
        if (ports.length === 1 && first instanceof Port) {
          write(start, patch.arena.numbers.subarray(first.at + offset, first.at + offset + length));
          continue;
        }
        const values = new Array<number>(ports.length * length);
        for (let n = 0; n < values.length; n++)
          values[n] = valueAt(patch, ports[n % ports.length], offset + Math.floor(n / ports.length));
        write(ports.length * start, values);
      }
    },
    read(file, path, portOf) {
      for (const piece of pieces) {
        const port = portOf(piece.patch);
        if (!(port instanceof Port)) return;
        const values = file.numbers(path, piece.box);
        rowsOf(piece).forEach(({ patch, offset, length }, n) =>
          patch.arena.numbers.set(values.subarray(n * length, (n + 1) * length), port.at + offset),
        );
      }
    },
  };
}

/** Renumbered cells are scattered through the file. So that it is written in long runs, each rank collects one slice. */
function inSlices({ ranks, partition, subdomain }: Semidiscretisation, block: Block): StoredArrays {
  const pieces = subdomain.piecesOf(block.id);
  const [size, count] = [block.grid.cells, countOf(block.grid.cells)];
  const ends = Array.from({ length: ranks.size + 1 }, (_, rank) => Math.floor((rank * count) / ranks.size));
  const [from, to] = [ends[ranks.rank], ends[ranks.rank + 1]];
  const [sent, received] = [0, 1].map(() => ends.slice(1).map((): number[] => []));
  for (let [cell, slice] = [0, 0]; ranks.size > 1 && cell < count; cell++) {
    while (cell >= ends[slice + 1]) slice++;
    const { rank } = partition.tileAt({ block: block.id, cell: unflat(cell, size) });
    if (rank !== slice && rank === ranks.rank) sent[slice].push(cell);
    if (rank !== slice && slice === ranks.rank) received[rank].push(cell);
  }
  // For each piece, the place in the file of each of its cells, and where the patch has that cell.
  const lists = pieces.map(({ patch, ...piece }) => {
    const [places, offsets]: number[][] = [[], []];
    patch.forEachCell(piece, (cell, offset) => places.push(flat(cell, size)) && offsets.push(offset));
    return { patch, places: Int32Array.from(places), offsets: Int32Array.from(offsets) };
  });
  return {
    contents: (components) => (write) => {
      const [width] = ranks.everyones(pieces.length > 0 ? components(pieces[0].patch).length : 0).filter(Boolean);
      const values = new Float64Array(width * count);
      for (const { patch, places, offsets } of lists) {
        components(patch).forEach((port, c) => {
          for (let n = 0; n < places.length; n++) values[width * places[n] + c] = valueAt(patch, port, offsets[n]);
        });
      }
      const placeOf = (cells: readonly number[], n: number): number =>
        width * cells[Math.floor(n / width)] + (n % width);
      const [outgoing, incoming] = [sent, received].map((lists) =>
        lists.flatMap((cells, rank): Message[] =>
          cells.length > 0
            ? [{ rank, numbers: new Float64Array(width * cells.length).map((_, n) => values[placeOf(cells, n)]) }]
            : [],
        ),
      );
      const exchange = ranks.exchange(0, outgoing, incoming);
      exchange.start();
      exchange.finish();
      for (const { rank, numbers } of incoming)
        numbers.forEach((value, n) => (values[placeOf(received[rank], n)] = value));
      write(width * from, values.subarray(width * from, width * to));
    },
    read(file, path, portOf) {
      const values = file.numbers(path);
      for (const { patch, places, offsets } of lists) {
        const port = portOf(patch);
        if (port instanceof Port)
          places.forEach((place, n) => (patch.arena.numbers[port.at + offsets[n]] = values[place]));
      }
    },
  };
}

export const storedArrays = (semi: Semidiscretisation, block: Block): StoredArrays =>
  (semi.partition.layoutOf(block.id).keepsRows ? inRows : inSlices)(semi, block);
