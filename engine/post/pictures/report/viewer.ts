/** The part of a report that runs in the browser. Its text is copied into the page, so it imports only types. */
import type { Range } from "../axes.js";

export interface Scale {
  readonly range: Range;
  readonly map: string;
  /** The colour bar, as SVG. */
  readonly bar: string;
}

export interface ViewerData {
  readonly columns: number;
  readonly rows: number;
  /** The bytes of each colour of each map. */
  readonly palettes: Readonly<Record<string, number[][]>>;
  readonly fields: readonly { readonly units: string; readonly scale: Scale }[];
  /** Arrays are deflated, and then in base 64. This has the cell at each dot, or −1, as 32-bit integers. */
  readonly dots: string;
  /** For each cell, its block, i, j and k, as 32-bit integers. */
  readonly addresses: string;
  /** For each block, how many indices name a cell. */
  readonly ranks: readonly number[];
  /** `values` has each field in turn, as 32-bit floats. */
  readonly frames: readonly { readonly note: string; readonly values: string; readonly scales: readonly Scale[] }[];
  /** Each coordinate of the cells' centres in turn, as 32-bit floats. */
  readonly centres: string;
}

export async function viewer(
  data: ViewerData,
  shadeOf: (value: number, range: Range, count: number) => number,
): Promise<void> {
  const find = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
  const unpacked = (text: string): Promise<ArrayBuffer> => {
    const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
  };
  const [canvas, menu] = [find<HTMLCanvasElement>("cells"), find<HTMLSelectElement>("field")];
  const [slider, rescale] = ["snapshot", "rescale"].map((id) => find<HTMLInputElement>(id));
  const [dots, addresses] = [new Int32Array(await unpacked(data.dots)), new Int32Array(await unpacked(data.addresses))];
  const centres = new Float32Array(await unpacked(data.centres));
  const count = addresses.length / 4;
  const image = new ImageData(data.columns, data.rows);
  const colours = new Uint32Array(image.data.buffer);
  let values = new Float32Array(0);
  let cell = -1;

  const figure = (value: number): string => {
    const rounded = Number(value.toPrecision(6));
    return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
  };
  const readOut = (): void => {
    if (cell < 0 || values.length === 0) return;
    const [block, ...indices] = addresses.subarray(4 * cell, 4 * cell + 4);
    const place = Array.from({ length: centres.length / count }, (_, d) => figure(centres[d * count + cell]));
    find("cell").textContent =
      `Block ${block}, cell ${indices.slice(0, data.ranks[block]).join(", ")}\nat (${place.join(", ")}) m`;
    data.fields.forEach(
      ({ units }, f) => (find(`value-${f}`).textContent = `${figure(values[f * count + cell])} ${units}`.trim()),
    );
  };
  const draw = async (): Promise<void> => {
    const frame = data.frames[slider.valueAsNumber];
    const loaded = new Float32Array(await unpacked(frame.values));
    // The slider may have moved on meanwhile.
    if (frame !== data.frames[slider.valueAsNumber]) return;
    values = loaded;
    const f = menu.selectedIndex;
    const { range, map, bar } = rescale.checked ? frame.scales[f] : data.fields[f].scale;
    const palette = new Uint32Array(Uint8Array.from(data.palettes[map].flat()).buffer);
    const shades = new Uint32Array(count).map((_, n) => palette[shadeOf(values[f * count + n], range, palette.length)]);
    dots.forEach((n, dot) => (colours[dot] = n < 0 ? 0 : shades[n]));
    canvas.getContext("2d")?.putImageData(image, 0, 0);
    find("bar").innerHTML = bar;
    find("time").textContent = frame.note;
    readOut();
  };

  const point = ({ clientX, clientY }: PointerEvent): void => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const column = Math.min(Math.floor((data.columns * (clientX - left)) / width), data.columns - 1);
    const under = dots[data.columns * Math.floor((data.rows * (clientY - top)) / height) + column];
    // The last cell stays when the pointer leaves, so that the slider can follow it through time.
    if (under >= 0) cell = under;
    readOut();
  };
  canvas.addEventListener("pointermove", point);
  canvas.addEventListener("pointerdown", point);
  for (const control of [menu, slider, rescale]) control.addEventListener("input", () => void draw());
  await draw();
}
