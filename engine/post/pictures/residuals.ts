/** How a run converged. */
import { extremesOf, type Range } from "./axes.js";
import { padded, type Chart } from "./chart.js";
import type { Curve } from "./curves.js";
import { withHistory } from "./histories.js";
import { STEP } from "./labels.js";
import { AXES } from "./section.js";
import type { Subject } from "./subject.js";

/** The columns of `/residuals` in the history, by name. */
export interface Residuals {
  readonly steps: readonly number[];
  readonly columns: ReadonlyMap<string, readonly number[]>;
}

const FLOW_EQUATIONS = ["mass", ...AXES.map((axis) => `momentum_${axis}`), "energy"];
const STEERING = { cfl: "CFL number", linear_iterations: "Linear iterations" };

const carriedBy = ({ gas, scalarNames }: Subject): string[] => [
  ...gas.speciesNames.map((name) => `species/${name}`),
  ...scalarNames.map((name) => `scalars/${name}`),
];

/** Results from before residuals were kept have none. */
export function residualsOf(subject: Subject): Residuals | undefined {
  return withHistory(subject, (file) => {
    const read = (name: string): number[] => [...file.numbers(`/residuals/${name}`)];
    const steps = file.has("/residuals/step") ? read("step") : [];
    if (steps.length === 0) return undefined;
    const names = ["global", ...FLOW_EQUATIONS, ...carriedBy(subject), ...Object.keys(STEERING)];
    const stored = names.filter((name) => file.has(`/residuals/${name}`));
    return { steps, columns: new Map(stored.map((name) => [name, read(name)])) };
  });
}

const toleranceOf = ({ settings }: Subject): number => Number(settings.stop_on_relative_residual ?? 0);

/** Below this a relative residual is round-off. */
const FLOOR = 1e-17;

function relativeChart(name: string, curves: readonly Curve[]): Chart {
  const { low, high } = extremesOf([[0.1, 1], ...curves.map(({ y }) => y)], true);
  const range: Range = padded({ low: Math.max(low, FLOOR), high, log: true });
  return { x: STEP, y: { name }, curves, log: true, range };
}

const globalCurve = ({ steps, columns }: Residuals): Curve => ({
  name: "global",
  x: steps,
  y: columns.get("global") ?? [],
});

/** To be compared with other runs', and so with no range of its own. */
export const globalChart = (residuals: Residuals): Chart => ({
  x: STEP,
  y: { name: "Relative residual" },
  curves: [globalCurve(residuals)],
  log: true,
});

/** Species and scalars have a chart of their own when there are more than this. */
const MOST_CARRIED = 4;

/** Each equation is relative to its own largest. One that is always zero is left out. */
export function residualCharts(subject: Subject, residuals: Residuals): Chart[] {
  const { steps: x, columns } = residuals;
  const [flow, carried] = [FLOW_EQUATIONS, carriedBy(subject)].map((names) =>
    names.flatMap((name): Curve[] => {
      const values = columns.get(name) ?? [];
      const { high } = extremesOf([values]);
      const shown = name.replace(/^\w+\//, "").replace(/^momentum_(.)$/, "$1 momentum");
      return high > 0 ? [{ name: shown, x, y: values.map((value) => value / high) }] : [];
    }),
  );
  const tolerance = toleranceOf(subject);
  const limit: Curve = { name: "tolerance", style: "limit", x: [x[0], x[x.length - 1]], y: [tolerance, tolerance] };
  const isApart = carried.length > MOST_CARRIED;
  return [
    relativeChart("Relative residual", [
      ...flow,
      ...(isApart ? [] : carried),
      { ...globalCurve(residuals), style: "main" },
      ...(tolerance > 0 ? [limit] : []),
    ]),
    ...(isApart ? [relativeChart("Relative residual", carried)] : []),
  ];
}

/** What Newton's method chose at each step. Explicit steps have nothing to show. */
export const steeringCharts = ({ steps: x, columns }: Residuals): Chart[] =>
  Object.entries(STEERING).flatMap(([key, name]) => {
    const y = columns.get(key);
    return y?.some(Number.isFinite) ? { x: STEP, y: { name }, curves: [{ name, x, y }], log: key === "cfl" } : [];
  });

/** Whether the run converged, in a sentence or two. */
export function convergenceOf(subject: Subject, residuals: Residuals): string {
  const { x, y } = globalCurve(residuals);
  const [status, tolerance] = [String(subject.folder.earlier?.status), toleranceOf(subject)];
  const goal = tolerance > 0 ? `, against a tolerance of ${tolerance.toExponential()}` : "";
  const figure = `At step ${x[x.length - 1]} the global residual was ${y[y.length - 1].toExponential(1)}${goal}.`;
  if (status === "converged") return `The run converged. ${figure}`;
  if (status === "stalled")
    return `The run stalled, and did not converge. ${figure} Its least was ${extremesOf([y]).low.toExponential(1)}.`;
  return subject.isSteady || tolerance > 0 ? `The run has not converged: its status is '${status}'. ${figure}` : figure;
}
