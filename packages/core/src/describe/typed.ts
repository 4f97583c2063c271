/** The keywords that only `read: "json"` needs. A node that is read in another way gets none. */
import { containerOf, hasParams, unsetOf } from "../model/definition.ts";
import type { JsonSchema } from "../model/scalar.ts";
import { skipsBlankText } from "../runtime/empty.ts";
import type { Node } from "../runtime/node.ts";
import { sentDefault } from "./fallback.ts";
import { allOf, anyOf } from "./keywords.ts";

const blankText = (): JsonSchema => ({ type: "string", pattern: "^\\s*$" });

function withoutBlank(schema: JsonSchema): JsonSchema {
  if (schema["type"] === undefined) return allOf([schema, { not: blankText() }]);
  if (schema["type"] !== "string") return schema;
  return "pattern" in schema ? { ...schema, not: blankText() } : { ...schema, pattern: "\\S" };
}

function saysAnything(schema: JsonSchema): boolean {
  return Object.keys(schema).length > 0;
}

/** Whether a param takes `null`: it is `nullable`, or a `p.any` in a list or a map. */
function takesNull(node: Node): boolean {
  const { role } = node.inherited;
  // A `p.firstOf` or a `p.json` settles `null` itself, whatever the params inside it allow.
  if (node.options.nullable) return role !== "inner";
  return containerOf(node)?.isOpen === true && (role === "item" || role === "entry") && !node.options.mandatory;
}

/** The schema of a param's type, with what the param makes of blank text and of `null`. */
export function typedSchema(node: Node, ofType: JsonSchema): JsonSchema {
  const { type, options, blank } = node;
  if (!node.isTyped || hasParams(node)) return ofType;
  let schema = ofType;
  const mayBeBlank = !(type.kind === "scalar" && type.refusesBlank) && blank !== "check";
  if (options.mandatory && mayBeBlank) schema = withoutBlank(schema);
  else if (skipsBlankText(node)) schema = anyOf([schema, blankText()]);
  const mayBeNull = containerOf(node)?.isOpen ?? !(saysAnything(ofType) || type.kind === "container");
  if (!mayBeNull || takesNull(node)) return schema;
  return allOf([schema, { not: { type: "null" } }]);
}

/** Whether an optional param fails when it is absent, as a `multiSelect` with `minItems` does. */
export function isNeededInJson(node: Node): boolean {
  return node.isTyped && unsetOf(node) !== undefined && (containerOf(node)?.size?.minItems ?? 0) > 0;
}

/** A param's `default` as a client would send it. One in a local notation is no typed JSON. */
export function defaultIn({ written, type, isTyped }: Node): unknown {
  const sent = sentDefault(written);
  return isTyped && sent !== undefined && type.kind === "scalar" && type.convert(sent) === undefined ? undefined : sent;
}
