/** SVG and HTML as strings. What a user wrote goes through {@link escaped}, and so stays text. */

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Characters that XML cannot hold, even as entities, become spaces. */
export const escaped = (text: string): string =>
  text.replace(/[&<>"]/g, (mark) => ENTITIES[mark]).replace(/[\0-\x1f\ufffe\uffff\p{Surrogate}]/gu, " ");

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** A length in pixels, to more places than can be seen. */
export const pixels = (length: number): number => Math.round(100 * length) / 100;

/** An element around some markup. */
export function tag(name: string, attributes: Attributes, ...children: (string | readonly string[])[]): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === "number" ? pixels(value) : escaped(value)}"`,
  );
  return `<${name}${written.join("")}>${children.flat().join("")}</${name}>`;
}

/** An element around some text. */
export const worded = (name: string, text: string, attributes: Attributes = {}): string =>
  tag(name, attributes, escaped(text));

export const shifted = (x: number, y: number, ...children: (string | readonly string[])[]): string =>
  tag("g", { transform: `translate(${pixels(x)} ${pixels(y)})` }, ...children);

/** Shows only what lies in a box at the origin. */
export const clipped = (width: number, height: number, ...children: (string | readonly string[])[]): string =>
  tag("svg", { width, height }, ...children);
