/**
 * Turns a physics module into its twin, in which operators, conditions and loops call `lifted.ts`. Used only by the
 * build. The rules that physics must follow are in docs/architecture.md.
 */
import ts from "typescript";
import { effectsOf, isAssignment } from "./effects.js";
import { math } from "./lifted.js";

const { factory: f, SyntaxKind: Kind } = ts;

const OPERATORS = new Map([
  [Kind.PlusToken, "add"],
  [Kind.MinusToken, "sub"],
  [Kind.AsteriskToken, "mul"],
  [Kind.SlashToken, "div"],
  [Kind.AsteriskAsteriskToken, "pow"],
  [Kind.LessThanToken, "lt"],
  [Kind.LessThanEqualsToken, "le"],
  [Kind.GreaterThanToken, "gt"],
  [Kind.GreaterThanEqualsToken, "ge"],
  [Kind.EqualsEqualsEqualsToken, "eq"],
  [Kind.ExclamationEqualsEqualsToken, "ne"],
]);

const UPDATES = new Map([
  [Kind.PlusEqualsToken, "add"],
  [Kind.MinusEqualsToken, "sub"],
  [Kind.AsteriskEqualsToken, "mul"],
  [Kind.SlashEqualsToken, "div"],
]);

/** These would answer quietly, and wrongly, for a symbol. */
const BLIND_CALLS = /^(Number\.is(NaN|Finite)|Object\.is|Boolean)$/;

const RUNTIME = "$";

function call(name: string, ...args: ts.Expression[]): ts.Expression {
  return f.createCallExpression(f.createPropertyAccessExpression(f.createIdentifier(RUNTIME), name), undefined, args);
}

function thunk(body: ts.Expression | readonly ts.Statement[], ...parameters: string[]): ts.Expression {
  const declared = parameters.map((name) => f.createParameterDeclaration(undefined, undefined, name));
  return f.createArrowFunction(
    undefined,
    undefined,
    declared,
    undefined,
    undefined,
    "kind" in body ? body : f.createBlock(body, true),
  );
}

/** `{ get: () => [a, b], set: (values) => ([a, b] = values) }`. */
function accessors(names: readonly string[]): ts.Expression {
  const list = (): ts.Expression => f.createArrayLiteralExpression(names.map((name) => f.createIdentifier(name)));
  return f.createObjectLiteralExpression([
    f.createPropertyAssignment("get", thunk(list())),
    f.createPropertyAssignment("set", thunk(f.createAssignment(list(), f.createIdentifier("$values")), "$values")),
  ]);
}

function alwaysReturns(statement: ts.Statement): boolean {
  const last = ts.isBlock(statement) ? statement.statements.at(-1) : statement;
  return last !== undefined && ts.isReturnStatement(last);
}

class Lifter {
  constructor(
    private readonly source: ts.SourceFile,
    private readonly context: ts.TransformationContext,
  ) {}

  readonly visit = (node: ts.Node): ts.Node => {
    if (ts.isTypeNode(node)) return node;
    if (ts.isFunctionLike(node)) this.checkPure(node);
    const lifted = ts.isExpression(node) ? this.liftExpression(node) : this.liftStatement(node);
    return lifted ? ts.setSourceMapRange(lifted, node) : ts.visitEachChild(node, this.visit, this.context);
  };

  private refuse(node: ts.Node, cause: string): never {
    const { line } = this.source.getLineAndCharacterOfPosition(node.getStart(this.source));
    throw new Error(`${this.source.fileName}:${line + 1}: cannot be traced: ${cause}`);
  }

  private checkPure(node: ts.SignatureDeclaration): void {
    const { assigned, mutation } = effectsOf("body" in node ? node.body : undefined);
    if (mutation) this.refuse(mutation, "a function may change only the arrays and objects that it creates");
    if (assigned.length > 0) this.refuse(node, `this function assigns '${assigned[0]}', which is not its own variable`);
  }

  private expression(node: ts.Expression): ts.Expression {
    return this.visit(node) as ts.Expression;
  }

  /** An operand that is evaluated only in some lanes. */
  private deferred(node: ts.Expression): ts.Expression {
    const { assigned, mutation } = effectsOf(node);
    if (assigned.length > 0 || mutation) this.refuse(node, "an operand of ?:, && or || may not assign anything");
    return thunk(this.expression(node));
  }

  private statements(node: ts.Statement | undefined): ts.Statement[] {
    return node ? [this.visit(node) as ts.Statement] : [];
  }

  private liftExpression(node: ts.Expression): ts.Expression | undefined {
    if (ts.isConditionalExpression(node)) {
      return call(
        "choose",
        this.expression(node.condition),
        this.deferred(node.whenTrue),
        this.deferred(node.whenFalse),
      );
    }
    if (ts.isPrefixUnaryExpression(node)) {
      const name =
        node.operator === Kind.MinusToken ? "neg" : node.operator === Kind.ExclamationToken ? "not" : undefined;
      return name && call(name, this.expression(node.operand));
    }
    if (ts.isPropertyAccessExpression(node)) {
      const name = node.getText(this.source);
      if (BLIND_CALLS.test(name)) this.refuse(node, `${name} cannot look inside a symbol: use comparisons`);
      const traced = name.startsWith("Math.") && Object.hasOwn(math, node.name.text);
      const table = f.createPropertyAccessExpression(f.createIdentifier(RUNTIME), "math");
      return traced ? f.createPropertyAccessExpression(table, node.name.text) : undefined;
    }
    return ts.isBinaryExpression(node) ? this.liftBinary(node) : undefined;
  }

  private liftBinary(node: ts.BinaryExpression): ts.Expression | undefined {
    const { kind } = node.operatorToken;
    if (kind === Kind.AmpersandAmpersandToken || kind === Kind.BarBarToken) {
      return call(kind === Kind.BarBarToken ? "or" : "and", this.expression(node.left), this.deferred(node.right));
    }
    const name = OPERATORS.get(kind) ?? UPDATES.get(kind);
    if (name === undefined) {
      const plain = kind === Kind.EqualsToken || !isAssignment(node);
      return plain ? undefined : this.refuse(node, `write '${ts.tokenToString(kind)}' out as an assignment`);
    }
    const value = call(name, this.expression(node.left), this.expression(node.right));
    return UPDATES.has(kind) ? f.createAssignment(this.expression(node.left), value) : value;
  }

  private liftStatement(node: ts.Node): ts.Node | undefined {
    if (ts.isBlock(node) && ts.isFunctionLike(node.parent))
      return f.updateBlock(node, this.functionBody(node.statements));
    if (ts.isIfStatement(node)) return this.liftIf(node);
    if (ts.isWhileStatement(node) || ts.isDoStatement(node)) return this.liftLoop(node);
    if (ts.isSwitchStatement(node)) this.refuse(node, "use a table or if statements in place of switch");
    if (ts.isForStatement(node) && node.condition) {
      const { initializer, incrementor, statement } = ts.visitEachChild(node, this.visit, this.context);
      return f.updateForStatement(node, initializer, this.known(node.condition), incrementor, statement);
    }
    return undefined;
  }

  private known(condition: ts.Expression): ts.Expression {
    return ts.setSourceMapRange(call("known", this.expression(condition)), condition);
  }

  /** An early `return` becomes a choice between its arm and the rest of the function. */
  private functionBody(statements: readonly ts.Statement[]): ts.Statement[] {
    const isExit = (one: ts.Statement): one is ts.IfStatement => {
      if (!ts.isIfStatement(one) || one.elseStatement || !alwaysReturns(one.thenStatement)) return false;
      const { assigned, mutation, jump } = effectsOf(one.thenStatement);
      return assigned.length === 0 && !mutation && !jump;
    };
    const exit = statements.find(isExit);
    if (!exit) return statements.flatMap((one) => this.statements(one));
    const at = statements.indexOf(exit);
    const rest = this.functionBody(statements.slice(at + 1));
    const choice = call(
      "choose",
      this.expression(exit.expression),
      thunk(this.statements(exit.thenStatement)),
      thunk(rest),
    );
    return [...this.functionBody(statements.slice(0, at)), ts.setSourceMapRange(f.createReturnStatement(choice), exit)];
  }

  private liftIf(node: ts.IfStatement): ts.Statement {
    const { assigned, mutation, jump, returns } = effectsOf(node.thenStatement, node.elseStatement);
    const [whenTrue, whenFalse] = [this.statements(node.thenStatement), this.statements(node.elseStatement)];
    if (mutation || jump || returns)
      return f.updateIfStatement(node, this.known(node.expression), whenTrue[0], whenFalse[0]);
    const arms = [thunk(whenTrue), thunk(whenFalse)];
    return f.createExpressionStatement(call("branch", this.expression(node.expression), accessors(assigned), ...arms));
  }

  private liftLoop(node: ts.WhileStatement | ts.DoStatement): ts.Statement {
    const { assigned, mutation, jump, returns } = effectsOf(node.statement);
    if (mutation) this.refuse(mutation, "a while loop may assign variables, but not change an outer array or object");
    if (jump || returns) this.refuse(jump ?? node, "a while loop may end only by its condition");
    const enter = ts.isDoStatement(node) ? f.createTrue() : this.expression(node.expression);
    const body = thunk(this.statements(node.statement));
    return f.createExpressionStatement(call("loop", enter, accessors(assigned), body, this.deferred(node.expression)));
  }
}

/**
 * The JavaScript of a module's twin, with an inline source map so that a failed trace can name its line.
 * @param runtime The specifier by which the twin imports `lifted.js`.
 */
export function twinOf(fileName: string, text: string, runtime: string): string {
  const lift: ts.TransformerFactory<ts.SourceFile> = (context) => (source) => {
    const lifted = ts.visitEachChild(source, new Lifter(source, context).visit, context);
    const clause = f.createImportClause(undefined, undefined, f.createNamespaceImport(f.createIdentifier(RUNTIME)));
    const header = f.createImportDeclaration(undefined, clause, f.createStringLiteral(runtime));
    return f.updateSourceFile(lifted, [header, ...lifted.statements]);
  };
  const compilerOptions = {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ESNext,
    verbatimModuleSyntax: true,
    removeComments: true,
    inlineSourceMap: true,
  };
  return ts.transpileModule(text, { fileName, compilerOptions, transformers: { before: [lift] } }).outputText;
}
