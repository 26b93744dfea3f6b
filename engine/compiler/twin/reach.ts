/** Finds the declarations that kernels can reach, so that a module may hold physics beside other code. Used only by the build. */
import ts from "typescript";
import { namesIn } from "./effects.js";

/** What the build needs to know of a module, as plain data. */
export interface Outline {
  /** For each statement at the top level: the names that it declares, and those that it reads. */
  readonly statements: readonly { readonly declares: readonly string[]; readonly reads: readonly string[] }[];
  /** For each name that is imported: the specifier of its module, and its name there. */
  readonly imports: Readonly<Record<string, readonly [string, string]>>;
}

function declaredBy(statement: ts.Statement): string[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => namesIn(name));
  return (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) && statement.name
    ? [statement.name.text]
    : [];
}

/** The names of values that a statement reads. A local name that hides one of the module's counts too, which does no harm. */
function readBy(statement: ts.Statement): string[] {
  const names = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    const isLabel =
      "name" in node.parent && node.parent.name === node && !ts.isShorthandPropertyAssignment(node.parent);
    if (ts.isIdentifier(node) && !isLabel) names.add(node.text);
    ts.forEachChild(node, visit);
  };
  visit(statement);
  return [...names];
}

export function outlineOfModule(fileName: string, text: string): Outline {
  const { statements } = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
  const imports: Record<string, [string, string]> = {};
  for (const { importClause: clause, moduleSpecifier } of statements.filter(ts.isImportDeclaration)) {
    const [from, named] = [(moduleSpecifier as ts.StringLiteral).text, clause?.namedBindings];
    if (!clause || clause.phaseModifier === ts.SyntaxKind.TypeKeyword) continue;
    if (clause.name) imports[clause.name.text] = [from, "default"];
    if (named && ts.isNamespaceImport(named)) imports[named.name.text] = [from, "*"];
    for (const { name, propertyName = name, isTypeOnly } of named && ts.isNamedImports(named) ? named.elements : [])
      if (!isTypeOnly) imports[name.text] = [from, propertyName.text];
  }
  const outlineOfStatement = (statement: ts.Statement): Outline["statements"][number] => {
    const declares = declaredBy(statement);
    return { declares, reads: declares.length > 0 ? readBy(statement) : [] };
  };
  return { statements: statements.map(outlineOfStatement), imports };
}

/** A module's text with only the statements and imports of these names. Every line keeps its number. */
export function reduced(fileName: string, text: string, names: ReadonlySet<string>): string {
  const source = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
  const texts = source.statements.map((statement) => {
    const whole = statement.getFullText(source);
    if (declaredBy(statement).some((name) => names.has(name))) return whole;
    const blank = whole.replace(/[^\n]/g, "");
    const named = ts.isImportDeclaration(statement) && statement.importClause?.namedBindings;
    const kept = named && ts.isNamedImports(named) ? named.elements.filter(({ name }) => names.has(name.text)) : [];
    if (kept.length === 0 || !ts.isImportDeclaration(statement)) return blank;
    return `${blank}import { ${kept.map((one) => one.getText(source)).join()} } from ${statement.moduleSpecifier.getText(source)};`;
  });
  return texts.join("");
}
