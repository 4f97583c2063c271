/**
 * The small build cannot run the params of the main entry point. The other builds could, and refuse them here, so that
 * what works in development works in production.
 */
import { containerOf, type Definition } from "../../model/definition.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { childrenOf } from "../../model/visit.ts";

/** The `args` of each param, which stay the same where a `p.lazy` copies its definition. */
const own = new WeakSet<object>();

/** Throws a `SchemaError` for a param that `parambind/mini` did not build. */
export function checkOwn(definition: Definition): void {
  if (own.has(definition.args)) return;
  throw new SchemaError(
    `This ${definition.name} is not a param of "parambind/mini". Build it with that, or use "parambind", which takes both.`,
  );
}

/** Notes a param that has just been defined, and checks those that it holds. */
export function admit(definition: Definition): void {
  own.add(definition.args);
  // What a `p.lazy` stands for cannot be looked up yet.
  if (!containerOf(definition)?.target) childrenOf(definition).forEach(checkOwn);
}
