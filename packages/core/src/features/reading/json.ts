/** `read: "json"`: typed JSON, which is taken only as its JSON Schema describes it. */
import { refused } from "../../input/sent.ts";
import type { Definition } from "../../model/definition.ts";
import { isBlank, isRecord } from "../../model/values.ts";
import { entryParamsOf, itemParamsOf } from "../../model/visit.ts";
import type { ReadMode, Receive } from "../../runtime/read-mode.ts";

function adapt(written: Definition): Definition {
  const { type } = written;
  if (type.kind !== "scalar") return written;
  const { convertJson = type.convert, convertMore, convertLong, ...rest } = type;
  return { ...written, type: { ...rest, convert: convertJson } };
}

/** Has a list take only an array, and a map only an object. What is empty is left for `mandatory` to answer. */
export function shapeChecker(param: Definition): Receive | undefined {
  const hasShape = itemParamsOf(param).length > 0 ? Array.isArray : entryParamsOf(param).length > 0 && isRecord;
  if (!hasShape) return undefined;
  const malformed = refused(param.type.malformed);
  const { mandatory } = param.options;
  return (sent) => (hasShape(sent) || sent == null || (mandatory && isBlank(sent)) ? sent : malformed);
}

/** The mode of `read: "json"`. */
export const jsonMode: ReadMode = { name: "json", isTyped: true, adapt, receiverFor: shapeChecker };
