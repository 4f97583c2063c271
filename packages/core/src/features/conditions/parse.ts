/** Checks a bean's Jexl texts against its params, where the bean is defined. */
import {
  ExpressionError,
  parseExpression,
  type Expression,
  type Functions,
  type Kind,
  type Step,
} from "@parambind/expressions/internal";
import { readsOf } from "../../model/attributes.ts";
import type { Condition } from "../../model/condition.ts";
import { suggestion } from "../../model/options.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { Kinds, Undeclared, type Readable } from "./kinds.ts";

function expressionOf(text: string, bean: Readable, functions: Functions, owner: string, kinds: Kinds): Expression {
  const kindOf = ([variable, ...path]: readonly Step[]): Kind => {
    const kind = variable === "bean" ? kinds.inBean(bean, bean.attributes, path, false) : "other";
    if (!(kind instanceof Undeclared)) return kind;
    const renamed = bean.members.find(({ name, attribute }) => name === kind.name && attribute[0] !== name);
    const fix = renamed
      ? ` That param is bound to "${renamed.attribute.join(".")}".`
      : suggestion(kind.name, kind.known);
    throw new SchemaError(`bean: ${owner} "${text}" reads "${kind.name}", which no param fills.${fix}`);
  };
  try {
    return parseExpression(text, { functions, variables: ["bean", "locals"], kindOf });
  } catch (error) {
    throw error instanceof ExpressionError
      ? new SchemaError(`bean: ${owner}: ${error.message}`, { cause: error })
      : error;
  }
}

/** Parses a Jexl text for a bean. `owner` says where it stands, for the error if it is wrong. */
export function conditionOf(text: string, bean: Readable, functions: Functions, owner: string): Condition {
  const kinds = new Kinds(false);
  const expression = expressionOf(text, bean, functions, owner, kinds);
  const paths = expression.reads.filter(([variable]) => variable === "bean").map((path) => path.slice(1));
  return {
    expression: () => (kinds.metLazy ? expressionOf(text, bean, functions, owner, new Kinds(true)) : expression),
    paths,
    reads: paths.flatMap((path) => readsOf(bean.attributes, path)),
  };
}
