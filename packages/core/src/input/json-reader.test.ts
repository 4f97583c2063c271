import fc from "fast-check";
import { bean, jsonText, p, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../test/support/seeded.ts";
import { generateJsonReader } from "../compile/json.ts";
import { definitionOf } from "../model/definition.ts";
import { keepsTextFor, parseJson } from "./json.ts";
import { LongNumber } from "./long-number.ts";

const NAMES = ["a", "id", "sku", "price", "quantity", "første", 'say "hi"', "0", "7"];
const schema = bean({ ...Object.fromEntries(NAMES.map((name) => [name, p.any()])), exact: p.decimal() });
const read = generateJsonReader(definitionOf(schema));
const bytesOf = (text) => new TextEncoder().encode(text);

/** A value with its keys in order, and its prototypes, so that a comparison sees both. */
function shown(value) {
  if (typeof value !== "object" || value === null || value instanceof LongNumber) return value;
  return [
    Object.getPrototypeOf(value) === Object.prototype,
    Object.entries(value).map(([key, inner]) => [key, shown(inner)]),
  ];
}

function parsed(json) {
  try {
    const text =
      typeof json === "string" ? json : new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(json);
    return parseJson(text, keepsTextFor(definitionOf(schema)));
  } catch {
    return undefined;
  }
}

const space = fc.constantFrom("", "", "", "", " ", "\n  ", "\t", "\r\n");
const spaced = (token) => fc.tuple(space, token, space).map((parts) => parts.join(""));
const escaped = (text) =>
  `"${text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}"`;
const quoted = (text) => fc.tuple(text, fc.nat(9)).map(([one, way]) => (way > 0 ? JSON.stringify(one) : escaped(one)));
const texts = fc.oneof(
  fc.string({ maxLength: 70, size: "max" }),
  fc.string({ unit: "binary" }),
  fc.constant("\ufeffa"),
);
const numbers = fc.oneof(
  fc.stringMatching(/^-?(0|[1-9]\d{0,18})(\.\d{1,18})?([eE][+-]?\d{1,3})?$/),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
  fc.constantFrom("-0", "0", "-0.0", "2147483648", "999999999999999", "0.1"),
);

function jsonWith(keys) {
  return fc.letrec((tie) => ({
    value: spaced(
      fc.oneof(
        { maxDepth: 3 },
        numbers,
        quoted(texts),
        fc.constantFrom("true", "false", "null"),
        tie("list"),
        tie("object"),
      ),
    ),
    list: fc.array(tie("value"), { maxLength: 3 }).map((items) => `[${items}]`),
    object: fc
      .array(fc.tuple(spaced(quoted(keys)), tie("value")), { maxLength: 4 })
      .map((members) => `{${members.map((member) => member.join(":"))}}`),
  })).object;
}

const declared = fc.constantFrom(...NAMES);
const anyJson = jsonWith(fc.oneof(declared, declared, fc.constantFrom("__proto__", "toString", "", "a.b", "ids", "1")));
const stray = fc.oneof(fc.constantFrom(...bytesOf('{}[]",:\\-+.e01 \0\n')), fc.nat(255));
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.array(stray, { maxLength: 2 })), {
  minLength: 1,
  maxLength: 2,
});
const brokenJson = fc.tuple(anyJson, edits).map(([json, changes]) => {
  const bytes = [...bytesOf(json)];
  for (const [at, removed, added] of changes) bytes.splice(at % (bytes.length + 1), removed, ...added);
  return Uint8Array.from(bytes);
});

describe("the JSON reader", () => {
  it("reads all JSON that has a schema's names, however it is spelled", async () => {
    const property = fc.property(jsonWith(declared), (json) => {
      expect(shown(read(json))).toEqual(shown(parsed(json)));
      expect(shown(read(bytesOf(json)))).toEqual(shown(parsed(json)));
    });
    await holds("JSON reader, valid", property, 1000);
  });

  it("gives what JSON.parse gives or nothing, whatever the bytes", async () => {
    const property = fc.property(fc.oneof(anyJson, brokenJson, brokenJson), (json) => {
      const value = read(json);
      if (value !== undefined) expect(shown(value)).toEqual(shown(parsed(json)));
      expect(validate(jsonText(json), schema)).toEqual(validate(jsonText(json), schema, { compile: false }));
    });
    await holds("JSON reader, broken", property, 2000);
  });

  it("reads nothing of an earlier, longer body", () => {
    const whole = '{"quantity":"ab\\"cd\\\\", "sku":[true,false,null,12.5e3,"é"]}';
    for (let length = 0; length < whole.length; length++) {
      expect(read(whole)).toEqual(JSON.parse(whole));
      expect(read(whole.slice(0, length))).toBeUndefined();
    }
  });

  it.each([
    ["half a surrogate pair", '{"a":"\ud800"}'],
    ["deep nesting", `{"b":${"[".repeat(100)}${"]".repeat(100)},"a":1}`],
    ["more than its buffer holds", JSON.stringify({ a: "é".repeat(600_000) })],
    [
      "mostly undeclared keys",
      JSON.stringify({ a: Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`k${n}`, n])) }),
    ],
  ])("leaves %s to JSON.parse", (_, json) => {
    expect(read(json)).toBeUndefined();
    expect(validate(jsonText(json), schema).value).toEqual({ a: JSON.parse(json).a });
  });

  it("goes on reading when it has no room for another order of keys", () => {
    const fresh = generateJsonReader(definitionOf(schema));
    for (let n = 0; n < 3000; n++) {
      const json = `{${[...n.toString(5)].map((digit, value) => `"${NAMES[digit]}":${value}`)}}`;
      expect(JSON.stringify(fresh(json))).toBe(JSON.stringify(JSON.parse(json)));
    }
  });
});
