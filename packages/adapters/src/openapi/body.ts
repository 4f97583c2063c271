/** Describes a request's body. */
import { allOf, anyOf, containerOf, type JsonSchema, type Node } from "@parambind/core/internal";
import type { AnyOptions } from "../pipeline/options.ts";
import { isCovered } from "../request/media.ts";
import { isField, type Layout, type Placement } from "./layout.ts";
import type { Content, Encoding, RequestBody } from "./operation-object.ts";
import { itemOf, mayHoldNames, NESTED, styleOf, takesNames } from "./style.ts";
import type { OperationWriter } from "./writer.ts";

export const JSON_TYPE = "application/json";
export const FORM = "application/x-www-form-urlencoded";
export const MULTIPART = "multipart/form-data";
const BYTES = "application/octet-stream";

/** `hasNames` says that the body is an object, which a form can carry. `read` are the types that have `readers`. */
function usualTypes({ takesBytes, takesText, hasFiles }: Layout, hasNames: boolean, read: readonly string[]): string[] {
  if (takesBytes) return [BYTES];
  if (takesText) return ["text/plain"];
  if (hasFiles) return [MULTIPART];
  return [...new Set([JSON_TYPE, ...(hasNames ? [FORM] : []), ...read])];
}

/** Each range stands for the usual types that it covers, or else for itself. */
function typesWithin(ranges: readonly string[], usual: readonly string[]): string[] {
  return ranges.flatMap((range) => {
    const covered = usual.filter((type) => isCovered(type, range));
    return covered.length > 0 ? covered : range;
  });
}

function encodingOf(param: Node): Encoding | undefined {
  if (param.steps.length > 1) return NESTED;
  const value = itemOf(param) ?? param.actual();
  const encoded = containerOf(value)?.encoded;
  if (encoded) return { contentType: encoded.mediaType };
  if (!value.is("scalar") || !value.type.upload) return styleOf(param);
  const accepted = value.type.inputAttributes()["accept"]?.toString().split(",");
  // An extension is no media type, and leaving it out would describe fewer files than are accepted.
  return accepted?.every((kind) => kind.includes("/")) ? { contentType: accepted.join(", ") } : undefined;
}

/** A body under each of its media types. `fields` are the params at its top level. */
function contentOf(types: readonly string[], schema: JsonSchema, fields: readonly Node[]): Content {
  const encodings = fields.flatMap((field) => {
    const encoding = encodingOf(field);
    return encoding ? [[field.steps[0], encoding]] : [];
  });
  return Object.fromEntries(
    types.map((type) => {
      const isEncoded = (type === FORM || type === MULTIPART) && encodings.length > 0;
      return [type, structuredClone({ schema, ...(isEncoded && { encoding: Object.fromEntries(encodings) }) })];
    }),
  );
}

function isInBody({ holders, sources }: Placement): boolean {
  return holders.length === 0 && sources.includes("body");
}

/** The body of an operation, if any param is read from it. */
export function bodyOf(
  layout: Layout,
  writer: OperationWriter,
  { consumes = "*/*", readers = {} }: AnyOptions<never>,
): RequestBody | undefined {
  const { root, content, variants } = layout;
  const placed = variants.flat().filter(isInBody);
  const fields = placed.filter(isField).map(({ param }) => param);
  const wholes = placed.filter((one) => !isField(one)).map(({ param }) => param.actual());
  const isRootWhole = variants.length === 0 && content === "body";
  if (isRootWhole) wholes.push(root);
  if (fields.length + wholes.length === 0) return undefined;

  const hasNames = wholes.every(takesNames);
  const hasFields = fields.length > 0 && wholes.every(mayHoldNames);
  const schema = allOf([
    ...(wholes.length > 0 ? [anyOf(wholes.map((whole) => writer.param(whole)))] : []),
    ...(hasFields ? [writer.sent(root)] : []),
  ]);
  const types = typesWithin([consumes].flat(), usualTypes(layout, hasNames, Object.keys(readers)));
  const needsBody = (variant: readonly Placement[]): boolean =>
    variant.some((one) => isInBody(one) && writer.isNeeded(one));
  return {
    // Whether another library's schema would take no body at all cannot be known without running it.
    required: isRootWhole
      ? writer.isRequired(root) || containerOf(root)?.structure !== undefined
      : variants.every(needsBody),
    content: contentOf(types, schema, [
      ...fields,
      ...wholes.flatMap((whole) => whole.beans()).flatMap((bean) => bean.params()),
    ]),
  };
}
