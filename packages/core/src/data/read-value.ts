/** From JSON to the value of an option. */
import { isPlain } from "@parambind/expressions/internal";
import { suggestion } from "../model/options.ts";
import type { Named } from "../model/values.ts";
import { isFactoryOrSchema, mapValues, tagOf, type Code, type Path } from "./format.ts";
import { refuse } from "./mistake.ts";

/** What `code` has under a name of its own. */
export function codeNamed(name: unknown, code: Code, path: Path): unknown {
  if (typeof name !== "string") refuse(path, '"code" must be a name.');
  if (Object.hasOwn(code, name) && code[name] !== undefined) return code[name];
  refuse(path, `there is no code named "${name}".${suggestion(name, Object.keys(code))}`);
}

/** As a `default`, a factory or a schema would be copied into each result like any other object. */
function valueNamed(name: unknown, code: Code, path: Path): unknown {
  const value = codeNamed(name, code, path);
  return isFactoryOrSchema(value)
    ? refuse(path, `"${String(name)}" is a factory or a schema, and not a value.`)
    : value;
}

function regExpOf({ regexp, flags = "" }: Named, path: Path): RegExp {
  if (typeof flags !== "string") refuse([...path, "flags"], 'must be text, such as "i".');
  try {
    return new RegExp(String(regexp), flags);
  } catch (error) {
    refuse(path, `this is not a valid pattern (${String(error)}).`, error);
  }
}

function bigintOf(text: string, path: Path): bigint {
  return /^-?\d+$/.test(text) ? BigInt(text) : refuse(path, '"bigint" must be digits, such as "-12".');
}

/** `new Date` alone would take "2023-02-30", and read a time without an offset in the machine's own zone. */
function dateOf(text: string, path: Path): Date {
  const date = new Date(text);
  const iso = Number.isNaN(date.getTime()) ? "" : date.toISOString();
  if (iso && [text, `${text}T00:00:00.000Z`, text.replace(/Z$/, ".000Z")].includes(iso)) return date;
  refuse(path, '"date" must be a day or an instant in UTC, such as "2024-12-31" or "2024-12-31T09:30:00Z".');
}

/** The value that `json` stands for. It shares nothing with the data. */
export function readValue(json: unknown, code: Code, path: Path): unknown {
  if (Array.isArray(json)) return json.map((item, index) => readValue(item, code, [...path, index]));
  if (!isPlain(json)) return json;
  const entries = (object: Named, at: Path): Named =>
    mapValues(object, (inner, key) => readValue(inner, code, [...at, key]));
  switch (tagOf(json)) {
    case "regexp":
      return regExpOf(json, path);
    case "bigint":
      return bigintOf(String(json["bigint"]), path);
    case "date":
      return dateOf(String(json["date"]), path);
    case "code":
      return valueNamed(json["code"], code, path);
    case "literal": {
      const [inner, at] = [json["literal"], [...path, "literal"]];
      return isPlain(inner) ? entries(inner, at) : readValue(inner, code, at);
    }
    case undefined:
      return entries(json, path);
  }
}
