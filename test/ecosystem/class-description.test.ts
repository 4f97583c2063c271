import { Ajv2020 } from "ajv/dist/2020.js";
import { Transform, Type } from "class-transformer";
import * as cv from "class-validator";
import { factory, validate } from "parambind";
import { fromClass } from "parambind/class";
import { inputAttributes } from "parambind/forms";
import { toJsonSchema, toOpenApi } from "parambind/openapi";
import { describe, expect, it } from "vitest";
import { BUILT_INS } from "./classes/built-ins.ts";
import { dto, nested } from "./classes/dto.ts";

const orNull = (schema: object) => ({ anyOf: [schema, { type: "null" }] });
const atMost = (maxLength: number) => ({ if: { pattern: "\\uFE0E|\\uFE0F" }, else: { maxLength } });
const beanOf = (...decorators: PropertyDecorator[]) => fromClass(dto({ value: decorators }));

describe("JSON Schema", () => {
  it.each<[string, PropertyDecorator[], object]>([
    ["bounds", [cv.IsInt(), cv.Min(1), cv.Max(9)], { type: "integer", minimum: 1, maximum: 9 }],
    ["a sign", [cv.IsPositive()], { type: "number", exclusiveMinimum: 0 }],
    ["a length", [cv.Length(2, 5)], { type: "string", minLength: 2, ...atMost(5) }],
    ["two lengths", [cv.MinLength(2), cv.MaxLength(5)], { type: "string", minLength: 2, ...atMost(5) }],
    ["a pattern", [cv.Matches(/^[a-z]+$/)], { type: "string", pattern: "^[a-z]+$" }],
    ["a pattern that has a flag", [cv.Matches("^a", "i")], { type: "string" }],
    ["an email", [cv.IsEmail()], { type: "string", format: "email" }],
    ["an email with a name", [cv.IsEmail({ allow_display_name: true })], { type: "string" }],
    ["a URL", [cv.IsUrl({ require_protocol: true })], { type: "string", format: "uri" }],
    ["a URL that needs no scheme", [cv.IsUrl()], { type: "string" }],
    ["a UUID", [cv.IsUUID()], { type: "string", format: "uuid" }],
    ["choices", [cv.IsIn(["a", "b"])], { enum: ["a", "b"] }],
    ["an enum", [cv.IsEnum({ A: "a", B: "b" })], { type: "string", enum: ["a", "b"] }],
    [
      "a list",
      [cv.ArrayMinSize(1), cv.ArrayMaxSize(3), cv.IsInt({ each: true }), cv.Min(0, { each: true })],
      { type: "array", minItems: 1, maxItems: 3, items: { type: "integer", minimum: 0 } },
    ],
  ])("describes %s, with or without conversion", (_name, decorators, expected) => {
    const type = dto({ value: decorators });
    const { properties, required } = toJsonSchema(fromClass(type));
    expect({ properties, required }).toEqual({ properties: { value: expected }, required: ["value"] });
    expect(expected).toMatchObject(toJsonSchema(fromClass(type, { convert: false })).properties.value);
  });

  it.each([true, false])("lists a numeric enum's members and not their names, with convert: %s", (convert) => {
    const Level = { Low: 0, High: 1, 0: "Low", 1: "High" };
    const type = dto({
      one: [Type(() => Number), cv.IsEnum(Level)],
      all: [Type(() => Number), cv.IsArray(), cv.IsEnum(Level, { each: true })],
    });
    expect(toJsonSchema(fromClass(type, { convert })).properties).toMatchObject({
      one: { enum: [0, 1] },
      all: { items: { enum: [0, 1] } },
    });
  });

  it("requires only what a constraint is sure to miss", () => {
    class Search {
      page = 1;
      set trimmed(_text: string) {}
    }
    for (const name of ["page", "trimmed"]) cv.Min(1)(Search.prototype, name);
    expect(toJsonSchema(fromClass(Search))).not.toHaveProperty("required");

    const { properties, required } = toJsonSchema(
      fromClass(
        dto({
          optional: [cv.IsOptional(), cv.Min(1)],
          conditional: [cv.ValidateIf(() => false), cv.Min(1)],
          guarded: [cv.Min(1, { validateIf: () => false })],
          transformed: [Transform(() => 1), cv.Min(1)],
          other: [cv.NotEquals(1)],
          place: [cv.IsDefined(), ...nested(dto({ city: [cv.IsString()] }))],
        }),
      ),
    );
    expect(required).toEqual(["place"]);
    expect(properties).toEqual({
      optional: orNull({ type: "number", minimum: 1 }),
      conditional: orNull({ type: "number" }),
      guarded: orNull({ type: "number" }),
      transformed: {},
      other: {},
      place: { $ref: "#/$defs/schema1" },
    });
  });

  it("requires nothing in an update", () => {
    const schema = beanOf(cv.IsInt());
    const isRequired = (partial: boolean) =>
      toOpenApi(schema, { method: "get", path: "/", partial }).parameters[0].required;
    expect([isRequired(false), isRequired(true)]).toEqual([true, false]);
    expect(toJsonSchema(schema.with({ factory: factory({}, () => ({ value: 1 })) }))).not.toHaveProperty("required");
  });

  const ajv = new Ajv2020({ strict: true, validateFormats: false });

  it("counts a length as class-validator does", () => {
    const schema = beanOf(cv.MaxLength(2));
    const accepts = ajv.compile(toJsonSchema(schema));
    for (const value of ["ab", "abc", "😀😀", "❤️❤️"])
      expect(accepts({ value }), value).toBe(validate({ value }, schema).ok);
  });

  it.each(Object.entries(BUILT_INS))("refuses no value that @%s passes as it is", (name, [args, accepted]) => {
    for (const convert of [true, false]) {
      const schema = fromClass(dto({ value: [Reflect.get(cv, name)(...args)] }), { convert });
      const accepts = ajv.compile(toJsonSchema(schema));
      for (const value of [accepted, undefined, null, "", "a", 0, 2.5, true, [], ["a", null], {}]) {
        const result = validate({ value }, schema);
        const json = JSON.stringify({ value });
        if (result.ok && JSON.stringify(result.value) === json) expect(accepts(JSON.parse(json)), json).toBe(true);
      }
    }
  });
});

describe("inputAttributes", () => {
  it.each<[string, PropertyDecorator[], object]>([
    ["an integer", [cv.IsInt(), cv.Min(0.5), cv.Max(9)], { type: "number", step: 1, min: 1, max: 9, required: true }],
    ["text that may be blank", [cv.MaxLength(5)], { type: "text", maxlength: 5 }],
    [
      "a code",
      [cv.MinLength(2), cv.Matches(/^[a-z]+$/)],
      { type: "text", minlength: 2, pattern: "^[a-z]+$", required: true },
    ],
    ["an optional email", [cv.IsOptional(), cv.IsEmail()], { type: "text", inputmode: "email" }],
    ["a conditional length", [cv.ValidateIf(() => false), cv.MinLength(2)], { type: "text" }],
  ])("describes %s", (_name, decorators, expected) => {
    expect(inputAttributes(beanOf(...decorators), "value")).toEqual({ name: "value", ...expected });
  });
});
