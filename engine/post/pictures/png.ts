/** Turns SVG into PNG, with a font of our own, so that every machine draws the same picture. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { crc32 } from "node:zlib";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { FONT, formatNote, PICTURE_FORMAT } from "./sheet.js";

const packaged = (path: string): Buffer => readFileSync(createRequire(import.meta.url).resolve(path));

/** The library may be started only once in a process. */
let started: Promise<void> | undefined;

/** The signature and the header chunk, which must come first (PNG specification, §5). */
const HEADER_BYTES = 33;

function withComment(png: Uint8Array, comment: string): Buffer {
  const chunk = Buffer.from(`....tEXtComment\0${comment}....`, "latin1");
  chunk.writeUInt32BE(chunk.length - 12, 0);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return Buffer.concat([png.subarray(0, HEADER_BYTES), chunk, png.subarray(HEADER_BYTES)]);
}

type Rendered = ReturnType<InstanceType<typeof Resvg>["render"]>;

/** @param width In dots. */
export async function rendered<T>(svg: string, width: number, use: (image: Rendered) => T): Promise<T> {
  await (started ??= initWasm(packaged("@resvg/resvg-wasm/index_bg.wasm")));
  const font = { fontBuffers: [packaged("dejavu-fonts-ttf/ttf/DejaVuSans.ttf")], defaultFontFamily: FONT.family };
  const renderer = new Resvg(svg, { font, background: "white", fitTo: { mode: "width", value: width } });
  const image = renderer.render();
  const result = use(image);
  image.free();
  renderer.free();
  return result;
}

export const pngOf = (svg: string, width: number): Promise<Buffer> =>
  rendered(svg, width, (image) => withComment(image.asPng(), formatNote(PICTURE_FORMAT)));
