/** Puts the faces of 2D walls in order. Blocks do not share vertices, so faces are joined by where their ends are. */
import { Vector3 } from "../mesh/geometry/vector3.js";

/** The two ends of a face. */
export type Segment = readonly Vector3[];

/** Two ends meet if they are within this fraction of a face's length. */
const MEETING = 0.01;
/** Ends are sorted along this direction, which few walls are normal to. */
const OBLIQUE = new Vector3(Math.cos(1), Math.sin(1));

const spanOf = ([from, to]: Segment): Vector3 => to.minus(from);

/** For each segment, the one that starts at its end, or −1. On a plate with no thickness there are two, and it takes the straighter. */
function successorsOf(segments: readonly Segment[], mayJoin: (from: number, to: number) => boolean): number[] {
  const starts = segments.map(([from], n) => ({ n, key: from.dot(OBLIQUE) })).sort((a, b) => a.key - b.key);
  const taken = new Set<number>();
  return segments.map((segment, own) => {
    const [end, span] = [segment[1], spanOf(segment)];
    const [key, reach] = [end.dot(OBLIQUE), MEETING * span.abs()];
    let [first, last] = [0, starts.length];
    while (first < last) {
      const middle = (first + last) >> 1;
      if (starts[middle].key < key - reach) first = middle + 1;
      else last = middle;
    }
    let [best, straightest] = [-1, -Infinity];
    for (let at = first; at < starts.length && starts[at].key <= key + reach; at++) {
      const { n } = starts[at];
      const next = spanOf(segments[n]);
      const meets = segments[n][0].distanceTo(end) <= Math.min(reach, MEETING * next.abs());
      const straightness = next.dot(span) / next.abs();
      if (meets && !taken.has(n) && mayJoin(own, n) && straightness > straightest)
        [best, straightest] = [n, straightness];
    }
    taken.add(best);
    return best;
  });
}

export interface Line {
  /** The numbers of its segments, in order. */
  readonly members: number[];
  readonly isClosed: boolean;
}

/** Joins segments head to tail. A closed line starts at its most upstream vertex. */
export function linesOf(
  segments: readonly Segment[],
  stream = new Vector3(1),
  mayJoin: (from: number, to: number) => boolean = () => true,
): Line[] {
  const next = successorsOf(segments, mayJoin);
  const [followers, seen] = [new Set(next), new Set<number>()];
  const follow = (first: number, isClosed: boolean): Line[] => {
    const members: number[] = [];
    for (let n = first; n >= 0 && !seen.has(n); n = next[n]) {
      seen.add(n);
      members.push(n);
    }
    return members.length > 0 ? [{ members, isClosed }] : [];
  };
  const numbers = [...segments.keys()];
  const open = numbers.filter((n) => !followers.has(n)).flatMap((n) => follow(n, false));
  const left = numbers.filter((n) => !seen.has(n));
  const downstream = downstreamOf(stream);
  left.sort((a, b) => segments[a][0].dot(downstream) - segments[b][0].dot(downstream));
  return [...open, ...left.flatMap((n) => follow(n, true))];
}

/** The stream's direction, tilted just enough to put in order the points of a wall that is normal to it: by y, or else by x. */
const downstreamOf = (stream: Vector3): Vector3 => stream.unit().plus(new Vector3(1e-7, 1e-6));

/**
 * Turns round the segments of each open line that runs from downstream to upstream.
 * @param segments Each has the gas on its left, so a closed line goes clockwise round a body.
 */
export function directAlongWalls(segments: readonly Segment[], stream = new Vector3(1)): Segment[] {
  const directed = [...segments];
  for (const { members, isClosed } of linesOf(segments, stream)) {
    const chord = segments[members[members.length - 1]][1].minus(segments[members[0]][0]);
    if (!isClosed && chord.dot(downstreamOf(stream)) < 0)
      for (const n of members) directed[n] = segments[n].toReversed();
  }
  return directed;
}
