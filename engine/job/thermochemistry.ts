/** What the engine adds to gases and reactors that stand alone: compiled steps, and tables that are built only once. */
import { deserialize, serialize } from "node:v8";
import type { GasModel } from "../../gas/gas-model.js";
import { ChemistryUpdate as PlainUpdate } from "../../kinetics/chemistry-update.js";
import type { ReactorStep } from "../../kinetics/reactors/equations.js";
import { cached } from "../compiler/cache.js";
import { cacheKey, type BackEnd } from "../compiler/back-ends.js";
import { loneKernel } from "../runtime/lone-kernel.js";

/** Up to this many reactions, WebAssembly compiles much sooner than C, and runs nearly as fast. */
const FEW_REACTIONS = 60;

/** A closed, insulated reactor of fixed volume. */
export class ChemistryUpdate extends PlainUpdate {
  /** @internal */
  backend: BackEnd | "auto" = "auto";
  /** @internal */
  warn = (message: string): void => process.emitWarning(message);
  /** By the length of a parcel's `motion`. */
  private readonly steps = new Map<number, ReactorStep>();

  /** @internal It is compiled at its first use. */
  override stiffStep(): ReactorStep {
    return (input) => {
      const { parcel } = input;
      let step = this.steps.get(parcel.motion.length);
      if (!step) {
        const backend =
          this.backend === "auto" && this.mechanism.reactions.length <= FEW_REACTIONS ? "wasm" : this.backend;
        const { adiabatic, rateTemperature, rho, speed, errTol, absTol } = input.vessel;
        // One order of the keys gives every caller the same kernel.
        const sample = { ...input, vessel: { adiabatic, rateTemperature, rho, speed, errTol, absTol } };
        step = loneKernel(
          { catalogue: "kinetics/reactors/kernels.js", name: "reactorStep", physics: this.chemistry },
          [sample, { parcel, wanted: 0, error: 0, nextStep: 0 }],
          backend,
          this.warn,
        );
        this.steps.set(parcel.motion.length, step);
      }
      return step(input);
    };
  }
}

/** Plain data that follows from `key` alone, and is slow to make. If the cache cannot be used, the kernels will say so. */
export function remembered<T>(key: readonly unknown[], make: () => T): T {
  return deserialize(
    cached(
      cacheKey([process.versions.v8, ...key]),
      () => serialize(make()),
      () => undefined,
    ),
  ) as T;
}

/** The gas, which will now keep any table that it has to build in the cache. */
export function cachingTables(gas: GasModel): GasModel {
  gas.tableSource = (make) => remembered(["table", gas.description], make);
  return gas;
}
