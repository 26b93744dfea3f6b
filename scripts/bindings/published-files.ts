/** Opens Chemkin, CEA and Cantera files. They are known by their content. */
import { existsSync } from "node:fs";
import { delimiter, dirname, resolve } from "node:path";
import { remembered } from "../../engine/job/thermochemistry.js";
import { CheckedGas, type GasModel } from "../../gas/gas-model.js";
import { chemkinGas, hasSection, isChemkin, sectionsOf, weightsIn } from "../../gas/import/chemkin-file.js";
import { builtInSource, type Weights } from "../../gas/import/published-species.js";
import type { SpeciesSource } from "../../gas/import/species-source.js";
import { linesOf, siteOf, type Line } from "../../gas/import/text-file.js";
import { thermoRecords } from "../../gas/import/thermo-records.js";
import { transportRecords } from "../../gas/import/transport-records.js";
import { isCanteraYaml, YamlFile } from "../../gas/import/yaml-file.js";
import { moleculeIn, yamlGas, yamlSource, yamlSpecies } from "../../gas/import/yaml-gas.js";
import { InputError } from "../../core/input/input-error.js";
import { LIMITS, shownSize } from "../../core/input/limits.js";
import type { Site } from "../../core/input/readers.js";
import type { Species } from "../../gas/species/species.js";
import { chemkinReactions } from "../../kinetics/import/chemkin-reactions.js";
import { declarePublished } from "../../kinetics/import/published-scheme.js";
import { overlapRule, yamlReactions } from "../../kinetics/import/yaml-reactions.js";
import type { ReactionScheme } from "../../kinetics/input/reaction-scheme.js";
import { SourceFile } from "../lua/source-file.js";
import type { Workspace } from "../lua/workspace.js";

/** What may go with a mechanism: a Chemkin one's other files, or the phase of a YAML one. */
export interface MechanismOptions {
  readonly thermo?: string;
  readonly transport?: string;
  readonly phase?: string;
  /** `'Redlich-Kwong'` or `'thermally perfect gas'`, in place of the file's own equation of state. */
  readonly model?: string;
  /** @internal Whether a Chemkin mechanism without a thermo file takes the built-in data, as Eilmer's converter has it. */
  readonly builtIn?: boolean;
}

/** Anything else may be run as Lua. A file that is named as data never is, whatever it holds. */
function kindOf({ text, path }: SourceFile): PublishedFile["kind"] {
  if (isCanteraYaml(text)) return "yaml";
  if (isChemkin(text) || /\.ck$/i.test(path)) return "chemkin";
  return /\.ya?ml$/i.test(path) ? "yaml" : "other";
}

/** A file that a YAML file names lies beside it, or else in a folder of CANTERA_DATA, where Cantera also looks. */
function namedFile(name: string, from: string): string {
  const folders = [dirname(from), ...(process.env.CANTERA_DATA?.split(delimiter).filter(Boolean) ?? [])];
  const found = folders.map((folder) => resolve(folder, name)).find((path) => existsSync(path));
  if (found) return found;
  throw new InputError(
    `'${name}' is not beside this file, and the data files that come with Cantera are not built in. ` +
      "Copy it here, or name its folder in the environment variable CANTERA_DATA.",
  );
}

export class PublishedFile {
  readonly kind: "yaml" | "chemkin" | "other";
  readonly whole: Site;
  private readonly source: SourceFile;
  private parsed?: YamlFile;

  constructor(
    path: string,
    private readonly workspace: Workspace,
  ) {
    const source = (this.source = new SourceFile(resolve(path)));
    workspace.inputs[source.name] = source.sha256;
    this.whole = siteOf(source, undefined, this.warn);
    if (source.text.trim() === "") this.whole.fail("this file is empty. Check its name, or save it again.");
    if (/^(ideal_gas\s*\(|[ \t]*<ctml>)/m.test(source.text))
      this.whole.fail(
        "Cantera's older CTI and XML formats are not supported. Convert this with Cantera's cti2yaml or ctml2yaml.",
      );
    this.kind = kindOf(source);
    if (this.kind !== "other" && source.text.length > LIMITS.mechanismBytes)
      this.whole.fail(
        `this file has ${shownSize(source.text.length)}, and the limit for a mechanism is ${shownSize(LIMITS.mechanismBytes)}. Reduce it.`,
      );
  }

  private readonly warn: Workspace["warn"] = (message, place) => this.workspace.warn(message, place);

  /** Refuses the options that a file of this kind has no use for. */
  check(options: MechanismOptions): void {
    for (const [key, kind] of [
      ["thermo", "chemkin"],
      ["transport", "chemkin"],
      ["phase", "yaml"],
    ] as const) {
      if (options[key] !== undefined && this.kind !== kind)
        this.whole.fail(
          `${key} goes with a ${kind === "yaml" ? "Cantera YAML" : "Chemkin"} file, which this is not. Leave it out.`,
        );
    }
  }

  gas(options: MechanismOptions, asReal: boolean): CheckedGas {
    const { thermo, transport, phase, builtIn } = options;
    const { name } = this.source;
    if (this.kind === "yaml") {
      const chosen = this.yaml().phase(phase);
      return new CheckedGas(yamlGas(this.yaml(), chosen, asReal), name, { phase: String(chosen.table.name) });
    }
    const sections = sectionsOf(this.lines());
    const fallback = builtIn ? builtInSource(this.whole) : undefined;
    const databases = {
      thermo:
        thermo === undefined ? fallback : new PublishedFile(thermo, this.workspace).thermo(false, weightsIn(sections)),
      transport: transport === undefined ? undefined : new PublishedFile(transport, this.workspace).transport(),
    };
    return new CheckedGas(chemkinGas(sections, databases, this.whole), name, {});
  }

  /** In YAML, the reactions are those of `phase`, or of the one that the gas came from, or of the first. */
  declareReactions(scheme: ReactionScheme, gas: GasModel, phase?: string): void {
    if (this.kind === "other")
      this.whole.fail("this is neither a Chemkin mechanism nor a Cantera YAML file. Check its name.");
    this.check({ phase });
    if (this.kind === "chemkin")
      return declarePublished(scheme, chemkinReactions(sectionsOf(this.lines()).REAC, gas), gas, this.whole);
    const file = this.yaml();
    const phases = file.root.table.phases === undefined ? [] : file.root.list("phases");
    const chosen =
      phase !== undefined ? file.phase(phase) : (phases.find(({ table }) => table.name === gas.phase) ?? phases.at(0));
    declarePublished(scheme, yamlReactions(file, chosen, gas), gas, this.whole, overlapRule(chosen));
  }

  thermo(isReal: boolean, weights?: Weights): SpeciesSource<Species> {
    if (this.kind === "yaml") return yamlSpecies(this.yaml(), isReal);
    const sections = this.sections();
    return thermoRecords(this.section("THER", sections), weights ?? (sections && weightsIn(sections)));
  }

  transport(): SpeciesSource<Partial<Species>> {
    return this.kind === "yaml" ? yamlSource(this.yaml(), moleculeIn) : transportRecords(this.section("TRAN"));
  }

  /** A database is all one section, with or without its keyword. */
  private section(key: "THER" | "TRAN", sections = this.sections()): Line[] {
    return sections ? sections[key].slice(1) : this.lines();
  }

  /** Those of a whole mechanism. */
  private sections(): ReturnType<typeof sectionsOf> | undefined {
    return hasSection(this.source.text, "SPEC") ? sectionsOf(this.lines()) : undefined;
  }

  private lines(): Line[] {
    return linesOf(this.source, this.warn);
  }

  private yaml(): YamlFile {
    const { source, workspace } = this;
    const open = (name: string): YamlFile => new PublishedFile(namedFile(name, source.path), workspace).yaml();
    return (this.parsed ??= new YamlFile(source, this.warn, open, (make) => remembered(["yaml", source.sha256], make)));
  }
}
