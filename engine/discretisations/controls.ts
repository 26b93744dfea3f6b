/** The numbers that the time loop sets for the residual. */

const NAMES = ["dt", "reactionFraction", "ignites", "viscousStrength", "reconstructs", "flattening"] as const;

export type Controls<T> = Readonly<Record<(typeof NAMES)[number], T>>;

export const eachControl = <T>(make: (name: (typeof NAMES)[number]) => T): Controls<T> =>
  Object.fromEntries(NAMES.map((name) => [name, make(name)])) as Controls<T>;
