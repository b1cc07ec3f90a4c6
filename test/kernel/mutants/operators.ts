// The ways to damage the kernel. Each takes a node, and gives the texts to put in its place.
import { Node, SyntaxKind } from "ts-morph";

const text = (node) => node.getText();
const calleeOf = (node) => (Node.isCallExpression(node) ? text(node.getExpression()) : "");
const operatorOf = (node) => (Node.isBinaryExpression(node) ? text(node.getOperatorToken()) : "");
const sidesOf = (node) => [node.getLeft(), node.getRight()].map(text);
const isIn = (node, ...files) => files.includes(node.getSourceFile().getBaseName());
const isArgumentOf = (node, callee) =>
  calleeOf(node.getParent()).endsWith(callee) && node.getParent().getArguments().includes(node);

function refuses(statement) {
  if (Node.isBlock(statement)) return statement.getStatements().some(refuses);
  if (Node.isExpressionStatement(statement))
    return calleeOf(statement.getExpression()) === "refuse";
  return Node.isThrowStatement(statement);
}

/** For the condition of a guard, the value that avoids its refusal. */
function passingValue(node) {
  const guard = node.getParent();
  if (!Node.isIfStatement(guard) || guard.getExpression() !== node) return undefined;
  if (refuses(guard.getThenStatement())) return "false";
  return guard.getNextSiblings().some(Node.isThrowStatement) ? "true" : undefined;
}

const isInGuard = (node) => [node, ...node.getAncestors()].some(passingValue);

/** Elsewhere a condition mostly opens a shortcut, so it is only made to hold more often. */
const isDelicate = (node) => isInGuard(node) || isIn(node, "terms.ts", "refutation.ts");

function condition(node) {
  if (passingValue(node)) return [passingValue(node)];
  const parent = node.getParent();
  const decides =
    (Node.isIfStatement(parent) && parent.getExpression() === node) ||
    (Node.isConditionalExpression(parent) && parent.getCondition() === node);
  return decides && (isDelicate(node) ? ["false", "true"] : ["true"]);
}

function operand(node) {
  const operator = operatorOf(node);
  return (operator === "&&" || (operator === "||" && isDelicate(node))) && sidesOf(node);
}

function comparison(node) {
  const operator = operatorOf(node);
  if (!/^([<>]=?|[!=]==)$/.test(operator)) return [];
  const [a, b] = sidesOf(node);
  if (/[<>]/.test(operator)) {
    const moved = [`${a} ${operator} ${b} + 1`, `${a} ${operator} ${b} - 1`];
    return isDelicate(node) && b !== "SMALL" && moved;
  }
  const type = node.getLeft().getType().getNonNullableType();
  if (isInGuard(node) && type.isNumber() && b !== "0") {
    return (operator === "!==" ? ["<", ">"] : ["<=", ">="]).map((loose) => `${a} ${loose} ${b}`);
  }
  // Two constants may share a name.
  return type.getSymbol()?.getName() === "ConstantSymbol" && [`${a}.name ${operator} ${b}.name`];
}

function check(node) {
  const callee = calleeOf(node);
  if (Node.isExpressionStatement(node)) {
    return /^(check[A-Z]|seal$|refuse$|apply$)/.test(calleeOf(node.getExpression())) &&
      !Node.isIfStatement(node.getParent())
      ? [";"]
      : [];
  }
  if (callee === "claimOf") return [`${text(node.getArguments()[1])}.conclusion`];
  if (!/^check[A-Z]/.test(callee) || Node.isExpressionStatement(node.getParent())) return [];
  // A check whose value is used returns its second argument.
  return node.getArguments().slice(1, 2).map(text);
}

function freeze(node) {
  const freezes = ["Object.freeze", "freezeExtension"].includes(text(node));
  const called = Node.isCallExpression(node.getParent());
  return freezes && called && ["((x) => x)"];
}

function copy(node) {
  if (calleeOf(node) === "Int32Array.from") return node.getArguments().map(text);
  const elements = Node.isArrayLiteralExpression(node) ? node.getElements() : [];
  const copies = elements.length === 1 && Node.isSpreadElement(elements[0]);
  return copies && [text(elements[0].getExpression())];
}

function hypotheses(node) {
  if (!isIn(node, "rules.ts")) return [];
  if (calleeOf(node) === "union") return node.getArguments().map(text);
  if (calleeOf(node) === "hypotheses.map") return ["hypotheses"];
  if (calleeOf(node) === "hypotheses.find") {
    return ["slice(1)", "slice(0, -1)"].map((part) => text(node).replace(".", `.${part}.`));
  }
  const given = isArgumentOf(node, "conclude") && node.getParent().getArguments()[0] === node;
  return (calleeOf(node) === "without" || (given && text(node) !== "NONE")) && ["NONE"];
}

function clause(node) {
  if (!isArgumentOf(node, "clauses.push") || text(node) === "0") return [];
  return ["...[]", `-(${text(node)})`];
}

/** Binders' depths, masks, and positions in a certificate. */
function arithmetic(node) {
  if (!isIn(node, "terms.ts", "refutation.ts")) return [];
  // A size only chooses between two traversals, and a refusal's text decides nothing.
  const within = (each) =>
    Node.isThrowStatement(each) || (Node.isVariableDeclaration(each) && each.getName() === "size");
  if (node.getAncestors().some(within)) return [];
  if (/^Math\.(abs|max)$/.test(calleeOf(node))) return node.getArguments().map(text);
  if (Node.isNumericLiteral(node) && isArgumentOf(node, "rebuild")) {
    return text(node) === "0" ? [] : ["0"];
  }
  if (operatorOf(node) === "|") return sidesOf(node);
  return ["+", "-"].includes(operatorOf(node)) && sidesOf(node).slice(0, 1);
}

function quantifier(node) {
  const other = { every: "some", some: "every" }[
    node.getKind() === SyntaxKind.Identifier && text(node)
  ];
  return other && [other];
}

const operators = [
  condition,
  operand,
  comparison,
  quantifier,
  arithmetic,
  check,
  freeze,
  copy,
  hypotheses,
  clause,
];

export const replacementsOf = (node) => [...new Set(operators.flatMap((each) => each(node) || []))];
