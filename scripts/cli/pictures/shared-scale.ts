import { extremesOf, type Range } from "../../../engine/post/pictures/axes.js";
import { colouringFor, extremesToShow, type Colouring } from "../../../engine/post/pictures/colours.js";
import { checkLogarithm } from "./charts.js";
import type { PictureOptions } from "./option-tables.js";
import { colourMapIn, rangeIn } from "./options.js";

/** One scale for a variable in all the pictures of a series. */
export class SharedScale {
  private readonly ends: number[] = [];
  private readonly shown: number[] = [];

  constructor(
    private readonly name: string,
    private readonly options: PictureOptions,
  ) {}

  /** @param areas How much of the picture each value covers. */
  include(values: readonly number[], areas: readonly number[]): void {
    const [{ low, high }, { log }] = [extremesOf([values]), this.options];
    const shown = log ? extremesOf([values], log) : extremesToShow(this.name, values, areas);
    this.ends.push(low, high);
    this.shown.push(shown.low, shown.high);
  }

  settled(): { colouring: Colouring; extremes: Range } {
    const { name, options } = this;
    const extremes = extremesOf([this.ends]);
    if (options.log) checkLogarithm(name, extremes, "take the lowest colour");
    const chosen = { map: colourMapIn(options), range: rangeIn(options) };
    return { colouring: colouringFor(name, extremesOf([this.shown], options.log), chosen), extremes };
  }
}
