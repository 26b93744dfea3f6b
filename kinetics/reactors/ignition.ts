/** The time of ignition, from a parcel's history. */
import type { GasModel } from "../../gas/gas-model.js";
import { converted, text, type Reader } from "../../core/input/readers.js";
import type { Parcel } from "./equations.js";

/** Ignition is the time at which the quantity `of` passes a level, peaks, or rises fastest. */
export type Criterion = { readonly of: (parcel: Parcel) => number; readonly needsHeat: boolean } & (
  { readonly kind: "level"; readonly level: (start: Parcel) => number } | { readonly kind: "peak" | "steepest" }
);

const FORMS = "'dT/dt', 'T+400' for a rise in K, 'T>2000', 'peak OH', or 'OH>5e-3' in mol/m³";

export function criterionFor(gas: GasModel): Reader<Criterion> {
  return converted(text, (given, site): Criterion => {
    const heat = { of: ({ T }: Parcel) => T, needsHeat: true };
    const indexOf = (name: string): number => site.guard(() => gas.speciesIndex(name));
    if (/^\s*(max\s*)?dT\/?dt\s*$/i.test(given)) return { ...heat, kind: "steepest" };
    const peak = /^\s*(?:peak|max)[\s:-]+(\S+)\s*$/i.exec(given)?.[1];
    if (peak) {
      const s = indexOf(peak);
      return { kind: "peak", of: ({ moles }) => moles[s], needsHeat: false };
    }
    const [, name, sign, digits] = /^\s*(\S+?)\s*(>|(?<=T\s*)\+)\s*([\d.][\d.eE+-]*)\s*K?\s*$/.exec(given) ?? [];
    const value = Number(digits);
    if (!(value > 0) || (sign === "+" && name !== "T")) site.fail(`${site.name} cannot be '${given}'. Use ${FORMS}.`);
    if (name === "T") return { ...heat, kind: "level", level: ({ T }) => (sign === "+" ? T + value : value) };
    const s = indexOf(name);
    return {
      kind: "level",
      of: ({ moles, motion: [volume = 1] }) => moles[s] / volume,
      level: () => value,
      needsHeat: false,
    };
  });
}

export interface Sample {
  readonly time: number;
  readonly parcel: Parcel;
}

/** The time between two samples at which `of` reaches `level`. `after` integrates from a sample for some time. */
export function timeOfCrossing(
  of: Criterion["of"],
  level: number,
  [first, last]: readonly Sample[],
  after: (from: Sample, duration: number) => Parcel,
): number {
  // Radicals grow exponentially, so false position works on the logarithm.
  const gap = ({ parcel }: Sample): number => Math.log(Math.max(of(parcel) / level, 1e-6));
  const between = (low: Sample, high: Sample): number =>
    low.time + ((high.time - low.time) * gap(low)) / (gap(low) - gap(high));
  let [low, high] = [first, last];
  for (
    let tries = 0;
    tries < 20 && Math.min(-gap(low), gap(high)) / (gap(high) - gap(low)) > (1e-5 * high.time) / (high.time - low.time);
    tries++
  ) {
    const time = between(low, high);
    const middle = { time, parcel: after(low, time - low.time) };
    if (gap(middle) < 0) low = middle;
    else high = middle;
  }
  return between(low, high);
}

/**
 * The time of the greatest value or slope, by a parabola through its neighbours. There is none unless it stands above both
 * ends of the history by the fraction `margin`.
 */
export function timeOfPeak({ of, kind }: Criterion, history: readonly Sample[], margin: number): number | undefined {
  const values = history.map(({ time, parcel }) => [time, of(parcel)]);
  const slopes = values
    .slice(1)
    .map(([t, x], n) => [0.5 * (t + values[n][0]), (x - values[n][1]) / (t - values[n][0])]);
  const points = kind === "peak" ? values : slopes.filter(([, slope]) => Number.isFinite(slope));
  if (points.length < 3) return undefined;
  const top = points.reduce((best, [, x], n) => (x > points[best][1] ? n : best), 0);
  if (!(points[top][1] > (1 + margin) * Math.max(points[0][1], points[points.length - 1][1], 0))) return undefined;
  const [[t0, x0], [t1, x1], [t2, x2]] = points.slice(top - 1, top + 2);
  const [rise, fall] = [(x1 - x0) / (t1 - t0), (x1 - x2) / (t2 - t1)];
  return 0.5 * (t0 + t1 + ((t2 - t0) * rise) / (rise + fall));
}
