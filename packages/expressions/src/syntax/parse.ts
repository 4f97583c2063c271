// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- an ambient module cannot be imported
/// <reference path="./jexl.d.ts" />
import Parser from "jexl/dist/parser/Parser.js";
import { ExpressionError } from "../expression-error.ts";
import {
  type BinaryOperator,
  type Literal,
  MAX_DEPTH,
  type Names,
  PRECEDENCE,
  type Syntax,
  tooDeep,
} from "./grammar.ts";
import { type Token, tokenize, unexpected } from "./tokens.ts";

/** jexl's tree. Its parser leaves a hole where a value was left out, as in `a[]` or `a ? b :`. */
type JexlNode =
  | { type: "Literal"; value: Literal }
  | { type: "Identifier"; value: string; from?: JexlNode; relative?: boolean }
  | { type: "UnaryExpression"; operator: "!" | "negate"; right: JexlNode }
  | { type: "BinaryExpression"; operator: BinaryOperator; left: JexlNode; right: JexlNode }
  | { type: "ConditionalExpression"; test: JexlNode; consequent: JexlNode; alternate: JexlNode }
  | { type: "FilterExpression"; subject: JexlNode; expr: JexlNode }
  | { type: "FunctionCall"; name: string; args: JexlNode[] }
  | { type: "ArrayLiteral"; value: JexlNode[] }
  | { type: "ObjectLiteral"; value: Record<string, JexlNode> }
  | null
  | undefined;

function grammar(): ConstructorParameters<typeof Parser>[0] {
  const levels = Object.entries({ ...PRECEDENCE, "!": Infinity, negate: Infinity });
  return { elements: Object.fromEntries(levels.map(([operator, precedence]) => [operator, { precedence }])) };
}

// jexl assigns an object literal's keys to a plain object, so every name goes in behind a prefix that makes
// `__proto__` harmless. The prefix alone is a name that nobody can write, and stands for "the value itself".
const PREFIX = "#";
const ITSELF = { type: "identifier", value: PREFIX, raw: "" };
const DOT = { type: "dot", value: ".", raw: "" };

/** Parses an expression with jexl's parser, or throws an `ExpressionError`. */
export function parse(text: string, names: Names): Syntax {
  const tokens = tokenize(text, names);
  if (tokens.length === 0) throw new ExpressionError(text, "it is empty. Write a condition, or leave it out.");
  // jexl passes each token down through every ternary before it, so a long chain takes seconds to parse.
  if (tokens.filter(({ raw }) => raw === "?").length > MAX_DEPTH) {
    throw new ExpressionError(text, `it has more than ${MAX_DEPTH} ternaries. Look the value up in an object instead.`);
  }
  const parser = new Parser(grammar());
  tokens.forEach((token, at) => {
    if (token.raw === "(" && token.followsValue && (tokens[at - 1]?.raw === "]" || tokens[at - 2]?.raw === ".")) {
      // jexl would take `a.f()` for `f()`.
      throw new ExpressionError(text, "a value has no methods. Pass a function in `functions`, and write f(x) or x|f.");
    }
    try {
      for (const each of forJexl(token)) parser.addToken(each);
    } catch {
      throw unexpected(text, token);
    }
  });
  let root: JexlNode;
  try {
    root = parser.complete() as JexlNode; // The parser is untyped.
  } catch (cause) {
    throw new ExpressionError(text, "it ends too early. Complete the last operator, or remove it.", { cause });
  }
  return toSyntax(text, root, names);
}

function forJexl(token: Token): Pick<Token, "type" | "value" | "raw">[] {
  if (token.type === "identifier") return [{ ...token, value: PREFIX + token.raw }];
  // jexl takes `?` after a name but not after a call, and `[` not after a literal.
  if (token.followsValue && (token.raw === "?" || token.raw === "[")) return [DOT, ITSELF, token];
  // jexl forgets parentheses, and so misreads `(!a).b`. It keeps a call.
  if (!token.followsValue && token.raw === "(") return [ITSELF, token];
  return [token];
}

function toSyntax(text: string, root: JexlNode, names: Names): Syntax {
  // jexl's own mark on a filter misses a `.name` inside parentheses or a call, as in `a[size(.tags) > 1]`.
  function convert(node: JexlNode, depth: number, brackets: { relative: boolean }): Syntax {
    if (!node) throw new ExpressionError(text, "a value is missing. Look for empty brackets or a bare colon.");
    if (depth > MAX_DEPTH) throw new ExpressionError(text, tooDeep());
    const child = (inner: JexlNode): Syntax => convert(inner, depth + 1, brackets);

    switch (node.type) {
      case "Literal":
        return { type: "literal", ...node.value };
      case "Identifier": {
        const name = unprefixed(node.value);
        if (!name) return convert(node.from, depth, brackets);
        if (node.from) return { type: "step", subject: child(node.from), name };
        if (node.relative) brackets.relative = true;
        return { type: node.relative ? "relative" : "variable", name };
      }
      case "UnaryExpression":
        return { type: "unary", operator: node.operator, operand: child(node.right) };
      case "BinaryExpression":
        return { type: "binary", operator: node.operator, left: child(node.left), right: child(node.right) };
      case "ConditionalExpression": {
        const test = child(node.test);
        const consequent = node.consequent ? child(node.consequent) : undefined;
        return { type: "ternary", test, consequent, alternate: child(node.alternate) };
      }
      case "FilterExpression": {
        const subject = child(node.subject);
        const own = { relative: false };
        const inside = convert(node.expr, depth + 1, own);
        return own.relative ? { type: "filter", subject, test: inside } : { type: "index", subject, key: inside };
      }
      case "FunctionCall": {
        const name = unprefixed(node.name);
        if (node.args.length === 2 && names.takesTerm(name)) {
          const own = { relative: false };
          const [subject, term] = [child(node.args[0]), convert(node.args[1], depth + 1, own)];
          if (own.relative) return { type: "each", name, subject, term };
          const fix = `Write ${name}(lines, .qty), or ${name}([a, b]) for two values.`;
          throw new ExpressionError(text, `the second argument of ${name}() must read an item. ${fix}`);
        }
        if (name) return { type: "call", name, operands: node.args.map(child) };
        if (node.args.length > 1)
          throw new ExpressionError(text, "parentheses hold one value. Write a list as [a, b].");
        return child(node.args[0]);
      }
      case "ArrayLiteral":
        return { type: "list", items: node.value.map(child) };
      case "ObjectLiteral": {
        const keys = Object.keys(node.value).map(unprefixed);
        return { type: "object", keys, values: Object.values(node.value).map(child) };
      }
    }
  }
  return convert(root, 0, { relative: false });
}

function unprefixed(name: string): string {
  return name.slice(PREFIX.length);
}
