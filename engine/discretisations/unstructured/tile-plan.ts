/** The kernel calls that find the fluxes of an unstructured tile. */
import { Port, WIDEST_VECTOR, type Bound } from "../../compiler/ports.js";
import type { Conserved, State } from "../../equations/navier-stokes/state.js";
import type { ByProcess } from "../../kernels/budget-kernels.js";
import type { Placed } from "../../kernels/unstructured-kernels.js";
import type { Crossing, Neighbour } from "../../kernels/update-kernels.js";
import type { Call } from "../../runtime/program.js";
import { shifted } from "../../solver/bound-values.js";
import { picker, rowOf, type Extent, type Picker } from "../../solver/call-writer.js";
import { Edge, type Surroundings } from "../../solver/edges.js";
import { statesIn, type Reach } from "../../solver/halo.js";
import { Links } from "../../solver/links.js";
import type { Tile } from "../../solver/patch.js";
import { TilePlan, type Buffers, type Operations, type Planning } from "../../solver/tile-plan.js";
import type { UnstructuredFields, UnstructuredPatch } from "./patch.js";
import type { WiredFacet, Wiring } from "./wiring.js";

/** An edge, and a picker for each of its facets' offsets. */
type Border = Record<Exclude<keyof WiredFacet, "place">, Picker> & { readonly edge: Edge };

export class UnstructuredPlan extends TilePlan {
  readonly edges: readonly Edge[];
  /** Those of faces start at the tile's first face. */
  protected readonly fields: UnstructuredFields;
  protected readonly cells: Extent;
  /** The patch's fields from their start, which is where the wiring counts from. */
  private readonly whole: UnstructuredFields;
  private readonly wiring: Omit<Wiring, "ghosts">;
  private readonly borders: Border[];
  private readonly links: Record<Reach, Links>;
  /** A row for each slot. */
  private readonly faces: Extent;
  private readonly fluxes: Bound<Conserved>;
  private readonly viscousFluxes: Bound<Conserved>;

  constructor(tile: Tile<UnstructuredPatch>, planning: Planning) {
    super(tile, planning);
    const { patch, box, number } = tile;
    const { slots } = patch.block.grid;
    const { tileSize } = patch.renumbering;
    const wiring = (this.wiring = patch.wirings.get(number) as Wiring);
    const first = box.from[0] - patch.box.from[0];
    const { sides, faces, ...ofCells } = (this.whole = patch.fields);
    this.fields = { ...shifted(ofCells, first), ...shifted({ sides, faces }, first * slots) };
    this.cells = rowOf(box.size[0]);
    this.faces = { size: [box.size[0], slots, 1], strides: [1, tileSize, 0] };
    this.fluxes = this.fluxPorts(slots * tileSize + WIDEST_VECTOR);
    this.viscousFluxes = this.fluxPorts(this.job.settings.viscous ? slots * tileSize + WIDEST_VECTOR : 0, true);
    const linked = (reach: Reach): Links =>
      new Links(planning.mesh, planning.halo, patch, reach, wiring.ghosts[reach].splice(0));
    this.links = { deep: linked("deep"), near: linked("near"), sides: linked("sides") };
    this.borders = [...wiring.facets].map(([side, facets]) => {
      const [cell, ghost, surface, near, far] = (["cell", "ghost", "surface", "near", "far"] as const).map((key) =>
        picker(
          patch.arena,
          facets.map((facet) => facet[key]),
          "shuffled",
        ),
      );
      const edge = new Edge(
        patch,
        side,
        facets.map(({ place }) => place),
        this.writer,
      );
      return { edge, cell, ghost, surface, near, far };
    });
    this.edges = this.borders.map(({ edge }) => edge);
  }

  survey({ state }: Buffers): Operations[] {
    const loads = this.imposeViscousFluxes(state);
    return loads.length > 0 ? [[...this.links.deep.copies(statesIn(state)), ...this.gradients(state), ...loads]] : [];
  }

  signal(now: Buffers): Operations {
    const { reacted, faces, signal } = this.fields;
    const inputs = {
      state: reacted[now.state],
      normals: this.bySlot({ low: faces.normal, high: faces.normal }),
      halfWidths: this.bySlot(faces.halfWidth),
      strength: this.controls.viscousStrength,
    };
    return [this.writer.call("signalRate", this.cells, { inputs, outputs: [signal, this.fastestSignal] })];
  }

  protected findFluxes(set: number, startsStep: boolean, fallsBack = false): Operations[] {
    const { links, borders, whole, fields } = this;
    const state = whole.states[set];
    const ghosts = borders.map((at) =>
      at.edge.call("ghostCell", at.edge.inputs(this.surroundings(at, at.cell(state))), at.ghost(state)),
    );
    const atFace = (at: Border): Surroundings => this.surroundings(at, at.near(fields.sides.state));
    const outerSides = borders.map((at) => {
      const inputs = { edge: at.edge.inputs(atFace(at)), cell: at.cell(state), ghost: at.ghost(state) };
      return at.edge.call("outerSide", inputs, at.far(whole.sides.state));
    });
    const { normal, area } = fields.faces;
    const inputs = { sides: [fields.sides, this.wiring.opposite(whole.sides)], normal, area };
    return [
      [...links.deep.copies(statesIn(set)), ...ghosts, this.reconstruct(set, startsStep), ...this.gradients(set)],
      [
        ...links.sides.copies("sides"),
        ...outerSides,
        this.writer.call("sideFlux", this.faces, { inputs, outputs: this.fluxes }),
        ...(fallsBack ? this.fallbackFluxes(set) : []),
        ...borders.flatMap((at) => at.edge.imposeFlux(atFace(at), at.near(this.fluxes))),
        ...this.diffuse(set),
      ],
    ];
  }

  protected crossings(): ByProcess<Bound<Crossing[]>> {
    const [convective, diffusive] = [this.fluxes, this.viscousFluxes].map((flux) => this.bySlot({ side: 1, flux }));
    return { convective, diffusive: this.job.settings.viscous ? diffusive : [] };
  }

  protected auditEdges(set: number): Call[] {
    return this.borders.map((at) =>
      at.edge.audit(
        this.surroundings(at, at.cell(this.whole.states[set])),
        at.near(this.fluxes),
        this.job.settings.viscous ? at.near(this.viscousFluxes) : undefined,
      ),
    );
  }

  protected neighbours(set: number): Bound<Neighbour[]> {
    const { whole, wiring } = this;
    return this.bySlot(this.fields.faces).map((face, slot) => ({
      side: 1,
      state: wiring.stencil[slot](whole.states[set]),
      shocked: wiring.opposite(whole.sides.shocked, slot * this.faces.strides[1]),
      face,
    }));
  }

  /** Fields of faces, as those of each cell's first face, its second, and so on. */
  private bySlot<T>(bound: T): T[] {
    return Array.from({ length: this.faces.size[1] }, (_, slot) => shifted(bound, slot * this.faces.strides[1]));
  }

  private cloud(set: number, stencil: readonly Picker[]): Bound<{ cell: Placed; stencil: Placed[] }> {
    const placed = ({ states, centre }: UnstructuredFields): Bound<Placed> => ({
      state: states[set],
      centre: centre.slice(0, this.job.settings.dimensions),
    });
    return { cell: placed(this.fields), stencil: stencil.map((pick) => pick(placed(this.whole))) };
  }

  private surroundings(at: Border, inside: Bound<State>): Surroundings {
    const { normal, area } = this.fields.faces;
    return { inside: [inside, inside], ...at.near({ normal, area }), side: 1 };
  }

  private reconstruct(set: number, startsStep: boolean): Call {
    const { faces, sides, smoothing, reconstructs, shocked } = this.fields;
    const detects = startsStep && shocked instanceof Port;
    const inputs = {
      ...this.cloud(set, this.wiring.stencil),
      arms: this.bySlot(faces.arm),
      smoothing,
      reconstructs: [reconstructs, this.reconstructsYet],
      normals: detects ? this.bySlot(faces.normal) : undefined,
      shocked,
    };
    const outputs = {
      sides: this.bySlot({ ...sides, shocked: detects ? sides.shocked : 0 }),
      shocked: detects ? shocked : 0,
    };
    return this.writer.call("reconstruct", this.cells, { inputs, outputs });
  }

  private fallbackFluxes(set: number): Operations {
    const { whole, fields, troubled: own } = this;
    const marks = whole.troubled as Port;
    const inner = this.bySlot({ face: fields.faces, flux: this.fluxes }).map(
      ({ face: { normal, area }, flux }, slot) => {
        const pick = this.wiring.stencil[slot];
        const inputs = {
          cells: [fields.states[set], pick(whole.states[set])],
          troubled: [own, pick(marks)],
          normal,
          area,
          flux,
        };
        return this.writer.call("fallbackFlux", this.cells, { inputs, outputs: flux });
      },
    );
    const outer = this.borders.map((at) => {
      const [edge, flux] = [at.edge.inputs(this.surroundings(at, at.cell(whole.states[set]))), at.near(this.fluxes)];
      return at.edge.call("boundaryFallbackFlux", { edge, troubled: [at.cell(marks)], flux }, flux);
    });
    return [...this.links.deep.copies("troubled"), ...inner, ...outer];
  }

  private gradients(set: number): Call[] {
    const { gradients } = this.fields;
    if (!gradients) return [];
    const state = this.whole.states[set];
    return [
      ...this.borders.map((at) => at.edge.fillSurface(this.surroundings(at, at.cell(state)), at.surface(state))),
      this.writer.call("cloudGradients", this.cells, {
        inputs: this.cloud(set, this.wiring.viscousStencil),
        outputs: gradients,
      }),
    ];
  }

  private diffuse(set: number): Operations {
    const { whole, fields } = this;
    const [own, all] = [fields.gradients, whole.gradients];
    if (!own || !all) return [];
    const inner = this.bySlot({ face: fields.faces, flux: this.viscousFluxes }).map(({ face, flux }, slot) => {
      const pick = this.wiring.viscousStencil[slot];
      const inputs = {
        cells: [fields.states[set], pick(whole.states[set])],
        known: [own, pick(all)],
        face,
        strength: this.controls.viscousStrength,
      };
      return this.writer.call("viscousFlux", this.cells, { inputs, outputs: flux });
    });
    return [...this.links.near.copies("gradients"), ...inner, ...this.imposeViscousFluxes(set)];
  }

  private imposeViscousFluxes(set: number): Call[] {
    const { gradients, states } = this.whole;
    if (!gradients) return [];
    return this.borders.map((at) => {
      const inputs = {
        known: at.cell(gradients),
        face: at.near(this.fields.faces),
        strength: this.controls.viscousStrength,
      };
      return at.edge.imposeViscousFlux(
        this.surroundings(at, at.cell(states[set])),
        inputs,
        at.near(this.viscousFluxes),
      );
    });
  }
}
