/** Jexl in a page. It has no parser, since the server has parsed every text. */
import { checkExpression, type Expression, type ParseOptions } from "@parambind/expressions/internal";
import type { Parsed } from "../data/browser.ts";
import { conditionBy } from "../features/conditions/parse.ts";
import { conditions } from "../features/conditions/stage.ts";
import { SchemaError } from "../model/schema-error.ts";
import type { Feature } from "../runtime/walker.ts";
import { beanConditions } from "../types/bean/conditions.ts";
import type { Wiring } from "../types/param.ts";

/** What a copy that has conditions needs. */
export interface Jexl extends Pick<Wiring, "beanConditions" | "conditionOf"> {
  readonly stage: Feature;
}

/** The Jexl that runs these texts. */
export function jexlFor(parsed: Parsed): Jexl {
  const byText = new Map(parsed);
  function parse(text: string, options: ParseOptions): Expression {
    const syntax = byText.get(text);
    if (!syntax) throw new SchemaError(`The server has not parsed "${text}".`);
    return checkExpression(text, syntax, options);
  }
  return { stage: conditions, beanConditions, conditionOf: (...args) => conditionBy(parse, ...args) };
}
