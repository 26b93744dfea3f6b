/** Shocks and isentropic processes in a gas whose composition is fixed, or always at equilibrium. Speeds are in m/s. */
import { InputError } from "../../core/input/input-error.js";
import { isentropicAtEnthalpy } from "../thermo/equation-of-state.js";
import { enthalpyOf } from "../thermo/inversion.js";
import type { WholeThermo as Gas, EquationOfState } from "../thermo/properties.js";
import { whereRises, whereRisesFrom } from "../../core/numerics/bisection.js";

export interface Stream {
  readonly state: Gas;
  readonly speed: number;
}

/** The lowest pressure that an expansion is followed to, as ln(p/p₀). */
const DEEPEST = -40;

export class GasDynamics {
  constructor(private readonly gas: EquationOfState) {}

  /** The gas at the pressure `p`, with the entropy of `from`. */
  isentropic(from: Gas, p: number): Gas {
    return this.gas.fromPS(p, this.gas.entropy(from), from.T);
  }

  /** A steady stream, taken isentropically to the pressure `p`. */
  expanded(from: Gas, speed: number, p: number): Stream {
    const state = this.isentropic(from, p);
    return { state, speed: Math.sqrt(Math.max(speed ** 2 + 2 * (enthalpyOf(from) - enthalpyOf(state)), 0)) };
  }

  /** A steady stream, brought isentropically to rest. */
  stagnated(from: Gas, speed: number): Gas {
    return isentropicAtEnthalpy(this.gas, from, 0.5 * speed ** 2);
  }

  atMach(stagnation: Gas, mach: number): Stream {
    return this.expandedUntil(stagnation, ({ state, speed }) => speed / state.a, mach, 0, DEEPEST);
  }

  /** A steady stream after its area changes by `ratio`. It stays on its own side of the speed of sound. */
  throughArea(from: Gas, speed: number, ratio: number): Stream {
    const stagnation = this.stagnated(from, speed);
    const throat = this.atMach(stagnation, 1);
    const [flux, sonic] = [(from.rho * speed) / ratio, Math.log(throat.state.p / stagnation.p)];
    if (flux > throat.state.rho * throat.speed * (1 + 1e-9))
      throw new InputError(`an area ratio of ${ratio} would choke this stream. Give a larger one.`);
    const fluxOf = ({ state, speed }: Stream): number => state.rho * speed;
    return speed < from.a
      ? this.expandedUntil(stagnation, fluxOf, flux, 0, sonic)
      : this.expandedUntil(stagnation, (stream) => -fluxOf(stream), -flux, sonic, DEEPEST);
  }

  /** The stream behind a normal shock that the gas enters at `speed`. */
  shocked(from: Gas, speed: number): Stream {
    if (!(speed > from.a))
      throw new InputError(`a shock needs a speed above that of sound, ${from.a} m/s, not ${speed}.`);
    const behind = (after: number): Gas =>
      this.gas.fromPH(
        from.p + from.rho * speed * (speed - after),
        enthalpyOf(from) + 0.5 * (speed ** 2 - after ** 2),
        from.T,
      );
    // Dividing by the jump in speed removes the trivial root, which has no shock.
    const excess = (after: number): number => (behind(after).rho * after - from.rho * speed) / (speed - after);
    const after = whereRises(excess, 0, 0, speed);
    return { state: behind(after), speed: after };
  }

  /** The speed of the shock for which `property`, which rises with that speed, reaches `target`. */
  shockSpeed(from: Gas, property: (behind: Stream, speed: number) => number, target: number): number {
    const of = (speed: number): number => property(this.shocked(from, speed), speed);
    let high = 2 * from.a;
    while (of(high) < target) high *= 2;
    return whereRises(of, target, from.a * (1 + 1e-6), high);
  }

  pitot(from: Gas, speed: number): Gas {
    const { state, speed: behind } = speed > from.a * (1 + 1e-6) ? this.shocked(from, speed) : { state: from, speed };
    return this.stagnated(state, behind);
  }

  /** The fall in speed along a C⁺ characteristic on which the pressure goes to `p`: ∫ dp/(ρa), by Simpson's rule in ln p. */
  waveIntegral(from: Gas, p: number): number {
    const PANELS = 100;
    const step = Math.log(p / from.p) / PANELS;
    let total = 0;
    for (let n = 0; n <= PANELS; n++) {
      const gas = this.isentropic(from, from.p * Math.exp(n * step));
      total += ((n % PANELS === 0 ? 1 : 2 + 2 * (n % 2)) * gas.p) / (gas.rho * gas.a);
    }
    return (total * step) / 3;
  }

  /** The gas at the end of a wave whose {@link waveIntegral} is `integral`. */
  afterWave(from: Gas, integral: number): Gas {
    const pressure = (strength: number): number => from.p * Math.exp(Math.sign(integral) * strength);
    const strength = whereRisesFrom(
      (x) => Math.abs(this.waveIntegral(from, pressure(x))),
      Math.abs(integral),
      0,
      -DEEPEST / 2,
    );
    return this.isentropic(from, pressure(strength));
  }

  /** Expands from rest, between two values of ln(p/p₀), until `property` rises to `target`. */
  private expandedUntil(
    stagnation: Gas,
    property: (stream: Stream) => number,
    target: number,
    first: number,
    last: number,
  ): Stream {
    const stream = (fall: number): Stream => this.expanded(stagnation, 0, stagnation.p * Math.exp(-fall));
    return stream(whereRisesFrom((fall) => property(stream(fall)), target, -first, -last));
  }
}
