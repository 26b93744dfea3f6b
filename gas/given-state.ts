/** A user's gas state, whose properties are checked as they are read. */
import type { GasState } from "./gas-state.js";
import { InputError } from "../core/input/input-error.js";
import type { WholeThermo } from "./thermo/properties.js";

const NAMES = { p: "pressure", T: "temperature", rho: "density", u: "internal energy", a: "speed of sound" };

export class GivenState implements WholeThermo {
  constructor(private readonly state: GasState) {}

  get p(): number {
    return this.checked("p");
  }

  get T(): number {
    return this.checked("T");
  }

  get rho(): number {
    return this.checked("rho");
  }

  get u(): number {
    return this.checked("u");
  }

  get a(): number {
    return this.checked("a");
  }

  /** The temperature, or NaN if there is none. */
  get guess(): number {
    return typeof this.state.T === "number" ? this.state.T : NaN;
  }

  private checked(key: keyof typeof NAMES): number {
    const value: unknown = this.state[key];
    if (typeof value !== "number" || Number.isNaN(value)) {
      throw new InputError(
        `the gas state has no ${NAMES[key]}. Set its ${key} to a number, or update the state, first.`,
        [key],
      );
    }
    if (!Number.isFinite(value) || (key !== "u" && value <= 0)) {
      throw new InputError(
        `the ${NAMES[key]} ${key} is ${value}. It must be ${key === "u" ? "finite" : "positive and finite"}.`,
        [key],
      );
    }
    return value;
  }
}
