/** `jackdaw ignition`. */
import { availableParallelism } from "node:os";
import { writeAtomically } from "../../../core/files/atomic-write.js";
import { quantity, unitOf } from "../../../gas/import/units.js";
import { InputError } from "../../../core/input/input-error.js";
import { checkCount } from "../../../core/input/limits.js";
import { choice, positive, programSite } from "../../../core/input/readers.js";
import { fraction } from "../../../kinetics/input/chemistry-settings.js";
import { criterionFor } from "../../../kinetics/reactors/ignition.js";
import { ignitionOptions } from "../../../kinetics/reactors/reactor.js";
import { Workspace } from "../../lua/workspace.js";
import { countIn } from "../counts.js";
import { checkOutput } from "../prepare.js";
import { onWarning } from "../reports.js";
import { mixtureIn, valuesIn } from "./lists.js";
import { reactorOf, swept } from "./sweep.js";

type Optional =
  "p" | "criterion" | "reactor" | "maxTime" | "tolerance" | "gas" | "thermo" | "phase" | "model" | "threads" | "output";
type Given = Readonly<Record<"mechanism" | "mix" | "T", string> & Partial<Record<Optional, string>>>;

const reactorType = choice(["constant volume", "constant pressure"], {
  aliases: { volume: "constant volume", pressure: "constant pressure" },
});

const shown = (value: number): string => String(Number(value.toPrecision(10)));

function secondsIn(text: string | undefined): number | undefined {
  const site = programSite("--max-time");
  return text === undefined ? undefined : positive.read(quantity(text, unitOf("s", site), site), site);
}

export async function tabulateIgnition(given: Given): Promise<void> {
  const { mechanism, gas = mechanism, thermo, phase, model, tolerance, output } = given;
  const temperatures = valuesIn(given.T, "K", programSite("--T"));
  const pressures = valuesIn(given.p ?? "1atm", "Pa", programSite("--p"));
  checkCount("the table of --T by --p", temperatures.length * pressures.length, "values");
  const starts = pressures.flatMap((p) => temperatures.map((T) => ({ T, p })));
  const threads = given.threads === undefined ? availableParallelism() : countIn("threads", given.threads);
  const ignition = ignitionOptions.read(
    { criterion: given.criterion, maxTime: secondsIn(given.maxTime) },
    programSite(""),
  );
  const setUp = {
    files: { gas, reactions: mechanism, thermo, phase, model },
    reactor: {
      type: reactorType.read(given.reactor ?? "constant volume", programSite("--reactor")),
      errTol: tolerance === undefined ? undefined : fraction.read(Number(tolerance), programSite("--tolerance")),
    },
  };

  // Standard output is for the table alone.
  const workspace = new Workspace({ onOutput: (bytes) => process.stderr.write(bytes) });
  const reactor = reactorOf(setUp, workspace);
  const moles = mixtureIn(given.mix, reactor.gasModel, programSite("--mix"));
  criterionFor(reactor.gasModel).read(ignition.criterion, programSite("--criterion"));
  if (output !== undefined) checkOutput(output, workspace);
  const outcomes = await swept(
    { ...setUp, ignition, starts, massf: reactor.gasModel.molef2massf(moles) },
    reactor,
    threads,
  );

  const table = [
    "# format jackdaw-ignition, version 1",
    `# mechanism ${mechanism}${reactor.gasModel.phase ? `, phase ${reactor.gasModel.phase}` : ""}`,
    `# moles ${Object.entries(moles)
      .map((item) => item.join(":"))
      .join(" ")}`,
    `# ${reactor.gasModel.description.model}, ${setUp.reactor.type}, criterion ${ignition.criterion}`,
    "# 1:T(K) 2:p(Pa) 3:delay(s)",
    ...outcomes.map(({ n, delay }) =>
      [
        shown(starts[n].T).padStart(8),
        shown(starts[n].p).padStart(12),
        (delay?.toExponential(5) ?? "nan").padStart(12),
      ].join(" "),
    ),
  ].join("\n");
  if (output === undefined) console.log(table);
  else writeAtomically(output, `${table}\n`);

  const unlit = outcomes.filter(({ delay, failure }) => delay === undefined && !failure).length;
  if (unlit > 0)
    onWarning(
      `${unlit} of ${starts.length} cases did not ignite within ${ignition.maxTime} s (--max-time), and have a delay of nan.`,
    );
  const failed = outcomes.filter(({ failure }) => failure);
  if (failed.length === 0) return;
  const { T, p } = starts[failed[0].n];
  throw new InputError(
    `${failed.length} of ${starts.length} cases failed, and have a delay of nan. From ${shown(T)} K and ${shown(p)} Pa: ${failed[0].failure}`,
  );
}
