/**
 * What application code threw, in a form that every framework takes for an error. Given nothing, Koa never answers and
 * Express goes on to the next middleware. Express also reads "route" and "router" as orders to skip handlers.
 */
export function asFault(thrown: unknown): unknown {
  if (thrown && thrown !== "route" && thrown !== "router") return thrown;
  const shown = typeof thrown === "string" ? `"${thrown}"` : String(thrown);
  return new Error(`A handler, validator or option threw ${shown} in place of an error.`, { cause: thrown });
}
