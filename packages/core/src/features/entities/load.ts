/** Runs a bean's factory. */
import type { BeanType } from "../../model/definition.ts";
import { failure, NOT_FOUND } from "../../model/failure.ts";
import { SchemaError } from "../../model/schema-error.ts";
import type { Named } from "../../model/values.ts";
import type { Target } from "../../runtime/bean/plan.ts";
import type { Node } from "../../runtime/node.ts";
import { after, isFailed } from "../../runtime/outcome.ts";
import { UNAVAILABLE } from "../../runtime/place.ts";
import { UserCode } from "../../runtime/user-code.ts";
import type { Walker } from "../../runtime/walker.ts";
import { countEntities } from "./count.ts";
import { transactionOf } from "./transaction.ts";

const ROOT_NOT_FOUND = failure("bean.not.found", {}, { status: 404 });

/** Binds the factory's params, runs it, and leaves its object at `here`. It is `undefined` for a bean without one. */
export function loaderOf(node: Node<BeanType>, walker: Walker): Target["load"] {
  const { factory } = node.type;
  const params = node.factoryParams();
  if (!factory || !params) return undefined;
  const bindParams = walker.binderOf(params);

  return (sent, at, here, run) =>
    after(bindParams(sent, here, run), (values) => {
      // The bean's own params are still bound, so that the client hears of all its mistakes at once.
      if (isFailed(values)) return (here.original = UNAVAILABLE);
      if (here.depth > 0) countEntities(1, run);
      const code = new UserCode(node, at, run, here);
      // The factory's params are a bean, and it has passed.
      const call = (): unknown => factory.load(values as Named, code.context(), run.settings.container);
      const proceed = (entity: unknown): unknown => {
        if (entity == null) return code.fail(here.depth === 0 ? ROOT_NOT_FOUND : NOT_FOUND);
        if (typeof entity !== "object")
          throw new SchemaError(`A factory must give an object, null or undefined, not a ${typeof entity}.`);
        if (here.depth === 0) (run.shared ??= {}).original ??= entity;
        transactionOf(run);
        return (here.original = entity);
      };
      return code.attempt("factory", { call, proceed });
    });
}
