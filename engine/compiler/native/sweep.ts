/** The loop of a C kernel over its rows and items, and its traffic with memory. */
import { CALL_TABLE, type Signature } from "../ports.js";

export class Sweep {
  /** The mask of the lanes that are still within the row. */
  static readonly LANES = "LT(EACH(), ALL((double)left))";

  constructor(private readonly ports: Signature["ports"]) {}

  load(port: number): string {
    const { access } = this.ports[port];
    if (access === "uniform") return `ALL(one${port})`;
    return access === "stream" ? `(*(Unaligned *)(at${port} + offset))` : `GATHER(${this.indexed(port)})`;
  }

  /** Lanes are taken in turn where they cannot be stored at once, so that a sum does not depend on their number. */
  store(port: number, value: string): string {
    switch (this.ports[port].access) {
      case "indexed":
      case "shuffled":
        return `SCATTER(${this.indexed(port)}, ${value});`;
      case "sum":
        return `{ V x = ${value}; for (int lane = 0; lane < LANES && lane < left; lane++) one${port} += x[lane]; }`;
      case "max":
        return `most${port} = SELECT(${Sweep.LANES}, MAX(most${port}, ${value}), most${port});`;
      default:
        return `*(Unaligned *)(at${port} + offset) = ${value};`;
    }
  }

  /** An indexed port's numbers, and the indices of the present items. An index is half as wide as a number. */
  private indexed(port: number): string {
    const { access, lead = port } = this.ports[port];
    const list = `(unsigned *)(arena + call[${CALL_TABLE.ports + 2 * lead + 1}] + offset / 2)`;
    return `(double *)at${port}, ${list}, left, ${Number(access === "indexed")}`;
  }

  /** A function's statements, with `pass` inside the loops. */
  around(pass: string): string {
    const parts = this.ports.map(({ access, scratch }, port) => {
      const word = CALL_TABLE.ports + 2 * port;
      const [at, number] = [`at${port}`, `*(double *)at${port}`];
      const start = `char *${at} = arena + call[${word}]${scratch ? " + scratch" : ""};`;
      const [before, after = ""] = {
        stream: [""],
        uniform: [`double one${port} = ${number};`],
        indexed: [""],
        shuffled: [""],
        sum: [`double one${port} = 0;`, `${number} = one${port};`],
        max: [
          `V most${port} = ALL(-__builtin_inf());`,
          `${number} = most${port}[0];
          for (int lane = 1; lane < LANES; lane++) if (most${port}[lane] > ${number}) ${number} = most${port}[lane];`,
        ],
      }[access];
      return { before: `${start} ${before}`, after };
    });
    return `const unsigned *call = (unsigned *)(arena + table);
${parts.map(({ before }) => before).join("\n")}
for (unsigned long plane = 0; plane < call[${CALL_TABLE.planes}]; plane++)
for (unsigned long row = 0; row < call[${CALL_TABLE.rows}]; row++) {
unsigned long offset = plane * call[${CALL_TABLE.planePitch}] + row * call[${CALL_TABLE.pitch}];
for (int left = call[${CALL_TABLE.count}]; left > 0; left -= LANES, offset += 8 * LANES) {
${pass}
}}
${parts.map(({ after }) => after).join("")}`;
  }
}
