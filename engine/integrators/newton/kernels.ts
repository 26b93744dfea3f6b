/**
 * One cell's share of a Newton step. The linear system is scaled: its unknowns are changes of U as fractions of U's typical size,
 * and its equations are the same fractions, gained in the time that a wave takes to cross the cell.
 */
import { dot } from "../../../core/numerics/sums.js";
import type { FaceFlux } from "../../discretisations/cell-residual.js";
import type { CellContents } from "../../equations/equations.js";
import { combination, listed, unlisted, type Conservative, type Primitive } from "../../equations/values.js";
import { componentOf, zeros } from "../../equations/variables.js";
import type { Model } from "../../job/model.js";
import { shiftOf, type Shift } from "../linear/ilu-kernels.js";
import { residualSums, transitTime, type ResidualSums, type SizedCell } from "../residual-norms.js";

type Column = readonly number[];

const shapeOf = ({ equations }: Model): Conservative => zeros(equations.variables.conserved);

interface RatedCell extends SizedCell {
  readonly rate: Conservative;
  /** In a time step, dU/dt is Σ `timeWeights` × [U, ...`earlier`]. */
  readonly earlier: readonly Conservative[];
  readonly timeWeights: Column;
  /** The last step's direction, and the fraction of it that was taken over its CFL number. */
  readonly x: Column;
  readonly pseudoWeight: number;
}

interface ScaledResidual {
  /** The typical size of each amount, the factor on each equation, and the right-hand side. */
  readonly scales: Column;
  readonly weights: Column;
  readonly known: Column;
  readonly transit: number;
  readonly sums: ResidualSums;
  /** Of the right-hand side, and of what is left of it with the last step's term in pseudo-time. */
  readonly squares: Column;
}

export function scaledResidual(model: Model, cell: RatedCell): ScaledResidual {
  const { earlier, pseudoWeight } = cell;
  const rate =
    earlier.length > 0
      ? combination([1, ...cell.timeWeights.map((weight) => -weight)], [cell.rate, cell.conserved, ...earlier])
      : cell.rate;
  const transit = transitTime(model, cell);
  const scales = listed(model.equations.scales(cell.state), shapeOf(model));
  const weights = scales.map((scale) => transit / scale);
  const known = listed(rate, shapeOf(model)).map((value, e) => value * weights[e]);
  const unsteady = known.map((value, e) => value - pseudoWeight * cell.x[e]);
  const squares = [known, unsteady].map((one) => dot(one, one));
  return { scales, weights, transit, known, sums: residualSums(model, rate, cell), squares };
}

/** A direction of the linear system, as a change of U. */
export const unscaled = (model: Model, { x, scales }: { x: Column; scales: Column }): Conservative =>
  unlisted(
    x.map((value, e) => value * scales[e]),
    shapeOf(model),
  );

/** `unit` in the cells of one colour, and nothing in the rest. */
export const seeded = (_: Model, { unit, colour, chosen }: { unit: Column; colour: number; chosen: number }): Column =>
  unit.map((value) => (colour === chosen ? value : 0));

interface Linearised {
  readonly state: Primitive;
  /** A direction, as a change of U and of R. */
  readonly change: Conservative;
  readonly rate: Conservative;
  readonly scales: Column;
  readonly weights: Column;
}

/** −J times a direction, scaled. Amounts that R does not feel are tied to the rest, since J alone would be singular. */
function scaledResponse(model: Model, { state, change, rate, scales, weights }: Linearised): Column {
  const surplus = listed(model.equations.surplus(state, change), shapeOf(model));
  return listed(rate, shapeOf(model)).map((value, e) => surplus[e] / scales[e] - weights[e] * value);
}

/** The matrix of a step, times the direction `x`. */
export function stepProduct(model: Model, cell: Linearised & { x: Column; shift: Shift }): Column {
  return scaledResponse(model, cell).map((value, e) => value + shiftOf(cell.shift) * cell.x[e]);
}

interface Seeded extends Linearised {
  readonly colour: number;
  readonly chosen: number;
  /** For each face, the changes of its fluxes. */
  readonly faces: readonly (readonly FaceFlux[])[];
  readonly inverseVolume: number;
  /** What the colours before have left. */
  readonly sofar: readonly Column[];
}

/**
 * One column of the cell's diagonal block, and of each neighbour's, once the cells of the `chosen` colour have been changed. If the
 * cell is one of them, none of its neighbours is. If not, the flux through each face has felt only the cell beyond it.
 */
export function blockColumns(model: Model, cell: Seeded): Column[] {
  const { colour, chosen, sofar, weights } = cell;
  const across = cell.faces.map((fluxes) =>
    listed(
      combination(
        fluxes.map(({ side }) => side * cell.inverseVolume),
        fluxes.map(({ flux }) => flux),
      ),
      shapeOf(model),
    ).map((value, e) => (colour === chosen ? 0 : weights[e] * value)),
  );
  const own = scaledResponse(model, cell).map((value) => (colour === chosen ? value : 0));
  return [own, ...across].map((column, n) => column.map((value, e) => value + (chosen > 0 ? sofar[n][e] : 0)));
}

/** An update is halved at most this many times, and then the cell stays as it is. */
const MOST_HALVINGS = 12;
/** What one update may do to a density, a pressure or a temperature. A strong shock has to raise them quickly. */
const [LEAST_FACTOR, MOST_FACTOR] = [0.2, 20];

/** The most that any variable which must be positive has fallen, and risen, as factors. */
function factorsBetween({ equations }: Model, before: Primitive, after: Primitive): { fall: number; rise: number } {
  const ratios = equations.variables.state.flatMap((variable) =>
    variable.components.flatMap(({ positive }, n) =>
      positive ? [componentOf(after, variable, n) / componentOf(before, variable, n)] : [],
    ),
  );
  return { fall: Math.min(...ratios), rise: Math.max(...ratios) };
}

export interface Update extends CellContents {
  /** The cell as it was. */
  readonly before: CellContents;
  /** How many times its change was halved. */
  readonly halvings: number;
}

/** Each cell takes as much of its own change as leaves it physical, so that a few at a shock do not hold back the rest. */
export function limitedUpdate(
  model: Model,
  cell: CellContents & { x: Column; scales: Column; relaxation: number },
): Update {
  const { equations } = model;
  const before = { conserved: cell.conserved, state: cell.state };
  const change = unscaled(model, cell);
  let fraction = 2 * cell.relaxation;
  let halvings = -1;
  let after: CellContents;
  let isPhysical: boolean;
  do {
    fraction *= 0.5;
    halvings += 1;
    const conserved = equations.consistent(combination([1, fraction], [before.conserved, change]));
    const { state, fault } = equations.decode(conserved, before.state);
    const { fall, rise } = factorsBetween(model, before.state, state);
    after = { conserved, state };
    isPhysical = fault === 0 && fall > LEAST_FACTOR && rise < MOST_FACTOR;
  } while (!isPhysical && halvings < MOST_HALVINGS);
  return { ...(isPhysical ? after : before), before, halvings };
}
