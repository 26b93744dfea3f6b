/**
 * The steps of Newton's method for R(U) = 0, or for an implicit time step, on the flow in the first set of buffers. Each solves
 * (I/Δτ − J) ΔU = R by GMRES, with exact products J·v and a preconditioner from first-order fluxes. Δτ is each cell's own step in pseudo-time.
 */
import type { Matrix } from "../../../core/numerics/quadrature.js";
import { sum } from "../../../core/numerics/sums.js";
import type { Bound, Port } from "../../compiler/ports.js";
import { stateField } from "../../discretisations/fields.js";
import { cellResidual, decodedState } from "../../discretisations/residual.js";
import type { Reductions, Semidiscretisation } from "../../discretisations/semidiscretisation.js";
import type { States } from "../../discretisations/tile-boundary.js";
import type { TileOperator } from "../../discretisations/tile-operator.js";
import type { CellContents } from "../../equations/equations.js";
import type { Conservative } from "../../equations/values.js";
import type { Patch } from "../../runtime/patch.js";
import { Control } from "../../runtime/control.js";
import type { Field } from "../../runtime/field.js";
import { copied } from "../../runtime/kernels.js";
import { BARRIER, call, type Call, type Operation } from "../../runtime/operations.js";
import { portsIn, several, shifted, tangentsOf } from "../../runtime/port-structures.js";
import type { Routine } from "../../runtime/program.js";
import type { Flow } from "../flow.js";
import { blockIlu, type Preconditioner } from "../linear/block-ilu.js";
import { Gmres, type LinearOutcome, type Tolerance } from "../linear/gmres.js";
import type { Shift } from "../linear/ilu-kernels.js";
import { VectorSpace, type SolverVector } from "../linear/vector-space.js";
import { normsOf, residualReductions, type ResidualNorms, type ResidualSums } from "../residual-norms.js";
import { largestOf } from "../signals.js";
import { blockColumns, limitedUpdate, scaledResidual, seeded, stepProduct, unscaled } from "./kernels.js";
import { largestResiduals, type CellResidual } from "./largest-residuals.js";
import { KRYLOV_VECTORS } from "./sizes.js";
import { UserDerivatives } from "./user-derivatives.js";
import type { UserCode } from "../user-code.js";
import { conservedField } from "../../discretisations/fields.js";

/** A scaled residual that is no more than rounding makes. */
export const ROUND_OFF = 3e-15;

export interface Evaluation {
  readonly norms: ResidualNorms;
  /** The norm of the linear system's right-hand side. */
  readonly known: number;
  /** Just after an update: the same with its term in pseudo-time, which is what the step set out to make 0. */
  readonly unsteady: number;
}

export class NewtonSystem {
  /** Whether limiters and shocks are those of the flow as it was at the last {@link freeze}. */
  isFrozen = false;
  readonly semi: Semidiscretisation;
  readonly space: VectorSpace;
  /** The right-hand side, scaled. */
  readonly known: SolverVector;
  private readonly amounts: Field<Conservative>;
  private readonly states: States;
  private readonly rate: Field<Conservative>;
  private readonly frozenStates: States;
  private readonly scales: SolverVector;
  private readonly weights: SolverVector;
  private readonly transit: Field<number>;
  private readonly direction: SolverVector;
  private readonly product: SolverVector;
  private readonly blocks: Field<Matrix>;
  private readonly inverseCfl: Control;
  private readonly colour: Control;
  private readonly relaxation: Control;
  private readonly pseudoWeight: Control;
  private cfl = 1;
  private readonly timeWeights: Control[];
  private readonly sums: Reductions<ResidualSums>;
  private readonly squares: Reductions<readonly number[]>;
  private readonly halvings: Reductions<number>;
  /** These are for a limiter that is free, and then for a frozen one, which is planned only if it is needed. */
  private readonly evaluating: Routine[];
  private readonly multiplying: Routine[];
  /** These are by variable. */
  private readonly seeding: Routine[];
  private readonly assembling: Routine[];
  private readonly trying: Routine;
  private readonly updating: Routine;
  private readonly undoing: Routine;
  private readonly freezing: Routine;
  private readonly preconditioner: Preconditioner;
  private readonly gmres: Gmres;
  private readonly user?: UserDerivatives;

  /**
   * @param frozen Where it may keep the amounts that frozen limiters are found from.
   * @param earlier The amounts at earlier times, in a time step.
   */
  constructor(
    readonly flow: Flow,
    userCode: UserCode,
    private readonly frozen: Field<Conservative>,
    private readonly earlier: readonly Field<Conservative>[] = [],
  ) {
    const semi = (this.semi = flow.semi);
    const space = (this.space = new VectorSpace(semi));
    const { size, slots } = space;
    [this.amounts, this.states] = [flow.fields.conserved[0], flow.fields.states[0]];
    this.rate = conservedField(semi.equations, "R");
    this.frozenStates = stateField(semi.equations, "frozen states");
    const vectors = ["known", "scales", "weights", "direction", "product"].map((name) => space.vector(name));
    [this.known, this.scales, this.weights, this.direction, this.product] = vectors;
    this.transit = space.field<number>("transit", (allocate) => allocate());
    this.blocks = space.field<Matrix>("blocks", (allocate) =>
      several(size, () => several(size, () => allocate(1 + slots))),
    );
    const control = (): Control => new Control(semi.subdomain.arenas);
    [this.inverseCfl, this.colour, this.relaxation, this.pseudoWeight, ...this.timeWeights] = several(
      5 + earlier.length,
      control,
    );
    this.sums = residualReductions(semi);
    this.squares = semi.reductions("sum", [0, 0]);
    this.halvings = semi.reductions("max", 0);
    for (const patch of semi.subdomain.patches) tangentsOf(this.amounts.on(patch));
    if (semi.boundaryData.isUnsteady) this.user = new UserDerivatives(flow, userCode, this.direction, this.scales);

    this.evaluating = [this.planEvaluation(false)];
    this.trying = this.planEvaluation(false, false);
    this.multiplying = [this.planProduct(false)];
    const units = Array.from({ length: size }, (_, v) => Array.from({ length: size }, (_, e) => Number(e === v)));
    this.seeding = units.map((unit) => this.planSeeds(unit));
    this.assembling = units.map((_, variable) => this.planColumns(variable));
    this.updating = this.planUpdate();
    this.undoing = this.copying(this.cellFields(1), this.cellFields(0));
    this.freezing = this.copying([this.amounts], [frozen]);
    const { blocks, direction, product } = this;
    const shiftOn = (patch: Patch): Bound<Shift> => this.shiftOn(patch, this.transit.on(patch));
    this.preconditioner = blockIlu(space, { blocks, shiftOn, vector: direction });
    const precondition = (): void => semi.executor.run(this.preconditioner.apply);
    const multiply = (): void => this.differentiate(this.multiplying[Number(this.isFrozen)]);
    this.gmres = new Gmres(space, { direction, product, precondition, multiply }, this.known, KRYLOV_VECTORS);
  }

  /** dU/dt is to be Σ weights × [U, ...earlier]. */
  setTimeWeights(weights: readonly number[]): void {
    weights.forEach((weight, n) => this.timeWeights[n].set(weight));
  }

  /**
   * Finds the residual of the present flow. Boundary data and users' sources must be up to date.
   * @param holdsShocks Whether the cells that were last at shocks stay so. Then R has no jump from that.
   */
  evaluate(holdsShocks = false): Evaluation {
    const { semi } = this;
    if (this.isFrozen && this.evaluating.length === 1) {
      this.evaluating.push(this.planEvaluation(true));
      this.multiplying.push(this.planProduct(true));
    }
    semi.executor.run(holdsShocks && !this.isFrozen ? this.trying : this.evaluating[Number(this.isFrozen)]);
    const parts = this.squares.inTileOrder();
    const [known, unsteady] = [0, 1].map((n) => Math.sqrt(sum(parts.map((part) => part[n]))));
    return { norms: normsOf(this.sums, semi), known, unsteady };
  }

  /** Finds the preconditioner's matrix, after {@link evaluate}: one product for each colour and variable. */
  linearise(): void {
    this.user?.findCouplings();
    for (let colour = 0; colour < this.space.colourCount; colour++) {
      this.colour.set(colour);
      this.assembling.forEach((routine, variable) => {
        this.semi.executor.run(this.seeding[variable]);
        this.differentiate(routine);
      });
    }
  }

  /** Finds a step, after {@link linearise}, to this relative tolerance. */
  solve(cfl: number, tolerance: Tolerance): LinearOutcome {
    this.inverseCfl.set(1 / (this.cfl = cfl));
    this.semi.executor.run(this.preconditioner.factorise);
    return this.gmres.solve(tolerance);
  }

  /**
   * Takes this fraction of that step, and gives the most times that a cell had to halve its change. The flow as it was goes to
   * the second set of buffers.
   */
  update(relaxation = 1): number {
    this.relaxation.set(relaxation);
    this.pseudoWeight.set(relaxation / this.cfl);
    this.semi.executor.run(this.updating);
    return largestOf(this.flow, this.halvings);
  }

  /** Takes the last update back. */
  undo(): void {
    this.semi.executor.run(this.undoing);
  }

  /** From the next {@link evaluate}, limiters and shocks stay as the present flow has them. */
  freeze(): void {
    this.semi.executor.run(this.freezing);
    this.isFrozen = true;
  }

  /** The cells of every rank whose residuals were largest at the last {@link evaluate}. */
  worstCells(count: number): CellResidual[] {
    return largestResiduals(this.semi, this.known, count);
  }

  /** A routine that gives the flow these amounts, and decodes them. */
  settingFrom(amounts: Field<Conservative>): Routine {
    const decoding = this.semi.routine((operator) => [this.decoding(operator, this.amounts, this.states)]);
    return amounts === this.amounts ? decoding : [...this.copying([amounts], [this.amounts]), ...decoding];
  }

  /** The amounts and states in one set of buffers. */
  private cellFields(set: number): Field<unknown>[] {
    const { conserved, states } = this.flow.fields;
    return [conserved[set], states[set]] as Field<unknown>[];
  }

  /** A routine that copies some fields to others. */
  copying(from: readonly Field<unknown>[], to: readonly Field<unknown>[]): Routine {
    return this.semi.routine((operator) => {
      const [inputs, outputs] = [from, to].map((fields) => fields.flatMap((field) => portsIn(operator.at(field))));
      return [call(copied, operator.cells, { inputs, outputs })];
    });
  }

  private differentiate(routine: Routine): void {
    this.user?.differentiate();
    this.semi.executor.run(routine);
  }

  private shiftOn(patch: Patch, weight: Bound<number>): Bound<Shift> {
    const weighted = this.earlier.length > 0 ? this.timeWeights[0].on(patch) : 0;
    return { uniform: this.inverseCfl.on(patch), weighted, weight };
  }

  private cellAt(operator: TileOperator, set = 0): Bound<CellContents> {
    const { conserved, states } = this.flow.fields;
    return { conserved: operator.at(conserved[set]), state: operator.at(states[set]) };
  }

  private decoding(operator: TileOperator, amounts: Field<Conservative>, states: States): Call {
    const inputs = { conserved: operator.at(amounts), near: operator.at(this.states) };
    return call(decodedState, operator.cells, { inputs, outputs: operator.at(states) });
  }

  private rateOfChange(operator: TileOperator): Call {
    return call(cellResidual, operator.cells, {
      inputs: operator.balance(this.states),
      outputs: operator.at(this.rate),
    });
  }

  private planEvaluation(isFrozen: boolean, detectsShocks = !isFrozen): Routine {
    const frozen = isFrozen ? this.frozenStates : undefined;
    return this.semi.routine((operator, n) => {
      const { patch } = operator.tile;
      const limiting: Operation[] = frozen
        ? [
            this.decoding(operator, this.frozen, frozen),
            BARRIER,
            ...operator.fluxes(frozen, { detectsShocks: true }),
            BARRIER,
          ]
        : [];
      const scaling = call(scaledResidual, operator.cells, {
        inputs: {
          ...this.cellAt(operator),
          rate: operator.at(this.rate),
          planeArea: operator.arrays.planeArea,
          x: operator.at(this.direction),
          pseudoWeight: this.pseudoWeight.on(patch),
          inverseVolume: operator.arrays.inverseVolume,
          earlier: this.earlier.map((field) => operator.at(field)),
          timeWeights: this.earlier.length > 0 ? this.timeWeights.map((weight) => weight.on(patch)) : [],
        },
        outputs: {
          scales: operator.at(this.scales),
          weights: operator.at(this.weights),
          transit: operator.at<number>(this.transit),
          known: operator.at(this.known),
          sums: this.sums.ports[n],
          squares: this.squares.ports[n],
        },
      });
      const fluxes = operator.fluxes(this.states, { detectsShocks, frozen });
      return [...limiting, ...fluxes, this.rateOfChange(operator), scaling];
    });
  }

  /** A routine that finds the derivatives of some `fluxes` and of R along the direction, and then `reads` them. */
  private planDerivative(
    fluxes: (operator: TileOperator) => Operation[],
    reads: (operator: TileOperator) => Call,
  ): Routine {
    return this.semi.tangentRoutine((operator) => {
      const inputs = { x: operator.at(this.direction), scales: operator.at(this.scales) };
      const start = (): Operation[] => [
        call(unscaled, operator.cells, { inputs, outputs: tangentsOf(operator.at(this.amounts)), passive: true }),
        this.decoding(operator, this.amounts, this.states),
      ];
      return [
        { name: "direction", operations: start },
        BARRIER,
        ...fluxes(operator),
        { name: "rate of change", operations: () => [this.rateOfChange(operator)] },
        { ...reads(operator), passive: true },
      ];
    });
  }

  private linearisedAt(operator: TileOperator): Omit<Bound<Parameters<typeof stepProduct>[1]>, "x" | "shift"> {
    return {
      state: operator.at(this.states),
      change: tangentsOf(operator.at(this.amounts)),
      rate: tangentsOf(operator.at(this.rate)),
      scales: operator.at(this.scales),
      weights: operator.at(this.weights),
    };
  }

  private planProduct(isFrozen: boolean): Routine {
    const frozen = isFrozen ? this.frozenStates : undefined;
    return this.planDerivative(
      (operator) => operator.fluxes(this.states, { detectsShocks: false, frozen }),
      (operator) => {
        const shift = this.shiftOn(operator.tile.patch, operator.at<number>(this.transit));
        const inputs = { ...this.linearisedAt(operator), x: operator.at(this.direction), shift };
        return call(stepProduct, operator.cells, { inputs, outputs: operator.at(this.product) });
      },
    );
  }

  private coloursAt(operator: TileOperator): { colour: Bound<number>; chosen: Port } {
    return { colour: operator.at<number>(this.space.colour), chosen: this.colour.on(operator.tile.patch) };
  }

  private planSeeds(unit: readonly number[]): Routine {
    return this.semi.routine((operator) => {
      const inputs = { unit: operator.tile.patch.arena.uniforms(unit), ...this.coloursAt(operator) };
      return [call(seeded, operator.cells, { inputs, outputs: operator.at(this.direction) })];
    });
  }

  private planColumns(variable: number): Routine {
    return this.planDerivative(
      (operator) => operator.compactFluxes(this.states),
      (operator) => {
        const { convective, diffusive } = operator.balance(this.states);
        const { span } = this.space.blocks[this.space.blockOf(operator.tile.patch)];
        const column = operator.at(this.blocks).map((row) => row[variable]);
        const sofar = Array.from({ length: 1 + convective.length }, (_, n) => shifted(column, n * span));
        const inputs = {
          ...this.linearisedAt(operator),
          ...this.coloursAt(operator),
          faces: tangentsOf(convective.map((flux, slot) => [flux, ...diffusive.slice(slot, slot + 1)])),
          inverseVolume: operator.arrays.inverseVolume,
          sofar,
        };
        return call(blockColumns, operator.cells, { inputs, outputs: sofar });
      },
    );
  }

  private planUpdate(): Routine {
    return this.semi.routine((operator, n) => {
      const { patch } = operator.tile;
      return [
        call(limitedUpdate, operator.cells, {
          inputs: {
            ...this.cellAt(operator),
            x: operator.at(this.direction),
            scales: operator.at(this.scales),
            relaxation: this.relaxation.on(patch),
          },
          outputs: {
            ...this.cellAt(operator),
            before: this.cellAt(operator, 1),
            halvings: this.halvings.ports[n],
          },
        }),
      ];
    });
  }
}
