import type { SourceContext } from "../../equations.js";
import type { TransportedScalar } from "../scalars/transported-scalar.js";
import type { GasPhysics } from "../settings.js";
import type { Conserved, State } from "../state.js";
import { reactions } from "./chemistry.js";
import { gravity } from "./gravity.js";
import type { Source } from "./source.js";

const SOURCES: readonly Source[] = [reactions, gravity];

/** The rate of each source that a job uses. `none` is a set of conserved amounts that are all 0. */
export function sourceRates(
  physics: GasPhysics & { readonly scalars: readonly TransportedScalar[] },
  none: Conserved,
  state: State,
  cell: SourceContext<State>,
): Conserved[] {
  return SOURCES.flatMap((source) => source(physics, state, cell) ?? []).map((rates) => ({
    ...none,
    ...rates,
    scalars: physics.scalars.map(({ name }) =>
      rates.scalars && Object.hasOwn(rates.scalars, name) ? rates.scalars[name] : 0,
    ),
  }));
}
