/** Transport data as text: Chemkin's molecular constants, or the fits of CEA's `trans.inp`. */
import { GEOMETRIES, type CeaTransport, type Species } from "../species/species.js";
import { byKineticTheory } from "./published-species.js";
import { SpeciesSource } from "./species-source.js";
import { firstOnly, fortranNumber, numbersIn, wordsOf, type Line } from "./text-file.js";

function molecule({ text, site }: Line, warnOfNote: ReturnType<typeof firstOnly>): Partial<Species> {
  const [name, ...words] = wordsOf(text);
  const what = `the transport record of ${name}`;
  const hasNote = words.length > 6 && Number.isNaN(fortranNumber(words[6]));
  const [shape, epsilon, sigma, dipole, polarizability, Zrot] = numbersIn(
    hasNote ? words.slice(0, 6) : words,
    [6],
    what,
    site,
  );
  if (hasNote) warnOfNote(site, `the words after ${what} have no effect. Start a comment with !.`);
  if (![0, 1, 2].includes(shape) || !(epsilon > 0 && sigma > 0 && Math.min(dipole, polarizability, Zrot) >= 0))
    site.fail(
      `the transport record of ${name} needs a geometry of 0, 1 or 2, a positive well depth and diameter, and nothing negative.`,
    );
  if (sigma < 1 || sigma > 100 || dipole > 20)
    site.warn(
      `${what} gives a diameter of ${sigma} Å and a dipole of ${dipole} debye, which no molecule has. Check its columns.`,
    );
  return byKineticTheory({ geometry: GEOMETRIES[shape], epsilon, sigma, dipole, polarizability, Zrot });
}

function ceaFits(lines: readonly Line[]): Partial<Species> {
  const law = (letter: string): CeaTransport | undefined => {
    const segments = lines
      .filter(({ text }) => text[1] === letter)
      .map(({ text, site }) => {
        const fields = [...wordsOf(text.slice(2, 20)), ...(text.slice(20).match(/.{1,15}/g) ?? [])];
        const [T_lower, T_upper, A, B, C, D] = numbersIn(fields, [6], "this range of a transport fit", site);
        return { T_lower, T_upper, A, B, C, D };
      });
    return segments.length > 0 ? { model: "CEA", segments } : undefined;
  };
  const [viscosity, conductivity] = [law("V"), law("C")];
  return { ...(viscosity && { viscosity }), ...(conductivity && { conductivity }) };
}

export function transportRecords(lines: readonly Line[]): SpeciesSource<Partial<Species>> {
  const source = new SpeciesSource<Partial<Species>>();
  const isCea = /^\s*transport property/i.test(lines[0]?.text ?? "");
  const warnOfNote = firstOnly();
  lines.forEach((line, n) => {
    const [name, second = ""] = wordsOf(line.text);
    // CEA's records of pairs have a second name here.
    const counts = /^V(\d)C(\d)$/.exec(second);
    if (!isCea) source.add(name, () => molecule(line, warnOfNote), line.site);
    else if (counts) source.add(name, () => ceaFits(lines.slice(n + 1, n + 1 + Number(counts[1]) + Number(counts[2]))));
  });
  return source;
}
