import { bean, configure, p, parse, validate, ValidationException } from "parambind";
import { locales } from "parambind/locales";
import { describe, expect, it } from "vitest";
import { brief, errors, outcomeOf, resultOf } from "../testing/outcome.ts";

const form = bean({ name: p.string({ mandatory: true, minLength: 3, match: "[a-z]+" }), age: p.int({ minValue: 18 }) });
const messagesOf = (input, schema, options?) => resultOf(input, schema, options).errors.map(({ message }) => message);

describe("validate", () => {
  it("gives the value, or errors that cannot be changed and hold nothing that was sent", () => {
    expect(resultOf({ name: "ann" }, form)).toStrictEqual({ ok: true, value: { name: "ann" }, warnings: [] });
    const result = resultOf({ name: "ann", age: "17" }, form);
    expect(JSON.parse(JSON.stringify(result))).toEqual({
      ok: false,
      errors: [
        {
          field: "age",
          path: ["age"],
          code: "number.too.low",
          message: "age must be at least 18",
          params: { min: 18 },
        },
      ],
      warnings: [],
      status: 400,
    });
    const [error] = result.errors;
    expect([error, error.path, error.params].every(Object.isFrozen)).toBe(true);
  });

  it("reports each param's first error, or all of them", () => {
    expect(outcomeOf({ name: "A" }, form)).toEqual(errors("name: string.too.short"));
    expect(outcomeOf({ name: "A" }, form, { allErrors: true })).toEqual(
      errors("name: string.too.short", "name: string.not.match"),
    );
  });

  it("takes any param for a schema", () => {
    expect(["42", undefined].map((sent) => outcomeOf(sent, p.int()))).toEqual([42, undefined]);
    expect(messagesOf("x", p.int())).toEqual(["input must be a whole number"]);
  });

  it("has the status of the first error that brings one", () => {
    const raising = (status) =>
      p.int({
        validator() {
          throw new ValidationException("", "no", { status });
        },
      });
    expect(resultOf({ a: "x", b: 1, c: 1 }, bean({ a: p.int(), b: raising(403), c: raising(409) })).status).toBe(403);
  });

  it("follows a change to an options object between calls", () => {
    const options = { partial: false, limits: { keys: 5 } };
    expect(validate({ age: 20 }, form, options).ok).toBe(false);
    options.partial = true;
    expect(validate({ age: 20 }, form, options).ok).toBe(true);
    options.limits.keys = 0;
    expect(validate({ age: 20 }, form, options).status).toBe(413);
  });

  it("can be called from inside a call of the same schema", () => {
    const schema = bean({
      a: p.int({ transform: (a) => (a > 0 ? parse({ a: a - 1, b: "inner" }, schema) : a) }),
      b: p.string(),
    });
    expect(parse({ a: 1, b: "outer" }, schema)).toEqual({ a: { a: 0, b: "inner" }, b: "outer" });
  });
});

describe("parse", () => {
  it("keeps characters that reverse text out of an exception's message", () => {
    expect(() => parse({ "a\u202Eb": 1 }, bean({}, { unknown: "reject" }))).toThrow(/^a b is not a known field$/);
  });

  it("throws an exception whose message has a line for each error, whatever the client named", () => {
    const call = () => parse({ age: "1", "x\nforged": "1" }, form.with({ unknown: "reject" }));
    expect(call).toThrow(ValidationException);
    expect(call).toThrow(
      expect.objectContaining({
        status: 400,
        message: "name is required\nage must be at least 18\nx forged is not a known field",
        stack: expect.stringMatching(/^ValidationException: name is required/),
      }),
    );
  });

  it("can be used inside a validator, whose errors it becomes", () => {
    const schema = bean({ age: p.string({ validator: (age) => void parse({ name: "ann", age }, form) }) });
    expect(resultOf({ age: "1" }, schema).errors).toMatchObject([{ field: "age", message: "age must be at least 18" }]);
  });
});

describe("a message", () => {
  const catalogues = { en: { mandatory: "en" }, de: { mandatory: "de", own: "own key" }, "de-AT": { mandatory: "at" } };
  const text = (options, call?) => messagesOf({}, bean({ a: p.int({ mandatory: true, ...options }) }), call)[0];

  it("is the first that exists, from the param's own to the key itself", () => {
    const call = { catalogues, locale: "de-AT", translate: (key) => (key === "mandatory" ? "translated" : key) };
    expect(text({ messages: { mandatory: "by code" }, message: "own" }, call)).toBe("by code");
    expect(text({ messages: { other: "by code" }, message: "own {field}" }, call)).toBe("own a");
    expect(text({}, call)).toBe("translated");
    expect(text({ messageKey: "own" }, call)).toBe("own key");
    expect(["de-AT", "de_ch", "fr"].map((locale) => text({}, { catalogues, locale }))).toEqual(["at", "de", "en"]);
    expect(text({}, { catalogues: [catalogues, { de: { mandatory: "later" } }], locale: "de" })).toBe("later");
    expect(text({}, { locale: "fr" })).toBe("a is required");
    expect(text({ messageKey: "constructor" })).toBe("constructor");
  });

  it("has the label for the field, looked up as a key too, also for a list's items", () => {
    expect(text({ label: "Age" })).toBe("Age is required");
    expect(text({ label: "own" }, { catalogues: { en: { own: "Your age" } } })).toBe("Your age is required");
    expect(messagesOf({ a: ["x"] }, bean({ a: p.list(p.int(), { label: "Each id" }) }))).toEqual([
      "Each id must be a whole number",
    ]);
  });

  it("has the plural form of its own language", () => {
    const short = (minLength, locale) =>
      messagesOf("a", p.string({ minLength, label: "X" }), { catalogues: locales, locale })[0];
    expect([21, 2, 5].map((min) => short(min, "ru").split(" ").at(-1))).toEqual(["символ", "символа", "символов"]);
    expect(messagesOf("ab", p.string({ maxLength: 1 }), { locale: "ja" })).toEqual([
      "input must have at most 1 character",
    ]);
  });

  it("is in English for a locale that is not well formed", () => {
    const call = {
      catalogues: { "x y": { "string.too.long_one": "one", "string.too.long_other": "other" } },
      locale: "x y",
    };
    expect(messagesOf("ab", p.string({ maxLength: 1 }), call)).toEqual(["one"]);
  });
});

describe("configure", () => {
  const german = configure({ locale: "de", catalogues: locales, limits: { keys: 1 } });

  it("gives the four calls with defaults, and changes no other call", async () => {
    expect(german.validate({}, form).errors[0].message).toBe("name ist erforderlich");
    expect((await german.validateAsync({}, form, { locale: undefined })).errors[0].message).toBe(
      "name ist erforderlich",
    );
    expect(() => german.parse({}, form)).toThrow("name ist erforderlich");
    await expect(german.parseAsync({}, form)).rejects.toThrow("name ist erforderlich");
    expect(validate({}, form).errors[0].message).toBe("name is required");
  });

  it("merges a call's limits and catalogues with its own", () => {
    const options = { limits: { depth: 3 }, catalogues: { de: { "number.too.low": "zu jung" } } };
    expect(german.validate({ age: 1 }, form, options).errors.map(({ message }) => message)).toEqual([
      "name ist erforderlich",
      "zu jung",
    ]);
    expect(brief(german.validate({ a: 1, b: 1 }, form, options))).toEqual(errors(": limit.exceeded"));
  });
});
