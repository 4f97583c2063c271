/** Checks a bean's Jexl texts against its params. */
import {
  ExpressionError,
  parseExpression,
  type Expression,
  type Functions,
  type Kind,
  type ParseOptions,
  type PatternEngine,
  type Step,
} from "@parambind/expressions/internal";
import { readsOf } from "../../model/attributes.ts";
import type { Condition, OuterPath } from "../../model/condition.ts";
import { suggestion } from "../../model/options.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { Kinds, Undeclared, type Readable } from "./kinds.ts";

/** What a condition may read. */
export const VARIABLES: readonly string[] = ["bean", "locals", "parent", "root"];

/** The kind of an attribute of a bean, or a `SchemaError` that starts with `reader` if the bean has no such attribute. */
function kindIn(bean: Readable, path: readonly Step[], kinds: Kinds, reader: string): Kind {
  const kind = kinds.inBean(bean, bean.attributes, path, false);
  if (!(kind instanceof Undeclared)) return kind;
  const renamed = bean.members.find(({ name, attribute }) => name === kind.name && attribute[0] !== name);
  const fix = renamed ? ` That param is bound to "${renamed.attribute.join(".")}".` : suggestion(kind.name, kind.known);
  throw new SchemaError(`${reader} reads "${kind.name}", which no param fills.${fix}`);
}

/** The beans around the one that has a condition. The outermost has no `parent`. */
export type Around = Readonly<Partial<Record<OuterPath["variable"], Readable>>>;

/** A condition's expression, checked against the beans around its own too. */
export function expressionAmong(
  { expression, text, checkOuter }: Condition,
  around: Around,
  opensLazy = true,
): Expression {
  const kinds = new Kinds(opensLazy);
  return expression(([variable, ...path]) => {
    const bean = variable === "parent" ? around.parent : around.root;
    if (bean) checkOuter?.(bean.attributes);
    return bean ? kindIn(bean, path, kinds, `bean: "${text}", in its ${String(variable)},`) : "other";
  }, opensLazy);
}

/** Parses a Jexl text for a bean. `owner` says where it stands, for the error if it is wrong. */
export function conditionOf(
  text: string,
  bean: Readable,
  functions: Functions,
  owner: string,
  pattern?: PatternEngine,
): Condition {
  return conditionBy(parseExpression, text, bean, functions, owner, pattern);
}

/** `conditionOf`, with `parse` in place of Jexl's parser. */
export function conditionBy(
  parse: (text: string, options: ParseOptions) => Expression,
  text: string,
  bean: Readable,
  functions: Functions,
  owner: string,
  pattern?: PatternEngine,
): Condition {
  function parsed(kinds: Kinds, kindAround?: (path: readonly Step[]) => Kind): Expression {
    const kindOf = (steps: readonly Step[]): Kind => {
      const [variable, ...path] = steps;
      if (variable === "bean") return kindIn(bean, path, kinds, `bean: ${owner} "${text}"`);
      return (variable !== "locals" && kindAround?.(steps)) || "other";
    };
    try {
      return parse(text, { functions, variables: VARIABLES, kindOf, pattern });
    } catch (error) {
      throw error instanceof ExpressionError
        ? new SchemaError(`bean: ${owner}: ${error.message}`, { cause: error })
        : error;
    }
  }

  const kinds = new Kinds(false);
  const expression = parsed(kinds);
  const paths = expression.reads.filter(([variable]) => variable === "bean").map((path) => path.slice(1));
  return {
    expression: (kindAround, opensLazy = true) =>
      kinds.metLazy || kindAround ? parsed(new Kinds(opensLazy), kindAround) : expression,
    text,
    engine: pattern,
    outer: expression.reads.flatMap(([variable, ...path]) =>
      variable === "parent" || variable === "root" ? { variable, path } : [],
    ),
    paths,
    reads: paths.flatMap((path) => readsOf(bean.attributes, path)),
  };
}
