/** The expression graph that tracing a physics function records. Every value stands for one number in each lane. */

export type Arithmetic = "add" | "sub" | "mul" | "div" | "min" | "max" | "neg" | "abs" | "sqrt";
export type Comparison = "lt" | "le" | "eq";
export type Logic = "and" | "or" | "not";
/** Operations on the 64 bits of a number, for `exp` and `log`. The shifts are by 52, the width of the mantissa. */
export type Bitwise = "bitsAdd" | "bitsAnd" | "bitsOr" | "shiftUp" | "shiftDown";
export type Operator = Arithmetic | Comparison | Logic | Bitwise | "select" | "exp";

/**
 * Beside operations, a node is a `constant`; an `input`, whose `value` is its position; the mask of the `lanes` that
 * hold real work; a result `merged` from the arms of a branch; a variable `carried` round a loop; or a `lookup` in its
 * `table`, `value` places after the index in the low 32 bits of its argument.
 */
export type Kind = Operator | "constant" | "input" | "lanes" | "merged" | "carried" | "lookup";

export class Node {
  /** The branch or loop that a merged or carried node belongs to. */
  owner?: Branch | Loop;
  table?: Float64Array;

  constructor(
    readonly id: number,
    readonly kind: Kind,
    /** For a merged node, its value in each arm. For a carried one, its first value and its next. */
    readonly args: Node[],
    readonly isMask: boolean,
    public region: Region,
    readonly value = 0,
  ) {}

  /** Stops code that was not lifted from quietly treating a symbol as NaN or as text. */
  [Symbol.toPrimitive](): never {
    throw new Error("a value that differs between cells is used where it must be known when the kernel is compiled");
  }
}

/** Two arms, each skipped when no lane takes it. */
export interface Branch {
  readonly kind: "branch";
  readonly condition: Node;
  readonly whenTrue: Region;
  readonly whenFalse: Region;
  readonly results: Node[];
}

/** A body that repeats until no lane wants it again. A lane that has left keeps its carried values. */
export interface Loop {
  readonly kind: "loop";
  /** The lanes that make a first pass. */
  readonly enter: Node;
  /** Its mask is carried, and holds the lanes that are still going round. */
  readonly body: Region;
  readonly results: Node[];
}

export type Statement = Node | Branch | Loop;

/** Statements that run together. A value can be reused only in its own region and those inside it. */
export class Region {
  statements: Statement[] = [];
  /** The lanes whose results here matter. */
  active!: Node;

  constructor(readonly parent?: Region) {}

  isWithin(other: Region): boolean {
    return this === other || (this.parent?.isWithin(other) ?? false);
  }
}

const MASK_KINDS: readonly Kind[] = ["lt", "le", "eq", "and", "or", "not", "lanes"];
const COMMUTATIVE: readonly Kind[] = ["add", "mul", "eq", "and", "or"];

export class Graph {
  readonly root = new Region();
  /** Where new nodes go. */
  region = this.root;
  private count = 0;
  private readonly known = new Map<string, Node[]>();

  /** @param exact Whether operations must round just as they do in JavaScript. */
  constructor(readonly exact = false) {
    this.root.active = this.fresh("lanes", [], true);
    this.root.statements.push(this.root.active);
  }

  /** A node that is in no list of statements and is never shared. */
  fresh(kind: Kind, args: Node[], isMask: boolean, value = 0): Node {
    return new Node(this.count++, kind, args, isMask, this.region, value);
  }

  constant(value: number | boolean): Node {
    const key = Object.is(value, -0) ? "-0" : String(value);
    const node =
      this.known.get(key)?.[0] ??
      new Node(this.count++, "constant", [], typeof value === "boolean", this.root, Number(value));
    this.known.set(key, [node]);
    return node;
  }

  /** The node for an operation, shared with an equal one if that is visible from here. */
  operation(kind: Operator, ...args: Node[]): Node {
    const ids = args.map(({ id }) => id);
    const key = `${kind} ${(COMMUTATIVE.includes(kind) ? ids.sort((a, b) => a - b) : ids).join()}`;
    const equals = this.known.get(key) ?? [];
    const visible = equals.findLast(({ region }) => this.region.isWithin(region));
    if (visible) return visible;
    const node = this.fresh(kind, args, kind === "select" ? args[1].isMask : MASK_KINDS.includes(kind));
    this.region.statements.push(node);
    this.known.set(key, [...equals, node]);
    return node;
  }

  lookup(table: Float64Array, offset: number, index: Node): Node {
    const node = this.fresh("lookup", [index], false, offset);
    node.table = table;
    this.region.statements.push(node);
    return node;
  }

  /** Records `work` in `region`. */
  within<T>(region: Region, work: () => T): T {
    const outer = this.region;
    this.region = region;
    try {
      return work();
    } finally {
      this.region = outer;
    }
  }
}
