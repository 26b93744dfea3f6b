/** The mixtures and ranges that `jackdaw ignition` takes. */
import type { Composition } from "../../../gas/composition.js";
import type { GasModel } from "../../../gas/gas-model.js";
import { measured, quantity, unitOf } from "../../../gas/import/units.js";
import { checkCount } from "../../../core/input/limits.js";
import { positive, type Site } from "../../../core/input/readers.js";
import { wordsIn } from "../selections.js";

/** Amounts such as `CH4:1, O2:2` or `CH4=1 O2=2`. A species' own name may have a comma or an equals sign. */
export function mixtureIn(text: string, gas: GasModel, site: Site): Composition {
  const item = /[\s,;]*([^\s:=]\S*?)\s*[:=]\s*([-+]?[\d.]+(?:e[-+]?\d+)?)(?=[\s,;]|$)[\s,;]*/giy;
  const items = [...text.matchAll(item)];
  if (items.map(([whole]) => whole).join("") !== text || items.length === 0)
    site.fail(`${site.name} cannot be '${text}'. Give the moles of each species, as in H2:2,O2:1,N2:3.76.`);
  const amounts: Composition = {};
  for (const [, given, amount] of items) {
    const name = gas.speciesName(gas.speciesIndex(given));
    if (Object.hasOwn(amounts, name)) site.fail(`${site.name} has ${name} twice. Give it once.`);
    amounts[name] = Number(amount);
  }
  gas.species.amounts(amounts, site.name);
  return amounts;
}

/** Positive values in SI units, from items such as `5`, `5bar` or `1:10:0.5atm`. The last of a range's units is its usual one. */
export function valuesIn(text: string, unit: string, site: Site): number[] {
  let total = 0;
  const values = wordsIn(text).flatMap((item) => {
    const parts = item.split(":");
    const units = parts.map((part) => measured(part, site).unit);
    for (const part of parts) quantity(part, unitOf(unit, site), site);
    const usual = units.findLast(Boolean) ?? unitOf(unit, site);
    const [first, last, step] = parts.map((part) => quantity(part, usual, site));
    if (parts.length === 1) return first;
    if (parts.length !== 3 || step === 0)
      site.fail(`${site.name} cannot be '${item}'. Write a range as first:last:step.`);
    const count = Math.floor(Math.abs((last - first) / step) + 1e-9) + 1;
    checkCount(site.name, (total += count), "values");
    return Array.from({ length: count }, (_, n) => first + n * Math.sign(last - first) * Math.abs(step));
  });
  if (values.length === 0) site.fail(`${site.name} needs a value.`);
  return values.map((value) => positive.read(value, site));
}
