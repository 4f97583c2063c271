/** Puts an operation together. */
import { annotated, type JsonSchema } from "@parambind/core/internal";
import type { AnyOptions } from "../pipeline/options.ts";
import { bodyOf } from "./body.ts";
import type { Layout } from "./layout.ts";
import type { Content, Operation } from "./operation-object.ts";
import { matrixNote, parametersOf } from "./parameters.ts";
import { responsesOf } from "./responses.ts";
import { pointerTo } from "./route.ts";
import { OperationWriter } from "./writer.ts";

type Request = Pick<Operation, "parameters" | "requestBody">;

/** What holds a schema, and the steps from the operation to it. */
type Located = readonly [steps: readonly string[], holder: { schema?: JsonSchema }];

function firstSchemaIn({ parameters: [parameter], requestBody }: Request): Located | undefined {
  const firstOf = (steps: readonly string[], content: Content = {}): Located | undefined => {
    const [first] = Object.entries(content);
    return first && [[...steps, "content", first[0]], first[1]];
  };
  if (requestBody) return firstOf(["requestBody"], requestBody.content);
  if (parameter?.schema) return [["parameters", "0"], parameter];
  return firstOf(["parameters", "0"], parameter?.content);
}

/**
 * An operation has no components of its own, so its definitions go into its first schema. `home` points there, which
 * is known only once the request has been written: one that has references is written again.
 */
function requestOf(layout: Layout, options: AnyOptions<never>, home?: string): Request {
  const writer = new OperationWriter(layout, home ?? "", options.partial);
  const parameters = parametersOf(layout, writer);
  const requestBody = bodyOf(layout, writer, options);
  const request = { parameters, ...(requestBody && { requestBody }) };
  const definitions = writer.definitions();
  const first = firstSchemaIn(request);
  if (definitions === undefined || first === undefined) return request;
  const [steps, holder] = first;
  if (home === undefined) return requestOf(layout, options, pointerTo(layout.route, [...steps, "schema", "$defs"]));
  holder.schema = annotated({ ...holder.schema }, { $defs: definitions });
  return request;
}

/** The operation of a schema on a route, as a handler with `options` serves it. */
export function operationOf(layout: Layout, options: AnyOptions<never>): Operation {
  const notes = [layout.root.options.description, matrixNote(layout)].filter((note) => note !== undefined);
  return {
    ...(notes.length > 0 && { description: notes.join("\n\n") }),
    ...requestOf(layout, options),
    responses: responsesOf(layout, options),
  };
}
