import type { Reductions } from "../discretisations/semidiscretisation.js";
import type { Bound } from "../compiler/ports.js";
import type { TileOperator } from "../discretisations/tile-operator.js";
import { Control } from "../runtime/control.js";
import type { Routine } from "../runtime/program.js";
import { timedControls, type Clock } from "./clock.js";
import type { Buffers } from "./flow-fields.js";
import type { Flow } from "./flow.js";
import type { Step } from "./stage.js";

/** Over the tiles of every rank that are being stepped. */
export function largestOf({ semi: { ranks, executor } }: Flow, reductions: Reductions<number>): number {
  return ranks.largest(
    reductions.own().reduce((most, value, n) => (executor.idle[n] ? most : Math.max(most, value)), 0),
  );
}

/** How fast signals cross the cells, and the time step that kernels are given. */
export class Signals {
  readonly dt: Control;
  private readonly fastest: Control;
  private readonly rates: Reductions<number>;
  private routines?: Routine[];

  /** @param turns The buffers that the flow may be in between steps. */
  constructor(
    private readonly flow: Flow,
    private readonly turns: readonly Buffers[],
  ) {
    const { subdomain, job } = flow.semi;
    [this.dt, this.fastest] = [new Control(subdomain.arenas), new Control(subdomain.arenas)];
    this.rates = flow.semi.reductions("max", 0);
    if (!job.settings.fixed_time_step || job.settings.with_local_time_stepping) this.routines = this.plan();
  }

  /** As `Integrator.signalRate`. */
  rate(clock: Clock): number {
    const { semi, buffers } = this.flow;
    semi.setControls(timedControls(semi.job.settings, clock));
    semi.executor.run((this.routines ??= this.plan())[buffers.conserved]);
    const fastest = largestOf(this.flow, this.rates);
    this.fastest.set(fastest);
    return fastest;
  }

  stepOn(operator: TileOperator): Bound<Step> {
    const [own, { patch }] = [operator.at(this.flow.fields.signal), operator.tile];
    return { dt: this.dt.on(patch), local: own === 0 ? undefined : { own, fastest: this.fastest.on(patch) } };
  }

  private plan(): Routine[] {
    const { reacted, signal } = this.flow.fields;
    return this.turns.map(({ state }) =>
      this.flow.semi.routine((operator, n) => [
        operator.signalRate(reacted[state], [operator.at(signal), this.rates.ports[n]]),
      ]),
    );
  }
}
