/** How tightly each binary operator binds. jexl's own table has `&&` level with `||`, and `%` with `^`. */
export const PRECEDENCE = {
  "||": 1,
  "&&": 2,
  "==": 3,
  "!=": 3,
  "<": 3,
  "<=": 3,
  ">": 3,
  ">=": 3,
  "=~": 3,
  "!~": 3,
  in: 3,
  "+": 4,
  "-": 4,
  "*": 5,
  "/": 5,
  "//": 5,
  "%": 5,
  "^": 6,
} as const;

/** An operator that stands between two values. */
export type BinaryOperator = keyof typeof PRECEDENCE;

/** Apache Commons JEXL's words for operators. Each is an operator only after a value, and a name anywhere else. */
export const WORDS: Readonly<Record<string, BinaryOperator>> = {
  or: "||",
  and: "&&",
  eq: "==",
  ne: "!=",
  lt: "<",
  le: "<=",
  gt: ">",
  ge: ">=",
  div: "/",
  mod: "%",
};

/** What the names in an expression can stand for, as far as that changes how it is parsed. */
export interface Names {
  isVariable(name: string): boolean;
  /** Whether the user has a function of this name. */
  isFunction(name: string): boolean;
  /** Whether the function's second argument is a term for each item, as in `sum(lines, .qty)`. */
  takesTerm(name: string): boolean;
}

/** The deepest nesting allowed. Parsing, checking and running all recurse, and must not overflow the stack. */
export const MAX_DEPTH = 500;

/** What is said of an expression that passes `MAX_DEPTH`. */
export function tooDeep(): string {
  return `it nests more than ${MAX_DEPTH} deep. Split it, or move the logic into a function.`;
}

/** A literal's value, and for a number the digits that were written, which its value may have rounded. */
export interface Literal {
  readonly value: string | number | boolean | null;
  readonly digits?: string;
}

/** An expression as it was written. */
export type Syntax =
  | ({ readonly type: "literal" } & Literal)
  | { readonly type: "variable"; readonly name: string }
  /** `.name` with nothing before it. */
  | { readonly type: "relative"; readonly name: string }
  | { readonly type: "step"; readonly subject: Syntax; readonly name: string }
  | { readonly type: "index"; readonly subject: Syntax; readonly key: Syntax }
  | { readonly type: "filter"; readonly subject: Syntax; readonly test: Syntax }
  | { readonly type: "unary"; readonly operator: "!" | "negate"; readonly operand: Syntax }
  | { readonly type: "binary"; readonly operator: BinaryOperator; readonly left: Syntax; readonly right: Syntax }
  /** The elvis operator has no `consequent`. */
  | { readonly type: "ternary"; readonly test: Syntax; readonly consequent?: Syntax; readonly alternate: Syntax }
  | { readonly type: "call"; readonly name: string; readonly operands: readonly Syntax[] }
  /** `sum(subject, term)` and its like, where `term` reads an item with `.name`. */
  | { readonly type: "each"; readonly name: string; readonly subject: Syntax; readonly term: Syntax }
  | { readonly type: "list"; readonly items: readonly Syntax[] }
  | { readonly type: "object"; readonly keys: readonly string[]; readonly values: readonly Syntax[] };

/** The member of `Syntax` that has a given type. */
export type SyntaxOf<Type extends Syntax["type"]> = Extract<Syntax, { type: Type }>;
