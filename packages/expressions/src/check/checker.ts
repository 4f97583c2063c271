import { ExpressionError } from "../expression-error.ts";
import { ARITHMETIC, negate } from "../operators/arithmetic.ts";
import { list, objectWith } from "../operators/collections.ts";
import { equal, ORDERINGS, unequal, within } from "../operators/comparison.ts";
import { exactly, mark, markItems, markRounded, withinExactly } from "../operators/exact.ts";
import { index, member, step } from "../operators/members.ts";
import { matcher, wholeMatch } from "../operators/pattern.ts";
import type { Syntax, SyntaxOf } from "../syntax/grammar.ts";
import { apply, constant, type Read, type Tree } from "../tree.ts";
import { callOf, type Functions } from "./functions.ts";
import { likelyMeant } from "./likely-meant.ts";
import { isList, ITEM, type Paths, type Place, spell } from "./paths.ts";
import { condition, oneOf, plain, type Term, truthTest } from "./term.ts";

/** A value that further steps may be taken from. */
interface Located {
  readonly tree: Tree;
  readonly place?: Place;
}

type Access = SyntaxOf<"variable" | "relative" | "step" | "index" | "filter">;

const COMPARISONS = { "==": equal, "!=": unequal, ...ORDERINGS };
const ACCESSES = new Set<Syntax["type"]>(["variable", "relative", "step", "index", "filter"]);

function isAccess(syntax: Syntax): syntax is Access {
  return ACCESSES.has(syntax.type);
}

/** Checks the syntax of one expression, and picks the operator for each part of it. */
export class Checker {
  /** The element of each filter that is being checked, the innermost last. */
  readonly #elements: Located[] = [];

  constructor(
    private readonly text: string,
    private readonly functions: Functions,
    private readonly variables: readonly string[] | undefined,
    private readonly paths: Paths,
  ) {}

  /** Checks a value. One that `in` has `searched` never escapes, so its items may be marked and it may be shared. */
  term(syntax: Syntax, searched = false): Term {
    if (isAccess(syntax)) return this.#read(syntax, searched);
    switch (syntax.type) {
      case "literal": {
        const rounded = markRounded(syntax.value, syntax.digits);
        return rounded ? { tree: constant(rounded), marked: true } : { tree: constant(syntax.value) };
      }
      case "list":
        return searched ? this.#haystack(syntax) : { tree: apply(list, ...this.#values(syntax.items)) };
      case "object":
        return { tree: apply(objectWith(syntax.keys), ...this.#values(syntax.values)) };
      case "call":
        return { tree: callOf(this.text, this.functions, syntax.name, this.#values(syntax.operands)) };
      case "unary": {
        if (syntax.operator === "negate") return { tree: apply(negate, this.#number(syntax.operand)) };
        const operand = this.term(syntax.operand);
        return { tree: apply(truthTest(operand, false), operand.tree) };
      }
      case "binary":
        return this.#binary(syntax, searched);
      case "ternary": {
        if (!syntax.consequent) return this.#either(syntax.test, true, syntax.alternate, searched);
        const test = condition(this.term(syntax.test));
        const yes = this.term(syntax.consequent, searched);
        const no = this.term(syntax.alternate, searched);
        return oneOf({ type: "choice", test, consequent: yes.tree, alternate: no.tree }, yes, no);
      }
    }
  }

  #values(syntaxes: readonly Syntax[]): Tree[] {
    return syntaxes.map((syntax) => plain(this.term(syntax)));
  }

  #binary({ operator, left, right }: SyntaxOf<"binary">, searched: boolean): Term {
    switch (operator) {
      case "&&":
      case "||":
        return this.#either(left, operator === "||", right, searched);
      case "=~":
        return { tree: apply(matcher(this.#pattern(right)), plain(this.term(left))) };
      case "in": {
        const needle = this.term(left);
        const haystack = right.type === "list" ? this.#haystack(right, needle) : this.term(right, true);
        return { tree: apply(needle.marked || haystack.marked ? withinExactly : within, needle.tree, haystack.tree) };
      }
      case "==":
      case "!=":
      case "<":
      case "<=":
      case ">":
      case ">=": {
        const [first, second] = [this.term(left), this.term(right)];
        const [a, b] = [this.#beside(second, first), this.#beside(first, second)];
        const compare = COMPARISONS[operator];
        return { tree: apply(a.marked || b.marked ? exactly(compare) : compare, a.tree, b.tree) };
      }
      default:
        return { tree: apply(ARITHMETIC[operator], this.#number(left), this.#number(right)) };
    }
  }

  #either(first: Syntax, keptIf: boolean, second: Syntax, searched: boolean): Term {
    const [left, right] = [this.term(first, searched), this.term(second, searched)];
    return oneOf({ type: "either", keeps: truthTest(left, keptIf), left: left.tree, right: right.tree }, left, right);
  }

  /** A term as it is compared with `other`: beside a date, quoted text is a date. */
  #beside(other: Term | undefined, term: Term): Term {
    const { tree } = term;
    if (!other?.quoted || tree.type !== "constant" || typeof tree.value !== "string") return term;
    const { path, as } = other.quoted;
    const value = as.read(tree.value);
    if (value !== undefined) return { tree: constant(value) };
    throw new ExpressionError(this.text, `${spell(path)} cannot be compared with "${tree.value}". Use ${as.expected}.`);
  }

  #haystack({ items }: SyntaxOf<"list">, needle?: Term): Term {
    const terms = items.map((item) => this.#beside(needle, this.term(item)));
    const trees = terms.map(({ tree }) => tree);
    const isConstant = trees.every((tree) => tree.type === "constant");
    const tree = isConstant ? constant(trees.map(({ value }) => value)) : apply(list, ...trees);
    return { tree, marked: terms.some(({ marked }) => marked) };
  }

  #number(syntax: Syntax): Tree {
    const term = this.term(syntax);
    if (!term.exact) return plain(term);
    const problem = `${spell(term.exact)} is an exact number, which arithmetic would round.`;
    throw new ExpressionError(this.text, `${problem} Compare it as it is, or calculate in a function.`);
  }

  #pattern(syntax: Syntax): RegExp {
    // A pattern taken from the data would let a client choose one that never finishes.
    if (syntax.type !== "literal" || typeof syntax.value !== "string") {
      throw new ExpressionError(this.text, 'the right side of =~ must be a quoted pattern, such as "[a-z]+".');
    }
    try {
      return wholeMatch(syntax.value);
    } catch (cause) {
      throw new ExpressionError(this.text, `the pattern after =~ is not valid (${String(cause)}).`, { cause });
    }
  }

  #read(syntax: Access, searched: boolean): Term {
    const { tree, place } = this.#locate(syntax);
    if (!place) return { tree };
    this.paths.read(place);
    if (place.kind === "exact") return { tree: apply(mark, tree), marked: true, exact: place.path };
    if (typeof place.kind === "object") return { tree, quoted: { path: place.path, as: place.kind } };
    const hasExactItems = searched && isList(place) && this.paths.follow(place, ITEM)?.kind === "exact";
    return hasExactItems ? { tree: apply(markItems, tree), marked: true } : { tree };
  }

  #locate(syntax: Syntax): Located {
    if (!isAccess(syntax)) return { tree: plain(this.term(syntax)) };
    switch (syntax.type) {
      case "variable":
        return this.#variable(syntax.name);
      case "relative": {
        const element = this.#elements.at(-1);
        return element ? this.#named(element, syntax.name, member) : this.#variable(syntax.name);
      }
      case "step":
        return this.#named(this.#locate(syntax.subject), syntax.name, step);
      case "index": {
        const { key } = syntax;
        const subject = this.#locate(syntax.subject);
        if (key.type === "literal" && typeof key.value === "string") return this.#named(subject, key.value, member);
        const place = this.paths.follow(subject.place, ITEM);
        return { tree: apply(index, subject.tree, plain(this.term(key))), place };
      }
      case "filter": {
        const { tree, place } = this.#locate(syntax.subject);
        this.#elements.push({ tree: { type: "input", name: "element" }, place: this.paths.follow(place, ITEM) });
        const test = condition(this.term(syntax.test));
        this.#elements.pop();
        return { tree: { type: "filter", subject: tree, test }, place: place && { path: place.path, kind: "matches" } };
      }
    }
  }

  #variable(name: string): Located {
    const { variables } = this;
    if (variables && !variables.includes(name)) {
      const meant = likelyMeant(name, variables) ?? `${variables[0]}.${name}`;
      const problem = `unknown variable "${name}": it can read ${variables.join(" and ")}.`;
      throw new ExpressionError(this.text, `${problem} Did you mean "${meant}"?`);
    }
    const input: Tree = { type: "input", name: name === variables?.[1] ? "second" : "first" };
    const tree: Tree = variables ? input : { type: "member", read: member, subject: input, key: name };
    return { tree, place: this.paths.start(name) };
  }

  #named({ tree, place }: Located, key: string, read: Read): Located {
    if (place?.kind === "list" && key !== "length") {
      const name = spell(place.path);
      const fix = `Use an index, ${name}[0].${key}, or a filter, ${name}[.${key} == 1].`;
      throw new ExpressionError(this.text, `${name} is a list, so it has no "${key}". ${fix}`);
    }
    return { tree: { type: "member", read, subject: tree, key }, place: this.paths.follow(place, key) };
  }
}
