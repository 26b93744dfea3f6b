/** The constant tables that a library's kernels read. */
export class Tables {
  private readonly names = new Map<Float64Array, string>();

  nameOf(table: Float64Array): string {
    const name = this.names.get(table) ?? `table${this.names.size}`;
    this.names.set(table, name);
    return name;
  }

  declarations(): string {
    return [...this.names.values()]
      .map((name) => `extern const double ${name}[] __attribute__((visibility("hidden")));\n`)
      .join("");
  }

  definitions(): string[] {
    return [...this.names].map(
      ([table, name]) => `const double ${name}[] = {${Array.from(table, (x) => x.toExponential()).join()}};`,
    );
  }
}
