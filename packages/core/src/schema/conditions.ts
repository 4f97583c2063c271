/** Checks a bean's Jexl texts against its params, where the bean is defined. */
import {
  abandon,
  ExpressionError,
  isThenable,
  ITEM,
  parseExpression,
  type Functions,
  type Kind,
} from "@parambind/expressions/internal";
import { readsOf } from "./attributes.ts";
import type { Attributes, BeanForm, Condition, Definition } from "./definition.ts";
import { suggestion } from "./options.ts";
import { SchemaError } from "./schema-error.ts";

/** The part of a bean that its expressions are checked against. */
export type Readable = Pick<BeanForm, "members" | "attributes" | "type" | "factory">;

type Path = readonly (string | typeof ITEM)[];

/** An attribute that no param fills, with the names that could have been meant. */
interface Undeclared {
  readonly name: string;
  readonly known: readonly string[];
}

function kindInBean(bean: Readable, attributes: Attributes, path: Path, inherited: boolean): Kind | Undeclared {
  const [step, ...rest] = path;
  if (step === undefined || step === ITEM) return "other";
  // An entity has attributes of its own, at every depth.
  const isOpen = inherited || bean.type !== undefined || bean.factory !== undefined;
  const attribute = attributes.get(step);
  if (attribute === undefined) return isOpen ? "other" : { name: step, known: [...attributes.keys()] };
  if (typeof attribute !== "number") return kindInBean(bean, attribute, rest, isOpen);
  const member = bean.members[attribute];
  return member ? kindIn(member.definition, rest, isOpen) : "other";
}

function kindIn({ form, options }: Definition, path: Path, isOpen: boolean): Kind | Undeclared {
  if (options.transform) return "other";
  switch (form.kind) {
    case "scalar":
      return path.length === 0 && form.exact ? "exact" : "other";
    case "bean":
      return kindInBean(form, form.attributes, path, isOpen);
    case "list":
      if (path.length === 0) return "list";
      return path[0] === ITEM ? kindIn(form.item, path.slice(1), false) : "other";
    case "map":
      return path.length === 0 ? "other" : kindIn(form.value, path.slice(1), false);
    case "json":
      return kindIn(form.inner, path, isOpen);
    case "union": {
      const kinds = [...form.variants.values()].map((variant) => kindIn(variant, path, false));
      const declared = new Set(kinds.filter((kind) => typeof kind === "string"));
      return declared.size > 1 ? "other" : ([...declared, ...kinds][0] ?? "other");
    }
    default:
      return "other";
  }
}

/** A bean's `functions`, each made to throw a `SchemaError` rather than give an expression a promise. */
export function synchronous(functions: Functions = {}): Functions {
  const guarded = Object.entries(functions).map(([name, run]) => {
    const problem = `bean: function "${name}" returns a promise, which an expression cannot wait for. Use a validator.`;
    if (Object.prototype.toString.call(run) === "[object AsyncFunction]") throw new SchemaError(problem);
    const call = (...args: unknown[]): unknown => {
      const result = run(...args);
      if (!isThenable(result)) return result;
      abandon(result);
      throw new SchemaError(problem);
    };
    return [name, call] as const;
  });
  return Object.fromEntries(guarded);
}

/** Parses a Jexl text for a bean. `owner` says where it stands, for the error if it is wrong. */
export function conditionOf(text: string, bean: Readable, functions: Functions, owner: string): Condition {
  const kindOf = ([variable, ...path]: Path): Kind => {
    const kind = variable === "bean" ? kindInBean(bean, bean.attributes, path, false) : "other";
    if (typeof kind === "string") return kind;
    const renamed = bean.members.find(({ name, attribute }) => name === kind.name && attribute[0] !== name);
    const fix = renamed
      ? ` That param is bound to "${renamed.attribute.join(".")}".`
      : suggestion(kind.name, kind.known);
    throw new SchemaError(`bean: ${owner} "${text}" reads "${kind.name}", which no param fills.${fix}`);
  };
  try {
    const expression = parseExpression(text, { functions, variables: ["bean", "locals"], kindOf });
    const paths = expression.reads.filter(([variable]) => variable === "bean").map((path) => path.slice(1));
    return { expression, paths, reads: paths.flatMap((path) => readsOf(bean.attributes, path)) };
  } catch (error) {
    throw error instanceof ExpressionError
      ? new SchemaError(`bean: ${owner}: ${error.message}`, { cause: error })
      : error;
  }
}
