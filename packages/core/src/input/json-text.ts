import { brand } from "../model/brand.ts";
import { failure, type Failure, type MessageParams } from "../model/failure.ts";
import { SchemaError } from "../model/schema-error.ts";
import { positionOfMistake } from "./json-syntax.ts";
import { parseJson, type KeepsText } from "./json.ts";
import { Unreadable } from "./unreadable.ts";

const MARK = /* @__PURE__ */ brand("JsonText");

/** JSON that is not parsed yet, as input. */
export interface JsonText {
  /** The text, or its bytes in UTF-8. */
  readonly json: string | Uint8Array;
  readonly [Symbol.toStringTag]: string;
}

// Exported as a type, a class would still be a value in the bundled declarations.
class MarkedJson implements JsonText {
  declare readonly json: string | Uint8Array;

  constructor(json: string | Uint8Array) {
    this.json = json;
  }

  get [Symbol.toStringTag](): string {
    return "JsonText";
  }

  get [MARK](): true {
    return true;
  }
}

/** Whether an input was made by `jsonText`, in either copy of the package. */
export function isJsonText(input: unknown): input is JsonText {
  return typeof input === "object" && input !== null && MARK in input;
}

/**
 * Marks text, or its bytes in UTF-8, as JSON. Long numbers keep their digits, and a syntax error is in the result.
 *
 * @example
 * parse(jsonText('{"id":9007199254740993}'), bean({ id: p.bigint() })); // { id: 9007199254740993n }
 */
export function jsonText(json: string | Uint8Array | ArrayBuffer): JsonText {
  if (typeof json === "string" || (ArrayBuffer.isView(json) && json.BYTES_PER_ELEMENT === 1))
    return new MarkedJson(json);
  if (Object.prototype.toString.call(json) === "[object ArrayBuffer]") return new MarkedJson(new Uint8Array(json));
  throw new SchemaError("jsonText: give it a string or bytes. A value that is parsed already is input as it is.");
}

function malformed(variant: "json" | "charset", params?: MessageParams): Failure {
  return failure("body.malformed", params, { variant, status: 400 });
}

const utf8 = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true });

/** The text, without a byte order mark. Bytes that are not UTF-8 are refused, never replaced. */
function textOf({ json }: JsonText): string {
  if (typeof json === "string") return json.startsWith("\ufeff") ? json.slice(1) : json;
  try {
    return utf8.decode(json);
  } catch {
    throw new Unreadable(malformed("charset"));
  }
}

/** The value that the JSON spells. It ends the call if there is none. */
export function valueOfJson(input: JsonText, keepsText: KeepsText): unknown {
  const text = textOf(input);
  try {
    return parseJson(text, keepsText);
  } catch {
    // UTF-16 without a mark, and UTF-32, decode without complaint, into text that has NULs from the start.
    const isWide = text[0] === "\0" || text[1] === "\0";
    throw new Unreadable(isWide ? malformed("charset") : malformed("json", positionOfMistake(text)));
  }
}
