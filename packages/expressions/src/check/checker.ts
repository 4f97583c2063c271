import { ExpressionError } from "../expression-error.ts";
import { list, objectWith } from "../operators/collections.ts";
import { equal, ORDERINGS, unequal, within } from "../operators/comparison.ts";
import { exactly, mark, markDigits, markItems, markRounded, withinExactly } from "../operators/exact.ts";
import { not } from "../operators/logic.ts";
import { toLookup, withinLookup } from "../operators/lookup.ts";
import { filter, index, member, step } from "../operators/members.ts";
import { matcher, type PatternEngine, wholeMatchWith } from "../operators/pattern.ts";
import type { Syntax, SyntaxOf } from "../syntax/grammar.ts";
import { apply, constant, type Read, type Tree, VARIABLES } from "../tree.ts";
import { aggregation, calculation, negation, totalBeside } from "./calculation.ts";
import { callOf, type Functions, isAggregate } from "./functions.ts";
import { isInvariant, loopOver } from "./invariants.ts";
import { likelyMeant } from "./likely-meant.ts";
import { isList, ITEM, type Paths, type Place, spell } from "./paths.ts";
import { condition, oneOf, plain, type Term, truthTest } from "./term.ts";

/** A value that further steps may be taken from. */
interface Located {
  readonly tree: Tree;
  readonly place?: Place;
}

type Access = SyntaxOf<"variable" | "relative" | "step" | "index" | "filter">;

const ELEMENT: Tree = { type: "input", name: "element" };

function isAccess(syntax: Syntax): syntax is Access {
  return ["variable", "relative", "step", "index", "filter"].includes(syntax.type);
}

/** `lines ?: []` as `lines`, whose items are of a known type. To `sum`, a missing list is empty anyway. */
function withoutFallback(syntax: Syntax): Syntax {
  const isEmptyList = (other: Syntax): boolean => other.type === "list" && other.items.length === 0;
  if (syntax.type === "ternary" && !syntax.consequent && isEmptyList(syntax.alternate)) return syntax.test;
  return syntax.type === "binary" && syntax.operator === "||" && isEmptyList(syntax.right) ? syntax.left : syntax;
}

/** A term as a comparison with an exact value takes it. */
function withDigits({ tree, marked }: Term): Tree {
  if (marked) return tree;
  return tree.type === "constant" ? constant(markDigits(tree.value)) : apply(markDigits, tree);
}

/** Checks the syntax of one expression, and picks the operator for each part of it. */
export class Checker {
  /** Whether a pattern has been met. */
  usesPattern = false;
  /** The most loops that have been met inside each other. */
  loopDepth = 0;
  /** Whether one of `functions` has been called. */
  usesFunction = false;
  /** The element of each loop that is being checked, the innermost last. */
  readonly #elements: Located[] = [];

  constructor(
    private readonly text: string,
    private readonly functions: Functions,
    private readonly variables: readonly string[] | undefined,
    private readonly paths: Paths,
    private readonly engine: PatternEngine | undefined,
  ) {}

  /** Checks a value. One that `in` or `sum` has `searched` never escapes, so its items may be marked and it may be shared. */
  term(syntax: Syntax, searched = false): Term {
    if (isAccess(syntax)) return this.#read(this.#locate(syntax), searched);
    switch (syntax.type) {
      case "literal": {
        // Syntax may have been through JSON, which has no -0 and no Infinity.
        const value = syntax.digits === undefined ? syntax.value : Number(syntax.digits);
        const rounded = markRounded(value, syntax.digits);
        return rounded ? { tree: constant(rounded), marked: true } : { tree: constant(value) };
      }
      case "list":
        return searched ? this.#haystack(syntax) : { tree: apply(list, ...this.#values(syntax.items)) };
      case "object":
        return { tree: apply(objectWith(syntax.keys), ...this.#values(syntax.values)) };
      case "call":
        return this.#call(syntax);
      case "each":
        return this.#aggregate(syntax.name, syntax.subject, syntax.term);
      case "unary": {
        const operand = this.term(syntax.operand);
        return syntax.operator === "negate"
          ? negation(operand)
          : { tree: apply(truthTest(operand, false), operand.tree) };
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

  #call({ name, operands }: SyntaxOf<"call">): Term {
    const { text, functions } = this;
    if (Object.hasOwn(functions, name)) this.usesFunction = true;
    if (!isAggregate(functions, name)) return { tree: callOf(text, functions, name, this.#values(operands)) };
    const [subject] = operands;
    if (subject && operands.length === 1) return this.#aggregate(name, subject);
    const fix = `Write ${name}(list), ${name}(lines, .qty) or ${name}([a, b, c]).`;
    throw new ExpressionError(text, `${name}() is given ${operands.length} arguments. ${fix}`);
  }

  #aggregate(name: string, written: Syntax, term?: Syntax): Term {
    const subject = withoutFallback(written);
    if (!term && !isAccess(subject)) {
      const { tree, ...items } = this.term(subject, true);
      return aggregation(name, tree, { ...items, unrounded: undefined, tree: ELEMENT });
    }
    const { tree, place } = this.#locate(subject);
    if (place && (place.kind === "exact" || typeof place.kind === "object")) {
      const fix = `Write ${name}(lines, .price) for a term of each item.`;
      throw new ExpressionError(this.text, `${name}() takes a list, which ${spell(place.path)} is not. ${fix}`);
    }
    const item = term ? this.#forEach(place, term) : this.#read(this.#elementOf(place), false);
    return aggregation(name, tree, item);
  }

  #elementOf(list: Place | undefined): Located {
    return { tree: ELEMENT, place: this.paths.follow(list, ITEM) };
  }

  /** Checks the body of a loop, in which `.name` reads an item of `list`. */
  #forEach(list: Place | undefined, body: Syntax): Term {
    this.#elements.push(this.#elementOf(list));
    this.loopDepth = Math.max(this.loopDepth, this.#elements.length);
    const term = this.term(body);
    this.#elements.pop();
    return term;
  }

  #binary({ operator, left, right }: SyntaxOf<"binary">, searched: boolean): Term {
    switch (operator) {
      case "&&":
      case "||":
        return this.#either(left, operator === "||", right, searched);
      case "=~":
        return { tree: this.#match(left, right) };
      case "!~":
        return { tree: apply(not, this.#match(left, right)) };
      case "in":
        return { tree: this.#search(left, right) };
      case "==":
      case "!=":
      case "<":
      case "<=":
      case ">":
      case ">=": {
        const [first, second] = [this.term(left), this.term(right)];
        const [a, b] = [this.#beside(second, first), this.#beside(first, second)];
        const compare = operator === "==" ? equal : operator === "!=" ? unequal : ORDERINGS[operator];
        if (a.marked || b.marked) return { tree: apply(exactly(compare), withDigits(a), withDigits(b)) };
        return { tree: apply(compare, a.tree, b.tree) };
      }
      default:
        return calculation(this.text, operator, this.term(left), this.term(right));
    }
  }

  #either(first: Syntax, keptIf: boolean, second: Syntax, searched: boolean): Term {
    const [left, right] = [this.term(first, searched), this.term(second, searched)];
    return oneOf({ type: "either", keeps: truthTest(left, keptIf), left: left.tree, right: right.tree }, left, right);
  }

  /** A term as it is compared with `other`: beside a date, quoted text is a date, and beside a decimal a total is exact. */
  #beside(other: Term | undefined, term: Term): Term {
    if (other?.exact) return totalBeside(other, term);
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
    const [exact, quoted] = [terms.find((term) => term.exact)?.exact, terms.find((term) => term.quoted)?.quoted];
    return { tree, marked: terms.some(({ marked }) => marked), exact, quoted };
  }

  #search(left: Syntax, right: Syntax): Tree {
    const needle = this.term(left);
    return this.#within(needle, right.type === "list" ? this.#haystack(right, needle) : this.term(right, true));
  }

  #within(needle: Term, { tree, marked }: Term): Tree {
    // Searching the whole list again for each element of a loop would take quadratic time.
    if (this.#elements.length > 0 && tree.type !== "constant" && isInvariant(tree)) {
      return apply(withinLookup, needle.tree, { type: "once", tree: apply(toLookup, tree) });
    }
    return apply(needle.marked || marked ? withinExactly : within, needle.tree, tree);
  }

  #match(left: Syntax, right: Syntax): Tree {
    if (right.type === "list") return this.#search(left, right);
    const located = isAccess(right) ? this.#locate(right) : undefined;
    if (located && isList(located.place)) return this.#within(this.term(left), this.#read(located, true));
    // A pattern taken from the data would let a client choose one that never finishes.
    if (right.type !== "literal" || typeof right.value !== "string") {
      const problem = 'the right side of =~ must be a quoted pattern, such as "[a-z]+", or a list.';
      throw new ExpressionError(this.text, `${problem} For a list that no param declares, use in.`);
    }
    const subject = plain(this.term(left));
    this.usesPattern = true;
    try {
      return apply(matcher(wholeMatchWith(right.value, this.engine)), subject);
    } catch (cause) {
      throw new ExpressionError(this.text, `the pattern after =~ is not valid (${String(cause)}).`, { cause });
    }
  }

  #read({ tree, place }: Located, searched: boolean): Term {
    if (!place) return { tree };
    this.paths.read(place);
    if (place.kind === "exact") return { tree: apply(mark, tree), marked: true, exact: place.path };
    if (typeof place.kind === "object") return { tree, quoted: { path: place.path, as: place.kind } };
    const item = searched && isList(place) ? this.paths.follow(place, ITEM) : undefined;
    return item?.kind === "exact" ? { tree: apply(markItems, tree), marked: true, exact: item.path } : { tree };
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
        const test = condition(this.#forEach(place, syntax.test));
        return { tree: loopOver(filter, tree, test), place: place && { path: place.path, kind: "matches" } };
      }
    }
  }

  #variable(name: string): Located {
    const { variables } = this;
    if (variables && !variables.includes(name)) {
      const meant = likelyMeant(name, variables) ?? `${variables[0]}.${name}`;
      const problem = `unknown variable "${name}": it can read ${variables.join(", ").replace(/, (?=\w+$)/, " and ")}.`;
      throw new ExpressionError(this.text, `${problem} Did you mean "${meant}"?`);
    }
    const input: Tree = { type: "input", name: VARIABLES[variables?.indexOf(name) ?? 0] ?? "first" };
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
