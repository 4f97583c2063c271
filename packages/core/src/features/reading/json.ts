/** `read: "json"`: typed JSON, which is taken only as its JSON Schema describes it. */
import { isDate } from "@parambind/expressions/internal";
import { LongNumber } from "../../input/long-number.ts";
import { refused } from "../../input/sent.ts";
import type { Definition } from "../../model/definition.ts";
import { invalidFormat, type Failure } from "../../model/failure.ts";
import type { Scalar } from "../../model/scalar.ts";
import { isBlank, isRecord } from "../../model/values.ts";
import { entryParamsOf, itemParamsOf } from "../../model/visit.ts";
import type { ReadMode, Receive } from "../../runtime/read-mode.ts";

/** The message for a value that has the wrong JSON type, by the type that it should have had. */
const VARIANTS = /* @__PURE__ */ new Map<unknown, string>([
  ["number", "jsonNumber"],
  ["boolean", "jsonBoolean"],
  ["string", "jsonString"],
]);

/** The JSON type in which a value must be sent, if only one will do. The small build has no JSON Schema to ask. */
function jsonTypeOf(value: unknown, type: Scalar): string | undefined {
  const { convertJson = type.convert } = type;
  const text = type.toText(value) ?? "";
  const spellings = [isDate(value) ? value.toJSON() : value, text, Number(text)];
  const taken = spellings.filter((one) => VARIANTS.has(typeof one) && convertJson(one) !== undefined);
  const [first, ...others] = new Set(taken.map((one) => typeof one));
  return others.length === 0 ? first : undefined;
}

/** Why typed JSON refuses a value. One that a form could have sent, such as "7" for a number, has only the wrong type. */
function diagnosisOf({ name, type }: Definition<Scalar>, sent: unknown): Failure | undefined {
  const value =
    sent instanceof LongNumber ? type.convertLong?.(sent.text) : (type.convert(sent) ?? type.convertMore?.(sent));
  if (value === undefined) return type.diagnose?.(sent);
  const variant = VARIANTS.get(jsonTypeOf(value, type));
  const isWrongType = variant !== VARIANTS.get(sent instanceof LongNumber ? "number" : typeof sent);
  return variant !== undefined && isWrongType ? invalidFormat(name, { variant }) : undefined;
}

/** A type's failure, with an example that typed JSON takes: 1234.5, where a German form has 1.234,5. */
function withJsonExample({ malformed, convert, convertJson = convert }: Scalar): Failure {
  const example = malformed.hints?.["example"];
  if (example === undefined || convertJson(example) !== undefined) return malformed;
  const value = convert(example);
  return { ...malformed, hints: { example: isDate(value) ? value.toISOString() : String(value) } };
}

function adapt(written: Definition): Definition {
  const { type } = written;
  if (type.kind !== "scalar") return written;
  const { convertJson = type.convert, convertMore, convertLong, ...rest } = type;
  const diagnose: Scalar["diagnose"] = (sent) => diagnosisOf({ ...written, type }, sent);
  return { ...written, type: { ...rest, convert: convertJson, malformed: withJsonExample(type), diagnose } };
}

/** Has a list take only an array, and a map only an object. Absent, null and blank input goes on, so that its error is `mandatory` where that applies. */
export function shapeChecker(param: Definition): Receive | undefined {
  const hasShape = itemParamsOf(param).length > 0 ? Array.isArray : entryParamsOf(param).length > 0 && isRecord;
  if (!hasShape) return undefined;
  const malformed = refused(param.type.malformed);
  const { mandatory } = param.options;
  return (sent) => (hasShape(sent) || sent == null || (mandatory && isBlank(sent)) ? sent : malformed);
}

/** The mode of `read: "json"`. */
export const jsonMode: ReadMode = { name: "json", isTyped: true, adapt, receiverFor: shapeChecker };
