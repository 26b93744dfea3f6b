/** An animation as a GIF, which slides and browsers play with no other tool. */
import gifenc from "gifenc";
import { rendered } from "./png.js";
import { formatNote, PICTURE_FORMAT, svgOf, type Panel } from "./sheet.js";

const COLOURS = 256;
/** The header, the screen's descriptor and the global colour table, which must come first (GIF89a, §17 to §19). */
const HEADER_BYTES = 13 + 3 * COLOURS;
const WHITE = [255, 255, 255];
/** In ms. The last frame is held for at least this long, before the animation starts again. */
const LAST_DELAY = 1000;

export class Animation {
  private readonly encoder = gifenc.GIFEncoder();
  /** That of the first frame, whose colour bars have every shade. With one for each frame, colours would flicker. */
  private palette?: number[][];
  private readonly nearest = new Map<number, number>();
  private pending?: (delay: number) => void;

  constructor(private readonly framesPerSecond: number) {}

  /** @param dots Its width, which is the same for every frame. */
  async add(sheet: Panel, dots: number): Promise<void> {
    this.pending?.(1000 / this.framesPerSecond);
    await rendered(svgOf(sheet), dots, ({ pixels, width, height }) => {
      const isFirst = !this.palette;
      const palette = (this.palette ??= paletteFor(pixels));
      const indices = this.indexed(pixels, palette);
      this.pending = (delay) => this.encoder.writeFrame(indices, width, height, { delay, ...(isFirst && { palette }) });
    });
  }

  finished(): Buffer {
    this.pending?.(Math.max(1000 / this.framesPerSecond, LAST_DELAY));
    this.encoder.finish();
    const [bytes, note] = [this.encoder.bytes(), formatNote(PICTURE_FORMAT)];
    const comment = Buffer.from([0x21, 0xfe, note.length, ...Buffer.from(note), 0]);
    return Buffer.concat([bytes.subarray(0, HEADER_BYTES), comment, bytes.subarray(HEADER_BYTES)]);
  }

  /** The library's own mapping first rounds each colour to 16 bits, which would put bands in a smooth field. */
  private indexed(rgba: Uint8Array, palette: number[][]): Uint8Array {
    return new Uint8Array(rgba.length / 4).map((_, n) => {
      const key = (rgba[4 * n] << 16) | (rgba[4 * n + 1] << 8) | rgba[4 * n + 2];
      let index = this.nearest.get(key);
      if (index === undefined)
        this.nearest.set(key, (index = gifenc.nearestColorIndex(palette, [...rgba.subarray(4 * n, 4 * n + 3)])));
      return index;
    });
  }
}

/** Each colour counts once, since a shade that is only in the colour bar now may fill a later frame. */
function paletteFor(rgba: Uint8Array): number[][] {
  const distinct = Uint32Array.from(new Set(new Uint32Array(rgba.slice().buffer)));
  const found = gifenc.quantize(new Uint8Array(distinct.buffer), COLOURS - 1);
  return Array.from({ length: COLOURS }, (_, n) => found[n] ?? WHITE);
}
