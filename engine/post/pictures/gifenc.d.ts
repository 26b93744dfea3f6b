/** The part of gifenc that is used here. It comes with no types. */
declare module "gifenc" {
  type Palette = number[][];

  export interface Encoder {
    /** @param options `delay` is in ms. The first frame needs a palette, which later ones share. */
    writeFrame(indices: Uint8Array, width: number, height: number, options: { delay: number; palette?: Palette }): void;
    finish(): void;
    bytes(): Uint8Array;
  }

  const gifenc: {
    GIFEncoder(): Encoder;
    quantize(rgba: Uint8Array, colours: number): Palette;
    nearestColorIndex(palette: Palette, colour: number[]): number;
  };
  export default gifenc;
}
