import { decodedState } from "../discretisations/residual.js";
import type { Reductions, Semidiscretisation } from "../discretisations/semidiscretisation.js";
import type { CellAddress } from "../mesh/cell-address.js";
import { cellField } from "../runtime/field.js";
import { call } from "../runtime/operations.js";
import { put, several } from "../runtime/port-structures.js";
import type { Routine } from "../runtime/program.js";
import { timedControls, type Clock } from "./clock.js";
import { splitsChemistry, type Buffers } from "./flow-fields.js";
import type { Flow } from "./flow.js";
import type { Fault, Integrator } from "./integrator.js";
import { repair, takeFaults } from "./invalid-cells.js";
import type { ResidualNorms } from "./residual-norms.js";
import { largestOf, Signals } from "./signals.js";
import { chemistryCall } from "./split-chemistry.js";
import type { StagePorts, TimeScheme } from "./stage.js";
import { planStepResiduals } from "./step-residuals.js";
import type { UserCode } from "./user-code.js";

/** Takes the steps of a time scheme: each stage's fluxes and update, and after the last the split chemistry. */
export class Stepper implements Integrator {
  /** Idle tiles beside those that are stepped. They still find the gradients and shocks that their neighbours read. */
  flanking: readonly number[] = [];
  readonly residualNorms: () => ResidualNorms;
  private readonly semi: Semidiscretisation;
  private readonly signals: Signals;
  private readonly worstFaults: Reductions<number>;
  private readonly changes: Reductions<number>;
  /** 1 where a step falls back to first order. */
  private readonly troubled = cellField<number>("troubled", (allocate) => allocate());
  /** These are by turn, since steps alternate between two sets of buffers. Those that few runs need are planned only then. */
  private readonly stages: Routine[][];
  private fallbackStages?: Routine[][];
  private restoring?: Routine[];

  constructor(
    readonly flow: Flow,
    private readonly scheme: TimeScheme,
    private readonly userCode: UserCode,
  ) {
    const semi = (this.semi = flow.semi);
    this.signals = new Signals(flow, this.turns);
    [this.worstFaults, this.changes] = several(2, () => semi.reductions("max", 0));
    this.stages = this.turns.map((now) => this.planStages(now, false));
    this.residualNorms = planStepResiduals(flow, this.signals, this.turns, flow.fields.conserved.toReversed());
  }

  /** The buffers that the flow is in between steps, by turn. */
  get turns(): Buffers[] {
    return [0, 1].map((turn) => ({ conserved: turn, state: (turn * this.scheme.times.length) % 2 }));
  }

  advance(clock: Clock, dt: number, troubled?: readonly CellAddress[]): Fault[] {
    const turn = this.flow.buffers.conserved;
    if (!troubled) return this.runStages(this.stages[turn], clock, dt, false);
    const stages = this.planFallback()[turn];
    this.mark(troubled, 1);
    const faults = this.runStages(stages, clock, dt, true);
    this.mark(troubled, 0);
    return faults;
  }

  signalRate(clock: Clock): number {
    return this.signals.rate(clock);
  }

  /** The stages of a step that has troubled cells, by turn. */
  planFallback(): Routine[][] {
    return (this.fallbackStages ??= this.turns.map((now) => this.planStages(now, true)));
  }

  private planStages(now: Buffers, fallsBack: boolean): Routine[] {
    const {
      semi,
      scheme,
      flow: { fields },
    } = this;
    const troubled = fallsBack ? this.troubled : undefined;
    return scheme.times.map((_, stage) => {
      const states = fields.states[(now.state + stage) % 2];
      const end = { conserved: 1 - now.conserved, state: (now.state + stage + 1) % 2 };
      const reacts = stage === scheme.times.length - 1 && splitsChemistry(semi.job);
      return semi.routine((operator, n) => {
        const ports: StagePorts = {
          ...{
            operator,
            states,
            registers: fields.registers.map((field) => operator.at(field)),
            change: this.changes.ports[n],
          },
          inputs: {
            step: this.signals.stepOn(operator),
            cell: operator.balance(states),
            start: operator.at(fields.conserved[now.conserved]),
            troubled: troubled && operator.at<number>(troubled),
          },
          outputs: {
            conserved: operator.at(fields.conserved[end.conserved]),
            state: operator.at(fields.states[end.state]),
            fault: [operator.at(fields.fault), this.worstFaults.ports[n]],
          },
        };
        return [
          ...operator.fluxes(states, { detectsShocks: stage === 0, troubled }),
          ...scheme.update(stage, ports),
          ...(reacts ? [chemistryCall(semi.equations, fields, end, ports)] : []),
        ];
      });
    });
  }

  /** Makes the states those of the start of the step again. */
  private planRestoring(): Routine[] {
    const { states, reacted, conserved } = this.flow.fields;
    return this.turns.map((now) =>
      this.semi.routine((operator) => {
        const inputs = { conserved: operator.at(conserved[now.conserved]), near: operator.at(states[now.state]) };
        return [reacted, states].map((sets) =>
          call(decodedState, operator.cells, { inputs, outputs: operator.at(sets[now.state]) }),
        );
      }),
    );
  }

  private mark(cells: readonly CellAddress[], value: number): void {
    for (const address of cells) {
      const patch = this.semi.subdomain.patchAt(address);
      if (patch) put(patch.arena.numbers, this.troubled.on(patch), patch.offsetOf(address), value);
    }
  }

  private runStages(stages: readonly Routine[], clock: Clock, dt: number, findsAll: boolean): Fault[] {
    const { semi, flow, scheme } = this;
    const [{ settings }, start] = [semi.job, flow.buffers];
    semi.setControls({ ...timedControls(settings, clock), dt });
    this.signals.dt.set(dt);
    for (const stage of scheme.sequence?.(() => largestOf(flow, this.changes)) ?? stages.keys()) {
      this.userCode.beforeStage(clock, dt, stage, scheme.times[stage]);
      this.runStage(stages[stage]);
      const isLast = stage === stages.length - 1;
      flow.buffers = { conserved: isLast ? 1 - start.conserved : start.conserved, state: 1 - flow.buffers.state };
      const faults = takeFaults(flow, this.worstFaults, findsAll || settings.adjust_invalid_cell_data);
      if (faults.length === 0) continue;
      if (settings.adjust_invalid_cell_data && repair(flow, faults, isLast)) {
        clock.repairs += faults.length;
        continue;
      }
      flow.buffers = start;
      semi.executor.run((this.restoring ??= this.planRestoring())[start.conserved]);
      return faults;
    }
    return [];
  }

  /** Only the last phase changes the flow. */
  private runStage(phases: Routine): void {
    const { executor } = this.semi;
    for (const phase of phases) {
      for (const tile of this.flanking) executor.idle[tile] = Number(phase === phases.at(-1));
      executor.runPhase(phase);
    }
  }
}
