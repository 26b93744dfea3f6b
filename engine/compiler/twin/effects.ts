/** What a piece of physics source does besides computing a value. Used only by the build. */
import ts from "typescript";

export interface Effects {
  /** Variables that it assigns and does not declare. */
  readonly assigned: string[];
  /** The first place where it changes the contents of an array or object that it did not create. */
  readonly mutation?: ts.Node;
  /** The first `break` or `continue` that leaves it, or `throw`. */
  readonly jump?: ts.Node;
  readonly returns: boolean;
}

const MUTATORS = new Set([
  "push",
  "pop",
  "shift",
  "unshift",
  "splice",
  "sort",
  "reverse",
  "fill",
  "set",
  "add",
  "delete",
]);

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** What a node writes to, if anything. */
function targetOf(node: ts.Node): ts.Expression | undefined {
  if (isAssignment(node)) return node.left;
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    const steps = node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken;
    return steps ? node.operand : undefined;
  }
  const calls = ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression);
  return calls && MUTATORS.has(node.expression.name.text) ? node.expression : undefined;
}

/** The variables and members that an assignment's left side names, which are several if it destructures. */
function partsOf(target: ts.Node): ts.Node[] {
  if (ts.isArrayLiteralExpression(target)) return target.elements.flatMap(partsOf);
  if (ts.isObjectLiteralExpression(target)) return target.properties.flatMap(partsOf);
  if (ts.isPropertyAssignment(target)) return partsOf(target.initializer);
  return [ts.isShorthandPropertyAssignment(target) ? target.name : target];
}

function rootOf(member: ts.Node): ts.Node {
  return ts.isPropertyAccessExpression(member) || ts.isElementAccessExpression(member)
    ? rootOf(member.expression)
    : member;
}

export function namesIn(binding: ts.BindingName): string[] {
  if (ts.isIdentifier(binding)) return [binding.text];
  return binding.elements.flatMap((element) => (ts.isBindingElement(element) ? namesIn(element.name) : []));
}

/** Whether a variable of this name is declared between `use` and `top`. Parameters do not count: they are the caller's. */
function isLocal(name: string, use: ts.Node, top: ts.Node): boolean {
  const declares = (list: ts.Node | undefined): boolean =>
    list !== undefined &&
    ts.isVariableDeclarationList(list) &&
    list.declarations.some((one) => namesIn(one.name).includes(name));
  for (let scope = use; ; scope = scope.parent) {
    if (
      ts.isBlock(scope) &&
      scope.statements.some((one) => ts.isVariableStatement(one) && declares(one.declarationList))
    )
      return true;
    if ((ts.isForStatement(scope) || ts.isForOfStatement(scope)) && declares(scope.initializer)) return true;
    if (scope === top) return false;
  }
}

export function effectsOf(...tops: (ts.Node | undefined)[]): Effects {
  const assigned = new Set<string>();
  let mutation: ts.Node | undefined;
  let jump: ts.Node | undefined;
  let returns = false;
  const visit = (node: ts.Node, top: ts.Node, inFunction: boolean, inLoop: boolean): void => {
    const target = targetOf(node);
    for (const part of target ? partsOf(target) : []) {
      const root = rootOf(part);
      if (!ts.isIdentifier(root) || isLocal(root.text, node, top)) continue;
      if (root === part) assigned.add(root.text);
      else mutation ??= node;
    }
    if (ts.isReturnStatement(node) && !inFunction) returns = true;
    if (ts.isThrowStatement(node) || (ts.isBreakOrContinueStatement(node) && !inLoop)) jump ??= node;
    const loops = ts.isIterationStatement(node, false) || ts.isSwitchStatement(node);
    ts.forEachChild(node, (child) => visit(child, top, inFunction || ts.isFunctionLike(node), inLoop || loops));
  };
  for (const top of tops) if (top) visit(top, top, false, false);
  return { assigned: [...assigned], mutation, jump, returns };
}
