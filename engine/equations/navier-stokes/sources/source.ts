import type { SourceContext } from "../../equations.js";
import type { GasPhysics } from "../settings.js";
import type { Conserved, State } from "../state.js";

/** What a source adds, per volume and per second. */
export interface SourceRates extends Partial<Omit<Conserved, "scalars">> {
  /** Of ρφ, by the names of the scalars. */
  readonly scalars?: Readonly<Record<string, number>>;
}

/** A term that is compiled into the residual. It gives nothing in a job that does not use it. */
export type Source = (physics: GasPhysics, state: State, cell: SourceContext<State>) => SourceRates | undefined;
